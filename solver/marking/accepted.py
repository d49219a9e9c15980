"""Every size and choice that earns full marks, for a teacher who marks on paper."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.marking.fitting import Fitting, Numbers
from solver.marking.sources import feeding, forbidding
from solver.marking.verdicts import Rules
from solver.variant import Variant
from solver.worksheet.choices import Size, Tried
from solver.worksheet.digits import last_digit
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.route import EVERY_ROUTE
from solver.worksheet.series import SAME_SIZE
from solver.worksheet.steps import Step


@dataclass(frozen=True)
class Accepted:
    value: float
    after: tuple[float, float] | None = None  # of a size: the student's correct required diameters that it may follow
    only_after: bool = False  # it is on none of the key's routes, so it needs such a diameter to be written
    up_to: float | None = None  # of a size that is tried: any from the value to this passes


def accepted(variant: Variant, step: Step, rules: Rules) -> list[Accepted]:
    """The key's own value comes first."""
    shown = variant.solution[step.name]
    if not step.is_discrete:
        return [Accepted(shown)]
    fitting = Fitting(variant.worksheet, variant.fields(rules.topics), rules)
    if isinstance(step.core, Size):
        found = _sizes(fitting, step, step.core)
    elif isinstance(step.core, Tried):
        return [Accepted(shown), *_passing(step.core, fitting.key, shown)]
    else:
        found = [Accepted(number) for number in fitting.choices(step, fitting.key)]
    return sorted(found, key=lambda one: (one.value != shown, one.only_after, one.value))


def _passing(size: Tried, key: Evaluation, shown: float) -> list[Accepted]:
    passing = size.passing(key)
    if size.is_a_profile or not passing:
        return [Accepted(one) for one in passing if one != shown]
    unit = float(last_digit(passing[0]))
    return [Accepted(float(np.ceil(passing[0] / unit) * unit), up_to=float(np.floor(passing[-1] / unit) * unit))]


def _sizes(fitting: Fitting, step: Step, size: Size) -> list[Accepted]:
    required, on_routes = _correct_required(fitting, step, size), fitting.expected(step, fitting.key)
    leads_to = np.array([size.rounded(required, series) for series in (size.series, size.series.also) if series])
    found = []
    for value in np.unique([*on_routes, *leads_to.ravel()]):
        if value in on_routes:
            after = required[(required <= value * (1 + SAME_SIZE)) | (not forbidding(step, fitting.asked))]
        else:
            after = required[(leads_to == value).any(axis=0)]
        if len(after):
            found.append(Accepted(float(value), (float(after[0]), float(after[-1])), value not in on_routes))
    return found


def _correct_required(fitting: Fitting, step: Step, size: Size) -> NDArray[np.float64]:
    """Returns, in order, every value of three digits that correct earlier answers can give before it is rounded to a
    size.
    """
    key: Numbers = {other: fitting.key(other) for other in fitting.asked}
    least, most = dict(key), dict(key)

    def required(known: Numbers) -> NDArray[np.float64]:
        return np.ravel(Evaluation(EVERY_ROUTE, known=known)(size.parts[0]))

    for source in feeding(step, fitting.asked):
        if not source.is_discrete:
            ends = np.ravel(fitting.right_ranges(source))
            low, high = float(np.nanmin(ends)), float(np.nanmax(ends))
            lowers_it = required(key | {source: high})[0] < required(key | {source: low})[0]
            least[source], most[source] = (high, low) if lowers_it else (low, high)
    low, high = float(np.nanmin(required(least))), float(np.nanmax(required(most)))
    unit = float(last_digit(low))
    values = np.arange(np.ceil(low / unit - 1e-6), np.floor(high / unit + 1e-6) + 1) * unit
    return values if len(values) else np.array([low])
