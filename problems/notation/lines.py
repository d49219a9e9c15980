"""A step as a line of the key: symbol = formula = substitution = result."""

from collections.abc import Mapping
from math import isclose, log10

from django.utils.safestring import SafeString, mark_safe

from problems.notation import text
from problems.notation.formulas import Set, set_formula, set_text, settle
from solver.kinds.kind import Problem
from solver.worksheet.choices import Size, Which
from solver.worksheet.digits import EXACT, SHOWN, significant
from solver.worksheet.evaluation import Evaluation, Route
from solver.worksheet.formula import Formula, Function, Sum
from solver.worksheet.sheet import Quantity, Step
from solver.worksheet.units import DEGREE, NUMBER, PERCENT, Unit

RESIDUE = 1e-3  # of its largest term: what a printed sum that should be zero may come to


def line(problem: Problem, step: Step, *, formula_only: bool = False) -> SafeString:
    at = problem.solution.at
    formula, value = settle(step.formula, at), float(at(step))
    sides: list[tuple[str, str]] = [("symbol", text.html(text.symbol(step.symbol)))]
    sides += [] if _unwritten(formula) else _working(problem, step, formula)[: 1 if formula_only else None]
    sides.append(("result", text.html(text.value_of(step, value))))

    html, previous = "", ""
    for i, (role, side) in enumerate(sides):
        repeats_result = side == sides[-1][1] or sides[-1][1].startswith(side + text.NBSP)
        if side and side != previous and (role == "result" or not repeats_result or i == 0):
            sign = "≈" if sides[i - 1][0] == "substitution inexact" else "="
            html += f' <span class="{role}">{sign}{text.NBSP}{side}</span>' if html else f"<span>{side}</span>"
            previous = side
    return mark_safe(html)


def _unwritten(formula: Formula) -> bool:
    return isinstance(formula, Size | Which) or (isinstance(formula, Function) and not formula.name)


def _working(problem: Problem, step: Step, formula: Formula) -> list[tuple[str, str]]:
    at = problem.solution.at
    value = float(at(step))
    operands = {operand: float(at(operand)) for operand in _operands(formula)}
    in_si = not isinstance(formula, Quantity) and not _coherent(formula, operands, step.unit)
    digits, exact = _digits_needed(formula, operands, value, step.unit)

    def as_symbol(operand: Quantity) -> Set:
        return Set(text.html(text.symbol(operand.symbol))) if operand.symbol else as_number(operand)

    def as_number(operand: Quantity) -> Set:
        shown, unit = max(digits, text.digits_of(operand)), operand.unit
        with_unit = problem.kind.units_in_substitutions or unit is DEGREE or operand is formula
        return set_text(_written(operands[operand], unit, shown, in_si=in_si, with_unit=with_unit))

    sides = [("formula", set_formula(formula, as_symbol).html)]
    if not isinstance(formula, Quantity) or formula.unit != step.unit:
        sides.append(("substitution" if exact else "substitution inexact", set_formula(formula, as_number).html))
    if in_si and value and step.unit.scale != 1:
        sides.append(("si", text.html(_written(value, step.unit, SHOWN, in_si=True, with_unit=True))))
    return sides


def _written(value: float, unit: Unit, digits: int, *, in_si: bool, with_unit: bool) -> text.Text:
    if not in_si or unit is DEGREE:
        return text.amount(value, unit, digits) if with_unit else text.number(value / unit.scale, digits)
    power = round(log10(unit.scale))
    power = power if power >= 3 or power < -3 else 0  # 80·10⁶ Pa, but 0.05 m
    return text.amount(value, unit.si if with_unit else NUMBER, digits, power=power)


def _operands(formula: Formula) -> list[Quantity]:
    if isinstance(formula, Quantity):
        return [formula]
    return [operand for part in formula.parts for operand in _operands(part)]


def _evaluate(formula: Formula, values: Mapping[Quantity, float]) -> float:
    return float(Evaluation(Route(), known=values)(formula))


def _coherent(formula: Formula, operands: Mapping[Quantity, float], unit: Unit) -> bool:
    """Whether the arithmetic holds in the units shown, as N·mm over mm³ gives MPa. If not, it is done in SI."""

    def scale(shown: Unit) -> float:
        return 1 if shown in (DEGREE, PERCENT) else shown.scale

    # The operands are moved a little, since a zero result would fit any units.
    moved = {q: (value or q.unit.scale) * (1 + 0.001 * i**1.5) for i, (q, value) in enumerate(operands.items(), 1)}
    as_shown = _evaluate(formula, {q: value / scale(q.unit) for q, value in moved.items()})
    return isclose(as_shown * scale(unit), _evaluate(formula, moved), rel_tol=1e-6)


def _digits_needed(formula: Formula, operands: Mapping[Quantity, float], value: float, unit: Unit) -> tuple[int, bool]:
    """The fewest digits with which the printed numbers give the printed result, and whether they give it exactly."""
    for digits in range(SHOWN, EXACT):
        printed = {
            q: float(significant(amount / q.unit.scale, max(digits, text.digits_of(q)))) * q.unit.scale
            for q, amount in operands.items()
        }
        result = _evaluate(formula, printed)
        if not value and isinstance(formula, Sum):
            if abs(result) <= RESIDUE * max(abs(_evaluate(term, printed)) for term in formula.parts):
                return digits, result == 0
        elif abs(result) < float("inf") and significant(result / unit.scale) == significant(value / unit.scale):
            return digits, True
    return SHOWN + 2, False  # a result on the very edge between two roundings, or a zero reached by cancelling
