"""What a table's columns put into one place of a scheme: a sum of them, or any formula over them."""

import re
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from problems.variants.columns import Column, as_name
from solver.blackboard.expressions import signed_terms, with_products, work_out
from solver.blackboard.names import is_name, key, keys_in
from solver.blackboard.parsing import FormulaError, parse
from solver.blackboard.script import Measured
from solver.reading.characters import tidy
from solver.reading.schema import Number
from solver.worksheet.units import Unit

_TERM = re.compile(r"([-+]?)(?:([0-9]{1,9}(?:[.,][0-9]+)?)\*?)?([^\W\d]\w*)")
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class ColumnTerm(NamedTuple):
    factor: float
    column: Column
    times: Column | None = None  # the parameter of a ratio, in a place that has a dimension: a/l times l


@dataclass(frozen=True)
class ColumnSum:
    """What stands in a bound layout for `=l1+0.5*l2`."""

    terms: tuple[ColumnTerm, ...]

    def value(self, cells: Mapping[str, Any]) -> Any:
        if self.terms[0].column.is_text:
            return cells[self.terms[0].column.name]
        return sum(factor * cells[one.name] * (cells[times.name] if times else 1) for factor, one, times in self.terms)

    @property
    def columns(self) -> list[Column]:
        return [column for term in self.terms for column in (term.column, term.times) if column]

    @property
    def sense(self) -> int:
        return -1 if self.terms[0].factor < 0 else 1

    @property
    def measure(self) -> Unit:
        return (self.terms[0].times or self.terms[0].column).measure

    @property
    def symbol(self) -> str:
        """Returns its symbol without its first sign, which is its sense."""
        written = ""
        for factor, column, _times in self.terms:
            written += f"\u2009{'+' if factor * self.sense > 0 else '−'}\u2009" if written else ""
            written += ("" if abs(factor) == 1 else f"{abs(factor):g}") + column.shown_symbol
        return written


@dataclass(frozen=True)
class ColumnFormula:
    """What stands in a bound layout for anything but a sum, such as `=qa²` or `=σт/n`."""

    formula: str  # with a sign between any two columns
    operands: Mapping[str, ColumnSum]  # by their keys in the formula
    measure: Unit  # that of its place
    symbol: str  # without its first sign, which is its sense
    sense: int

    def value(self, cells: Mapping[str, Any]) -> Any:
        values = {name: Measured(one.value(cells), one.measure) for name, one in self.operands.items()}
        value = work_out(self.formula, values, self.measure)
        return value if np.ndim(value) else float(value)

    @property
    def columns(self) -> list[Column]:
        return [column for operand in self.operands.values() for column in operand.columns]


Put = ColumnSum | ColumnFormula  # what the columns put into one place


def alone(column: Column, columns: Mapping[str, Column]) -> ColumnSum:
    """Returns a column as a formula uses it: a ratio stands multiplied by its parameter, if that is a column too."""
    times = columns.get(column.measure.en) if column.measure.parameter else None
    return ColumnSum((ColumnTerm(1, column, None if times and times.is_text else times),))


def terms(expression: str) -> list[tuple[float, str]] | None:
    """The factors and column names of a sum, or None if it is not one."""
    written = as_name(tidy(expression[:200])).removeprefix("=").replace(" ", "")
    found = list(_TERM.finditer(written))
    if not found or "".join(term[0] for term in found) != written or not all(term[1] for term in found[1:]):
        return None
    return [(float(term[1] + (term[2] or "1").replace(",", ".")), term[3]) for term in found]


def could_be_a_formula(written: str) -> bool:
    """Tells whether it can be parsed and names something, whatever the columns are."""
    with suppress(FormulaError):
        return bool(terms(written) or (parse(written.removeprefix("=")) and keys_in(written)))
    return False


def with_columns_renamed(written: str, columns: Mapping[str, Column], names: Mapping[str, str]) -> str:
    if (found := terms(written)) and all(name in columns for _factor, name in found):
        is_changed = any(name in names for _factor, name in found)
        return "=" + "".join(f"{f:+g}*{names.get(name, name)}" for f, name in found) if is_changed else written
    known = _by_key(columns)
    with suppress(FormulaError):
        return _spelt_out(written, known, lambda one: names.get(known[one].name, one))
    return written


def formula_in(written: str, leaf: Number, columns: Mapping[str, Column]) -> ColumnFormula:
    """Raises FormulaError."""
    parse(written)  # so that its length and its depth are known to be within the limits
    known = _by_key(columns)
    formula = _spelt_out(written, known, lambda one: one)
    bare = {} if leaf.unit.parameter else columns  # in a place that counts in M, the ratio M1/M stays a ratio
    operands = {name: alone(known[name], bare) for name in sorted(keys_in(formula)) if name in known}
    if not operands:
        raise FormulaError("not-a-sum", 0, 0)
    signed, symbol = signed_terms(written), ""
    for sign, term in signed:
        symbol += f"\u2009{'+' if sign == signed[0][0] else '−'}\u2009" if symbol else ""
        symbol += _as_a_symbol(term, known)
    put = ColumnFormula(formula, operands, leaf.unit, symbol, signed[0][0])
    put.value({column.name: column.in_si[0] for column in put.columns})  # which checks its dimension
    return put


def _by_key(columns: Mapping[str, Column]) -> dict[str, Column]:
    numbers = [column for column in columns.values() if not column.is_text]
    return {key(name): column for column in numbers for name in (column.name, column.shown_symbol) if is_name(name)}


def _spelt_out(written: str, known: Collection[str], name_of: Callable[[str], str]) -> str:
    """Puts a sign between columns that stand together, and brackets where they are needed: `F/qa` divides by both."""

    def product(keys: list[str], power: str) -> str:
        return f"⟨{'*'.join(map(name_of, keys))}{power}⟩" if len(keys) > 1 else name_of(keys[0]) + power

    bracketed = re.sub(r"([/:÷√^][0-9., π]*)⟨([^⟩]*)⟩", r"\1(\2)", with_products(written, known, product))
    return re.sub("[⟨⟩]", "", bracketed)


def _as_a_symbol(term: str, known: Mapping[str, Column]) -> str:
    symbol = _spelt_out(re.sub(" ?([-+−]) ?", "\u2009\\1\u2009", term), known, lambda one: known[one].shown_symbol)
    symbol = re.sub(r"\^([0-9]+)(?![.,])", lambda power: power[1].translate(_RAISED), symbol.replace(" ", ""))
    return symbol.translate(str.maketrans("*-,{", "·−. ", "}"))
