"""Putting students into groups. A list brought again updates the students it already made."""

from collections.abc import Sequence
from datetime import datetime

from django.db import transaction
from django.utils.translation import gettext as _

from problems.models import Group, Student, Teacher
from problems.teaching.issuing import has_begun, issue_to_newcomers
from problems.teaching.recognising import Entry, group_key, groups_by_name, is_someone_else, match, name_after
from problems.teaching.refusal import RefusedError

SAMPLE_SIZE = 12


@transaction.atomic
def enrol(
    entries: Sequence[Entry], *, teacher: Teacher, into: Group | None = None, now: datetime
) -> tuple[list[Group], list[str]]:
    """All of the list or none of it. Returns the groups that it names, and any warnings."""
    matched, groups, touched, warnings = match(entries, teacher, into), groups_by_name(teacher, into), {}, []
    for entry, found in zip(entries, matched, strict=True):
        if found and (clash := clash_with(entry, found)):
            raise RefusedError(clash)
        if (key := group_key(entry.group)) not in groups:
            groups[key] = Group.objects.create(owner=teacher, name=entry.group)
        student, name = found or Student(name=entry.name), name_after(entry, found) if found else entry.name
        if name != student.name:
            warnings.append(_("Renamed: %(before)s → %(after)s.") % {"before": student.name, "after": name})
        student.name, student.email = name, entry.email or student.email
        student.group = touched[key] = groups[key]
        student.student_id = _number_after(entry.student_id, student.student_id)
        student.variant = _number_after(entry.variant, student.variant)
        student.save()
    warnings += (warning for group in touched.values() for warning in issue_to_newcomers(group, now=now))
    return list(touched.values()), warnings


def clash_with(entry: Entry, student: Student) -> str:
    """Why this row must not update that student, if it must not."""
    message = _("%(name)s has the number or the address of %(other)s. Correct the list, or rename that student first.")
    return message % {"name": entry.name, "other": student.name} if is_someone_else(entry, student) else ""


def _number_after(listed: str, stored: str) -> str:
    """A spreadsheet may only have dropped the leading zeros."""
    return stored if not listed or (listed.isdigit() and stored.lstrip("0") == listed) else listed


@transaction.atomic
def save_student(student: Student, *, now: datetime) -> list[str]:
    """One who is moved or brought back from the archive keeps their work, and gets their group's current work too."""
    student.save()
    return issue_to_newcomers(student.group, now=now)


@transaction.atomic
def delete_student(student: Student) -> None:
    if has_begun(student.works.all()):
        raise RefusedError(_("This student has work, so they are kept. Archive them instead."))
    student.works.all().delete()
    student.delete()


@transaction.atomic
def delete_group(group: Group, *, by: Teacher) -> None:
    if group.owner != by:
        raise RefusedError(_("Only the teacher who made a group can delete it."))
    if group.assignments.exists() or group.students.filter(works__isnull=False).exists():
        raise RefusedError(_("This group has assignments, so it is kept."))
    group.students.all().delete()
    group.delete()


def sample_group(teacher: Teacher, *, now: datetime) -> Group:
    name = _("Sample group")
    entries = [
        Entry(_("Student %(number)02d") % {"number": i}, name, student_id=f"{260_000 + 811 * i}")
        for i in range(1, SAMPLE_SIZE + 1)
    ]
    return enrol(entries, teacher=teacher, now=now)[0][0]
