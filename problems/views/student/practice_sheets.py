"""A student's sheets of practice, which their session keeps so that a reload or a second tab loses nothing."""

import secrets
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from django.http import HttpRequest

from problems.models import Mark
from problems.models.answers import marks_from
from problems.variants.definition import Definition
from solver import FieldMark, GivenError, Marks
from solver.frozen import FrozenVariant
from solver.variant import Variant

MOST = 10  # of one student. The one that was used longest ago gives way


@dataclass
class PracticeSheet:
    table: int
    code: str
    name: str = field(default_factory=lambda: secrets.token_hex(3))  # by which a page asks for it
    typed: dict[str, str] = field(default_factory=dict)
    checked: dict[str, str] = field(default_factory=dict)  # what was typed when it was last marked
    marked: dict[str, Any] = field(default_factory=dict)  # as Mark.fields
    solution_shown: bool = False
    invented: dict[str, Any] | None = None  # the fields of a FrozenVariant, in place of a code

    def variant(self, definition: Definition) -> Variant | None:
        try:
            return FrozenVariant(**self.invented).thaw() if self.invented else definition.variant(self.code)
        except GivenError:  # the table has been edited
            return None

    def take(self, sent: Mapping[str, str], *, shown: Mapping[str, str]) -> None:
        """Keeps what a page has changed since it was `shown`, and so spares what another tab has typed."""
        self.typed |= {name: text for name, text in sent.items() if text != shown.get(name, "")}

    def note(self, marks: Marks, typed: Mapping[str, str]) -> None:
        self.checked, self.marked = dict(typed), Mark.columns(marks)["fields"]

    def verdicts(self, typed: Mapping[str, str]) -> dict[str, FieldMark]:
        """Returns the verdicts on the fields that are as they were checked."""
        marks = marks_from(self.marked).fields
        return {name: mark for name, mark in marks.items() if typed.get(name, "") == self.checked.get(name, "")}


def find(request: HttpRequest, table: int, name: str | None) -> PracticeSheet | None:
    """Finds a practice sheet, or with no name, the one that was used last."""
    kept = (PracticeSheet(**its) for its in reversed(request.session.get("practice", [])))
    return next((sheet for sheet in kept if sheet.table == table and name in (None, sheet.name)), None)


def keep(request: HttpRequest, sheet: PracticeSheet) -> None:
    others = [its for its in request.session.get("practice", []) if its["name"] != sheet.name]
    request.session["practice"] = [*others, asdict(sheet)][-MOST:]
