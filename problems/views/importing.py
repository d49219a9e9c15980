"""Bringing a class list: a paste or a file, a preview to correct, and then all of it or none."""

import contextlib
from typing import Any

from django.contrib import messages
from django.core import signing
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from problems.exchange.grids import Grid, clean
from problems.exchange.roster import read_roster, roster_grid
from problems.exchange.roster_columns import ROLES
from problems.forms.uploads import RosterForm
from problems.models import Group, Teacher
from problems.teaching.enrolment import clash_with, enrol
from problems.teaching.recognising import match, name_after
from problems.teaching.refusal import RefusedError
from problems.views.access import for_teachers, own_group


@for_teachers
def import_roster(request: HttpRequest, teacher: Teacher, pk: int | None = None) -> HttpResponse:
    into = None if pk is None else own_group(teacher, pk)
    if "grid" in request.POST:
        return _corrected(request, teacher, into)
    form = RosterForm(request.POST or None, request.FILES or None, initial={"group": into.name if into else ""})
    if form.is_valid():
        try:
            return _preview(request, teacher, into, roster_grid(form.content()))
        except RefusedError as refusal:
            form.add_error(None, str(refusal))
    return render(request, "teacher/import.html", {"form": form, "group": into})


def _corrected(request: HttpRequest, teacher: Teacher, into: Group | None) -> HttpResponse:
    with contextlib.suppress(signing.BadSignature):
        grid: Grid = signing.loads(request.POST.get("grid", ""), salt="roster")
        roles = [role if role in ROLES else "" for role in request.POST.getlist("role")]
        ticked = {int(number) for number in request.POST.getlist("student") if number.isdecimal() and len(number) < 9}
        # With other columns the rows are judged afresh, unless the teacher has ticked them too.
        untouched = ",".join(map(str, sorted(ticked))) == request.POST.get("guessed")
        return _preview(request, teacher, into, grid, roles=roles, students=None if untouched else ticked)
    raise BadRequest


def _preview(
    request: HttpRequest, teacher: Teacher, into: Group | None, grid: Grid, **corrections: Any
) -> HttpResponse:
    name = clean(request.POST.get("group", ""))
    roster = read_roster(grid, group=name, **corrections)
    students = ",".join(str(row.number) for row in roster.rows if row.entry)
    as_seen = corrections.get("students") is not None or students == request.POST.get("guessed")
    listed = [(row.number, row.entry) for row in roster.rows if row.entry]
    known = {
        number: {"student": student, "clash": clash_with(entry, student), "name": name_after(entry, student)}
        for (number, entry), student in zip(listed, match(roster.entries, teacher, into), strict=True)
        if student
    }
    problems = roster.problems or [str(found["clash"]) for found in known.values() if found["clash"]]
    if request.POST.get("do") == "import" and as_seen and not problems:
        groups, warnings = enrol(roster.entries, teacher=teacher, into=into, now=timezone.now())
        messages.success(
            request,
            _("Students added: %(new)s. Already known: %(known)s.")
            % {"new": len(listed) - len(known), "known": len(known)},
        )
        for warning in warnings:
            messages.warning(request, warning)
        return redirect("group", groups[0].pk) if len(groups) == 1 else redirect("home")
    context = {
        "group": into,
        "name": name,
        "roster": roster,
        "rows": [(row, known.get(row.number)) for row in roster.rows],
        "problems": problems,
        "roles": ROLES,
        "grid": signing.dumps(grid, salt="roster", compress=True),
        "guessed": students if corrections.get("students") is None else "-",
    }
    return render(request, "teacher/import_preview.html", context)
