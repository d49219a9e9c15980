"""The grid in which a teacher edits a table. It is read by the reader of table files, so the two cannot differ."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from problems.exchange.files.reading import clean
from problems.exchange.tables.grid import CONSTANT, MOST_COLUMNS, MOST_DIGITS, MOST_LISTED, CellError, read_table
from problems.exchange.tables.headings import heading
from problems.models import VariantTable
from problems.notation import text
from problems.teaching.refusal import RefusedError
from problems.variants.table import Table

LISTED = 30  # variants in a new list


class TableTitleForm(forms.ModelForm[VariantTable]):
    class Meta:
        model = VariantTable
        fields = ("title", "note")
        widgets = {"note": forms.Textarea({"rows": 2})}  # noqa: RUF012


@dataclass
class Strip:
    """One column as typed. A constant's digit is a dash."""

    heading: str = ""
    digit: str = "1"
    values: list[str] = field(default_factory=list)

    @property
    def is_constant(self) -> bool:
        return self.digit == CONSTANT


@dataclass
class TableEditor:
    strips: list[Strip]
    listed: int  # how many variants a plain list has; 0 for a table read by digits
    error: str = ""
    error_at: str = ""  # the name of the input at fault

    digits = tuple(str(digit) for digit in range(1, MOST_DIGITS + 1))

    @classmethod
    def of(cls, table: Table) -> "TableEditor":
        strips = [
            Strip(heading(c), str(c.digit or CONSTANT), [v if isinstance(v, str) else text.typed(v) for v in c.values])
            for c in table.columns
        ]
        return cls(strips, 0 if table.digits else table.size)

    @classmethod
    def sent(cls, data: Mapping[str, Any]) -> "TableEditor":
        """With the change of shape that the pressed button asks for."""
        wish, count = data.get("do", ""), data.get("listed", "")[:5].strip()
        listed = min(MOST_LISTED, int(count)) if count.isdecimal() else LISTED
        editor = cls([], max(1, listed) if data.get("shape") == "list" else 0)
        for c in range(MOST_COLUMNS):
            if f"heading-{c}" in data and wish != f"remove {c}":
                values = [data[name][:100] for r in range(MOST_LISTED) if (name := f"cell-{c}-{r}") in data]
                editor.strips.append(Strip(data[f"heading-{c}"][:100], data.get(f"digit-{c}", "1"), values))
        if wish in ("column", "constant") and len(editor.strips) < MOST_COLUMNS:
            editor.strips.append(Strip(digit=CONSTANT if wish == "constant" else editor.digits[0]))
        return editor

    @property
    def constants(self) -> list[tuple[int, Strip]]:
        return [(c, strip) for c, strip in enumerate(self.strips) if strip.is_constant]

    @property
    def columns(self) -> list[tuple[int, Strip]]:
        return [(c, strip) for c, strip in enumerate(self.strips) if not strip.is_constant]

    @property
    def rows(self) -> list[tuple[int, list[tuple[str, str, str]]]]:
        """Each with its label, and the name, heading and text of its cells."""
        return [
            (r + bool(self.listed), [(f"cell-{c}-{r}", strip.heading, _cell(strip, r)) for c, strip in self.columns])
            for r in range(self.listed or 10)
        ]

    def read(self, like: Table) -> Table | None:
        head = [[_("Row"), *(strip.heading for strip in self.strips)]]
        head += [] if self.listed else [[_("Digit of the code"), *(strip.digit for strip in self.strips)]]
        body = [
            [str(label), *(_cell(strip, r) for strip in self.strips)] for r, (label, _cells) in enumerate(self.rows)
        ]
        grid = [[clean(cell) for cell in row] for row in head + body]
        try:
            self._check_filled(grid, len(head))
            return read_table(grid, like)
        except CellError as error:
            r, c = error.row - len(head), error.column - 1
            row = [] if r < 0 or self.strips[c].is_constant else [f"{_('Row')} {body[r][0]}"]
            self.error = f"{', '.join([*row, self.strips[c].heading or _('Heading')])}: {error.reason}"
            self.error_at = f"heading-{c}" if r < 0 else f"cell-{c}-{r}"
        except RefusedError as refusal:
            self.error = str(refusal)
        return None

    def _check_filled(self, grid: list[list[str]], start: int) -> None:
        """A file may have empty rows, and shows a constant by its single value. Here both would be oversights."""
        for c, _strip in self.columns:
            cells = [row[c + 1] for row in grid[start:]]
            if "" in cells and (grid[0][c + 1] or any(cells)):
                raise CellError(start + cells.index(""), c + 1, _("This value is needed."))


def _cell(strip: Strip, row: int) -> str:
    return strip.values[row] if row < len(strip.values) else ""
