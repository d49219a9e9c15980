"""One variant as a cloze question in Moodle's XML, with its worked solution as the general feedback."""

import base64
import re
from dataclasses import dataclass, field

import lxml.html
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from lxml import etree

from problems.documents.fields import by_fieldset, fields_of
from problems.documents.moodle.cloze import cloze
from problems.documents.shown_variant import ShownVariant
from problems.drawing.canvas import Canvas
from problems.drawing.png import to_png
from problems.notation.text import fit_for_xml
from solver import Rules
from solver.variant import Variant

# Moodle has none of our styles, so those that formulas need go inline.
_STYLES = {
    "//*[@class='over']": "display:inline-block;width:0",
    "//*[@class='math' or @class='result' or @class='radical']": "white-space:nowrap",
    "//*[@class='step']": "margin:.5em 0 .5em 1.4em",
    "//*[@class='fraction']": "display:inline-block;vertical-align:middle;text-align:center;margin:0 .15em",
    "//*[@class='fraction']/span[1]": "display:block;padding:0 .15em",
    "//*[@class='fraction']/span[2]": "display:block;padding:0 .15em;border-top:1px solid",
    "//*[@class='root']/span": "display:inline-block;padding-top:.15em;border-top:1px solid",
    "//*[@class='degree']": "font-size:.7em;vertical-align:.7em;margin-right:-.3em",
    "//*[@class='picture']": "max-width:100%;max-height:22em",
    "//td | //th": "padding:.1em .5em",
    "//*[@class='exceeded']": "font-weight:bold",
    "//*[@class='fine'] | //figcaption": "font-size:.875em",
}


def category(path: str) -> bytes:
    """It holds the questions that follow it."""
    _text(element := etree.Element("question", type="category"), "category", path)
    return _written(element)


def question(variant: Variant, code: str, rules: Rules, name: str) -> bytes:
    whole = etree.Element("question", type="cloze")
    title = ShownVariant(variant, name=name).title.replace("<", "‹").replace(">", "›")  # Moodle strips tags here
    _text(whole, "name", f"{title}. {_('Variant')} {code}".strip())
    fields = fields_of(variant, rules.topics)
    for tag, worked in (("questiontext", False), ("generalfeedback", True)):
        pictures = _Pictures(f"{tag[0]}-{code or 'given'}")
        html = _without_stylesheet(
            ShownVariant(variant, worked, rules, on_paper=True, draw=pictures, in_moodle=True).html
        )
        html = re.sub('data:image/(png|jpeg);base64,([^"]*)', pictures.inline, html)
        if not worked:
            html = re.sub("−(?=[0-9])", "-", html)  # a student may copy it, and Moodle reads no other minus
            fieldsets = [
                (title, [(f, cloze(f, rules).replace("{", "\0")) for f in some]) for title, some in by_fieldset(fields)
            ]
            form = render_to_string("documents/moodle_fields.html", {"fieldsets": fieldsets})
            html += form.replace("{", "&#123;").replace("\0", "{")  # nor may a teacher's title pose as a field
        element = _text(whole, tag, html, format="html")
        for name, png in pictures.files.items():
            etree.SubElement(element, "file", name=name, path="/", encoding="base64").text = base64.b64encode(png)
    etree.SubElement(whole, "idnumber").text = f"{variant.kind.name}-{code}" if code else ""
    return _written(whole)


@dataclass
class _Pictures:
    stem: str
    files: dict[str, bytes] = field(default_factory=dict)

    def __call__(self, canvas: Canvas, description: str) -> SafeString:
        name = f"{self.stem}-{len(self.files) + 1}.png"
        self.files[name] = to_png(canvas)
        return render_to_string(
            "documents/moodle_picture.html", {"name": name, "alt": description, "width": round(canvas.width * 1.4)}
        )

    def inline(self, address: re.Match[str]) -> str:
        """A teacher's own picture becomes a file of the question too."""
        name = f"{self.stem}-{len(self.files) + 1}.{address[1]}"
        self.files[name] = base64.b64decode(address[2])
        return f"@@PLUGINFILE@@/{name}"


def _without_stylesheet(html: str) -> str:
    root = lxml.html.fromstring(html)
    for path, style in _STYLES.items():
        for element in root.xpath(path):
            element.set("style", style)
    for element in root.xpath("//*[@class='root']"):
        element.text = "√"
    for element in root.iter():
        element.attrib.pop("class", None)  # `row` and the like mean something else in Moodle's themes
    written: str = lxml.html.tostring(root, encoding="unicode")
    return " ".join(filter(None, re.split("[ \n]+", written))).replace("{", "&#123;")  # no grade may pose as a field


def _text(parent: etree._Element, tag: str, text: str, **attributes: str) -> etree._Element:
    """Outside CDATA, Moodle's reader drops a space that stands between two tags."""
    element = etree.SubElement(parent, tag, **attributes)
    etree.SubElement(element, "text").text = etree.CDATA(fit_for_xml(text).replace("]]>", "]]\u2060>"))
    return element


def _written(element: etree._Element) -> bytes:
    written: bytes = etree.tostring(element, encoding="UTF-8", pretty_print=True)
    return written
