"""A table as text in its places, which the teacher can correct before it is read."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _

from problems.exchange.files.writing_spreadsheets import Value
from problems.exchange.tables.headings import heading
from problems.notation import text
from problems.variants.definition import Definition
from problems.wording.row_rules import place_in_words

CONSTANT = "—"
DASH = re.compile("[-−–—]")


@dataclass
class Strip:
    """It holds one column as it was typed.

    Its `place` is a `RowRule`'s as text, or a dash for a constant, or empty while it is not known.
    """

    heading: str
    cells: list[str]
    place: str = ""
    symbol: str = ""  # where the heading cannot spell it
    follows: str = ""  # the heading of a column of choices, if this one has a value for each choice
    is_inferred: bool = False  # nothing said that it is a constant

    @property
    def is_constant(self) -> bool:
        return self.place == CONSTANT


@dataclass
class TypedTable:
    labels: list[str]  # of the rows
    strips: list[Strip]
    by: str  # see RowRule; empty while it is not known
    followed: bool = True
    star: str = ""  # what a star beside a value means, once the teacher has said: "reverse" or "nothing"
    doubt: str = ""  # why the places of its columns are not known
    passed_over: list[str] = field(default_factory=list)  # the lines around it that were not read
    title: str = ""  # what stands over the rows' labels
    hidden: list[str] = field(default_factory=list)  # sentences on what its file hides

    @classmethod
    def of(cls, definition: Definition) -> "TypedTable":
        rule, strips = definition.rule, []
        for column in definition.columns:
            cells = [value if isinstance(value, str) else text.typed(value) for value in column.values]
            place = CONSTANT if column.digit is None else str(rule.places[column.digit - 1]) if rule.places else ""
            strips.append(Strip(heading(column), cells, place, column.symbol))
        return cls(definition.row_labels, strips, rule.by, rule.followed)

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "TypedTable":
        return cls(**{**data, "strips": [Strip(**strip) for strip in data["strips"]]})

    @property
    def is_list(self) -> bool:
        return self.by not in ("digits", "name")

    @property
    def spread_down(self) -> list[str]:
        """Returns a sentence for each column that was taken as a constant because its other cells are empty."""
        message = _("The column “%(heading)s” has a value in its first row alone, so %(value)s holds in every variant.")
        return [
            message % {"heading": strip.heading, "value": strip.cells[0]}
            for strip in self.strips
            if strip.is_inferred and strip.is_constant and strip.cells
        ]


def table_rows(definition: Definition) -> list[list[Value]]:
    """Returns the rows for a spreadsheet, which reads back as the same table."""
    columns, rule = definition.columns, definition.rule
    by_number = rule.followed and rule.by == "number"
    corner = _("Row") if definition.digits else _("The last two digits of the code") if by_number else _("Variant")
    rows: list[list[Value]] = [[corner, *map(heading, columns)]]
    if definition.digits:
        in_words = rule.followed or rule.letters
        keys = [place_in_words(rule.by, place) if in_words else str(n) for n, place in enumerate(rule.places, 1)]
        title = _("Letter of the name") if rule.letters else _("Digit of the code")
        rows.append([title, *(keys[column.digit - 1] if column.digit else CONSTANT for column in columns)])
    if any(column.symbol for column in columns):
        rows.append([_("Symbol"), *(column.symbol for column in columns)])
    for i, label in enumerate(definition.row_labels):
        rows.append([label, *(c.values[i] if i < len(c.values) else None for c in columns)])
    return rows
