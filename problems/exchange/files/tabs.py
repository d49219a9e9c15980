"""What the reader of each format gives: a tab's rows as they are stored, and which of its cells are merged."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from problems.exchange.files import limits

BEYOND_ROWS, BEYOND_COLUMNS = limits.ROWS + 1, limits.COLUMNS + 1  # enough to see that a limit is passed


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
