"""Drafts: saved field by field, so that an old one never overwrites a newer one or a submission."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime

from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from problems.models import Draft, IssuedProblem, Work
from problems.teaching.loading import BULKY, the_row
from problems.teaching.locks import lock_works
from problems.teaching.refusal import RefusedError
from problems.teaching.standing import phase


@dataclass(frozen=True)
class Writer:
    """A page that saves: the revision it last saw, its own name, and the count of its saves."""

    seen: int
    tab: str = ""
    sequence: int = 0

    def may_replace(self, revision: int, tab: str, sequence: int) -> bool:
        return self.sequence >= sequence if tab and tab == self.tab else revision <= self.seen


class ClosedError(RefusedError):
    """The problem takes no answers now."""


def lock_problem(problem: IssuedProblem) -> None:
    """Makes writers to this student's work take turns, and reads its work and its task afresh. Needs a transaction."""
    lock_works(Q(pk=problem.work_id))
    stored = IssuedProblem.objects.select_related("work__assignment", "task").defer(*BULKY)
    current = the_row(stored.filter(pk=problem.pk, digest=problem.digest))
    if current is None:  # deleted, or a backup was restored, while this request waited
        raise RefusedError(_("Your teacher has replaced this problem with another."))
    problem.work, problem.task = current.work, current.task
    problem.replaced, problem.opened_at = current.replaced, current.opened_at


def lock_open_problem(problem: IssuedProblem, *, now: datetime) -> None:
    lock_problem(problem)
    work = problem.work
    if problem.replaced:
        raise ClosedError(_("Your teacher has replaced this problem with another."))
    if work.assignment.released_at and work.assignment.released_at > now:
        work.assignment.released_at = None  # this came in time, and lost the race for the lock to the keys
    if not phase(work, now=now).takes_answers:
        raise ClosedError(_("This work is closed, and no more answers are accepted."))
    if work.collected:  # this came in time, and lost the race for the lock to the clock
        Work.objects.filter(pk=work.pk).update(collected=False)


@transaction.atomic
def save_draft(
    problem: IssuedProblem, changes: Mapping[str, str], *, writer: Writer, language: str, now: datetime
) -> tuple[Draft, list[str]]:
    """Returns the draft, and the fields that were not taken because something newer is in them."""
    lock_open_problem(problem, now=now)
    draft = draft_of(problem)
    if fresh := newer_than(draft, changes, writer):
        write(draft, fresh, writer=writer, language=language, now=now)
    return draft, [name for name in changes if changes[name] != draft.answers[name]]


def newer_than(draft: Draft, changes: Mapping[str, str], writer: Writer) -> dict[str, str]:
    stale = {name for name, last_write in draft.writers.items() if not writer.may_replace(*last_write)}
    return {name: text for name, text in changes.items() if name not in stale}


def filled(answers: Mapping[str, str]) -> dict[str, str]:
    return {name: text for name, text in answers.items() if text.strip()}


def draft_of(problem: IssuedProblem) -> Draft:
    """Read afresh; an empty one if there is none."""
    return the_row(Draft.objects.filter(problem=problem.pk)) or Draft(problem_id=problem.pk)


def write(draft: Draft, answers: Mapping[str, str], *, writer: Writer, language: str, now: datetime) -> None:
    if filled({**draft.answers, **answers}) != filled(draft.answers):  # the same text sent again is no newer
        draft.language, draft.saved_at = language, now
    draft.revision += 1
    draft.answers |= answers
    draft.writers |= {name: [draft.revision, writer.tab, writer.sequence] for name in answers}
    draft.save()
