"""Writing rows for other programs, so that text stays text: `=1+1` is never a formula, and `00123` keeps its zeros."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties

Value = str | Decimal | float | None
Rows = Sequence[Sequence[Value]]

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_RUNS = re.compile(r"\s*[-+=@]")  # what a spreadsheet would take for a formula


def to_xlsx(tabs: Mapping[str, Rows]) -> bytes:
    book = Workbook()
    book.remove(book.worksheets[0])
    for name, rows in tabs.items():
        tab = book.create_sheet(name)
        for r, row in enumerate(rows, 1):
            for c, value in enumerate(row, 1):
                cell = tab.cell(r, c, ILLEGAL_CHARACTERS_RE.sub("", value) if isinstance(value, str) else value)
                if isinstance(value, str):
                    cell.data_type, cell.number_format = "s", "@"
                if r == 1:
                    cell.font, cell.alignment = Font(bold=True), Alignment(wrap_text=True, vertical="top")
        for c, column in enumerate(zip(*rows, strict=False), 1):
            tab.column_dimensions[get_column_letter(c)].width = min(50, 4 + max(len(str(v or "")) for v in column))
        tab.freeze_panes = "B2"
        tab.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        tab.page_setup.orientation, tab.page_setup.fitToHeight = "landscape", 0
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def to_excel_csv(rows: Rows) -> bytes:
    """Writes what Russian Excel opens with a double click: a byte-order mark, semicolons and decimal commas."""

    def written(value: Value) -> str:
        if not isinstance(value, str):
            return "" if value is None else str(value).replace(".", ",")
        looks_like_a_number_or_date = re.fullmatch("[0-9][-0-9.,/: eE]*", value)
        return f'="{value}"' if looks_like_a_number_or_date else _inert(value)

    return _csv((map(written, row) for row in rows), ";").encode("utf-8-sig")


def to_plain_csv(rows: Rows) -> bytes:
    return _csv(((_inert(v) if isinstance(v, str) else v for v in row) for row in rows), ",").encode()


def _inert(text: str) -> str:
    return f"'{text}" if _RUNS.match(text) else text


def _csv(rows: Iterable[Iterable[Value]], separator: str) -> str:
    file = io.StringIO()
    csv.writer(file, delimiter=separator).writerows(rows)
    return file.getvalue()
