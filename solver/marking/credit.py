"""What follows through and still earns nothing."""

from collections.abc import Callable, Collection
from dataclasses import replace

from solver.marking.fitting import FULL, Fitting
from solver.marking.judging import Judging
from solver.marking.trial import WRONG, Trial
from solver.marking.verdicts import FieldMark, Verdict
from solver.worksheet.series import SAME_SIZE
from solver.worksheet.steps import Step

ABSURD = 1000 * (1 + SAME_SIZE)  # times off


def withheld(judging: Judging, *, explained: Callable[[], Collection[Step]]) -> dict[Step, FieldMark]:
    """Nothing is earned by following from a false zero, or from an absurd number that no slip explains."""
    sheet, marks, found = judging.sheet, judging.marks, {}
    if not any(mark.verdict is Verdict.FOLLOW_THROUGH for mark in marks.values()):
        return {}
    absurd = {s for s, mark in marks.items() if mark is WRONG and _is_absurd(judging.fitting, s, sheet.value(s))}
    absurd -= set(explained() if absurd else ())
    spoilt: dict[str, list[Step]] = {"from-zero": [], "from-absurd": []}
    for step, mark in marks.items():
        for reason, causes in spoilt.items():
            if causes and mark.verdict is Verdict.FOLLOW_THROUGH and _needs(judging.trial(step), causes):
                found[step] = replace(mark, credit=0.0, reason=reason)
        if sheet.value(step) == 0 and mark.verdict is not Verdict.CORRECT:
            spoilt["from-zero"].append(step)
        elif step in absurd or found.get(step, mark).reason == "from-absurd":
            spoilt["from-absurd"].append(step)
    return found


def _needs(trial: Trial, causes: Collection[Step]) -> bool:
    """Whether it would no longer follow if the causes were right."""
    if trial.step in trial.sheet.entries:
        return trial.way_followed(mended=causes) is None
    others = {step: mark for step, mark in trial.judged.items() if step not in causes}
    return Trial(trial.sheet, trial.step, others).lacking() is None


def _is_absurd(fitting: Fitting, step: Step, value: float) -> bool:
    right = abs(fitting.expected(step, fitting.key)[FULL])
    if not right.any():
        return abs(value) > ABSURD * fitting.largest_of_family(step)
    return bool(((abs(value) > ABSURD * right) | (abs(value) < right / ABSURD)).all())
