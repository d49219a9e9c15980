"""Word files and HTML as one sheet: each row of a table is a row, and so is each paragraph between the tables."""

import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

import docx
import lxml.html
from docx.oxml.parser import parse_xml
from lxml.etree import _Element

from problems.exchange.files.lettering import as_seen
from problems.exchange.files.tabs import BEYOND_COLUMNS, BEYOND_ROWS, PICTURE, Merge, Tab
from problems.exchange.files.word_text import W, parts_of, text_of


def read_word(data: bytes) -> Tab:
    """It reads the XML, since python-docx's own cells take quadratic time in a column of merged ones."""
    document, tab = docx.Document(io.BytesIO(data)), Tab("")
    links = [link for link in document.part.rels.values() if not link.is_external]
    beside = {link.reltype.rpartition("/")[2]: link for link in links}
    numbering, footnotes = (
        parse_xml(beside[name].target_part.blob) if name in beside else None for name in ("numbering", "footnotes")
    )
    numbers = _AutomaticNumbers(numbering)
    headers = [section.header for section in document.sections[:1] if not section.header.is_linked_to_previous]
    rows = [[text] for header in headers for text in _paragraphs(header.part.element)]
    for block in islice(_blocks(document.element.body), BEYOND_ROWS):
        if block.tag == f"{W}p":
            rows += (re.split("\t+", line) for line in text_of(block).split("\n"))
            continue
        for row in islice(parts_of(block, "tr"), max(0, BEYOND_ROWS - len(rows))):
            if row.find(f"{W}trPr/{W}del") is None:
                rows.append(_cells(row, len(rows), tab.merges, numbers))
        tab.table_ends.append(len(rows))
    tab.rows = [*rows, *([text] for text in _paragraphs(footnotes))]
    aside = (link.target_part.blob for link in links if link.reltype.endswith(("/footer", "/comments")))
    tab.remarks = [text for part in aside for text in _paragraphs(parse_xml(part)) if not text.strip().isdecimal()]
    return tab


class _AutomaticNumbers:
    """A column of row numbers is often an automatic list, whose cells hold no text."""

    def __init__(self, numbering: _Element | None) -> None:
        self.numbering, self.counts = numbering, Counter[str]()

    def next_in(self, cell: _Element) -> str:
        if self.numbering is None or (listed := cell.find(f"{W}p/{W}pPr/{W}numPr/{W}numId")) is None:
            return ""
        number = str(int(listed.get(f"{W}val")))
        if (link := self.numbering.find(f"{W}num[@{W}numId='{number}']/{W}abstractNumId")) is None:
            return ""
        level = self.numbering.find(f"{W}abstractNum[@{W}abstractNumId='{int(link.get(f'{W}val'))}']/{W}lvl")
        if level is None or level.find(f"{W}numFmt[@{W}val='decimal']") is None:
            return PICTURE
        starts = [*link.getparent().iter(f"{W}startOverride"), *level.iter(f"{W}start")]
        self.counts[number] += 1
        return str((int(starts[0].get(f"{W}val")) if starts else 0) + self.counts[number] - 1)


def _blocks(holder: _Element) -> Iterator[_Element]:
    """Yields the paragraphs and the innermost tables. Outer tables only lay the page out."""
    for block in parts_of(holder, "p", "tbl"):
        if block.tag == f"{W}tbl" and block.find(f".//{W}tbl") is not None:
            yield from _blocks(block)
        else:
            yield block


def _paragraphs(holder: _Element | None) -> list[str]:
    return [] if holder is None else [text for text in map(text_of, parts_of(holder, "p")) if text.strip()]


def _cells(row: _Element, number: int, merges: list[Merge], numbers: _AutomaticNumbers) -> list[str]:
    cells = [""] * min(row.grid_before, BEYOND_COLUMNS)
    for cell in islice(parts_of(row, "tc"), BEYOND_COLUMNS):
        if cell.vMerge == "continue" and number:
            merges.append(Merge(number - 1, len(cells), 2))
            text = ""
        else:
            text = "\n".join(_paragraphs(cell)) or numbers.next_in(cell)
        cells += [text] + [""] * (min(cell.grid_span, BEYOND_COLUMNS) - 1)
    return cells


def read_html(text: str) -> Tab:
    rows: list[list[str]] = []
    tab = Tab("", rows)
    covered_until: dict[int, int] = {}  # by column: the first row that is free of the cell above
    page = lxml.html.document_fromstring(re.sub("(?i)<br", "\n<br", text))
    for part in page.iter("sup", "s", "strike", "del", "font"):
        is_struck = part.tag in ("s", "strike", "del")
        part.text = as_seen(part.text or "", font=part.get("face"), is_raised=part.tag == "sup", is_struck=is_struck)
    for picture in page.iter("img"):
        picture.text = PICTURE
    for line in islice(_lines(page), 4 * BEYOND_ROWS):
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
                tab.merges.append(Merge(len(rows), len(cells), height))
                covered_until |= dict.fromkeys(range(len(cells), len(cells) + width), len(rows) + height)
            cells += [cell.text_content()] + [""] * (width - 1)
        if re.search("display: *none", line.get("style", "")):
            tab.hidden_rows.add(len(rows))
        rows.append(cells)
        if line.getnext() is None and line.getparent().tag != "thead":
            tab.table_ends.append(len(rows))
    return tab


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
