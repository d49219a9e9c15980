"""Copying, opening and deleting a teacher's own problems, and the teacher's steels and series."""

from dataclasses import replace

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from problems.forms.catalogue import SeriesForm, SteelForm
from problems.forms.own_problem.draft import ProblemDraft
from problems.models import Scheme, Steel, Teacher
from problems.teaching.actions import own_tables
from problems.variants.definition import Definition
from problems.views.access import for_teachers, own_table
from problems.views.tables.drafts import begin


@require_POST
@for_teachers
def copy(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    source = own_table(teacher, pk)
    if request.POST.get("do") == "blank":
        return redirect("draft_table", begin(teacher, ProblemDraft.like(Definition.load(source))))
    return redirect("edit_table", own_tables.copy_table(source, teacher=teacher).pk)


@for_teachers
def edit(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    step = "draft_finish" if "asking" in request.GET else "draft_lines" if "lines" in request.GET else "draft_table"
    return redirect(step, begin(teacher, ProblemDraft.editing(own_table(teacher, pk, to_change=True))))


@for_teachers
def upload(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    """A table that is sent here goes on to its preview."""
    draft = replace(ProblemDraft.editing(own_table(teacher, pk, to_change=True)), typed=None)
    response = redirect("draft_table", begin(teacher, draft))
    response.status_code = 307 if request.method == "POST" else 302
    return response


@for_teachers
def scheme(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    found = get_object_or_404(Scheme, pk=pk, table__owner=teacher)
    return redirect(
        reverse("draft_schemes", args=[begin(teacher, ProblemDraft.editing(found.table))], query={"name": found.name})
    )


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
        own_tables.delete_steel(doomed[0], teacher=teacher)
    elif unwanted := [own for own in teacher.series.all() if wish == f"delete series {own.pk}"]:
        own_tables.delete_series(unwanted[0], teacher=teacher)
    else:
        rows = [*Steel.objects.filter(owner=None), *teacher.steels.all()]
        return render(request, "tables/steels.html", {"steels": rows, "steel_form": steel, "series_form": series})
    messages.success(request, _("Saved."))
    return redirect("steels")
