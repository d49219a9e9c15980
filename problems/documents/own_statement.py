"""A teacher's own statement, with a variant's values put in where it marks them. The rest of it stays text."""

import re
from collections.abc import Collection, Iterable, Iterator

from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from problems.notation import text
from problems.variants.conventions import MARK, Conventions, column_marked
from solver.posing import Posing
from solver.reading.unit_names import unit_named
from solver.worksheet.steps import Given


def paragraphs(posing: Posing, *, in_general: bool = False, on_a_sheet: bool = False) -> list[SafeString]:
    """`in_general`, as on a booklet's page, each mark is its column's symbol. `on_a_sheet`, so is a hidden column's."""
    lines = text.in_language(posing.statement, posing.statement_en).splitlines()
    valueless = posing.cells if in_general else posing.hidden if on_a_sheet else ()
    return [mark_safe("".join(_pieces(line, posing, valueless))) for line in lines if line.strip()]


def unmarked(posing: Posing, givens: Iterable[Given]) -> list[SafeString]:
    """The givens that it leaves to the table, so that the sheet alone is enough to solve the problem."""
    marked = {posing.cells[name][0] for name in _marked(posing) if name in posing.cells}
    return equations(given for given in givens if given.symbol not in marked)


def stated(posing: Posing, *, on_a_sheet: bool) -> list[SafeString]:
    """Returns the choices, and the columns that formulas in the scheme use, unless the statement marks them."""
    left_out = {*_marked(posing), *(posing.hidden if on_a_sheet else ())}
    return [
        format_html("{}: {}", _("Steel") if symbol == "material" else symbol, value)
        if isinstance(value, str)
        else mark_safe(_cell(symbol, unit, value, with_symbol=True, is_valueless=False))
        for name, (symbol, unit, value) in posing.stated.items()
        if name not in left_out
    ]


def kept_off(posing: Posing) -> list[SafeString]:
    """Returns the symbols of the values that a sheet does not give."""
    return [_math(text.symbol(cell[0])) for name, cell in posing.stated.items() if name in posing.hidden]


def equations(givens: Iterable[Given]) -> list[SafeString]:
    written = dict.fromkeys(text.equation(given, float(given.amount)) for given in givens if given.symbol)
    return [_math(equation) for equation in written if "=" in text.plain(equation)]


def _marked(posing: Posing) -> list[str]:
    return Conventions(statement=text.in_language(posing.statement, posing.statement_en)).marked(posing.cells)


def _pieces(line: str, posing: Posing, valueless: Collection[str]) -> Iterator[str]:
    end = 0
    for mark in MARK.finditer(line):
        if cell := posing.cells.get(name := column_marked(mark, posing.cells)):
            yield prose(line[end : mark.start()])
            yield _cell(*cell, with_symbol=bool(mark[1]), is_valueless=name in valueless)
            end = mark.end()
    yield prose(line[end:])


def _cell(symbol: str, unit: str, value: float | str, *, with_symbol: bool, is_valueless: bool) -> str:
    if isinstance(value, str):
        return "…" if is_valueless else escape(value)
    if is_valueless:
        return _math(text.symbol(symbol))
    given = Given((), "", symbol, unit_named(unit), value)
    return _math(text.equation(given, value) if with_symbol else text.value_of(given, value))


def prose(written: str) -> SafeString:
    """`$M_1$` is set as a symbol."""
    pieces = re.split(r"\$([^$ ]{1,30})\$", written)
    return mark_safe("".join(_math(text.symbol(piece)) if i % 2 else escape(piece) for i, piece in enumerate(pieces)))


def _math(runs: text.Text) -> SafeString:
    return format_html('<span class="math">{}</span>', text.html(runs))
