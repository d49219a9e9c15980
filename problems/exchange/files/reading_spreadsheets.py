"""Telling the binary and the XML formats apart, and reading Excel's own three."""

import io
import posixpath
import re
import warnings
import zipfile
from collections.abc import Iterator, Mapping
from itertools import islice
from xml.etree.ElementTree import Element

import openpyxl
import xlrd
from defusedxml import ElementTree
from django.utils.translation import gettext as _
from openpyxl.utils import column_index_from_string

from problems.exchange.files import limits, reading_documents, reading_open_documents
from problems.exchange.files.cell_formats import shown_value
from problems.exchange.files.tabs import BEYOND_COLUMNS, BEYOND_ROWS, Merge, Tab
from problems.teaching.refusal import RefusedError

Sheets = Iterator[Tab]

_EXCEL = "{urn:schemas-microsoft-com:office:spreadsheet}"


def read_binary(data: bytes) -> Sheets:
    return _guarded(_zipped(data) if data.startswith(b"PK") else _xls(data))


def read_markup(text: str) -> Sheets:
    """What many offices' programs save with the ending xls."""
    return _guarded(_markup(re.sub(r"^\s*<\?xml[^>]*>", "", text)))


def _guarded(tabs: Sheets) -> Sheets:
    try:
        while True:
            with warnings.catch_warnings(action="ignore"):
                if (tab := next(tabs, None)) is None:
                    return
                # Formatted empty rows may follow the last.
                tab.rows = [] if tab.hidden else list(islice(tab.rows, 4 * BEYOND_ROWS))
            yield tab
    except RefusedError:
        raise
    except Exception:  # the libraries raise whatever a damaged file happens to cause
        raise RefusedError(
            _("This file is damaged, has a password, or is of a kind not read. Save it again as xlsx, docx or CSV.")
        ) from None


def _zipped(data: bytes) -> Sheets:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
            message = _("Unpacked, the file is larger than %(size)s MB.")
            raise RefusedError(message % {"size": limits.UNPACKED_BYTES // limits.MB})
        if "content.xml" in archive.namelist():
            yield from reading_open_documents.read_ods(ElementTree.fromstring(archive.read("content.xml")))
        elif any(name.startswith("word/") for name in archive.namelist()):
            yield reading_documents.read_word(data)
        else:
            yield from _xlsx(data, archive)


def _xlsx(data: bytes, archive: zipfile.ZipFile) -> Sheets:
    stored = _xlsx_sheets(archive)
    for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
        rows = sheet.iter_rows(1, 4 * BEYOND_ROWS, 1, BEYOND_COLUMNS)  # some programs declare a wrong size
        texts = ([shown_value(cell.value, cell.number_format) for cell in row] for row in rows)
        tab = Tab(sheet.title, texts, hidden=sheet.sheet_state != "visible")
        if sheet.title in stored:
            _add_layout(tab, archive.read(stored[sheet.title]))
        yield tab


def _xlsx_sheets(archive: zipfile.ZipFile) -> dict[str, str]:
    """Returns the path of each sheet in the archive, by its name."""
    relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    paths = {part.get("Id"): posixpath.join("/xl", part.get("Target", "")).lstrip("/") for part in relations}
    sheets = {}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        path = paths.get(next((value for name, value in sheet.items() if name.endswith("}id")), ""), "")
        if path in archive.namelist():
            sheets[sheet.get("name", "")] = path
    return sheets


def _add_layout(tab: Tab, written: bytes) -> None:
    """openpyxl tells what is merged or hidden only when it holds every cell in memory, each merged one included."""
    for left, top, bottom in re.findall(rb"mergeCell ref=.([A-Z]{1,3})([0-9]{1,7}):[A-Z]{1,3}([0-9]{1,7})", written):
        tab.merges.append(Merge(int(top) - 1, column_index_from_string(left.decode()) - 1, int(bottom) - int(top) + 1))
    for kind, attributes in re.findall(rb"<(?:\w{1,5}:)?(row|col)( [^<>]*)", written):
        if not re.search(rb""" hidden=["'](1|true)| (ht|width)=["']0["']""", attributes):
            continue
        numbers = {name: int(value) for name, value in re.findall(rb" (r|min|max)=.([0-9]{1,7})", attributes)}
        if kind == b"row":
            tab.hidden_rows.add(numbers.get(b"r", 0) - 1)
        else:
            tab.hidden_columns.update(range(numbers[b"min"] - 1, min(numbers[b"max"], BEYOND_COLUMNS)))


def _xls(data: bytes) -> Sheets:
    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())

    def shown(cell: xlrd.sheet.Cell) -> str:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code[cell.value])
        if cell.ctype == xlrd.XL_CELL_DATE:
            return shown_value(xlrd.xldate_as_datetime(cell.value, book.datemode), "")
        pattern = book.format_map.get(book.xf_list[cell.xf_index].format_key) if cell.xf_index is not None else None
        return shown_value(cell.value, pattern.format_str if pattern else "")

    for sheet in book.sheets():
        yield Tab(
            sheet.name,
            ([shown(cell) for cell in row] for row in sheet.get_rows()),
            [Merge(top, left, below - top) for top, below, left, _right in sheet.merged_cells],
            hidden=bool(sheet.visibility),
            hidden_rows={r for r, row in sheet.rowinfo_map.items() if row.hidden},
            hidden_columns={c for c, column in sheet.colinfo_map.items() if column.hidden},
        )


def _markup(text: str) -> Sheets:
    if reading_open_documents.TABLE[1:-1] in text:
        yield from reading_open_documents.read_ods(ElementTree.fromstring(text))
    elif "<Workbook" in text and _EXCEL[1:-1] in text:
        book = ElementTree.fromstring(text)
        formats = {
            style.get(f"{_EXCEL}ID", ""): number.get(f"{_EXCEL}Format", "")
            for style in book.iter(f"{_EXCEL}Style")
            for number in style.iter(f"{_EXCEL}NumberFormat")
        }
        yield from (_excel_xml(worksheet, formats) for worksheet in book.iter(f"{_EXCEL}Worksheet"))
    else:
        yield reading_documents.read_html(text)


def _excel_xml(worksheet: Element, formats: Mapping[str, str]) -> Tab:
    rows: list[list[str]] = []
    tab, column = Tab(worksheet.get(f"{_EXCEL}Name", ""), rows), 0
    for described in worksheet.iter(f"{_EXCEL}Column"):
        first = int(described.get(f"{_EXCEL}Index", column + 1)) - 1
        column = first + 1 + int(described.get(f"{_EXCEL}Span", 0))
        if described.get(f"{_EXCEL}Hidden") == "1":
            tab.hidden_columns.update(range(max(0, first), min(column, BEYOND_COLUMNS)))
    for row in worksheet.iter(f"{_EXCEL}Row"):
        rows += [[]] * (min(int(row.get(f"{_EXCEL}Index", 0)), BEYOND_ROWS) - 1 - len(rows))
        cells: list[str] = []
        for cell in row.iterfind(f"{_EXCEL}Cell"):
            cells += [""] * (min(int(cell.get(f"{_EXCEL}Index", 0)), BEYOND_COLUMNS) - 1 - len(cells))
            tab.merges.append(Merge(len(rows), len(cells), 1 + int(cell.get(f"{_EXCEL}MergeDown", 0))))
            text = "".join(text for data in cell.iterfind(f"{_EXCEL}Data") for text in data.itertext())
            pattern = formats.get(cell.get(f"{_EXCEL}StyleID", ""), "").replace("Percent", "0.00%")
            is_number = cell.find(f"{_EXCEL}Data[@{_EXCEL}Type='Number']") is not None
            cells.append(shown_value(float(text), pattern) if is_number and pattern else text)
            cells += [""] * min(int(cell.get(f"{_EXCEL}MergeAcross", 0)), BEYOND_COLUMNS - len(cells))
        if row.get(f"{_EXCEL}Hidden") == "1":
            tab.hidden_rows.add(len(rows))
        rows.append(cells)
    return tab
