"""Giving students other variants because the teacher says so."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from problems.models import Change, IssuedProblem
from problems.teaching.gate.action import Action, Actor
from problems.teaching.gate.dealing import dealer_of, replace_problem
from problems.teaching.gate.gate import gate
from problems.teaching.gate.positions import Effect
from problems.teaching.refusal import RefusedError
from problems.teaching.results import Outcome
from problems.wording.givens import in_words
from solver import GivenError


def reissue(changes: Sequence[tuple[IssuedProblem, str | None]], *, by: Actor) -> Action:
    """Replaces problems of one assignment with the given codes, or with spare ones.

    The old attempts are kept, and no longer count. A code that the student had before brings that problem back, with
    its attempts and its marks.
    """
    assignment = changes[0][0].work.assignment if changes else None
    with gate(by, assignment=assignment, promising=Effect.OPENS | Effect.RAISES | Effect.GRADES) as action:
        for shown, code in changes:
            old = IssuedProblem.objects.filter(pk=shown.pk, replaced=False).first()
            if old is None:
                raise RefusedError(_("This problem has already been re-issued."))
            _require_own_variant(old)
            try:
                new = _next_problem(action, old, code)
            except GivenError as error:
                raise RefusedError(f"{old.work.student}: {in_words(error)}") from None
            if new.frozen_variant != old.frozen_variant:
                put_in_its_place(action, old, new)
    return action


def bring_back(problem: IssuedProblem, *, by: Actor) -> Action:
    """A replaced problem becomes its student's again, with its attempts and its marks."""
    with gate(by, work=problem.work, promising=Effect.OPENS | Effect.RAISES | Effect.GRADES) as action:
        _require_own_variant(problem)
        if IssuedProblem.objects.get(pk=problem.pk).sitting_id:
            raise RefusedError(_("This problem was set at an earlier sitting. To go back to that, undo the later one."))
        current = IssuedProblem.objects.get(work=problem.work_id, task=problem.task_id, replaced=False)
        if current != problem:
            put_in_its_place(action, current, IssuedProblem.objects.get(pk=problem.pk))
    return action


def _require_own_variant(problem: IssuedProblem) -> None:
    if problem.work.assignment.from_pile:
        raise RefusedError(_("This problem is printed on a ticket. Note another ticket for the student instead."))


def _next_problem(action: Action, old: IssuedProblem, code: str | None) -> IssuedProblem:
    dealer = dealer_of(action, old.task)
    if code is None:
        return dealer.fresh(old.work) or dealer.spare(old.work)
    new = dealer.by_code(old.work, code)
    had_before = old.work.problems.filter(task=old.task_id, variant=new.variant, sitting=None).order_by("-pk")
    return next((problem for problem in had_before if problem.frozen_variant == new.frozen_variant), new)


def put_in_its_place(action: Action, old: IssuedProblem, new: IssuedProblem) -> None:
    if new.pk is None:  # what past sittings earned still stands behind it
        new.follows = next((one.problem for one in Outcome(old).with_earlier if one.problem.sitting_id), None)
    replace_problem(action, old, new)
    action.record(Change.What.REISSUE, {f"{old.task.number}:variant": [old.variant, new.variant]}, work=old.work)
