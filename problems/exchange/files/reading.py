"""Any table that a teacher brings, as rows of text: a paste, CSV, a spreadsheet, a Word file, or HTML saved as xls."""

import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from django.utils.translation import gettext as _

from problems.exchange.files import limits, reading_spreadsheets
from problems.exchange.files.decoding import decode
from problems.exchange.files.left_out import leave_out
from problems.exchange.files.symbol_font import COPIED_FROM_IT
from problems.exchange.files.tabs import Tab
from problems.teaching.refusal import RefusedError

Grid = list[list[str]]  # all its rows are of one length

_SEPARATORS = "\t;|,"  # the likeliest first, since a comma is also a decimal mark
_BETWEEN_NUMBERS = re.compile(r"(?<=[0-9]) *[\r\n]\s*(?=[-−]?[0-9])")  # 20 over 300 in one cell is not 20 300


def read_file(data: bytes) -> list[tuple[Tab, Grid]]:
    """Returns every sheet with the cells that a person sees in it. A hidden one has none."""
    tabs, room = [], limits.ROWS
    for tab in _tabs(limits.within(data)):
        grid = _grid(tab.rows, room)
        leave_out(tab, grid)
        tabs.append((tab, grid))
        room -= len(grid)
    if room == limits.ROWS:
        raise RefusedError(_("The file is empty."))
    return tabs


def clean(cell: str) -> str:
    """Returns the cell's text with one kind of space, and nothing invisible."""
    if not cell.isprintable():
        cell = _BETWEEN_NUMBERS.sub("; ", cell.translate(COPIED_FROM_IT))
        cell = "".join(c for c in cell if c.isspace() or unicodedata.category(c) not in ("Cc", "Cf", "Cs"))
    return " ".join(unicodedata.normalize("NFC", cell).split())


def padded(rows: Sequence[Sequence[str]]) -> Grid:
    width = max(map(len, rows), default=0)
    return [[*row, *[""] * (width - len(row))] for row in rows]


def _tabs(data: bytes) -> Iterator[Tab]:
    if data.startswith((b"PK\3\4", b"\xd0\xcf\x11\xe0")):
        return reading_spreadsheets.read_binary(data)
    if data.startswith((b"%PDF", b"{\\rtf")):
        raise RefusedError(_("This is a document, not a table. Copy the table out of it, and paste it."))
    text = decode(data)
    if text.lstrip().startswith("<") and re.search("<(table:)?table[ >]", text, re.IGNORECASE):
        return reading_spreadsheets.read_markup(text)
    return iter([Tab("", _delimited(text))])


def _delimited(text: str) -> Iterator[list[str]]:
    text = re.sub("\r+\n?|[\x85\u2028\u2029]", "\n", text)
    declared = re.match('"?sep=(.)"?[;,\t]*\n', text)
    separator = declared[1] if declared else max(_SEPARATORS, key=lambda candidate: _evenness(text, candidate))
    if separator not in text:  # columns may be lined up with spaces
        text, separator = re.sub(r"(?m)(?<=\S) {3,}(?=\S)", "\t", text), "\t"
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        for row in reader:
            if declared and reader.line_num == 1:
                row = []
            if any(cell.count("\n") > 1 and separator in cell for cell in row):
                raise csv.Error  # a quote left open has swallowed the rows after it
            yield [re.sub(r'^="(.*)"$', r"\1", cell) for cell in row]  # how a CSV tells Excel to keep zeros
    except csv.Error:
        message = _("A quotation mark is left open, or a cell is too long, at or before line %(line)s.")
        raise RefusedError(message % {"line": reader.line_num}) from None


def _evenness(text: str, separator: str) -> float:
    """How many lines it splits into one and the same number of cells."""
    unquoted = re.sub('"[^"]*"', "", text[:20_000])
    counts = Counter(line.count(separator) for line in unquoted.splitlines() if separator in line)
    lines = max(counts.values(), default=0)
    return lines / 2 if separator == "," else max(lines, counts.total() * 0.9)


def _grid(rows: Iterable[list[str]], room: int) -> Grid:
    grid: Grid = []
    for number, row in enumerate(islice(rows, 2**20), 1):
        if not any(row):
            continue
        if max(map(len, row)) > limits.CELL:
            message = _("Row %(number)s has a cell of more than %(count)s characters.")
            raise RefusedError(message % {"number": number, "count": limits.CELL})
        cells = [clean(cell) for cell in row[: max(i for i, cell in enumerate(row, 1) if cell)]]
        if number > room or len(cells) > limits.COLUMNS:
            message = _("A table can have at most %(rows)s rows and %(columns)s columns.")
            raise RefusedError(message % {"rows": limits.ROWS, "columns": limits.COLUMNS})
        if any(cells):
            grid += [[] for _row in range(number - 1 - len(grid))] + [cells]
    return padded(grid)
