"""Putting students into groups. A list brought again updates the students it already made."""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cache, partial
from typing import Any

from django.utils.translation import gettext as _

from problems.models import Change, Group, Student, Teacher
from problems.teaching.actions import matching
from problems.teaching.actions.issuing import issue_if_possible
from problems.teaching.actions.matching import RosterEntry, group_key
from problems.teaching.actions.membership import may_move, update_student
from problems.teaching.gate.action import Action, Actor
from problems.teaching.gate.gate import gate
from problems.teaching.gate.positions import Effect
from problems.teaching.refusal import RefusedError
from problems.teaching.standing import is_over

SAMPLE_SIZE = 12


class RowDecision(StrEnum):
    ADD = "add"  # as a new student
    UPDATE = "update"  # the known student takes the row's details, and its group
    RESTORE = "restore"  # the same, and comes back from the archive
    LEAVE = "leave"  # the known student stays as they are


@dataclass(frozen=True)
class Placement:
    """What a row of a list does."""

    entry: RosterEntry
    student: Student | None = None  # whom it may stand for
    moves: bool = False
    options: Sequence[RowDecision] = (RowDecision.ADD,)
    choice: RowDecision | None = RowDecision.ADD  # None: the teacher must say
    clash: str = ""  # why the list must be corrected first

    @property
    def changes(self) -> dict[str, tuple[str, str]]:
        """The stored details that the row would replace, each with what replaces it."""
        if (student := self.student) is None:
            return {}
        entry = self.entry
        wanted = {
            "name": matching.better_name(entry.name, student.name),
            "student_id": _number_after(entry.student_id, student.student_id),
            "email": student.email if entry.email.casefold() in ("", student.email.casefold()) else entry.email,
            "variant": _number_after(entry.variant, student.variant),
        }
        return {name: (getattr(student, name), new) for name, new in wanted.items() if new != getattr(student, name)}


@dataclass(frozen=True)
class Plan:
    placements: Sequence[Placement]
    missing: Sequence[Student]  # who are in the list's groups, and not in the list
    settled: Collection[int] = ()  # the students whom the list is known to leave out, and no row can stand for

    @property
    def digest(self) -> str:
        """Returns a digest of what it says about students who are already stored.

        A preview holds while this stays the same.
        """
        known = [(p.student.pk, p.student.archived, p.moves, p.changes) for p in self.placements if p.student]
        return hashlib.sha256(repr(known).encode()).hexdigest()[:32]

    def chosen(self, choices: Mapping[int, str]) -> "Plan":
        """Returns the plan with the teacher's choices, by the index of the placement."""
        placements = [
            replace(placement, choice=RowDecision(choices[i])) if choices.get(i) in placement.options else placement
            for i, placement in enumerate(self.placements)
        ]
        return replace(self, placements=placements)


def plan(
    entries: Sequence[RosterEntry], *, teacher: Teacher, into: Group | None = None, settled: Collection[int] = ()
) -> Plan:
    groups = matching.groups_by_name(teacher, into)
    theirs = Student.objects.filter(group__in=matching.listed_groups(teacher, into)).exclude(pk__in=settled)
    known = list(theirs.select_related("group__owner").order_by("pk"))
    matched = matching.match(entries, known, groups)
    unmatched = sorted({*known} - {*matched}, key=lambda student: student.alphabetical)
    namesake_of, offered, placements = matching.namesakes(unmatched), set(), []
    movable = cache(partial(may_move, teacher))
    for entry, student in zip(entries, matched, strict=True):
        group = groups.get(group_key(entry.group))
        if student:
            placements.append(_known(entry, student, student.group != group, movable(student.group, group)))
        elif (other := namesake_of(entry)) and other not in offered and movable(other.group, group):
            offered.add(other)
            placements.append(Placement(entry, other, other.group != group, (RowDecision.ADD, RowDecision.UPDATE)))
        else:
            placements.append(Placement(entry))
    listed = {groups.get(group_key(entry.group)) for entry in entries}
    missing = [student for student in unmatched if student.group in listed and not student.archived]
    return Plan(placements, missing, settled)


def _known(entry: RosterEntry, student: Student, moves: bool, movable: bool) -> Placement:
    found = Placement(entry, student, moves)
    if matching.is_someone_else(entry, student):
        clash = _(
            "%(name)s has the same record-book number or e-mail as %(other)s. "
            "Correct the list, or rename that student first."
        )
        return replace(found, clash=clash % {"name": entry.name, "other": student.name})
    if moves and not movable:
        return replace(found, options=(RowDecision.ADD, RowDecision.LEAVE))
    certain = matching.same_number(entry, student)
    options = {
        RowDecision.UPDATE: True,
        RowDecision.RESTORE: student.archived,
        RowDecision.LEAVE: moves or found.changes,
        RowDecision.ADD: not certain and (moves or found.changes),
    }
    in_doubt = not certain and any(found.changes.get(name, ("",))[0] for name in ("email", "student_id"))
    return replace(
        found, options=[c for c, offered in options.items() if offered], choice=None if in_doubt else RowDecision.UPDATE
    )


def enrol(
    wanted: Plan,
    *,
    archive: Collection[Student] = (),
    into: Group | None = None,
    by: Actor,
    then: Callable[[list[Student | None]], None] = lambda _students: None,
) -> tuple[list[Group], Action]:
    """Enrols all of the list or none of it.

    A row with no choice changes nothing. Returns the groups that the list names.

    `then` is told which student each row has come to be, and what it stores is committed with the list.
    """
    if clash := next((placement.clash for placement in wanted.placements if placement.clash), None):
        raise RefusedError(clash)
    updating = (RowDecision.UPDATE, RowDecision.RESTORE)
    updates = [(p, p.student) for p in wanted.placements if p.student and p.choice in updating]
    displaced = [student for p, student in updates if p.moves or p.choice is RowDecision.RESTORE]
    with gate(by, students=[*displaced, *archive], promising=Effect.OPENS) as action:
        entries = [placement.entry for placement in wanted.placements]
        if plan(entries, teacher=by.teacher, into=into, settled=wanted.settled).digest != wanted.digest:
            raise RefusedError(_("These groups have just been changed, perhaps by this very list. Bring it again."))
        groups = _groups_for(wanted, by.teacher, into)
        for group in groups.values():
            action.record(Change.What.IMPORT, group=group)
        for placement, student in updates:
            values: dict[str, Any] = {name: new for name, (_old, new) in placement.changes.items()}
            values |= {"group": groups[group_key(placement.entry.group)]} if placement.moves else {}
            values |= {"archived": False} if placement.choice is RowDecision.RESTORE else {}
            if values:
                update_student(action, Student.objects.get(pk=student.pk), values)
        for student in archive:
            update_student(action, Student.objects.get(pk=student.pk), {"archived": True})
        added = iter(_add(action, [p.entry for p in wanted.placements if p.choice is RowDecision.ADD], groups))
        then(
            [next(added) if p.choice is RowDecision.ADD else p.student if p.choice else None for p in wanted.placements]
        )
    return list(groups.values()), action


def sample_group(by: Actor) -> Group:
    name = _("Sample group")
    entries = [
        RosterEntry(_("Student %(number)02d") % {"number": i}, name, student_id=f"{260_000 + 811 * i}")
        for i in range(1, SAMPLE_SIZE + 1)
    ]
    # Pressed again, it must not bring back students whom the teacher has since moved or renamed.
    found = plan(entries, teacher=by.teacher)
    only_new = [replace(p, choice=RowDecision.LEAVE, clash="") if p.student else p for p in found.placements]
    return enrol(replace(found, placements=only_new), by=by)[0][0]


def _groups_for(wanted: Plan, teacher: Teacher, into: Group | None) -> dict[str, Group]:
    groups, named = matching.groups_by_name(teacher, into), {}
    for name in (placement.entry.group for placement in wanted.placements):
        if (key := group_key(name)) not in named:
            named[key] = groups.get(key) or Group.objects.create(owner=teacher, name=name)
    return named


def _add(action: Action, entries: Sequence[RosterEntry], groups: Mapping[str, Group]) -> list[Student]:
    """A late joiner gets every assignment of the group that is not over yet."""
    added, joining = [Student(**vars(e) | {"group": groups[group_key(e.group)]}) for e in entries], defaultdict(list)
    for student in added:
        joining[student.group].append(student)
    for group, students in joining.items():
        action.enrolled += Student.objects.bulk_create(students)
        for assignment in group.assignments.all():
            if not is_over(assignment, now=action.now):
                issue_if_possible(action, assignment, students)
    return added


def _number_after(listed: str, stored: str) -> str:
    """A spreadsheet may only have dropped the leading zeros."""
    return stored if not listed or (listed.isdigit() and stored.lstrip("0") == listed) else listed
