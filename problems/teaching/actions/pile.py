"""Making a pile of tickets: unlike problems for each, and theory questions dealt evenly."""

import random
from collections import Counter
from collections.abc import Sequence
from itertools import combinations

from django.utils.translation import gettext as _

from problems.models import Assignment, Change, Student, Ticket, TicketProblem
from problems.teaching.gate.action import Action, Actor
from problems.teaching.gate.dealing import dealer_of
from problems.teaching.gate.gate import gate
from problems.teaching.gate.positions import Effect
from problems.teaching.refusal import RefusedError
from problems.teaching.reports.papers import order_tickets

MOST_TICKETS = 500
SPARES = 5

Theory = Sequence[tuple[int, Sequence[str]]]  # lists of questions, each with how many of it go into a ticket
Picks = list[list[int]]


def add_tickets(action: Action, assignment: Assignment, count: int) -> None:
    """The tickets that there are stay as they were printed."""
    old = list(assignment.tickets.all())
    if len(old) + count > MOST_TICKETS:
        raise RefusedError(_("A pile has at most %(count)s tickets.") % {"count": MOST_TICKETS})
    picks = deal_questions(assignment.theory, count, dealt=[ticket.picks for ticket in old])
    tickets = Ticket.objects.bulk_create(
        Ticket(assignment=assignment, number=number, picks=its) for number, its in enumerate(picks, len(old) + 1)
    )
    students = list(Student.objects.filter(group__assignments=assignment).values_list("pk", flat=True))
    for task in assignment.tasks.select_related("table"):
        TicketProblem.objects.bulk_create(dealer_of(action, task).for_tickets(tickets, students))
    problems = TicketProblem.objects.filter(ticket__assignment=assignment).values_list("task", "digest")
    if len(set(problems)) < len(problems):
        action.warnings.append(_("There are more tickets than variants, so some tickets have the same problem."))


def enlarge_pile(assignment: Assignment, *, to: int, by: Actor) -> Action:
    with gate(by, promising=Effect.NOTHING) as action:
        if (had := assignment.tickets.count()) < to:
            add_tickets(action, Assignment.objects.get(pk=assignment.pk), to - had)
            action.record(Change.What.PILE, {"tickets": [had, to]}, assignment=assignment, final=True)
    order_tickets(assignment)
    return action


def change_theory(assignment: Assignment, theory: Theory, *, by: Actor) -> Action:
    """Reworded questions stay in their tickets. Otherwise all are dealt anew, unless a ticket has been drawn."""
    with gate(by, promising=Effect.NOTHING) as action:
        assignment = Assignment.objects.get(pk=assignment.pk)
        sizes = [sum(len(texts) for _each, texts in lists) for lists in (assignment.theory, theory)]
        if _shape(theory) != _shape(assignment.theory):
            if assignment.works.exclude(drawn=None).exists():
                raise RefusedError(
                    _("Tickets have been drawn, so questions can be reworded, but not added or removed.")
                )
            tickets = list(assignment.tickets.all())
            for ticket, picks in zip(tickets, deal_questions(theory, len(tickets)), strict=True):
                ticket.picks = picks
            Ticket.objects.bulk_update(tickets, ["picks"])
            action.warnings.append(_("The questions have been dealt anew. Print the tickets again."))
        if action.update(assignment, {"theory": [[each, list(texts)] for each, texts in theory]}):
            action.record(Change.What.PILE, {"questions": sizes}, assignment=assignment, final=True)
    order_tickets(assignment)
    return action


def deal_questions(theory: Theory, count: int, *, dealt: Sequence[Picks] = ()) -> list[Picks]:
    """Two questions of a list are never more than one use apart.

    Within that, a ticket avoids questions that have met before, and neighbours in a list, which are on one subject.
    """
    uses: Counter[tuple[int, int]] = Counter()
    met: Counter[frozenset[tuple[int, int]]] = Counter()

    def note(ticket: Sequence[tuple[int, int]]) -> None:
        uses.update(ticket)
        met.update(map(frozenset, combinations(ticket, 2)))

    def cost(question: tuple[int, int], ticket: Sequence[tuple[int, int]]) -> tuple[float, ...]:
        size = len(theory[question[0]][1])
        near = sum(abs(place - question[1]) < size / 4 for of_list, place in ticket if of_list == question[0])
        return uses[question], sum(met[frozenset((question, other))] for other in ticket), near, random.random()

    for picks in dealt:
        note([(of_list, place) for of_list, places in enumerate(picks) for place in places])
    made = []
    for _number in range(count):
        ticket: list[tuple[int, int]] = []
        for of_list, (each, texts) in enumerate(theory):
            for _one in range(each):
                free = ((of_list, place) for place in range(len(texts)) if (of_list, place) not in ticket)
                ticket.append(min(free, key=lambda question: cost(question, ticket)))
        note(ticket)
        made.append([sorted(place for of, place in ticket if of == of_list) for of_list in range(len(theory))])
    return made


def _shape(theory: Theory) -> list[tuple[int, int]]:
    return [(each, len(texts)) for each, texts in theory]
