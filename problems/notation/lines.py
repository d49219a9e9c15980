"""A step as a line of the key: symbol = formula = substitution = result."""

from collections.abc import Iterator
from dataclasses import replace
from math import isclose, isfinite, log10

from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from problems.notation import text
from problems.notation.breaks import with_repeated_signs
from problems.notation.formulas import Typeset, contests, set_formula, set_symbol, set_text, settle
from problems.notation.substitution import Digits, Substitution, operands_of
from solver.variant import Variant
from solver.worksheet.digits import EXACT, SHOWN, significant
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import NOISE, Formula, Magnitude, Quotient
from solver.worksheet.steps import Quantity, Step
from solver.worksheet.units import (
    DEGREE,
    NUMBER,
    PERCENT,
    Unit,
)
from solver.worksheet.written import OPPOSITES, Case, Check, IsChosen, Relation, comparisons_in


def line(
    variant: Variant, step: Step, kept: Digits, *, formula_only: bool = False, numbers_only: bool = False
) -> SafeString:
    """`kept` has the values that the key writes with more than three digits."""
    worked = Substitution(variant, step)
    sides: list[tuple[str, str]] = [("symbol", text.html(text.symbol(step.symbol)))]
    if worked.is_written:
        sides += _working(worked, kept)[int(numbers_only) : 1 if formula_only else None]
    digits = max(worked.shown(kept), text.digits_of(step))
    sides.append(("result", text.html(text.amount(worked.value, step.unit, digits))))

    html, previous = "", ""
    for i, (role, side) in enumerate(sides):
        repeats_result = sides[-1][1] in (side, f"{side}°") or sides[-1][1].startswith(side + text.NBSP)
        if side and side != previous and (role == "result" or not repeats_result or i == 0):
            sign = "≈" if sides[i - 1][0] == "substitution inexact" else "="
            html += f' <span class="{role}">{sign}{text.NBSP}{side}</span>' if html else f"<span>{side}</span>"
            previous = side
    for words, compared in _reasons(variant, step):
        html += f', {words} <span class="reason">{compared}</span>'
    return mark_safe(with_repeated_signs(html))


def _reasons(variant: Variant, step: Step) -> Iterator[tuple[str, str]]:
    """Yields why the largest or the least is the one that a line took, unless all are values that the key has shown."""
    at = variant.solution.at
    for sign, (winner, *others) in contests(step.formula, at):
        named = [bare for one in (winner, *others) if isinstance(bare := _without_bars(one), Quantity)]
        if not others or (len(named) > len(others) and all(one.symbol for one in named)):
            continue
        if float(at(winner)) == float(at(step)):
            words = _("which is no less than") if sign == "≥" else _("which is no more than")
            *first, last = (_with_value(other, at, SHOWN, step.unit) for other in others)
            yield words, _("%(others)s and %(last)s") % {"others": "; ".join(first), "last": last} if first else last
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
    return mark_safe(with_repeated_signs(f"{text.html(text.symbol(step.symbol))} ={text.NBSP}{formula.html}"))


def equation(variant: Variant, step: Step) -> SafeString:
    """Writes a sum that must be zero, before it is solved. A coefficient that has no symbol has five digits."""
    at = variant.solution.at

    def operand(its: Quantity) -> Typeset:
        is_a_coefficient = isinstance(its, Step) and not its.symbol
        return set_text(text.amount(float(at(its)), its.unit, SHOWN + 2)) if is_a_coefficient else _in_symbols(its, at)

    sides = text.html(text.symbol(step.symbol)), set_formula(settle(step.formula, at), operand).html, "0"
    return mark_safe(with_repeated_signs(f" ={text.NBSP}".join(dict.fromkeys(filter(None, sides)))))


def conditions(variant: Variant, step: Step) -> list[SafeString]:
    """Why a teacher's line takes the branch that it does: `λ = 140 ≥ 100`."""
    at, found, waiting = variant.solution.at, [], [step.core]
    while waiting:
        node = waiting.pop()
        waiting += [at.branch_of(node)] if isinstance(node, Case) else node.parts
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
    elif unit and formula.parts and operands_of(formula):
        written += f"{text.NBSP}={text.NBSP}{text.html(text.amount(float(at(formula)), unit, digits))}"
    return mark_safe(written)


def _in_symbols(operand: Quantity, at: Evaluation) -> Typeset:
    """Writes an operand's symbol; one that has no symbol is a constant, with its unit."""
    return set_symbol(operand.symbol) if operand.symbol else set_text(text.value_of(operand, float(at(operand))))


def _working(worked: Substitution, kept: Digits) -> list[tuple[str, str]]:
    variant, step, formula = worked.variant, worked.step, worked.formula
    at, (digits, exact) = variant.solution.at, worked.digits(kept)
    # As in 2ql·1.5l = 3ql².
    in_letters = step.unit.is_a_size or (bool(variant.worksheet.measures.terms) and step.unit.parameter)
    cancels_a_size = any(one.unit.is_a_size and not one.symbol for one in worked.operands)  # as in M/(2a³)·a³

    def as_symbol(operand: Quantity) -> Typeset:
        return _in_symbols(operand, at) if operand.symbol or operand.unit.en else as_number(operand)

    def as_number(operand: Quantity) -> Typeset:
        unit, converted = operand.unit, operand in worked.converted
        is_its_own = (
            (unit in (DEGREE, PERCENT) and not converted)
            or (unit.parameter and unit == step.unit)
            or operand is formula
            or (unit.is_a_size and cancels_a_size)
        )
        with_unit = variant.kind.units_in_substitutions or is_its_own or (in_letters and not converted)
        return set_text(_written(worked.operands[operand], unit, digits[operand], in_si=converted, with_unit=with_unit))

    is_its_symbol = isinstance(formula, Quotient) and step.symbol == "/".join(q.symbol for q in operands_of(formula))
    sides = [("formula", "" if is_its_symbol else set_formula(formula, as_symbol).html)]
    if worked.is_a_share and any(count > max(text.digits_of(q), kept.get(q, SHOWN)) for q, count in digits.items()):
        return sides
    if not isinstance(bare := _without_bars(formula), Quantity) or bare.unit != step.unit:
        sides.append(("substitution" if exact else "substitution inexact", set_formula(formula, as_number).html))
    if worked.through_si:
        in_si = _written(worked.value, step.unit, worked.shown_in_si(kept), in_si=True, with_unit=True)
        sides.append(("si", text.html(in_si)))
    return sides


def _written(value: float, unit: Unit, digits: int, *, in_si: bool, with_unit: bool) -> text.Text:
    if not in_si:
        return text.amount(value, unit, digits) if with_unit else text.number(value / unit.scale, digits)
    power = round(log10(unit.scale))
    power = power if power >= 3 or power < -3 else 0  # 80·10⁶ Pa, but 0.05 m
    return text.amount(value, unit.si if with_unit else NUMBER, digits, power=power)


def check(variant: Variant, demand: Quantity, limit: Quantity, *, at_least: bool = False) -> SafeString:
    """A check as its inequality, in the unit of its limit and with as many digits as tell the two apart."""
    value, most, unit = variant.solution[demand.name], variant.solution[limit.name], limit.unit
    if value < 0:  # a compression is checked by its size
        demand, value = replace(demand, symbol=f"|{demand.symbol}|"), -value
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
