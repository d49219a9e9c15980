"""A teacher's own statement, with a variant's values put in where it marks them. The rest of it stays text."""

import re
from collections.abc import Iterable, Iterator

from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe

from problems.notation import text
from problems.variants.conventions import MARK, Conventions, column_marked
from solver.posing import Posing
from solver.reading.unit_names import unit_named
from solver.worksheet.steps import Given


def paragraphs(posing: Posing, *, in_general: bool = False) -> list[SafeString]:
    """`in_general`, as on a booklet's page, each mark is its column's symbol."""
    lines = text.in_language(posing.statement, posing.statement_en).splitlines()
    return [mark_safe("".join(_pieces(line, posing, in_general))) for line in lines if line.strip()]


def unmarked(posing: Posing, givens: Iterable[Given]) -> list[SafeString]:
    """The givens that it leaves to the table, so that the sheet alone is enough to solve the problem."""
    names = Conventions(statement=text.in_language(posing.statement, posing.statement_en)).marked
    marked = {posing.cells[name][0] for name in names if name in posing.cells}
    return equations(given for given in givens if given.symbol not in marked)


def equations(givens: Iterable[Given]) -> list[SafeString]:
    written = dict.fromkeys(text.equation(given, float(given.amount)) for given in givens if given.symbol)
    return [_math(equation) for equation in written if "=" in text.plain(equation)]


def _pieces(line: str, posing: Posing, in_general: bool) -> Iterator[str]:
    end = 0
    for mark in MARK.finditer(line):
        if cell := posing.cells.get(column_marked(mark)):
            yield prose(line[end : mark.start()])
            yield _cell(*cell, with_symbol=bool(mark[1]), in_general=in_general)
            end = mark.end()
    yield prose(line[end:])


def _cell(symbol: str, unit: str, value: float | str, *, with_symbol: bool, in_general: bool) -> str:
    if isinstance(value, str):
        return "…" if in_general else escape(value)
    if in_general:
        return _math(text.symbol(symbol))
    given = Given((), "", symbol, unit_named(unit), value)
    return _math(text.equation(given, value) if with_symbol else text.value_of(given, value))


def prose(written: str) -> SafeString:
    """`$M_1$` is set as a symbol."""
    pieces = re.split(r"\$([^$ ]{1,30})\$", written)
    return mark_safe("".join(_math(text.symbol(piece)) if i % 2 else escape(piece) for i, piece in enumerate(pieces)))


def _math(runs: text.Text) -> SafeString:
    return format_html('<span class="math">{}</span>', text.html(runs))
