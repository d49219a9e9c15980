"""A variant table in a file. A workbook that Torsion writes has its schemes on a second tab."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from django.utils.translation import gettext as _

from problems.exchange.files.decoding import decode
from problems.exchange.files.reading import Grid, read_file
from problems.exchange.files.tabs import Merge
from problems.exchange.files.writing_spreadsheets import to_xlsx
from problems.exchange.tables.arranging import arrange
from problems.exchange.tables.flat_givens import FlatGivens
from problems.exchange.tables.spaced_text import spaced_grid
from problems.exchange.tables.typed_table import CONSTANT, TypedTable, table_rows
from problems.teaching.refusal import RefusedError
from problems.variants.definition import Definition
from problems.variants.limits import MOST_SCHEMES
from problems.wording.errors import explain
from solver import GivenError
from solver.kinds import KINDS
from solver.kinds.kind import Kind


def write_table_file(definition: Definition) -> bytes:
    """On the schemes' tab a dash is a field left blank, and an empty cell is a field that the scheme lacks."""
    flat = [FlatGivens.of(definition.kind, layout).texts for layout in definition.schemes.values()]
    paths = dict.fromkeys(path for texts in flat for path in texts)
    schemes = [[path, *((texts[path] or CONSTANT) if path in texts else "" for texts in flat)] for path in paths]
    return to_xlsx(
        {_("Table"): table_rows(definition), _("Schemes"): [[definition.kind.name, *definition.schemes], *schemes]}
    )


def find_table(grids: Sequence[Grid]) -> TypedTable:
    """Returns the table on the first of a file's tabs that holds one."""
    refusals = []
    for grid in grids:
        try:
            if grid[0][0] not in KINDS:
                return arrange(grid)
        except RefusedError as refusal:
            refusals.append(refusal)
    raise (
        refusals[0] if refusals else RefusedError(_("The table needs a row of headings, and rows of values under it."))
    )


def find_schemes(grids: Sequence[Grid], kind: Kind[Any]) -> dict[str, Any]:
    """Returns the schemes on the schemes' tab of a workbook that Torsion wrote. Any other file has none."""
    grid = next((grid for grid in grids if grid[0][0] in KINDS), [[kind.name]])
    if grid[0][0] != kind.name:
        raise RefusedError(_("This file holds a table for another kind of problem."))
    schemes: dict[str, Any] = {}
    for c, name in enumerate(grid[0][1 : MOST_SCHEMES + 1], 1):
        texts = {row[0]: "" if row[c] == CONSTANT else row[c] for row in grid[1:] if row[c]}
        try:
            if name:
                schemes[name[:20]] = FlatGivens(kind, texts).given(sums=True)
        except GivenError as error:
            raise RefusedError(f"{_('Scheme')} {name[:20]}. {explain(error)}") from None
    return schemes


def grids_in(data: bytes) -> list[Grid]:
    """The tabs of a paste or of a file in any format."""
    tabs = read_file(data)
    if not data.startswith((b"PK", b"\xd0\xcf")) and (spaced := spaced_grid(decode(data))):
        return [spaced]
    return [_unmerged(grid, tab.merges) for tab, grid in tabs if grid]


def _unmerged(grid: Grid, merges: Iterable[Merge]) -> Grid:
    """A value in a cell that reaches down over several rows holds in each of them."""
    for row, column, height in merges:
        if row < len(grid) and column < len(grid[0]) and re.match("[-−]?[0-9]|[IVX]+$", grid[row][column]):
            for below in grid[row + 1 : row + height]:
                below[column] = below[column] or grid[row][column]
    return grid
