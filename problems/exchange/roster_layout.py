"""The layout of a class list: its sheets, its merged cells, and lists that stand side by side."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from problems.exchange.grids import Grid, read_file
from problems.exchange.roster_columns import NAMING, by_headings
from problems.exchange.roster_names import EMAIL, GROUP_CODE, group_title, is_person
from problems.exchange.sheets import Merge


class Block(NamedTuple):
    """One list, read from the top down. A hidden sheet is a block with no rows."""

    sheet: str
    grid: Grid


def find_blocks(data: bytes) -> list[Block]:
    blocks = []
    for sheet, grid in read_file(data):
        if sheet.hidden:
            blocks.append(Block(sheet.name, []))
        elif grid:
            _fill_merges(grid, sheet.merges)
            blocks += (Block(sheet.name, part) for part in _side_by_side(_in_columns(grid)))
    return blocks


def _fill_merges(grid: Grid, merges: Sequence[Merge]) -> None:
    """A group's cell is repeated beside each student. A student's own cells are not, or they would be listed twice."""
    continued = set()
    filled = []
    for top, column, height in merges:
        if top < len(grid) and column < len(grid[0]) and (text := grid[top][column]):
            for row in range(top + 1, min(top + height, len(grid))):
                if grid[row][column]:
                    break
                grid[row][column] = text
                filled.append((row, column))
                continued |= {row} if is_person(text) else set()
    same_student = {row for row in continued if not _has_another_person(grid[row], grid[row - 1])}
    for row, column in filled:
        if row in same_student:
            grid[row][column] = ""


def _has_another_person(row: Sequence[str], above: Sequence[str]) -> bool:
    return any(cell != over and is_person(cell) for cell, over in zip(row, above, strict=True))


def _in_columns(grid: Grid) -> Grid:
    """Text copied from a PDF has only spaces between a name and the numbers or the address after it."""
    if len(grid[0]) > 1:
        return grid
    rows = []
    for (line,) in grid:
        words = line.split()
        rest: list[str] = []
        while words and _is_detail(last := words[-1].strip("<>(),;")):
            rest.insert(0, last)
            words.pop()
        name = " ".join(words).rstrip(" -–—:")
        rows.append([name, *rest] if rest and is_person(name) else [line])
    width = max(map(len, rows))
    return [row + [""] * (width - len(row)) for row in rows]


def _is_detail(word: str) -> bool:
    return bool(EMAIL.fullmatch(word) or GROUP_CODE.fullmatch(word) or re.fullmatch("[0-9][-/0-9]{2,}", word))


def _side_by_side(grid: Grid) -> Iterator[Grid]:
    """Each list has as many columns before its names as the first has."""
    names = _name_columns(grid)
    if len(names) < 2:
        yield grid
        return
    used = [any(column) for column in zip(*grid, strict=True)]
    lead = sum(used[: names[0]])
    starts = [0]
    for previous, column in pairwise(names):
        gaps = [gap + 1 for gap in range(previous + 1, column) if not used[gap]]
        starts.append(gaps[-1] if gaps else max(previous + 1, column - lead))
    for start, end in pairwise([*starts, len(used)]):
        part = [row[start:end] for row in grid]
        for row, whole in zip(part, grid, strict=True):
            if not any(row) and len(set(filter(None, whole))) == 1 and group_title(whole):  # one title over them all
                row[0] = next(filter(None, whole))
        yield part


def _name_columns(grid: Grid) -> list[int]:
    """Those under one and the same heading of names; with no headings, those full of different people."""
    headers = [(row, roles) for row in grid if (roles := by_headings(row)) and NAMING & set(roles)]
    for row, roles in headers:
        heading = next(cell for cell, role in zip(row, roles, strict=True) if role in NAMING).casefold()
        if len(same := [c for c, cell in enumerate(row) if cell.casefold() == heading]) > 1:
            return same
    if headers:
        return []
    columns = (
        Counter(cell for cell in column if cell and not group_title([cell])) for column in zip(*grid, strict=True)
    )
    return [c for c, cells in enumerate(columns) if 2 * sum(map(is_person, cells)) > cells.total()]
