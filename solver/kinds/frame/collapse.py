"""The collapse of a system of rods whose steel flows at its yield stress.

With s redundants it becomes a mechanism once s + 1 rods flow. Of all such mechanisms it takes the one that needs the
least load, and that load follows from the work done in it.
"""

from collections.abc import Mapping
from functools import partial
from itertools import combinations
from math import comb

import numpy as np

from solver.errors import GivenError
from solver.structure.model import Element
from solver.structure.working import Working
from solver.worksheet.choices import below, when
from solver.worksheet.formula import Formula, Function, Value, item_of, times, total
from solver.worksheet.steps import kept

MOST_MECHANISMS = 5000
NEGLIGIBLE = 1e-9  # of the largest lengthening in a mechanism


def work_at_collapse(
    working: Working, N: Mapping[Element, Formula], areas: Mapping[Element, Formula]
) -> tuple[Formula, Formula]:
    """Returns the work of the flowing rods over the yield stress, and that of the loads, which cause the forces N."""
    rods, states = list(areas), working.unit_states[: len(working.decided)]
    if comb(len(rods), len(states) + 1) > MOST_MECHANISMS:
        raise GivenError("sigma_y", "too-many-mechanisms")
    rows = [areas, N, *(state.N for state in states)]
    lengthenings = kept(Function(tuple(row[rod] for row in rows for rod in rods), "", partial(_mechanism, len(rods))))
    inner, outer = [], []
    for place, rod in enumerate(rods):
        share, i = item_of(lengthenings, place), rod.number
        flows = below(0, abs(share))
        step = working.worksheet.step(f"flow{i}", f"ξ_{i}", share, only_if=flows, stage="flow", member=i)
        inner.append(when(flows, areas[rod] * abs(step)))
        outer.append(when(flows, times(N[rod], step)))
    return total(inner), total(outer)


def _mechanism(rods: int, *values: Value) -> Value:
    """Returns each rod's lengthening at collapse, scaled so that the largest is one."""
    numbers = np.stack(np.broadcast_arrays(*values), axis=-1)
    numbers = numbers.reshape(*numbers.shape[:-1], -1, rods)
    areas, forces, states = numbers[..., 0, :], numbers[..., 1, :], numbers[..., 2:, :]
    best, least = np.full(areas.shape, np.nan), np.full(areas.shape[:-1], np.inf)
    for flowing in combinations(range(rods), states.shape[-2] + 1):
        shares = np.zeros(areas.shape)
        for place, rod in enumerate(flowing):  # these minors do no work with any state of self-stress
            shares[..., rod] = (-1) ** place * np.linalg.det(states[..., [one for one in flowing if one != rod]])
        size = abs(shares).max(axis=-1, keepdims=True)
        shares = shares * (abs(shares) > NEGLIGIBLE * np.fmax(size, 1)) / size
        work = (forces * shares).sum(axis=-1)
        load = (areas * abs(shares)).sum(axis=-1) / abs(work)
        is_less = load < least * (1 - NEGLIGIBLE)
        best = np.where(is_less[..., None], shares * np.sign(work)[..., None] + 0.0, best)
        least = np.where(is_less, load, least)
    return best
