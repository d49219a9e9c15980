"""The gradebook, its exports, and the statement of marks."""

from dataclasses import replace
from zoneinfo import ZoneInfo

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from problems.exchange import gradebook_export
from problems.exchange.files.writing_spreadsheets import XLSX, to_excel_csv, to_plain_csv, to_xlsx
from problems.forms.gradebook import ColumnsForm, MarksGrid, StatementForm
from problems.forms.marks import how_to_type
from problems.models import Group, Teacher
from problems.notation.times import written_date
from problems.teaching.actions import grading
from problems.teaching.reports.gradebook import gradebook
from problems.teaching.reports.statement import Statement
from problems.views.access import for_teachers, own_group
from problems.views.confirmation import actor, report
from problems.views.downloads import attachment, send_document


@for_teachers
def page(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    book = gradebook(own_group(teacher, pk), now=timezone.now())
    grid = MarksGrid(request.POST, book)
    if request.method == "POST" and not grid.errors:
        report(request, grading.type_marks(book.group, grid.entries, by=actor(request, teacher)))
        return redirect("gradebook", pk)
    context = {
        "group": book.group,
        "groups": [book.group],
        "book": book,
        "grid": grid,
        "how_to_type": how_to_type(book.group),
    }
    return render(request, "teacher/gradebook.html", context | {"moodle": gradebook_export.finding(book)})


@for_teachers
def columns(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    book = gradebook(own_group(teacher, pk), now=timezone.now())
    form = ColumnsForm(request.POST or None, book=book)
    if form.is_valid():
        act = grading.change_columns(book.group, form.changes, add=form.new_column, by=actor(request, teacher))
        report(request, act)
        return redirect("gradebook", pk)
    return render(request, "teacher/columns.html", {"group": book.group, "book": book, "form": form})


@for_teachers
def statement(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    now, wanted = timezone.now(), request.POST.get("of", request.GET.get("of", ""))
    book = gradebook(own_group(teacher, pk), now=now)
    made = Statement(book, next((column for column in book.columns if column.key == wanted), None))
    made = replace(made, sitting=sitting) if (sitting := request.POST.get("sitting", "")) in made.sittings else made
    named = (c.assignment.discipline for c in reversed(book.columns) if c.assignment and c.assignment.discipline)
    usual = {"discipline": next(named, _("Strength of materials")), "examiner": teacher.first_name}
    initial = usual | book.group.statement | {"date": now.astimezone(ZoneInfo(teacher.time_zone)).date(), "of": wanted}
    form = StatementForm(request.POST or None, statement=made, initial=initial)
    if request.POST.get("do") != "preview" and form.is_valid():
        typed = form.cleaned_data
        Group.objects.filter(pk=pk).update(statement={name: typed[name] for name in form.REMEMBERED})
        context = {"statement": made, "group": book.group, "heading": typed, "date": written_date(typed["date"])}
        return send_document(request, "documents/statement.html", context, f"{_('Statement of marks')}. {book.group}")
    return render(request, "teacher/statement.html", {"group": book.group, "form": form, "statement": made})


@for_teachers
def export(request: HttpRequest, teacher: Teacher, pk: int, form: str) -> HttpResponse:
    book = gradebook(own_group(teacher, pk), now=timezone.now())
    title, rows = f"{_('Gradebook')}. {book.group.name}", gradebook_export.rows(book, final="final" in request.GET)
    match form:
        case "xlsx":
            return attachment(to_xlsx({_("Gradebook"): rows} | gradebook_export.details(book)), XLSX, title, "xlsx")
        case "csv":
            return attachment(to_excel_csv(rows), "text/csv", title, "csv")
        case "moodle":
            for_moodle = to_plain_csv(gradebook_export.for_moodle(book, in_percent="percent" in request.GET))
            scale = gradebook_export.out_of(book.group)
            named = "Moodle" if "percent" in request.GET or scale == 100 else f"Moodle, {scale}"
            return attachment(for_moodle, "text/csv", f"{title} ({named})", "csv")
        case "pdf":
            return send_document(request, "documents/gradebook.html", {"book": book}, title)
    raise Http404
