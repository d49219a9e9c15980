"""A teacher's accepting of answers that were never submitted in time, or setting them aside."""

from collections.abc import Sequence
from datetime import datetime

from django.utils.translation import gettext as _

from problems.models import Assignment, Attempt, Change, IssuedProblem, LateAnswer
from problems.teaching.actions.hand_marking import enter
from problems.teaching.gate.action import Action, Actor
from problems.teaching.gate.gate import gate
from problems.teaching.gate.positions import Effect
from problems.teaching.refusal import RefusedError
from problems.teaching.work import drafts
from problems.teaching.work.marking import Marker
from problems.teaching.work.submitting import form_token

_ACCEPTING = Effect.RAISES | Effect.GRADES


def accept(assignment: Assignment, sheets: Sequence[LateAnswer], *, by: Actor) -> Action:
    """Each becomes an attempt that is on time and uses none of the student's own."""
    marker = Marker()
    for sheet in sheets:
        marker.marks(sheet.problem, sheet.answers, sheet.language)
    with gate(by, assignment=assignment, promising=_ACCEPTING, marker=marker) as action:
        for sheet in sheets:
            stored = LateAnswer.objects.get(pk=sheet.pk)
            if (stored.answers, stored.after_key) != (sheet.answers, sheet.after_key):
                raise RefusedError(_("The answers have changed since this page was opened. Look at them again."))
            action.update(stored, {"decided": True})
            _enter(action, stored.problem, stored.answers, stored.language, at=stored.arrived_at)
    return action


def set_aside(sheets: Sequence[LateAnswer]) -> None:
    """They stay on the student's page, where they can still be accepted."""
    LateAnswer.objects.filter(pk__in=[sheet.pk for sheet in sheets]).update(decided=True)


def accept_draft(problem: IssuedProblem, *, revision: int, by: Actor) -> Action:
    """Accepts a draft that was saved in time and never submitted."""
    with gate(by, work=problem.work, promising=_ACCEPTING) as action:
        draft = drafts.draft_of(problem)
        if draft.revision != revision or draft.saved_at is None:
            raise RefusedError(_("The answers have changed since this page was opened. Look at them again."))
        _enter(action, IssuedProblem.objects.get(pk=problem.pk), draft.answers, draft.language, at=draft.saved_at)
    return action


def _enter(action: Action, problem: IssuedProblem, answers: dict[str, str], language: str, *, at: datetime) -> None:
    token, source = form_token(at.isoformat(), answers), Attempt.Source.ACCEPTED
    attempt = Attempt(token=token, answers=answers, language=language, source=source, submitted_at=at)
    enter(action, problem, attempt, Change.What.ACCEPTANCE)
