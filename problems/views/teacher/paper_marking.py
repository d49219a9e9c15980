"""Marking a handwritten solution: the teacher types its numbers and sees the first wrong step."""

import secrets
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from problems.documents.fields import by_fieldset, fields_of
from problems.documents.right_answers import RightAnswer
from problems.models import Teacher
from problems.notation.grades import percent
from problems.notation.text import language
from problems.teaching.actions.hand_marking import record_paper
from problems.teaching.refusal import RefusedError
from problems.teaching.reports.papers import in_order, ticket_of
from problems.variants.definition import Definition
from problems.views.access import for_teachers, own_assignment, own_problem, own_table, own_works
from problems.views.answer_form import typed_in
from problems.views.confirmation import actor, report
from solver import Rules, Verdict
from solver.marking.marker import mark
from solver.variant import Variant


@for_teachers
def choose(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    assignment, wanted = own_assignment(teacher, pk), request.GET.get("who", "").strip().casefold()
    works = [work for work in in_order(own_works(teacher, assignment)) if not work.is_undrawn]
    problems = [problem for work in works for problem in work.problems.all()]
    found = [p for p in problems if wanted == str(ticket_of(p.work) or None)]
    found = found or [p for p in problems if wanted == p.variant or wanted in p.work.student.listed.casefold()]
    if wanted and len(found) == 1:
        return redirect("mark_paper", found[0].pk)
    context = {"assignment": assignment, "problems": found or problems, "wanted": wanted, "none": wanted and not found}
    return render(request, "teacher/choose_paper.html", context)


@for_teachers
def of_student(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    problem, refusal = own_problem(teacher, pk), ""
    solved, rules = problem.solved, problem.task.rules
    if problem.replaced:
        refusal = _("This problem has already been re-issued.")
    if request.POST.get("do") == "record":
        typed, form = typed_in(request, solved, rules.topics), request.POST.get("form", "")
        try:
            act = record_paper(problem, typed, form=form, language=language(), by=actor(request, teacher))
        except RefusedError as error:
            refusal = str(error)
        else:
            score = percent(act.marker.marks(problem, typed, language()).score)
            report(request, act, f"{_('Paper recorded')}: {problem.work.student.name}, {score} %")
            return redirect(
                "tickets" if problem.work.assignment.from_pile else "choose_paper", problem.work.assignment_id
            )
    context = {"problem": problem, "refusal": refusal, "form_token": secrets.token_urlsafe(9)}
    return _page(request, solved, rules, context)


@for_teachers
def of_code(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    row, code = own_table(teacher, pk), request.GET.get("code", "")
    if not code:
        return redirect(reverse("table", args=[pk]))
    return _page(request, Definition.load(row).variant(code), Rules(), {"table": row, "code": code})


def _page(request: HttpRequest, solved: Variant, rules: Rules, context: dict[str, Any]) -> HttpResponse:
    typed = typed_in(request, solved, rules.topics)
    marks = mark(solved, typed, rules, language())
    shown = {name: found for name, found in marks.fields.items() if found.verdict is not Verdict.BLANK}
    fields = fields_of(solved, rules.topics, typed, shown)
    wrong = (field for field in fields if field.mark and field.mark.verdict is Verdict.WRONG)
    first = next((RightAnswer(field, rules) for field in wrong), None)
    marked = {"fieldsets": by_fieldset(fields), "marks": marks if shown else None, "first_wrong": first}
    return render(request, "teacher/mark_paper.html", {**context, **marked})
