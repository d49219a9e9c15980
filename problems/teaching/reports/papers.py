"""The sheets and keys of students' work, and ordering them before anyone asks."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from django.db.models import Prefetch, QuerySet
from django.utils import timezone

from problems.documents.papers import Paper, PaperPart, What
from problems.documents.pdf import jobs
from problems.models import Assignment, IssuedProblem, Ticket, TicketProblem, Work
from problems.notation.text import language
from problems.notation.times import written_time
from problems.teaching.standing import due


def in_order(works: QuerySet[Work]) -> list[Work]:
    """Returns the works with their current problems: tickets by number, and the rest by group and name."""
    current = (
        IssuedProblem.objects.filter(replaced=False)
        .select_related("task__table")
        .defer("task__table__columns")
        .order_by("task__number")
    )
    loaded = works.select_related("assignment", "student__group").prefetch_related(Prefetch("problems", current))
    return sorted(loaded, key=lambda work: (ticket_of(work), work.student.group.name, work.student.alphabetical))


def papers_of(works: QuerySet[Work], what: What, *, for_teacher: bool = True) -> list[Paper]:
    """A student who is yet to draw a ticket has none."""
    name_of, tickets = told_apart(works), Ticket.objects.filter(assignment__in=works.values("assignment"))
    questions = {(t.assignment_id, t.number): t.questions for t in tickets.prefetch_related("assignment")}
    return [
        replace(
            _paper(work.assignment, what, [_part(problem, problem.found_by) for problem in work.problems.all()]),
            student=name_of(work),
            group=work.student.group.name,
            ticket=ticket_of(work) or None,
            questions=questions.get((work.assignment_id, work.drawn or 0), ()),
            due=written_time(due(work), work.assignment.zone) if what == "sheet" else "",
            for_teacher=for_teacher or what == "sheet",  # a sheet is the same for both, and is rendered once
        )
        for work in in_order(works)
        if not work.is_undrawn
    ]


def papers_of_tickets(tickets: QuerySet[Ticket], what: What) -> list[Paper]:
    """Returns the tickets' papers, which bear no names, so the keys that were printed before the exam hold whoever
    draws them.
    """
    return [
        replace(
            _paper(ticket.assignment, what, [_part(problem, {}) for problem in ticket.problems.all()]),
            ticket=ticket.number,
            questions=ticket.questions,
        )
        for ticket in tickets.prefetch_related("assignment", "problems__task__table")
    ]


def told_apart(works: QuerySet[Work]) -> Callable[[Work], str]:
    """A student's name, with a number if someone else in the assignment has that name too."""
    everyone = Work.objects.filter(assignment__in=works.values("assignment")).in_force()
    counts = Counter(everyone.values_list("assignment", "student__name"))

    def name_of(work: Work) -> str:
        student = work.student
        if counts[work.assignment_id, student.name] < 2:
            return student.name
        return f"{student.name} ({student.student_id or student.email or f'№ {student.pk}'})"

    return name_of


def order_papers(works: QuerySet[Work]) -> None:
    jobs.order([*papers_of(works, "key"), *papers_of(works, "sheet")], now=timezone.now())


def order_tickets(assignment: Assignment) -> None:
    tickets = assignment.tickets.all()
    jobs.order([*papers_of_tickets(tickets, "sheet"), *papers_of_tickets(tickets, "key")], now=timezone.now())


def ticket_of(work: Work) -> int:
    """Returns the number of the student's ticket, or 0 if they have none."""
    if work.assignment.from_pile:
        return work.drawn or 0
    return work.ticket if work.assignment.mode == Assignment.Mode.TICKETS else 0


def _paper(assignment: Assignment, what: What, parts: Sequence[PaperPart]) -> Paper:
    return Paper(
        what,
        language(),
        parts,
        heading=assignment.heading,
        instructions=assignment.instructions if what == "sheet" else "",
        title=assignment.title,
        department=assignment.department,
        discipline=assignment.discipline,
        approver=assignment.approver,
    )


def _part(problem: IssuedProblem | TicketProblem, found_by: Mapping[str, Any]) -> PaperPart:
    task = problem.task
    return PaperPart(
        problem.frozen_variant, problem.variant, task.topics, task.tolerance, task.digits, str(task.table), found_by
    )
