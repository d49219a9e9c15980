"""What the passing of time does: drafts are submitted, keys come out, and who can read them is noted."""

from datetime import datetime
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import Q, QuerySet

from problems.models import Assignment, Change, Mark, Student, Work
from problems.teaching.locks import take_global_lock
from problems.teaching.results import Result, results
from problems.teaching.standing import Phase, keys_due, standing
from problems.teaching.work.collecting import collect_closed
from problems.teaching.work.marking import Marker
from problems.teaching.work.outages import notice_outage
from problems.teaching.work.seen_keys import note_shown_keys


class Settled(NamedTuple):
    marks: list[Mark]  # of the drafts that were submitted
    released: list[Assignment]


def settle(works: QuerySet[Work], *, now: datetime, marker: Marker | None = None) -> Settled:
    """Brings these works up to `now`. The server calls it every few seconds, and so does every page of results."""
    notice_outage(now=now)
    marks = collect_closed(works, marker=marker or Marker(), now=now)
    pending = Assignment.objects.filter(keys_pending(now), pk__in=works.values("assignment"))
    released = [found for one in pending if _keys_are_due(one, now) and (found := _release(one.pk, now))]
    note_shown_keys(works, now=now)
    return Settled(marks, released)


def settled_results(student: Student, *, now: datetime, **which: Any) -> list[Result]:
    """A student's own, as they are now. The site's clock has nearly always been there first."""
    works = Work.objects.filter(student=student, **which)
    found = results(works)
    if all(_is_settled(result, now) for result in found):
        return found
    settle(works, now=now)
    return results(works)


def _is_settled(result: Result, now: datetime) -> bool:
    work, assignment, allowed = result.work, result.work.assignment, standing(result.work, now=now)
    has_draft = any(hasattr(problem, "draft") for problem in work.all_problems)
    by_the_clock = assignment.release == Assignment.Release.AT_CLOSE and not assignment.released_at
    return not (
        (allowed.phase is Phase.CLOSED and has_draft and not (work.collected or work.taken_back))
        or (by_the_clock and assignment.due_at and assignment.due_at < now)
        or (allowed.sees_key and not work.key_shown)
    )


def keys_pending(now: datetime) -> Q:
    """The assignments whose keys wait only for some student's extension, or for the teacher after an outage."""
    return Q(release=Assignment.Release.AT_CLOSE, released_at=None, due_at__lt=now)


def _keys_are_due(assignment: Assignment, now: datetime) -> bool:
    moment = keys_due(assignment)
    return moment is not None and now > moment and not assignment.outages.filter(dealt_with=False).exists()


@transaction.atomic
def _release(pk: int, now: datetime) -> Assignment | None:
    """Once out, they stay out: a later extension for one student hides nobody else's key."""
    take_global_lock()
    assignment = Assignment.objects.filter(keys_pending(now), pk=pk).first()
    if not (assignment and _keys_are_due(assignment, now)):
        return None
    assignment.released_at = now
    assignment.save(update_fields=["released_at"])
    assignment.changes.create(what=Change.What.RELEASE, at=now)
    return assignment
