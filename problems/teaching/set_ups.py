"""A term's whole set-up, as an earlier group had it or as Torsion ships it, and the same moved to other dates."""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time, timedelta
from math import ceil
from typing import Any

from django.utils import timezone

from problems.models import Assignment, GradeColumn, Group, Teacher, VariantTable
from problems.models.assignments import RULES, TIMES
from problems.notation.text import language
from problems.variants.built_in_data import DATA
from problems.variants.recipe import Recipe

SHIPPED = ("first-term", "second-term")
OF_A_GROUP = (
    *("practice", "calculator", "scale", "pass_from", "good_from", "excellent_from", "points", "by_grades", "pass_all"),
)
OF_A_TASK = ("weight", "formulas", "sizes", "topics", "tolerance", "follow_through_credit", "digits")
WEEK = timedelta(weeks=1)
A_MONDAY = date(2001, 1, 1)  # on which a shipped term begins until it is moved
MORNING, EVENING = time(9), time(23, 59)


@dataclass(frozen=True)
class PlannedTask:
    problem: VariantTable | Recipe
    settings: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class PlannedAssignment:
    key: str  # by which a form knows it
    rules: Mapping[str, Any]  # the fields of an Assignment, but for its times
    times: Mapping[str, datetime | None]  # as a clock in its zone shows them. It always has a time to open
    tasks: Sequence[PlannedTask]
    weight: float = 1


@dataclass(frozen=True)
class SetUp:
    title: str
    settings: Mapping[str, Any]  # of the group
    columns: Sequence[tuple[str, float]]  # the teacher's own, each with its weight
    assignments: Sequence[PlannedAssignment]
    statement: Mapping[str, str] = field(default_factory=dict)

    def beginning(self, day: date) -> "SetUp":
        """Moves it by whole weeks, so that each time keeps its weekday and its hour. Nothing opens before the day."""
        openings = [opens.date() for planned in self.assignments if (opens := planned.times["opens_at"])]
        shift = ceil((day - min(openings, default=day)) / WEEK) * WEEK
        moved = [
            replace(planned, times={name: moment and moment + shift for name, moment in planned.times.items()})
            for planned in self.assignments
        ]
        return replace(self, assignments=moved)


def rules_of(assignment: Assignment) -> dict[str, Any]:
    """Returns what a copy of the assignment takes from it."""
    return {
        name: getattr(assignment, name)
        for name in (*RULES, "mode", "allotment", "from_pile", "theory")
        if name not in TIMES
    }


def of_group(group: Group) -> SetUp:
    stored = list(GradeColumn.objects.filter(group=group, removed=False))
    weights = {column.assignment_id: column.weight for column in stored}
    assignments = [
        _planned(assignment, weights.get(assignment.pk, 1))
        for assignment in group.assignments.prefetch_related("tasks__table")
    ]
    columns = [(column.title, column.weight) for column in stored if column.assignment_id is None]
    return SetUp(group.name, {name: getattr(group, name) for name in OF_A_GROUP}, columns, assignments, group.statement)


def _planned(assignment: Assignment, weight: float) -> PlannedAssignment:
    """One that opened at once is to open on the day on which it was issued. Variants that were typed in are dealt."""
    times = {name: (at := getattr(assignment, name)) and timezone.make_naive(at, assignment.zone) for name in TIMES}
    issued = min(assignment.created_at, assignment.due_at or assignment.created_at).astimezone(assignment.zone)
    times["opens_at"] = times["opens_at"] or datetime.combine(issued.date(), time())
    rules = rules_of(assignment)
    if assignment.allotment == Assignment.Allotment.BY_HAND:
        rules["allotment"] = Assignment.Allotment.DISTINCT
    tasks = [
        PlannedTask(task.table, {name: getattr(task, name) for name in OF_A_TASK}) for task in assignment.tasks.all()
    ]
    return PlannedAssignment(str(assignment.pk), rules, times, tasks, weight)


def shipped(name: str, teacher: Teacher) -> SetUp:
    """Its texts are in the teacher's language."""
    data = tomllib.loads((DATA / f"{name}.toml").read_text(encoding="utf-8"))
    assignments = [_shipped(str(number), its, teacher) for number, its in enumerate(data["assignments"], 1)]
    return SetUp(data["title"][language()], data["group"], (), assignments)


def _shipped(key: str, data: Mapping[str, Any], teacher: Teacher) -> PlannedAssignment:
    """Work opens on the Monday of its week, and is due on a Sunday."""
    times: dict[str, datetime | None] = dict.fromkeys(TIMES)
    for name, week in data["weeks"].items():
        day, hour = (0, MORNING) if name == "opens_at" else (6, EVENING)
        times[name] = datetime.combine(A_MONDAY + timedelta(weeks=week - 1, days=day), hour)
    theory = [[1, [question[language()] for question in questions]] for questions in data.get("theory", ())]
    rules = {"title": data["title"][language()], "time_zone": teacher.time_zone, "theory": theory, **data["rules"]}
    if "discipline" in data:
        rules |= {"discipline": data["discipline"][language()], **_heading_last_used(teacher)}
    built_in = VariantTable.objects.filter(owner=None)
    tasks = [PlannedTask(built_in.get(name=one) if isinstance(one, str) else Recipe(**one)) for one in data["tasks"]]
    return PlannedAssignment(key, rules, times, tasks, data.get("weight", 1))


def _heading_last_used(teacher: Teacher) -> dict[str, Any]:
    """Returns the department and its head, from the last tickets on which the teacher named them."""
    headed = Assignment.objects.filter(owner=teacher).exclude(department="").order_by("pk")
    return dict(headed.values("department", "approver").last() or {})
