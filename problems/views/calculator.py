"""The calculator: any kind's givens, the drawing as they are typed, and the worked solution."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from problems.documents.papers import Paper, PaperPart
from problems.documents.shown_variant import ShownVariant
from problems.exchange.tables.flat_givens import FlatGivens
from problems.forms.givens import GivensForm
from problems.kinds import PRESENTATIONS
from problems.notation.text import language
from problems.teaching.work.practice import may_calculate, note_solution_shown
from problems.variants.catalogue import catalogue_of
from problems.views.access import student_of, teacher_of, to_sign_in
from problems.views.downloads import send_paper
from problems.wording.words import KIND_TITLES
from solver import GivenError
from solver.frozen import FrozenVariant
from solver.kinds import KINDS
from solver.variant import Variant


def calculator(request: HttpRequest, kind: str = "") -> HttpResponse:
    teacher, student = teacher_of(request), student_of(request)
    if not (teacher or student):
        return to_sign_in(request, "login")
    if student and not may_calculate(student, now=timezone.now()):
        raise PermissionDenied(
            _("The calculator opens when your teacher allows it, and neither you nor a classmate has open work.")
        )
    if not kind:
        return redirect("calculator", next(name for name, shown in PRESENTATIONS.items() if shown.opens_calculator))
    kinds = {name: shown.title for name, shown in PRESENTATIONS.items() if not shown.is_written}
    if kind not in kinds:
        raise Http404
    catalogue = catalogue_of(teacher)
    if request.method == "POST":
        form = GivensForm.sent(KINDS[kind], request.POST, catalogue)
    else:
        form = GivensForm(FlatGivens.of(KINDS[kind], _example(kind, request.GET.get("example"))), catalogue)
    variant = None
    try:
        variant = Variant(KINDS[kind], form.flat.given(), catalogue)
    except GivenError as error:
        form.error = error
    if variant and student:
        note_solution_shown(student, variant)
    if variant and request.POST.get("do") == "pdf":
        return send_paper(
            request,
            Paper("key", language(), [PaperPart(FrozenVariant.of(variant))], for_teacher=False),
            str(KIND_TITLES[kind]),
        )
    context = {
        "student": student,
        "kind": kind,
        "kinds": kinds,
        "examples": [
            (name, its_kind, example.title)
            for its_kind, shown in PRESENTATIONS.items()
            for name, example in shown.examples.items()
            if example.title
        ],
        "form": form,
        "solution": variant and ShownVariant(variant, worked=True),
    }
    return render(request, "calculator.html", context)


def _example(kind: str, name: str | None) -> dict[str, Any]:
    own = PRESENTATIONS[kind].examples
    return (own.get(name or "") or next(iter(own.values()))).given
