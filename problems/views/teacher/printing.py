"""A teacher's downloads, for an assignment or for one student: sheets, keys and the answer table."""

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from problems.documents.answer_table import Dealt, answer_tables
from problems.documents.papers import What
from problems.documents.pdf import jobs
from problems.models import Assignment, Teacher, TicketProblem, Work
from problems.teaching.refusal import RefusedError
from problems.teaching.reports.papers import in_order, papers_of, papers_of_tickets, ticket_of, told_apart
from problems.views.access import for_teachers, own_assignment, own_work, own_works
from problems.views.downloads import send_document, send_paper, send_papers


@for_teachers
def papers(request: HttpRequest, teacher: Teacher, pk: int, what: What) -> HttpResponseBase:
    assignment = own_assignment(teacher, pk)
    if assignment.from_pile:
        wanted = papers_of_tickets(assignment.tickets.all(), what)
    else:
        wanted = papers_of(_chosen(request, teacher, assignment), what)
    if request.method == "POST":
        jobs.cancel(wanted)
        return redirect(request.get_full_path()) if request.POST.get("do") == "again" else redirect("assignment", pk)
    sheets = _("Tickets") if assignment.mode == Assignment.Mode.TICKETS else _("Sheets")
    title = f"{_('Keys') if what == 'key' else sheets}. {assignment.title}"
    return send_papers(request, wanted, title, back=reverse("assignment", args=[pk]))


@for_teachers
def paper(request: HttpRequest, teacher: Teacher, pk: int, what: What) -> HttpResponse:
    work = own_work(teacher, pk)
    if work.is_undrawn:
        raise RefusedError(_("This student has not drawn a ticket yet."))
    title = f"{_('Key') if what == 'key' else _('Sheet')}. {work.student.name}"
    return send_paper(request, papers_of(Work.objects.filter(pk=work.pk), what)[0], title)


@for_teachers
def answers(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    assignment = own_assignment(teacher, pk)
    return _answers(request, assignment, dealt(assignment, _chosen(request, teacher, assignment)))


@for_teachers
def own_answers(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    return _answers(request, own_work(teacher, pk).assignment, _of_students(Work.objects.filter(pk=pk)))


def _chosen(request: HttpRequest, teacher: Teacher, assignment: Assignment) -> QuerySet[Work]:
    works, group = own_works(teacher, assignment), request.GET.get("group", "")
    return works.filter(student__group=int(group[:9])) if group.isdecimal() else works


def dealt(assignment: Assignment, works: QuerySet[Work]) -> dict[Dealt, str]:
    """Returns an assignment's problems, each with the name of its student, or the number of its ticket in a pile."""
    if not assignment.from_pile:
        return _of_students(works)
    problems = TicketProblem.objects.filter(ticket__assignment=assignment).select_related("ticket", "task")
    return {problem: f"№ {problem.ticket}" for problem in problems.order_by("ticket__number")}


def _of_students(works: QuerySet[Work]) -> dict[Dealt, str]:
    name_of = told_apart(works)
    return {
        problem: (f"{ticket_of(work)}. " if ticket_of(work) else "") + name_of(work)
        for work in in_order(works)
        for problem in work.problems.all()
    }


def _answers(request: HttpRequest, assignment: Assignment, names: dict[Dealt, str]) -> HttpResponse:
    context = {"assignment": assignment, "tables": answer_tables(names)}
    return send_document(request, "documents/answers.html", context, f"{_('Answer table')}. {assignment.title}")
