"""Who could read which key, and who could still be marked on a problem whose key they know."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import datetime

from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet

from problems.models import IssuedProblem, SeenKey, Student, TicketProblem, Work
from problems.teaching.loading import with_problems
from problems.teaching.locks import take_global_lock
from problems.teaching.results import results
from problems.teaching.standing import Standing, next_opening, standing


def note_shown_keys(works: QuerySet[Work], *, now: datetime) -> None:
    """No page shows a key until this has stored that its student can read it."""
    released = works.filter(assignment__released_at__isnull=False, key_shown=False)
    if _readable(released, now):
        with transaction.atomic():
            take_global_lock()
            shown = _readable(released, now)
            note_seen((work.student_id, p.digest) for work in shown for p in work.all_problems if not p.replaced)
            Work.objects.filter(pk__in=[work.pk for work in shown]).update(key_shown=True)


def note_seen(keys: Iterable[tuple[int, str]]) -> None:
    """Each is a student's id with a problem's digest."""
    rows = (SeenKey(student_id=student, digest=digest) for student, digest in keys)
    SeenKey.objects.bulk_create(rows, ignore_conflicts=True)


def adopt_digests(renamed: Mapping[str, str]) -> None:
    """Gives the present digest to whatever is stored under a former one, so that all of them match again."""
    for model in (IssuedProblem, TicketProblem):
        for former in set(model.objects.filter(digest__in=renamed).values_list("digest", flat=True)):
            model.objects.filter(digest=former).update(digest=renamed[former])
    seen = SeenKey.objects.filter(digest__in=renamed).values_list("student_id", "digest")
    note_seen((student, renamed[former]) for student, former in seen)


def could_read_key(problem: IssuedProblem) -> bool:
    return SeenKey.objects.filter(student=problem.work.student_id, digest=problem.digest).exists()


@dataclass(frozen=True)
class Exposure:
    """A problem that its student can still be marked on, though they could read its key, or will be able to."""

    problem: IssuedProblem
    seen: bool  # False: the same problem is theirs in an earlier assignment, whose key is yet to come out

    @property
    def student(self) -> Student:
        return self.problem.work.student


def exposures(which: Q, *, now: datetime) -> list[Exposure]:
    """Returns those whose key is known, among the issued problems that `which` selects."""
    student, digest = OuterRef("work__student"), OuterRef("digest")
    same_givens = IssuedProblem.objects.filter(
        work__student=student, digest=digest, replaced=False, work__taken_back=""
    )
    candidates = IssuedProblem.objects.filter(which, replaced=False, work__key_shown=False).annotate(
        seen=Exists(SeenKey.objects.filter(student=student, digest=digest)),
        repeated=Exists(same_givens.filter(pk__lt=OuterRef("pk")).exclude(work=OuterRef("work"))),
    )
    known = dict(candidates.filter(Q(seen=True) | Q(repeated=True)).values_list("pk", "seen"))
    holders = results(Work.objects.filter(pk__in=IssuedProblem.objects.filter(pk__in=known).values("work")))
    return [
        Exposure(outcome.problem, known[outcome.problem.pk])
        for result in holders
        for outcome in result.outcomes
        if outcome.problem.pk in known and outcome.attempts_left and next_opening(result.work, now=now)
    ]


def own_standing(work: Work, *, now: datetime) -> Standing:
    """Returns a work's standing as its student is shown it.

    A key waits while it would solve another work of theirs, unless the teacher chose.
    """
    allowed = standing(work, now=now)
    if allowed.sees_key:
        digests = work.problems.filter(replaced=False).values("digest")
        elsewhere = Q(work__student=work.student_id, digest__in=digests, key_allowed=False)
        if not work.key_shown or exposures(elsewhere, now=now):
            return replace(allowed, sees_key=False)
    return allowed


def _readable(works: QuerySet[Work], now: datetime) -> list[Work]:
    loaded = with_problems(works.filter(student__archived=False, taken_back=""))
    return [work for work in loaded if standing(work, now=now).sees_key]
