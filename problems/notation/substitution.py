"""How a step's numbers are put into its formula: in which units, and with how many digits.

A value has the same digits wherever a key writes it: three, or as many as the line that needs most of it.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from math import isclose, isfinite, log10

from problems.notation import text
from problems.notation.formulas import settle
from solver.variant import Variant
from solver.worksheet import units
from solver.worksheet.choices import Size, Tried, Which
from solver.worksheet.digits import EXACT, SHOWN, carried, last_digit, significant
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import Formula, Function, Magnitude, Negative, Quotient, Sum
from solver.worksheet.measures import BY_POWERS
from solver.worksheet.route import Route
from solver.worksheet.steps import Quantity, Step
from solver.worksheet.units import DEGREE, NUMBER, PERCENT, Unit

LONG = 5  # digits
RESIDUE = 1e-3  # of its largest term: what a printed sum that should be zero may come to
Values = Mapping[Quantity, float]
Digits = Mapping[Quantity, int]
_SYSTEMS = (  # besides SI
    {units.NEWTON, units.MM, units.MM2, units.MM3, units.N_MM, units.MPA},
    set(BY_POWERS.values()),
    {units.CM, units.CM2, units.CM3, units.CM4},
)
_IN_ANY_SYSTEM = {NUMBER, PERCENT, DEGREE}


def kept_digits(variant: Variant, steps: Iterable[Step]) -> Digits:
    """Returns the values that need more than three digits in some line of these steps, each with the most."""
    worked = [Substitution(variant, step) for step in steps if step.symbol and not step.is_discrete]
    worked = [one for one in worked if one.is_printed and not one.is_a_share]
    kept: dict[Quantity, int] = {one.step: one.deciding for one in worked if one.deciding > SHOWN}
    kept |= {one.step: LONG for one in worked if one.step in variant.worksheet.long}
    before = None
    while kept != before:  # a digit more in one number may tip the rounding of another line
        before = dict(kept)
        for one in (one for one in reversed(worked) if one.is_written):
            needed, _exact = one.digits(kept)
            kept |= {operand: count for operand, count in needed.items() if count > text.digits_of(operand)}
            if _only_repeats(one.formula) and kept.keys() & one.operands:
                kept[one.step] = max(kept[operand] for operand in one.operands)
            if one.step not in kept and one.has_a_free_digit(kept):
                kept[one.step] = SHOWN + 1
    return kept


@dataclass(frozen=True)
class Substitution:
    variant: Variant
    step: Step

    @cached_property
    def formula(self) -> Formula:
        return settle(self.step.formula, self.variant.solution.at)

    @cached_property
    def value(self) -> float:
        return float(self.variant.solution.at(self.step))

    @cached_property
    def operands(self) -> Values:
        return {operand: float(self.variant.solution.at(operand)) for operand in operands_of(self.formula)}

    @property
    def is_printed(self) -> bool:
        """A step with no stage has no line, but a sentence may quote it as another name for a step that has one."""
        return bool(self.step.stage) or self.step.name in self.variant.worksheet.own or _only_repeats(self.formula)

    @property
    def is_written(self) -> bool:
        """A standard size, a choice, and whatever needs a function with no name have a result alone."""
        formula = self.formula.parts[0] if isinstance(self.formula, Negative) else self.formula
        is_nameless = any(isinstance(node, Function) and not node.name for node in _nodes(formula))
        return not (isinstance(formula, Size | Tried | Which) or is_nameless)

    @property
    def is_a_share(self) -> bool:
        """A small difference in per cent would need many digits of what it compares, and is not worth them."""
        return self.step.unit is PERCENT

    @cached_property
    def converted(self) -> set[Quantity]:
        """Returns the operands that are put in as SI, and not in their own units."""
        return {one for one in self.operands if self._in_si and (one.unit is not DEGREE or self._in_radians)}

    @property
    def through_si(self) -> bool:
        """Tells whether the result is written in SI before it is written in its own unit."""
        unit = self.step.unit
        return self._in_si and bool(self.value) and unit.scale != 1 and (self._in_radians or unit is not DEGREE)

    @cached_property
    def deciding(self) -> int:
        """Returns the digits that the result must show. As 30.0, neither 30.003 nor 29.98 mm would need rounding."""
        at, step = self.variant.solution.at, self.step
        sizes = [s for s in self.variant.worksheet.steps if isinstance(s.core, Size) and step in operands_of(s.core)]

        def decides(digits: int) -> bool:
            rounded = float(significant(self.value, digits))
            as_shown = Evaluation(at.route, known=at.known | {step: rounded})
            return all(
                as_shown(size.core) == at(size) and isclose(rounded, at(size)) == isclose(self.value, at(size))
                for size in sizes
            )

        return next(filter(decides, range(SHOWN, EXACT)), SHOWN) if sizes else SHOWN

    def has_a_free_digit(self, kept: Digits) -> bool:
        """Tells whether the printed numbers give a fourth digit that would else be a zero, as in 307 + 938 = 1240."""
        if not 1e3 <= abs(self.value / self.step.unit.scale) < 1e5:
            return False
        return self._gives_the_result(self.digits(kept)[0], SHOWN + 1, may_be_off=False)[1]

    def shown(self, kept: Digits) -> int:
        return max(self.deciding, kept.get(self.step, SHOWN))

    def shown_in_si(self, kept: Digits) -> int:
        """Three digits in radians may not come to the three that are printed in degrees."""
        scale, shown = self.step.unit.scale, self.shown(kept)
        result = significant(self.value / scale, shown)
        counts = range(shown, EXACT)
        return next(
            (n for n in counts if significant(float(significant(self.value, n)) / scale, shown) == result), shown
        )

    def digits(self, kept: Digits) -> tuple[Digits, bool]:
        """Returns the fewest digits, beyond those `kept`, with which each operand gives the printed result.

        It also tells whether they give it exactly.
        """
        formula, operands = self.formula, self.operands
        least = {operand: max(self._own_digits(operand), kept.get(operand, SHOWN)) for operand in operands}
        shown = self.shown_in_si(kept) if self.through_si else self.shown(kept)
        may_be_off = self.shown(kept) > self.deciding and not _only_repeats(formula)

        def all_with(most: int) -> Digits:
            return {operand: max(most, least[operand]) for operand in operands}

        def will_do(digits: Digits) -> bool:
            return self._gives_the_result(digits, shown, may_be_off)[0]

        digits = next(filter(will_do, map(all_with, range(SHOWN, EXACT))), None)
        if digits is None:  # a result on the very edge between two roundings, or a zero reached by cancelling
            more = map(all_with, range(SHOWN + 2, EXACT))
            close = (one for one in more if isclose(_evaluate(formula, self._printed(one)), self.value, rel_tol=1e-5))
            return next(close, all_with(SHOWN + 2)), False
        if digits != least:  # they are taken first from the numbers whose rounding matters least
            rounded = {q: _evaluate(formula, {**operands, q: float(carried(v))}) for q, v in operands.items()}
            digits = {q: digits[q] for q in sorted(digits, key=lambda q: abs(rounded[q] - self.value))}
            while fewer := next(filter(will_do, _with_fewer(digits, least)), None):
                digits = fewer
        return digits, self._gives_the_result(digits, shown, may_be_off)[1]

    def _gives_the_result(self, digits: Digits, shown: int, may_be_off: bool) -> tuple[bool, bool]:
        """Tells whether these digits will do, and whether they give the result exactly.

        A digit that is shown only for a later line `may_be_off` by one, or each line would lengthen the one before.
        """
        printed = self._printed(digits)
        result = _evaluate(self.formula, printed)
        if not self.value and (summed := _sum_in(self.formula)):
            largest = max(abs(_evaluate(term, printed)) for term in summed.parts)
            return abs(_evaluate(summed, printed)) <= RESIDUE * largest, result == 0
        scale = 1 if self.through_si else self.step.unit.scale
        found, wanted = result / scale, self.value / scale
        is_exact = isfinite(found) and significant(found, shown) == significant(wanted, shown)
        return is_exact or (may_be_off and bool(abs(found - wanted) <= last_digit(wanted, shown))), is_exact

    def _printed(self, digits: Digits) -> Values:
        return {q: float(significant(v / self._scale(q), digits[q])) * self._scale(q) for q, v in self.operands.items()}

    def _scale(self, operand: Quantity) -> float:
        return 1.0 if operand in self.converted else operand.unit.scale

    def _own_digits(self, operand: Quantity) -> int:
        """A given is exact only in a decimal multiple of its own unit: 30° has no last digit in radians."""
        is_decimal = round(log10(operand.unit.scale / self._scale(operand)), 9).is_integer()
        return text.digits_of(operand) if is_decimal else SHOWN

    @cached_property
    def _in_radians(self) -> bool:
        has_degrees = DEGREE in (self.step.unit, *(operand.unit for operand in self.operands))
        return has_degrees and not _keeps_degrees(self.formula)

    @cached_property
    def _in_si(self) -> bool:
        if isinstance(self.formula, Quantity):
            return False
        return self._in_radians or not _coherent(self.formula, self.operands, self.step.unit)


def operands_of(formula: Formula) -> list[Quantity]:
    return [node for node in _nodes(formula) if isinstance(node, Quantity)]


def _nodes(formula: Formula) -> list[Formula]:
    return [formula, *(node for part in formula.parts for node in _nodes(part))]


def _only_repeats(formula: Formula) -> bool:
    return all(isinstance(node, Quantity | Negative | Magnitude) for node in _nodes(formula))


def _keeps_degrees(formula: Formula) -> bool:
    """Tells whether angles stay in degrees, as they do in a sum of angles, or under a sine.

    Anywhere else an angle counts in radians.
    """
    is_trigonometry = any(isinstance(node, Function) for node in _nodes(formula))
    return is_trigonometry or all(operand.unit is DEGREE for operand in operands_of(formula))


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


def _with_fewer(digits: Digits, least: Digits) -> Iterator[Digits]:
    for operand, count in digits.items():
        yield from ({**digits, operand: fewer} for fewer in range(least[operand], count))
