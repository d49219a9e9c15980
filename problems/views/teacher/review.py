"""One student's work as the teacher sees it, and what the teacher changes for that student alone."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from problems.documents.fields import fields_of
from problems.documents.right_answers import RightAnswer
from problems.documents.shown_variant import key_of
from problems.forms.adjustments import ExtensionForm, HandMarkForm, MoreTimeForm, ReissueForm, SittingForm
from problems.models import Draft, IssuedProblem, LateAnswer, Teacher, Work
from problems.models.people import tell_apart
from problems.notation.text import language
from problems.teaching.actions import extensions, hand_marking, issuing, reissuing
from problems.teaching.gate.action import Action
from problems.teaching.refusal import RefusedError
from problems.teaching.reports.cells import cell, typed_cell
from problems.teaching.results import Outcome, result_of
from problems.teaching.standing import standing
from problems.teaching.work.clock import settle
from problems.teaching.work.drafts import filled
from problems.teaching.work.seen_keys import could_read_key
from problems.views.access import for_teachers, own_changes, own_problem, own_work
from problems.views.confirmation import actor, report
from problems.views.teacher.history import described_changes


@for_teachers
def review(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    work = own_work(teacher, pk)
    with timezone.override(work.assignment.zone):
        form = ExtensionForm(request.POST or None, work=work)
        if form.is_valid():
            values = {name: value for name, value in form.edits.items() if name != "reason"}
            try:
                act = extensions.extend(work, values, by=actor(request, teacher, form.cleaned_data["reason"]))
            except RefusedError as refusal:
                form.add_error(None, str(refusal))
            else:
                return _done(request, work, act)
    return _page(request, teacher, work, form)


@require_POST
@for_teachers
def more_time(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    work, form = own_work(teacher, pk), MoreTimeForm(request.POST)
    if not form.is_valid():
        raise RefusedError(form.errors["minutes"][0])
    act = extensions.give_time(work, minutes=form.cleaned_data["minutes"], by=actor(request, teacher))
    report(request, act, _("%(name)s has more time.") % {"name": work.student.listed})
    return redirect("assignment", work.assignment_id)


@require_POST
@for_teachers
def sitting(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    work = own_work(teacher, pk)
    with timezone.override(work.assignment.zone):
        form = SittingForm(request.POST, work=work)
        if form.is_valid():
            values = dict(form.cleaned_data)
            by = actor(request, teacher, values.pop("reason"))
            try:
                act = extensions.give_sitting(work, **values, by=by)
            except RefusedError as refusal:
                form.add_error(None, str(refusal))
            else:
                return _done(request, work, act, _("%(name)s has another sitting.") % {"name": work.student.listed})
    return _page(request, teacher, work, form)


@require_POST
@for_teachers
def attendance(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    work, wish = own_work(teacher, pk), request.POST.get("attendance", "")
    wish = wish if wish in Work.Attendance.values else ""
    return _done(request, work, extensions.set_attendance(work, wish, by=actor(request, teacher)))


@require_POST
@for_teachers
def take_back(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    work, taken = own_work(teacher, pk), request.POST.get("do") != "give"
    return _done(request, work, issuing.set_taken_back(work, taken=taken, by=actor(request, teacher)))


@require_POST
@for_teachers
def mark_by_hand(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    problem = own_problem(teacher, pk)
    form = _mark_form(Outcome(problem), request.POST)
    if not form.is_valid():
        return _page(request, teacher, problem.work, form)
    by = actor(request, teacher, form.cleaned_data["comment"])
    return _done(request, problem.work, hand_marking.mark_by_hand(problem, score=form.cleaned_data["score"], by=by))


@require_POST
@for_teachers
def reissue(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    problem, form = own_problem(teacher, pk), ReissueForm(request.POST, prefix=f"reissue{pk}")
    if form.is_valid():
        code, by = form.cleaned_data["code"] or None, actor(request, teacher, form.cleaned_data["reason"])
        try:
            return _done(request, problem.work, reissuing.reissue([(problem, code)], by=by))
        except RefusedError as refusal:
            if problem.replaced:
                raise
            form.add_error("code", str(refusal))
    return _page(request, teacher, problem.work, form)


@require_POST
@for_teachers
def bring_back(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    problem = own_problem(teacher, pk)
    return _done(request, problem.work, reissuing.bring_back(problem, by=actor(request, teacher)))


def _done(request: HttpRequest, work: Work, act: Action, message: str | None = None) -> HttpResponse:
    report(request, act, message)
    return redirect("review", work.pk)


def _mark_form(outcome: Outcome, data: Any = None) -> HandMarkForm:
    initial = {"score": mark.score, "comment": mark.reason} if (mark := outcome.by_hand) else None
    return HandMarkForm(
        data, initial=initial, prefix=f"mark{outcome.problem.pk}", group=outcome.problem.work.student.group
    )


def _only_held_a_place(outcome: Outcome) -> bool:
    """Until a ticket is drawn at a retake, a copy of the earlier problem carries its result."""
    problem = outcome.problem
    is_copy = outcome.earlier is not None and outcome.earlier.problem.digest == problem.digest
    return is_copy and problem.work.assignment.from_pile and not problem.all_marks


def _beside_right_values(problem: IssuedProblem, sheet: Draft | LateAnswer) -> list[RightAnswer]:
    fields = fields_of(problem.solved, problem.task.topics, sheet.answers, language=sheet.language)
    return [RightAnswer(field, problem.task.rules) for field in fields]


def _page(request: HttpRequest, teacher: Teacher, work: Work, sent: forms.Form) -> HttpResponse:
    """`sent` stands in for the blank form with its prefix."""

    def form(blank: forms.Form) -> forms.Form:
        return sent if sent.prefix == blank.prefix else blank

    now = timezone.now()
    settle(Work.objects.filter(pk=work.pk), now=now)
    result = result_of(work)
    work, still_stand = result.work, {outcome.problem for outcome in result.standing_behind}
    tell_apart([work.student])
    replaced = [Outcome(problem) for problem in reversed(work.all_problems) if problem.replaced]
    replaced = [outcome for outcome in replaced if not _only_held_a_place(outcome)]
    parts = []
    for outcome in (*(o for o in result.outcomes if not work.is_undrawn or o.own_score is not None), *replaced):
        problem, rules = outcome.problem, outcome.problem.task.rules
        handed_in = [{}, *(filled(tried.attempt.answers) for tried in outcome.tried)]
        draft = getattr(problem, "draft", None)
        late = [sheet for sheet in problem.all_late_answers if filled(sheet.answers) not in handed_in]
        parts.append(
            {
                "outcome": outcome,
                "stands": problem in still_stand,
                "typed": typed_cell(outcome.sitting.typed_mark, work.student.group).text,
                "attempts": [(t, [RightAnswer(field, rules) for field in t.fields()]) for t in reversed(outcome.tried)],
                "unsent": draft and filled(draft.answers) not in handed_in and _beside_right_values(problem, draft),
                "late": [(sheet, _beside_right_values(problem, sheet)) for sheet in late],
                "key": key_of(problem.solved, language(), rules, for_teacher=True),
                "mark_form": form(_mark_form(outcome)),
                "reissue_form": form(ReissueForm(prefix=f"reissue{problem.pk}")),
            }
        )
    with timezone.override(work.assignment.zone):
        context = {
            "result": result,
            "work": work,
            "standing": standing(work, now=now),
            "cell": cell(result, now=now),
            "knows_key": any(could_read_key(outcome.problem) for outcome in result.outcomes),
            "never_opened": not work.is_undrawn
            and any(outcome.problem.opened_at is None for outcome in result.outcomes),
            "parts": parts,
            "questions": work.questions.select_related("task", "answered_by"),
            "extension": form(ExtensionForm(None, work=work)),
            "sitting": form(SittingForm(None, work=work)),
            "history": described_changes(teacher, own_changes(teacher).filter(work=work)),
        }
        return render(request, "teacher/review.html", context)
