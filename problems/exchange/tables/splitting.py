"""Cells that hold several values, such as the two strengths `40/120` or the sides `20×30`, and a column for each.

`1/2` may also be a fraction, and the teacher says which it is.
"""

import re
from dataclasses import replace

from django.utils.translation import pgettext

from problems.exchange.tables.typed_table import Strip

_NUMBER = "[-−]?[0-9]+(?:[.,][0-9]+)?"
_BETWEEN = " ?[/×xх;] ?"
_FRACTION = re.compile(
    "(?P<minus>[-−]?) ?(?:(?P<whole>[0-9]{1,4}) )?(?P<above>[0-9]{1,4}) ?/ ?(?P<below>[1-9][0-9]{0,3})"
)


def values_in(cell: str) -> list[str]:
    """Returns the values of a cell that has two or three. `2×105` is no such cell, but a power that was lowered."""
    has_several = re.fullmatch(f"{_NUMBER}({_BETWEEN}{_NUMBER}){{1,2}}", cell)
    return re.split(_BETWEEN, cell) if has_several and not re.search("[×xх] ?10[2-9]$", cell) else []


def as_a_decimal(cell: str) -> str:
    """Returns the value of a fraction such as `3/4` or `1 1/2`, or nothing if the cell is none."""
    if not (found := _FRACTION.fullmatch(cell)):
        return ""
    value = int(found["whole"] or 0) + int(found["above"]) / int(found["below"])
    return f"{found['minus']}{value:.12g}"


def split(strip: Strip) -> list[Strip]:
    """A cell with one value holds for all the new columns. One with too few is left empty, for the teacher to fill."""
    parted = list(map(values_in, strip.cells))
    count = max(map(len, parted), default=0)
    rows = [
        values if len(values) == count else [""] * count if values else [cell] * count
        for cell, values in zip(strip.cells, parted, strict=True)
    ]
    columns = zip(_headings(strip.heading, count), zip(*rows, strict=True), strict=True)
    return [replace(strip, heading=heading, cells=list(cells), symbol="") for heading, cells in columns] or [strip]


def _headings(written: str, count: int) -> list[str]:
    """`b×h, см` names its parts. Two strengths are those in tension and in compression, and the rest are numbered."""
    named, comma, unit = written.partition(",")
    symbol = named.strip().rpartition(" ")[2]
    symbols = re.split("[/×]|(?<=[a-z])[xх](?=[a-z])", symbol)
    if len(symbols) != count:
        strengths = pgettext("subscript: in tension", "t"), pgettext("subscript: in compression", "c")
        is_a_strength = count == 2 and re.match(r"\[?[σR]", symbol)
        symbols = [symbol + str(subscript) for subscript in (strengths if is_a_strength else range(1, count + 1))]
    return [one + comma + unit for one in symbols]
