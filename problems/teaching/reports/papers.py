"""The sheets and keys of students' work, and ordering them before anyone asks."""

from collections import Counter
from collections.abc import Callable

from django.db.models import Prefetch, QuerySet
from django.utils import timezone

from problems.documents.papers import Paper, Part, What, written_time
from problems.documents.pdf import jobs
from problems.models import Assignment, IssuedProblem, Work
from problems.notation.text import language
from problems.teaching.standing import due


def in_order(works: QuerySet[Work]) -> list[Work]:
    """With their current problems: tickets by number, and the rest by group and name."""
    current = (
        IssuedProblem.objects.filter(replaced=False)
        .select_related("task__table")
        .defer("task__table__columns")
        .order_by("task__number")
    )
    loaded = works.select_related("assignment", "student__group").prefetch_related(Prefetch("problems", current))
    return sorted(loaded, key=lambda work: (_ticket(work), work.student.group.name, work.student.alphabetical))


def papers_of(works: QuerySet[Work], what: What, *, for_teacher: bool = True) -> list[Paper]:
    name_of = told_apart(works)
    return [
        Paper(
            what,
            language(),
            [
                Part(p.frozen, p.variant, p.task.topics, p.task.tolerance, p.task.digits, str(p.task.table), p.found_by)
                for p in work.problems.all()
            ],
            heading=work.assignment.heading,
            instructions=work.assignment.instructions if what == "sheet" else "",
            title=work.assignment.title,
            student=name_of(work),
            group=work.student.group.name,
            ticket=_ticket(work) or None,
            due=written_time(due(work), work.assignment.zone) if what == "sheet" else "",
            for_teacher=for_teacher or what == "sheet",  # a sheet is the same for both, and is rendered once
        )
        for work in in_order(works)
    ]


def told_apart(works: QuerySet[Work]) -> Callable[[Work], str]:
    """A student's name, with a number if someone else in the assignment has that name too."""
    everyone = Work.objects.filter(assignment__in=works.values("assignment")).in_force()
    counts = Counter(everyone.values_list("assignment", "student__name"))

    def name_of(work: Work) -> str:
        student = work.student
        if counts[work.assignment_id, student.name] < 2:
            return student.name
        return f"{student.name} ({student.student_id or student.email or f'№ {work.ticket}'})"

    return name_of


def order_papers(works: QuerySet[Work]) -> None:
    jobs.order([*papers_of(works, "key"), *papers_of(works, "sheet")], now=timezone.now())


def _ticket(work: Work) -> int:
    return work.ticket if work.assignment.mode == Assignment.Mode.TICKETS else 0
