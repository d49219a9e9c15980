"""A scheme's layout: a kind's givens, with `=M1` or `=l1+0.5*l2` where a column's value goes."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from problems.notation.text import language
from problems.variants.columns import TEXT_COLUMNS, Column, as_name
from solver import GivenError
from solver.reading.characters import tidy
from solver.reading.schema import Maybe, Named, Number, Record, Several, Shape, Word
from solver.worksheet.units import Unit

Leaf = Number | Word | Named
_TERM = re.compile(r"([-+]?)(?:([0-9]{1,9}(?:[.,][0-9]+)?)\*?)?([^\W\d]\w*)")


class ColumnTerm(NamedTuple):
    factor: float
    column: Column
    times: Column | None = None  # the parameter of a ratio, in a place that has a dimension: a/l times l


@dataclass(frozen=True)
class ColumnSum:
    """What stands in a bound layout for `=l1+0.5*l2`."""

    terms: tuple[ColumnTerm, ...]

    def value(self, cells: Mapping[str, Any]) -> Any:
        if (name := self.terms[0].column.name) in TEXT_COLUMNS:
            return cells[name]
        return sum(factor * cells[one.name] * (cells[times.name] if times else 1) for factor, one, times in self.terms)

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


def terms(expression: str) -> list[tuple[float, str]] | None:
    """The factors and column names of a sum, or None if it is not one."""
    written = as_name(tidy(expression[:200])).removeprefix("=").replace(" ", "")
    found = list(_TERM.finditer(written))
    if not found or "".join(term[0] for term in found) != written or not all(term[1] for term in found[1:]):
        return None
    return [(float(term[1] + (term[2] or "1").replace(",", ".")), term[3]) for term in found]


def is_sum(value: object) -> bool:
    return isinstance(value, str) and value.startswith("=")


def leaves(shape: Shape, layout: Any, path: str = "") -> Iterator[tuple[str, Leaf, Any]]:
    """Yields each single value with its path, as a GivenError names it."""
    match shape:
        case Maybe():
            yield from leaves(shape.item, layout, path)
        case Several():
            for i, item in enumerate(layout or (), 1):
                yield from leaves(shape.item, item, f"{path}[{i}]")
        case Record():
            for member in shape.members:
                if member.name in (layout or ()):
                    yield from leaves(member.shape, layout[member.name], f"{path}.{member.name}".lstrip("."))
        case _:
            yield path, shape, layout


def bind(shape: Record, layout: Mapping[str, Any], columns: Mapping[str, Column]) -> dict[str, Any]:
    """The layout with a `ColumnSum` for each sum. Raises the GivenError of the first that does not fit."""
    sums = {path: sum_at(path, leaf, value, columns) for path, leaf, value in leaves(shape, layout) if is_sum(value)}

    def bound(part: Any, path: str) -> Any:
        if isinstance(part, Mapping):
            return {name: bound(value, f"{path}.{name}".lstrip(".")) for name, value in part.items()}
        if isinstance(part, list):
            return [bound(value, f"{path}[{i}]") for i, value in enumerate(part, 1)]
        return sums.get(path, part)

    return dict(bound(layout, ""))


def sum_at(path: str, leaf: Leaf, written: str, columns: Mapping[str, Column]) -> ColumnSum:
    """Every column that it names exists, and measures what its place needs: a bare 40 must not become 40 metres."""
    if (found := terms(written)) is None:
        raise GivenError(path, "not-a-sum")
    for _factor, name in found:
        fits = name not in TEXT_COLUMNS if isinstance(leaf, Number) else found == [(1, "material")] and path == name
        if name not in columns or not fits:
            raise GivenError(path, "no-such-column", name=name)
    return ColumnSum(
        tuple(ColumnTerm(factor, columns[name], _times(path, leaf, columns[name], columns)) for factor, name in found)
    )


def fill(layout: Any, cells: Mapping[str, Any]) -> Any:
    """Each sum of a bound layout becomes its value, and a blank becomes null."""
    if isinstance(layout, Mapping):
        return {name: fill(part, cells) for name, part in layout.items()}
    if isinstance(layout, list):
        return [fill(part, cells) for part in layout]
    return layout.value(cells) if isinstance(layout, ColumnSum) else None if layout == "" else layout


def _times(path: str, leaf: Leaf, column: Column, columns: Mapping[str, Column]) -> Column | None:
    if not isinstance(leaf, Number) or (needed := _dimension(leaf.unit)) == _dimension(column.measure):
        return None
    if needed == "number":
        raise GivenError(path, "column-needs-no-unit", name=column.name)
    if not column.measure.parameter:
        raise GivenError(path, "column-needs-unit", name=column.name, unit=leaf.unit.name(language()))
    times = columns.get(column.measure.en)
    if times is None or times.measure.dimension != needed:
        unit = leaf.unit.name(language())
        raise GivenError(path, "ratio-needs-parameter", name=column.name, parameter=column.measure.en, unit=unit)
    return times


def _dimension(unit: Unit) -> str:
    return "number" if unit.parameter else unit.dimension
