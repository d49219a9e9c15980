"""Finding a booklet's table in a grid: its headings, the labels of its rows, and what picks the row of each column."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise

from django.utils.translation import gettext as _

from problems.exchange.files.reading import Grid, padded
from problems.exchange.files.tabs import PICTURE
from problems.exchange.tables.headings import is_heading, is_symbol, joined, read_text_heading, unit_of
from problems.exchange.tables.row_keys import (
    KEY_TITLE,
    are_labels,
    read_key,
    row_letters,
    row_named,
    row_number,
)
from problems.exchange.tables.shared_rows import one_row_a_letter, one_row_a_variant
from problems.exchange.tables.stated_rule import with_rule
from problems.exchange.tables.typed_table import DASH, Strip, TypedTable
from problems.teaching.refusal import RefusedError
from problems.variants.limits import MOST_COLUMNS, MOST_LISTED
from solver.reading.characters import tidy

Row = list[str]
_DITTO = re.compile(r"""(?i)[-–—]? ?(["»«„“”〃]|//|'') ?[-–—]?|то же|ditto""")
_VALUE = re.compile(rf"[-−–+]? ?[.,]?[0-9].*|[IVXХ]+|(?i:ст|st)\.? ?[0-9].*|{DASH.pattern}")
_LABELS = re.compile(
    r"(?i)(№|#|no\.?$|n$|row|строк|номер|вар\b|вариант|variant|алфавит|alphabet|параметр|величин|данные)"
)
_NUMBER_OF_A_THING = re.compile(r"(?i)(№|номер|no\.?) *(?!стр|вар|п/?п|по |row|var)[^\W\d]{4}")  # of an I-beam, say
_SYMBOLS = re.compile("(?i)обозначение|symbol")


@dataclass
class _Block:
    """Rows of values under their headings. A table that goes on over a page has several."""

    head: list[Row] = field(default_factory=list)
    body: list[Row] = field(default_factory=list)
    keys: Row = field(default_factory=list)
    symbols: Row = field(default_factory=list)


@dataclass
class _Part:
    """Columns that share one column of labels. Until the rule is known, a strip's place is its key as written."""

    title: str
    labels: list[str]
    strips: list[Strip]


def arrange(*grids: Grid) -> TypedTable:
    """Makes one table of the grids, and lists what they hold besides it.

    Raises RefusedError if there is no table in them. Whatever else is wrong is left for the reading to name.
    """
    around = [line for grid in grids for line in lines_around(grid)]
    aside: list[str] = []  # what stands among the table's rows, and is none of them
    parts: list[_Part] = []
    for grid in grids:
        for block in _blocks(_upright(list(filter(_is_wide, grid)), aside)):
            parts += _parts(block) if block.body else ()
            aside += _lost_from_the_head(block)
    if not parts:
        raise RefusedError(_("The table needs a row of headings, and rows of values under it."))
    whole = _joined(parts)
    whole.labels = one_row_a_letter(one_row_a_variant(whole.labels, whole.strips), whole.strips)
    remarks = [strip for strip in whole.strips if _is_of_remarks(strip)]
    whole.strips = [_with_the_unit_of_its_cells(strip) for strip in whole.strips if strip not in remarks]
    if not 0 < len(whole.strips) <= MOST_COLUMNS or len(whole.labels) > MOST_LISTED:
        message = _("A table has from 1 to %(columns)s columns, and at most %(rows)s rows.")
        raise RefusedError(message % {"columns": MOST_COLUMNS, "rows": MOST_LISTED})
    typed = TypedTable(whole.labels, whole.strips, "", passed_over=around + aside, title=whole.title)
    typed = with_rule(typed)
    typed.passed_over += [f"{strip.heading}: {'; '.join(filter(None, strip.cells))}"[:300] for strip in remarks]
    return typed


def lines_of(grid: Grid) -> list[str]:
    return [_as_a_line(row) for row in grid if any(row)]


def lines_around(grid: Grid) -> list[str]:
    """Returns the titles and the notes that stand over and under its table."""
    return lines_of([row for row in grid if not _is_wide(row)])


def _as_a_line(row: Row) -> str:
    return " | ".join(filter(None, row)).replace(PICTURE, _("[a picture]"))[:300]


def _is_wide(row: Row) -> bool:
    return sum(map(bool, row)) > 1 or any(map(is_worded_key, row))


def _lost_from_the_head(block: _Block) -> list[str]:
    """A heading keeps its symbol and its unit. Words may be dropped from it, but a number may be a given."""
    if not block.body:
        return lines_of(block.head)
    kept = set(re.findall("[0-9]+", tidy(" ".join(_headings(block)))))
    cells = (cell for row in block.head for cell in row if not read_text_heading(cell))
    return [_as_a_line([cell]) for cell in cells if not kept.issuperset(re.findall("[0-9]+", tidy(cell)))]


def _with_the_unit_of_its_cells(strip: Strip) -> Strip:
    """A spreadsheet's format puts “%” into each cell, where a booklet has it in the heading."""
    written = {re.sub(r"^[-−+]?[0-9]+([.,][0-9]+)? ?", "", cell) for cell in strip.cells if not DASH.fullmatch(cell)}
    if len(units := written - {""}) == 1 and (unit := units.pop()) not in strip.cells and unit_of(unit):
        is_bare = is_symbol(strip.heading.rpartition(" ")[2]) and not re.search("[,/(]", strip.heading)
        return replace(strip, heading=f"{strip.heading}, {unit}") if is_bare else strip
    return strip


def _is_of_remarks(strip: Strip) -> bool:
    return bool(re.match("(?i)примеч|коммент|remark|note|comment", strip.heading))


def is_worded_key(cell: str) -> bool:
    return len(cell) > 4 and read_key(cell) is not None


def _are_letters(cell: str) -> bool:
    """Tells whether a cell is a list of letters, as `а, б` are, and `a, м` is not."""
    return len(row_letters(cell)) > 1 and not is_heading(cell)


def _upright(rows: list[Row], aside: list[str]) -> list[Row]:
    """Where the variants run across, each band of them is turned, and they stand one under another.

    The titles between the bands are put `aside`.
    """

    def across(row: Row) -> bool:
        cells = [cell for cell in row[1:] if cell]
        return any(len(run) > 2 and are_labels(run) for run in (cells, cells[1:], cells[:-1], cells[1:-1]))

    def is_title(row: Row) -> bool:
        return sum(map(bool, row)) <= 3 and not any(map(_VALUE.fullmatch, row))

    start = next((i for i, row in enumerate(rows[:2]) if across(row)), None)
    if start is None or (start and not is_title(rows[0])):
        return rows
    names = [next(filter(None, row)) for row in rows[start + 1 :] if row[0] != rows[start][0]]
    if 2 * sum(bool(_VALUE.fullmatch(name)) or _are_letters(name) for name in names) >= len(names):
        return rows
    starts = [i for i, row in enumerate(rows) if i >= start and row[0] == rows[start][0] and across(row)]
    turned: list[Row] = []
    aside += lines_of([row for r, row in enumerate(rows) if is_title(row) and r + 1 not in starts])
    for top, bottom in pairwise([*starts, len(rows)]):
        band = [list(row) for row in rows[top:bottom] if not is_title(row)]
        if top and is_title(rows[top - 1]):  # “Последняя цифра шифра” stands over the numbers
            band[0][0] = [*filter(None, rows[top - 1])][-1]
        turned += [list(column) for column in zip(*band, strict=True) if any(column)]
    return padded(turned)


def _blocks(rows: Sequence[Row]) -> Iterator[_Block]:
    block = _Block()
    for row in rows:
        cells = [cell for cell in row if cell]
        if _is_key_row(cells, under_values=bool(block.body)):
            if block.keys:
                yield block
                block = _Block()
            block.keys = row
        elif _SYMBOLS.fullmatch(cells[0]) and block.head and not block.body:
            block.symbols = row
        elif 2 * sum(bool(_VALUE.fullmatch(cell) or _DITTO.fullmatch(cell)) for cell in cells) >= len(cells):
            block.body.append(row)
        elif block.body and (row_number(cells[0]) is not None or _are_letters(cells[0])):
            block.body.append(row)  # its faults are named later
        elif block.head and row_number(row[0]) is not None and _LABELS.match(block.head[0][0]):
            block.body.append(row)  # the first row of a table of words
        elif block.body:
            yield block
            block = _Block([row])
        else:
            block.head.append(row)
    yield block


def _is_key_row(cells: Row, *, under_values: bool) -> bool:
    """One of bare numbers is not known here: only its empty label tells it from a row of values."""
    others = [cell for cell in cells if not (read_key(cell) or DASH.fullmatch(cell))]
    if len(others) > 1 or len(others) == len(cells):
        return False
    if any(KEY_TITLE.match(cell) for cell in others):
        return not any(len(cell) == 1 and cell in "abcdf" for cell in cells)
    if others and not _LABELS.match(others[0]):
        return False
    lettered = all(re.fullmatch("[а-еaeА-ЕA-CС]", cell) for cell in cells if cell not in others)
    return any(map(is_worded_key, cells[1:] or cells)) or lettered or (under_values and all(map(str.isalpha, cells)))


def _parts(block: _Block) -> Iterator[_Part]:
    headings = _headings(block)
    columns = [c for c, heading in enumerate(headings) if heading or any(row[c] for row in block.body)]
    labelled = [c for c in columns if _holds_labels(headings, c, columns[0], [row[c] for row in block.body])]
    if labelled:
        _set_numbers_aside(block, labelled[0], columns)
    keys, key = block.keys or [""] * len(headings), ""
    for label, own in groupby((c for c in columns if c not in labelled), lambda c: _label_of(c, labelled)):
        members = list(own)
        rows = [row for row in block.body if any(row[c] for c in members) or (label is not None and row[label])]
        title, strips = "" if label is None else headings[label] or keys[label], []
        if read_key(title):
            key = title
        elif label is not None and is_worded_key(keys[label]):  # it stands over the whole table
            key = keys[label]
        for c in members:
            key = keys[c] or key  # a merged cell has its text in its first column alone
            strips.append(Strip(headings[c], _undittoed([row[c] for row in rows]), key, (block.symbols or {c: ""})[c]))
            key = "" if DASH.fullmatch(key) else key
        yield _Part(title, [str(i) if label is None else row[label] for i, row in enumerate(rows, 1)], strips)


def _label_of(c: int, labelled: Sequence[int]) -> int | None:
    return max((label for label in labelled if label < c), default=labelled[0] if labelled else None)


def _headings(block: _Block) -> list[str]:
    """A heading over several columns stands in the first of them, and so does a unit under several."""
    head, width = [list(row) for row in block.head], len(block.body[0])
    for c in range(1, width):
        for r, row in enumerate(head):
            is_over = any(lower[c] for lower in head[r + 1 :]) and any(lower[c - 1] for lower in head[r + 1 :])
            is_under = r and unit_of(row[c - 1]) and _alike(head[r - 1][c - 1], head[r - 1][c])
            if not row[c] and (is_over or is_under) and not read_text_heading(row[c - 1]):
                row[c] = row[c - 1]
    return [joined([row[c] for row in head]) for c in range(width)]


def _alike(one: str, other: str) -> bool:
    """Tells whether two headings are of one series, as М1 and М2 are, or a and b."""
    return bool(one and other) and (one[0] == other[0] or (len(one + other) == 2 and ord(other) - ord(one) == 1))


def _holds_labels(headings: Sequence[str], c: int, first: int, cells: Sequence[str]) -> bool:
    heading, is_first, cells = headings[c], c == first, [cell for cell in cells if cell]
    if read_text_heading(heading):
        return False
    if heading != headings[first] and _NUMBER_OF_A_THING.match(heading) and not KEY_TITLE.match(heading):
        return False
    if (_LABELS.match(heading) and len(heading) > 1) or KEY_TITLE.match(heading) or heading in ("№", "#"):
        return not is_heading(heading) or "," not in heading
    is_lettered = heading.isupper() and read_key(heading) is not None
    return (is_first and not heading) or (are_labels(cells) and (is_lettered or (is_first and "," not in heading)))


def _set_numbers_aside(block: _Block, label: int, columns: Sequence[int]) -> None:
    """A row of numbers beside the values either numbers the columns, or names their digits."""
    for row in (block.body[0], block.body[-1]):
        cells = [row[c] for c in columns if row[c]]
        counts = cells == [str(number) for number in range(1, len(cells) + 1)]
        others = [other[label] for other in block.body if other != row and other[label]]
        repeats_a_label = counts and len(cells) > 2 and are_labels(others) and not are_labels(["1", *others])
        if len(block.body) < 3 or (row[label] and not repeats_a_label):
            continue
        if all(read_key(cell) or DASH.fullmatch(cell) for cell in cells):
            block.body = [other for other in block.body if other != row]  # it is repeated on each page
            names_digits = any(map(row_letters, others)) or not counts or (len(others) == 10 and len(cells) <= 6)
            block.keys = block.keys or (row if names_digits and not row[label] else [])


def _undittoed(cells: Sequence[str]) -> list[str]:
    filled: list[str] = []
    for cell in cells:
        filled.append(filled[-1] if filled and _DITTO.fullmatch(cell) else cell)
    return filled


def _joined(parts: Sequence[_Part]) -> _Part:
    """Parts with the same headings, or with none, go on with more rows. The others bring more columns."""
    stacked: dict[tuple[str, ...], _Part] = {}
    for part in parts:
        headings = tuple(strip.heading for strip in part.strips)
        if not any(headings):
            headings = next((known for known in reversed(stacked) if len(known) == len(headings)), headings)
        if (first := stacked.setdefault(headings, part)) is not part:
            first.labels += part.labels
            for strip, more in zip(first.strips, part.strips, strict=True):
                strip.cells, strip.place = strip.cells + more.cells, strip.place or more.place
    whole, *others = stacked.values() or [_Part("", [], [])]
    for part in others:
        rows = {row_named(label): row for row, label in enumerate(part.labels)}
        if rows.keys() - set(map(row_named, whole.labels)) or len(rows) != len(part.labels):
            raise RefusedError(_("The parts of the table do not have the same rows. Bring one table at a time."))
        for strip in part.strips:
            strip.cells = [strip.cells[rows[row_named(one)]] if row_named(one) in rows else "" for one in whole.labels]
        whole.strips += part.strips
    return whole
