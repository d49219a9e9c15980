"""Reading tables: the list, one table, any of its variants, its audit, its booklet page and its question bank."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from problems.documents.audit_report import AuditReport
from problems.documents.booklet import Booklet
from problems.documents.gallery import gallery, is_only_an_example
from problems.documents.papers import Paper, PaperPart
from problems.documents.shown_variant import ShownVariant
from problems.exchange.files import writing_spreadsheets
from problems.exchange.tables.problem_file import write_problem_file
from problems.exchange.tables.workbook import write_table_file
from problems.models import Teacher, VariantTable
from problems.notation.text import language
from problems.variants.definition import Definition
from problems.views.access import for_teachers, own_table
from problems.views.downloads import attachment, send_document, send_paper
from problems.views.tables.drafts import begun
from problems.wording.errors import reason_of
from problems.wording.givens import in_words
from solver import GivenError
from solver.frozen import FrozenVariant


@for_teachers
def tables(request: HttpRequest, teacher: Teacher) -> HttpResponse:
    rows = VariantTable.objects.of(teacher)
    context = {"gallery": gallery(rows), "examples": list(filter(is_only_an_example, rows))}
    return render(request, "tables/tables.html", {**context, "begun": begun(request, teacher)})


@for_teachers
def table(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    row = own_table(teacher, pk)
    context = {"table": row, "booklet": Booklet(Definition.load(row)), "own": row.owner == teacher}
    context["begun"] = [draft for draft in begun(request, teacher) if draft.row == row.pk]
    return render(request, "tables/table.html", context)


@for_teachers
def variant(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    row, code = own_table(teacher, pk), request.GET.get("code", "")
    loaded = Definition.load(row)
    try:
        variant, code = loaded.variant(code), loaded.code(loaded.index(code))
    except GivenError as error:
        reason = reason_of(error) if error.field == "variant" else in_words(error)
        return render(request, "tables/variant.html", {"table": row, "code": code, "error": reason})
    if what := request.GET.get("print"):
        paper = Paper(
            "key" if what == "key" else "sheet", language(), [PaperPart(FrozenVariant.of(variant), code, name=str(row))]
        )
        return send_paper(request, paper, f"{_('Key') if what == 'key' else _('Sheet')} {code}")
    context = {
        "table": row,
        "code": code,
        "statement": ShownVariant(variant, name=str(row)),
        "solution": ShownVariant(variant, worked=True, for_teacher=True, name=str(row)),
    }
    return render(request, "tables/variant.html", context)


@for_teachers
def audit(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    row = own_table(teacher, pk)
    context = {"table": row, "report": AuditReport(Definition.load(row)), "own": row.owner == teacher}
    return render(request, "tables/audit.html", context)


@for_teachers
def booklet(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    row = own_table(teacher, pk)
    context = {"table": row, "booklet": Booklet(Definition.load(row), for_students=True)}
    return send_document(request, "documents/booklet.html", context, str(row))


@for_teachers
def download(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    row = own_table(teacher, pk)
    return attachment(write_table_file(Definition.load(row)), writing_spreadsheets.XLSX, str(row), "xlsx")


@for_teachers
def export(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    row = own_table(teacher, pk)
    return attachment(write_problem_file(Definition.load(row)), "application/toml", str(row), "toml")
