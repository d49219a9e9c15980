"""Whether a student's value is the one that an evaluation gives for a step, on any route."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.worksheet.choices import Fork, Slips, Which
from solver.worksheet.digits import carried
from solver.worksheet.evaluation import EVERY_ROUTE, Evaluation
from solver.worksheet.formula import Formula, Negative, Product, Quotient, Sum, Value
from solver.worksheet.series import SAME_SIZE
from solver.worksheet.sheet import Step, Worksheet

ROUTES = np.size(EVERY_ROUTE.carried)


@dataclass(frozen=True)
class Fitting:
    sheet: Worksheet
    key: Evaluation  # on every route
    tolerance: float

    def fits(self, step: Step, value: float, at: Evaluation) -> bool:
        if step.options:
            return value in self.choices(step, at)
        return self.among(step, value, self.expected(step, at), _unasked_terms(step.formula, at))

    def expected(self, step: Step, at: Evaluation) -> NDArray[np.float64]:
        """The step's value on each route, worked from `at`'s earlier values even where `at` knows the step itself."""
        return np.broadcast_to(at(step.formula), ROUTES)

    def among(self, step: Step, value: float, expected: NDArray[np.float64], terms: Value = 0.0) -> bool:
        low, high = self._bounds(step, expected, terms)
        return bool(((low <= value) & (value <= high)).any())

    def ranges(self, step: Step, at: Evaluation) -> list[tuple[float, float]]:
        """The values that fit, for a program that can only compare with ranges."""
        low, high = self._bounds(step, self.expected(step, at), _unasked_terms(step.formula, at))
        return list(zip(low.tolist(), high.tolist(), strict=True))

    def _bounds(
        self, step: Step, expected: NDArray[np.float64], terms: Value
    ) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        with np.errstate(all="ignore"):
            exact = expected if step.is_discrete else np.asarray(carried(expected))
            lows, highs = [exact - SAME_SIZE * abs(exact)], [exact + SAME_SIZE * abs(exact)]
            if not step.is_discrete:
                # One who rounds some steps and not others lands between a route and its twin that rounds them all.
                full, rounded, edge = expected[::2], expected[1::2], self.tolerance + SAME_SIZE
                band = (full, rounded, exact[1::2])
                low, high = np.fmin.reduce(band), np.fmax.reduce(band)
                lows.append(low - edge * abs(low))
                highs.append(high + edge * abs(high))
                if np.any(terms):  # a small difference of large terms is only as exact as they are
                    lows.append(expected - self.tolerance * terms)
                    highs.append(expected + self.tolerance * terms)
                if (full == 0).any():
                    highs.append(np.array([edge * self._largest_of_family(step)]))
                    lows.append(-highs[-1])
        return np.concatenate(lows), np.concatenate(highs)

    def choices(self, step: Step, at: Evaluation) -> list[int]:
        which = step.formula.branch(at) if isinstance(step.formula, Slips) else step.formula
        assert isinstance(which, Which)
        with np.errstate(all="ignore"):
            near = which.near_best(at, self.tolerance)
        return [number for number, on_routes in enumerate(near, 1) if np.any(on_routes)]

    def _largest_of_family(self, step: Step) -> Value:
        family = [other for other in self.sheet.steps if step.family and other.family == step.family]
        return max((float(np.max(np.nan_to_num(np.abs(self.key(other))))) for other in family), default=0.0)


def _unasked_terms(formula: Formula, at: Evaluation) -> Value:
    """The size of those terms of a sum that a student works out, and rounds, where the marker cannot see."""
    match formula:
        case Step(topic=None):
            return np.abs(at(formula))
        case Slips():
            return _unasked_terms(formula.branch(at), at)
        case Fork():
            shown, other = (_unasked_terms(part, at) for part in formula.parts)
            return np.where(getattr(at.route, formula.turn), other, shown)
        case Product() if all(isinstance(part, Step) and part.topic is None for part in formula.parts):
            return np.abs(at(formula))
        case Quotient(parts=(Negative(parts=(Sum(),)) as above, below)):
            with np.errstate(all="ignore"):
                return np.abs(_unasked_terms(above, at) / at(below))
        case Sum() | Negative():
            with np.errstate(all="ignore"):
                return sum(_unasked_terms(part, at) for part in formula.parts)
    return 0.0
