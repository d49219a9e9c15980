"""Every size and choice that earns full marks, for keys and for marking on paper."""

from dataclasses import dataclass

import numpy as np

from solver.marking.fitting import Fitting
from solver.worksheet.choices import Size
from solver.worksheet.evaluation import EVERY_ROUTE, Evaluation, Solution
from solver.worksheet.sheet import Step


@dataclass(frozen=True)
class Accepted:
    """Besides the key's own value."""

    others: tuple[float, ...]  # by another route, or a near tie
    marginal: tuple[float, ...] = ()  # only after the student's own required diameter, a little off but correct


def accepted(solution: Solution, step: Step, tolerance: float) -> Accepted:
    fitting = Fitting(solution.sheet, Evaluation(EVERY_ROUTE), tolerance)
    shown = solution[step.name]
    if step.options:
        return Accepted(tuple(number for number in fitting.choices(step, fitting.key) if number != shown))
    size = step.core
    if not isinstance(size, Size):
        return Accepted(())
    on_routes = _defined(fitting.expected(step, fitting.key))
    required = np.ravel(fitting.key(size.parts[0]))
    nearby = np.multiply.outer(required, np.linspace(1 - tolerance, 1 + tolerance, 21))
    within = {
        found
        for series in (size.series, size.series.also)
        if series
        for found in _defined(size.rounded(nearby, series))
    }
    return Accepted(tuple(sorted(on_routes - {shown})), tuple(sorted(within - on_routes)))


def _defined(values: object) -> set[float]:
    return {float(value) for value in np.unique(np.asarray(values)) if np.isfinite(value)}
