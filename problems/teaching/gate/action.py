"""Who acts, and the means by which an action changes things, so that it is recorded and can be undone."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any, NamedTuple

from django.db.models import Model

from problems.models import Assignment, Change, Student, Teacher, Work
from problems.teaching.gate.positions import Difference
from problems.teaching.work.marking import Marker


@dataclass(frozen=True)
class Consent:
    """A teacher's answer to a preview."""

    digest: str = ""  # of the preview that they saw
    keep: frozenset[int] = frozenset()  # the students who keep a variant whose key they know
    to_anything: bool = False  # a command has nobody to ask, and prints the consequences instead


@dataclass(frozen=True)
class Actor:
    teacher: Teacher
    now: datetime
    reason: str = ""
    consent: Consent = field(default_factory=Consent)


class Edit(NamedTuple):
    """It records the change of one stored value. An assignment's `groups` change one at a time, from or to None."""

    model: str
    pk: int
    name: str
    before: Any
    after: Any


class Action:
    """It is one run of an action. Only the gate makes one."""

    def __init__(self, by: Actor, marker: Marker) -> None:
        self.by, self.now, self.marker = by, by.now, marker
        self.changes: list[Change] = []
        self.warnings: list[str] = []
        self.edits: list[Edit] = []  # since the last change was recorded
        self.differences: list[Difference] = []  # what it came to, once it is through the gate
        self.dealers: dict[int, Any] = {}  # by task; see dealing.dealer_of
        self.enrolled: list[Student] = []  # those whom it has added
        self.issued: list[Work] = []
        self.redealt: set[int] = set()  # the works in which it has changed a problem

    def update(self, row: Model, values: Mapping[str, Any]) -> dict[str, list[Any]]:
        """Saves the values that differ, and returns each with what it replaced, fit for a Change."""
        changed = {
            name: [plain(getattr(row, name)), plain(new)] for name, new in values.items() if getattr(row, name) != new
        }
        for name, (before, after) in changed.items():
            setattr(row, name, values[name])
            self.edits.append(Edit(str(row._meta.model_name), row.pk, name, before, after))
        row.save(update_fields=list(changed))
        return changed

    def added(self, row: Model, *, undone_by: str, value: Any = True) -> None:
        """Nothing that is added is deleted by an undo: it gets a value that sets it aside."""
        self.edits.append(Edit(str(row._meta.model_name), row.pk, undone_by, value, plain(getattr(row, undone_by))))

    def record(
        self, what: Change.What, values: Mapping[str, list[Any]] | None = None, *, final: bool = False, **about: Any
    ) -> None:
        """Adds a row to the history. Undoing it reverses the edits since the row before, unless it is `final`."""
        if work := about.get("work"):
            about["assignment_id"] = work.assignment_id
        edits, self.edits = [] if final else self.edits, []
        who = {"by": self.by.teacher, "at": self.now, "reason": self.by.reason}
        self.changes.append(Change(what=what, values=values or {}, edits=edits, **who, **about))

    def leave_to_cause(self, work: Work) -> None:
        """The edits since the last row follow from an earlier row about this work, and are undone with it or never."""
        about_it = {
            (work.assignment_id, None, None),
            (work.assignment_id, work.pk, None),
            (None, None, work.student_id),
        }
        self._leave_to([c for c in self.changes if (c.assignment_id, c.work_id, c.student_id) in about_it])

    def leave_to_any_cause(self, assignment: Assignment) -> None:
        """The same, for what a row about any one of its students may have done to the whole assignment."""
        self._leave_to([c for c in self.changes if c.assignment_id in (assignment.pk, None)])

    def _leave_to(self, rows: Sequence[Change]) -> None:
        if causes := [row for row in rows if row.edits]:
            causes[-1].edits += self.edits
        self.edits = []


def plain(value: Any) -> Any:
    """Returns a value fit for JSON, with one spelling for a moment, whichever zone it was typed in."""
    return value.astimezone(UTC).isoformat() if isinstance(value, datetime) else value
