"""Storing an action's rows of history, each with what it did to the students."""

from collections.abc import Sequence
from dataclasses import asdict

from problems.models import Assignment, Change
from problems.teaching.gate.action import Action
from problems.teaching.gate.positions import Difference


def write_history(action: Action, found: Sequence[Difference]) -> None:
    """A difference goes with the first row that is about it. An assignment that has no such row gets one."""
    about: dict[tuple[int | None, int | None], int] = {}
    for number, change in enumerate(action.changes):
        about.setdefault((change.assignment_id, change.work.student_id if change.work else change.student_id), number)
    remaining = set(Assignment.objects.filter(pk__in={d.assignment.pk for d in found if d.assignment}))
    for difference in found:
        assignment = difference.assignment.pk if difference.assignment in remaining else None
        rows = [about[key] for key in ((assignment, None), (assignment, difference.student.pk)) if key in about]
        if assignment and not rows:
            rows.append(about.setdefault((assignment, None), len(action.changes)))
            action.record(Change.What(action.changes[0].what), assignment_id=assignment)
        consequence = [difference.student.pk, asdict(difference.before), asdict(difference.after)]
        action.changes[min(rows, default=0)].consequences.append(consequence)
    Change.objects.bulk_create(action.changes)
