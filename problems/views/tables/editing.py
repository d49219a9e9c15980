"""Changing a teacher's own tables, their schemes, and the teacher's steels and series."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from problems.documents.shown_problem import ShownProblem
from problems.exchange.tables.flat_givens import FlatGivens
from problems.exchange.tables.workbook import read_table_file
from problems.forms.catalogue import SeriesForm, SteelForm
from problems.forms.editing import Edition
from problems.forms.givens import GivensForm
from problems.forms.table_editor import TableEditor, TableTitleForm
from problems.forms.uploads import UploadForm
from problems.models import Scheme, Steel, Teacher, VariantTable
from problems.teaching.actions import own_tables
from problems.teaching.refusal import RefusedError
from problems.variants.table import Table
from problems.views.access import for_teachers, own_table
from solver import GivenError


@require_POST
@for_teachers
def copy(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    response = redirect("edit_table", own_tables.copy_table(own_table(teacher, pk), teacher=teacher).pk)
    response["Location"] += "?blank" if request.POST.get("do") == "blank" else ""
    return response


@for_teachers
def edit(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    row = own_table(teacher, pk, to_change=True)
    edition = Edition(request.POST, [row.title, row.note, row.digits, row.columns])
    table, form = Table.load(row), TableTitleForm(request.POST or None, instance=row)
    editor = TableEditor.sent(request.POST) if request.POST else TableEditor.of(table)
    if "blank" in request.GET and not request.POST:
        for _c, strip in editor.columns:
            strip.values.clear()
        messages.info(
            request, _("Until you save your own numbers, your new table is a copy of the one you started from.")
        )
    if request.POST.get("do") == "save" and form.is_valid() and (read := editor.read(table)) and edition.may_save():
        try:
            return _saved(request, row, read)
        except RefusedError as refusal:
            editor.error = str(refusal)
    return render(request, "tables/edit.html", {"table": row, "form": form, "editor": editor, "edition": edition})


@for_teachers
def upload(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    row, form = own_table(teacher, pk, to_change=True), UploadForm(request.POST or None, request.FILES or None)
    if form.is_valid():
        try:
            return _saved(request, row, read_table_file(form.content(), Table.load(row)))
        except RefusedError as refusal:
            form.add_error(None, f"{refusal} {_('Nothing has been changed.')}")
    return render(request, "tables/upload.html", {"table": row, "form": form})


@for_teachers
def scheme(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    found = get_object_or_404(Scheme, pk=pk, table__owner=teacher)
    row, wish = found.table, request.POST.get("do")
    table, drawn, edition = Table.load(row), None, Edition(request.POST, found.layout)
    if wish == "delete":
        own_tables.delete_scheme(row, found.name)
        return redirect("table", row.pk)
    if request.POST:
        form = GivensForm.sent(table.kind, request.POST, table.catalogue)
    else:
        form = GivensForm(FlatGivens.of(table.kind, found.layout), table.catalogue)
    try:
        table = own_tables.with_scheme(table, found.name, form.flat.given(sums=True))
        drawn = ShownProblem(table.sample(found.name))
    except GivenError as error:
        form.error = error
    if drawn and wish == "save" and edition.may_save():
        return _saved(request, row, table)
    context = {"table": row, "scheme": found, "form": form, "drawn": drawn, "loaded": table, "edition": edition}
    return render(request, "tables/scheme.html", context)


@require_POST
@for_teachers
def delete(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    own_tables.delete_table(own_table(teacher, pk, to_change=True))
    messages.success(request, _("Deleted."))
    return redirect("tables")


@for_teachers
def steels(request: HttpRequest, teacher: Teacher) -> HttpResponse:
    wish = request.POST.get("do", "")
    steel = SteelForm(request.POST if wish == "steel" else None)
    series = SeriesForm(request.POST if wish == "series" else None)
    if steel.is_valid():
        own_tables.save_steel(steel.save(commit=False), teacher=teacher)
    elif series.is_valid():
        own_tables.save_series(series.save(commit=False), teacher=teacher)
    elif doomed := [own for own in teacher.steels.all() if wish == f"delete steel {own.pk}"]:
        doomed[0].delete()
    elif unwanted := [own for own in teacher.series.all() if wish == f"delete series {own.pk}"]:
        unwanted[0].delete()
    else:
        rows = [*Steel.objects.filter(owner=None), *teacher.steels.all()]
        return render(request, "tables/steels.html", {"steels": rows, "steel_form": steel, "series_form": series})
    messages.success(request, _("Saved."))
    return redirect("steels")


def _saved(request: HttpRequest, row: VariantTable, table: Table) -> HttpResponse:
    if new := own_tables.save_table(row, table):
        message = _("New schemes start as copies of the first. Open and edit them: %(names)s.")
        messages.warning(request, message % {"names": ", ".join(new)})
    messages.success(request, _("Saved. Problems already issued stay as they were."))
    return redirect("audit", row.pk)
