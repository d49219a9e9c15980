"""Making an assignment, and changing it for everyone."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from problems.forms.adjustments import ReasonForm
from problems.forms.assignments import RULES, TIMES, NewAssignmentForm, SettingsForm
from problems.forms.tasks import MarkingForm, TaskForm, task_forms
from problems.models import Assignment, Group, Task, Teacher, VariantTable
from problems.teaching import adjusting, issuing, regrading
from problems.teaching.printing import in_order
from problems.teaching.refusal import RefusedError
from problems.teaching.results import results
from problems.views.access import for_teachers, own_assignment, own_works


@for_teachers
def new(request: HttpRequest, teacher: Teacher, pk: int | None = None) -> HttpResponse:
    """With `pk`, a copy of that assignment, without its groups and its times."""
    blank, models = Assignment(owner=teacher, time_zone=teacher.time_zone), []
    if pk is not None:
        source = own_assignment(teacher, pk)
        models = list(source.tasks.all())
        for name in {*RULES, "mode", "allotment"} - set(TIMES):
            setattr(blank, name, getattr(source, name))
    groups, tables = Group.objects.of(teacher), VariantTable.objects.of(teacher)
    ticked = [group for group in groups if len(groups) == 1 or str(group.pk) == request.GET.get("group")]
    models = models or [Task(table=table) for table in tables if str(table.pk) == request.GET.get("table")]

    form = NewAssignmentForm(request.POST or None, teacher=teacher, instance=blank, initial={"groups": ticked})
    tasks = task_forms(request.POST, teacher)
    if models and not request.POST:
        tasks = [TaskForm(None, teacher=teacher, task=task, prefix=f"task{i}") for i, task in enumerate(models, 1)]
    context = {"form": form, "tasks": tasks, "has_groups": bool(groups)}
    if request.POST.get("do") == "issue" and all([form.is_valid(), *(task.is_valid() for task in tasks)]):
        made, assignment, chosen = (
            [task.as_task() for task in tasks],
            form.save(commit=False),
            form.cleaned_data["groups"],
        )
        homework = assignment.mode == Assignment.Mode.HOMEWORK
        assignment.title = assignment.title or (str(made[0].table) if homework else _("Exam"))
        if "again" not in request.POST and (twin := issuing.just_issued(assignment, chosen, now=timezone.now())):
            return render(request, "teacher/new_assignment.html", {**context, "twin": twin})
        try:
            _warn(request, issuing.create_assignment(assignment, groups=chosen, tasks=made))
        except RefusedError as refusal:
            form.add_error(None, str(refusal))
        else:
            by_hand = assignment.allotment == Assignment.Allotment.BY_HAND
            return redirect("variants" if by_hand else "assignment", assignment.pk)
    return render(request, "teacher/new_assignment.html", context)


@for_teachers
def settings(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    assignment = own_assignment(teacher, pk, to_change=True)
    form = SettingsForm(request.POST or None, teacher=teacher, instance=own_assignment(teacher, pk))
    context: dict[str, Any] = {"form": form, "assignment": assignment}
    if form.is_valid():
        typed = form.cleaned_data
        values = {name: typed[name] for name in RULES}
        moves = regrading.preview_rules(assignment, values)
        if not moves or request.POST.get("previewed") == repr(values):
            add, reason, now = typed["groups"], typed["reason"], timezone.now()
            _warn(request, adjusting.change_settings(assignment, values, add=add, by=teacher, reason=reason, now=now))
            messages.success(request, _("Saved."))
            return redirect("assignment", pk)
        context |= {"previewed": repr(values), "moves": _visible(teacher, moves)}
    return render(request, "teacher/assignment_settings.html", context)


@for_teachers
def regrade(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    """What is applied is always what was last previewed."""
    assignment, now = own_assignment(teacher, pk, to_change=True), timezone.now()
    forms = [
        MarkingForm(request.POST or None, task=task, prefix=f"task{task.number}") for task in assignment.tasks.all()
    ]
    why = ReasonForm(request.POST or None)
    context: dict[str, Any] = {"assignment": assignment, "forms": forms, "why": why}
    if all([why.is_valid(), *(form.is_valid() for form in forms)]):
        wanted = {form.task: form.cleaned_data for form in forms}
        context["previewed"] = repr(list(wanted.values()))
        if request.POST.get("do") == "apply" and request.POST.get("previewed") == context["previewed"]:
            moves = regrading.regrade(assignment, wanted, by=teacher, reason=why.cleaned_data["reason"], now=now)
            messages.success(request, _("Regraded. Scores that moved: %(count)s.") % {"count": len(moves)})
            return redirect("assignment", pk)
        context["more_steps"] = any(form.asks_more for form in forms)
        context["moves"] = _visible(teacher, regrading.preview(assignment, wanted, by=teacher, now=now))
    return render(request, "teacher/regrade.html", context)


@for_teachers
def release(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    assignment, now = own_assignment(teacher, pk, to_change=True), timezone.now()
    if request.method == "POST":
        adjusting.set_released(assignment, released=request.POST.get("do") == "release", by=teacher, now=now)
        return redirect("assignment", pk)
    empty_handed = [result.work for result in results(own_works(teacher, assignment)) if result.score is None]
    return render(request, "teacher/release.html", {"assignment": assignment, "empty_handed": empty_handed})


@for_teachers
def variants(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    assignment, why, error = own_assignment(teacher, pk), ReasonForm(request.POST or None), ""
    rows = [
        (work, [(p, request.POST.get(f"code-{p.pk}", p.variant).strip()) for p in work.problems.all()])
        for work in in_order(own_works(teacher, assignment))
    ]
    if why.is_valid():
        changes = [(problem, code or None) for _work, row in rows for problem, code in row if code != problem.variant]
        try:
            issuing.reissue(changes, by=teacher, reason=why.cleaned_data["reason"], now=timezone.now())
        except RefusedError as refusal:
            error = str(refusal)
        else:
            messages.success(request, _("Problems re-issued: %(count)s.") % {"count": len(changes)})
            return redirect("assignment", pk)
    return render(
        request, "teacher/variants.html", {"assignment": assignment, "rows": rows, "why": why, "error": error}
    )


@require_POST
@for_teachers
def delete(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    issuing.delete_assignment(own_assignment(teacher, pk, to_change=True))
    messages.success(request, _("Deleted."))
    return redirect("home")


def _visible(teacher: Teacher, moves: list[regrading.Move]) -> list[regrading.Move]:
    """A student may have moved to a group that is not this teacher's."""
    groups = set(Group.objects.of(teacher))
    return [move for move in moves if move.student.group in groups]


def _warn(request: HttpRequest, warnings: list[str]) -> None:
    for warning in warnings:
        messages.warning(request, warning)
