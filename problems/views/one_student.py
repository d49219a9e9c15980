"""One student's work as the teacher sees it, and what the teacher changes for that student alone."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from problems.documents.exhibit import Exhibit
from problems.documents.fields import Answer, fields_of
from problems.forms.adjustments import ExtensionForm, HandMarkForm, MoreTimeForm, ReissueForm
from problems.models import Assignment, Teacher, Work
from problems.teaching import adjusting, issuing
from problems.teaching.exams import collect_overdue
from problems.teaching.refusal import RefusedError
from problems.teaching.results import Outcome, results
from problems.teaching.standing import standing
from problems.variants.frozen import thaw
from problems.views.access import for_teachers, own_problem, own_work


@for_teachers
def review(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    work = own_work(teacher, pk)
    with timezone.override(work.assignment.zone):
        form = _extension_form(work, request.POST or None)
        if form.is_valid():
            reason = form.cleaned_data.pop("reason")
            adjusting.extend(work, form.cleaned_data, by=teacher, reason=reason, now=timezone.now())
            return _saved(request, work)
        return _page(request, work, form)


@require_POST
@for_teachers
def more_time(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    work, form = own_work(teacher, pk), MoreTimeForm(request.POST)
    if not form.is_valid():
        raise RefusedError(form.errors["minutes"][0])
    adjusting.give_time(work, minutes=form.cleaned_data["minutes"], by=teacher, now=timezone.now())
    messages.success(request, _("%(name)s has more time.") % {"name": work.student.listed})
    return redirect("assignment", work.assignment_id)


@require_POST
@for_teachers
def mark_by_hand(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    problem, form = own_problem(teacher, pk), HandMarkForm(request.POST, prefix=f"mark{pk}")
    if not form.is_valid():
        return _page(request, problem.work, form)
    adjusting.mark_by_hand(problem, **form.cleaned_data, by=teacher, now=timezone.now())
    return _saved(request, problem.work)


@require_POST
@for_teachers
def reissue(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    problem, form = own_problem(teacher, pk), ReissueForm(request.POST, prefix=f"reissue{pk}")
    if form.is_valid():
        code, reason = form.cleaned_data["code"] or None, form.cleaned_data["reason"]
        try:
            issuing.reissue([(problem, code)], by=teacher, reason=reason, now=timezone.now())
        except RefusedError as refusal:
            form.add_error("code", str(refusal))
        else:
            return _saved(request, problem.work)
    return _page(request, problem.work, form)


def _saved(request: HttpRequest, work: Work) -> HttpResponse:
    messages.success(request, _("Saved."))
    return redirect("review", work.pk)


def _extension_form(work: Work, data: Any = None) -> ExtensionForm:
    initial = {name: getattr(work, name) for name in ("extended_to", "extra_attempts", "extra_minutes")}
    form = ExtensionForm(data, initial=initial, prefix="extension", due=work.assignment.due_at)
    form.fields["extended_to"].help_text = work.assignment.time_zone
    if work.assignment.mode != Assignment.Mode.EXAM:
        del form.fields["extra_minutes"]
    return form


def _page(request: HttpRequest, work: Work, sent: forms.Form) -> HttpResponse:
    """`sent` stands in for the blank form with its prefix."""

    def form(blank: forms.Form) -> forms.Form:
        return sent if sent.prefix == blank.prefix else blank

    now, works = timezone.now(), Work.objects.filter(pk=work.pk)
    collect_overdue(works, now=now)
    (result,) = results(works)
    replaced = [Outcome(problem) for problem in result.work.problems.all() if problem.replaced]
    parts = []
    for outcome in (*result.outcomes, *replaced):
        problem, mark = outcome.problem, outcome.by_hand
        solved, tolerance = thaw(problem.frozen), problem.task.tolerance
        sheets = [(tried, tried.fields()) for tried in reversed(outcome.tried)]
        draft = getattr(problem, "draft", None)
        if draft and not (outcome.tried and outcome.tried[-1].attempt.answers == draft.answers):
            unsent = [Answer(field, tolerance) for field in fields_of(solved, problem.task.topics, draft.answers)]
        else:
            unsent = []
        initial = {"score": mark.score, "comment": mark.reason} if mark else None
        parts.append(
            {
                "outcome": outcome,
                "attempts": [(tried, [Answer(field, tolerance) for field in fields]) for tried, fields in sheets],
                "unsent": unsent,
                "key": Exhibit(solved, True, tolerance),
                "mark_form": form(HandMarkForm(initial=initial, prefix=f"mark{problem.pk}")),
                "reissue_form": form(ReissueForm(prefix=f"reissue{problem.pk}")),
            }
        )
    context = {"result": result, "work": result.work, "standing": standing(result.work, now=now), "parts": parts}
    with timezone.override(work.assignment.zone):
        return render(request, "teacher/review.html", {**context, "extension": form(_extension_form(work))})
