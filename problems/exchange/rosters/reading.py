"""Reading a class list: which rows are students, of which group, and what is wrong with any of them."""

import re
from bisect import bisect
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, islice

from django.utils.translation import gettext as _

from problems.exchange.rosters.columns import NAMING, ROLES
from problems.exchange.rosters.entries import entry_of, merged, problem_of
from problems.exchange.rosters.layout import ListBlock
from problems.exchange.rosters.names import GROUP_CODE, group_title, leaving_remark
from problems.exchange.rosters.rows import ListLine, students_among
from problems.exchange.rosters.sections import RosterSection, sections_of
from problems.teaching.actions.matching import RosterEntry, is_repeat

_DEFAULT_SHEET = re.compile(r"(?i)(лист|sheet|table|таблица|page|страница|tdsheet) ?_?[0-9]*")


@dataclass(frozen=True)
class RosterRow:
    number: int  # through the whole file
    place: str  # as the teacher finds it: its line, with its sheet if there are several
    cells: Sequence[str]
    entry: RosterEntry | None = None
    problem: str = ""
    is_header: bool = False
    title: str = ""  # the group that it names for the rows below
    repeats: str = ""  # the place of an earlier row for the same student
    remark: str = ""  # what the list says of this student having left. The teacher decides

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.cells))[:100]

    @property
    def passed_over(self) -> bool:
        return self.entry is None and not self.is_header


@dataclass(frozen=True)
class RosterPart:
    """The rows, from anywhere in the file, whose columns are in one order."""

    roles: Sequence[str]
    rows: list[RosterRow] = field(default_factory=list)


@dataclass(frozen=True)
class Roster:
    parts: Sequence[RosterPart]
    not_read: Sequence[str]  # sentences on what the file hides

    @property
    def rows(self) -> list[RosterRow]:
        """Returns the rows that are not empty."""
        return sorted((row for part in self.parts for row in part.rows), key=lambda row: row.number)

    @property
    def entries(self) -> list[RosterEntry]:
        return [row.entry for row in self.rows if row.entry]

    @property
    def problems(self) -> list[str]:
        if not any(NAMING & set(part.roles) for part in self.parts):
            return [_("No column of names was found.")]
        if twice := [role for part in self.parts for role in part.roles if role and part.roles.count(role) > 1]:
            return [_("Two columns are marked “%(role)s”.") % {"role": ROLES[twice[0]]}]
        message = _("Row %(number)s: %(problem)s")
        found = [message % {"number": row.place, "problem": row.problem} for row in self.rows if row.problem]
        return found or ([] if self.entries else [_("The list has no students.")])


def read_roster(
    blocks: Sequence[ListBlock],
    *,
    roles: Sequence[str] = (),
    students: Collection[int] | None = None,
    group: str = "",
    need_group: bool = True,
) -> Roster:
    """`roles`, part after part, and the numbers of the rows that are `students`, correct what is guessed."""
    sections, corrected = sections_of(blocks), iter(roles)
    parts: dict[tuple[str, ...], RosterPart] = {}
    rows: list[RosterRow] = []
    part_of: dict[int, RosterPart] = {}
    for section in sections:
        if section.roles not in parts:
            chosen = list(islice(corrected, len(section.roles)))
            parts[section.roles] = RosterPart(chosen if len(chosen) == len(section.roles) else section.roles)
        read = list(_rows(section, parts[section.roles].roles, students))
        rows += read
        part_of |= dict.fromkeys((row.number for row in read), parts[section.roles])
    for row in _without_repeats(_in_groups(rows, sections, group)):
        problem = row.problem or (problem_of(row.entry, need_group) if row.entry else "")
        part_of[row.number].rows.append(replace(row, problem=problem))
    return Roster(list(parts.values()), [block.not_read for block in blocks if block.not_read])


def _rows(section: RosterSection, roles: Sequence[str], students: Collection[int] | None) -> Iterator[RosterRow]:
    lines = [ListLine(cells, entry_of(cells, roles)) for cells in section.grid]
    titles = {i: title for i, line in enumerate(lines) if (title := _title(line))}
    if students is not None:
        chosen = {i for i in range(len(lines)) if section.first + i in students}
    elif section.is_a_list or roles != section.roles:
        empty = ListLine([""] * len(roles), RosterEntry("", ""))
        chosen = students_among([empty if i < section.body or i in titles else line for i, line in enumerate(lines)])
    else:
        chosen = set()
    # A table pasted from a sheet with merged cells names each group once, beside its first student.
    named = Counter(lines[i].entry.group for i in chosen if lines[i].entry.group)
    runs_on, group = max(named.values(), default=0) == 1 and bool(lines[min(chosen)].entry.group), ""
    heading = ""
    for i, line in enumerate(lines):
        number, place = section.first + i, section.place(i)
        if i in chosen:
            group = line.entry.group or (group if runs_on else "")
            remark = next(filter(None, map(leaving_remark, (*line.cells, heading, section.tab))), "")
            yield RosterRow(number, place, line.cells, replace(line.entry, group=group), remark=remark)
        elif any(line.cells):
            heading = heading if i in section.headers else " ".join(filter(None, line.cells))
            yield RosterRow(number, place, line.cells, is_header=i in section.headers, title=titles.get(i, ""))


def _title(line: ListLine) -> str:
    """Returns the group's title on a line, but not that of a student's row that says “гр. ТМ-23” in a cell."""
    return "" if line.form.is_personal and not group_title([line.entry.name]) else group_title(list(line.cells))


def _in_groups(rows: Sequence[RosterRow], sections: Sequence[RosterSection], typed: str) -> list[RosterRow]:
    """A row's own cell comes first, then its title, then its sheet's name.

    A name that the teacher typed stands in for titles and sheets, unless these tell several groups apart.
    """
    blocks = [section for section in sections if section.opens_block]
    starts = [block.first for block in blocks]
    titles: dict[int, str] = {}
    tabs: dict[int, str] = {}
    for index, in_block in groupby(rows, lambda row: bisect(starts, row.number) - 1):
        titles |= (titled := _titles(list(in_block)))
        tabs |= dict.fromkeys(titled, "" if _DEFAULT_SHEET.fullmatch(tab := blocks[index].tab) else tab)
    several = len(set(tabs.values())) > 1
    found = {n: titles[n] or (tabs[n] if several or GROUP_CODE.fullmatch(tabs[n]) else "") for n in titles}
    if typed and len(set(found.values())) < 2:
        found = {}
    sizes = Counter(row.entry.group for row in rows if row.entry)

    def placed(row: RosterRow, entry: RosterEntry) -> RosterRow:
        # Moodle lists all of a student's groups. Theirs is the one that most others have alone.
        own = max(entry.group.split(", "), key=lambda part: (sizes[part], bool(GROUP_CODE.fullmatch(part))))
        own = own if sizes[own] or GROUP_CODE.fullmatch(own) else entry.group
        return replace(row, entry=replace(entry, group=own or found.get(row.number) or typed))

    return [placed(row, row.entry) if row.entry else row for row in rows]


def _titles(block: Sequence[RosterRow]) -> dict[int, str]:
    """Returns the title over each student's row.

    Titles stand above their students, unless the list begins with none and ends with one.
    """
    telling = [row for row in block if row.entry or row.title]
    are_below = len(telling) > 1 and not telling[0].title and telling[-1].title
    title = ""
    titles: dict[int, str] = {}
    for row in reversed(telling) if are_below else telling:
        title = row.title or title
        titles |= {row.number: title} if row.entry else {}
    return titles


def _without_repeats(rows: Sequence[RosterRow]) -> list[RosterRow]:
    """A student who is listed twice keeps their first place, and takes the later details."""
    checked = {row.number: row for row in rows}
    holders: dict[str, list[int]] = {}
    for row in rows:
        if not (entry := row.entry):
            continue
        keys = [key for key in (entry.student_id, entry.email.casefold()) if key]
        for first in (checked[number] for key in keys for number in holders.get(key, [])[-20:]):
            assert first.entry
            if is_repeat(entry, first.entry):
                checked[first.number] = replace(first, entry=merged(first.entry, entry))
                checked[row.number] = replace(row, entry=None, repeats=first.place)
                break
            if entry.student_id and (entry.student_id, entry.group) == (first.entry.student_id, first.entry.group):
                problem = _("Row %(number)s has the same record-book number.") % {"number": first.place}
                checked[row.number] = replace(row, problem=problem)
        else:
            for key in keys:
                holders.setdefault(key, []).append(row.number)
    return list(checked.values())
