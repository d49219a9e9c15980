"""Naming the slip behind a wrong number."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from solver.marking.fitting import Fitting
from solver.worksheet.choices import Size, Slips
from solver.worksheet.evaluation import EVERY_ROUTE, Evaluation
from solver.worksheet.formula import Value
from solver.worksheet.sheet import Quantity, Step, walk

FARTHEST_POWER = 9  # of ten, between the units that a student may confuse: Pa and GPa, m³ and mm³


@dataclass(frozen=True)
class Suspect:
    step: Step
    value: float
    sources: Sequence[Mapping[Quantity, Value]]  # the earlier numbers it may come from, the student's own first


def name_slips(fitting: Fitting, fields: frozenset[Step], suspects: Sequence[Suspect]) -> dict[Step, str]:
    """Of two slips that fit a number, the one that explains more of the sheet; on a tie, neither."""
    candidates = {suspect.step: _candidates(fitting, fields, suspect) for suspect in suspects}
    explained = Counter(form for found in candidates.values() for form in found)
    named = {}
    for step, found in candidates.items():
        best = {form.partition("/")[0] for form in found if explained[form] == max(map(explained.__getitem__, found))}
        if len(best) == 1:
            named[step] = best.pop()
    return named


def slips_in(step: Step, fields: frozenset[Step] = frozenset()) -> list[str]:
    """The forms of slip that can be made in a step, or in the unasked steps that lead to it."""
    nodes = walk(step.formula, stop_at=fields)
    return sorted({form for node in nodes if isinstance(node, Slips) for form in node.wrong})


def _candidates(fitting: Fitting, fields: frozenset[Step], suspect: Suspect) -> set[str]:
    step, value = suspect.step, suspect.value
    signs = (1, -1) if step.family and step.family.signed else (1,)
    found = set()
    for known in suspect.sources:
        right = Evaluation(EVERY_ROUTE, known=known)
        if not step.options:
            if value and fitting.fits(step, -value, right):
                return {"sign"}  # any other slip that fits has the right size, and so is no slip here
            if _out_by_ten(fitting, step, value, right):
                found.add("unit-scale")
        for form in slips_in(step, fields):
            slipped = Evaluation(EVERY_ROUTE, known=known, slip=form)
            if any(fitting.fits(step, sign * value, slipped) for sign in signs):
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
    copied = np.any(abs(value - required) <= fitting.tolerance * abs(required))
    if not size.series.holds(value) and (copied or not unsafe):
        return {"not-in-series"}
    return {"rounded-down" if size.upward else "bore-rounded-up"} if unsafe else set()
