"""Making a pile of tickets: unlike problems for each, and theory questions dealt evenly."""

import math
import random
import re
from collections import Counter
from collections.abc import Collection, Sequence
from difflib import SequenceMatcher
from itertools import combinations

from django.utils.translation import gettext as _

from problems.models import Assignment, Change, PastSitting, Student, Ticket, TicketProblem
from problems.teaching.gate.action import Action, Actor
from problems.teaching.gate.dealing import dealer_of
from problems.teaching.gate.gate import gate
from problems.teaching.gate.positions import Effect
from problems.teaching.refusal import RefusedError
from problems.teaching.reports.papers import order_tickets
from problems.teaching.stock import stock_up

MOST_TICKETS = 500
SPARES = 5
REWORDED = 0.85  # the least likeness of a question to its new wording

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
    _mind_unused_questions(action, assignment.theory, len(old) + count)


def _mind_unused_questions(action: Action, theory: Theory, tickets: int) -> None:
    """Questions are dealt evenly, so some are left out only if a list is longer than all its places on tickets."""
    if unused := sum(max(0, len(texts) - each * tickets) for each, texts in theory):
        enough = max(math.ceil(len(texts) / each) for each, texts in theory)
        message = _("Questions that are in no ticket: %(unused)s. To use them all, make %(enough)s tickets.")
        action.warnings.append(message % {"unused": unused, "enough": enough})


def enlarge_pile(assignment: Assignment, *, to: int, by: Actor) -> Action:
    for task in assignment.tasks.select_related("table"):
        stock_up(task.table, to - assignment.tickets.count())
    with gate(by, promising=Effect.NOTHING) as action:
        if (had := assignment.tickets.count()) < to:
            add_tickets(action, Assignment.objects.get(pk=assignment.pk), to - had)
            action.record(Change.What.PILE, {"tickets": [had, to]}, assignment=assignment, final=True)
    order_tickets(assignment)
    return action


def change_theory(assignment: Assignment, theory: Theory, *, by: Actor) -> Action:
    """Lists of the same lengths keep their tickets. Otherwise all are dealt anew, unless a ticket has been drawn."""
    with gate(by, promising=Effect.NOTHING) as action:
        assignment = Assignment.objects.get(pk=assignment.pk)
        tickets, drawn = list(assignment.tickets.all()), _drawn(assignment)
        sizes = [sum(len(texts) for _each, texts in lists) for lists in (assignment.theory, theory)]
        if _shape(theory) == _shape(assignment.theory):
            if changed := _keep_questions(tickets, assignment.theory, theory, drawn):
                warning = _("The questions of these tickets have changed, so print them again: %(numbers)s.")
                action.warnings.append(warning % {"numbers": ", ".join(map(str, changed))})
        elif drawn:
            raise RefusedError(_("Tickets have been drawn, so questions can be reworded, but not added or removed."))
        else:
            for ticket, picks in zip(tickets, deal_questions(theory, len(tickets)), strict=True):
                ticket.picks = picks
            action.warnings.append(_("The questions have been dealt anew. Print the tickets again."))
            _mind_unused_questions(action, theory, len(tickets))
        Ticket.objects.bulk_update(tickets, ["picks"])
        if action.update(assignment, {"theory": [[each, list(texts)] for each, texts in theory]}):
            action.record(Change.What.PILE, {"questions": sizes}, assignment=assignment, final=True)
    order_tickets(assignment)
    return action


def _drawn(assignment: Assignment) -> set[int]:
    """The numbers of the tickets, at any sitting."""
    past = PastSitting.objects.filter(work__assignment=assignment, undone=False)
    numbers = [*assignment.works.values_list("drawn", flat=True), *past.values_list("drawn", flat=True)]
    return {number for number in numbers if number}


def _keep_questions(tickets: Sequence[Ticket], old: Theory, new: Theory, drawn: Collection[int]) -> list[int]:
    """Each ticket's questions are followed to their new places. Returns the tickets whose text has changed."""
    changed = set()
    for of_list, ((_each, before), (_same, after)) in enumerate(zip(old, new, strict=True)):
        places = _followed(before, after)
        for ticket in tickets:
            for was, now in ((before[place], after[places[place]]) for place in ticket.picks[of_list]):
                if ticket.number in drawn and _likeness(was, now) < REWORDED:
                    message = _(
                        "Ticket %(number)s has been drawn with the question “%(question)s”. "
                        "That can be reworded, but not replaced with another."
                    )
                    raise RefusedError(message % {"number": ticket.number, "question": was})
                changed |= set() if was == now else {ticket.number}
            ticket.picks[of_list] = [places[place] for place in ticket.picks[of_list]]
    return sorted(changed)


def _followed(before: Sequence[str], after: Sequence[str]) -> dict[int, int]:
    """Maps each old place to the new one: of the same text, or else of the most like among those that are left."""
    places = {place: after.index(text) for place, text in enumerate(before) if text in after}
    free = [place for place in range(len(after)) if place not in places.values()]
    for place in (place for place in range(len(before)) if place not in places):
        places[place] = max(free, key=lambda other: _likeness(before[place], after[other]))
        free.remove(places[place])
    return places


def _likeness(one: str, other: str) -> float:
    """Returns how alike two questions are, from 0 to 1. A question to which words are only added, or from which they
    are only cut, is the same.
    """
    shorter, longer = sorted((re.findall(r"\w+", text.casefold()) for text in (one, other)), key=len)
    if set(shorter) <= set(longer):
        return 1.0
    return SequenceMatcher(None, " ".join(shorter), " ".join(longer)).ratio()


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
