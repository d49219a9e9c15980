"""Practice: a spare variant, marked at once, of which only the sight of its solution is stored."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from problems.documents.fields import fields_of
from problems.documents.shown_problem import ShownProblem
from problems.models import Student, VariantTable
from problems.notation.text import language
from problems.teaching.work import practice
from problems.variants.table import Table
from problems.views.access import for_students
from problems.views.answer_form import answer_form, typed_in
from solver import Rules
from solver.marking.marker import mark


@for_students
def choose(request: HttpRequest, student: Student) -> HttpResponse:
    return render(request, "student/practice_tables.html", {"student": student, "tables": _tables(student)})


@for_students
def practise(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    row, now = get_object_or_404(_tables(student), pk=pk), timezone.now()
    table, key, wish = Table.load(row), f"practice {pk}", request.POST.get("do")
    code = request.session.get(key)
    if wish == "another" or code is None or not practice.is_spare(table, code, student, now=now):
        request.session[key] = practice.spare_code(table, student, now=now)
        if request.session[key] is None:
            messages.warning(request, _("Every variant of this table is too like someone's open work. Try it later."))
            return redirect("practice")
        if wish not in (None, "another"):
            messages.warning(request, _("That variant is now too like someone's open work. Here is another."))
        return redirect("practise", pk)

    solved = table.problem(code)
    typed = typed_in(request, solved)
    unreadable = any(field.unreadable for field in fields_of(solved, typed=typed))
    marks = mark(solved, typed, Rules(), language()) if wish in ("check", "solution") and not unreadable else None
    if wish == "solution":
        practice.note_solution_shown(student, solved)
    fields = fields_of(solved, (), typed, marks.fields if marks else None)
    context = {
        **answer_form(ShownProblem(solved, name=str(row)), fields),
        "student": student,
        "marks": marks,
        "solution": ShownProblem(solved, worked=True, name=str(row)) if wish == "solution" else None,
    }
    return render(request, "student/practice.html", context)


def _tables(student: Student) -> QuerySet[VariantTable]:
    if not practice.may_practise(student, now=timezone.now()):
        raise PermissionDenied(_("Practice opens when your teacher allows it and you are not sitting an exam."))
    return practice.tables_for(student, now=timezone.now())
