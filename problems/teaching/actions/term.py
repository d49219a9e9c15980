"""Giving a group a whole term at once: its scale, its columns and all its assignments."""

from collections import Counter

from django.utils import timezone

from problems.models import Assignment, Change, GradeColumn, Group, Task, Teacher, VariantTable
from problems.teaching.actions.grading import add_column
from problems.teaching.actions.inventing import problem_for
from problems.teaching.actions.issuing import deals_its_own, set_for_groups, variants_needed
from problems.teaching.gate.action import Action, Actor
from problems.teaching.gate.gate import gate
from problems.teaching.gate.positions import Effect
from problems.teaching.reports.papers import order_tickets
from problems.teaching.set_ups import PlannedAssignment, SetUp
from problems.teaching.stock import stock_up


def set_up_term(group: Group, set_up: SetUp, *, by: Actor) -> Action:
    """What the group already has is kept, and is not added again, so a second press changes nothing."""
    made = [(_assignment(planned, by.teacher), planned) for planned in set_up.assignments]
    made = [(assignment, planned) for assignment, planned in made if not _has(group, assignment)]
    tasks, needed = {}, Counter[VariantTable]()
    for assignment, planned in made:
        count = variants_needed(assignment, [group])
        tasks[planned.key] = _tasks(planned, count, by.teacher)
        if deals_its_own(assignment):
            for task in tasks[planned.key]:
                needed[task.table] += count
    for table, count in needed.items():
        stock_up(table, count)

    with gate(by, students=list(group.students.all()), promising=Effect.OPENS) as action:
        group = Group.objects.get(pk=group.pk)
        if changed := action.update(group, set_up.settings):
            action.record(Change.What.SETTINGS, changed, group=group)
        Group.objects.filter(pk=group.pk).update(statement={**set_up.statement, **group.statement})
        own = {column.title.casefold() for column in group.columns.filter(assignment=None, removed=False)}
        for title, weight in set_up.columns:
            if title.casefold() not in own:
                add_column(action, group, GradeColumn(title=title, weight=weight))
        new = [(assignment, planned) for assignment, planned in made if not _has(group, assignment)]
        for assignment, planned in new:
            set_for_groups(action, assignment, groups=[group], tasks=tasks[planned.key])
            group.columns.create(assignment=assignment, weight=planned.weight)
    for assignment, _planned in new:
        order_tickets(assignment)
    return action


def _assignment(planned: PlannedAssignment, teacher: Teacher) -> Assignment:
    assignment = Assignment(owner=teacher, **planned.rules)
    for name, moment in planned.times.items():
        setattr(assignment, name, moment and timezone.make_aware(moment, assignment.zone))
    return assignment


def _tasks(planned: PlannedAssignment, count: int, teacher: Teacher) -> list[Task]:
    return [
        Task(
            table=task.problem
            if isinstance(task.problem, VariantTable)
            else problem_for(task.problem, count, teacher=teacher),
            **task.settings,
        )
        for task in planned.tasks
    ]


def _has(group: Group, assignment: Assignment) -> bool:
    return group.assignments.filter(title=assignment.title, opens_at=assignment.opens_at).exists()
