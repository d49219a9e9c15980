"""A teacher's changes to an issued assignment. Each is recorded with who, when and why."""

import math
from collections.abc import Iterable, Mapping
from datetime import datetime, timedelta
from typing import Any

from django.db import models, transaction
from django.utils.translation import gettext as _

from problems.models import Assignment, Change, Group, IssuedProblem, Teacher, Work
from problems.teaching.issuing import issue
from problems.teaching.printing import order_papers
from problems.teaching.refusal import RefusedError
from problems.teaching.results import Outcome
from problems.teaching.standing import exam_ends

MOST_EXTRA_MINUTES = 30_000


def update(row: models.Model, values: Mapping[str, Any]) -> dict[str, list[Any]]:
    """Saves the values that differ, and returns each with what it replaced, fit for a Change."""
    changed = {name: [getattr(row, name), value] for name, value in values.items() if getattr(row, name) != value}
    for name in changed:
        setattr(row, name, values[name])
    row.save(update_fields=list(changed))
    return {name: [v.isoformat() if isinstance(v, datetime) else v for v in pair] for name, pair in changed.items()}


@transaction.atomic
def change_settings(
    assignment: Assignment, values: Mapping[str, Any], *, add: Iterable[Group], by: Teacher, reason: str, now: datetime
) -> list[str]:
    assignment = Assignment.objects.select_for_update().get(pk=assignment.pk)
    if changed := update(assignment, values):
        assignment.changes.create(what=Change.What.SETTINGS, values=changed, by=by, at=now, reason=reason)
        assignment.works.update(collected=False)  # a longer time limit reopens an exam
        order_papers(assignment.works.all())
    assignment.groups.add(*add)
    return issue(assignment)


@transaction.atomic
def set_released(assignment: Assignment, *, released: bool, by: Teacher, now: datetime) -> None:
    if (assignment.released_at is not None) != released:
        update(assignment, {"released_at": now if released else None})
        assignment.changes.create(what=Change.What.RELEASE if released else Change.What.WITHDRAWAL, by=by, at=now)


@transaction.atomic
def extend(work: Work, values: Mapping[str, Any], *, by: Teacher, reason: str, now: datetime) -> None:
    """Sets any of extended_to, extra_attempts and extra_minutes."""
    work = Work.objects.select_for_update().get(pk=work.pk)
    if changed := update(work, values):
        update(work, {"collected": False})
        work.changes.create(
            assignment=work.assignment, what=Change.What.EXTENSION, values=changed, by=by, at=now, reason=reason
        )


@transaction.atomic
def give_time(work: Work, *, minutes: int, by: Teacher, now: datetime) -> None:
    """More minutes of an exam. If the time is already up, they count from now."""
    work = Work.objects.select_for_update().get(pk=work.pk)
    end = exam_ends(work)
    passed = math.ceil((now - end) / timedelta(minutes=1)) if end and now > end else 0
    extra = work.extra_minutes + passed + minutes
    if extra > MOST_EXTRA_MINUTES:
        raise RefusedError(_("This exam ended too long ago to be reopened. Issue a new one."))
    extend(work, {"extra_minutes": extra}, by=by, reason="", now=now)


@transaction.atomic
def mark_by_hand(problem: IssuedProblem, *, score: float | None, by: Teacher, comment: str, now: datetime) -> None:
    """The mark stands over every attempt and every regrade, until a score of None takes it back."""
    values = {f"{problem.task.number}:score": [Outcome(problem).score, score]}
    problem.marks.create(score=score, by=by, at=now, reason=comment)
    work = problem.work
    work.changes.create(
        assignment=work.assignment, what=Change.What.OVERRIDE, values=values, by=by, at=now, reason=comment
    )
