"""Word files and HTML as one sheet: each row of a table is a row, and so is each paragraph between the tables."""

import io
import re
from collections.abc import Iterator
from itertools import islice

import docx
import lxml.html
from docx.oxml.text.paragraph import CT_P
from docx.table import Table

from problems.exchange.files.tabs import BEYOND_COLUMNS, BEYOND_ROWS, Merge, Tab


def read_word(data: bytes) -> Tab:
    document, merges = docx.Document(io.BytesIO(data)), []
    headers = [section.header for section in document.sections[:1] if not section.header.is_linked_to_previous]
    rows = [[paragraph.text] for header in headers for paragraph in header.paragraphs if paragraph.text.strip()]
    for part in islice(document.iter_inner_content(), BEYOND_ROWS):
        if not isinstance(part, Table):
            rows += (re.split("\t+", line) for line in part.text.split("\n"))
            continue
        # Read from the XML, since python-docx's own cells take quadratic time in a column of merged ones.
        for row in part._tbl.tr_lst[:BEYOND_ROWS]:
            cells = [""] * min(row.grid_before, BEYOND_COLUMNS)
            for cell in row.tc_lst[:BEYOND_COLUMNS]:
                column, continues = len(cells), cell.vMerge == "continue"
                if continues and rows:
                    merges.append(Merge(len(rows) - 1, column, 2))
                text = "" if continues else "\n".join(map(_with_exponents, cell.p_lst))
                cells += [text] + [""] * (min(cell.grid_span, BEYOND_COLUMNS) - 1)
            rows.append(cells)
    return Tab("", rows, merges)


def _with_exponents(paragraph: CT_P) -> str:
    """Word raises a digit by its format, and 10⁴ must not become 104."""
    for raised in paragraph.xpath(".//w:r[w:rPr/w:vertAlign/@w:val='superscript']/w:t"):
        raised.text = (raised.text or "").translate(str.maketrans("0123456789-−–", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁻"))
    return str(paragraph.text)


def read_html(text: str) -> Tab:
    rows: list[list[str]] = []
    merges = []
    covered_until: dict[int, int] = {}  # by column: the first row that is free of the cell above
    for line in islice(_lines(lxml.html.document_fromstring(re.sub("(?i)<br", "\n<br", text))), 4 * BEYOND_ROWS):
        if isinstance(line, str):
            if line.strip():
                rows.append([line])
            covered_until = {}
            continue
        cells: list[str] = []
        for cell in islice(line.iterchildren("td", "th"), BEYOND_COLUMNS):
            while covered_until.get(len(cells), 0) > len(rows):
                cells.append("")
            width, height = min(_span(cell, "colspan"), BEYOND_COLUMNS), _span(cell, "rowspan")
            if height > 1:
                merges.append(Merge(len(rows), len(cells), height))
                covered_until |= dict.fromkeys(range(len(cells), len(cells) + width), len(rows) + height)
            cells += [cell.text_content()] + [""] * (width - 1)
        rows.append(cells)
    return Tab("", rows, merges)


def _lines(element: lxml.html.HtmlElement) -> Iterator[lxml.html.HtmlElement | str]:
    """The rows of the innermost tables, and the text around them. Outer tables only lay the page out."""
    if element.tag in ("head", "style", "script") or not isinstance(element.tag, str):
        return
    if element.find(".//tr") is not None:
        yield from filter(str.strip, [element.text or ""])
        for child in element:
            yield from _lines(child)
            yield from filter(str.strip, [child.tail or ""])
    else:
        yield element if element.tag == "tr" else element.text_content()


def _span(cell: lxml.html.HtmlElement, name: str) -> int:
    written = cell.get(name, "").strip()[:6]
    return max(1, int(written)) if written.isdecimal() else 1
