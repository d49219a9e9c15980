"""Making an assignment, and changing it for everyone."""

from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from problems.documents.gallery import gallery
from problems.forms.adjustments import ReasonForm
from problems.forms.assignments import PILE, NewAssignmentForm, SettingsForm
from problems.forms.tasks import RegradeForm, TaskForm, task_forms
from problems.forms.tickets import TheoryForm
from problems.models import Assignment, Group, IssuedProblem, Student, Task, Teacher, VariantTable
from problems.models.assignments import RULES
from problems.teaching.actions import assignment_settings, deleting, issuing, regrading, reissuing
from problems.teaching.gate.action import Consent
from problems.teaching.gate.preview import UnconfirmedError
from problems.teaching.refusal import RefusedError
from problems.teaching.reports.papers import in_order
from problems.teaching.set_ups import rules_of
from problems.teaching.work.clock import settle
from problems.views.access import chosen, for_teachers, next_page, own_assignment, own_group, own_works
from problems.views.confirmation import actor, preview_context, report


@for_teachers
def new(request: HttpRequest, teacher: Teacher, pk: int | None = None) -> HttpResponse:
    """Shows the form of a new assignment, or with `pk`, a copy of that assignment, without its groups and its times."""
    blank, models = Assignment(owner=teacher, time_zone=teacher.time_zone, allotment=""), []
    late_window = None
    if pk is not None:
        source = own_assignment(teacher, pk)
        blank, models = Assignment(owner=teacher, **rules_of(source)), list(source.tasks.all())
        late_window = source.late_until - source.due_at if source.late_until and source.due_at else None
    groups, tables = Group.objects.current(teacher), VariantTable.objects.of(teacher)
    ticked = [group for group in groups if len(groups) == 1 or str(group.pk) == request.GET.get("group")]
    models = models or [Task(table=table) for table in tables if str(table.pk) == request.GET.get("table")]

    initial = {"groups": ticked, "mode": PILE if blank.from_pile else blank.mode}
    theory = TheoryForm(request.POST if "theory-each1" in request.POST else None, theory=blank.theory)
    form = NewAssignmentForm(
        request.POST or None, teacher=teacher, instance=blank, late_window=late_window, initial=initial
    )
    tasks = task_forms(request.POST, teacher)
    if models and not request.POST:
        tasks = [TaskForm(None, teacher=teacher, task=task, prefix=f"task{i}") for i, task in enumerate(models, 1)]
    cards = gallery(tables, chosen=[task.task.table_id for task in tasks])
    context = {"form": form, "theory": theory, "tasks": tasks, "has_groups": bool(groups), "gallery": cards}
    with_theory = [theory] if request.POST.get("mode") == PILE and theory.is_bound else []
    if request.POST.get("do") == "issue" and all(one.is_valid() for one in (form, *tasks, *with_theory)):
        assignment, wanted, size = form.save(commit=False), form.cleaned_data["groups"], form.cleaned_data["tickets"]
        assignment.theory = theory.theory if with_theory else []
        homework = assignment.mode == Assignment.Mode.HOMEWORK
        assignment.title = assignment.title or (tasks[0].definition.title if homework else _("Exam"))
        if "again" not in request.POST and (like := issuing.just_issued(assignment, wanted, now=timezone.now())):
            return render(request, "teacher/new_assignment.html", {**context, "just_issued": like})
        try:
            made = [task.as_task(issuing.variants_needed(assignment, wanted, size)) for task in tasks]
            assignment.allotment = form.cleaned_data["allotment"] or issuing.usual_allotment(made, homework=homework)
            act = issuing.create_assignment(
                assignment, groups=wanted, tasks=made, tickets=size, by=actor(request, teacher)
            )
        except RefusedError as refusal:
            form.add_error(None, str(refusal))
        else:
            report(request, act, "")
            messages.warning(request, theory.passed_over if with_theory else "")
            by_hand = assignment.allotment == Assignment.Allotment.BY_HAND
            if next_page(request) and not by_hand:
                messages.success(request, _("It is issued. Now choose it below."))
                return redirect(next_page(request))
            if assignment.from_pile:
                return redirect("tickets", assignment.pk)
            return redirect("variants" if by_hand else "assignment", assignment.pk)
    return render(request, "teacher/new_assignment.html", context)


@for_teachers
def settings(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    assignment = own_assignment(teacher, pk, to_change=True)
    form = SettingsForm(request.POST or None, teacher=teacher, instance=own_assignment(teacher, pk))
    if form.is_valid():
        values, typed = {name: value for name, value in form.edits.items() if name in RULES}, form.cleaned_data
        by = actor(request, teacher, typed["reason"])
        report(request, assignment_settings.change_settings(assignment, values, add=typed["groups"], by=by))
        return redirect("assignment", pk)
    return render(request, "teacher/assignment_settings.html", {"form": form, "assignment": assignment})


@for_teachers
def regrade(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    """Its preview stands under its form, so that other rules can be tried."""
    assignment, why = own_assignment(teacher, pk, to_change=True), ReasonForm(request.POST or None)
    forms = [RegradeForm(request.POST or None, task=t, prefix=f"task{t.number}") for t in assignment.tasks.all()]
    context: dict[str, Any] = {"assignment": assignment, "forms": forms, "why": why}
    if all([why.is_valid(), *(form.is_valid() for form in forms)]):
        by = actor(request, teacher, why.cleaned_data["reason"])
        by = replace(by, consent=Consent()) if request.POST.get("do") == "preview" else by
        try:
            act = regrading.regrade(assignment, {form.task: form.edits for form in forms}, by=by)
        except UnconfirmedError as asked:
            context |= preview_context(teacher, asked.preview, by.consent)
            context["more_steps"] = any(form.asks_more for form in forms)
        else:
            report(request, act, _("Regraded. Scores that moved: %(count)s.") % {"count": len(act.differences)})
            return redirect("assignment", pk)
    return render(request, "teacher/regrade.html", context)


@for_teachers
def release(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    """The page is itself the preview, so it takes one press."""
    assignment, by = own_assignment(teacher, pk, to_change=True), actor(request, teacher)
    settle(assignment.works.all(), now=by.now)
    assignment.refresh_from_db()
    sent = request.method == "POST"
    withdrawing = request.POST.get("do") != "release" if sent else assignment.released_at is not None
    try:
        action = assignment_settings.withdraw_keys if withdrawing else assignment_settings.release_keys
        act = action(assignment, by=by, always_ask=not sent or bool(by.consent.digest))
    except UnconfirmedError as asked:
        context = {"assignment": assignment, "withdrawing": withdrawing}
        return render(request, "teacher/release.html", context | preview_context(teacher, asked.preview, by.consent))
    report(request, act, _("Keys withdrawn") if withdrawing else _("Keys released"))
    return redirect("assignment", pk)


@for_teachers
def variants(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    assignment, why, error = own_assignment(teacher, pk), ReasonForm(request.POST or None), ""
    works = own_works(teacher, assignment)
    if assignment.from_pile:
        return redirect("tickets", pk)

    def typed(problem: IssuedProblem) -> str:
        return request.POST.get(f"code-{problem.pk}", problem.variant).strip()

    if why.is_valid():
        # With those replaced since the page was opened, so that an edit of one is refused and not passed over.
        problems = IssuedProblem.objects.filter(work__in=works).select_related("work__assignment").defer("frozen")
        changes = [(problem, typed(problem) or None) for problem in problems if typed(problem) != problem.variant]
        try:
            act = reissuing.reissue(changes, by=actor(request, teacher, why.cleaned_data["reason"]))
        except RefusedError as refusal:
            error = str(refusal)
        else:
            report(request, act, _("Problems re-issued: %(count)s.") % {"count": len(changes)})
            return redirect("assignment", pk)
    rows = [(work, [(problem, typed(problem)) for problem in work.problems.all()]) for work in in_order(works)]
    return render(
        request, "teacher/variants.html", {"assignment": assignment, "rows": rows, "why": why, "error": error}
    )


@require_POST
@for_teachers
def issue_to_student(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    assignment = own_assignment(teacher, pk)
    theirs = Student.objects.filter(group__in=assignment.groups.all().of(teacher), archived=False)
    student = get_object_or_404(theirs, pk=min(chosen(request, "student"), default=0))
    act = issuing.issue_to_student(assignment, student, by=actor(request, teacher))
    report(request, act, _("Assignment issued"))
    return redirect("review", assignment.works.get(student=student).pk)


@require_POST
@for_teachers
def take_back(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    assignment, group = own_assignment(teacher, pk), own_group(teacher, min(chosen(request, "group"), default=0))
    act = issuing.take_back_from_group(assignment, group, by=actor(request, teacher))
    report(request, act, _("Taken back from %(group)s. What its students typed is kept.") % {"group": group})
    return redirect("assignment", pk)


@require_POST
@for_teachers
def delete(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    assignment = own_assignment(teacher, pk, to_change=True)
    report(request, deleting.delete_assignment(assignment, by=actor(request, teacher)), _("Deleted."))
    return redirect("home")
