"""What a file hides, strikes out or says in a comment is not read, and the teacher is told so."""

from collections.abc import Iterable
from itertools import groupby

from django.utils.text import Truncator
from django.utils.translation import gettext as _
from openpyxl.utils import get_column_letter

from problems.exchange.files.lettering import STROKE, struck_out_in, without_the_struck_out
from problems.exchange.files.tabs import Merge, Tab

LONGEST_QUOTED = 600


def leave_out(tab: Tab, grid: list[list[str]]) -> None:
    """Takes it out of the grid, and notes it on the tab."""
    if tab.hidden:
        tab.not_read.append(_("The hidden sheet “%(name)s” is not read.") % {"name": tab.name})
        return
    _blank_hidden(tab, grid)
    struck = [row for row in grid if STROKE in "".join(row)]
    if quoted := _quoted(map(struck_out_in, struck)):
        tab.not_read.append(_("What is struck out is not read: %(quoted)s.") % {"quoted": quoted})
    for row in struck:
        row[:] = (" ".join(without_the_struck_out(cell).split()) for cell in row)
    if quoted := _quoted(tab.remarks):
        tab.not_read.append(_("Comments, text boxes and footers are not read: %(quoted)s.") % {"quoted": quoted})


def _quoted(texts: Iterable[str]) -> str:
    spaced = dict.fromkeys(" ".join(text.split()) for text in texts)
    return Truncator("; ".join(filter(None, spaced)).rstrip(".")).chars(LONGEST_QUOTED)


def _blank_hidden(tab: Tab, grid: list[list[str]]) -> None:
    """Empties the hidden cells, so that the others keep their numbers."""
    if not grid or not (tab.hidden_rows or tab.hidden_columns):
        return
    tab.merges = [_from_its_first_shown_row(merge, tab, grid) for merge in tab.merges]
    rows = [r for r, row in enumerate(grid) if r in tab.hidden_rows and any(row)]
    columns = [c for c, column in enumerate(zip(*grid, strict=True)) if c in tab.hidden_columns and any(column)]
    for r in rows:
        grid[r] = [""] * len(grid[r])
    for row in grid:
        for c in columns:
            row[c] = ""
    if rows:
        listed = ", ".join("–".join(str(r + 1) for r in run) for run in _runs(rows))
        message = _("The sheet “%(name)s” has hidden rows, which are not read: %(listed)s.")
        tab.not_read.append(message % {"name": tab.name, "listed": listed})
    if columns:
        listed = ", ".join("–".join(get_column_letter(c + 1) for c in run) for run in _runs(columns))
        message = _("The sheet “%(name)s” has hidden columns, which are not read: %(listed)s.")
        tab.not_read.append(message % {"name": tab.name, "listed": listed})


def _from_its_first_shown_row(merge: Merge, tab: Tab, grid: list[list[str]]) -> Merge:
    """A merged cell still shows its text when its top is hidden."""
    top, column, height = merge
    shown = next((r for r in range(top, min(top + height, len(grid))) if r not in tab.hidden_rows), top)
    if shown == top or column >= len(grid[0]):
        return merge
    grid[shown][column] = grid[top][column]
    return Merge(shown, column, top + height - shown)


def _runs(numbers: Iterable[int]) -> list[list[int]]:
    """Returns the first and the last of each run of neighbours, or the number alone."""
    runs = ([n for _i, n in run] for _key, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]))
    return [sorted({run[0], run[-1]}) for run in runs]
