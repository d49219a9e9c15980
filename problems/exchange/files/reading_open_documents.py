"""LibreOffice's spreadsheets and text documents."""

import re
from collections.abc import Iterator
from itertools import islice, repeat
from xml.etree.ElementTree import Element

from problems.exchange.files.cell_formats import shown_value
from problems.exchange.files.lettering import as_seen
from problems.exchange.files.tabs import BEYOND_COLUMNS, BEYOND_ROWS, PICTURE, Merge, Tab

TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_PARAGRAPHS = (f"{_TEXT}p", f"{_TEXT}h")
_ONLY_A_NUMBER = r"[-−(]?[0-9\s.,'/#]*(E[-+]?[0-9]+)?[\s%)]*"


def read_ods(document: Element) -> Iterator[Tab]:
    styles = [(style.get(f"{_STYLE}name"), part) for style in document.iter(f"{_STYLE}style") for part in style]
    hidden = {name for name, part in styles if part.get(f"{TABLE}display") == "false"}
    lettering = {name: part for name, part in styles if part.tag == f"{_STYLE}text-properties"}
    for part in document.iter():
        if part.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
            part.text = "\n" if part.tag == f"{_TEXT}line-break" else " "
        elif part.tag.endswith("}frame"):
            part.text = PICTURE
        elif (style := lettering.get(part.get(f"{_TEXT}style-name", part.get(f"{TABLE}style-name", "")))) is not None:
            for holder in (part, *part.iterfind(f"{_TEXT}p")):
                holder.text = _in_its_style(holder.text or "", style)
    if (text := document.find(f".//{_OFFICE}text")) is not None:  # a text document: one sheet, titles and all
        tab = Tab("", remarks=_comments(text))
        tab.rows = _rows(text, tab)
        yield tab
        return
    for table in document.iter(f"{TABLE}table"):
        tab = Tab(table.get(f"{TABLE}name", ""), hidden=table.get(f"{TABLE}style-name", "") in hidden)
        tab.rows, tab.hidden_columns, tab.remarks = _rows(table, tab), _hidden_columns(table), _comments(table)
        yield tab


def _in_its_style(text: str, style: Element) -> str:
    return as_seen(
        text,
        font=style.get(f"{_STYLE}font-name"),
        is_raised=bool(re.match("super|[1-9]", style.get(f"{_STYLE}text-position", ""))),
        is_struck=style.get(f"{_STYLE}text-line-through-style", "none") != "none",
    )


def _comments(part: Element) -> list[str]:
    """Returns their texts, and empties them, since they stand inside the text that they are about."""
    texts = []
    for comment in list(part.iter(f"{_OFFICE}annotation")):
        texts.append(" ".join("".join(paragraph.itertext()) for paragraph in comment.iter(f"{_TEXT}p")))
        del comment[:]
    return texts


def _hidden_columns(table: Element) -> set[int]:
    columns = table.iter(f"{TABLE}table-column")
    each = (one for column in columns for one in repeat(column, int(column.get(f"{TABLE}number-columns-repeated", 1))))
    return {c for c, column in enumerate(islice(each, BEYOND_COLUMNS)) if _is_hidden(column)}


def _rows(part: Element, tab: Tab) -> Iterator[list[str]]:
    """What is merged or hidden is noted on the tab as the rows are read."""
    number = 0
    for line in _lines(part):
        if line.tag == f"{TABLE}table":
            tab.table_ends.append(number)
            continue
        texts: list[str] = []
        for cell in line if line.tag == f"{TABLE}table-row" else [line]:
            if height := cell.get(f"{TABLE}number-rows-spanned"):
                tab.merges.append(Merge(number, len(texts), int(height)))
            run = repeat(_cell(cell), int(cell.get(f"{TABLE}number-columns-repeated", 1)))
            texts += islice(run, BEYOND_COLUMNS - len(texts))
        times = int(line.get(f"{TABLE}number-rows-repeated", 1))
        if _is_hidden(line):
            tab.hidden_rows.update(range(number, min(number + times, BEYOND_ROWS)))
        number += times
        yield from repeat(texts, times)


def _lines(part: Element) -> Iterator[Element]:
    """Yields the rows, the paragraphs that stand outside tables, and each table once it has ended."""
    for child in part:
        if child.tag in (f"{TABLE}table-row", *_PARAGRAPHS):
            yield child
        elif child.tag != f"{_TEXT}tracked-changes":
            yield from _lines(child)
        if child.tag == f"{TABLE}table":
            yield child


def _cell(cell: Element) -> str:
    """A cell holds both its value and its text, which tells how many of the digits are shown."""
    paragraphs = [cell] if cell.tag in _PARAGRAPHS else [child for child in cell if child.tag in _PARAGRAPHS]
    text = "\n".join("".join(paragraph.itertext()) for paragraph in paragraphs)
    kind = cell.get(f"{_OFFICE}value-type")
    if kind not in ("float", "percentage"):
        return cell.get(f"{_OFFICE}date-value", text)
    if not re.fullmatch(_ONLY_A_NUMBER, text):  # its format adds a unit or a power of ten, or it is struck out
        return text
    is_plain = re.fullmatch(r"[0-9]+([.,][0-9]+)? ?%?", shown := " ".join(text.lstrip("-−").split()))
    pattern = re.sub("[0-9]", "0", shown).replace(",", ".") if is_plain else ""
    value = float(cell.get(f"{_OFFICE}value", ""))
    value = -abs(value) if text.startswith(("-", "−")) else value  # a format may add the minus
    return shown_value(value, pattern or ("%" if kind == "percentage" else ""))


def _is_hidden(line: Element) -> bool:
    return line.get(f"{TABLE}visibility") in ("collapse", "filter")
