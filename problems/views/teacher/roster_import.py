"""Bringing a class list: a paste or a file, a preview to correct, and then all of it or none."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from django.core import signing
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from problems.exchange.files.reading import clean
from problems.exchange.rosters.columns import ROLES
from problems.exchange.rosters.layout import Block, find_blocks
from problems.exchange.rosters.reading import read_roster
from problems.forms.uploads import RosterForm
from problems.models import Group, Teacher
from problems.teaching import consequences
from problems.teaching.actions import enrolment
from problems.teaching.actions.enrolment import Choice, Placement
from problems.teaching.refusal import RefusedError
from problems.views.access import chosen, for_teachers, own_group
from problems.views.confirmation import actor, report

CHOICES = {
    Choice.UPDATE: gettext_lazy("The same student: do as the list says"),
    Choice.RESTORE: gettext_lazy("The same student: bring back from the archive"),
    Choice.LEAVE: gettext_lazy("The same student: change nothing"),
    Choice.ADD: gettext_lazy("Add as a new student"),
}


@for_teachers
def import_roster(request: HttpRequest, teacher: Teacher, pk: int | None = None) -> HttpResponse:
    into = None if pk is None else own_group(teacher, pk)
    if "grid" in request.POST:
        return _corrected(request, teacher, into)
    form = RosterForm(request.POST or None, request.FILES or None, initial={"group": into.name if into else ""})
    if form.is_valid():
        try:
            return _preview(request, teacher, into, find_blocks(form.content()))
        except RefusedError as refusal:
            form.add_error(None, str(refusal))
    return render(request, "teacher/import.html", {"form": form, "group": into})


def _corrected(request: HttpRequest, teacher: Teacher, into: Group | None) -> HttpResponse:
    try:
        blocks = [Block(*block) for block in signing.loads(request.POST.get("grid", ""), salt="blocks")]
    except signing.BadSignature:
        raise BadRequest from None
    roles, ticked = [role if role in ROLES else "" for role in request.POST.getlist("role")], chosen(request, "student")
    # With other columns the rows are judged afresh, unless the teacher has ticked them too.
    untouched = ",".join(map(str, sorted(ticked))) == request.POST.get("guessed")
    return _preview(request, teacher, into, blocks, roles=roles, students=None if untouched else ticked)


def _preview(
    request: HttpRequest, teacher: Teacher, into: Group | None, blocks: Sequence[Block], **corrections: Any
) -> HttpResponse:
    name, importing = clean(request.POST.get("group", "")), request.POST.get("do") == "import"
    roster = read_roster(blocks, group=name, **corrections)
    numbers = [row.number for row in roster.rows if row.entry]
    guessed = ",".join(str(row.number) for row in roster.rows if row.entry or row.repeats)
    archive = chosen(request, "archive")
    offered = enrolment.plan(roster.entries, teacher=teacher, into=into)
    # A choice holds for the student of whom it was asked.
    fields = [
        f"choice-{number}-{p.student and p.student.pk}" for number, p in zip(numbers, offered.placements, strict=True)
    ]
    plan = offered.chosen({i: request.POST.get(field, "") for i, field in enumerate(fields)})
    problems = roster.problems or [placement.clash for placement in plan.placements if placement.clash]
    if importing and any(placement.choice is None for placement in plan.placements):
        problems.append(_("Some rows may or may not be students whom you already have. Say which, in each of them."))
    as_seen = corrections.get("students") is not None or guessed == request.POST.get("guessed")
    as_seen = as_seen and (plan.digest == request.POST.get("plan") or not any(p.student for p in plan.placements))
    if importing and as_seen and not problems:
        leaving = [student for student in plan.missing if student.pk in archive]
        groups, act = enrolment.enrol(plan, archive=leaving, into=into, by=actor(request, teacher))
        new = sum(placement.choice is Choice.ADD for placement in plan.placements)
        report(
            request,
            act,
            _("Students added: %(new)s. Already known: %(known)s.") % {"new": new, "known": len(numbers) - new},
        )
        return redirect("group", groups[0].pk) if len(groups) == 1 else redirect("home")
    placed = dict(zip(numbers, map(_shown, offered.placements, plan.placements, fields), strict=True))
    context = {
        "group": into,
        "name": name,
        "roster": roster,
        "parts": [(part, [(row, placed.get(row.number)) for row in part.rows]) for part in roster.parts],
        "counts": dict(Counter(shown["state"] for shown in placed.values())),
        "left_out": sum(row.passed_over and not (row.title or row.repeats) for row in roster.rows),
        "remarks": sum(bool(row.entry and row.remark) for row in roster.rows),
        "missing": [(student, student.pk in archive) for student in plan.missing],
        "problems": problems,
        "read_again": importing and not as_seen,
        "roles": ROLES,
        "grid": signing.dumps(blocks, salt="blocks", compress=True),
        "guessed": guessed if corrections.get("students") is None else "-",
        "plan": plan.digest,
    }
    return render(request, "teacher/import_preview.html", context)


def _shown(offered: Placement, placement: Placement, field: str) -> dict[str, Any]:
    student = offered.student
    states = {
        "doubtful": offered.choice is None,
        "new": student is None or offered.choice is Choice.ADD,
        "archived": student and student.archived,
        "moved": offered.moves,
        "changed": offered.changes,
        "unchanged": True,
    }
    return {
        "placement": placement,
        "state": next(state for state, holds in states.items() if holds),
        "notes": consequences.of_placement(offered),
        "field": field,
        "options": [(choice, CHOICES[choice]) for choice in offered.options] if len(offered.options) > 1 else [],
    }
