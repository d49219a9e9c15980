"""Answers that arrive when their problem is no longer open. They are kept, and wait for the teacher."""

from collections.abc import Mapping
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet

from problems.models import Attempt, IssuedProblem, LateAnswer, Work
from problems.teaching.work import drafts
from problems.teaching.work.clock import settle
from problems.teaching.work.seen_keys import could_read_key

ONE_SENDING = timedelta(minutes=2)  # what arrives within this of a late sheet is part of it
MOST = 20  # late sheets for one problem; anything further is written over the last


def keep_late(
    problem: IssuedProblem, changes: Mapping[str, str], *, writer: drafts.Writer, language: str, now: datetime
) -> bool:
    """Whether the problem now has late answers that wait for the teacher."""
    settle(Work.objects.filter(pk=problem.work_id), now=now)
    with transaction.atomic():
        drafts.lock_problem(problem)
        draft, kept = drafts.draft_of(problem), list(problem.late_answers.all())
        last = kept[-1] if kept and not (draft.saved_at and draft.saved_at > kept[-1].arrived_at) else None
        known = last.answers if last else draft.answers
        answers = known | drafts.newer_than(draft, changes, writer)
        if problem.has_opened(now) and drafts.filled(answers) not in ({}, drafts.filled(known)):
            after_key = could_read_key(problem)
            goes_on = last and (now - last.arrived_at <= ONE_SENDING or len(kept) >= MOST)
            if not (last and goes_on and not last.decided and last.after_key == after_key):
                last = LateAnswer(problem=problem, arrived_at=now, after_key=after_key)
            last.answers, last.language = answers, language
            if len(kept) >= MOST:
                last.arrived_at = now
            last.save()
        return last is not None and not last.decided


def waiting(works: QuerySet[Work]) -> QuerySet[LateAnswer]:
    """Returns the late answers that the teacher has not decided on, and that no later attempt has overtaken."""
    later = Attempt.objects.filter(problem=OuterRef("problem"), submitted_at__gte=OuterRef("arrived_at"))
    return LateAnswer.objects.filter(~Exists(later), problem__work__in=works, decided=False)
