"""The givens whose values a sheet does not print: those kept off it, and those that are formulas over columns."""

from collections.abc import Callable, Collection, Mapping, Sequence
from math import isclose
from typing import Any

from problems.variants.columns import Column
from problems.variants.puts import ColumnFormula, Put, alone
from solver.worksheet.steps import Given, Worksheet

NUDGE = 1e-10  # too small a share to change a problem, and large enough to be told from noise


def is_hidden(put: Put, hidden: Collection[str]) -> bool:
    return any(column.name in hidden for column in put.columns)


def stated_columns(
    columns: Sequence[Column], placed: Sequence[Put], used: Sequence[Put], hidden: Collection[str]
) -> list[Column]:
    """Returns the columns that a sheet must list: the choices, and what the withheld givens are worked out from."""
    withheld = [put for put in used if isinstance(put, ColumnFormula) or is_hidden(put, hidden)]
    sources = {column.name for put in withheld for column in put.columns}
    in_the_scheme = {"scheme", *(column.name for put in placed for column in put.columns)}
    return [c for c in columns if c.name in sources or (c.is_text and c.name not in in_the_scheme)]


def withheld_givens(
    placed: Sequence[Put],
    cells: Mapping[str, Any],
    hidden: Collection[str],
    worksheet_with: Callable[[Callable[[Put], Any]], Worksheet],
) -> dict[str, str]:
    """Returns, by a given's name, the columns that stand for its value, or nothing if it is derived from them.

    A worksheet does not know where a given came from. So each formula, and then each hidden column, is nudged by a
    share of its own, to see what moves.
    """
    numbers = [put for put in placed if not put.columns[0].is_text]
    formulas: list[Put] = [put for put in numbers if isinstance(put, ColumnFormula)]
    kept_off = [put for put in numbers if is_hidden(put, hidden)]
    if not (formulas or kept_off):
        return {}

    def givens_with(value_of: Callable[[Put], Any]) -> dict[str, float]:
        quantities = worksheet_with(value_of).quantities
        return {name: float(one.amount) for name, one in quantities.items() if isinstance(one, Given)}

    def sources(value_of: Callable[[Put], Any], puts: Sequence[Put]) -> dict[str, str]:
        moved = givens_with(value_of).items() if puts else ()
        return {
            name: _source(amount, puts, value_of)
            for name, amount in moved
            if not isclose(amount, plain.get(name, amount), rel_tol=NUDGE / 100)
        }

    plain = givens_with(lambda put: put.value(cells))
    columns = {column.name: column for put in kept_off for column in put.columns if column.name in hidden}
    nudged = {**cells, **{name: cells[name] * (1 + NUDGE * (1 + i)) for i, name in enumerate(columns)}}
    of_formulas = sources(lambda put: _value(put, cells, formulas), formulas)
    of_hidden = sources(lambda put: put.value(nudged), [*kept_off, *(alone(column, {}) for column in columns.values())])
    return {name: source for name, source in of_formulas.items() if source} | of_hidden


def _value(put: Put, cells: Mapping[str, Any], nudged: Sequence[Put]) -> Any:
    return put.value(cells) * (1 + NUDGE * (1 + nudged.index(put))) if put in nudged else put.value(cells)


def _source(amount: float, puts: Sequence[Put], value_of: Callable[[Put], Any]) -> str:
    """Returns the symbol of the put that this amount is, with a minus if it is its opposite."""
    for put in puts:
        size = put.sense * value_of(put)
        if isclose(abs(amount), abs(size), rel_tol=NUDGE / 100):
            is_a_sum = "\u2009" in put.symbol
            return put.symbol if amount * size > 0 else f"−({put.symbol})" if is_a_sum else f"−{put.symbol}"
    return ""
