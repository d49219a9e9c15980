"""Putting students into groups. A list brought again updates the students it already made."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from django.db import transaction
from django.utils.translation import gettext as _

from problems.models import Group, Student, Teacher
from problems.teaching.issuing import issue_to_newcomers
from problems.teaching.refusal import RefusedError

SAMPLE_SIZE = 12


@dataclass(frozen=True)
class Entry:
    """A row of a class list. What it does not give is empty, and leaves what is stored alone."""

    name: str
    group: str
    student_id: str = ""
    email: str = ""
    variant: str = ""


def match(entries: Sequence[Entry], teacher: Teacher, into: Group | None = None) -> list[Student | None]:
    """For each entry the student it already stands for. Namesakes with nothing else to go by are paired in order."""
    known = list(Student.objects.filter(group__in=Group.objects.of(teacher)).select_related("group").order_by("pk"))
    groups = _groups(teacher, into)
    matched: list[Student | None] = [None] * len(entries)
    free: set[Student | None] = set(known)
    for key, enough in _WAYS_TO_MATCH:
        index = defaultdict(list)
        for student in known:
            index[key(student)].append(student)
        for i, entry in enumerate(entries):
            if matched[i] is None and key(entry):
                group = groups.get(_folded(entry.group))
                found = (
                    s for s in index[key(entry)] if s in free and enough([s.group == group, _same_person(entry, s)])
                )
                matched[i] = next(found, None)
                free.discard(matched[i])
    return matched


@transaction.atomic
def enrol(
    entries: Sequence[Entry], *, teacher: Teacher, into: Group | None = None, now: datetime
) -> tuple[list[Group], list[str]]:
    """All of the list or none of it. Returns the groups that it names, and any warnings from issuing their work."""
    matched, groups, touched = match(entries, teacher, into), _groups(teacher, into), {}
    for entry, found in zip(entries, matched, strict=True):
        key = _folded(entry.group)
        if key not in groups:
            groups[key] = Group.objects.create(owner=teacher, name=entry.group)
        student = found or Student()
        student.group = touched[key] = groups[key]
        if not _full_name(student).startswith(_full_name(entry) + " "):  # Moodle has no patronymics
            student.name = entry.name
        for name in ("student_id", "variant"):
            if (value := getattr(entry, name)) and not (
                value.isdigit() and getattr(student, name).lstrip("0") == value
            ):
                setattr(student, name, value)  # unless a spreadsheet has only dropped the leading zeros
        student.email = entry.email or student.email
        student.save()
    return list(touched.values()), [
        warning for group in touched.values() for warning in issue_to_newcomers(group, now=now)
    ]


@transaction.atomic
def save_student(student: Student, *, now: datetime) -> list[str]:
    """One who is moved or brought back from the archive keeps their work, and gets their group's current work too."""
    student.save()
    return issue_to_newcomers(student.group, now=now)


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


def _groups(teacher: Teacher, into: Group | None) -> dict[str, Group]:
    groups = sorted(
        Group.objects.of(teacher), key=lambda group: (group == into, group.owner_id == teacher.pk, group.pk)
    )
    return {_folded(group.name): group for group in groups}


def _folded(text: str) -> str:
    return "".join(_words(text)).translate(str.maketrans("abcehkmoptx–—", "авсенкмортх--"))


def _words(name: str) -> list[str]:
    return name.casefold().replace("ё", "е").split()


def _same_person(entry: Entry, student: Student) -> bool:
    """Nothing that both have tells them apart."""
    names = all(one == other for one, other in zip(_words(entry.name), _words(student.name), strict=False))
    numbers = entry.student_id.lstrip("0"), student.student_id.lstrip("0")
    return names and (not all(numbers) or numbers[0] == numbers[1])


def _number(person: Entry | Student) -> str:
    return person.student_id


def _email(person: Entry | Student) -> str:
    return person.email.casefold()


def _full_name(person: Entry | Student) -> str:
    return " ".join(_words(person.name))


def _short_name(person: Entry | Student) -> str:
    return " ".join(_words(person.name)[:2])


# The surest first. Each is a key, and whether being in the group and seeming the same person must both hold: a number
# or an address finds a student who has changed either their name or their group.
_WAYS_TO_MATCH = ((_number, all), (_email, all), (_full_name, all), (_short_name, all), (_number, any), (_email, any))
