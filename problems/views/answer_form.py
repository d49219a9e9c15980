"""The form of answers that students, practice and paper marking all use."""

from collections.abc import Collection
from typing import Any

from django.http import HttpRequest

from problems.documents.diagram_editor import diagram_editors
from problems.documents.fields import Field, by_fieldset
from problems.documents.shown_variant import ShownVariant
from solver.variant import Variant

KEPT = 1000  # characters of one entry; past 100 it is unreadable in any case


def typed_in(request: HttpRequest, variant: Variant, topics: Collection[str] = ()) -> dict[str, str]:
    """The asked fields that the request has, as typed. No database stores a NUL."""
    names = (step.name for step in variant.fields(topics) if step.name in request.POST)
    return {name: request.POST.get(name, "")[:KEPT].replace("\0", "\ufffd") for name in names}


def answer_form(shown: ShownVariant, fields: list[Field]) -> dict[str, Any]:
    return {"shown": shown, "fieldsets": by_fieldset(fields), "editors": diagram_editors(shown, fields)}
