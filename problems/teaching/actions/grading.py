"""What a teacher types into the gradebook: marks, weights, and columns of their own."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from problems.models import Assignment, Change, GradeColumn, Group, Student, TypedMark, Work
from problems.notation.grades import FAIL, word_for
from problems.teaching.gate.action import Action, Actor
from problems.teaching.gate.gate import gate
from problems.teaching.gate.positions import Effect
from problems.teaching.refusal import RefusedError
from problems.teaching.reports.cells import past_results, typed_cell
from problems.teaching.results import result_of

MOST_COLUMNS = 50  # of a teacher's own


class MarkEntry(NamedTuple):
    student: Student
    where: Assignment | GradeColumn | None  # None: the final mark
    marks: str  # see problems.notation.grades; empty takes a typed mark away


def type_marks(group: Group, entries: Sequence[MarkEntry], *, by: Actor) -> Action:
    with gate(by, students={entry.student for entry in entries}, promising=Effect.MARKS) as action:
        for student, where, marks in entries:
            if isinstance(where, Assignment):
                type_mark(action, Work.objects.get(student=student, assignment=where), marks)
            else:
                row, _made = TypedMark.objects.get_or_create(group=group, student=student, column=where)
                if changed := action.update(row, {"typed_mark": marks}):
                    values = {"column": [None, where.title], **changed} if where else {"final": changed["typed_mark"]}
                    action.record(Change.What.TYPED, values, student=student, group=group)
    return action


def type_mark(action: Action, work: Work, marks: str) -> None:
    """Types a mark at the present sitting, over whatever the answers earn.

    A word of attendance alone is stored as that.
    """
    _mind_the_first_result(action, work, marks)
    attendance = marks if marks in Work.Attendance.values else ""
    if attendance == Work.Attendance.ABSENT and result_of(work).present_score is not None:
        raise RefusedError(_("%(name)s has handed something in, and so was not absent.") % {"name": work.student})
    if changed := action.update(work, {"attendance": attendance, "typed_mark": "" if attendance else marks}):
        action.record(Change.What.TYPED, changed, work=work)
        _mind_a_better_sitting(action, work)


def _mind_a_better_sitting(action: Action, work: Work) -> None:
    """Of two sittings that Torsion marks the better counts, so a teacher may expect the same of a typed mark."""
    if not work.typed_mark:
        return
    result = result_of(work)
    typed = typed_cell(work.typed_mark, result.work.student.group)
    better = [past for past in past_results(result) if (past.score or 0) > (typed.score or 0)]
    if better and typed.score is not None:
        best = max(better, key=lambda past: past.score or 0)
        message = _(
            "%(name)s had “%(was)s” at an earlier sitting. A typed mark replaces earlier results, so “%(now)s” counts."
        )
        action.warnings.append(message % {"name": work.student.listed, "was": best.text, "now": typed.text})


def _mind_the_first_result(action: Action, work: Work, marks: str) -> None:
    """A mark typed over a failure may be a correction or a retake, and only the teacher knows which."""
    was = work.typed_mark or work.attendance
    if was in ("2", FAIL, Work.Attendance.ABSENT) and len(marks.split()) == 1 and marks not in (was, *Work.Attendance):
        message = _("%(name)s had “%(was)s”. If “%(now)s” is a retake, type “%(was)s/%(now)s” to keep both in sight.")
        action.warnings.append(message % {"name": work.student.name, "was": word_for(was), "now": word_for(marks)})


def change_columns(
    group: Group,
    changes: Mapping[Assignment | GradeColumn, Mapping[str, Any]],
    *,
    add: GradeColumn | None = None,
    by: Actor,
) -> Action:
    """Each change sets any of weight, title and removed. Every mean that it moves is previewed."""
    with gate(by, students=list(group.students.all()), promising=Effect.NOTHING) as action:
        for source, values in changes.items():
            if isinstance(source, Assignment):
                row, _made = group.columns.get_or_create(assignment=source)
            else:
                row = group.columns.get(pk=source.pk)
            if changed := action.update(row, values):
                action.record(Change.What.COLUMNS, {"column": [None, source.title], **changed}, group=group)
        if add:
            add_column(action, group, add)
    return action


def add_column(action: Action, group: Group, column: GradeColumn) -> None:
    if group.columns.filter(assignment=None, removed=False).count() >= MOST_COLUMNS:
        raise RefusedError(_("A gradebook holds at most %(count)s columns of your own.") % {"count": MOST_COLUMNS})
    column.group = group
    column.save()
    action.added(column, undone_by="removed")
    action.record(Change.What.COLUMNS, {"column": [None, column.title], "weight": [None, column.weight]}, group=group)
