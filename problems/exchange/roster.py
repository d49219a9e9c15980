"""Reading a class list: which rows are students, and what is wrong with any of them."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from problems.exchange.grids import Grid, read_sheets
from problems.exchange.roster_columns import EMAIL, NAMING, NUMBERING, ROLES, by_cells, by_headings
from problems.teaching.recognising import Entry

LONGEST = {"name": 200, "group": 100, "student_id": 50, "email": 254, "variant": 20}
_GROUP_TITLE = re.compile(r"(?i)\b(?:групп[аы]|group)\b[ :№]*(\S*[0-9]\S*)|^group: (.+)")
_NOT_A_NAME = re.compile(
    r"(?i)(список|списки|ведомость|итого|всего|декан|зам\.|староста|куратор|преподаватель|подпись|дата|факультет|кафедра"
    r"|группа|list|class list|total|dean|signature|date|group)(\W|$)|# |.*(учебный год|academic year)"
)


@dataclass(frozen=True)
class Row:
    number: int
    cells: Sequence[str]
    entry: Entry | None = None
    problem: str = ""
    is_header: bool = False

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.cells))[:100]

    @property
    def passed_over(self) -> bool:
        return self.entry is None and not self.is_header


@dataclass(frozen=True)
class Roster:
    roles: Sequence[str]
    rows: Sequence[Row]  # all that are not empty

    @property
    def entries(self) -> list[Entry]:
        return [row.entry for row in self.rows if row.entry]

    @property
    def problems(self) -> list[str]:
        if not NAMING & set(self.roles):
            return [_("No column of names was found.")]
        if twice := [role for role in self.roles if role and self.roles.count(role) > 1]:
            return [_("Two columns are marked “%(role)s”.") % {"role": ROLES[twice[0]]}]
        found = [_("Row %(number)s: %(problem)s") % vars(row) for row in self.rows if row.problem]
        return found or ([] if self.entries else [_("The list has no students.")])


def roster_grid(data: bytes) -> Grid:
    """Of a workbook, every sheet that has a header. With several, each is titled by its name, as a group's list."""
    sheets = read_sheets(data)
    lists = {name: grid for name, grid in sheets.items() if any(map(by_headings, grid))}
    if len(lists) < 2:
        grid = next(iter((lists or sheets).values()))
        on_one_line = len(grid) == 1 and not lists and all(re.fullmatch(r"[^\d@]+ [^\d@]+", cell) for cell in grid[0])
        return [[name] for name in grid[0]] if on_one_line else grid
    rows = [row for name, grid in lists.items() for row in [[f"Group: {name}"], *grid]]
    width = max(map(len, rows))
    return [row + [""] * (width - len(row)) for row in rows]


def read_roster(
    grid: Grid,
    *,
    roles: Sequence[str] | None = None,
    students: Collection[int] | None = None,
    group: str = "",
    need_group: bool = True,
) -> Roster:
    """`roles`, and the numbers of the rows that are `students`, are the teacher's corrections of what is guessed."""
    headers = {number: found for number, cells in enumerate(grid, 1) if (found := by_headings(cells))}
    start = max(headers, key=lambda number: sum(map(bool, headers[number])), default=0)
    guessed = headers[start] if headers else by_cells(grid)
    roles = current = list(roles or guessed)
    titles = {number: title for number, cells in enumerate(grid, 1) if (title := _group_title(cells))}
    if group and len(set(titles.values())) < 2:
        titles = {}

    rows, start = [], min((n for n in headers if NAMING & set(headers[n]) == NAMING & set(guessed)), default=0)
    for number, cells in enumerate(grid, 1):
        group = titles.get(number, group)
        if number in headers and number >= start:  # a later sheet may have its columns in another order
            current = roles if headers[number] == guessed else headers[number]
        entry = _entry(cells, current, group)
        if students is None:
            wanted = number > start and number not in headers and _is_student(cells, entry)
        else:
            wanted = number in students
        if wanted:
            rows.append(Row(number, cells, entry, _problem(entry, need_group)))
        elif any(cells):
            rows.append(Row(number, cells, is_header=number in headers))
    return Roster(roles, _without_repeats(rows))


def _group_title(cells: Sequence[str]) -> str:
    filled = set(filter(None, cells))
    found = _GROUP_TITLE.search(filled.pop()) if len(filled) == 1 else None
    return (found[1] or found[2]).strip(',.;«»"') if found else ""


def _entry(cells: Sequence[str], roles: Sequence[str], group: str) -> Entry:
    value = {role: "" if cell in ("-", "–", "—") else cell for role, cell in zip(roles, cells, strict=False)}
    *given_names, surname = value.get("name_reversed", "").split(" ")
    parts = [value.get(role, "") for role in ("name", "surname", "first_name", "patronymic")]
    name = NUMBERING.sub("", " ".join(filter(None, [surname, *given_names, *parts])))
    numbers = (
        re.sub(r"^'|(?<=[0-9])([.,]0$| (?=[0-9]{3}\b))", "", value.get(role, "")) for role in ("student_id", "variant")
    )
    email = value.get("email", "").removeprefix("mailto:")
    return Entry(name.rstrip(",;"), value.get("group") or group, next(numbers), email, next(numbers))


def _is_student(cells: Sequence[str], entry: Entry) -> bool:
    """Not a title, a total, a signature, or the line that numbers the columns."""
    filled = [cell for cell in cells if cell]
    if not filled or filled == [str(i) for i in range(1, len(filled) + 1)]:
        return False
    if entry.email or (entry.student_id and not _NOT_A_NAME.match(entry.name or filled[0])):
        return True
    return bool(entry.name.strip("`-=_*. ")) and not (
        _NOT_A_NAME.match(filled[0]) or _group_title(cells) or "___" in "".join(filled)
    )


def _problem(entry: Entry, need_group: bool) -> str:
    for name, most in LONGEST.items():
        if len(getattr(entry, name)) > most:
            return _("“%(role)s” is longer than %(count)s characters.") % {"role": ROLES[name], "count": most}
    if not entry.name or entry.name.startswith("#") or EMAIL.fullmatch(entry.name):
        return _("The name is missing.")
    if "\ufffd" in entry.name or "???" in entry.name:
        return _("The name's letters were lost when the file was saved. Save it again as xlsx or as UTF-8.")
    if re.fullmatch(r"[0-9][.,][0-9]+[eE]\+[0-9]+", entry.student_id):
        return _("A spreadsheet has shortened the record-book number. Format that column as text, and save again.")
    if entry.email and not EMAIL.fullmatch(entry.email):
        return _("“%(email)s” is not an e-mail address.") % {"email": entry.email}
    if need_group and not entry.group:
        return _("No group is given.")
    return ""


def _without_repeats(rows: Sequence[Row]) -> list[Row]:
    """A row repeated whole is passed over. One record-book number under two names is a problem."""
    holders: dict[tuple[str, str], Row] = {}
    checked = []
    for row in rows:
        if row.entry and row.entry.student_id:
            first = holders.setdefault((row.entry.group, row.entry.student_id), row)
            if first is not row and first.entry == row.entry:
                row = Row(row.number, row.cells)
            elif first is not row:
                row = replace(row, problem=_("Row %(number)s has the same record-book number.") % vars(first))
        checked.append(row)
    return checked
