"""Whether a student's value is the one that an evaluation gives for a step, on any route."""

from collections.abc import Sequence
from functools import lru_cache
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from solver.marking.rounding import LIMIT, Rounding
from solver.marking.sources import leading_to
from solver.marking.verdicts import Rules
from solver.reading.numbers import Written
from solver.worksheet.choices import Slips, Tried, Which
from solver.worksheet.digits import SHOWN, carried, last_digit
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import Value
from solver.worksheet.route import EVERY_ROUTE
from solver.worksheet.series import SAME_SIZE
from solver.worksheet.steps import USUAL, Family, Quantity, Step, Way, Worksheet, walk

ROUTES = np.size(EVERY_ROUTE.carried)
FULL, CARRIED = slice(0, None, 2), slice(1, None, 2)  # the routes that carry all digits, and those that carry three

Array: TypeAlias = NDArray[np.float64]
Ranges: TypeAlias = tuple[Array, Array]  # their low ends and their high ends
Numbers: TypeAlias = dict[Quantity, Value]
Own: TypeAlias = tuple[tuple[Step, float], ...]  # some of a student's numbers


class Fitting:
    def __init__(self, worksheet: Worksheet, asked: Sequence[Step], rules: Rules) -> None:
        self.worksheet, self.in_order, self.asked, self.rules = worksheet, asked, frozenset(asked), rules
        self.key = _on_every_route(worksheet)
        self._expected: dict[tuple[Step, Evaluation], Array] = {}
        self._bounds: dict[tuple[Step, Evaluation], Value] = {}
        self._roundings: dict[Evaluation, Rounding] = {}
        self._keys: dict[Own, Evaluation] = {(): self.key}
        self._ways: dict[Step, list[Way]] = {}
        self._largest: dict[Family | None, float] = {None: 0.0}

    def key_with(self, sizes: Own) -> Evaluation:
        """The key of a student who has chosen these right sizes, where other routes have others."""
        sizes = tuple((step, size) for step, size in sizes if not np.allclose(self.key(step), size, SAME_SIZE, 0))
        return self._keys.setdefault(sizes, Evaluation(EVERY_ROUTE, known=dict(sizes)))

    def ways(self, step: Step) -> list[Way]:
        """The usual one first. A teacher's other formula counts only in a variant where it gives the right answer."""
        if step not in self._ways:
            right, known = self.expected(step, self.key)[0], self.known(self.key)
            self._ways[step] = [USUAL] + [
                way
                for way in leading_to(step, self.asked, self.worksheet.every_way)
                if np.isclose(Evaluation(EVERY_ROUTE, known=known, way=way)(way.to(step)), right, 0.02, 0).any()
            ]
        return self._ways[step]

    def known(self, key: Evaluation) -> Numbers:
        """The key's values, which stand for whatever the student has not given."""
        return {step: key(step) for step in self.in_order}

    def expected(self, step: Step, at: Evaluation) -> Array:
        """The step's value on each route, worked from `at`'s earlier values even where `at` knows the step itself."""
        if (step, at) not in self._expected:
            self._expected[step, at] = np.full(ROUTES, at(at.way.to(step)), dtype=float)
        return self._expected[step, at]

    def fits(self, step: Step, value: float, at: Evaluation) -> bool:
        """Tells whether a value is within the tolerance, or within what rounding the unasked steps can do."""
        if self.fits_closely(step, value, at):
            return True
        worth_finding = not step.is_discrete and self._is_within_reach(step, at, value, value)
        return worth_finding and _holds(self._allowance(step, at), value)

    def fits_closely(self, step: Step, value: float, at: Evaluation) -> bool:
        if step.options:
            return value in self.choices(step, at)
        if isinstance(step.core, Tried) and step.core.passes(value, at):
            return True
        expected, beyond = self.expected(step, at), LIMIT + 2 * (self.rules.tolerance + SAME_SIZE)
        if all(abs(value - one) > beyond * abs(one) > 0 for one in expected.tolist()):  # as most wrong numbers are
            return False
        return _holds(self._tolerated(step, expected), value)

    def fits_but_for_digits(self, step: Step, value: float, at: Evaluation, own: Own) -> bool:
        """Tells whether a value fits for a student who writes down three digits of their `own` numbers, and goes on
        with more.
        """
        own = tuple((source, number) for source, number in own if number and not source.is_discrete)
        expected = self.expected(step, at)
        is_small_difference = (abs(value - expected) < 0.02 * self.largest_of_family(step)).any()
        if not own or not (step.is_discrete or is_near(value, expected) or is_small_difference):
            return False  # it is too far off to be worth trying
        nudges = np.vstack([np.eye(len(own)), -np.eye(len(own))]) / 2  # each row moves one number by half a digit
        known: Numbers = {other: at.known[other] for other in self.in_order}
        for column, (source, number) in enumerate(own):
            known[source] = number + nudges[:, [column]] * last_digit(number / source.unit.scale) * source.unit.scale
        moved = Evaluation(EVERY_ROUTE, known=known, way=at.way)(at.way.to(step))
        if (is_reached := bool(np.isclose(moved, value, SAME_SIZE, 0).any())) or step.is_discrete:
            return is_reached
        slack = np.abs(np.nan_to_num(np.atleast_2d(moved - expected))).sum(axis=0) / 2
        return _holds(_widened((expected - slack, expected + slack), self.rules.tolerance), value)

    def is_on_a_route(self, step: Step, value: float, at: Evaluation) -> bool:
        """Tells whether a value is within the tolerance of one route's own value, with nothing allowed for the routes
        between.
        """
        expected = self.expected(step, at)
        return bool((abs(value - expected) <= (self.rules.tolerance + SAME_SIZE) * abs(expected)).any())

    def is_to_the_digit(self, step: Step, value: float, at: Evaluation, digits: int = SHOWN) -> bool:
        """Whether it is one route's own value, as far as so many digits go."""
        digit = last_digit(value / step.unit.scale, digits) * step.unit.scale
        return bool((np.abs(self.expected(step, at) - value) <= 0.6 * digit).any())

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
        pairs = [pair for low, high in found for pair in zip(low.tolist(), high.tolist(), strict=True)]
        if isinstance(step.core, Tried) and (passing := step.core.passing(at)):
            pairs += [(one, one) for one in passing] if step.core.is_a_profile else [(passing[0], passing[-1])]
        return pairs

    def right_ranges(self, step: Step) -> list[tuple[float, float]]:
        """Returns the ranges of the key's value, on every way to it, and at any tried size that passes."""
        others = [Evaluation(EVERY_ROUTE, known=self.known(self.key), way=way) for way in self.ways(step)[1:]]
        for size in walk(step.formula):
            if isinstance(size, Step) and isinstance(size.core, Tried):
                passing = size.core.passing(self.key)
                sampled = passing if size.core.is_a_profile else [*passing[::4], *passing[-1:]]
                others += [self.key_with(((size, one),)) for one in sampled]
        return [pair for at in (self.key, *others) for pair in self.ranges(step, at)]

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
        if step.family not in self._largest:
            values = (self.key(other) for other in self.worksheet.steps if other.family == step.family)
            self._largest[step.family] = max(float(np.max(np.nan_to_num(np.abs(value)))) for value in values)
        return self._largest[step.family]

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
        """The margin is well beyond any allowance, and far cheaper to find: most wrong numbers are outside it."""
        value = self.expected(step, at)[FULL]
        with np.errstate(all="ignore"):
            size = abs(value)
            if not _meets((value - LIMIT * size, value + LIMIT * size), low, high):
                return False
            larger = np.fmax(1, size / abs(self.expected(step, self.key)[FULL]))
            margin = np.fmin(LIMIT * size, 4 * np.max(self._bound(step, self.key)) * larger + 0.005 * size)
            return _meets((value - margin, value + margin), low, high)

    def _allowance(self, step: Step, at: Evaluation) -> Ranges:
        value, bound = self.expected(step, at)[FULL], np.broadcast_to(self._bound(step, at), ROUTES)[FULL]
        with np.errstate(all="ignore"):
            written = np.asarray(carried(value - bound)), np.asarray(carried(value + bound))
            return _limited(value, np.fmin(value - bound, written[0]), np.fmax(value + bound, written[1]))

    def _bound(self, step: Step, at: Evaluation) -> Value:
        if (step, at) not in self._bounds:
            self._bounds[step, at] = self._roundings.setdefault(at, Rounding(at, self.asked)).bound(step)
        return self._bounds[step, at]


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
