"""Speeds of rotation that a formula would convert twice. Torsion itself takes rpm to rad/s and back."""

from math import isclose, pi

from solver.blackboard.dimensions import REVOLUTIONS
from solver.blackboard.factors import products
from solver.worksheet import formula as f
from solver.worksheet.steps import Quantity, Step
from solver.worksheet.units import RAD_PER_S

IN_RADIANS = " in radians"  # ends the name of the step that converts a given in rpm

# 30/π, the same with the watts of a kilowatt or of a horsepower, and the same again in kilograms-force.
_FACTORS = (30, 60, 30_000, 60_000, 30 / pi, pi / 30, 9550, 9.55e6, 7024, 7120, 7162, 974, 97_400, 716.2, 71_620)
_OF_ROUND_SECTIONS = {4, 16, 32, 64}  # beside these, π comes from an area or a modulus


def converts_turns(formula: f.Formula, *, gives_turns: bool) -> bool:
    """Tells whether it has the textbook's factor beside a speed in rpm, or for a result that is in rpm."""
    for factors in products(formula):
        sides = {side for factor, side in factors if _has_turns(factor)} | ({-1} if gives_turns else set())
        numbers = [(factor.number, side) for factor, side in factors if isinstance(factor, f.Constant)]
        if sides and any(isclose(number, known, rel_tol=4e-3) for number, _side in numbers for known in _FACTORS):
            return True
        beside = [number for number, side in numbers if side in sides]
        has_pi = any(isclose(number, turn, rel_tol=1e-3) for number in beside for turn in (pi, 2 * pi))
        if has_pi and not any(number in _OF_ROUND_SECTIONS and -side in sides for number, side in numbers):
            return True
        if sides == {1} and len(factors) == 2 and numbers == [(0.1, 1)]:  # ω ≈ 0.1n
            return True
    return False


def _has_turns(formula: f.Formula) -> bool:
    """A step in rad/s that is called n counts too: it is a speed in rpm whose unit was left out."""
    if not isinstance(formula, Quantity):
        return any(map(_has_turns, formula.parts))
    is_called_n = isinstance(formula, Step) and formula.unit is RAD_PER_S and formula.symbol.startswith("n")
    return formula.unit is REVOLUTIONS or formula.name.endswith(IN_RADIANS) or is_called_n
