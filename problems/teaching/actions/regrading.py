"""Marking every attempt again under changed rules."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict
from datetime import datetime
from typing import Any

from django.utils.translation import gettext as _

from problems.models import Assignment, Change, Mark, Task
from problems.teaching.gate.action import Action, Actor
from problems.teaching.gate.gate import gate
from problems.teaching.gate.positions import Effect
from problems.teaching.loading import with_marks
from problems.teaching.refusal import RefusedError
from problems.teaching.results import MarkedAttempt, Outcome, Result, results
from problems.teaching.work.marking import Marker
from solver import Marks, Rules

Settings = Mapping[Task, Mapping[str, Any]]  # for each task, any of a new weight, tolerance, credit, digits and topics


def regrade(assignment: Assignment, settings: Settings, *, by: Actor) -> Action:
    """Always previewed. It adds a mark only where that differs from the one in force, so a second changes nothing."""
    marker = Marker(scores_only=not (by.consent.digest or by.consent.to_anything))
    wanted = {task: Task(**{**asdict(task.rules), **values}).rules for task, values in settings.items()}
    sheets = map(Result, with_marks(assignment.works.all(), verdicts=False))
    list(_marked(sheets, marker, wanted))  # before the lock is taken
    with gate(by, assignment=assignment, promising=Effect.NOTHING, always_ask=True, marker=marker) as action:
        changed = {
            f"{task.number}:{name}": pair
            for task, values in settings.items()
            for name, pair in action.update(Task.objects.get(pk=task.pk), values).items()
        }
        if mark_again(action, assignment) or changed:
            action.record(Change.What.REGRADE, changed, assignment=assignment)
    return action


def mark_again(action: Action, assignment: Assignment, *, since: datetime | None = None) -> int:
    """Marks again every attempt, or those that were last marked `since` a moment. Returns how many marks it added."""
    marker, who = action.marker, {"by": action.by.teacher, "at": action.now, "reason": action.by.reason}
    found = _marked(results(assignment.works.all(), scores_only=marker.scores_only), marker, {}, since)
    new = [
        Mark(problem=tried.attempt.problem, attempt=tried.attempt, **who, **Mark.columns(marks))
        for tried, marks in found
        if (marks.score != tried.mark.score if marker.scores_only else marks != tried.mark.marks)
    ]
    for mark in Mark.objects.bulk_create(new):
        action.added(mark, undone_by="undone")
    return len(new)


def _marked(
    of_students: Iterable[Result], marker: Marker, wanted: Mapping[Task, Rules], since: datetime | None = None
) -> Iterator[tuple[MarkedAttempt, Marks]]:
    """The attempts at replaced problems too, since these can be brought back."""
    for problem in (problem for result in of_students for problem in result.work.all_problems):
        outcome, rules = Outcome(problem), wanted.get(problem.task) or problem.task.rules
        if not marker.asks_anything(problem, rules):
            if problem.replaced:
                continue
            message = _("None of the chosen steps can be asked in variant %(code)s.")
            raise RefusedError(message % {"code": problem.variant})
        for tried in reversed(outcome.tried):
            if since is None or tried.mark.at >= since:
                yield tried, (marks := marker.again(tried.attempt, rules))
                if marker.scores_only and outcome.outranks_earlier(tried, marks.score):
                    break
