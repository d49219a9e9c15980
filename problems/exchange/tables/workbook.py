"""The workbook that Torsion writes for a problem: its table, and its schemes on a second tab."""

from typing import Any

from django.utils.translation import gettext as _

from problems.exchange.files.reading import read_file
from problems.exchange.files.writing_spreadsheets import to_xlsx
from problems.exchange.tables.flat_givens import FlatGivens
from problems.exchange.tables.typed_table import CONSTANT, table_rows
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


def find_schemes(data: bytes, kind: Kind[Any]) -> dict[str, Any]:
    """Returns the schemes on the schemes' tab of a workbook that Torsion wrote. Any other file has none."""
    grid = next((grid for _tab, grid in read_file(data) if grid and grid[0][0] in KINDS), [[kind.name]])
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
