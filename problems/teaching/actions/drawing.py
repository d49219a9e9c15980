"""At an exam on paper: noting who drew which ticket, and their marks."""

from collections.abc import Mapping

from django.utils.translation import gettext as _

from problems.models import Assignment, Change, IssuedProblem, TicketProblem, Work
from problems.teaching.actions.extensions import begin_sitting
from problems.teaching.actions.grading import type_mark
from problems.teaching.gate.action import Action, Actor
from problems.teaching.gate.dealing import replace_problem
from problems.teaching.gate.gate import gate
from problems.teaching.gate.positions import Effect
from problems.teaching.refusal import RefusedError


def note_exam(
    assignment: Assignment, *, drawn: Mapping[Work, int | None], marks: Mapping[Work, str], by: Actor
) -> Action:
    """A ticket that was noted wrongly is replaced. Noting it again brings back what was recorded for it."""
    promising = Effect.OPENS | Effect.RAISES | Effect.GRADES | Effect.UNCOUNTS
    if marks:
        promising |= Effect.MARKS
    with gate(by, assignment=assignment, promising=promising) as action:
        for work, number in drawn.items():
            if number and _is_retake(Work.objects.get(pk=work.pk), marks.get(work, "")):
                begin_sitting(action, work, opens=action.now, until=action.now)
            _draw(action, Work.objects.get(pk=work.pk), number)
        for work, typed in marks.items():
            type_mark(action, Work.objects.get(pk=work.pk), typed)
        for number in sorted(filter(None, set(drawn.values()))):
            if len(holders := assignment.works.all().in_force().filter(drawn=number)) > 1:
                names = ", ".join(work.student.name for work in holders.of(by.teacher))
                warning = _("Ticket %(number)s has been drawn more than once: %(names)s.")
                action.warnings.append(warning % {"number": number, "names": names})
    return action


def _is_retake(work: Work, typed: str) -> bool:
    """A new ticket is a retake, and no correction, if it comes with a further result such as “2/4”."""
    return work.drawn is not None and len(typed.split()) > max(1, len(work.typed_mark.split()))


def _draw(action: Action, work: Work, number: int | None) -> None:
    if number == work.drawn:
        return
    held = {problem.task_id: problem for problem in work.problems.filter(replaced=False)}
    changed = action.update(work, {"drawn": number})
    if number is None:
        for problem in held.values():
            _put_back(action, problem)
    else:
        if not (ticket := work.assignment.tickets.filter(number=number).first()):
            raise RefusedError(_("There is no ticket %(number)s.") % {"number": number})
        for printed in ticket.problems.all():
            _give(action, work, printed, held.get(printed.task_id))
        if work.attendance == Work.Attendance.ABSENT:
            changed |= action.update(work, {"attendance": ""})
    action.record(Change.What.DRAW, changed, work=work)


def _put_back(action: Action, problem: IssuedProblem) -> None:
    """At a retake the student keeps the problem that carries their first result, until they draw another."""
    if problem.follows is None:
        action.update(problem, {"replaced": True})


def _give(action: Action, work: Work, printed: TicketProblem, held: IssuedProblem | None) -> None:
    if not printed.solved.fields(printed.task.topics):
        raise RefusedError(_("None of the chosen steps can be asked in variant %(code)s.") % {"code": printed.variant})
    same = {"work": work, "task": printed.task, "digest": printed.digest, "follows": held and held.follows}
    problem = IssuedProblem.objects.filter(**same, sitting=None).last() or IssuedProblem(
        **same, variant=printed.variant, frozen=printed.frozen, signature=printed.signature
    )
    if problem != held:
        replace_problem(action, held, problem)
    if not problem.has_opened(action.now):  # they have it in their hands, whatever the times say
        action.update(problem, {"opened_at": action.now})
