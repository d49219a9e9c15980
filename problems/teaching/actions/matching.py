"""Which stored student a row of a class list stands for."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from problems.models import Group, Student, Teacher


@dataclass(frozen=True)
class RosterEntry:
    """A row of a class list. What it does not give is empty, and leaves what is stored alone."""

    name: str
    group: str
    student_id: str = ""
    email: str = ""
    variant: str = ""


def match(
    entries: Sequence[RosterEntry], known: Sequence[Student], groups: Mapping[str, Group]
) -> list[Student | None]:
    """Namesakes with nothing else to go by are paired in order. Initials that fit two students fit neither."""
    matched: list[Student | None] = [None] * len(entries)
    free: set[Student | None] = set(known)
    for key, enough in _WAYS_TO_MATCH:
        index = defaultdict(list)
        for student in known:
            index[key(student)].append(student)
        for i, entry in enumerate(entries):
            if matched[i] is None and key(entry):
                group = groups.get(group_key(entry.group))
                found = [s for s in index[key(entry)] if s in free and enough([s.group == group, _agree(entry, s)])]
                matched[i] = found[0] if found and (key is not _initial or len(found) == 1) else None
                free.discard(matched[i])
    return matched


def listed_groups(teacher: Teacher, into: Group | None) -> list[Group]:
    """A new term's list must take no student, and no name, from a group that was put away."""
    return [group for group in Group.objects.of(teacher) if not group.put_away or group == into]


def groups_by_name(teacher: Teacher, into: Group | None) -> dict[str, Group]:
    """Returns the teacher's groups by name; of two with one name, `into` wins, and then the teacher's own."""
    groups = sorted(listed_groups(teacher, into), key=lambda g: (g == into, g.owner_id == teacher.pk, g.pk))
    return {group_key(group.name): group for group in groups}


def group_key(name: str) -> str:
    return "".join(name.casefold().split()).translate(str.maketrans("abcehkmoptx–—ё", "авсенкмортх--е"))


def better_name(listed: str, known: str) -> str:
    """The known name, if the list only shortens it, turns it round as Moodle's do, or has it all in one case."""
    new, old = _split(listed), _split(known)
    shorter = _names_agree(listed, known) and len("".join(new)) < len("".join(old))
    worse_case = new == old and (listed.isupper() or listed.islower())
    return known if shorter or worse_case or (new != old and sorted(new) == sorted(old)) else listed


def is_repeat(entry: RosterEntry, earlier: RosterEntry) -> bool:
    """Tells whether two rows of one list are the same student.

    The record-book number says who is who, and without one, the name with the e-mail.
    """
    if entry.student_id and earlier.student_id:
        return entry.student_id == earlier.student_id and _names_agree(entry.name, earlier.name)
    return bool(entry.email) and _email(entry) == _email(earlier) and _names_agree(entry.name, earlier.name)


def is_someone_else(entry: RosterEntry, student: Student) -> bool:
    """Neither the surname nor the first name is the same, so the number that matched them must be mistyped."""
    return not set(_words(entry)[:2]) & set(_words(student)[:2])


def same_number(entry: RosterEntry, student: Student) -> bool | None:
    """Tells whether their numbers are the same, or returns None unless both have one.

    A spreadsheet may have dropped the leading zeros.
    """
    numbers = entry.student_id.lstrip("0"), student.student_id.lstrip("0")
    return numbers[0] == numbers[1] if all(numbers) else None


def is_sure(entry: RosterEntry, student: Student) -> bool:
    """Tells whether more than a name is the same."""
    return bool(same_number(entry, student) or (entry.email and _email(entry) == _email(student)))


def namesakes(students: Iterable[Student]) -> Callable[[RosterEntry], Student | None]:
    """Finds one whom no number tells from an entry: with its very name, or in its group with all but the surname."""
    students = list(students)
    by_name = {_full_name(student): student for student in students}
    by_given_names = {(group_key(student.group.name), *_words(student)[1:]): student for student in students}

    def find(entry: RosterEntry) -> Student | None:
        if (found := by_name.get(_full_name(entry))) and _agree(entry, found):
            return found
        found = by_given_names.get((group_key(entry.group), *_words(entry)[1:]))
        return found if found and len(_words(entry)) > 2 and same_number(entry, found) is not False else None

    return find


def _words(person: RosterEntry | Student) -> list[str]:
    return _split(person.name)


def _split(name: str) -> list[str]:
    return re.findall(r"[^\s.,]+", name.casefold().replace("ё", "е"))


def _names_agree(listed: str, known: str) -> bool:
    def agree(ours: list[str]) -> bool:
        pairs = zip(ours, _split(known), strict=False)
        return all(one == other or one == other[0] or one[0] == other for one, other in pairs)

    words = _split(listed)
    return agree(words) or agree(words[-1:] + words[:-1])


def _agree(entry: RosterEntry, student: Student) -> bool:
    """Neither their names nor their numbers tell them apart."""
    return _names_agree(entry.name, student.name) and same_number(entry, student) is not False


def _number(person: RosterEntry | Student) -> str:
    return person.student_id


def _email(person: RosterEntry | Student) -> str:
    return person.email.casefold()


def _full_name(person: RosterEntry | Student) -> str:
    return " ".join(sorted(_words(person)))


def _short_name(person: RosterEntry | Student) -> str:
    return " ".join(sorted(_words(person)[:2]))


def _initial(person: RosterEntry | Student) -> str:
    words = _words(person)
    return f"{words[0]} {words[1][0]}" if len(words) > 1 else ""


# The surest first. Each is a key, and whether being in the group and seeming the same person must both hold: a number
# or an address finds a student who has changed either their name or their group.
_WAYS_TO_MATCH = (
    (_number, all),
    (_number, any),
    *((key, all) for key in (_email, _full_name, _short_name, _initial)),
    (_email, any),
)
