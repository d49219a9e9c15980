"""A teacher who makes a problem on the site's pages, by what they show."""

import lxml.html

from problems.models import VariantTable
from tests.views.forms import faults, send


class Author:
    def __init__(self, client, page="/tables/new/"):
        self.client, self.page = client, client.get(page, follow=True)

    @property
    def tree(self):
        return lxml.html.fromstring(self.page.text)

    @property
    def faults(self):
        return [" ".join(fault.split()) for fault in faults(self.page)]

    def send(self, changes, having=None):
        self.page = send(self.client, self.page, changes, having=having)
        return self

    def start(self, sort, kind="shaft"):
        return self.send({"sort": f"{kind} {sort}"})

    def paste(self, table):
        """A table may be written with bars for its tabs."""
        return self.send({"text": table.replace("|", "\t"), "do": "read"})

    def press(self, wish, **changes):
        assert self.tree.xpath("//form[@id='editor']//button[@value=$wish]", wish=wish), wish
        return self.send({"do": wish, **changes})

    def put(self, control, words):
        """Picks the option with these words, or else types them."""
        element = self.tree.get_element_by_id(control)
        if element.tag == "input":
            return self.press("apply", **{element.get("name"): words})
        options = {option.text: option.get("value", option.text) for option in element.iter("option")}
        self.press("apply", **{element.get("name"): options.get(words, "other")})
        return self if words in options else self.put(control, words)

    def shown(self, control):
        element = self.tree.get_element_by_id(control)
        return element.value if element.tag == "input" else element.xpath("option[@selected]")[0].text

    def edit(self, *edits):
        """Each is a button's wish, or a control with what goes into it."""
        for edit in edits:
            self.press(edit) if isinstance(edit, str) else self.put(*edit)
        return self

    def save(self, **changes):
        before = self.page.request["PATH_INFO"]
        self.press("save", **changes)
        assert self.page.request["PATH_INFO"] != before, self.faults
        return VariantTable.objects.get(pk=self.page.context["table"].pk)
