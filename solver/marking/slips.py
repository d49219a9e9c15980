"""Naming the slip behind a wrong number."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from solver.marking.fitting import Fitting
from solver.worksheet.choices import Size, Slips
from solver.worksheet.evaluation import EVERY_ROUTE, Evaluation
from solver.worksheet.formula import Value
from solver.worksheet.sheet import Quantity, Step, walk

FARTHEST_POWER = 9  # of ten, between the units that a student may confuse: Pa and GPa, m³ and mm³
SIGN_WEIGHT = 1.25  # a wrong sign gives way only to a slip that explains more than one number


@dataclass(frozen=True)
class Suspect:
    step: Step
    value: float
    sources: Sequence[Mapping[Quantity, Value]]  # the earlier numbers it may come from, the student's own first


def name_slips(
    fitting: Fitting, fields: frozenset[Step], suspects: Sequence[Suspect], sound: Mapping[Step, float]
) -> dict[Step, str]:
    """Of two slips that fit a number, the one that explains more of the sheet; on a tie, neither.

    `sound` are the entries that are not wrong. One that a slip would have spoilt counts against that slip.
    """
    candidates = {suspect.step: _candidates(fitting, fields, suspect) for suspect in suspects}
    explained = Counter(form for found in candidates.values() for form in found)

    @cache
    def weight(form: str) -> float:
        if form == "sign":
            return SIGN_WEIGHT
        touched = [step for step in sound if form in slips_in(step, fields)]
        spoilt = 0
        for other_way in (False, True):  # apart, or a slip could hide on the side of each cut that it does not touch
            slipped = Evaluation(replace(EVERY_ROUTE, other_way=other_way), known=suspects[0].sources[0], slip=form)
            spoilt += sum(not _fits_either_way(fitting, step, sound[step], slipped) for step in touched)
        return explained[form] - spoilt / 2

    named = {}
    for step, found in candidates.items():
        best = {form.partition("/")[0] for form in found if len(found) == 1 or weight(form) == max(map(weight, found))}
        if len(best) == 1:
            named[step] = best.pop()
    return named


def _fits_either_way(fitting: Fitting, step: Step, value: float, at: Evaluation) -> bool:
    signs = (1, -1) if step.family and step.family.signed else (1,)
    return any(fitting.fits(step, sign * value, at) for sign in signs)


def slips_in(step: Step, fields: frozenset[Step] = frozenset()) -> list[str]:
    """The forms of slip that can be made in a step, or in the unasked steps that lead to it."""
    nodes = walk(step.formula, stop_at=fields)
    return sorted({form for node in nodes if isinstance(node, Slips) for form in node.wrong})


def _candidates(fitting: Fitting, fields: frozenset[Step], suspect: Suspect) -> set[str]:
    step, value = suspect.step, suspect.value
    found: set[str] = set()
    for known in suspect.sources:
        right = Evaluation(EVERY_ROUTE, known=known)
        if not step.options:
            if value and fitting.fits(step, -value, right):
                # A slip that changes nothing here fits with the opposite sign, and is no rival.
                rivals = ((form, Evaluation(EVERY_ROUTE, known=known, slip=form)) for form in slips_in(step, fields))
                return found | {"sign"} | {form for form, slipped in rivals if fitting.fits(step, value, slipped)}
            if _out_by_ten(fitting, step, value, right):
                found.add("unit-scale")
        for form in slips_in(step, fields):
            slipped = Evaluation(EVERY_ROUTE, known=known, slip=form)
            if _fits_either_way(fitting, step, value, slipped):
                found.add(form)
    if not found and isinstance(step.core, Size) and value > 0:
        found = _size_slip(fitting, step.core, value, Evaluation(EVERY_ROUTE, known=suspect.sources[0]))
    return found


def _out_by_ten(fitting: Fitting, step: Step, value: float, right: Evaluation) -> bool:
    expected = fitting.expected(step, right)
    with np.errstate(all="ignore"):
        power = np.round(np.log10(abs(value / expected[0])))
    if not 1 <= abs(power) <= FARTHEST_POWER:
        return False
    scaled = value / 10.0 ** float(power)
    either_sign = bool(step.family and step.family.signed)
    return fitting.among(step, scaled, expected) or (either_sign and fitting.among(step, -scaled, expected))


def _size_slip(fitting: Fitting, size: Size, value: float, own: Evaluation) -> set[str]:
    required = own(size.parts[0])
    unsafe = value < np.max(required) if size.upward else value > np.min(required)
    copied = np.any(np.abs(value - required) <= fitting.tolerance * np.abs(required))
    if not size.series.holds(value) and (copied or not unsafe):
        return {"not-in-series"}
    return {"rounded-down" if size.upward else "bore-rounded-up"} if unsafe else set()
