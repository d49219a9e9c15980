"""Naming the slip behind a wrong number."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from solver.marking.fitting import FULL, Fitting, Numbers
from solver.marking.judging import Judging
from solver.marking.trial import ROUNDED, WRONG, Trial
from solver.marking.verdicts import Verdict
from solver.reading.numbers import Written
from solver.worksheet.choices import Size, Slips, Tried
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.route import EVERY_ROUTE, Route
from solver.worksheet.series import COUNTS, SAME_SIZE
from solver.worksheet.steps import USUAL, Step, Worksheet, walk
from solver.worksheet.units import PROFILE

FARTHEST_POWER = 9  # of ten, between the units that a student may confuse: Pa and GPa, m³ and mm³
SIGN_WEIGHT = 1.25  # a wrong sign gives way only to a slip that explains more than one number
COARSE = "too-few-digits"
_OF_A_COUNT = {
    "not-in-series": "not-whole",
    "rounded-down": "too-few",
    "bore-rounded-up": "too-many",
    "oversized": "other-count",
}
CARRIED_SIZES = {"required-carried/outer": (True,), "required-carried/all": (True, False)}  # by `upward`

Test = Callable[[Fitting, Step, Written, Evaluation], bool]


def name_slips(judging: Judging) -> dict[Step, str]:
    """Names, of two slips that fit a number, the one that explains more of the sheet; on a tie, neither.

    An entry that is not wrong, and that a slip would have spoilt, counts against that slip.
    """
    fitting, entries = judging.fitting, judging.entries
    wrong = [step for step, found in judging.marks.items() if found is WRONG]
    backwards = _numbered_backwards(judging) if wrong else set()
    candidates = {
        step: _candidates(judging, step) | ({"numbered-backwards"} if step in backwards else set()) for step in wrong
    }
    explained = Counter(form for found in candidates.values() for form in found)
    coarse = sum(found == {COARSE} for found in candidates.values())
    for step, found in candidates.items():
        if COARSE in found:  # a slip's exact value is taken for that slip, unless the sheet is rounded all over
            candidates[step] = {form for form in found - {COARSE} if explained[form] > coarse} or {COARSE}

    @cache
    def weight(form: str) -> float:
        if form == "sign":
            return SIGN_WEIGHT
        touched = [step for step in entries if step not in wrong and form in slips_in(step, fitting.asked)]
        own = fitting.known(fitting.key) | {s: e.value for s, e in entries.items() if judging.marks[s] is not ROUNDED}
        spoilt = 0
        for other_way in (False, True):  # apart, or a slip could hide on the side of each cut that it does not touch
            at = slipped(fitting.worksheet, own, form, replace(EVERY_ROUTE, other_way=other_way))
            spoilt += sum(not _either_way(_explains, fitting, step, entries[step], at) for step in touched)
        return explained[form] - spoilt / 2

    def is_credible(form: str, step: Step) -> bool:
        """A slip that the rest of the sheet speaks against must give the very number, and not one near it."""
        if form not in slips_in(step, fitting.asked) or step.is_discrete or weight(form) > 0:
            return True
        at = (slipped(fitting.worksheet, known, form) for known in _sources(judging.trial(step)))
        return any(_either_way(_is_to_the_digit, fitting, step, entries[step], one) for one in at)

    named = {}
    for step, possible in candidates.items():
        found = {form for form in possible if is_credible(form, step)}
        best = {form.partition("/")[0] for form in found if len(found) == 1 or weight(form) == max(map(weight, found))}
        if len(best) == 1:
            named[step] = best.pop()
    return named


def repeating_a_slip(judging: Judging) -> list[Step]:
    """The steps that follow from an error by another way than the key's, but have the same slip as that error.

    Summing from the wrong end moves every torque alike, so each seems to follow from its neighbour. A second
    reaction is spared, since a slip in the first moves it alike by the balance of the loads. So is what follows from
    an error that may be no more than a wrong sign.
    """
    asked, by_name = judging.fitting.asked, {step.name: step for step in judging.entries}
    origins = {
        step: by_name[mark.origin]
        for step, mark in judging.marks.items()
        if mark.origin and step in judging.entries and judging.trial(step).way_followed() is not USUAL
        if step.topic != "reaction"
    }
    found = {one: _candidates(judging, one) for one in set(origins.values())}
    forms = {one: set() if "sign" in its else its.intersection(slips_in(one, asked)) for one, its in found.items()}
    alike = [step for step, origin in origins.items() if forms[origin] and forms[origin] & _candidates(judging, step)]
    named = name_slips(judging.blaming(alike)) if alike else {}
    return [step for step in alike if named.get(step, "sign") != "sign" and named[step] == named.get(origins[step])]


def slips_in(step: Step, fields: frozenset[Step] = frozenset()) -> list[str]:
    """The forms of slip that can be made in a step, or in the unasked steps that lead to it."""
    nodes = list(walk(step.formula, stop_at=fields))
    forms = {form for node in nodes if isinstance(node, Slips) for form in node.wrong}
    sizes = {node.core.upward for node in nodes if isinstance(node, Step) and isinstance(node.core, Size)}
    return sorted(forms | {form for form, upward in CARRIED_SIZES.items() if upward[-1] in sizes})


def slipped(worksheet: Worksheet, known: Numbers, form: str, route: Route = EVERY_ROUTE) -> Evaluation:
    at = Evaluation(route, known=known, slip=form)
    for step in worksheet.steps if form in CARRIED_SIZES else ():
        if isinstance(step.core, Size) and step.unit is not PROFILE and step.core.upward in CARRIED_SIZES[form]:
            at.known[step] = at(step.core.parts[0])
    return at


def _explains(fitting: Fitting, step: Step, entry: Written, at: Evaluation) -> bool:
    return fitting.fits_closely(step, entry.value, at) or fitting.is_rounded(step, entry, at, digits=2)


def _is_exact(fitting: Fitting, step: Step, entry: Written, at: Evaluation) -> bool:
    return bool((abs(fitting.expected(step, at)[FULL] - entry.value) <= SAME_SIZE * abs(entry.value)).any())


def _is_to_the_digit(fitting: Fitting, step: Step, entry: Written, at: Evaluation) -> bool:
    return fitting.is_to_the_digit(step, entry.value, at) or fitting.is_rounded(step, entry, at, digits=2)


def _is_coarse(fitting: Fitting, step: Step, entry: Written, at: Evaluation) -> bool:
    return any(fitting.is_rounded(step, entry, at, digits) for digits in range(1, fitting.rules.digits))


def _either_way(test: Test, fitting: Fitting, step: Step, entry: Written, at: Evaluation) -> bool:
    signs = (1, -1) if step.family and step.family.is_reversible else (1,)
    return any(test(fitting, step, entry.with_value(sign * entry.value), at) for sign in signs)


def _candidates(judging: Judging, step: Step) -> set[str]:
    """A right value that is rounded too far has no other slips than those whose exact value it is."""
    fitting, entry, trial = judging.fitting, judging.entries[step], judging.trial(step)
    sources = _sources(trial)
    rights = [trial.key, *(Evaluation(EVERY_ROUTE, known=known) for known in sources)]
    if any(_either_way(_is_coarse, fitting, step, entry, at) for at in rights):
        found = _in_formulas(_is_exact, fitting, step, entry, [trial.at(next(trial.numbers(wrong=False))).known])
        reversed_sign = judging.correct_among(_family(judging, step)) and not any(
            _is_coarse(fitting, step, entry, at) for at in rights
        )
        return found | {"sign" if reversed_sign else COARSE}
    found = _in_formulas(_explains, fitting, step, entry, sources)
    if not found and isinstance(step.core, Size) and entry.value > 0:
        found = _size_slips(fitting, step, step.core, entry.value, sources[0])
        if step.core.series is COUNTS:
            return {_OF_A_COUNT.get(form, form) for form in found}
    if isinstance(step.core, Tried) and entry.value > 0:  # many sizes fit a slip, so the rest of the sheet decides
        usage = step.core.usage_of(entry.value, Evaluation(EVERY_ROUTE, known=sources[0]))
        found |= {"not-in-series" if np.isnan(usage).all() else "rounded-down" if np.max(usage) > 1 else "oversized"}
    return found


def _sources(trial: Trial) -> list[Numbers]:
    """What the student may have worked from: all their earlier numbers, or the correct ones."""
    return [trial.at(own).known for own in dict.fromkeys([*trial.numbers(wrong=True), *trial.numbers(wrong=False)])]


def _family(judging: Judging, step: Step) -> list[Step]:
    return [other for other, entry in judging.entries.items() if other.family == step.family and entry.value]


def _in_formulas(test: Test, fitting: Fitting, step: Step, entry: Written, sources: Sequence[Numbers]) -> set[str]:
    found: set[str] = set()
    for known in sources:
        right = Evaluation(EVERY_ROUTE, known=known, slip="none")
        forms = {form: slipped(fitting.worksheet, known, form) for form in slips_in(step, fitting.asked)}
        if not step.options:
            if entry.value and test(fitting, step, entry.with_value(-entry.value), right):
                # A slip that changes nothing here fits with the opposite sign, and is no rival.
                rivals = (
                    form
                    for form, at in forms.items()
                    if test(fitting, step, entry, at) or _is_mirrored_slip(fitting, step, entry, at, right)
                )
                return found | {"sign", *rivals}
            if (rescaled := _rescaled(fitting, step, entry, right)) and _either_way(
                test, fitting, step, rescaled, right
            ):
                found.add("unit-scale")
        found |= {form for form, at in forms.items() if _either_way(test, fitting, step, entry, at)}
    return found


def _is_mirrored_slip(fitting: Fitting, step: Step, entry: Written, at: Evaluation, right: Evaluation) -> bool:
    """A slip that reverses a part of a diagram can make the whole of it look as if it were in the other convention."""
    wrong, close = fitting.expected(step, at), fitting.rules.tolerance * abs(entry.value)
    fits = (abs(wrong + entry.value) <= close) & (abs(wrong - fitting.expected(step, right)) > close)
    return bool(step.family and step.family.is_reversible and fits.any())


def _rescaled(fitting: Fitting, step: Step, entry: Written, right: Evaluation) -> Written | None:
    """Returns the entry scaled by the power of ten that brings it nearest to the right value."""
    with np.errstate(all="ignore"):
        power = np.round(np.log10(abs(entry.value / fitting.expected(step, right)[0])))
    return entry.with_value(entry.value / 10.0 ** float(power)) if 1 <= abs(power) <= FARTHEST_POWER else None


def _size_slips(fitting: Fitting, step: Step, size: Size, value: float, own: Numbers) -> set[str]:
    def is_unrounded(at: Evaluation) -> bool:
        required = at(size.parts[0])
        return bool(np.any(np.abs(value - required) <= fitting.rules.tolerance * np.abs(required)))

    def is_unsafe(at: Evaluation) -> bool:
        gives, required = size.series.capacity(value), at(size.parts[0])
        return bool(gives < np.max(required) if size.upward else gives > np.min(required))

    right = Evaluation(EVERY_ROUTE, known=own)
    if not size.series.holds(value):
        if is_unrounded(right):
            return {"not-in-series"}
        if found := {
            form for form in slips_in(step, fitting.asked) if is_unrounded(slipped(fitting.worksheet, own, form))
        }:
            return found
    if is_unsafe(right):
        return {"rounded-down" if size.upward else "bore-rounded-up"}
    if not size.series.holds(value):
        return {"not-in-series"}
    return set() if is_unsafe(fitting.key) else {"oversized"}


def _numbered_backwards(judging: Judging) -> set[Step]:
    """The entries of each row along the shaft that is right when it is read from the other end."""
    fitting = judging.fitting
    found: set[Step] = set()

    def is_mirrored(opposite: Mapping[Step, Step], sign: int) -> bool:
        entries = {other: judging.entries[step] for step, other in opposite.items()}
        return all(_explains(fitting, other, e.with_value(sign * e.value), fitting.key) for other, e in entries.items())

    for row in fitting.worksheet.rows:
        opposite = {step: other for step, other in zip(row, reversed(row), strict=True) if step in judging.entries}
        faults = sum(judging.marks[step].verdict is not Verdict.CORRECT for step in opposite)
        if faults > 1 and (is_mirrored(opposite, 1) or is_mirrored(opposite, -1)):
            found |= opposite.keys()
    return found
