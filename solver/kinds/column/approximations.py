"""The successive approximations by which a key comes to a column's size, as many as its variant needs."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from solver.kinds.column.phi import PhiTable
from solver.kinds.column.searching import Candidates
from solver.kinds.column.slenderness import Buckling, greatest
from solver.worksheet.choices import AGREEMENT, below, when
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import ONE, Formula, as_formula, product, root
from solver.worksheet.route import Route
from solver.worksheet.steps import Step, Worksheet, kept
from solver.worksheet.units import CM, CM2, NUMBER, PERCENT, PROFILE, Unit

MOST_TRIALS = 8
FIRST_PHI = 0.5

Adding = Callable[..., Step]  # adds a step to one trial


class Attempted(NamedTuple):
    slenderness: Formula
    size: Step


def at_a_size(A: Formula, ways: Sequence[Buckling], radii: Sequence[Formula], add: Adding, area: Formula) -> Attempted:
    a = add("a", "a_{}", root(area / kept(A)), CM, "trial-size")
    return Attempted(greatest(ways, [kept(radius) * a for radius in radii]), a)


def at_a_profile(candidates: Candidates, ways: Sequence[Buckling], add: Adding, area: Formula) -> Attempted:
    profile = add("profile", "", candidates.lightest_with(area), PROFILE, "trial-profile", is_exact=True)
    radii = [
        add(f"i_{way.axis}", f"i_{way.axis} {{}}", candidates.look_up(values, profile), CM, "trial-radius")
        for way, values in zip(ways, candidates.radii, strict=True)
    ]
    return Attempted(greatest(ways, radii), profile)


def approximate(
    worksheet: Worksheet,
    table: PhiTable,
    F: Formula,
    allowed: Formula,
    attempt: Callable[[Adding, Formula], Attempted],
    topic: str,
) -> None:
    """Each trial takes the mean of the φ that the last one assumed and the one that it found.

    They stop once those two agree, or a profile comes up again.
    """
    at, sizes = Evaluation(Route()), list[Formula]()
    goes_on: Formula = ONE
    assumed = as_formula(FIRST_PHI)
    for k in range(1, MOST_TRIALS + 1):
        add = partial(_add, worksheet, k, goes_on, topic)
        phi = add("phi", "φ_{}", assumed, NUMBER, "trial-area")
        slenderness, size = attempt(add, add("A", "A_required {}", F / (phi * allowed), CM2, "trial-area"))
        slenderness = add("lambda", "λ_{}", slenderness, NUMBER, "trial-slenderness")
        is_beyond = below(table.end, slenderness)
        _add(worksheet, k, goes_on * is_beyond, topic, "beyond", "", ONE, NUMBER, "trial-beyond")
        found = when(is_beyond, as_formula(table.phi[-1]), table.between_rows(slenderness))
        found = add("found", "φ′_{}", found, NUMBER, "trial-phi")
        mismatch = add("mismatch", "Δφ_{}", abs(phi - found) / found, PERCENT, "trial-mismatch")
        is_new = product(below(0, abs(size - earlier)) for earlier in sizes)
        goes_on, assumed = kept((below(AGREEMENT, mismatch) + is_beyond) * is_new), (phi + found) / 2
        sizes.append(size)
        if not np.any(at(goes_on)):
            return


def _add(
    worksheet: Worksheet,
    k: int,
    exists: Formula,
    topic: str,
    name: str,
    symbol: str,
    formula: Formula,
    unit: Unit,
    stage: str,
    *,
    is_exact: bool = False,
) -> Step:
    return worksheet.step(
        f"trial_{name}{k}",
        symbol.format(k),
        formula,
        unit,
        only_if=exists,
        shown_with=topic,
        stage=stage,
        member=k,
        is_exact=is_exact,
    )
