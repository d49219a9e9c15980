"""The mechanics and the marking of problems in strength of materials, with no Django, no drawing and no I/O.

What this module exports is the package's whole public surface.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from solver.errors import GivenError
from solver.kinds import KINDS as _KINDS
from solver.marking.marker import mark as _mark
from solver.marking.programs import as_on_the_form as _as_on_the_form
from solver.marking.verdicts import FailedCheck, FieldMark, Marks, Rules, Verdict
from solver.reading.catalogue import Catalogue as _Catalogue
from solver.reading.catalogue import Steel
from solver.variant import Variant as _Variant

__all__ = [
    "KIND_NAMES",
    "FailedCheck",
    "FieldMark",
    "GivenError",
    "Marks",
    "Rules",
    "Steel",
    "Verdict",
    "grade",
    "solve",
]

KIND_NAMES = tuple(_KINDS)


def solve(kind: str, given: Mapping[str, Any], *, steels: Sequence[Steel] = ()) -> dict[str, float | None]:
    """The answers, as the `solve` command prints them. `steels` are the grades that `material` may name."""
    return _variant(kind, given, steels).answers


def grade(
    kind: str,
    given: Mapping[str, Any],
    answers: Mapping[str, str],
    *,
    steels: Sequence[Steel] = (),
    rules: Rules | None = None,
    language: str = "ru",
) -> Marks:
    """The marks for answers as typed."""
    variant = _variant(kind, given, steels)
    marks = _mark(variant, _as_on_the_form(variant, answers, language), rules or Rules(), language)
    return Marks({variant.names_in_json(name)[0]: mark for name, mark in marks.fields.items()})


def _variant(kind: str, given: Mapping[str, Any], steels: Sequence[Steel]) -> _Variant:
    if kind not in _KINDS:
        raise GivenError("kind", "not-an-option", options=KIND_NAMES)
    return _Variant(_KINDS[kind], given, _Catalogue(steels))
