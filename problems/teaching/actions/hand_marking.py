"""What a teacher enters for one problem: a mark of their own, or a solution written on paper."""

from collections.abc import Mapping

from django.utils.translation import gettext as _

from problems.models import Attempt, Change, IssuedProblem, Mark
from problems.teaching.gate.action import Action, Actor
from problems.teaching.gate.gate import gate
from problems.teaching.gate.positions import Effect
from problems.teaching.refusal import RefusedError
from problems.teaching.results import Outcome
from problems.teaching.work.marking import Marker, record
from problems.teaching.work.submitting import check_readable, form_token


def mark_by_hand(problem: IssuedProblem, *, score: float | None, by: Actor) -> Action:
    """The mark stands over every attempt and every regrade, until a score of None takes it back.

    The teacher's reason is their comment for the student.
    """
    with gate(by, work=problem.work, promising=Effect.MARKS) as action:
        problem = _current(problem)
        outcome = Outcome(problem)
        in_force = (outcome.by_hand.score, outcome.by_hand.reason) if outcome.by_hand else (None, by.reason)
        if in_force != (score, by.reason):
            values = {f"{problem.task.number}:score": [outcome.score, score]}
            _added(action, problem.marks.create(score=score, by=by.teacher, at=action.now, reason=by.reason))
            action.record(Change.What.OVERRIDE, values, work=problem.work)
    return action


def record_paper(problem: IssuedProblem, answers: Mapping[str, str], *, form: str, language: str, by: Actor) -> Action:
    """A handwritten solution that the teacher typed in. It is never late, and uses none of the student's attempts."""
    marker = Marker()
    check_readable(marker.marks(problem, answers, language))
    with gate(by, work=problem.work, promising=Effect.RAISES | Effect.GRADES, marker=marker) as action:
        token, source = form_token(form, answers), Attempt.Source.PAPER
        paper = Attempt(token=token, answers=answers, language=language, source=source, submitted_at=action.now)
        enter(action, _current(problem), paper, Change.What.PAPER)
    return action


def enter(action: Action, problem: IssuedProblem, attempt: Attempt, what: Change.What) -> None:
    """Stores an attempt on the teacher's word. Entering it twice adds nothing, unless it was undone in between."""
    marks = action.marker.marks(problem, attempt.answers, attempt.language)
    if not (same := problem.attempts.filter(token=attempt.token).first()):
        mark = record(problem, attempt, marks, after=problem.attempts.count(), now=action.now)
    elif not same.marks.filter(undone=False).exists():
        mark = same.marks.create(problem=problem, at=action.now, **Mark.columns(marks))
    else:
        return
    _added(action, mark)
    action.record(what, {f"{problem.task.number}:sheet": [None, marks.score]}, work=problem.work)
    outcome = Outcome(problem)
    if outcome.by_hand or not outcome.counted or outcome.counted.mark != mark or outcome.score != marks.score:
        warning = _("%(name)s: this is stored, but another attempt or a mark by hand counts instead.")
        action.warnings.append(warning % {"name": problem.work.student})


def _current(problem: IssuedProblem) -> IssuedProblem:
    try:
        return IssuedProblem.objects.get(pk=problem.pk, replaced=False)
    except IssuedProblem.DoesNotExist:
        raise RefusedError(_("This problem has already been re-issued.")) from None


def _added(action: Action, mark: Mark) -> None:
    problem = mark.problem
    if problem.opened_at is None:  # it was worked on paper
        action.update(problem, {"opened_at": action.now})
    action.added(mark, undone_by="undone")
    if not problem.work.collected:  # a draft that gives way to this mark at the close counts again without it
        action.added(problem.work, undone_by="collected", value=False)
