"""A course's students as a class list for the usual preview, with each known student in the group that they have."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from problems.exchange.files.reading import clean
from problems.exchange.lti import members, services
from problems.exchange.rosters.columns import ROLES
from problems.exchange.rosters.entries import LONGEST
from problems.exchange.rosters.layout import ListBlock
from problems.exchange.rosters.names import EMAIL
from problems.models import Course, Group, Member, Student, Teacher
from problems.teaching.actions import matching
from problems.teaching.actions.matching import RosterEntry
from problems.teaching.refusal import RefusedError

FIRST_ROW = 2  # under the headings
_COLUMNS = ("surname", "first_name", "group", "student_id", "email")


@dataclass(frozen=True)
class ClassList:
    people: list[Member]  # whom this teacher has not tied yet, a row for each
    block: ListBlock
    ticked: set[int]  # the rows that are taken for this teacher's students
    group: str  # for those who are new
    left: list[Student]  # who were tied, and are no longer in the course


def class_list(course: Course, teacher: Teacher) -> ClassList:
    """Where the platform gives no list, it is of those who have tried to come in."""
    everyone = services.students_of(course) if course.members_url else list(members.waiting(course))
    if not (everyone or course.members_url):
        raise RefusedError(
            _(
                "Moodle gives the class list only once the course has a link to Torsion: save the activity there, and "
                "open it. If you have done so, ask Moodle's administrator to switch on the tool's service for names "
                "and roles."
            )
        )
    staff = set(course.staff) - {person.account for person in members.waiting(course)}
    everyone = [person for person in everyone if person.account not in staff]
    present = {person.account for person in everyone}
    ties = {tie.account: tie.student for tie in members.tied_by(teacher, course) if tie.student}
    left = [s for account, s in ties.items() if course.members_url and account not in present and not s.archived]
    settled = [student for student in ties.values() if student not in left]
    people = sorted((one for one in everyone if one.account not in ties), key=lambda one: one.alphabetical)
    if people and not any(person.surname for person in people):
        raise RefusedError(_("Moodle does not tell Torsion the students' names. Its administrator can allow that."))
    entries = _entries(people, teacher)
    known = _known(entries, teacher, settled)
    groups = {student.group for student in (*settled, *known) if student and not student.group.put_away}
    rows = [
        [clean(person.surname), clean(person.first_name), student.group.name if student else "", e.student_id, e.email]
        for person, e, student in zip(people, entries, known, strict=True)
    ]
    # A course may hold a whole year, of which the teacher has some groups.
    mostly_others = bool(groups) and known.count(None) > len(everyone) / 2 + (
        len(settled) if not course.members_url else 0
    )
    colleagues = set(members.tied(course).values_list("account", flat=True))
    ticked = {
        number
        for number, (person, student) in enumerate(zip(people, known, strict=True), FIRST_ROW)
        if student or not (mostly_others or person.account in colleagues)
    }
    name = "" if len(groups) > 1 else groups.pop().name if groups else (course.label or course.title)[:100]
    return ClassList(people, ListBlock("", [[str(ROLES[role]) for role in _COLUMNS], *rows]), ticked, name, left)


def _entries(people: Sequence[Member], teacher: Teacher) -> list[RosterEntry]:
    """Moodle's ID numbers are taken for those of record books, unless students' names show that they are not."""
    uses = Counter(person.number for person in people)
    entries = [
        RosterEntry(
            clean(str(person)),
            "",
            (person.number if uses[person.number] == 1 and len(person.number) <= LONGEST["student_id"] else ""),
            (person.email if EMAIL.fullmatch(person.email) else ""),
        )
        for person in people
    ]
    unnumbered = [replace(entry, student_id="") for entry in entries]
    pairs = zip(entries, _known(unnumbered, teacher, ()), strict=True)
    agreement = Counter(matching.same_number(entry, student) for entry, student in pairs if student)
    return unnumbered if agreement[False] > agreement[True] else entries


def _known(entries: Sequence[RosterEntry], teacher: Teacher, settled: Collection[Student]) -> list[Student | None]:
    """A name alone finds a student only in a group that is plainly in this course, and only if it fits no other."""
    by_group: dict[Group, list[Student]] = defaultdict(list)
    for student in Student.objects.filter(group__in=Group.objects.current(teacher)).select_related("group"):
        by_group[student.group].append(student)
    candidates: dict[int, list[tuple[bool, Student]]] = defaultdict(list)
    for group, students in by_group.items():
        free = sorted(set(students) - set(settled), key=lambda student: student.pk)
        as_its = [replace(entry, group=group.name) for entry in entries]
        found = matching.match(as_its, free, {matching.group_key(group.name): group})
        in_course = len(free) < len(students) or 2 * sum(map(bool, found)) >= min(len(students), len(entries))
        for i, (entry, one) in enumerate(zip(entries, found, strict=True)):
            if one and ((sure := matching.is_sure(entry, one)) or in_course):
                candidates[i].append((sure, one))
    best = ([s for sure, s in candidates[i] if sure] or [s for _sure, s in candidates[i]] for i in range(len(entries)))
    return [students[0] if len(students) == 1 else None for students in best]
