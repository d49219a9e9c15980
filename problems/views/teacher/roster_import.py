"""Bringing a class list: a paste or a file, a preview to correct, and then all of it or none."""

from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.core import signing
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from problems.exchange.files.reading import clean
from problems.exchange.rosters.columns import ROLES
from problems.exchange.rosters.layout import ListBlock, find_blocks
from problems.exchange.rosters.reading import read_roster
from problems.forms.uploads import RosterForm
from problems.models import Group, Student, Teacher
from problems.teaching import consequences
from problems.teaching.actions import enrolment
from problems.teaching.actions.enrolment import Placement, RowDecision
from problems.teaching.refusal import RefusedError
from problems.views.access import chosen, for_teachers, own_group
from problems.views.confirmation import actor, report

CHOICES = {
    RowDecision.UPDATE: gettext_lazy("The same student: do as the list says"),
    RowDecision.RESTORE: gettext_lazy("The same student: bring back from the archive"),
    RowDecision.LEAVE: gettext_lazy("The same student: change nothing"),
    RowDecision.ADD: gettext_lazy("Add as a new student"),
}


@dataclass(frozen=True)
class Origin:
    """It says where a list came from. One from a file or a paste needs none of this."""

    hidden: Mapping[str, str] = field(default_factory=dict)  # fields that go with the preview's form
    settled: Collection[int] = ()  # see enrolment.Plan
    stored: Callable[[dict[int, Student | None]], None] = lambda _students_by_row: None
    onward: str = ""
    advice: str = ""


@for_teachers
def import_roster(request: HttpRequest, teacher: Teacher, pk: int | None = None) -> HttpResponse:
    into = None if pk is None else own_group(teacher, pk)
    if "grid" in request.POST:
        return corrected(request, teacher, into, Origin())
    form = RosterForm(request.POST or None, request.FILES or None, initial={"group": into.name if into else ""})
    if form.is_valid():
        try:
            return preview(request, teacher, into, Origin(), find_blocks(form.content()), form.cleaned_data["group"])
        except RefusedError as refusal:
            form.add_error(None, str(refusal))
    return render(request, "teacher/import.html", {"form": form, "group": into})


def corrected(request: HttpRequest, teacher: Teacher, into: Group | None, origin: Origin) -> HttpResponse:
    blocks = [ListBlock(*block) for block in signed(request, "grid", salt="blocks")]
    roles, ticked = [role if role in ROLES else "" for role in request.POST.getlist("role")], chosen(request, "student")
    # With other columns the rows are judged afresh, unless the teacher has ticked them too.
    untouched = ",".join(map(str, sorted(ticked))) == request.POST.get("guessed")
    name, students = request.POST.get("group", ""), None if untouched else ticked
    return preview(request, teacher, into, origin, blocks, name, roles=roles, students=students)


def signed(request: HttpRequest, name: str, *, salt: str) -> Any:
    try:
        return signing.loads(request.POST.get(name, ""), salt=salt)
    except signing.BadSignature:
        raise BadRequest from None


def preview(
    request: HttpRequest,
    teacher: Teacher,
    into: Group | None,
    origin: Origin,
    blocks: Sequence[ListBlock],
    name: str,
    **corrections: Any,
) -> HttpResponse:
    name, importing = clean(name), request.POST.get("do") == "import"
    roster = read_roster(blocks, group=name, **corrections)
    numbers = [row.number for row in roster.rows if row.entry]
    guessed = ",".join(str(row.number) for row in roster.rows if row.entry or row.repeats)
    archive = chosen(request, "archive")
    offered = enrolment.plan(roster.entries, teacher=teacher, into=into, settled=origin.settled)
    # A choice holds for the student of whom it was asked.
    fields = [
        f"choice-{number}-{p.student and p.student.pk}" for number, p in zip(numbers, offered.placements, strict=True)
    ]
    plan = offered.chosen({i: request.POST.get(one, "") for i, one in enumerate(fields)})
    problems = roster.problems or [placement.clash for placement in plan.placements if placement.clash]
    if importing and any(placement.choice is None for placement in plan.placements):
        problems.append(
            _(
                "It is not clear whether some rows are new students or ones whom you already have. Choose what to do "
                "in each of those rows."
            )
        )
    as_seen = corrections.get("students") is not None or guessed == request.POST.get("guessed")
    as_seen = as_seen and (plan.digest == request.POST.get("plan") or not any(p.student for p in plan.placements))
    if importing and as_seen and not problems:
        leaving = [student for student in plan.missing if student.pk in archive]
        groups, act = enrolment.enrol(
            plan,
            archive=leaving,
            into=into,
            by=actor(request, teacher),
            then=lambda students: origin.stored(dict(zip(numbers, students, strict=True))),
        )
        new = sum(placement.choice is RowDecision.ADD for placement in plan.placements)
        report(
            request,
            act,
            _("Students added: %(new)s. Already known: %(known)s.") % {"new": new, "known": len(numbers) - new},
        )
        return redirect(origin.onward or (reverse("group", args=[groups[0].pk]) if len(groups) == 1 else "home"))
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
        "hidden": origin.hidden,
        "advice": origin.advice,
    }
    return render(request, "teacher/import_preview.html", context)


def _shown(offered: Placement, placement: Placement, name: str) -> dict[str, Any]:
    student = offered.student
    states = {
        "doubtful": offered.choice is None,
        "new": student is None or offered.choice is RowDecision.ADD,
        "archived": student and student.archived,
        "moved": offered.moves,
        "changed": offered.changes,
        "unchanged": True,
    }
    return {
        "placement": placement,
        "state": next(state for state, holds in states.items() if holds),
        "notes": consequences.of_placement(offered),
        "field": name,
        "options": [(choice, CHOICES[choice]) for choice in offered.options] if len(offered.options) > 1 else [],
    }
