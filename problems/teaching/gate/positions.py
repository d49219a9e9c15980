"""Where a student stands in an assignment, and what the difference between two such positions amounts to."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime
from enum import Flag, auto
from typing import Literal, get_args

from django.db.models import QuerySet
from django.utils import translation

from problems.models import Assignment, Student, Work
from problems.teaching.reports.cells import Cell, cell
from problems.teaching.reports.gradebook import Ledger
from problems.teaching.results import Result, results
from problems.teaching.standing import next_opening, standing


class Effect(Flag):
    RAISES = auto()  # the score
    LOWERS = auto()
    ZEROES = auto()  # the gradebook counts a zero for nothing handed in
    UNCOUNTS = auto()  # the gradebook no longer counts it
    GRADES = auto()  # any other change in the gradebook
    OPENS = auto()
    CLOSES = auto()
    SHOWS_KEY = auto()
    HIDES_KEY = auto()
    SHOWS_MARKS = auto()
    HIDES_MARKS = auto()
    ERASES = auto()  # what the student typed is deleted
    HIDES_STUDENT = auto()  # from a teacher who could see them
    INTERRUPTS = auto()  # an exam that the student is sitting
    LEAVES_MARKS = auto()  # in the teacher's own columns of a group that the student leaves

    NOTHING = 0
    SHOWS = SHOWS_KEY | SHOWS_MARKS
    HIDES = HIDES_KEY | HIDES_MARKS
    MARKS = RAISES | LOWERS | ZEROES | UNCOUNTS | GRADES


Access = Literal["none", "closed", "later", "open", "running"]  # each is more than the one before; an exam runs


@dataclass(frozen=True)
class Position:
    """It is stored in the history, so it holds plain values in no language. The default is that of having no work."""

    score: float | None = None
    counted: float | None = None  # in the gradebook
    grade: str = ""
    access: Access = "none"
    sees_key: bool = False
    sees_marks: bool = False
    begun: bool = False
    teachers: tuple[str, ...] = ()  # who see the student; only in their position over all assignments
    late: bool = False  # an attempt that counts earns only the share for late work
    archived: bool = False
    final: str = ""  # over all assignments, where the final mark is not simply the mean
    group: str = ""  # over all assignments
    own_marks: tuple[tuple[str, str, str], ...] = ()  # there: a column's title ("" is the final), its grade, as typed

    def left_behind(self, after: "Position") -> list[tuple[str, str]]:
        """Returns the typed marks that the student's new group does not hold, on whichever scale it shows them."""
        if after.group in ("", self.group):
            return []
        held = {(title.casefold(), typed) for title, _shown, typed in after.own_marks}
        return [(title, shown) for title, shown, typed in self.own_marks if (title.casefold(), typed) not in held]


@dataclass(frozen=True)
class Difference:
    student: Student
    assignment: Assignment | None  # None: over all assignments
    before: Position
    after: Position

    @property
    def effects(self) -> Effect:
        return effects(self.before, self.after)


Subject = tuple[Student, Assignment | None]
Positions = dict[Subject, Position]


def positions(works: QuerySet[Work], students: QuerySet[Student], *, now: datetime) -> Positions:
    """Returns the positions in each of the works; and over all assignments for each of `students`, whose works must all
    be among them.
    """
    found: Positions = {}
    cells: dict[Student, dict[Assignment, Cell]] = {
        student: {} for student in students.select_related("group__owner").prefetch_related("group__colleagues")
    }
    ledger = Ledger({student.group for student in cells}, cells)
    with translation.override(None):
        for result in results(works, scores_only=True):
            work, its_cell = result.work, cell(result, now=now)
            found[work.student, work.assignment] = _position(result, its_cell, now)
            if work.student in cells and not work.taken_back:
                cells[work.student][work.assignment] = its_cell
        for student, theirs in cells.items():
            group, columns = student.group, ledger.columns(student.group, theirs)
            row, teachers = ledger.row(student, columns, theirs), [group.owner, *group.colleagues.all()]
            own = [(column.title, its) for column, its in zip(columns, row.cells, strict=True) if not column.assignment]
            mean, final = _text(row.mean), _text(row.final)
            found[student, None] = Position(
                counted=_rounded(row.mean.score),
                grade=mean,
                teachers=tuple(sorted(map(str, teachers))),
                final="" if final == mean else final,
                group=group.name,
                own_marks=tuple((title, _text(its), its.typed) for title, its in [*own, ("", row.final)] if its.typed),
            )
    return found


def differences(before: Positions, after: Positions) -> Iterator[Difference]:
    """A student's mean is left out where one of their grades is listed, since it only follows from that."""
    pairs = {subject: (before.get(subject, Position()), after.get(subject, Position())) for subject in after | before}
    regraded = {student for (student, of), pair in pairs.items() if of and effects(*pair) & Effect.MARKS}
    for (student, assignment), (was, now) in pairs.items():
        if assignment is None and student in regraded:
            was, now = (replace(one, counted=None, grade="", final="") for one in (was, now))
        if effects(was, now):
            yield Difference(student, assignment, was, now)


def effects(before: Position, after: Position) -> Effect:
    was, now = (-1 if position.score is None else position.score for position in (before, after))
    closed, could, can = map(get_args(Access).index, ("closed", before.access, after.access))
    graded = (before.counted, before.grade, before.final) != (after.counted, after.grade, after.final)
    zeroed = graded and after.counted == 0 and before.counted != 0 and after.score is None
    marked = before.score is not None and after.score is not None
    happened = {
        Effect.RAISES: now > was,
        Effect.LOWERS: now < was,
        Effect.ZEROES: zeroed,
        Effect.UNCOUNTS: graded and after.counted is None,
        Effect.GRADES: graded and after.counted is not None and not zeroed,
        Effect.OPENS: can > max(could, closed),
        Effect.CLOSES: could > max(can, closed),
        Effect.SHOWS_KEY: after.sees_key > before.sees_key,
        Effect.HIDES_KEY: after.sees_key < before.sees_key,
        Effect.SHOWS_MARKS: marked and after.sees_marks > before.sees_marks,
        Effect.HIDES_MARKS: marked and after.sees_marks < before.sees_marks,
        Effect.ERASES: before.begun and not after.begun and after.access == "none",
        Effect.HIDES_STUDENT: bool(after.teachers and set(before.teachers) - set(after.teachers)),
        Effect.INTERRUPTS: before.access == "running" and after.access == "none",
        Effect.LEAVES_MARKS: bool(before.left_behind(after)),
    }
    return Effect(sum(effect.value for effect, so in happened.items() if so))


def access(result: Result, *, now: datetime) -> Access:
    opening = next_opening(result.work, now=now)
    if opening is None or not result.has_attempts_left:
        return "closed"
    return "later" if opening > now else "running" if result.work.started_at else "open"


def _position(result: Result, cell: Cell, now: datetime) -> Position:
    work = result.work
    if work.taken_back:
        return Position(begun=result.is_begun)
    if work.student.archived:
        return Position(_rounded(result.score), access="closed", begun=result.is_begun, archived=True)
    allowed, marks = standing(work, now=now), (_rounded(result.score), _rounded(cell.score), _text(cell))
    late = any(outcome.counted and outcome.counted.late for outcome in result.outcomes)
    return Position(*marks, access(result, now=now), allowed.sees_key, allowed.sees_marks, result.is_begun, late=late)


def _rounded(score: float | None) -> float | None:
    return None if score is None else round(score, 9)


def _text(cell: Cell) -> str:
    return "" if cell.grade is None else str(cell.grade)
