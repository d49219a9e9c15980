"""An exam on paper, as it goes on: who drew which ticket, their marks, a ticket's key, and the pile itself."""

from collections import Counter

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from problems.documents.right_answers import RightAnswer
from problems.documents.shown_variant import ShownVariant
from problems.forms.marks import how_to_type
from problems.forms.tickets import ExamGrid, PileSizeForm, TheoryForm, ticket_number
from problems.models import Assignment, Teacher
from problems.models.people import tell_apart
from problems.teaching.actions import drawing, pile
from problems.teaching.refusal import RefusedError
from problems.teaching.reports.cells import cell
from problems.teaching.reports.papers import papers_of, papers_of_tickets
from problems.teaching.results import results
from problems.views.access import for_teachers, may_change, own_assignment, own_works
from problems.views.confirmation import actor, report
from problems.views.downloads import send_paper


@for_teachers
def exam(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    """Whatever was typed is saved before a key is looked up."""
    assignment, now = own_assignment(teacher, pk), timezone.now()
    if assignment.mode != Assignment.Mode.TICKETS:
        return redirect("assignment", pk)
    cells = {r.work: cell(r, now=now) for r in results(own_works(teacher, assignment), scores_only=True)}
    tell_apart(work.student for work in cells)
    grid, wanted = (
        ExamGrid(request.POST, assignment, cells),
        (request.POST.get("open") or request.POST.get("number", "")).strip(),
    )
    if request.method == "POST" and not grid.errors:
        if grid.drawn or grid.marks:
            act = drawing.note_exam(assignment, drawn=grid.drawn, marks=grid.marks, by=actor(request, teacher))
            report(request, act)
        if wanted and _has_ticket(teacher, assignment, number := ticket_number(wanted)):
            return redirect("ticket", pk, number)
        if wanted:
            messages.warning(request, _("There is no ticket %(number)s.") % {"number": wanted[:20]})
        return redirect("tickets", pk)
    groups = list(dict.fromkeys(work.student.group for work in cells))
    context = {
        "assignment": assignment,
        "grid": grid,
        "groups": groups,
        "how_to_type": dict.fromkeys(map(how_to_type, groups)),
        "may_change": may_change(teacher, assignment),
    }
    return render(request, "teacher/tickets.html", context)


@for_teachers
def ticket(request: HttpRequest, teacher: Teacher, pk: int, number: int) -> HttpResponse:
    assignment, what = own_assignment(teacher, pk), request.GET.get("print")
    works = own_works(teacher, assignment)
    if assignment.from_pile:
        tickets = assignment.tickets.filter(pk=get_object_or_404(assignment.tickets, number=number).pk)
        holders = works.filter(drawn=number)
        (paper,) = papers_of_tickets(tickets, "sheet" if what == "sheet" else "key")
    else:
        holders = works.filter(pk=get_object_or_404(works, ticket=number).pk)
        (paper,) = papers_of(holders, "sheet" if what == "sheet" else "key")
    if what:
        return send_paper(request, paper, f"{_('Sheet') if what == 'sheet' else _('Key')}. {paper.label}")
    keys = [ShownVariant(part.frozen.thaw(), True, part.rules, True, part.name) for part in paper.parts]
    context = {
        "assignment": assignment,
        "number": number,
        "questions": paper.questions,
        "holders": holders.select_related("student"),
        "keys": [(key, [RightAnswer(field, key.rules) for field in key.fields]) for key in keys],
    }
    return render(request, "teacher/ticket.html", context)


@for_teachers
def change_pile(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    assignment, wish = own_assignment(teacher, pk, to_change=True), request.POST.get("do")
    if not assignment.from_pile:
        return redirect("assignment", pk)
    tickets = list(assignment.tickets.all())
    size = PileSizeForm(request.POST if wish == "size" else None, size=len(tickets))
    theory = TheoryForm(request.POST if wish == "theory" else None, theory=assignment.theory)
    try:
        if size.is_valid():
            report(request, pile.enlarge_pile(assignment, to=size.cleaned_data["tickets"], by=actor(request, teacher)))
            return redirect("pile", pk)
        if theory.is_valid():
            report(request, pile.change_theory(assignment, theory.theory, by=actor(request, teacher)))
            messages.warning(request, theory.passed_over)
            return redirect("pile", pk)
    except RefusedError as refusal:
        (size if size.is_bound else theory).add_error(None, str(refusal))
    uses = Counter((of_list, place) for t in tickets for of_list, places in enumerate(t.picks) for place in places)
    lists = [
        [(text, uses[of_list, place]) for place, text in enumerate(texts)]
        for of_list, (_each, texts) in enumerate(assignment.theory)
    ]
    context = {"assignment": assignment, "size": size, "theory": theory, "lists": lists}
    return render(request, "teacher/pile.html", context)


def _has_ticket(teacher: Teacher, assignment: Assignment, number: int) -> bool:
    named = own_works(teacher, assignment).filter(ticket=number)
    return (assignment.tickets.filter(number=number) if assignment.from_pile else named).exists()
