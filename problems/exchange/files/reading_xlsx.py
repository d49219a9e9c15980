"""Excel's workbooks. openpyxl reads the cells one at a time, and what it leaves out in that mode is read here."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any

import openpyxl
from defusedxml import ElementTree
from openpyxl.cell import Cell
from openpyxl.cell.rich_text import CellRichText
from openpyxl.cell.text import InlineFont
from openpyxl.utils import column_index_from_string

from problems.exchange.files.cell_formats import shown_value
from problems.exchange.files.lettering import as_seen
from problems.exchange.files.tabs import BEYOND_COLUMNS, BEYOND_ROWS, Merge, Tab


def read_xlsx(data: bytes, archive: zipfile.ZipFile) -> Iterator[Tab]:
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, rich_text=True)
    paths = _linked(archive, "xl/workbook.xml")
    listed = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    stored = {one.get("name"): paths[link] for one in listed for key, link in one.items() if key.endswith("}id")}
    for sheet in book.worksheets:
        written = archive.read(stored[sheet.title])
        runs = _runs_in_cells(written)
        rows = sheet.iter_rows(1, 4 * BEYOND_ROWS, 1, BEYOND_COLUMNS)  # some programs declare a wrong size
        texts = (["" if cell.value is None else _shown(cell, runs) for cell in row] for row in rows)
        tab = Tab(sheet.title, texts, hidden=sheet.sheet_state != "visible")
        tab.remarks = _remarks(archive, stored[sheet.title])
        _add_layout(tab, written)
        yield tab


def _shown(cell: Cell, runs: dict[str, CellRichText]) -> str:
    value = runs.get(cell.coordinate, cell.value) if runs else cell.value
    pieces = value if isinstance(value, CellRichText) else [shown_value(value, cell.number_format)]
    return "".join(_in(cell.font, one) if isinstance(one, str) else _in(one.font, one.text) for one in pieces)


def _in(font: Any, text: str) -> str:
    """The font is a cell's, or that of a run of its text."""
    name = font.rFont if isinstance(font, InlineFont) else font.name
    return as_seen(text, font=name, is_raised=font.vertAlign == "superscript", is_struck=bool(font.strike))


def _runs_in_cells(written: bytes) -> dict[str, CellRichText]:
    """Returns the texts in several formats that stand in the sheet itself. Excel keeps them with the shared strings."""
    cells: Iterable[Any] = ElementTree.fromstring(written).iterfind(".//{*}c") if b"rPr" in written else ()
    return {cell.get("r", ""): CellRichText.from_tree(text) for cell in cells for text in cell.iterfind("{*}is[{*}r]")}


def _remarks(archive: zipfile.ZipFile, sheet: str) -> list[str]:
    """Returns the texts of the sheet's comments and text boxes."""
    paths = (path for path in _linked(archive, sheet).values() if re.search("/(comments?|drawing)[0-9]*.xml$", path))
    parts = (ElementTree.fromstring(archive.read(path)) for path in paths if path in archive.namelist())
    holders = (holder for part in parts for name in ("comment", "txBody") for holder in part.iterfind(".//{*}" + name))
    return ["".join(piece.text or "" for piece in holder.iterfind(".//{*}t")) for holder in holders]


def _linked(archive: zipfile.ZipFile, part: str) -> dict[str, str]:
    """Returns the paths of the parts that this one links to, by the links' ids."""
    folder, name = posixpath.split(part)
    listed = f"{folder}/_rels/{name}.rels"
    links = ElementTree.fromstring(archive.read(listed)) if listed in archive.namelist() else ()
    paths = {link.get("Id", ""): posixpath.join("/", folder, link.get("Target", "")) for link in links}
    return {link: posixpath.normpath(path).lstrip("/") for link, path in paths.items()}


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
