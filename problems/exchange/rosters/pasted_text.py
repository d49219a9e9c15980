"""A class list that came as running text, or lost its table when it was copied, put back into rows and columns."""

import re
from collections.abc import Sequence
from itertools import filterfalse, pairwise

from problems.exchange.files.reading import Grid, padded
from problems.exchange.rosters.columns import by_headings
from problems.exchange.rosters.names import EMAIL, GROUP_CODE, group_title, is_person

_PATRONYMIC = re.compile(r"[А-ЯЁ][а-яё]+(ич|[вч]на)")


def as_table(grid: Grid) -> Grid:
    """A list that is already a table comes back as it is."""
    return _split_columns(_from_one_cell_a_line(_unwrapped(_one_student_a_row(grid))))


def _one_student_a_row(grid: Grid) -> Grid:
    """“ТМ-21: Ким О.В., Ли А.С.” becomes a title and two rows."""
    rows: Grid = []
    for row in grid:
        title, colon, first = row[0].partition(":")
        people = [first.strip(), *filter(None, row[1:])]
        in_one_line = colon and group_title([title]) and all(map(is_person, people))
        rows += [[title], *([person] for person in people)] if in_one_line else [row]
    return padded(rows)


def _unwrapped(grid: Grid) -> Grid:
    """A patronymic that fell on to the next line goes back to its name."""
    for above, row in pairwise(grid):
        filled, names = list(filter(None, row)), [c for c, cell in enumerate(above) if is_person(cell)]
        if len(filled) == 1 and _PATRONYMIC.fullmatch(filled[0]) and names and sum(map(bool, above)) > 1:
            above[names[0]] += f" {filled[0]}"
            row[:] = [""] * len(row)
    return grid


def _from_one_cell_a_line(grid: Grid) -> Grid:
    """A table copied from a PDF or a page may come so. Its names then recur at one and the same distance."""
    cells = [row[0] for row in grid if row[0]]
    names = [i for i, cell in enumerate(cells) if is_person(cell) and not by_headings([cell])]
    distances = {later - earlier for earlier, later in pairwise(names)}
    if len(grid[0]) > 1 or len(names) < 3 or len(distances) > 1 or (width := distances.pop()) == 1:
        return grid
    numbered = all(re.fullmatch("[0-9]{1,3}[.)]?", cells[i - 1]) for i in names)
    start, end = names[0] - numbered, names[-1] - numbered + width
    if not (numbered or all(any(map(_is_detail, cells[i : i + width])) for i in names)):
        return grid
    if start >= width and by_headings(cells[start - width : start]):
        start -= width
    table = [cells[i : i + width] for i in range(start, end, width)]
    return padded([*([cell] for cell in cells[:start]), *table, *([cell] for cell in cells[end:])])


def _split_columns(grid: Grid) -> Grid:
    """Only spaces may part a name from the number or the address after it."""
    columns = []
    for column in zip(*grid, strict=True):
        parted = [_name_and_details(cell) for cell in column]
        in_most = sum(len(cells) > 1 for cells in parted) > sum(map(is_person, column))
        columns.append(padded(parted) if in_most or len(grid[0]) == 1 else [[cell] for cell in column])
    return [[cell for cells in row for cell in cells] for row in zip(*columns, strict=True)]


def _name_and_details(cell: str) -> Sequence[str]:
    words = [word.strip("<>(),;") for word in cell.split()]
    first = next((i for i, word in enumerate(words) if i and _is_detail(word)), 0)
    name = " ".join(cell.split()[:first]).rstrip(" -–—:").replace('"', "")
    if not is_person(name) or group_title([name]):
        return [cell]
    rest = words[first:]
    return [name, *filter(_is_detail, rest), *filter(None, [" ".join(filterfalse(_is_detail, rest))])]


def _is_detail(word: str) -> bool:
    return bool(EMAIL.fullmatch(word) or GROUP_CODE.fullmatch(word) or re.fullmatch("[0-9][-/0-9]{2,}", word))
