"""The cells of spreadsheet files, as a person sees them: 123 in a cell formatted 00000 is 00123."""

import io
import posixpath
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, time, timedelta
from itertools import islice, repeat
from xml.etree.ElementTree import Element

import openpyxl
import xlrd
from defusedxml import ElementTree
from django.utils.translation import gettext as _
from openpyxl.utils import column_index_from_string

from problems.exchange.files import limits, reading_documents
from problems.exchange.files.tabs import BEYOND_COLUMNS, BEYOND_ROWS, Merge, Tab
from problems.teaching.refusal import RefusedError

Sheets = Iterator[Tab]

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_EXCEL = "{urn:schemas-microsoft-com:office:spreadsheet}"
_PARAGRAPHS = (f"{_TEXT}p", f"{_TEXT}h")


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
            yield from _ods(ElementTree.fromstring(archive.read("content.xml")))
        elif any(name.startswith("word/") for name in archive.namelist()):
            yield reading_documents.read_word(data)
        else:
            yield from _xlsx(data, archive)


def _xlsx(data: bytes, archive: zipfile.ZipFile) -> Sheets:
    merges = _xlsx_merges(archive)
    for tab in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
        rows = tab.iter_rows(1, 4 * BEYOND_ROWS, 1, BEYOND_COLUMNS)  # some programs declare a wrong size
        texts = ([_shown(cell.value, cell.number_format) for cell in row] for row in rows)
        yield Tab(tab.title, texts, merges.get(tab.title, []), hidden=tab.sheet_state != "visible")


def _xlsx_merges(archive: zipfile.ZipFile) -> dict[str, list[Merge]]:
    """Returns the merged cells by sheet. openpyxl tells them only when it holds every cell in memory, each merged one
    included.
    """
    relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    paths = {part.get("Id"): posixpath.join("/xl", part.get("Target", "")).lstrip("/") for part in relations}
    merges = {}
    for tab in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        path = paths.get(next((value for name, value in tab.items() if name.endswith("}id")), ""))
        written = archive.read(path) if path in archive.namelist() else b""
        ranges = re.findall(rb"mergeCell ref=.([A-Z]{1,3})([0-9]{1,7}):[A-Z]{1,3}([0-9]{1,7})", written)
        merges[tab.get("name", "")] = [
            Merge(int(top) - 1, column_index_from_string(left.decode()) - 1, int(bottom) - int(top) + 1)
            for left, top, bottom in ranges
        ]
    return merges


def _xls(data: bytes) -> Sheets:
    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())

    def shown(cell: xlrd.sheet.Cell) -> str:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code[cell.value])
        if cell.ctype == xlrd.XL_CELL_DATE:
            return _shown(xlrd.xldate_as_datetime(cell.value, book.datemode), "")
        pattern = book.format_map.get(book.xf_list[cell.xf_index].format_key) if cell.xf_index is not None else None
        return _shown(cell.value, pattern.format_str if pattern else "")

    for tab in book.sheets():
        merges = [Merge(top, left, below - top) for top, below, left, _right in tab.merged_cells]
        rows = ([shown(cell) for cell in row] for row in tab.get_rows())
        yield Tab(tab.name, rows, merges, hidden=bool(tab.visibility))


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
    if (text := document.find(f".//{_OFFICE}text")) is not None:  # a text document: one sheet, titles and all
        tab = Tab("")
        tab.rows = _ods_rows(text, tab.merges)
        yield tab
        return
    for table in document.iter(f"{_TABLE}table"):
        tab = Tab(table.get(f"{_TABLE}name", ""), hidden=table.get(f"{_TABLE}style-name", "") in hidden)
        tab.rows = _ods_rows(table, tab.merges)
        yield tab


def _ods_rows(part: Element, merges: list[Merge]) -> Iterator[list[str]]:
    """The merges are added as the rows are read."""
    number = 0
    for line in _ods_lines(part):
        texts: list[str] = []
        for cell in line if line.tag == f"{_TABLE}table-row" else [line]:
            if height := cell.get(f"{_TABLE}number-rows-spanned"):
                merges.append(Merge(number, len(texts), int(height)))
            run = repeat(_ods_cell(cell), int(cell.get(f"{_TABLE}number-columns-repeated", 1)))
            texts += islice(run, BEYOND_COLUMNS - len(texts))
        number += (times := int(line.get(f"{_TABLE}number-rows-repeated", 1)))
        yield from repeat(texts, times)


def _ods_lines(part: Element) -> Iterator[Element]:
    """Rows, and the paragraphs that stand outside tables."""
    for child in part:
        yield from [child] if child.tag in (f"{_TABLE}table-row", *_PARAGRAPHS) else _ods_lines(child)


def _ods_cell(cell: Element) -> str:
    for space in cell.iter():
        if space.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
            space.text = " "
    text = "\n".join("".join(paragraph.itertext()) for paragraph in _paragraphs(cell))
    if cell.get(f"{_OFFICE}value-type") == "float":
        return _shown(float(cell.get(f"{_OFFICE}value", "")), "0" * len(text) if text.isdigit() else "")
    return cell.get(f"{_OFFICE}date-value", text)


def _paragraphs(cell: Element) -> list[Element]:
    return [cell] if cell.tag in _PARAGRAPHS else [child for child in cell if child.tag in _PARAGRAPHS]


def _markup(text: str) -> Sheets:
    if _TABLE[1:-1] in text:
        yield from _ods(ElementTree.fromstring(text))
    elif "<Workbook" in text and _EXCEL[1:-1] in text:
        yield from map(_excel_xml, ElementTree.fromstring(text).iter(f"{_EXCEL}Worksheet"))
    else:
        yield reading_documents.read_html(text)


def _excel_xml(worksheet: Element) -> Tab:
    rows: list[list[str]] = []
    merges = []
    for row in worksheet.iter(f"{_EXCEL}Row"):
        rows += [[]] * (min(int(row.get(f"{_EXCEL}Index", 0)), BEYOND_ROWS) - 1 - len(rows))
        cells: list[str] = []
        for cell in row.iterfind(f"{_EXCEL}Cell"):
            cells += [""] * (min(int(cell.get(f"{_EXCEL}Index", 0)), BEYOND_COLUMNS) - 1 - len(cells))
            merges.append(Merge(len(rows), len(cells), 1 + int(cell.get(f"{_EXCEL}MergeDown", 0))))
            cells.append("".join(text for data in cell.iterfind(f"{_EXCEL}Data") for text in data.itertext()))
            cells += [""] * min(int(cell.get(f"{_EXCEL}MergeAcross", 0)), BEYOND_COLUMNS - len(cells))
        rows.append(cells)
    return Tab(worksheet.get(f"{_EXCEL}Name", ""), rows, merges)
