"""Reading tables: the list, one table, any of its variants, its audit, its booklet page and its question bank."""

from collections import defaultdict

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from problems.documents.audit_report import AuditReport
from problems.documents.booklet import Booklet
from problems.documents.gallery import gallery, is_only_an_example
from problems.documents.own_schemes import cards_of, with_notes_once
from problems.documents.papers import Paper, PaperPart
from problems.documents.shown_variant import ShownVariant
from problems.exchange.files import writing_spreadsheets
from problems.exchange.tables.problem_file import write_problem_file
from problems.exchange.tables.workbook import write_table_file
from problems.forms.inventing import CountForm
from problems.invention.alike import can_be_varied
from problems.models import Teacher, VariantTable
from problems.notation.text import language
from problems.teaching.actions.inventing import first_to_throw_out, holders, on_tickets
from problems.teaching.stock import issued_codes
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
    definition = Definition.load(row)
    context = {"table": row, "booklet": Booklet(definition), "own": row.owner == teacher}
    context["begun"] = [draft for draft in begun(request, teacher) if draft.row == row.pk]
    context["can_be_varied"] = can_be_varied(definition) and not definition.recipe
    if definition.recipe:
        works, tickets = defaultdict(list), defaultdict(list)
        for problem in holders(row, teacher).defer("frozen"):
            works[problem.variant].append(problem.work)
        for printed in on_tickets(row, teacher).defer("frozen"):
            tickets[printed.variant].append(printed.ticket)
        schemes = dict(row.schemes.values_list("name", "pk"))
        context["cards"] = [
            (card, schemes[card.name], works[card.code], tickets[card.code]) for card in cards_of(definition)
        ]
        context |= {
            "first_to_throw_out": first_to_throw_out(definition, issued_codes(row)),
            "size": CountForm(initial={"count": 5}),
        }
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
    if (definition := Definition.load(row)).recipe:
        if "answers" in request.GET:
            context = {"table": row, "cards": cards_of(definition)}
            return send_document(request, "documents/booklet_answers.html", context, f"{_('Answer table')}. {row}")
        context = {"table": row, "statements": list(with_notes_once(cards_of(definition)))}
        return send_document(request, "documents/booklet_of_schemes.html", context, str(row))
    context = {"table": row, "booklet": Booklet(definition, for_students=True)}
    return send_document(request, "documents/booklet.html", context, str(row))


@for_teachers
def download(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    row = own_table(teacher, pk)
    return attachment(write_table_file(Definition.load(row)), writing_spreadsheets.XLSX, str(row), "xlsx")


@for_teachers
def export(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    row = own_table(teacher, pk)
    return attachment(write_problem_file(Definition.load(row)), "application/toml", str(row), "toml")
