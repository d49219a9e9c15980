"""One cell of the gradebook: what a student's work, or a mark that was typed, comes to on their group's scale."""

from datetime import datetime
from typing import NamedTuple

from problems.models import Assignment, Group, Work
from problems.notation import grades
from problems.notation.grades import RETAKE, Grade, grade
from problems.teaching.results import Result
from problems.teaching.standing import Phase, phase

Attendance, Writing = Work.Attendance, Work.Writing
_WITHHELD = (Attendance.EXCUSED, Attendance.BARRED)
_ENOUGH = {  # what the written solution must come to, before the grade counts
    Assignment.Written.ACCEPTED.value: (Writing.ACCEPTED, Writing.DEFENDED),
    Assignment.Written.DEFENDED.value: (Writing.DEFENDED,),
}


class Cell(NamedTuple):
    result: Result | None = None  # None: it is no assignment, or one that is not set for this student
    score: float | None = None  # None: it does not count, or not yet
    grade: Grade | None = None
    provisional: bool = False  # the student can still change it
    in_progress: bool = False  # a grade is yet to come
    attendance: str = ""
    typed: bool = False
    sittings: tuple[Grade | None, ...] = ()  # the results in their order, if there has been a retake
    awaits_retake: bool = False  # another sitting has been given, and has no result yet

    @property
    def text(self) -> str:
        """As it stands in its box."""
        return self.retakes if self.typed and self.sittings else grades.written(self.grade)

    @property
    def retakes(self) -> str:
        return grades.THEN.join(grades.written(one) or "…" for one in self.sittings)

    @property
    def so_far(self) -> float | None:
        return self.result.score if self.result else None

    @property
    def awaits_writing(self) -> bool:
        result = self.result
        return bool(self.in_progress and result and result.is_complete and not _is_written_up(result.work))


def cell(result: Result, *, now: datetime) -> Cell:
    work = result.work
    if work.attendance in _WITHHELD:
        return typed_cell(work.attendance, work.student.group)._replace(result=result, typed=False)
    if not work.typed_mark:
        return _earned(result, now)
    group = work.student.group
    before = typed_cell(work.typed_mark.removesuffix(f" {RETAKE}"), group)._replace(result=result)
    if work.typed_mark.endswith(RETAKE):
        return _retaken(before, result, now)
    first = grade(result.first_score, group)
    return before if before.sittings or first is None else before._replace(sittings=(first, before.grade))


def typed_cell(marks: str, group: Group) -> Cell:
    """Of several results, the last counts."""
    if not marks:
        return Cell(in_progress=True)
    *earlier, last = marks.split()
    return Cell(
        score=grades.score_of(last, group),
        grade=grades.grade_of(last, group),
        attendance=last if last in Attendance.values else "",
        typed=True,
        sittings=tuple(grades.grade_of(mark, group) for mark in (*earlier, last)) if earlier else (),
    )


def _earned(result: Result, now: datetime) -> Cell:
    work, score, closed = result.work, result.score, phase(result.work, now=now) is Phase.CLOSED
    # A task with nothing handed in is a zero only if the student had the chance to do it.
    complete = result.is_complete
    had_the_chance = complete or all(o.score is not None or o.problem.has_opened(now) for o in result.outcomes)
    if score is None and work.attendance == Attendance.ABSENT:
        return Cell(result, 0.0 if had_the_chance else None, work.get_attendance_display(), attendance=work.attendance)
    on_paper = work.assignment.mode == Assignment.Mode.TICKETS
    unmarked = on_paper and not result.done and (work.is_undrawn or not work.assignment.released_at)
    counts = complete or (closed and had_the_chance and not unmarked)
    on_trust = score is None and work.writing in _ENOUGH[Assignment.Written.ACCEPTED]  # it awaits the teacher's mark
    if not counts or on_trust or (score is not None and not _is_written_up(work)):
        return Cell(result, in_progress=counts or had_the_chance or not closed)
    group, retaken = work.student.group, bool(result.earlier_sittings)
    both = (result.first_score, result.latest_score) if retaken else (None, None)
    return Cell(
        result,
        score or 0.0,
        grade(score or 0.0, group),
        provisional=not closed and not on_paper and _can_improve(result),
        sittings=tuple(grade(one, group) for one in both) if None not in both else (),
        awaits_retake=retaken and both[1] is None and not closed,
    )


def _retaken(before: Cell, result: Result, now: datetime) -> Cell:
    """A mark that was typed stands unless the new sitting is better. An absence only stays in sight."""
    earlier, closed = before.sittings or (before.grade,), phase(result.work, now=now) is Phase.CLOSED
    if before.attendance:
        new = _earned(result, now)
        return new._replace(sittings=(*earlier, new.grade))
    score, work = result.latest_score, result.work
    if score is None or not _is_written_up(work):
        return before._replace(typed=False, provisional=not closed, sittings=(*earlier, None), awaits_retake=not closed)
    new = Cell(result, score, grade(score, work.student.group))
    better = new if score > (before.score or 0) else before
    can_change = not closed and work.assignment.mode != Assignment.Mode.TICKETS and _can_improve(result)
    return better._replace(typed=False, provisional=can_change, sittings=(*earlier, new.grade))


def _is_written_up(work: Work) -> bool:
    return work.writing in _ENOUGH.get(work.assignment.written, (work.writing,))


def _can_improve(result: Result) -> bool:
    return any(o.score != 1 and o.attempts_left and not o.by_hand for o in result.outcomes)
