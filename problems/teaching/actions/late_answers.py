"""Answers that arrive when their problem is no longer open: kept, and counted if the teacher accepts them."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext as _

from problems.models import Assignment, Attempt, Change, IssuedProblem, LateAnswer, Work
from problems.teaching.actions.hand_marking import enter
from problems.teaching.gate.action import Action, Actor
from problems.teaching.gate.gate import gate
from problems.teaching.gate.positions import Effect
from problems.teaching.refusal import RefusedError
from problems.teaching.work import drafts
from problems.teaching.work.clock import settle
from problems.teaching.work.marking import Marker
from problems.teaching.work.seen_keys import could_read_key
from problems.teaching.work.submitting import form_token

ONE_SENDING = timedelta(minutes=2)  # what arrives within this of a late sheet is part of it
MOST = 20  # late sheets for one problem; anything further is written over the last
_ACCEPTING = Effect.RAISES | Effect.GRADES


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
    """Those that the teacher has not decided on, and that no later attempt has overtaken."""
    later = Attempt.objects.filter(problem=OuterRef("problem"), submitted_at__gte=OuterRef("arrived_at"))
    return LateAnswer.objects.filter(~Exists(later), problem__work__in=works, decided=False)


def accept(assignment: Assignment, sheets: Sequence[LateAnswer], *, by: Actor) -> Action:
    """Each becomes an attempt that is on time and uses none of the student's own."""
    marker = Marker()
    for sheet in sheets:
        marker.marks(sheet.problem, sheet.answers, sheet.language)
    with gate(by, assignment=assignment, promising=_ACCEPTING, marker=marker) as action:
        for sheet in sheets:
            stored = LateAnswer.objects.get(pk=sheet.pk)
            if (stored.answers, stored.after_key) != (sheet.answers, sheet.after_key):
                raise RefusedError(_("More has arrived since this page was opened. Look at it again."))
            action.update(stored, {"decided": True})
            _enter(action, stored.problem, stored.answers, stored.language, at=stored.arrived_at)
    return action


def set_aside(sheets: Sequence[LateAnswer]) -> None:
    """They stay on the student's page, where they can still be accepted."""
    LateAnswer.objects.filter(pk__in=[sheet.pk for sheet in sheets]).update(decided=True)


def accept_draft(problem: IssuedProblem, *, revision: int, by: Actor) -> Action:
    """One that was saved in time and never submitted."""
    with gate(by, work=problem.work, promising=_ACCEPTING) as action:
        draft = drafts.draft_of(problem)
        if draft.revision != revision or draft.saved_at is None:
            raise RefusedError(_("More has arrived since this page was opened. Look at it again."))
        _enter(action, IssuedProblem.objects.get(pk=problem.pk), draft.answers, draft.language, at=draft.saved_at)
    return action


def _enter(action: Action, problem: IssuedProblem, answers: dict[str, str], language: str, *, at: datetime) -> None:
    token, source = form_token(at.isoformat(), answers), Attempt.Source.ACCEPTED
    attempt = Attempt(token=token, answers=answers, language=language, source=source, submitted_at=at)
    enter(action, problem, attempt, Change.What.ACCEPTANCE)
