"""A class list cut at its headers, into sections whose columns each hold one thing."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from problems.exchange.files.reading import Grid
from problems.exchange.rosters.columns import NAMING, by_cells, by_headings, completed, heading_roles, under
from problems.exchange.rosters.layout import ListBlock
from problems.exchange.rosters.names import is_person


@dataclass(frozen=True)
class RosterSection:
    tab: str
    grid: Grid
    roles: tuple[str, ...]
    headers: Collection[int]  # indexes into the grid
    line: int  # of its first row, in its sheet
    first: int = 0  # the number of its first row, through the whole file
    label: str = ""  # its sheet's name, in a file of several
    is_a_list: bool = True  # not a sheet of notes beside the lists

    @property
    def opens_block(self) -> bool:
        return self.line == 1

    @property
    def body(self) -> int:
        """The index of the first row that may be a student."""
        return max(self.headers, default=-1) + 1

    def place(self, index: int) -> str:
        return f"{self.line + index} ({self.label})" if self.label else str(self.line + index)


def sections_of(blocks: Sequence[ListBlock]) -> list[RosterSection]:
    found = [section for block in blocks if block.grid for section in _cut(block)]
    with_people = [bool(section.headers) or _has_people(section) for section in found]
    several, first, sections = len({section.tab for section in found}) > 1, 1, []
    for section, has_people in zip(found, with_people, strict=True):
        is_a_list = has_people or not any(with_people)
        label = section.tab if several else ""
        sections.append(replace(section, first=first, label=label, is_a_list=is_a_list))
        first += len(section.grid)
    return sections


def _cut(block: ListBlock) -> Iterator[RosterSection]:
    """What stands above the first header is its titles."""
    grid, headers = block.grid, _headers(block.grid)
    if not headers:
        yield RosterSection(block.tab, grid, tuple(by_cells(grid)), (), 1)
        return
    starts = [0, *(rows[0] for rows, _roles in headers[1:]), len(grid)]
    for (rows, roles), (start, end) in zip(headers, pairwise(starts), strict=True):
        known = tuple(completed(roles, grid[rows[-1] + 1 : end]))
        yield RosterSection(block.tab, grid[start:end], known, [row - start for row in rows], start + 1)


def _headers(grid: Grid) -> list[tuple[list[int], list[str]]]:
    """Returns each header's one or two rows, with the roles that they give."""
    filled = sum(map(any, grid))
    # A word that most rows have, such as a status of “Студент”, is no heading.
    common = [
        {cell for cell, n in Counter(column).items() if n > max(2, filled / 2)} for column in zip(*grid, strict=True)
    ]
    rows = [["" if cell in usual else cell for cell, usual in zip(row, common, strict=True)] for row in grid]
    headers: list[tuple[list[int], list[str]]] = []
    for i, row in enumerate(rows):
        last_rows, last_roles = headers[-1] if headers else ([], [""] * len(row))
        own = heading_roles(row)
        names = " ".join(
            cell for cell, role, mine in zip(row, last_roles, own, strict=True) if role in NAMING and not mine
        )
        if not any(own) or is_person(names):
            continue
        if last_rows == [i - 1] and (by_headings(row) or not names):
            headers[-1] = ([i - 1, i], under(last_roles, own))
        elif by_headings(row):
            above = heading_roles(rows[i - 1]) if i and i - 1 not in last_rows else []
            two_rows = any(above) and not any(map(is_person, rows[i - 1])) and not _has_digits(rows[i - 1])
            headers.append(([i - 1, i], under(above, own)) if two_rows else ([i], own))
    # A line such as “Студент ________” in a title or under the list has no students of its own.
    ends = [rows[0] for rows, _roles in headers[1:]] + [len(grid)]
    with_students = [
        header for header, end in zip(headers, ends, strict=False) if any(map(any, grid[header[0][-1] + 1 : end]))
    ]
    with_students = with_students or [header for header in headers if sum(map(bool, header[1])) > 1]
    most = max((sum(map(bool, roles)) for _rows, roles in with_students), default=0)
    return [header for header in with_students if sum(map(bool, header[1])) > 1 or most == 1 or _spans(grid, header[0])]


def _spans(grid: Grid, rows: Sequence[int]) -> bool:
    return sum(map(bool, grid[rows[-1]])) > 1 and not any(map(is_person, grid[rows[-1]]))


def _has_digits(row: Sequence[str]) -> bool:
    return any(character.isdigit() for cell in row for character in cell)


def _has_people(section: RosterSection) -> bool:
    names = (" ".join(c for c, role in zip(row, section.roles, strict=True) if role in NAMING) for row in section.grid)
    return any(map(is_person, names))
