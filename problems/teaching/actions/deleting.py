"""Deleting for good. A mark that counts is never deleted: its work must be taken back first."""

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from problems.models import Assignment, Attempt, Change, Group, Mark, Student, TypedMark, Work
from problems.teaching.gate.action import Action, Actor
from problems.teaching.gate.gate import gate
from problems.teaching.gate.positions import Effect
from problems.teaching.refusal import RefusedError

_DELETING = Effect.CLOSES | Effect.UNCOUNTS | Effect.HIDES


def delete_assignment(assignment: Assignment, *, by: Actor) -> Action:
    with gate(by, assignment=assignment, promising=_DELETING) as action:
        refusal = _("Students have marks in this assignment, so it is kept. Take it back from their groups first.")
        histories: list[Group | None] = [*assignment.groups.all()]
        for group in histories or [None]:
            action.record(Change.What.DELETION, {"title": [assignment.title, None]}, group=group)
        _delete_works(assignment.works.all(), refusal)
        Assignment.objects.filter(pk=assignment.pk).delete()
    return action


def delete_student(student: Student, *, by: Actor) -> Action:
    with gate(by, students=[student], promising=_DELETING) as action:
        refusal = _("This student has work, so they are kept. Archive them instead.")
        _keep_typed_marks(student.typed_marks.all(), refusal)
        _delete_works(student.works.all(), refusal)
        Student.objects.filter(pk=student.pk).delete()
        action.record(Change.What.DELETION, {"student": [student.listed, None]}, group=student.group)
    return action


def delete_group(group: Group, *, by: Actor) -> Action:
    if group.owner != by.teacher:
        raise RefusedError(_("Only the teacher who made a group can delete it."))
    with gate(by, students=list(group.students.all()), promising=_DELETING) as action:
        refusal = _("This group has assignments, so it is kept. Take them back from it first, in their Settings.")
        if group.assignments.exists():
            raise RefusedError(refusal)
        typed = TypedMark.objects.filter(Q(group=group) | Q(student__group=group))
        _keep_typed_marks(typed, _("This group has marks in its gradebook. Put it away instead."))
        _delete_works(Work.objects.filter(student__group=group), refusal)
        group.students.all().delete()
        Group.objects.filter(pk=group.pk).delete()
        action.record(Change.What.DELETION, {"group": [group.name, None]})
    return action


def _delete_works(works: QuerySet[Work], refusal: str) -> None:
    marks = Mark.objects.filter(problem__work__in=works)
    typed = Q(typed_mark__gt="") | Q(sittings__typed_mark__gt="", sittings__undone=False)
    if marks.filter(problem__work__taken_back="", undone=False).exists() or works.filter(typed, taken_back="").exists():
        raise RefusedError(refusal)
    marks.delete()
    Attempt.objects.filter(problem__work__in=works).delete()
    works.delete()


def _keep_typed_marks(marks: QuerySet[TypedMark], refusal: str) -> None:
    if marks.exclude(typed_mark="").exclude(column__removed=True).exists():
        raise RefusedError(refusal)
