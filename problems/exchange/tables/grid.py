"""A variant table as a grid of text, the same on the site, in a file and in a paste.

Row       M, N·m   M1/M   Steel
Digit     —        1      2
0         500      −1.5   20
1                  −1.8   35
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _
from openpyxl.utils import get_column_letter

from problems.exchange.files.reading import Grid
from problems.exchange.files.writing_spreadsheets import Value
from problems.exchange.tables.headings import heading, read_heading, read_text_heading
from problems.notation.text import language
from problems.teaching.refusal import RefusedError
from problems.variants.table import Column, Table
from problems.wording.errors import REASONS
from solver.errors import UnreadableError
from solver.reading.givens import LARGEST
from solver.reading.numbers import read_number

MOST_DIGITS, MOST_LISTED, MOST_COLUMNS = 6, 1000, 60
CONSTANT = "—"
_ROW_LABEL = re.compile(r"(?i)(№|#|no\.?$|row|строк|номер|вариант|variant|цифра|digit).*")
_DIGIT_ROW = re.compile(r"(?i).*(цифр|digit).*")
_SYMBOL_ROW = re.compile(r"(?i)обозначение|symbol")
_ORDINALS = ("перв|first", "втор|second", "трет|third", "четв|fourth", "пят|fifth", "шест|sixth")


class CellError(RefusedError):
    """Rows and columns count from 0 here, and as in a spreadsheet in the message."""

    def __init__(self, row: int, column: int, reason: str) -> None:
        place = _("Row %(row)s, column %(column)s") % {"row": row + 1, "column": get_column_letter(column + 1)}
        super().__init__(f"{place}: {reason}")
        self.row, self.column, self.reason = row, column, reason


def table_rows(table: Table) -> list[list[Value]]:
    columns = table.columns
    rows: list[list[Value]] = [[_("Row") if table.digits else _("Variant"), *map(heading, columns)]]
    if table.digits:
        rows.append([_("Digit of the code"), *(column.digit or CONSTANT for column in columns)])
    if any(column.symbol for column in columns):
        rows.append([_("Symbol"), *(column.symbol for column in columns)])
    for i in range(10 if table.digits else table.size):
        rows.append([i + (not table.digits), *(c.values[i] if i < len(c.values) else None for c in columns)])
    return rows


def read_table(grid: Grid, like: Table) -> Table:
    """`like` with the grid's columns. Where the grid does not say which digit a column follows, `like` does."""
    reader = _Reader(grid, like)
    columns: list[Column] = []
    for c in range(len(grid[0])):
        if c != reader.labels and any(grid[r][c] for r in (reader.header, *reader.body)):
            columns.append(reader.column(c, columns))
    if not 0 < len(columns) <= MOST_COLUMNS:
        raise RefusedError(_("A table has from 1 to %(count)s columns.") % {"count": MOST_COLUMNS})
    digits = max(column.digit or 0 for column in columns) if reader.by_digits else 0
    return replace(like, digits=digits, columns=columns)


@dataclass
class _Reader:
    grid: Grid
    like: Table

    def __post_init__(self) -> None:
        filled = [r for r, row in enumerate(self.grid) if any(row)]
        wide = [r for r in filled if sum(map(bool, self.grid[r])) > 1]
        self.header = next((r for r in wide if self._is_header(r)), (wide or filled)[0])
        around = [r for r in filled if r != self.header and r <= self.header + 2]
        self.digit_row = next((r for r in around if r in wide and any(map(_DIGIT_ROW.match, self.grid[r]))), None)
        self.symbol_row = next((r for r in around if any(map(_SYMBOL_ROW.fullmatch, self.grid[r]))), None)
        self.body = [r for r in wide if r > self.header and r not in (self.digit_row, self.symbol_row)]
        if not self.body:
            raise RefusedError(_("The table needs a row of headings, and rows of values under it."))
        left = next(c for c in range(len(self.grid[0])) if any(self.grid[r][c] for r in self.body))
        titled = (
            c for c, cell in enumerate(self.grid[self.header]) if _ROW_LABEL.match(cell) and not read_text_heading(cell)
        )
        self.labels = next(titled, None if self.grid[self.header][left] else left)
        numbers = [] if self.labels is None else [self.grid[r][self.labels] for r in self.body]
        self.by_digits = self.digit_row is not None or "0" in numbers
        self._put_in_order(self.labels)

    def column(self, c: int, before: Sequence[Column]) -> Column:
        column = read_heading(self.grid[self.header][c])
        if column is None:
            reason = _("A heading is a name in Latin letters, with its unit if it has one, such as “l, mm” or “M1/M”.")
            raise CellError(self.header, c, reason)
        if any(other.name == column.name for other in before):
            raise CellError(self.header, c, _("Another column has this name."))
        known = next((other for other in self.like.columns if other.name == column.name), None)
        digit = self._digit(c, known, before)
        rows = self.body if digit else [r for r in self.body if self.grid[r][c]] or self.body
        values = [self._value(column, r, c) for r in rows]
        if not digit and len(set(values)) > 1:
            raise CellError(rows[1], c, _("A constant has one value. Say which digit this column follows."))
        written = self.grid[self.symbol_row][c][:30] if self.symbol_row is not None else known and known.symbol
        return replace(column, values=values if digit else values[:1], digit=digit, symbol=written or column.symbol)

    def _is_header(self, r: int) -> bool:
        cells = [cell for cell in self.grid[r] if cell]
        return 2 * sum(bool(read_heading(cell)) for cell in cells) >= len(cells)

    def _put_in_order(self, labels: int | None) -> None:
        """Booklets often print the row 0 last."""
        start = 0 if self.by_digits else 1
        count = 10 if self.by_digits else len(self.body)
        if len(self.body) != count or count > MOST_LISTED:
            message = _("A table read by digits has ten rows, from 0 to 9. A list has at most %(count)s variants.")
            raise RefusedError(message % {"count": MOST_LISTED})
        if labels is not None:
            rows, wanted = {}, [str(number) for number in range(start, start + count)]
            for r in self.body:
                if (label := self.grid[r][labels].rstrip(".)").lstrip("0") or "0") in rows or label not in wanted:
                    reason = _("The rows must be numbered from %(first)s to %(last)s, once each.")
                    raise CellError(r, labels, reason % {"first": wanted[0], "last": wanted[-1]})
                rows[label] = r
            self.body = [rows[label] for label in wanted]

    def _digit(self, c: int, known: Column | None, before: Sequence[Column]) -> int | None:
        written = self.grid[self.digit_row][c].casefold() if self.digit_row is not None else ""
        for digit, words in enumerate(_ORDINALS, 1):
            if re.search(f"(?<![0-9]){digit}(?![0-9])|{words}", written):
                return digit
        if self.digit_row is not None and re.search("[0-9]", written):
            raise CellError(self.digit_row, c, _("A code has from 1 to %(count)s digits.") % {"count": MOST_DIGITS})
        if written or (len(self.body) > 1 and sum(bool(self.grid[r][c]) for r in self.body) == 1):
            return None
        if not self.by_digits:
            return 1
        if self.digit_row is None and known and self.like.digits:
            return known.digit
        if self.digit_row is not None and before:  # a merged cell has its text in its first column alone
            return before[-1].digit
        raise CellError(self.header, c, _("Add a row “Digit of the code” that says which digit this column follows."))

    def _value(self, column: Column, r: int, c: int) -> float | str:
        written = self.grid[r][c]
        if not written:
            raise CellError(r, c, str(REASONS["missing"]))
        if re.fullmatch(r"[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{1,2}\.[а-я]{3}|[0-9]{1,2}-[A-Z][a-z]{2}", written):
            raise CellError(
                r, c, _("A spreadsheet has turned this into a date. Format the cell as text, and type it again.")
            )
        if column.name == "scheme":
            return re.sub("(?<=[0-9]),(?=[0-9])", ".", written[:20])
        if column.name == "material":
            steel = self.like.catalogue.steel(written)
            if steel.tau_y is None:
                raise CellError(
                    r, c, _("The steel %(grade)s is not known. Add it to your steels first.") % {"grade": written[:40]}
                )
            return steel.grade
        try:
            number = read_number(written, column.measure, language=language()) / column.measure.scale
        except UnreadableError as error:
            raise CellError(r, c, str(REASONS[error.reason])) from None
        if abs(number) > LARGEST:
            raise CellError(r, c, str(REASONS["out-of-range"]))
        return float(f"{number:.12g}")
