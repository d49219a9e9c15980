"""A gearbox shaft's layout holds coordinates, and its editor holds lengths. Each is a sum of the other."""

import re
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from solver.blackboard.expressions import signed_terms
from solver.errors import UnreadableError
from solver.reading.numbers import read_number
from solver.worksheet.units import METRE

Terms = dict[str, float]  # each term's factor, by its text. The empty text stands for one metre
_MULTIPLE = re.compile(r"([0-9]+(?:[.,][0-9]+)?)\*?([^\W\d]\w*)")
_METRES = re.compile(r"([0-9.]+(?:e-?[0-9]+)?)\{m\}")


def terms_of(value: Any) -> Terms:
    """Reads a place of a layout: a number, a number with its unit, or a formula."""
    if not (isinstance(value, str) and value.startswith("=")):
        with suppress(UnreadableError):
            return combined([(read_number(value, METRE) if isinstance(value, str) else value or 0, {"": 1})])
        return {}
    return combined((sign, _term(written)) for sign, written in signed_terms(value[1:]))


def combined(parts: Iterable[tuple[float, Terms]]) -> Terms:
    total: Terms = {}
    for times, terms in parts:
        total |= {term: round(total.get(term, 0) + times * factor, 12) for term, factor in terms.items()}
    return {term: factor for term, factor in total.items() if factor}


def scaled(value: Any, times: float) -> Any:
    return written(combined([(times, terms_of(value))]))


def written(terms: Terms) -> Any:
    """Writes the terms as a layout holds them."""
    if set(terms) <= {""}:
        return terms.get("", 0)
    pieces = []
    for term, factor in sorted(terms.items(), key=lambda pair: pair[1] < 0):
        size = f"{abs(factor):.12g}"
        piece = f"{size}{{m}}" if not term else term if size == "1" else f"{size}*{term}"
        pieces.append(("-" if factor < 0 else "+") + piece)
    return "=" + "".join(pieces).removeprefix("+")


def _term(text: str) -> Terms:
    if multiple := _MULTIPLE.fullmatch(text):
        return {multiple[2]: float(multiple[1].replace(",", "."))}
    if metres := _METRES.fullmatch(text):
        return {"": float(metres[1])}
    return {text: 1}
