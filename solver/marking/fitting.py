"""Whether a student's value is the one that an evaluation gives for a step, on any route."""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from solver.marking.rounding import LIMIT, Rounding
from solver.marking.verdicts import Rules
from solver.reading.numbers import Written
from solver.worksheet.choices import Slips, Which
from solver.worksheet.digits import SHOWN, carried
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.route import EVERY_ROUTE
from solver.worksheet.series import SAME_SIZE
from solver.worksheet.steps import Step, Worksheet

ROUTES = np.size(EVERY_ROUTE.carried)
FULL, CARRIED = slice(0, None, 2), slice(1, None, 2)  # the routes that carry all digits, and those that carry three

Array: TypeAlias = NDArray[np.float64]
Ranges: TypeAlias = tuple[Array, Array]  # their low ends and their high ends


class Fitting:
    def __init__(self, worksheet: Worksheet, asked: Sequence[Step], rules: Rules) -> None:
        self.worksheet, self.in_order, self.asked, self.rules = worksheet, asked, frozenset(asked), rules
        self.key = _on_every_route(worksheet)
        self._key_bound = cache(Rounding(self.key, self.asked).bound)
        self._expected: dict[tuple[Step, Evaluation], Array] = {}

    def expected(self, step: Step, at: Evaluation) -> Array:
        """The step's value on each route, worked from `at`'s earlier values even where `at` knows the step itself."""
        if (step, at) not in self._expected:
            self._expected[step, at] = np.full(ROUTES, at(step.formula), dtype=float)
        return self._expected[step, at]

    def fits(self, step: Step, value: float, at: Evaluation) -> bool:
        """Within the tolerance, or within what rounding the unasked steps can do."""
        if self.fits_closely(step, value, at):
            return True
        worth_finding = not step.is_discrete and self._is_within_reach(step, at, value, value)
        return worth_finding and _holds(self._allowance(step, at), value)

    def fits_closely(self, step: Step, value: float, at: Evaluation) -> bool:
        if step.options:
            return value in self.choices(step, at)
        expected, beyond = self.expected(step, at), LIMIT + 2 * (self.rules.tolerance + SAME_SIZE)
        if all(abs(value - one) > beyond * abs(one) > 0 for one in expected.tolist()):  # as most wrong numbers are
            return False
        return _holds(self._tolerated(step, expected), value)

    def is_on_a_route(self, step: Step, value: float, at: Evaluation) -> bool:
        """Within the tolerance of one route's own value, with nothing allowed for the routes between."""
        expected = self.expected(step, at)
        return bool((abs(value - expected) <= (self.rules.tolerance + SAME_SIZE) * abs(expected)).any())

    def is_rounded(self, step: Step, entry: Written, at: Evaluation, digits: int) -> bool:
        """Whether the entry is the step's value rounded to so few digits."""
        if step.is_discrete or digits >= SHOWN or (span := entry.rounded_from(digits)) is None:
            return False
        expected = self.expected(step, at)
        if _meets(_between_routes(expected), *span):
            return True
        if at.slip or not self._is_within_reach(step, at, *span):
            return False
        low, high = self._allowance(step, at)
        is_small_difference = high - low > 2 * Rules.tolerance * abs(expected[FULL])
        return _meets((low[is_small_difference], high[is_small_difference]), *span)

    def ranges(self, step: Step, at: Evaluation) -> list[tuple[float, float]]:
        """The values that fit, for a program that can only compare with ranges."""
        found = [self._tolerated(step, self.expected(step, at))]
        found += [] if step.is_discrete or at.slip else [self._allowance(step, at)]
        return [pair for low, high in found for pair in zip(low.tolist(), high.tolist(), strict=True)]

    def roundings(self, step: Step) -> set[float]:
        """The key's value with as few digits as the teacher allows, in the field's own unit."""
        if step.is_discrete or self.rules.digits >= SHOWN:
            return set()
        return set(np.ravel(carried(self.expected(step, self.key) / step.unit.scale, self.rules.digits)).tolist())

    def choices(self, step: Step, at: Evaluation) -> list[int]:
        which = step.formula.branch(at) if isinstance(step.formula, Slips) else step.formula
        assert isinstance(which, Which)
        with np.errstate(all="ignore"):
            near = which.near_best(at, self.rules.tolerance)
        return [number for number, on_routes in enumerate(near, 1) if np.any(on_routes)]

    def largest_of_family(self, step: Step) -> float:
        family = [other for other in self.worksheet.steps if step.family and other.family == step.family]
        return max((float(np.max(np.nan_to_num(np.abs(self.key(other))))) for other in family), default=0.0)

    def _tolerated(self, step: Step, expected: Array) -> Ranges:
        if step.is_discrete:
            return _widened((expected, expected), SAME_SIZE)
        edge = self.rules.tolerance + SAME_SIZE
        with np.errstate(all="ignore"):
            written = np.asarray(carried(expected))
            found = [_widened((written, written), SAME_SIZE), _widened(_between_routes(expected), edge)]
        if (expected[FULL] == 0).any():
            around_zero = np.array([edge * self.largest_of_family(step)])
            found.append((-around_zero, around_zero))
        lows, highs = zip(*found, strict=True)
        return np.concatenate(lows), np.concatenate(highs)

    def _is_within_reach(self, step: Step, at: Evaluation, low: float, high: float) -> bool:
        """The reach is well beyond any allowance, and far cheaper to find: most wrong numbers are outside it."""
        value = self.expected(step, at)[FULL]
        with np.errstate(all="ignore"):
            size = abs(value)
            if not _meets((value - LIMIT * size, value + LIMIT * size), low, high):
                return False
            larger = np.fmax(1, size / abs(self.expected(step, self.key)[FULL]))
            reach = np.fmin(LIMIT * size, 4 * np.max(self._key_bound(step)) * larger + 0.005 * size)
            return _meets((value - reach, value + reach), low, high)

    def _allowance(self, step: Step, at: Evaluation) -> Ranges:
        bounds = self._key_bound(step) if at is self.key else Rounding(at, self.asked).bound(step)
        value, bound = self.expected(step, at)[FULL], np.broadcast_to(bounds, ROUTES)[FULL]
        with np.errstate(all="ignore"):
            written = np.asarray(carried(value - bound)), np.asarray(carried(value + bound))
            return _limited(value, np.fmin(value - bound, written[0]), np.fmax(value + bound, written[1]))


@lru_cache(maxsize=32)
def _on_every_route(worksheet: Worksheet) -> Evaluation:
    """One problem's attempts are often marked one after another."""
    return Evaluation(EVERY_ROUTE)


def is_near(value: float, expected: Array) -> bool:
    """Near enough for rounding to be a possible cause."""
    return bool((abs(value - expected[FULL]) < LIMIT * abs(expected[FULL])).any())


def _between_routes(expected: Array) -> Ranges:
    """One who rounds some steps and not others lands between a route and its twin that rounds them all."""
    with np.errstate(all="ignore"):
        full, twin, written = expected[FULL], expected[CARRIED], np.asarray(carried(expected[CARRIED]))
        low, high = _limited(full, np.fmin.reduce((full, twin, written)), np.fmax.reduce((full, twin, written)))
    return np.concatenate([low, np.fmin(twin, written)]), np.concatenate([high, np.fmax(twin, written)])


def _limited(value: Array, low: Array, high: Array) -> Ranges:
    most = LIMIT * (1 - 1e-6) * abs(value)
    return np.maximum(low, value - most), np.minimum(high, value + most)


def _widened(ranges: Ranges, share: float) -> Ranges:
    low, high = ranges
    with np.errstate(all="ignore"):
        return low - share * abs(low), high + share * abs(high)


def _holds(ranges: Ranges, value: float) -> bool:
    return _meets(_widened(ranges, SAME_SIZE), value, value)


def _meets(ranges: Ranges, low: float, high: float) -> bool:
    return bool(((ranges[0] <= high) & (low <= ranges[1])).any())
