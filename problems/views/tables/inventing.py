"""Inventing a problem's schemes, and looking them over."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from problems.documents.shown_variant import ShownVariant
from problems.forms.inventing import CountForm, InventingForm
from problems.invention.alike import can_be_varied
from problems.invention.problem import SAMPLE, invent_like
from problems.models import Teacher
from problems.teaching.actions import inventing
from problems.teaching.refusal import RefusedError
from problems.teaching.stock import add_schemes
from problems.variants.definition import Definition
from problems.views.access import for_teachers, own_table
from problems.views.confirmation import actor, report


@for_teachers
def invent(request: HttpRequest, teacher: Teacher, pk: int | None = None) -> HttpResponse:
    """Invents a problem of a sort and a level, or with `pk`, one whose schemes are like those of that problem."""
    source, form = None if pk is None else own_table(teacher, pk), InventingForm(request.POST, prefix="invent")
    size = CountForm(request.POST or None)
    context: dict[str, Any] = {"source": source, "form": None if source else form, "size": size}
    if request.POST.get("do") == "invent" and size.is_valid():
        count = size.cleaned_data["count"]
        try:
            if source:
                return redirect("table", inventing.invent_more_like(source, count, teacher=teacher).pk)
            return redirect("table", inventing.invent_problem(form.recipe, count, teacher=teacher).pk)
        except RefusedError as refusal:
            context["error"] = str(refusal)
    if source and can_be_varied(definition := Definition.load(source)):
        like = invent_like(definition, SAMPLE, seed=0)
        context["sample"] = [ShownVariant(like.sample(name), on_paper=True) for name in like.schemes]
    return render(request, "tables/invent.html", context)


@require_POST
@for_teachers
def change(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    row, size = own_table(teacher, pk, to_change=True), CountForm(request.POST)
    wish, code, scheme = [*request.POST.get("do", "").split(), "", "", ""][:3]
    if wish == "redraw":
        act = inventing.redraw(row, scheme, by=actor(request, teacher))
        reissued = _("Problems re-issued: %(count)s.") % {"count": len(act.changes)}
        report(request, act, reissued if act.changes else "")
    elif wish == "throw-out":
        inventing.throw_out(row, scheme)
    elif size.is_valid():
        added = add_schemes(row, size.cleaned_data["count"])
        said = _("Different schemes that were found: %(found)s of %(count)s.")
        level = messages.SUCCESS if added == size.cleaned_data["count"] else messages.WARNING
        messages.add_message(request, level, said % {"found": added, "count": size.cleaned_data["count"]})
    else:
        messages.error(request, f"{size['count'].label}: {' '.join(map(str, size['count'].errors))}")
    return redirect(reverse("table", args=[pk], fragment=f"variant-{code}" if code.isdecimal() else None))
