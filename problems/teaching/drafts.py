"""Drafts: saved field by field, so that an old one never overwrites a newer one or a submission."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime

from django.db import transaction
from django.utils.translation import gettext as _

from problems.models import Draft, IssuedProblem, Work
from problems.teaching.refusal import RefusedError
from problems.teaching.standing import standing


@dataclass(frozen=True)
class Writer:
    """A page that saves: the revision it last saw, its own name, and the count of its saves."""

    seen: int
    tab: str = ""
    sequence: int = 0

    def may_replace(self, revision: int, tab: str, sequence: int) -> bool:
        return self.sequence >= sequence if tab and tab == self.tab else revision <= self.seen


def lock_open_problem(problem: IssuedProblem, *, now: datetime) -> None:
    """Makes writers to this student's work take turns, and refuses if it is no longer open. Needs a transaction."""
    works = Work.objects.select_for_update(of=["self"]).select_related("assignment")
    try:
        problem.work = works.get(pk=problem.work_id, problems=problem.pk, problems__replaced=False)
    except Work.DoesNotExist:
        raise RefusedError(_("Your teacher has replaced this problem with another.")) from None
    if not standing(problem.work, now=now).may_submit:
        raise RefusedError(_("This work is closed, and no more answers are accepted."))
    if problem.work.collected:  # this came in time, and lost the race for the lock to the exam's clock
        Work.objects.filter(pk=problem.work_id).update(collected=False)


@transaction.atomic
def save_draft(
    problem: IssuedProblem, changes: Mapping[str, str], *, writer: Writer, language: str, now: datetime
) -> tuple[Draft, list[str]]:
    """Returns the draft, and the fields that were not taken because something newer is in them."""
    lock_open_problem(problem, now=now)
    draft = draft_of(problem)
    stale = [name for name in changes if name in draft.writers and not writer.may_replace(*draft.writers[name])]
    if fresh := {name: text for name, text in changes.items() if name not in stale}:
        write(draft, fresh, writer=writer, language=language, now=now)
    return draft, [name for name in stale if changes[name] != draft.answers[name]]


def draft_of(problem: IssuedProblem) -> Draft:
    """Read afresh; an empty one if there is none."""
    try:
        return Draft.objects.get(problem_id=problem.pk)
    except Draft.DoesNotExist:
        return Draft(problem_id=problem.pk)


def write(draft: Draft, answers: Mapping[str, str], *, writer: Writer, language: str, now: datetime) -> None:
    draft.revision += 1
    draft.answers |= answers
    draft.writers |= {name: [draft.revision, writer.tab, writer.sequence] for name in answers}
    draft.language, draft.saved_at = language, now
    draft.save()
