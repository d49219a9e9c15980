"""One cell of the gradebook: what a student's work, or a mark that was typed, comes to on their group's scale."""

from collections.abc import Sequence
from datetime import datetime
from itertools import chain, repeat
from typing import NamedTuple

from problems.models import Assignment, Group, PastSitting, Work
from problems.notation import grades
from problems.notation.grades import Grade, grade
from problems.teaching.results import Result
from problems.teaching.standing import Phase, phase

Attendance, Writing = Work.Attendance, Work.Writing
_ZERO = "0%"
_WITHHELD = (Attendance.EXCUSED, Attendance.BARRED)
_ENOUGH = {  # what the written solution must come to, before the grade counts
    Assignment.Written.ACCEPTED.value: (Writing.ACCEPTED, Writing.DEFENDED),
    Assignment.Written.DEFENDED.value: (Writing.DEFENDED,),
}


class Sat(NamedTuple):
    """What happened at one sitting."""

    grade: Grade | None
    ticket: int | None = None  # that was drawn from a pile


class Cell(NamedTuple):
    result: Result | None = None  # None: it is no assignment, or one that is not set for this student
    score: float | None = None  # None: it does not count, or not yet
    grade: Grade | None = None
    provisional: bool = False  # the student can still change it
    in_progress: bool = False  # a grade is yet to come
    attendance: str = ""
    typed: str = ""  # the teacher's own mark, as it is stored
    sittings: tuple[Grade | None, ...] = ()  # the results in their order, if there has been a retake
    record: tuple[Sat, ...] = ()  # the same for a statement, with a retake that has no result yet
    awaits_retake: bool = False  # another sitting has been given, and has no result yet

    @property
    def text(self) -> str:
        """Returns the grade as it stands in its box."""
        return self.retakes if self.typed and self.sittings else grades.written(self.grade)

    @property
    def retakes(self) -> str:
        return grades.THEN.join(grades.written(one) or "…" for one in self.sittings)

    @property
    def ticket(self) -> int | None:
        """The last that was drawn."""
        return self.record[-1].ticket if self.record else self.result.work.drawn if self.result else None

    @property
    def so_far(self) -> float | None:
        return self.result.score if self.result else None

    @property
    def awaits_writing(self) -> bool:
        result = self.result
        return bool(self.in_progress and result and result.is_complete and not _is_written_up(result.work))


def cell(result: Result, *, now: datetime) -> Cell:
    past = [(sitting, found) for sitting in result.past_sittings if (found := _at_past(result, sitting))]
    standing, work = _standing(result, [found for _sitting, found in past], now), result.work
    present = _at_present(result, now) if past else standing
    if not past and not standing.sittings:
        return standing
    record: list[Sat] = []
    for sitting, found in [*past, *([(work, present)] if present else [])]:
        if found.sittings:  # several results that the teacher has typed stand for all that went before
            tickets = chain((sat.ticket for sat in record), repeat(None))
            record = list(map(Sat, found.sittings[:-1], tickets))
        record.append(Sat(found.grade, sitting.drawn))
    shown = tuple(sat.grade for sat in record)
    if len(shown) < 2 or (len(shown) == 2 and shown[1] is None and result.score is not None and not past[0][1].typed):
        shown = ()  # the cell itself shows all that there is
    awaits = bool(present and present.in_progress and phase(work, now=now) is not Phase.CLOSED)
    return standing._replace(sittings=shown, record=tuple(record), awaits_retake=awaits)


def past_results(result: Result) -> list[Cell]:
    """Returns a cell for each earlier sitting that came to a result."""
    return [found for sitting in result.past_sittings if (found := _at_past(result, sitting))]


def typed_cell(marks: str, group: Group) -> Cell:
    """Returns the cell of a typed mark; of several results, the last counts."""
    if not marks:
        return Cell(in_progress=True)
    last, each = marks.split()[-1], tuple(grades.grade_of(mark, group) for mark in marks.split())
    return Cell(
        score=grades.score_of(last, group),
        grade=each[-1],
        attendance=last if last in Attendance.values else "",
        typed=marks,
        sittings=each if each[1:] else (),
        record=tuple(map(Sat, each)) if each[1:] else (),
    )


def _standing(result: Result, past: Sequence[Cell], now: datetime) -> Cell:
    """A typed mark stands over all before it, and gives way to a later sitting that is better."""
    work, group = result.work, result.work.student.group
    if work.attendance in _WITHHELD:
        return typed_cell(work.attendance, group)._replace(result=result, typed="")
    if work.typed_mark:
        return typed_cell(work.typed_mark, group)._replace(result=result)
    typed = [place for place, found in enumerate(past) if found.typed and not found.attendance]
    if not typed:
        return _earned(result, now)
    since = [found for found in (*past[typed[-1] :], _scored(result, result.present_score)) if not found.attendance]
    best, closed = max(since, key=lambda found: found.score or 0), phase(work, now=now) is Phase.CLOSED
    can_change = since[-1].score is None or (work.assignment.mode != Assignment.Mode.TICKETS and _can_improve(result))
    return Cell(result, best.score, best.grade, provisional=can_change and not closed)


def _at_past(result: Result, sitting: PastSitting) -> Cell | None:
    """Returns a past sitting's result, or None if it came to nothing, as when the next was given in its place."""
    score, group = result.score_at(sitting), result.work.student.group
    if word := _teachers_word(sitting, score):
        return typed_cell(word, group)
    if score is not None:
        return _scored(result, score)
    return typed_cell(sitting.otherwise, group)._replace(typed="") if sitting.otherwise else None


def _at_present(result: Result, now: datetime) -> Cell | None:
    """The result of a retake alone. None if its times have been taken away, and nothing came of it."""
    work, score = result.work, result.present_score
    if word := _teachers_word(work, score):
        return typed_cell(word, work.student.group)
    if score is None:
        return typed_cell(unearned_result(result, now=now), work.student.group) if work.sitting_from else None
    is_whole = phase(work, now=now) is Phase.CLOSED or all(o.score_at(None) is not None for o in result.outcomes)
    return _scored(result, score if is_whole else None)


def unearned_result(result: Result, *, now: datetime) -> str:
    """What the present sitting comes to if nothing is handed in at it, written as a typed mark. Empty if it is open.

    It is a zero, but one who never came to a retake was absent. Only the teacher knows who came to a paper.
    """
    work = result.work
    if phase(work, now=now) is not Phase.CLOSED:
        return ""
    if not past_results(result):
        return _ZERO if _earned(result, now).score == 0 else ""
    if work.assignment.mode == Assignment.Mode.TICKETS or not work.sitting_from:
        return ""
    return _ZERO if work.started_at else Attendance.ABSENT.value


def _teachers_word(sitting: Work | PastSitting, score: float | None) -> str:
    if sitting.attendance in _WITHHELD:
        return sitting.attendance
    return sitting.typed_mark or (sitting.attendance if score is None else "")


def _scored(result: Result, score: float | None) -> Cell:
    if score is None or (score and not _is_written_up(result.work)):
        return Cell(in_progress=True)
    return Cell(score=score, grade=grade(score, result.work.student.group))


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
    provisional = not closed and not on_paper and _can_improve(result)
    return Cell(result, score or 0.0, grade(score or 0.0, work.student.group), provisional)


def _is_written_up(work: Work) -> bool:
    return work.writing in _ENOUGH.get(work.assignment.written, (work.writing,))


def _can_improve(result: Result) -> bool:
    return any(o.score != 1 and o.attempts_left and not o.by_hand for o in result.outcomes)
