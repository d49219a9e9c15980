"""The tables of a file: which of them belong together, and what the file holds besides them."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from django.utils.translation import gettext as _

from problems.exchange.files.decoding import decode
from problems.exchange.files.reading import Grid, padded, read_file
from problems.exchange.files.tabs import Tab
from problems.exchange.tables.arranging import arrange, is_worded_key, lines_around, lines_of
from problems.exchange.tables.headings import is_heading
from problems.exchange.tables.row_keys import row_named
from problems.exchange.tables.spaced_text import spaced_grid
from problems.exchange.tables.typed_table import TypedTable
from problems.teaching.refusal import RefusedError
from solver.kinds import KINDS

MOST_TABLES = 100
_CAPTION = re.compile(r"(?i)(таблица|табл\.|задача|задание|table|problem|task) ?(?:№ ?)?([0-9]+(?:\.[0-9]+)*)")
_OF_A_TABLE = {"таб", "tab"}  # among the captions, the others being a problem's
_NUMBER = re.compile("[-−]?[0-9]|[IVX]+$")


@dataclass
class FoundTable:
    """It is a sheet, a table of a document with the text before it, or what stands under one caption."""

    sheet: str
    grid: Grid
    headings: list[str] = field(default_factory=list)  # none, if it is no table at all
    labels: list[str] = field(default_factory=list)
    is_labelled: bool = False  # it has a column for its rows' numbers or letters, as a table of variants does
    has_a_key: bool = False  # it says which digit or letter picks its rows

    @classmethod
    def of(cls, sheet: str, grid: Grid) -> "FoundTable":
        with suppress(RefusedError):
            typed = arrange(grid)
            headings, has_a_key = [strip.heading for strip in typed.strips], is_worded_key(typed.title)
            return cls(sheet, grid, headings, typed.labels, bool(typed.title), has_a_key)
        return cls(sheet, grid)

    @property
    def captions(self) -> dict[str, str]:
        """Returns its number as a table and as a problem, by the first letters of those words."""
        found = (_CAPTION.match(line) for line in (self.sheet, *lines_of(self.grid)))
        return {caption[1][:3].casefold(): caption[2] for caption in found if caption}

    @property
    def description(self) -> str:
        caption = next((line[:60] for line in lines_of(self.grid) if _CAPTION.match(line)), self.sheet)
        rows = _("rows: %(count)s") % {"count": len(self.labels)}
        return f"{caption + ': ' if caption else ''}{' | '.join(filter(None, self.headings))[:200]} ({rows})"

    @property
    def rows(self) -> set[object]:
        return set(map(row_named, self.labels))

    @property
    def looks_sound(self) -> bool:
        return len(self.labels) > 1 and 2 * sum(map(is_heading, self.headings)) >= len(self.headings)


@dataclass
class Gathered:
    tables: list[FoundTable]  # they are numbered from 1
    other_lines: list[str]
    hidden: list[str]  # sentences on what the file hides
    chosen: list[int] = field(default_factory=list)  # empty until the teacher has said, if there are several

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "Gathered":
        return cls(**{**data, "tables": [FoundTable(**table) for table in data["tables"]]})

    def joined(self, numbers: Collection[int]) -> TypedTable:
        """Makes one table of those with these numbers. Raises RefusedError if their rows do not agree."""
        typed = arrange(*(table.grid for number, table in enumerate(self.tables, 1) if number in numbers))
        others = (table.grid for number, table in enumerate(self.tables, 1) if number not in numbers)
        notes = [line for grid in others for line in lines_around(grid) if not _CAPTION.fullmatch(line)]
        typed.passed_over, typed.hidden = [*typed.passed_over, *notes, *self.other_lines], self.hidden
        return typed


def gather(data: bytes) -> Gathered:
    """Reads a paste or a file in any format. Raises RefusedError if it holds no table."""
    tabs = read_file(data)
    if not data.startswith((b"PK", b"\xd0\xcf")) and (spaced := spaced_grid(decode(data))):
        tabs = [(Tab(""), spaced)]
    grids = [(tab.name, part) for tab, grid in tabs if grid and grid[0][0] not in KINDS for part in _apart(tab, grid)]
    if len(grids) > MOST_TABLES:
        message = _("The file has more than %(count)s tables. Copy the one that you need, and paste it.")
        raise RefusedError(message % {"count": MOST_TABLES})
    found = [FoundTable.of(sheet, grid) for sheet, grid in grids]
    tables = [table for table in found if table.headings]
    if not tables:
        arrange(*(grid for _sheet, grid in grids))  # raises, with the reason
    other_lines = [line for table in found if not table.headings for line in lines_of(table.grid)]
    hidden = [sentence for tab, _grid in tabs for sentence in tab.not_read]
    return Gathered(tables, other_lines, hidden, _plainly_meant(tables))


def _apart(tab: Tab, grid: Grid) -> Iterator[Grid]:
    """Cuts a sheet after each of its tables, and before each caption that follows one."""
    _unmerge(tab, grid)
    cuts, is_under_a_table = {0, len(grid)}, False
    for r, row in enumerate(grid):
        cells = [cell for cell in row if cell]
        if is_under_a_table and len(cells) == 1 and _CAPTION.match(cells[0]):
            cuts.add(r)
            is_under_a_table = False
        elif r + 1 in tab.table_ends[:-1]:
            cuts.add(r + 1)
            is_under_a_table = False
        elif len(cells) > 1:
            is_under_a_table = True
    for start, end in pairwise(sorted(cuts)):
        if any(map(any, part := grid[start:end])):
            names_its_digit = is_worded_key(tab.name) and not any(is_worded_key(cell) for row in part for cell in row)
            yield padded([[tab.name], *part]) if names_its_digit else part


def _unmerge(tab: Tab, grid: Grid) -> None:
    """A value in a cell that reaches down over several rows holds in each of them. A heading does not."""
    for row, column, height in tab.merges:
        if row < len(grid) and column < len(grid[0]) and any(map(_NUMBER.match, (grid[row][column], grid[row][0]))):
            for below in grid[row + 1 : row + height]:
                below[column] = below[column] or grid[row][column]


def _plainly_meant(tables: Sequence[FoundTable]) -> list[int]:
    """Returns the numbers of the tables that make the file's one table of variants, or none if it has several."""
    sound = [table for table in tables if table.looks_sound]
    likely = [table for table in sound if table.is_labelled] or sound or tables[:1]
    groups: list[dict[int, FoundTable]] = []
    for number, table in enumerate(tables, 1):
        last = list(groups[-1].values()) if groups else []
        if last and (_goes_on(last, table) or (table in likely and _adds_columns(last, table))):
            groups[-1][number] = table
        elif table in likely:
            groups.append({number: table})
    return list(groups[0]) if len(groups) == 1 else []


def _goes_on(group: Sequence[FoundTable], table: FoundTable) -> bool:
    """Tells whether it has more rows of the same columns, as a table that goes on over a page does."""
    last = next(one for one in reversed(group) if any(one.headings) or one is group[0])
    same = [one for one in group if one.headings == last.headings or not any(one.headings)]
    has_its_columns = table.headings in (last.headings, [""] * len(last.headings))
    has_like_labels = set(map(type, table.rows)) == set(map(type, last.rows))  # numbers, or letters
    is_of_another_problem = _captions_that_differ(group[0], table) - _OF_A_TABLE
    has_other_rows = not any(table.rows & one.rows for one in same)
    return has_its_columns and has_like_labels and has_other_rows and not is_of_another_problem


def _adds_columns(group: Sequence[FoundTable], table: FoundTable) -> bool:
    """Tells whether it has other columns for the same rows, and no caption makes it another problem's."""
    if set(table.headings) & {heading for one in group for heading in one.headings}:
        return False
    if table.rows not in (group[0].rows, set().union(*(one.rows for one in group))):
        return False
    differing = _captions_that_differ(group[0], table)
    by_other_digits = table.has_a_key and group[0].has_a_key  # such tables are often numbered apart
    return not (differing - _OF_A_TABLE if by_other_digits else differing)


def _captions_that_differ(one: FoundTable, other: FoundTable) -> set[str]:
    ours, theirs = one.captions, other.captions
    return {word for word in ours.keys() & theirs.keys() if ours[word] != theirs[word]}
