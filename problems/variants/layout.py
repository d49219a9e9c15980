"""A scheme's layout: a kind's givens, with `=M1` or `=l1+0.5*l2` where a column's value goes."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from problems.notation.text import language
from solver import GivenError
from solver.reading.characters import tidy
from solver.reading.schema import Maybe, Named, Number, Record, Several, Shape, Word
from solver.worksheet.units import Unit

TEXT_COLUMNS = ("material", "scheme")
_TERM = re.compile(r"([-+]?)(?:([0-9]{1,9}(?:[.,][0-9]+)?)\*?)?([A-Za-z][A-Za-z0-9_]*)")
_LATIN = str.maketrans("АВСЕНКМОРТХасеорху₀₁₂₃₄₅₆₇₈₉", "ABCEHKMOPTXaceopxy0123456789")


def latin(text: str) -> str:
    """A column's name, however it was typed: М₁ with a Cyrillic М is M1."""
    return text.translate(_LATIN)


def terms(expression: str) -> list[tuple[float, str]] | None:
    """The factors and column names of a sum, or None if it is not one."""
    written = latin(tidy(expression[:200])).removeprefix("=").replace(" ", "")
    found = list(_TERM.finditer(written))
    if not found or "".join(term[0] for term in found) != written or not all(term[1] for term in found[1:]):
        return None
    return [(float(term[1] + (term[2] or "1").replace(",", ".")), term[3]) for term in found]


def is_sum(value: object) -> bool:
    return isinstance(value, str) and value.startswith("=")


def leaves(shape: Shape, layout: Any, path: str = "") -> Iterator[tuple[str, Number | Word | Named, Any]]:
    """Each single value with its path, as a GivenError names it."""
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


def check(shape: Record, layout: Mapping[str, Any], units: Mapping[str, Unit]) -> None:
    """Every column that is named exists, and measures what its place needs: a bare 40 must not become 40 metres."""
    for path, leaf, value in leaves(shape, layout):
        if not is_sum(value):
            continue
        if (found := terms(value)) is None:
            raise GivenError(path, "not-a-sum")
        for _, name in found:
            fits = name not in TEXT_COLUMNS if isinstance(leaf, Number) else found == [(1, "material")]
            if name not in units or not fits:
                raise GivenError(path, "no-such-column", name=name)
            dimension = "number" if units[name].parameter else units[name].dimension
            if isinstance(leaf, Number) and dimension != leaf.unit.dimension:
                reason = "column-needs-unit" if leaf.unit.en else "column-needs-no-unit"
                raise GivenError(path, reason, name=name, unit=leaf.unit.name(language()))


def fill(layout: Any, cells: Mapping[str, Any]) -> Any:
    """Each sum of a checked layout becomes its value, and a blank becomes null."""
    if isinstance(layout, Mapping):
        return {name: fill(part, cells) for name, part in layout.items()}
    if isinstance(layout, list):
        return [fill(part, cells) for part in layout]
    if not (is_sum(layout) and (found := terms(layout))):
        return None if layout == "" else layout
    if found[0][1] in TEXT_COLUMNS:
        return cells[found[0][1]]
    return sum(factor * cells[name] for factor, name in found)
