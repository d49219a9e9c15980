"""A variant table as a workbook: its grid on one tab, and its schemes on another."""

from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from problems.exchange.files.reading import Grid, read_tabs
from problems.exchange.files.writing_spreadsheets import to_xlsx
from problems.exchange.tables.flat_givens import FlatGivens
from problems.exchange.tables.grid import CONSTANT, CellError, read_table, table_rows
from problems.teaching.refusal import RefusedError
from problems.variants.table import Table
from problems.wording.errors import reason_of
from solver import GivenError
from solver.kinds import KINDS


def write_table_file(table: Table) -> bytes:
    """On the schemes' tab a dash is a field left blank, and an empty cell is a field that the scheme lacks."""
    flat = [FlatGivens.of(table.kind, layout).texts for layout in table.schemes.values()]
    paths = dict.fromkeys(path for texts in flat for path in texts)
    schemes = [[path, *((texts[path] or CONSTANT) if path in texts else "" for texts in flat)] for path in paths]
    return to_xlsx({_("Table"): table_rows(table), _("Schemes"): [[table.kind.name, *table.schemes], *schemes]})


def read_table_file(data: bytes, like: Table) -> Table:
    """A file with no tab of schemes leaves those of `like`."""
    table, grids = like, list(read_tabs(data).values())
    for grid in grids:
        if grid[0][0] in KINDS:
            table = replace(table, schemes=_schemes(grid, like))
    return read_table(next((grid for grid in grids if grid[0][0] not in KINDS), grids[0]), table)


def _schemes(grid: Grid, like: Table) -> dict[str, Any]:
    if grid[0][0] != like.kind.name:
        raise RefusedError(_("This file holds a table for another kind of problem."))
    schemes: dict[str, Any] = {}
    paths = [row[0] for row in grid]
    for c, name in enumerate(grid[0][1:], 1):
        texts = {row[0]: "" if row[c] == CONSTANT else row[c] for row in grid[1:] if row[c]}
        try:
            if name:
                schemes[name[:20]] = FlatGivens(like.kind, texts).given(sums=True)
        except GivenError as error:
            raise RefusedError(f"{_('Schemes')}. {CellError(paths.index(error.field), c, reason_of(error))}") from None
    return schemes or dict(like.schemes)
