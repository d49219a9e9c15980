"""A group's students by its assignments, on the scale that the teacher has set."""

from dataclasses import dataclass
from datetime import datetime
from decimal import ROUND_HALF_UP, Decimal

from django.utils.translation import gettext as _

from problems.models import Assignment, Group, Student, Work
from problems.teaching.exams import collect_overdue
from problems.teaching.results import Result, results
from problems.teaching.standing import Phase, keys_released, standing


@dataclass(frozen=True)
class Cell:
    result: Result | None  # None: never issued to this student
    score: float | None  # None: nothing handed in, and there is still time
    grade: Decimal | str | None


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
    """Online work that closed with nothing handed in counts as zero. A paper not yet marked does not."""
    works = Work.objects.filter(student__group=group, student__archived=False)
    collect_overdue(works, now=now)
    found = {(result.work.student_id, result.work.assignment): result for result in results(works)}
    assignments = sorted({*group.assignments.all(), *(assignment for _pk, assignment in found)}, key=lambda a: a.pk)
    released = {assignment: keys_released(assignment, now=now) for assignment in assignments}

    def cell(result: Result | None) -> Cell:
        score = result.score if result else None
        if result and score is None:
            assignment = result.work.assignment
            closed = standing(result.work, now=now, released=released[assignment]).phase is Phase.CLOSED
            score = 0.0 if closed and (assignment.mode != Assignment.Mode.TICKETS or released[assignment]) else None
        return Cell(result, score, grade(score, group))

    rows = []
    for student in sorted(group.students.filter(archived=False), key=lambda student: student.alphabetical):
        cells = [cell(found.get((student.pk, assignment))) for assignment in assignments]
        scores = [cell.score for cell in cells if cell.score is not None]
        mean = sum(scores) / len(scores) if scores else None
        rows.append(Row(student, cells, Cell(None, mean, grade(mean, group))))
    return Gradebook(group, assignments, rows)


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
