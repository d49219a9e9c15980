"""Forms that save only what was edited in them, so that an old tab undoes nothing newer."""

import hashlib
import json
from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property
from typing import Any, ClassVar

from django import forms
from django.http import QueryDict
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _


class EditingForm(forms.BaseForm):
    """The page carries the values that it showed. A field that comes back as it was shown takes what is stored now."""

    # A field whose meaning depends on another, as a time's does on its zone.
    read_with: ClassVar[Mapping[str, str]] = {}
    edited: frozenset[str] = frozenset()

    @property
    def edits(self) -> dict[str, Any]:
        return {name: value for name, value in self.cleaned_data.items() if name in self.edited}

    @property
    def shown(self) -> SafeString:
        return format_html(
            '<input type="hidden" name="{}" value="{}">', self.add_prefix("shown"), json.dumps(self._stored)
        )

    def full_clean(self) -> None:
        if not self.is_bound:
            super().full_clean()
            return
        shown = self._stored | self._as_shown()
        sent = {name: _texts(self[name].data) for name in self.fields}
        edited = {name for name in self.fields if sent[name] != shown[name]}
        overtaken = {name for name in self.fields if self._stored[name] not in (shown[name], sent[name])}
        data = QueryDict(mutable=True)
        for name in self.fields:
            data.setlist(self.add_prefix(name), sent[name] if name in edited else self._stored[name])
        self.data = data
        self.edited = frozenset(edited | {name for name, other in self.read_with.items() if other in edited})
        super().full_clean()
        for name in edited:
            if newer := next((field for field in (name, self.read_with.get(name)) if field in overtaken), None):
                message = _("Since you opened this page, “%(field)s” became “%(value)s”. Check, and save again.")
                self.add_error(name, message % {"field": self[newer].label, "value": self._in_words(newer)})

    @cached_property
    def _stored(self) -> dict[str, list[str]]:
        """Returns the stored values as the page shows them."""
        stored = {}
        for name, field in self.fields.items():
            value = field.prepare_value(self[name].initial)
            stored[name] = _texts(value if isinstance(value, bool) else field.widget.format_value(value))
        return stored

    def _as_shown(self) -> dict[str, list[str]]:
        with suppress(ValueError, AttributeError, RecursionError):
            return {
                name: _texts(value) for name, value in json.loads(self.data.get(self.add_prefix("shown"), "")).items()
            }
        return {}

    def _in_words(self, name: str) -> str:
        labels = {str(value): str(label) for value, label in getattr(self.fields[name], "choices", ())}
        return ", ".join(labels.get(text, text) for text in self._stored[name]) or "—"


def digest_of(stored: object) -> str:
    """Returns a digest for a page that saves something whole, such as a table, to tell whether that has changed since
    it was opened.
    """
    return hashlib.sha256(json.dumps(stored, sort_keys=True).encode()).hexdigest()[:32]


def _texts(value: Any) -> list[str]:
    """One spelling for what a control holds, whichever way it travelled."""
    values = value if isinstance(value, list) else ["on"] if value is True else [value or ""]
    return sorted(filter(None, (str(text).replace("\r\n", "\n").strip() for text in values)))
