"""Rows that serve several variants, or that hold a value for each of their letters, become a row for each."""

import re
from collections.abc import Sequence

from problems.exchange.tables.row_keys import row_letters, row_numbers
from problems.exchange.tables.typed_table import Strip
from problems.variants.limits import MOST_LISTED


def one_row_a_variant(labels: list[str], strips: Sequence[Strip]) -> list[str]:
    """Repeats a row labelled `1, 11, 21` in the strips, and returns the new labels."""
    shared = [row_numbers(label) for label in labels]
    if 2 * sum(map(bool, shared)) <= len(shared) or sum(map(len, shared)) > MOST_LISTED:
        return labels
    rows = [(label, r) for r, numbers in enumerate(shared) for label in [*map(str, numbers)] or [labels[r]]]
    for strip in strips:
        strip.cells = [strip.cells[r] for _label, r in rows]
    return [label for label, _r in rows]


def one_row_a_letter(labels: list[str], strips: Sequence[Strip]) -> list[str]:
    """Where the row `а, б, в` holds `4, 5, 6`, б has the 5. Parts the strips' rows, and returns the new labels."""
    letters = list(map(row_letters, labels))
    listing = [strip for strip in strips if any(map(_is_plainly_a_list, strip.cells, letters))]
    if not (listing and all(letters)):
        return labels
    for strip in strips:
        cells = []
        for cell, its in zip(strip.cells, letters, strict=True):
            cells += _items(cell) if strip in listing and len(_items(cell)) == len(its) else [cell] * len(its)
        strip.cells = cells
    return list("".join(letters))


def _is_plainly_a_list(cell: str, letters: str) -> bool:
    """`4,5` alone is four and a half."""
    return len(_items(cell)) == len(letters) > 1 and not re.fullmatch("[-−]?[0-9]+,[0-9]+", cell)


def _items(cell: str) -> list[str]:
    return re.split("; ?|, " if re.search(";|, ", cell) else ",", cell)
