"""Marking every attempt again under changed rules."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict
from typing import Any

from django.utils.translation import gettext as _

from problems.models import Assignment, Change, Mark, Task
from problems.teaching.gate.action import Action, Actor
from problems.teaching.gate.gate import gate
from problems.teaching.gate.positions import Effect
from problems.teaching.refusal import RefusedError
from problems.teaching.results import MarkedAttempt, Outcome, results
from problems.teaching.work.marking import Marker
from problems.variants.frozen import thaw

Settings = Mapping[Task, Mapping[str, Any]]  # for each task, any of a new weight, tolerance, credit, digits and topics


def regrade(assignment: Assignment, settings: Settings, *, by: Actor) -> Action:
    """Always previewed. It adds a mark only where that differs from the one in force, so a second changes nothing."""
    only_previewed = not (by.consent.digest or by.consent.to_anything)
    marker = _marked_ahead(assignment, settings, Marker(naming=not only_previewed))
    with gate(by, assignment=assignment, promising=Effect.NOTHING, always_ask=True, marker=marker) as action:
        changed = {
            f"{task.number}:{name}": pair
            for task, values in settings.items()
            for name, pair in action.update(Task.objects.get(pk=task.pk), values).items()
        }
        if mark_again(action, attempts_at(assignment)) or changed:
            action.record(Change.What.REGRADE, changed, assignment=assignment)
    return action


def attempts_at(assignment: Assignment) -> Iterator[MarkedAttempt]:
    """Those at replaced problems too, since these can be brought back."""
    for result in results(assignment.works.all()):
        for problem in result.work.all_problems:
            if thaw(problem.frozen).fields(problem.task.topics):
                yield from Outcome(problem).tried
            elif not problem.replaced:
                message = _("None of the chosen steps can be asked in variant %(code)s.")
                raise RefusedError(message % {"code": problem.variant})


def mark_again(action: Action, attempts: Iterable[MarkedAttempt]) -> int:
    """Returns how many marks it added."""
    new, who = [], {"by": action.by.teacher, "at": action.now, "reason": action.by.reason}
    for tried in attempts:
        attempt = tried.attempt
        marks = action.marker.marks(attempt.problem, attempt.answers, attempt.language)
        if marks != tried.mark.marks if action.marker.naming else marks.score != tried.mark.score:
            new.append(Mark(problem=attempt.problem, attempt=attempt, **who, **Mark.columns(marks)))
    for mark in Mark.objects.bulk_create(new):
        action.added(mark, undone_by="undone")
    return len(new)


def _marked_ahead(assignment: Assignment, settings: Settings, marker: Marker) -> Marker:
    rules = {task.pk: Task(**{**asdict(task.rules), **values}).rules for task, values in settings.items()}
    for attempt in (tried.attempt for tried in attempts_at(assignment)):
        problem, wanted = attempt.problem, rules.get(attempt.problem.task_id)
        if thaw(problem.frozen).fields((wanted or problem.task.rules).topics):
            marker.marks(problem, attempt.answers, attempt.language, wanted)
    return marker
