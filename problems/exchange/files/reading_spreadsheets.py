"""Telling the binary and the XML formats apart, and reading Excel's two older ones."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Mapping
from itertools import islice, pairwise
from xml.etree.ElementTree import Element

import xlrd
from defusedxml import ElementTree
from django.utils.translation import gettext as _

from problems.exchange.files import limits, reading_documents, reading_open_documents
from problems.exchange.files.cell_formats import shown_value
from problems.exchange.files.lettering import as_seen
from problems.exchange.files.reading_xlsx import read_xlsx
from problems.exchange.files.tabs import BEYOND_COLUMNS, BEYOND_ROWS, Merge, Tab
from problems.teaching.refusal import RefusedError

Sheets = Iterator[Tab]

_EXCEL = "{urn:schemas-microsoft-com:office:spreadsheet}"
_HTML = "{http://www.w3.org/TR/REC-html40}"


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
            yield from read_xlsx(data, archive)


def _xls(data: bytes) -> Sheets:
    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())

    def shown(cell: xlrd.sheet.Cell) -> str:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code[cell.value])
        if cell.ctype == xlrd.XL_CELL_DATE:
            return shown_value(xlrd.xldate_as_datetime(cell.value, book.datemode), "")
        pattern = book.format_map.get(book.xf_list[cell.xf_index].format_key) if cell.xf_index is not None else None
        return shown_value(cell.value, pattern.format_str if pattern else "")

    def seen(cell: xlrd.sheet.Cell, runs: list[tuple[int, int]]) -> str:
        """Each run is the place where a font begins, and that font's number."""
        text, pieces = shown(cell), []
        runs = [(0, book.xf_list[cell.xf_index or 0].font_index), *runs, (len(text), 0)]
        for (start, number), (end, _next) in pairwise(runs):
            font = book.font_list[number]
            is_raised, is_struck = font.escapement == 1, bool(font.struck_out)
            pieces.append(as_seen(text[start:end], font=font.name, is_raised=is_raised, is_struck=is_struck))
        return "".join(pieces)

    for sheet in book.sheets():
        runs, rows = sheet.rich_text_runlist_map, enumerate(sheet.get_rows())
        yield Tab(
            sheet.name,
            ([seen(cell, runs.get((r, c), [])) for c, cell in enumerate(row)] for r, row in rows),
            [Merge(top, left, below - top) for top, below, left, _right in sheet.merged_cells],
            hidden=bool(sheet.visibility),
            remarks=[note.text for note in sheet.cell_note_map.values()],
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
    tab.remarks = ["".join(comment.itertext()) for comment in worksheet.iter(f"{_EXCEL}Comment")]
    for part in worksheet.iterfind(f".//{_HTML}*"):
        name, font = part.tag.removeprefix(_HTML), part.get(f"{_HTML}Face")
        for inner in part.iter():
            inner.text = as_seen(inner.text or "", font=font, is_raised=name == "Sup", is_struck=name == "S")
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
