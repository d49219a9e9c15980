"""Angles that are meant in degrees but would count in radians, and those that would be converted twice."""

from collections.abc import Iterator
from math import isclose, pi

import numpy as np

from solver.worksheet import formula as f
from solver.worksheet.steps import Given, Quantity
from solver.worksheet.units import DEGREE, NUMBER, Unit


def lacks_degrees(angle: f.Formula) -> bool:
    """Whether one of its terms is a bare number of more than a full turn, as in cos(90 − α)."""
    return any(np.any(np.abs(number) > 2 * pi) for number in _bare_terms(angle))


def has_an_angle(formula: f.Formula) -> bool:
    terms = (term.parts[0] if isinstance(term, f.Negative) else term for term in formula.parts)
    return any(isinstance(term, Quantity) and term.unit.dimension == DEGREE.dimension for term in terms)


def in_degrees(unit: Unit) -> bool:
    """Tells whether a unit is the degree, or in degrees for each metre."""
    return isclose(unit.scale, DEGREE.scale)


def converts(formula: f.Formula) -> bool:
    """Whether it has the factor between degrees and radians."""
    nodes = list(nodes_of(formula))
    numbers = [node.number for node in nodes if isinstance(node, f.Constant)]
    has_pi = any(isclose(number, pi, rel_tol=1e-3) for number in numbers)
    return (has_pi and 180 in numbers) or any(isclose(number, 180 / pi, rel_tol=1e-3) for number in numbers)


def takes_degrees(formula: f.Formula) -> bool:
    return any(isinstance(node, Quantity) and in_degrees(node.unit) for node in nodes_of(formula, of_functions=False))


def nodes_of(formula: f.Formula, *, of_functions: bool = True) -> Iterator[f.Formula]:
    yield formula
    if of_functions or not isinstance(formula, f.Function):
        for part in formula.parts:
            yield from nodes_of(part, of_functions=of_functions)


def _bare_terms(angle: f.Formula) -> Iterator[f.Value]:
    match angle:
        case f.Constant():
            yield angle.number
        case Given() if angle.unit == NUMBER:
            yield angle.amount
        case f.Sum() | f.Negative():
            for part in angle.parts:
                yield from _bare_terms(part)
        case f.Product(parts=[f.Constant(letter=""), Given() as part]) | f.Quotient(parts=[part, f.Constant(number=2)]):
            yield from _bare_terms(part)
