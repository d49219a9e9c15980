"""The record of changes to an assignment or a group, and undoing one."""

from collections.abc import Iterable
from typing import Any
from zoneinfo import ZoneInfo

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from problems.documents.changes import described
from problems.models import Change, Group, Student, Teacher
from problems.notation.times import shown_time
from problems.teaching.actions import undoing
from problems.teaching.gate.positions import Difference, Position
from problems.views.access import for_teachers, own_assignment, own_changes, own_group
from problems.views.confirmation import actor, by_consequence, report


@for_teachers
def of_assignment(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    found = own_assignment(teacher, pk)
    history = described_changes(teacher, own_changes(teacher).filter(assignment=found))
    return render(request, "teacher/history.html", {"assignment": found, "history": history})


@for_teachers
def of_group(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    found = own_group(teacher, pk)
    history = described_changes(teacher, own_changes(teacher).filter(Q(group=found) | Q(student__group=found)))
    return render(request, "teacher/group_history.html", {"group": found, "history": history})


@require_POST
@for_teachers
def undo(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    change = get_object_or_404(own_changes(teacher), pk=pk)
    if change.assignment_id and not change.work_id:
        own_assignment(teacher, change.assignment_id, to_change=True)
    report(request, undoing.undo(change, by=actor(request, teacher)), _("Change undone"))
    if change.work_id or change.student_id:
        return redirect("review", change.work_id) if change.work_id else redirect("student", change.student_id)
    return (
        redirect("history", change.assignment_id)
        if change.assignment_id
        else redirect("group_history", change.group_id)
    )


def described_changes(teacher: Teacher, changes: Iterable[Change]) -> list[dict[str, Any]]:
    changes = list(changes)
    named = {student for change in changes for student, _before, _after in change.consequences}
    students = Student.objects.filter(group__in=Group.objects.of(teacher)).in_bulk(named)
    rows = []
    for change in changes:
        zone = change.assignment.zone if change.assignment else ZoneInfo(teacher.time_zone)
        differences = (
            Difference(students[student], None, Position(**before), Position(**after))
            for student, before, after in change.consequences
            if student in students
        )
        when, lines = shown_time(change.at, zone), described(change.values, zone)
        rows.append({"change": change, "when": when, "lines": lines, "consequences": by_consequence(differences)})
    return rows
