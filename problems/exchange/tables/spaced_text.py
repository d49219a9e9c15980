"""A table copied out of a PDF, whose cells only spaces part."""

import re
from itertools import groupby
from statistics import mode

from problems.exchange.files.reading import Grid, clean, padded
from problems.exchange.tables.headings import is_symbol, read_text_heading, unit_of
from problems.exchange.tables.row_keys import KEY_TITLE, read_key

MOST_HEADING_LINES = 60  # a narrow column breaks its heading into several
LONGEST_HEADING = 80  # characters, on average
_VALUE = re.compile(r"[-−–+]?[0-9]+([.,][0-9]+)?\*?|[-−–—]|[IVX]+")
_NAMED = re.compile(
    r"(?i)(?:(?:№|номер|no\.?) ?)?(?:схем\w*|scheme)(?: по рис\w*\.? ?[0-9.]+)?|(?:марка )?(?:стал[ьи]|материал|steel)"
    r"|(?:№|номер|no\.?) ?(?:строк\w*|вариант\w*|вар\.?|п/п)?|строка|вариант\w*|вар\.|variant|row|алфавит"
    r"|(?:\w+ )?(?:цифра|буква) (?:шифра|фамилии)"
)


def spaced_grid(text: str) -> Grid | None:
    """Returns the cells of a table that spaces lay out, or None if the text is no such table."""
    lines = [line for line in map(clean, text.splitlines()) if line]
    body = [i for i, line in enumerate(lines) if _is_of_values(line)]
    if re.search("[\t;|]", "".join(text.strip().splitlines()[1:4])) or "\t" in text or len(body) < 2:
        return None
    if all(re.fullmatch(r"(\S+, )+\S+", lines[i]) for i in body):  # CSV, with a space after each comma
        return None
    widths = [mode(len(cells(lines[i])) for i in body) for cells in (_cells, _with_thousands)]
    width = next((width for width in widths if len([[], *_headings(lines[: body[0]], width)][-1]) == width), widths[0])
    numbers_of_body = set(body)
    rows: list[list[str]] = []
    for of_values, numbered in groupby(
        enumerate(lines), lambda line: line[0] in numbers_of_body or bool(_keys(line[1], width))
    ):
        run = [line for _number, line in numbered]
        rows += [_keys(line, width) or _fitted(line, width) for line in run] if of_values else _headings(run, width)
    return padded(rows)


def _is_of_values(line: str) -> bool:
    cells = _cells(line)
    if re.match("(?i)табл|table|задач|продолжени|окончани|рис", line):
        return False
    return len(cells) > 1 and 3 * sum(bool(_VALUE.fullmatch(cell)) for cell in cells[1:]) >= 2 * len(cells[1:])


def _cells(line: str) -> list[str]:
    """The words before the first value are one cell: `а, б, в`, or `Р1, кВт` where the variants run across."""
    words = re.sub(r"(?i)\b(ст\.?) (?=[0-9])", r"\1", line).split()
    start = next((i for i, word in enumerate(words) if _VALUE.fullmatch(word)), len(words))
    return ([" ".join(words[:start])] if start else []) + words[start:]


def _fitted(line: str, width: int) -> list[str]:
    """A row that is too long may have spaces in its thousands."""
    return joined if len(joined := _with_thousands(line)) == width else _cells(line)


def _with_thousands(line: str) -> list[str]:
    label, *cells = _cells(line)
    return [label, *re.sub(r"(?<![0-9.,])([0-9]{1,2}) ([0-9]{3})(?![0-9])", r"\1\2", " ".join(cells)).split()]


def _keys(line: str, width: int) -> list[str]:
    """A row of letters or digits under the columns has no cell of its own under the rows' numbers."""
    words = line.split()
    keys, title = words[-(width - 1) :], " ".join(words[: -(width - 1)])
    is_key_row = len(keys) == width - 1 and all(map(read_key, keys)) and (not title or KEY_TITLE.match(title))
    return [title, *keys] if is_key_row and (title or not all(map(str.isascii, keys)) or keys[0].isdecimal()) else []


def _headings(lines: list[str], width: int) -> list[list[str]]:
    """The last lines that make one heading for each column. The lines before them are the table's title."""
    for start in reversed(range(max(0, len(lines) - MOST_HEADING_LINES), len(lines))):
        if sum(map(len, lines[start:])) > LONGEST_HEADING * width:
            break
        for found in (_split(" ".join(lines[start:])), _in_two_rows(" ".join(lines[start:-1]), lines[-1])):
            if len(found) == width:
                return [*([line] for line in lines[:start]), found]
    return [[line] for line in lines]


def _split(line: str) -> list[str]:
    """A heading ends with its unit, or with its symbol if no comma follows that."""
    found: list[str] = []
    words: list[str] = []
    rest = re.sub(" ?= ?", "=", re.sub(r",(?=[^\s0-9])", ", ", line))
    while rest := rest.lstrip():
        if not words and (named := _NAMED.match(rest)) and rest[named.end() :][:1] in ("", " "):
            found.append(named[0].strip())
            rest = rest[named.end() :]
            continue
        word, _space, rest = rest.partition(" ")
        ends_in_unit = bool(words) and words[-1].endswith(",") and unit_of(word) is not None
        words.append(word)
        if ends_in_unit or (is_symbol(word) and not rest.startswith("(")) or word.endswith(")"):
            found, words = [*found, " ".join(words)], []
    return found + ([" ".join(words)] if words else [])


def _in_two_rows(above: str, below: str) -> list[str]:
    """`Расстояния, м  Моменты, Н·м` over `a b c М1 М2 М3`: each run of like symbols takes the next unit."""
    runs = [list(run) for _like, run in groupby(below.split(), lambda word: word[0] if word[1:] else "")]
    found: list[str] = []
    for heading in _split(above):
        words, _comma, unit = heading.rpartition(", ")
        if not words or is_symbol(words.split()[-1]) or read_text_heading(heading):
            found.append(heading)
        elif runs:
            found += [f"{symbol}, {unit}" for symbol in runs.pop(0)]
    return [] if runs or not all(map(is_symbol, below.split())) else found
