"""Marking every attempt again under changed rules: first as a preview, then for good."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from problems.models import Assignment, Change, Mark, Student, Task, Teacher
from problems.teaching.adjusting import update
from problems.teaching.refusal import RefusedError
from problems.teaching.results import results
from problems.teaching.submitting import marks_for
from problems.variants.frozen import thaw

Settings = Mapping[Task, Mapping[str, Any]]  # for each task, its new weight, tolerance, credit and topics


@dataclass(frozen=True)
class Move:
    student: Student
    before: float | None
    after: float | None


@contextmanager
def _watching(assignment: Assignment) -> Iterator[list[Move]]:
    """The list is filled on leaving."""
    list(assignment.works.select_for_update())
    moves: list[Move] = []
    before = {result.work: result.score for result in results(assignment.works.all())}
    yield moves
    after = (Move(r.work.student, before[r.work], r.score) for r in results(assignment.works.all()) if r.work in before)
    moves += (move for move in after if abs((move.after or 0) - (move.before or 0)) > 1e-9)


@transaction.atomic
def preview(assignment: Assignment, settings: Settings, *, by: Teacher, now: datetime) -> list[Move]:
    """The regrade itself, rolled back, so that the preview cannot differ from it."""
    moves = regrade(assignment, settings, by=by, reason="", now=now)
    transaction.set_rollback(True)
    return moves


@transaction.atomic
def preview_rules(assignment: Assignment, values: Mapping[str, Any]) -> list[Move]:
    """Whose score would move with the due time, the late credit or the attempt that counts."""
    with _watching(assignment) as moves:
        update(Assignment.objects.get(pk=assignment.pk), values)
    transaction.set_rollback(True)
    return moves


@transaction.atomic
def regrade(assignment: Assignment, settings: Settings, *, by: Teacher, reason: str, now: datetime) -> list[Move]:
    with _watching(assignment) as moves:
        _mark_again(assignment, settings, by=by, reason=reason, now=now)
    return moves


def _mark_again(assignment: Assignment, settings: Settings, *, by: Teacher, reason: str, now: datetime) -> None:
    """Adds a mark only where it differs from the one in force, so doing it twice changes nothing."""
    changed = {
        f"{task.number}:{name}": pair
        for task, values in settings.items()
        for name, pair in update(Task.objects.get(pk=task.pk), values).items()
    }
    new = []
    for outcome in (outcome for result in results(assignment.works.all()) for outcome in result.outcomes):
        problem = outcome.problem
        if not thaw(problem.frozen).fields(problem.task.topics):
            raise RefusedError(
                _("None of the chosen steps can be asked in variant %(code)s.") % {"code": problem.variant}
            )
        for tried in outcome.tried:
            marks = marks_for(problem, tried.attempt.answers, tried.attempt.language)
            if marks != tried.mark.marks:
                new.append(
                    Mark(problem=problem, attempt=tried.attempt, by=by, at=now, reason=reason, **Mark.columns(marks))
                )
    Mark.objects.bulk_create(new)
    if changed or new:
        assignment.changes.create(what=Change.What.REGRADE, values=changed, by=by, at=now, reason=reason)
