"""What the reader of each format gives: a tab's rows as they are stored, and which cells are merged or hidden."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from problems.exchange.files import limits

BEYOND_ROWS, BEYOND_COLUMNS = limits.ROWS + 1, limits.COLUMNS + 1  # enough to see that a limit is passed
PICTURE = "\ufffc"  # stands in a cell for what a person sees there and Torsion cannot read


class Merge(NamedTuple):
    """A cell that reaches down over `height` rows. Its text is in the first, and the others are empty."""

    row: int  # counted from 0, as the column is
    column: int
    height: int


@dataclass
class Tab:
    name: str
    rows: Iterable[list[str]] = ()
    merges: list[Merge] = field(default_factory=list)
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    table_ends: list[int] = field(default_factory=list)  # in a document: the row after the last of each table
    remarks: list[str] = field(default_factory=list)  # the texts of its comments, text boxes and footers
    not_read: list[str] = field(default_factory=list)  # sentences on all that is left out of its cells
