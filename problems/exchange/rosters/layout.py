"""The layout of a class list: its sheets, its merged cells, and lists that stand side by side."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise, zip_longest
from typing import NamedTuple

from problems.exchange.files.reading import Grid, clean, read_file
from problems.exchange.files.tabs import PICTURE, Merge, Tab
from problems.exchange.rosters.columns import NAMING, by_headings
from problems.exchange.rosters.names import group_title, is_person
from problems.exchange.rosters.pasted_text import as_table


class ListBlock(NamedTuple):
    """It holds one list, read from the top down. What a sheet hides is a block with no rows, and a sentence on it."""

    tab: str
    grid: Grid
    not_read: str = ""


def find_blocks(data: bytes) -> list[ListBlock]:
    blocks: list[ListBlock] = []
    for tab, cells in read_file(data):
        blocks += (ListBlock(tab.name, [], sentence) for sentence in tab.not_read)
        grid = [[cell.replace(PICTURE, "").strip() for cell in row] for row in cells]  # such as a student's photograph
        if any(map(any, grid)):
            _fill_merges(grid, tab.merges)
            blocks += (ListBlock(tab.name, part) for part in _side_by_side(as_table(_cells_of_several(grid, tab))))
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


def _cells_of_several(grid: Grid, tab: Tab) -> Grid:
    """A cell that holds a whole group, a name to a line, becomes a row for each."""
    rows: Grid = []
    empty: list[str] = []
    for row, stored in zip_longest(grid, tab.rows if isinstance(tab.rows, list) else (), fillvalue=empty):
        lists = {c: list(filter(None, map(clean, cell.split("\n")))) for c, cell in enumerate(stored) if "\n" in cell}
        lists = {c: lines for c, lines in lists.items() if c < len(row) and row[c]}  # a hidden cell is not read
        column = next((c for c, lines in lists.items() if len(lines) > 1 and all(map(is_person, lines))), None)
        rows += [row] if column is None else [[*row[:column], name, *row[column + 1 :]] for name in lists[column]]
    return [row for row in rows if row]


def _side_by_side(grid: Grid) -> Iterator[Grid]:
    """A list begins after an empty column, or with the columns that are like those before the first list's names."""
    names = _name_columns(grid)
    if len(names) < 2:
        yield grid
        return
    used = [any(column) for column in zip(*grid, strict=True)]
    addresses = [any("@" in cell for cell in column) for column in zip(*grid, strict=True)]
    starts = [0]
    for previous, column in pairwise(names):
        gaps = [gap + 1 for gap in range(previous + 1, column) if not used[gap]]
        lead = sum(used[: names[0]]) if addresses[column - 1] == any(addresses[: names[0]]) else 0
        starts.append(gaps[-1] if gaps else max(previous + 1, column - lead))
    for start, end in pairwise([*starts, len(used)]):
        part = [row[start:end] for row in grid]
        for row, whole in zip(part, grid, strict=True):
            if not any(row) and len(set(filter(None, whole))) == 1 and group_title(whole):  # one title over them all
                row[0] = next(filter(None, whole))
        yield part


def _name_columns(grid: Grid) -> list[int]:
    """Returns the columns under one and the same heading of names; with no headings, those full of different people."""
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
