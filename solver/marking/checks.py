"""Finding a check that a student's own numbers fail, so that they can look for the error with none of ours."""

from collections.abc import Collection, Iterable

import numpy as np

from solver.marking.judging import Judging
from solver.marking.sources import asked_in, feeding
from solver.marking.trial import WRONG
from solver.marking.verdicts import FailedCheck
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import total
from solver.worksheet.route import EVERY_ROUTE
from solver.worksheet.steps import Balance, Quantity, Step

ROUNDING = 0.005  # of its terms: what writing them with three digits can leave of a balance


def failed_checks(judging: Judging, *, explained: Collection[Step]) -> dict[Step, FailedCheck]:
    """Returns a check for each wrong step that no slip has `explained`, and for two wrong reactions that balance."""
    fitting, marks = judging.fitting, judging.marks
    found: dict[Step, FailedCheck] = {}
    own = Evaluation(EVERY_ROUTE, known={step: entry.value for step, entry in judging.entries.items()})

    def is_written(balance: Balance) -> bool:
        return judging.entries.keys() >= {*balance.steps, *asked_in(total(balance.terms), fitting.asked)}

    ordinates = {step for run in fitting.worksheet.runs for step in run.steps}
    unknowns = {step for some in fitting.worksheet.listed for step in some}  # a rod's force is as a reaction
    topics = {step.topic for step in fitting.worksheet.steps}
    for step in (step for step, mark in marks.items() if mark is WRONG):
        balances = (one for one in fitting.worksheet.every_balance if step in one.steps and is_written(one))
        failed = next((one for one in balances if _fails(one, own)), None)
        suspects = [] if step in ordinates else [one for one in judging.suspects.get(step, []) if one not in ordinates]
        sources = [one for one in judging.entries if one in feeding(step, fitting.asked) and one.symbol]
        reactions = [one for one in suspects if one.topic == "reaction" or one in unknowns]
        if len(reactions) > 1 and step.topic == "reaction":
            law = "either-redundant" if "degree" in topics else "either-reaction"
            found |= dict.fromkeys(reactions, FailedCheck(law, _names(reactions)))
        elif step in explained:
            continue
        elif len(suspects) > 1:
            found[step] = FailedCheck("either", _names(suspects))
        elif failed:
            found[step] = FailedCheck(failed.law, _names(failed.steps), _names(failed.loads))
        elif sources:
            found[step] = FailedCheck("own-numbers", _names(sources))
        elif not feeding(step, fitting.asked):
            found[step] = FailedCheck("givens", ())
    return found


def _fails(balance: Balance, at: Evaluation) -> bool:
    terms = [at(term) for term in balance.terms]
    return bool(np.all(np.abs(sum(terms)) > ROUNDING * sum(map(np.abs, terms))))


def _names(quantities: Iterable[Quantity]) -> tuple[str, ...]:
    return tuple(quantity.name for quantity in quantities)
