"""Textbooks convert units inside their formulas, and compare with bare numbers. Torsion counts in SI throughout.

Such a formula would give a wrong value in silence, so it is refused with the way to write it.
"""

from itertools import pairwise
from math import isclose, pi

from solver.blackboard import angles
from solver.blackboard.dimensions import REVOLUTIONS, dimension_of
from solver.blackboard.factors import Factors, products
from solver.blackboard.parsing import SyntaxNode
from solver.blackboard.speeds import converts_turns
from solver.worksheet import formula as f
from solver.worksheet.choices import Size
from solver.worksheet.series import COUNTS
from solver.worksheet.steps import Quantity
from solver.worksheet.units import Unit
from solver.worksheet.written import Case, Relation, StrictExtreme

_OF_DEGREES = (180, 360, 180 / pi, pi / 180)


def refuse_own_conversions(formula: f.Formula, unit: Unit, place: SyntaxNode) -> None:
    """Raises FormulaError. The unit is that of the formula's result."""
    if converts_turns(formula, gives_turns=unit is REVOLUTIONS):
        raise place.error("converts-speed")
    for factors in products(formula):
        if _converts_degrees(factors):
            raise place.error("converts-angle")
        if _converts_per_cent(factors, gives_per_cent=_is_per_cent(unit)):
            raise place.error("converts-share")
    for node in angles.nodes_of(formula):
        if _scales_a_load(node):
            raise place.error("converts-unit")
        if _has_a_bare_number(node):
            raise place.error("bare-number")
        if isinstance(node, Size) and node.series is COUNTS and _rounds_no_count(node, unit):
            raise place.error("rounds-no-count")


def _converts_degrees(factors: Factors) -> bool:
    numbers = [factor.number for factor, _side in factors if isinstance(factor, f.Constant)]
    has_the_factor = any(isclose(number, known, rel_tol=4e-3) for number in numbers for known in _OF_DEGREES)
    return has_the_factor and any(angles.takes_degrees(factor) for factor, _side in factors)


def _converts_per_cent(factors: Factors, *, gives_per_cent: bool) -> bool:
    """Tells whether it multiplies by 100 to give per cent, or divides by 100 what is in per cent."""
    numbers = {factor.number**side for factor, side in factors if isinstance(factor, f.Constant) and factor.number}
    shares = {side for factor, side in factors if isinstance(factor, Quantity) and _is_per_cent(factor.unit)}
    return (gives_per_cent and 100 in numbers) or any(100.0**-side in numbers for side in shares)


def _scales_a_load(node: f.Formula) -> bool:
    """Tells whether a force, a moment or a stress is followed by 10³ or 10⁶, as in a textbook's substitution."""
    return isinstance(node, f.Product) and any(
        isinstance(left, Quantity) and dimension_of(left.unit).powers[0] == 1 and _is_a_prefix(right)
        for left, right in pairwise(node.parts)
    )


def _is_a_prefix(factor: f.Formula) -> bool:
    base = factor.parts[0] if isinstance(factor, f.Power) and factor.exponent in (3, 6) else None
    return isinstance(base, f.Constant) and base.number == 10


def _has_a_bare_number(node: f.Formula) -> bool:
    """Tells whether degrees or per cent are added to a bare number, or compared with one.

    A check of dimensions cannot see that. Beside per cent, 1 + k and k ≤ 0.05 are plain.
    """
    if not isinstance(node, f.Sum | Relation | StrictExtreme | Case):
        return False
    parts = [part.parts[0] if isinstance(part, f.Negative | f.Magnitude) else part for part in node.parts]
    numbers = [abs(part.number) for part in parts if isinstance(part, f.Constant) and part.number not in (0, pi)]
    units = [part.unit for part in parts if isinstance(part, Quantity)]
    if any(map(_is_per_cent, units)):
        return any(number > 1 or (number == 1 and isinstance(node, Relation)) for number in numbers)
    return bool(numbers) and any(map(angles.in_degrees, units))


def _rounds_no_count(size: Size, unit: Unit) -> bool:
    units = [unit, *(part.unit for part in size.parts if isinstance(part, Quantity))]
    return any(angles.in_degrees(one) or _is_per_cent(one) for one in units)


def _is_per_cent(unit: Unit) -> bool:
    return unit.dimension == "share"
