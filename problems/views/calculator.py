"""The calculator: any kind's givens, the drawing as they are typed, and the worked solution."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from problems.documents.papers import Paper, Part
from problems.documents.shown_problem import Exhibit
from problems.exchange.tables.flat_givens import FlatGivens
from problems.forms.givens import GivensForm
from problems.notation.text import language
from problems.teaching.work.practice import may_calculate, note_solution_shown
from problems.variants.built_in_data import examples
from problems.variants.catalogue import catalogue_of
from problems.variants.frozen import freeze
from problems.views.access import student_of, teacher_of, to_sign_in
from problems.views.downloads import send_paper
from problems.wording.givens import EXAMPLES
from problems.wording.topics import KINDS as TITLES
from solver import GivenError
from solver.kinds import KINDS
from solver.kinds.kind import Problem


def calculator(request: HttpRequest, kind: str = "") -> HttpResponse:
    teacher, student = teacher_of(request), student_of(request)
    if not (teacher or student):
        return to_sign_in(request, "login")
    if student and not may_calculate(student, now=timezone.now()):
        raise PermissionDenied(
            _("The calculator opens when your teacher allows it, and neither you nor a classmate has open work.")
        )
    if not kind:
        return redirect("calculator", "shaft")
    if kind not in KINDS:
        raise Http404
    catalogue = catalogue_of(teacher)
    if request.method == "POST":
        form = GivensForm.sent(KINDS[kind], request.POST, catalogue)
    else:
        form = GivensForm(FlatGivens.of(KINDS[kind], _example(kind, request.GET.get("example"))), catalogue)
    problem = None
    try:
        problem = Problem(KINDS[kind], form.flat.given(), catalogue)
    except GivenError as error:
        form.error = error
    if problem and student:
        note_solution_shown(student, problem)
    if problem and request.POST.get("do") == "pdf":
        return send_paper(
            request, Paper("key", language(), [Part(freeze(problem))], for_teacher=False), str(TITLES[kind])
        )
    context = {
        "student": student,
        "kind": kind,
        "kinds": TITLES,
        "examples": [(name, examples()[name]["kind"], title) for name, title in EXAMPLES.items()],
        "form": form,
        "solution": problem and Exhibit(problem, worked=True),
    }
    return render(request, "calculator.html", context)


def _example(kind: str, name: str | None) -> dict[str, Any]:
    own = {key: example["given"] for key, example in examples().items() if example["kind"] == kind}
    given: dict[str, Any] = own.get(name or "") or next(iter(own.values()))
    return given
