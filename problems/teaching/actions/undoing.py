"""Taking a change back, by reversing the edits that it recorded."""

from collections.abc import Sequence
from contextlib import nullcontext

from django.apps import apps
from django.db import IntegrityError, transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from problems.models import Assignment, Change, Group, IssuedProblem, Student
from problems.models.assignments import OF_A_SITTING
from problems.teaching.actions.assignment_settings import keeping_time
from problems.teaching.actions.membership import check_move, follow_group, require_free_name
from problems.teaching.actions.regrading import mark_again
from problems.teaching.gate.action import Action, Actor, Edit, plain
from problems.teaching.gate.gate import gate
from problems.teaching.gate.positions import Effect
from problems.teaching.refusal import RefusedError

_NOT_THE_TEACHERS = ("started_at", "released_at", "opened_at", "collected")  # a student or the clock may set these


def undo(change: Change, *, by: Actor) -> Action:
    """Whatever it does to anyone is previewed. The undo is a change like any other, and can be undone too."""
    assignment = change.assignment if change.work is None else None
    students = [change.student] if change.student else list(change.group.students.all()) if change.group else []
    edits = [Edit(*edit) for edit in change.edits]
    released = [edit.pk for edit in edits if edit.name == "released_at"]
    with gate(
        by, assignment=assignment, work=change.work, students=students, watching=released, promising=Effect.NOTHING
    ) as action:
        change = Change.objects.get(pk=change.pk)
        if change.undone or not change.edits:
            raise RefusedError(_("This has already been undone, or cannot be."))
        _require_the_same_sitting(change, edits)
        _reverse_all(action, change, edits)
        action.update(change, {"undone": True})
        values = {name: pair[::-1] for name, pair in change.values.items()}
        about = {name: getattr(change, name) for name in ("assignment", "work", "group", "student")}
        action.record(Change.What.UNDO, {"change": [change.what, None], **values}, **about)
    return action


def _require_the_same_sitting(change: Change, edits: Sequence[Edit]) -> None:
    """What was set for a sitting that is past has gone into its record."""
    works = {edit.pk for edit in edits if edit.model == "work" and edit.name in OF_A_SITTING}
    problems = [edit.pk for edit in edits if edit.model == "issuedproblem" and edit.name == "replaced"]
    about = Q(work__in=works) | Q(work__problems__in=problems)
    if Change.objects.filter(about, what=Change.What.SITTING, undone=False, pk__gt=change.pk).exists():
        raise RefusedError(_("The student has been given another sitting since. Undo that first."))


def _reverse_all(action: Action, change: Change, edits: Sequence[Edit]) -> None:
    """Reverses the edits, and brings what has been added since into line."""
    assignment = change.assignment if change.work is None else None
    with keeping_time(action, assignment) if assignment else nullcontext():
        for edit in reversed(edits):
            _reverse(action, edit)
        if assignment:
            assignment.refresh_from_db()
    touched = {(edit.model, edit.name) for edit in edits}
    if change.group and touched & {("group", "put_away"), ("group", "name")}:
        require_free_name(Group.objects.get(pk=change.group.pk), action.by.teacher)
    if assignment and any(model == "task" for model, _name in touched):
        mark_again(action, assignment, since=change.at)
    if change.student and touched & {("student", "group_id"), ("student", "archived")}:
        follow_group(action, Student.objects.get(pk=change.student.pk), moved=("student", "group_id") in touched)


def _reverse(action: Action, edit: Edit) -> None:
    overtaken = RefusedError(_("This has been changed again since. Undo the later change first."))
    model = apps.get_model("problems", edit.model)
    if (row := model._default_manager.filter(pk=edit.pk).first()) is None:
        return  # its student has been deleted
    if isinstance(row, Assignment) and edit.name == "groups":
        group = _own_group(action, edit.before or edit.after)
        (row.groups.add if edit.before else row.groups.remove)(group)
        action.edits.append(edit._replace(before=edit.after, after=edit.before))
        return
    if isinstance(row, IssuedProblem) and edit.name == "opened_at" and _keeps_its_opening(row, action):
        return
    if plain(getattr(row, edit.name)) not in (edit.before, edit.after) and edit.name not in _NOT_THE_TEACHERS:
        raise overtaken
    if isinstance(row, Student) and edit.name == "group_id":
        check_move(action.by.teacher, row, _own_group(action, edit.before))
    try:
        with transaction.atomic():
            action.update(row, {edit.name: model._meta.get_field(edit.name).to_python(edit.before)})
    except IntegrityError:  # the task has had a third problem since
        raise overtaken from None
    if isinstance(row, IssuedProblem):
        action.redealt.add(row.work_id)


def _keeps_its_opening(problem: IssuedProblem, action: Action) -> bool:
    """Tells whether a problem stays opened: one that was worked on has been open, whatever is undone.

    One that is yet to open is the gate's to date.
    """
    worked = hasattr(problem, "draft") or problem.work.started_at or problem.marks.filter(undone=False).exists()
    return problem.opened_at is not None and bool(worked or problem.opened_at > action.now)


def _own_group(action: Action, pk: int) -> Group:
    if group := Group.objects.of(action.by.teacher).filter(pk=pk).first():
        return group
    raise RefusedError(_("The group has been deleted since, or is not shared with you."))
