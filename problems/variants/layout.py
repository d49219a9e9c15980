"""A scheme's layout: a kind's givens, with `=M1`, `=l1+0.5*l2` or `=qa²` where a column's value goes."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from problems.notation.text import language
from problems.variants.columns import ALLOWED, TEXT_COLUMNS, Column
from problems.variants.puts import ColumnSum, ColumnTerm, Put, formula_in, terms
from solver import GivenError
from solver.blackboard.expressions import signed_terms
from solver.blackboard.parsing import FormulaError
from solver.reading.schema import DESIGNATION, Maybe, Named, Number, Record, Several, Shape, Word
from solver.worksheet.units import Unit

Leaf = Number | Word | Named


def is_sum(value: object) -> bool:
    return isinstance(value, str) and value.startswith("=")


def negated(value: Any) -> Any:
    if not is_sum(value):
        return -value if isinstance(value, int | float) else value
    flipped = (("+" if sign < 0 else "-") + term for sign, term in signed_terms(value[1:]))
    return "=" + "".join(flipped).removeprefix("+")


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
    """Returns the layout with a `Put` for each `=`. Raises the GivenError of the first that does not fit."""
    sums = {path: sum_at(path, leaf, value, columns) for path, leaf, value in leaves(shape, layout) if is_sum(value)}

    def bound(part: Any, path: str) -> Any:
        if isinstance(part, Mapping):
            return {name: bound(value, f"{path}.{name}".lstrip(".")) for name, value in part.items()}
        if isinstance(part, list):
            return [bound(value, f"{path}[{i}]") for i, value in enumerate(part, 1)]
        return sums.get(path, part)

    return dict(bound(layout, ""))


def sum_at(path: str, leaf: Leaf, written: str, columns: Mapping[str, Column]) -> Put:
    """Every column that it names exists, and measures what its place needs: a bare 40 must not become 40 metres."""
    for column in (column for column in columns.values() if column.name.endswith(ALLOWED) and "[" in column.symbol):
        written = written.replace(column.symbol.replace("_", ""), column.name)
    found = terms(written)
    if isinstance(leaf, Number) and not (found and all(name in columns for _factor, name in found)):
        try:
            return formula_in(written.removeprefix("=").strip(), leaf, columns)
        except FormulaError as error:
            raise GivenError(path, error.reason, **error.details) from None
    if found is None:
        raise GivenError(path, "not-a-sum")
    if leaf == DESIGNATION:
        name = found[0][1]
        if found != [(1, name)] or name not in columns or columns[name].unit or name in TEXT_COLUMNS:
            raise GivenError(path, "no-such-column", name=name)
        return ColumnSum((ColumnTerm(1, columns[name]),))
    for _factor, name in found:
        is_steel = found == [(1, "material")] and path == name
        if name not in columns or (columns[name].is_text if isinstance(leaf, Number) else not is_steel):
            raise GivenError(path, "no-such-column", name=name)
    return ColumnSum(
        tuple(ColumnTerm(factor, columns[name], _times(path, leaf, columns[name], columns)) for factor, name in found)
    )


def fill(layout: Any, value_of: Callable[[Put], Any]) -> Any:
    """Each `Put` of a bound layout becomes its value, and a blank becomes null."""
    if isinstance(layout, Mapping):
        return {name: fill(part, value_of) for name, part in layout.items()}
    if isinstance(layout, list):
        return [fill(part, value_of) for part in layout]
    return value_of(layout) if isinstance(layout, Put) else None if layout == "" else layout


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
