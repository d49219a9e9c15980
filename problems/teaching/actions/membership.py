"""Changes to a group, and to a student's place in one. A student's open work follows them."""

from collections.abc import Collection, Mapping
from typing import Any

from django.utils.translation import gettext as _

from problems.models import Change, GradeColumn, Group, Link, Student, Teacher, TypedMark, Work
from problems.teaching.actions.copies import pair_copies
from problems.teaching.actions.issuing import issue_if_possible
from problems.teaching.gate.action import Action, Actor
from problems.teaching.gate.gate import gate
from problems.teaching.gate.positions import Effect
from problems.teaching.refusal import RefusedError
from problems.teaching.results import results
from problems.teaching.standing import Phase, is_over, phase

ARCHIVING = Effect.CLOSES | Effect.UNCOUNTS | Effect.HIDES
RESTORING = Effect.OPENS | Effect.GRADES | Effect.SHOWS_MARKS


def change_group(group: Group, values: Mapping[str, Any], *, unshare: Collection[Teacher] = (), by: Actor) -> Action:
    promising = Effect.HIDES_STUDENT | (Effect.GRADES if "scale" in values else Effect.NOTHING)
    with gate(by, students=list(group.students.all()), promising=promising) as action:
        if changed := action.update(Group.objects.get(pk=group.pk), values):
            action.record(Change.What.SETTINGS, changed, group=group)
        if unshare:
            group.colleagues.remove(*unshare)
            Link.objects.filter(group=group).delete()  # they may have made one, or been sent one
            action.record(Change.What.SETTINGS, {"colleagues": [", ".join(map(str, unshare)), None]}, group=group)
    return action


def put_away(group: Group, *, away: bool, by: Actor) -> Action:
    """It only leaves the lists. Its students can still see their marks, and its name is free for a new group."""
    if not away:
        require_free_name(Group(pk=group.pk, name=group.name), by.teacher)
    return change_group(group, {"put_away": away}, by=by)


def require_free_name(group: Group, teacher: Teacher) -> None:
    if not group.put_away and Group.objects.current(teacher).filter(name=group.name).exclude(pk=group.pk).exists():
        raise RefusedError(_("You have another group of this name now. Rename one of them first."))


def change_student(student: Student, values: Mapping[str, Any], *, by: Actor) -> Action:
    promising = Effect.OPENS
    if "archived" in values:
        promising |= ARCHIVING if values["archived"] else RESTORING
    with gate(by, students=[student], promising=promising) as action:
        update_student(action, Student.objects.get(pk=student.pk), values)
    return action


def update_student(action: Action, student: Student, values: Mapping[str, Any]) -> None:
    left, group = student.group, values.get("group", student.group)
    check_move(action.by.teacher, student, group)
    changed = action.update(student, {name: value for name, value in values.items() if name != "group"})
    if action.update(student, {"group_id": group.pk}):
        changed["group"] = [left.name, group.name]
        _carry_own_marks(action, student, left)
        if any(result.is_begun for result in results(student.works.filter(assignment__groups=left), scores_only=True)):
            warning = _("%(name)s is now in the statements of %(new)s, and no longer in those of %(old)s.")
            action.warnings.append(warning % {"name": student.listed, "new": group, "old": left})
    if {"group", "archived"} & changed.keys():
        follow_group(action, student, moved=group != left)
    if changed:
        action.record(Change.What.STUDENT if group == left else Change.What.MOVE, changed, student=student, group=group)
    if group != left:
        action.record(Change.What.MOVE, {"student": [student.listed, None]}, group=left)


def _carry_own_marks(action: Action, student: Student, left: Group) -> None:
    """A mark in a teacher's own column goes to the new group's column of the same title, if that cell is empty."""
    own = GradeColumn.objects.filter(assignment=None, removed=False)
    columns = {column.title.casefold(): column for column in own.filter(group=student.group_id)}
    for mark in student.typed_marks.filter(column__in=own.filter(group=left)).exclude(typed_mark=""):
        if mark.column and (column := columns.get(mark.column.title.casefold())):
            there, _made = TypedMark.objects.get_or_create(group=column.group, student=student, column=column)
            action.update(there, {"typed_mark": there.typed_mark or mark.typed_mark})


def may_move(teacher: Teacher, left: Group, to: Group | None) -> bool:
    """A colleague cannot take a student out of their owner's sight. None stands for a new group of the teacher's."""
    owner = left.owner
    return owner == teacher or (to is not None and (to.owner == owner or to.colleagues.contains(owner)))


def check_move(teacher: Teacher, student: Student, to: Group) -> None:
    if to != student.group and not may_move(teacher, student.group, to):
        message = _(
            "%(owner)s owns the group of %(name)s, and has no access to %(group)s. Give that teacher access first."
        )
        raise RefusedError(message % {"owner": student.group.owner, "name": student, "group": to})


def follow_group(action: Action, student: Student, *, moved: bool) -> None:
    """The student gets the group's open work, unless they have begun a copy of it elsewhere.

    What they had not begun in the group that they left is taken back, and is given back if they return in time.
    """
    current, begun_elsewhere = list(student.group.assignments.all()), []
    theirs = {result.work.assignment: result for result in results(student.works.all(), scores_only=True)}
    for assignment, result in theirs.items():
        work = result.work
        if assignment in current or work.taken_back:
            continue
        if result.is_begun or work.started_at or work.attendance:
            begun_elsewhere.append(work)
        elif moved and phase(work, now=action.now) is not Phase.CLOSED:
            action.update(work, {"taken_back": Work.TakenBack.BY_MOVE})
    if student.archived:
        return
    copies = pair_copies(begun_elsewhere, current)
    for assignment in current:
        copy, is_open = copies.get(assignment), not is_over(assignment, now=action.now)
        if assignment in theirs:
            work = theirs[assignment].work
            if is_open and not copy and work.taken_back in (Work.TakenBack.BY_MOVE, Work.TakenBack.FROM_GROUP):
                action.update(work, {"taken_back": ""})
        elif is_open or copy:
            for work in issue_if_possible(action, assignment, [student], undone_as=Work.TakenBack.BY_MOVE):
                action.update(work, {"taken_back": Work.TakenBack.BY_MOVE if copy else ""})
            if copy and is_open:
                warning = _("%(name)s keeps their work on “%(old)s”, and is not given this group's “%(new)s”.")
                action.warnings.append(warning % {"name": student.listed, "old": copy, "new": assignment})
