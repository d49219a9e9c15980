"""Whether a student's value is the one that an evaluation gives for a step, on any route."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.worksheet.choices import Slips, Which
from solver.worksheet.digits import carried
from solver.worksheet.evaluation import EVERY_ROUTE, Evaluation
from solver.worksheet.formula import Value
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
        return self.among(step, value, self.expected(step, at))

    def expected(self, step: Step, at: Evaluation) -> NDArray[np.float64]:
        """The step's value on each route, worked from `at`'s earlier values even where `at` knows the step itself."""
        return np.broadcast_to(at(step.formula), ROUTES)

    def among(self, step: Step, value: float, expected: NDArray[np.float64]) -> bool:
        low, high = self._bounds(step, expected)
        return bool(((low <= value) & (value <= high)).any())

    def ranges(self, step: Step, at: Evaluation) -> list[tuple[float, float]]:
        """The values that fit, for a program that can only compare with ranges."""
        low, high = self._bounds(step, self.expected(step, at))
        return list(zip(low.tolist(), high.tolist(), strict=True))

    def _bounds(self, step: Step, expected: NDArray[np.float64]) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        with np.errstate(all="ignore"):
            exact = expected if step.is_discrete else np.asarray(carried(expected))
            lows, highs = [exact - SAME_SIZE * abs(exact)], [exact + SAME_SIZE * abs(exact)]
            if not step.is_discrete:
                # One who rounds some steps and not others lands between a route and its twin that rounds them all.
                full, rounded, edge = expected[::2], expected[1::2], self.tolerance + SAME_SIZE
                low, high = np.fmin(full, rounded), np.fmax(full, rounded)
                lows.append(low - edge * abs(low))
                highs.append(high + edge * abs(high))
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
        return max((float(np.max(np.nan_to_num(abs(self.key(other))))) for other in family), default=0.0)
