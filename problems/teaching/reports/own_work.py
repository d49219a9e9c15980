"""A student's own view of their term: what is left to do, and their marks on the group's scale."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cached_property

from django.utils.translation import gettext as _

from problems.models import Assignment, Student, Work
from problems.teaching.reports.cells import Cell, cell
from problems.teaching.reports.gradebook import Gradebook, Ledger
from problems.teaching.results import Result
from problems.teaching.standing import Phase, Standing, standing
from problems.teaching.work.collecting import to_submit

Writing = Work.Writing


@dataclass(frozen=True)
class OwnWork:
    result: Result
    now: datetime
    has_answer: bool = False  # to a question, which the student has not seen yet

    @property
    def work(self) -> Work:
        return self.result.work

    @cached_property
    def standing(self) -> Standing:
        return standing(self.work, now=self.now)

    @cached_property
    def cell(self) -> Cell:
        """Returns the student's cell, with no trace of a mark that is not out yet."""
        whole = cell(self.result, now=self.now)
        return whole if self.standing.sees_marks or whole.attendance else Cell(in_progress=True)

    @cached_property
    def left(self) -> list[tuple[str, str]]:
        """Returns each thing that is left to do, with its state."""
        answered = [("question", _("Your teacher has answered your question."))] if self.has_answer else []
        excused = self.work.attendance == Work.Attendance.EXCUSED
        return answered + ([] if excused else [*self._of_answers(), *self._of_writing()])

    @property
    def _is_marked_already(self) -> bool:
        """Tells whether the teacher has typed a mark, which no answer can change."""
        return bool(self.cell.typed) and not self.cell.attendance

    def _of_answers(self) -> Iterator[tuple[str, str]]:
        phase, outcomes = self.standing.phase, self.result.outcomes
        if phase is Phase.NOT_OPEN:
            yield "none", _("It has not opened yet.")
        elif phase is Phase.TO_START:
            yield "none", _("Start the exam.")
        elif phase is Phase.ON_PAPER and (self.work.is_undrawn or not self.result.is_begun):
            yield "none", _("You will get your ticket at the exam.")
        elif phase.takes_answers and not self._is_marked_already:
            if unsolved := sum(bool(o.attempts_left) and o.own_score is None for o in outcomes):
                yield "none", _("Tasks left: %(left)s of %(all)s.") % {"left": unsolved, "all": len(outcomes)}
            if to_submit(self.result, now=self.now):
                yield "part", _("You have typed answers that are not submitted.")

    def _of_writing(self) -> Iterator[tuple[str, str]]:
        written, state = self.work.assignment.written, self.work.writing
        if not (written and self.standing.sees_problems):
            return
        if state == Writing.NONE and not self._is_marked_already:
            yield "none", _("Hand in your written solution.")
        elif state == Writing.BEGUN:
            yield "part", _("Your pages are not handed in yet.")
        elif state == Writing.HANDED_IN and written != Assignment.Written.READ:
            yield "handed-in", _("You will get your mark once your teacher has read your solution.")
        elif state == Writing.RETURNED:
            yield "returned", _("Your solution has been returned. Read the comments, mend it, and hand it in again.")
        elif state == Writing.ACCEPTED and written == Assignment.Written.DEFENDED:
            yield "accepted", _("Your solution is accepted. Defend it before your teacher.")


def to_do(own: Sequence[OwnWork]) -> list[OwnWork]:
    """The soonest due first."""
    never = datetime.max.replace(tzinfo=UTC)
    return sorted((one for one in own if one.left), key=lambda one: one.standing.ends or one.standing.due or never)


def own_marks(student: Student, own: Sequence[OwnWork]) -> Gradebook:
    """Returns a student's one row of the gradebook."""
    ledger, cells = Ledger([student.group], [student]), {one.work.assignment: one.cell for one in own}
    columns = ledger.columns(student.group, cells)
    return Gradebook(student.group, columns, [ledger.row(student, columns, cells)])
