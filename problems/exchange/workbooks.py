"""The cells of spreadsheet files, as a person sees them: 123 in a cell formatted 00000 is 00123."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from datetime import date, time, timedelta
from itertools import islice, repeat
from xml.etree.ElementTree import Element

import lxml.html
import openpyxl
import xlrd
from defusedxml import ElementTree
from django.utils.translation import gettext as _

from problems.exchange import limits
from problems.teaching.refusal import RefusedError

Sheets = Iterator[tuple[str, Iterable[list[str]]]]

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_EXCEL = "{urn:schemas-microsoft-com:office:spreadsheet}"
_BEYOND_ROWS, _BEYOND_COLUMNS = limits.ROWS + 1, limits.COLUMNS + 1  # enough to see that a limit is passed


def read_binary(data: bytes) -> Sheets:
    return _guarded(_zipped(data) if data.startswith(b"PK") else _xls(data))


def read_markup(text: str) -> Sheets:
    """What many offices' programs save with the ending xls."""
    return _guarded(_markup(re.sub(r"^\s*<\?xml[^>]*>", "", text)))


def _guarded(sheets: Sheets) -> Sheets:
    try:
        while True:
            with warnings.catch_warnings(action="ignore"):
                if (sheet := next(sheets, None)) is None:
                    return
                rows = list(islice(sheet[1], 4 * _BEYOND_ROWS))  # formatted empty rows may follow the last
            yield sheet[0], rows
    except RefusedError:
        raise
    except Exception:  # the libraries raise whatever a damaged file happens to cause
        raise RefusedError(
            _("This file is damaged, has a password, or is not a spreadsheet. Save it again as xlsx or CSV.")
        ) from None


def _zipped(data: bytes) -> Sheets:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
            message = _("Unpacked, the file is larger than %(size)s MB.")
            raise RefusedError(message % {"size": limits.UNPACKED_BYTES // limits.MB})
        is_ods = "content.xml" in archive.namelist()
        yield from _ods(ElementTree.fromstring(archive.read("content.xml"))) if is_ods else _xlsx(data)


def _xlsx(data: bytes) -> Sheets:
    for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
        if sheet.sheet_state == "visible":
            rows = sheet.iter_rows(1, 4 * _BEYOND_ROWS, 1, _BEYOND_COLUMNS)  # some programs declare a wrong size
            yield sheet.title, ([_shown(cell.value, cell.number_format) for cell in row] for row in rows)


def _xls(data: bytes) -> Sheets:
    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())

    def shown(cell: xlrd.sheet.Cell) -> str:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code[cell.value])
        if cell.ctype == xlrd.XL_CELL_DATE:
            return _shown(xlrd.xldate_as_datetime(cell.value, book.datemode), "")
        pattern = book.format_map.get(book.xf_list[cell.xf_index].format_key) if cell.xf_index is not None else None
        return _shown(cell.value, pattern.format_str if pattern else "")

    for sheet in book.sheets():
        if not sheet.visibility:
            yield sheet.name, ([shown(cell) for cell in row] for row in sheet.get_rows())


def _shown(value: object, pattern: str | None) -> str:
    if isinstance(value, date):
        return f"{value:%Y-%m-%d}"
    if isinstance(value, bool | time | timedelta) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    written = f"{value:.15g}"
    return written.zfill(len(pattern)) if pattern and re.fullmatch("0+", pattern) and written.isdigit() else written


def _ods(document: Element) -> Sheets:
    hidden = {
        style.get("{urn:oasis:names:tc:opendocument:xmlns:style:1.0}name")
        for style in document.iterfind(".//{*}style")
        if any(part.get(f"{_TABLE}display") == "false" for part in style)
    }
    for table in document.iter(f"{_TABLE}table"):
        if table.get(f"{_TABLE}style-name", "") not in hidden:
            yield table.get(f"{_TABLE}name", ""), _ods_rows(table)


def _ods_rows(table: Element) -> Iterator[list[str]]:
    for row in table.iter(f"{_TABLE}table-row"):
        cells = (repeat(_ods_cell(cell), int(cell.get(f"{_TABLE}number-columns-repeated", 1))) for cell in row)
        texts = list(islice((text for run in cells for text in run), _BEYOND_COLUMNS))
        yield from repeat(texts, int(row.get(f"{_TABLE}number-rows-repeated", 1)))


def _ods_cell(cell: Element) -> str:
    for space in cell.iter():
        if space.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
            space.text = " "
    text = " ".join("".join(paragraph.itertext()) for paragraph in cell.iterfind(f"{_TEXT}p"))
    if cell.get(f"{_OFFICE}value-type") == "float":
        return _shown(float(cell.get(f"{_OFFICE}value", "")), "0" * len(text) if text.isdigit() else "")
    return cell.get(f"{_OFFICE}date-value", text)


def _markup(text: str) -> Sheets:
    if _TABLE[1:-1] in text:
        yield from _ods(ElementTree.fromstring(text))
    elif "<Workbook" in text and _EXCEL[1:-1] in text:
        for sheet in ElementTree.fromstring(text).iter(f"{_EXCEL}Worksheet"):
            yield sheet.get(f"{_EXCEL}Name", ""), map(_excel_xml_row, sheet.iter(f"{_EXCEL}Row"))
    else:
        rows = lxml.html.fromstring(re.sub("(?i)<br", " <br", text)).iter("tr")
        yield "", ([text for cell in row.iterchildren("td", "th") for text in _html_cell(cell)] for row in rows)


def _html_cell(cell: lxml.html.HtmlElement) -> list[str]:
    return [cell.text_content()] + [""] * (min(int(cell.get("colspan", 1)), _BEYOND_COLUMNS) - 1)


def _excel_xml_row(row: Element) -> list[str]:
    cells: list[str] = []
    for cell in row.iterfind(f"{_EXCEL}Cell"):
        cells += [""] * (min(int(cell.get(f"{_EXCEL}Index", 0)), _BEYOND_COLUMNS) - 1 - len(cells))
        cells.append("".join(text for data in cell.iterfind(f"{_EXCEL}Data") for text in data.itertext()))
    return cells
