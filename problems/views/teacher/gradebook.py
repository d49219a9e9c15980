"""The gradebook and its exports."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _

from problems.exchange import gradebook_export
from problems.exchange.files.writing_spreadsheets import XLSX, to_excel_csv, to_plain_csv, to_xlsx
from problems.models import Teacher
from problems.teaching.reports.gradebook import gradebook
from problems.views.access import for_teachers, own_group
from problems.views.downloads import attachment, send_document


@for_teachers
def page(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    book = gradebook(own_group(teacher, pk), now=timezone.now())
    return render(request, "teacher/gradebook.html", {"book": book, "moodle": gradebook_export.for_moodle(book)})


@for_teachers
def export(request: HttpRequest, teacher: Teacher, pk: int, form: str) -> HttpResponse:
    book = gradebook(own_group(teacher, pk), now=timezone.now())
    title = f"{_('Gradebook')}. {book.group.name}"
    match form:
        case "xlsx":
            return attachment(
                to_xlsx({_("Gradebook"): gradebook_export.rows(book)}),
                XLSX,
                title,
                "xlsx",
            )
        case "csv":
            return attachment(to_excel_csv(gradebook_export.rows(book)), "text/csv", title, "csv")
        case "moodle":
            return attachment(
                to_plain_csv(gradebook_export.for_moodle(book).rows),
                "text/csv",
                f"{title} (Moodle)",
                "csv",
            )
        case "pdf":
            return send_document(request, "documents/gradebook.html", {"book": book}, title)
    raise Http404
