"""A frame whose nodes have coordinates, as a file may give it, put onto the grid on which a teacher draws."""

from collections import defaultdict
from collections.abc import Mapping
from contextlib import suppress
from itertools import pairwise
from typing import Any

from problems.forms.own_problem.grid_scheme import AXES
from problems.variants.definition import Definition
from problems.variants.layout import is_sum, sum_at
from problems.variants.puts import terms
from solver import GivenError
from solver.errors import UnreadableError
from solver.reading.numbers import read_number
from solver.reading.schema import Number, in_terms, terms_of
from solver.worksheet.units import METRE


def on_a_grid(layout: Mapping[str, Any], definition: Definition) -> dict[str, Any] | None:
    """Returns the same scheme with a line through each coordinate, or None if it cannot be drawn so.

    The lines are in the order that they have in the first variant.
    """
    nodes = [dict(node) for node in layout.get("nodes", ())]
    if not all(isinstance(node.get("name"), str) for node in nodes):
        return None
    if layout.get("bays") or layout.get("storeys"):
        lines = ((str(node.get(axis)), len(layout.get(name, ()))) for node in nodes for name, axis in AXES.items())
        return dict(layout) if all(line.isdecimal() and int(line) <= last for line, last in lines) else None
    leaf, spacings = in_terms(Number(METRE), terms_of(layout)), {}
    with suppress(GivenError, UnreadableError, KeyError):
        for (name, line), axis in zip(AXES.items(), "xy", strict=True):
            written = [
                read_number(at, leaf.unit.si) if isinstance(at := node.pop(axis), str) and not is_sum(at) else at
                for node in nodes
            ]
            places = sorted(dict.fromkeys(written), key=lambda at: _value(at, leaf, definition))
            spacings[name] = [{"length": _difference(near, far, leaf)} for near, far in pairwise(places)]
            for node, at in zip(nodes, written, strict=True):
                node[line] = places.index(at)
        lengths = (one["length"] for some in spacings.values() for one in some)
        if all(_value(length, leaf, definition) >= 0 for length in lengths) and any(spacings.values()):
            return {**layout, **spacings, "nodes": nodes}
    return None


def _value(written: Any, leaf: Number, definition: Definition) -> float:
    return float(sum_at("", leaf, written, definition.named).value(definition.cells(0)) if is_sum(written) else written)


def _difference(near: Any, far: Any, leaf: Number) -> Any:
    if not (is_sum(near) or is_sum(far)):
        return float(f"{far - near:.12g}")
    sums = [terms(at) if is_sum(at) else None if at else [] for at in (near, far)]
    if sums[0] is None or sums[1] is None:
        first, last = (
            at[1:] if is_sum(at) else f"{at:.12g} {'' if leaf.unit.parameter else 'm'}" for at in (near, far)
        )
        return f"={last}" if not near else f"=({last})-({first})"
    factors: defaultdict[str, float] = defaultdict(float)
    for sign, some in ((1, sums[1]), (-1, sums[0])):
        for factor, name in some:
            factors[name] += sign * factor
    written = "".join(f"{factor:+g}*{name}" for name, factor in factors.items() if factor)
    return "=" + written.removeprefix("+").removeprefix("1*")
