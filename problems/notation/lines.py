"""A step as a line of the key: symbol = formula = substitution = result."""

from collections.abc import Iterator, Mapping
from math import isclose, isfinite, log10

from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from problems.notation import text
from problems.notation.formulas import Typeset, contests, set_formula, set_symbol, set_text, settle
from solver.variant import Variant
from solver.worksheet import units
from solver.worksheet.choices import Size, Tried, Which
from solver.worksheet.digits import EXACT, SHOWN, carried, significant
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import NOISE, Formula, Function, Magnitude, Negative, Quotient, Sum
from solver.worksheet.measures import BY_POWERS
from solver.worksheet.route import Route
from solver.worksheet.steps import Quantity, Step
from solver.worksheet.units import (
    DEGREE,
    NUMBER,
    PERCENT,
    Unit,
)
from solver.worksheet.written import OPPOSITES, Case, Check, IsChosen, Relation, comparisons_in

RESIDUE = 1e-3  # of its largest term: what a printed sum that should be zero may come to
Values = Mapping[Quantity, float]
_SYSTEMS = (  # besides SI
    {units.NEWTON, units.MM, units.MM2, units.MM3, units.N_MM, units.MPA},
    set(BY_POWERS.values()),
    {units.CM, units.CM2, units.CM3, units.CM4},
)
_IN_ANY_SYSTEM = {NUMBER, PERCENT, DEGREE}


def line(variant: Variant, step: Step, *, formula_only: bool = False, numbers_only: bool = False) -> SafeString:
    at = variant.solution.at
    formula, value = settle(step.formula, at), float(at(step))
    sides: list[tuple[str, str]] = [("symbol", text.html(text.symbol(step.symbol)))]
    shown = _deciding_digits(variant, step)
    if not _unwritten(formula):
        sides += _working(variant, step, formula, shown)[int(numbers_only) : 1 if formula_only else None]
    sides.append(("result", text.html(text.amount(value, step.unit, max(shown, text.digits_of(step))))))

    html, previous = "", ""
    for i, (role, side) in enumerate(sides):
        repeats_result = sides[-1][1] in (side, f"{side}°") or sides[-1][1].startswith(side + text.NBSP)
        if side and side != previous and (role == "result" or not repeats_result or i == 0):
            sign = "≈" if sides[i - 1][0] == "substitution inexact" else "="
            html += f' <span class="{role}">{sign}{text.NBSP}{side}</span>' if html else f"<span>{side}</span>"
            previous = side
    for words, compared in _reasons(variant, step):
        html += f', {words} <span class="reason">{compared}</span>'
    return mark_safe(html)


def _reasons(variant: Variant, step: Step) -> Iterator[tuple[str, str]]:
    """Yields why the largest or the least is the one that a line took, unless all are values that the key has shown."""
    at = variant.solution.at
    for sign, (winner, *others) in contests(step.formula, at):
        named = [bare for one in (winner, *others) if isinstance(bare := _without_bars(one), Quantity)]
        if not others or (len(named) > len(others) and all(one.symbol for one in named)):
            continue
        if float(at(winner)) == float(at(step)):
            words = _("which is no less than") if sign == "≥" else _("which is no more than")
            yield words, "; ".join(_with_value(other, at, SHOWN, step.unit) for other in others)
        else:
            taken, *rest = (_with_value(one, at, SHOWN, named[0].unit if named else None) for one in (winner, *others))
            yield _("since"), "; ".join(f"{taken} {sign}{text.NBSP}{other}" for other in rest)


def _without_bars(formula: Formula) -> Formula:
    return formula.parts[0] if isinstance(formula, Magnitude) else formula


def law(variant: Variant, step: Step, *, every_branch: bool = False) -> SafeString:
    """Writes a step in symbols alone."""
    at = variant.solution.at
    if isinstance(step.core, Check):
        return mark_safe(set_formula(step.core.condition, lambda its: _in_symbols(its, at)).html)
    formula = set_formula(step.core if every_branch else settle(step.formula, at), lambda its: _in_symbols(its, at))
    return mark_safe(f"{text.html(text.symbol(step.symbol))} ={text.NBSP}{formula.html}")


def equation(variant: Variant, step: Step) -> SafeString:
    """Writes a sum that must be zero, before it is solved. A coefficient that has no symbol has five digits."""
    at = variant.solution.at

    def operand(its: Quantity) -> Typeset:
        is_a_coefficient = isinstance(its, Step) and not its.symbol
        return set_text(text.amount(float(at(its)), its.unit, SHOWN + 2)) if is_a_coefficient else _in_symbols(its, at)

    sides = text.html(text.symbol(step.symbol)), set_formula(settle(step.formula, at), operand).html, "0"
    return mark_safe(f" ={text.NBSP}".join(dict.fromkeys(filter(None, sides))))


def conditions(variant: Variant, step: Step) -> list[SafeString]:
    """Why a teacher's line takes the branch that it does: `λ = 140 ≥ 100`."""
    at, found, waiting = variant.solution.at, [], [step.core]
    while waiting:
        node = waiting.pop()
        waiting += [node.branch(at)] if isinstance(node, Case) else node.parts
        if isinstance(node, Case):
            found += comparisons(variant, node.parts[0])
    return list(dict.fromkeys(found))


def comparisons(variant: Variant, condition: Formula) -> list[SafeString]:
    """Writes each part of a condition as it comes out in this variant."""
    return [
        _comparison(variant, one)
        if isinstance(one, Relation)
        else format_html("{}: {}", one.name.replace("_", " "), one.chosen)
        for one in comparisons_in(condition)
        if isinstance(one, Relation | IsChosen)
    ]


def _comparison(variant: Variant, relation: Relation) -> SafeString:
    """Writes an inequality as it comes out, with as many digits as tell its sides apart."""
    at = variant.solution.at
    values = [float(at(side)) for side in relation.parts]
    if not all(map(isfinite, values)):  # only a problem that keeps its first reading has such a side
        return mark_safe(set_formula(relation, lambda its: _in_symbols(its, at)).html)
    digits = next((n for n in range(SHOWN, EXACT) if len({significant(v, n) for v in values}) > 1), SHOWN)
    unit = next((side.unit for side in relation.parts if isinstance(side, Quantity)), None)
    left, right = (_with_value(settle(side, at), at, digits, unit) for side in relation.parts)
    return format_html("{} {}\u00a0{}", left, relation.sign if at(relation) else OPPOSITES[relation.sign], right)


def _with_value(formula: Formula, at: Evaluation, digits: int, unit: Unit | None) -> SafeString:
    """A side that is worked out in place comes in the `unit` of the other."""
    written = set_formula(formula, lambda its: _in_symbols(its, at)).html
    if isinstance(formula, Quantity) and formula.symbol:
        amount = text.amount(float(at(formula)), formula.unit, max(digits, text.digits_of(formula)))
        written += f"{text.NBSP}={text.NBSP}{text.html(amount)}"
    elif unit and formula.parts and _operands(formula):
        written += f"{text.NBSP}={text.NBSP}{text.html(text.amount(float(at(formula)), unit, digits))}"
    return mark_safe(written)


def _in_symbols(operand: Quantity, at: Evaluation) -> Typeset:
    """Writes an operand's symbol; one that has no symbol is a constant, with its unit."""
    return set_symbol(operand.symbol) if operand.symbol else set_text(text.value_of(operand, float(at(operand))))


def _unwritten(formula: Formula) -> bool:
    formula = formula.parts[0] if isinstance(formula, Negative) else formula
    return isinstance(formula, Size | Tried | Which) or (isinstance(formula, Function) and not formula.name)


def _deciding_digits(variant: Variant, step: Step) -> int:
    """Returns the digits to show, which are more than three for a diameter such as 30.003 mm, which as 30.0 would seem
    to need no larger size.
    """
    at = variant.solution.at
    sizes = [s for s in variant.worksheet.steps if isinstance(s.core, Size) and step in _operands(s.core)]

    def decides(digits: int) -> bool:
        as_shown = Evaluation(at.route, known=at.known | {step: float(significant(float(at(step)), digits))})
        return all(as_shown(size.core) == at(size) for size in sizes)

    return next(filter(decides, range(SHOWN, EXACT)), SHOWN) if sizes else SHOWN


def _working(variant: Variant, step: Step, formula: Formula, shown: int) -> list[tuple[str, str]]:
    at = variant.solution.at
    value = float(at(step))
    operands = {operand: float(at(operand)) for operand in _operands(formula)}
    in_radians = DEGREE in (step.unit, *(operand.unit for operand in operands)) and not _keeps_degrees(formula)
    in_si = not isinstance(formula, Quantity) and (in_radians or not _coherent(formula, operands, step.unit))
    as_they_are = {operand for operand in operands if not in_si or (operand.unit is DEGREE and not in_radians)}
    scales = {operand: operand.unit.scale if operand in as_they_are else 1.0 for operand in operands}
    through_si = in_si and bool(value) and step.unit.scale != 1 and (in_radians or step.unit is not DEGREE)
    shown = _digits_in_si(value, step.unit, shown) if through_si else shown
    digits, exact = _digits_needed(formula, operands, scales, value, step.unit.si if through_si else step.unit, shown)

    # As in 2ql·1.5l = 3ql².
    in_letters = step.unit.is_a_size or (bool(variant.worksheet.measures.terms) and step.unit.parameter)

    def as_symbol(operand: Quantity) -> Typeset:
        return _in_symbols(operand, at) if operand.symbol or operand.unit.en else as_number(operand)

    def as_number(operand: Quantity) -> Typeset:
        unit, converted = operand.unit, operand not in as_they_are
        is_its_own = (
            (unit in (DEGREE, PERCENT) and not converted)
            or (unit.parameter and unit == step.unit)
            or operand is formula
        )
        with_unit = variant.kind.units_in_substitutions or is_its_own or (in_letters and not converted)
        return set_text(_written(operands[operand], unit, digits[operand], in_si=converted, with_unit=with_unit))

    is_its_symbol = isinstance(formula, Quotient) and step.symbol == "/".join(q.symbol for q in _operands(formula))
    sides = [("formula", "" if is_its_symbol else set_formula(formula, as_symbol).html)]
    if not isinstance(bare := _without_bars(formula), Quantity) or bare.unit != step.unit:
        sides.append(("substitution" if exact else "substitution inexact", set_formula(formula, as_number).html))
    if through_si:
        sides.append(("si", text.html(_written(value, step.unit, shown, in_si=True, with_unit=True))))
    return sides


def _digits_in_si(value: float, unit: Unit, shown: int) -> int:
    """Three digits in radians may not come to the three that are printed in degrees."""
    result = significant(value / unit.scale, shown)
    enough = (n for n in range(shown, EXACT) if significant(float(significant(value, n)) / unit.scale, shown) == result)
    return next(enough, shown)


def _keeps_degrees(formula: Formula) -> bool:
    """Tells whether angles stay in degrees, as they do in a sum of angles, or under a sine.

    Anywhere else an angle counts in radians.
    """
    is_trigonometry = any(isinstance(node, Function) for node in _nodes(formula))
    return is_trigonometry or all(operand.unit is DEGREE for operand in _operands(formula))


def _written(value: float, unit: Unit, digits: int, *, in_si: bool, with_unit: bool) -> text.Text:
    if not in_si:
        return text.amount(value, unit, digits) if with_unit else text.number(value / unit.scale, digits)
    power = round(log10(unit.scale))
    power = power if power >= 3 or power < -3 else 0  # 80·10⁶ Pa, but 0.05 m
    return text.amount(value, unit.si if with_unit else NUMBER, digits, power=power)


def _nodes(formula: Formula) -> list[Formula]:
    return [formula, *(node for part in formula.parts for node in _nodes(part))]


def _operands(formula: Formula) -> list[Quantity]:
    return [node for node in _nodes(formula) if isinstance(node, Quantity)]


def _evaluate(formula: Formula, values: Values) -> float:
    return float(Evaluation(Route(), known=values)(formula))


def _coherent(formula: Formula, operands: Values, unit: Unit) -> bool:
    """Whether the units shown are of one system, as N·mm, mm³ and MPa are. If not, the arithmetic is done in SI."""
    measures = {one for one in (unit, *(operand.unit for operand in operands)) if not one.parameter} - _IN_ANY_SYSTEM
    if (
        len(measures) > 1
        and not any(measures <= system for system in _SYSTEMS)
        and any(one.scale != 1 for one in measures)
    ):
        return False

    def scale(shown: Unit) -> float:
        return 1 if shown in (DEGREE, PERCENT) else shown.scale

    # The operands are moved a little, since a zero result would fit any units.
    moved = {q: (value or q.unit.scale) * (1 + 0.001 * i**1.5) for i, (q, value) in enumerate(operands.items(), 1)}
    as_shown = _evaluate(formula, {q: value / scale(q.unit) for q, value in moved.items()})
    return isclose(as_shown * scale(unit), _evaluate(formula, moved), rel_tol=1e-6)


def _sum_in(formula: Formula) -> Sum | None:
    """Returns the sum that a formula is, but for a sign and a divisor."""
    while isinstance(formula, Negative | Quotient):
        formula = formula.parts[0]
    return formula if isinstance(formula, Sum) else None


def _digits_needed(
    formula: Formula, operands: Values, scales: Values, value: float, unit: Unit, shown: int
) -> tuple[dict[Quantity, int], bool]:
    """Returns, for each operand, the fewest digits with which the line gives its printed result; and whether it does
    exactly.

    `scales` are those of the units in which the operands are printed.
    """

    def as_printed(digits: Mapping[Quantity, int]) -> Values:
        return {q: float(significant(v / scales[q], digits[q])) * scales[q] for q, v in operands.items()}

    def result_with(digits: Mapping[Quantity, int]) -> float:
        return _evaluate(formula, as_printed(digits))

    def worked(digits: Mapping[Quantity, int]) -> tuple[bool, bool]:
        """Tells whether these digits will do, and whether they give the result exactly."""
        printed = as_printed(digits)
        result = _evaluate(formula, printed)
        if not value and (summed := _sum_in(formula)):
            largest = max(abs(_evaluate(term, printed)) for term in summed.parts)
            return abs(_evaluate(summed, printed)) <= RESIDUE * largest, result == 0
        return isfinite(result) and significant(result / unit.scale, shown) == significant(
            value / unit.scale, shown
        ), True

    # A given is exact only in a decimal multiple of its own unit: 30° has no last digit in radians.
    least = {
        q: text.digits_of(q) if round(log10(q.unit.scale / scales[q]), 9).is_integer() else SHOWN for q in operands
    }

    def all_with(most: int) -> dict[Quantity, int]:
        return {operand: max(most, least[operand]) for operand in operands}

    digits = next((all_with(most) for most in range(SHOWN, EXACT) if worked(all_with(most))[0]), None)
    if digits is None:  # a result on the very edge between two roundings, or a zero reached by cancelling
        close = (most for most in range(SHOWN + 2, EXACT) if isclose(result_with(all_with(most)), value, rel_tol=1e-5))
        return all_with(next(close, SHOWN + 2)), False
    # The digits are taken first from the numbers whose rounding matters least.
    errors = {q: abs(_evaluate(formula, {**operands, q: float(carried(v))}) - value) for q, v in operands.items()}
    digits = {operand: digits[operand] for operand in sorted(digits, key=errors.__getitem__)}
    while fewer := next((found for found in _with_fewer(digits, least) if worked(found)[0]), None):
        digits = fewer
    return digits, worked(digits)[1]


def _with_fewer(digits: Mapping[Quantity, int], least: Mapping[Quantity, int]) -> Iterator[dict[Quantity, int]]:
    for operand, count in digits.items():
        yield from ({**digits, operand: fewer} for fewer in range(least[operand], count))


def check(variant: Variant, demand: Quantity, limit: Quantity, *, at_least: bool = False) -> SafeString:
    """A check as its inequality, in the unit of its limit and with as many digits as tell the two apart."""
    value, most, unit = variant.solution[demand.name], variant.solution[limit.name], limit.unit
    shown = [(value / unit.scale, text.digits_of(demand)), (most / unit.scale, text.digits_of(limit))]
    equal = isclose(value, most, rel_tol=NOISE)
    holds = equal or (value > most) == at_least
    apart = (n for n in range(SHOWN, EXACT) if len({significant(number, max(n, own)) for number, own in shown}) > 1)
    digits = SHOWN if holds else next(apart, EXACT)
    sign = ("≥" if holds else "<") if at_least else ("≤" if holds else ">")
    converted = text.words(f"{text.NBSP}={text.NBSP}") + text.amount(value, unit, digits)
    left = text.symbol(demand.symbol) + converted if demand.unit is unit else text.equation(demand, value) + converted
    sides = text.html(left), sign, text.html(text.equation(limit, most))
    return format_html('<span class="math">{}</span> {}\u00a0<span class="math">{}</span>', *sides)
