"""A table of many small inputs. As an EditingForm does, it saves only what was edited, and undoes nothing newer."""

import json
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import NamedTuple, TypeVar

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

T = TypeVar("T")


class Box(NamedTuple):
    name: str
    text: str
    error: str

    @property
    def size(self) -> int:
        return max(3, len(self.text) + 1)


class Grid:
    """Thousands of Django's own fields would take seconds to render."""

    def __init__(self, data: QueryDict, stored: Mapping[str, str]) -> None:
        self._stored, self._was = stored, _as_shown(data) if "shown" in data else stored
        sent = {name: " ".join(data.get(name, "")[:200].replace("\0", "").split()) for name in stored if name in data}
        self._edits = {
            name: text
            for name, text in sent.items()
            if text not in (" ".join(known.get(name, "").split()) for known in (self._was, stored))
        }
        self.errors: dict[str, str] = {}

    @property
    def shown(self) -> str:
        """Returns what the page showed, for a hidden input named `shown`."""
        return json.dumps({name: text for name, text in self._stored.items() if text}, ensure_ascii=False)

    def box(self, name: str) -> Box:
        return Box(name, self._edits.get(name, self._stored[name]), self.errors.get(name, ""))

    def read(self, name: str, reader: Callable[[str], T]) -> list[T]:
        """The value if the box was edited and can be read. If it cannot, the box gets an error."""
        if name not in self._edits:
            return []
        try:
            if self._was.get(name, "") != self._stored[name]:
                message = _("Since you opened this page, this value was changed to “%(value)s”. Check, and save again.")
                raise forms.ValidationError(message % {"value": self._stored[name] or "—"})
            return [reader(self._edits[name])]
        except forms.ValidationError as error:
            self.errors[name] = error.messages[0]
            return []


def _as_shown(data: QueryDict) -> dict[str, str]:
    with suppress(ValueError, AttributeError, RecursionError):
        return {name: str(text) for name, text in json.loads(data.get("shown", "")).items()}
    return {}
