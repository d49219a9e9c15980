"""An assignment's results as a table: each student's state, for sorting and filtering by."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Any

from django.utils.translation import gettext_lazy as _

from problems.models import Task, Work
from problems.notation.grades import passes
from problems.teaching.reports.cells import Cell, cell
from problems.teaching.reports.copying import suspected_copies
from problems.teaching.reports.final_marks import is_failed
from problems.teaching.reports.papers import ticket_of
from problems.teaching.results import Outcome, Result
from problems.teaching.standing import Phase, Standing, standing

FILTERS = {
    "none": _("Not begun"),
    "begun": _("In progress"),
    "done": _("All handed in"),
    "part": _("Handed in partly"),
    "nothing": _("Nothing handed in"),
    "low": _("Below a pass"),
    "copying": _("Suspected copying"),
    "missed": _("Absent or excused"),
    Work.Writing.HANDED_IN.value: _("To read"),
    Work.Writing.RETURNED.value: _("Returned"),
    Work.Writing.ACCEPTED.value: _("Accepted"),
    Work.Writing.DEFENDED.value: _("Defended"),
}


def state_of(outcome: Outcome) -> str:
    """Each has a colour and a shape of its own."""
    if (score := outcome.score) is None:
        return "begun" if getattr(outcome.problem, "draft", None) else "none"
    return "full" if score > 0.9949 else "part" if passes(score, outcome.problem.work.student.group) else "low"


@dataclass(frozen=True)
class ResultLine:
    result: Result
    standing: Standing
    cell: Cell
    copied: bool

    @property
    def work(self) -> Work:
        return self.result.work

    @property
    def ticket(self) -> int:
        return ticket_of(self.work)

    @property
    def score(self) -> float | None:
        """Returns the score of the gradebook, or else what has been earned so far."""
        return self.result.score if self.cell.score is None else self.cell.score

    @property
    def is_handed_in(self) -> bool:
        return self.result.score is not None or (bool(self.cell.typed) and not self.cell.attendance)

    @cached_property
    def states(self) -> set[str]:
        result, work = self.result, self.work
        if self.cell.awaits_retake:
            progress = "begun" if work.started_at or work.drawn or result.present_score is not None else "none"
        elif result.is_complete or self.cell.typed or (result.score is None and self.cell.score):
            progress = "done"
        elif self.standing.phase is Phase.CLOSED and not self.cell.in_progress:
            progress = "nothing" if result.score is None else "part"
        else:
            progress = "begun" if result.is_begun or work.started_at else "none"
        return {
            "missed" if self.cell.attendance else progress,
            *(["low"] if is_failed(self.cell, work.student.group) else []),
            *(["copying"] if self.copied else []),
            *([work.writing] if work.assignment.written and work.writing not in ("", Work.Writing.BEGUN) else []),
        }

    def score_of(self, task: Task) -> float | None:
        return next((outcome.score for outcome in self.result.outcomes if outcome.problem.task_id == task.pk), None)


def lines(results: Sequence[Result], tasks: Sequence[Task], *, now: datetime) -> list[ResultLine]:
    outcomes = [outcome for result in results for outcome in result.outcomes]
    by_task = ([outcome for outcome in outcomes if outcome.problem.task_id == task.pk] for task in tasks)
    copied = {suspected.problem.work_id for of_task in by_task for suspected in suspected_copies(of_task)}
    return [ResultLine(r, standing(r.work, now=now), cell(r, now=now), r.work.pk in copied) for r in results]


def filters(listed: Sequence[ResultLine]) -> list[tuple[str, str, int]]:
    """Returns the filters that would leave somebody."""
    counts = Counter(state for line in listed for state in line.states)
    return [(state, str(title), counts[state]) for state, title in FILTERS.items() if counts[state]]


def in_order(listed: Sequence[ResultLine], order: str, tasks: Sequence[Task]) -> list[ResultLine]:
    """A minus before the order's name reverses it. Those who have no value come last either way."""
    values: dict[str, Callable[[ResultLine], Any]] = {
        "name": lambda line: line.work.student.alphabetical,
        "score": lambda line: line.score,
        "ticket": lambda line: line.ticket or None,
        "written": lambda line: Work.Writing.values.index(line.work.writing) or None,
    }
    task = next((task for task in tasks if order.lstrip("-") == f"task{task.number}"), None)
    value = (lambda line: line.score_of(task)) if task else values.get(order.lstrip("-"))
    if value is None:
        return list(listed)
    valued = sorted((line for line in listed if value(line) is not None), key=value, reverse=order.startswith("-"))
    return valued + [line for line in listed if value(line) is None]
