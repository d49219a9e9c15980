"""A group's students by its assignments, on the scale that the teacher has set."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from decimal import ROUND_HALF_UP, Decimal

from django.utils.translation import gettext as _

from problems.models import Assignment, Group, Student, Work
from problems.teaching.results import Result, results
from problems.teaching.standing import Phase, phase
from problems.teaching.work.clock import settle


@dataclass(frozen=True)
class Cell:
    result: Result | None  # None: not set for this student
    score: float | None  # None: it does not count, or not yet
    grade: Decimal | str | None
    provisional: bool = False  # the student can still change it


@dataclass(frozen=True)
class Row:
    student: Student
    cells: list[Cell]
    mean: Cell


@dataclass(frozen=True)
class Gradebook:
    group: Group
    assignments: list[Assignment]
    rows: list[Row]


def gradebook(group: Group, *, now: datetime) -> Gradebook:
    works = Work.objects.in_force().filter(student__group=group)
    settle(works, now=now)
    found = {(result.work.student_id, result.work.assignment): result for result in results(works, scores_only=True)}
    assignments = sorted({*group.assignments.all(), *(assignment for _pk, assignment in found)}, key=lambda a: a.pk)
    rows = []
    for student in sorted(group.students.filter(archived=False), key=lambda student: student.alphabetical):
        set_for_them = (found.get((student.pk, assignment)) for assignment in assignments)
        cells = [cell(result, now=now) if result else Cell(None, None, None) for result in set_for_them]
        rows.append(Row(student, cells, mean(cells, group)))
    return Gradebook(group, assignments, rows)


def cell(result: Result, *, now: datetime) -> Cell:
    work, closed = result.work, phase(result.work, now=now) is Phase.CLOSED
    if work.attendance == Work.Attendance.EXCUSED:
        return Cell(result, None, work.get_attendance_display())
    # A task with nothing handed in is a zero only if the student had the chance to do it.
    had_the_chance = all(o.score is not None or o.problem.has_opened(now) for o in result.outcomes)
    if work.attendance == Work.Attendance.ABSENT and result.score is None:
        return Cell(result, 0.0 if had_the_chance else None, work.get_attendance_display())
    unmarked = work.assignment.mode == Assignment.Mode.TICKETS and not (work.assignment.released_at or result.done)
    counts = result.done == len(result.outcomes) or (closed and had_the_chance and not unmarked)
    score = (result.score or 0.0) if counts else None
    return Cell(result, score, grade(score, work.student.group), counts and not closed and _can_change(result))


def mean(cells: Iterable[Cell], group: Group) -> Cell:
    scores = [cell.score for cell in cells if cell.score is not None]
    score = sum(scores) / len(scores) if scores else None
    return Cell(None, score, grade(score, group))


def _can_change(result: Result) -> bool:
    online = result.work.assignment.mode != Assignment.Mode.TICKETS
    return online and any(o.attempts_left and not o.by_hand and o.score != 1 for o in result.outcomes)


def percent(score: float) -> Decimal:
    """Whole per cent, halves up. Thresholds are held against this, so a grade always agrees with the figure shown."""
    return _rounded(100 * score, "1")


def grade(score: float | None, group: Group) -> Decimal | str | None:
    if score is None:
        return None
    match group.scale:
        case Group.Scale.FIVE:
            return Decimal(
                2 + sum(percent(score) >= edge for edge in (group.pass_from, group.good_from, group.excellent_from))
            )
        case Group.Scale.PASS:
            return _("pass") if percent(score) >= group.pass_from else _("fail")
        case Group.Scale.POINTS:
            return _rounded(score * group.points, "0.1")
    return percent(score)


def _rounded(number: float, step: str) -> Decimal:
    return Decimal(f"{number:.9f}").quantize(Decimal(step), ROUND_HALF_UP)
