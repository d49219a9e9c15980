"""What a cut of a gearbox shaft carries, and how students read that off their own diagrams."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from solver.mechanics.neighbours import join_ordinates
from solver.worksheet.choices import at_most, when
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import Formula
from solver.worksheet.route import Route
from solver.worksheet.steps import REPORTED, Step, Worksheet, level


@dataclass(frozen=True)
class Cut:
    """It holds the moments just to one side of x."""

    x: Formula
    M: Step
    T: Step
    planes: tuple[Step, ...]


def place_of(x: Formula) -> float:
    """Where a point is; among many variants, where it is on average. Decides what is shown, never a value."""
    return round(float(np.mean(np.nan_to_num(Evaluation(Route())(x)))), 9)


def add_other_ways(
    worksheet: Worksheet, nodes: Sequence[Sequence[Cut]], torques: Sequence[Formula], sections: Sequence[Sequence[Cut]]
) -> None:
    """The key sums the forces anew at each cut. A student takes its torque and its moments from the diagrams.

    `nodes` has the cuts at each load, in the order of their `torques`, and then those at the bearings.
    """
    loads = sorted(zip(nodes, torques, strict=False), key=lambda load: place_of(load[0][0].x))
    if len(loads) > 1:
        spans = level([right.T for (_left, right), _torque in loads[:-1]])
        join_ordinates(worksheet, spans, [-torque for _sides, torque in loads])

    repeated: dict[Step, Formula] = {}
    for (_left, before), (after, _right) in pairwise(sides for sides, _torque in loads):
        start, end = place_of(before.x), place_of(after.x)
        inside = (cut for sides in (*nodes, *sections) for cut in sides if start < place_of(cut.x) < end)
        repeated |= {cut.T: before.T for cut in (after, *inside)}
    for (left, right), _torque in loads:
        if right.M.topic == REPORTED != left.M.topic:
            repeated |= dict(zip((right.M, *right.planes), (left.M, *left.planes), strict=True))

    by_planes: dict[Step, Formula] = {}
    by_total: dict[Step, Formula] = {}
    for (*_, before), (after, *_) in pairwise(sorted(nodes, key=lambda sides: place_of(sides[0].x))):
        start, end = place_of(before.x), place_of(after.x)
        for cut in (cut for sides in sections for cut in sides if start < place_of(cut.x) < end):
            share = (cut.x - before.x) / (after.x - before.x)
            for step, first, last in zip(cut.planes, before.planes, after.planes, strict=True):
                by_planes[step] = first + (last - first) * share
            is_straight = at_most(before.M * after.M, 0)  # the total moment is, where it starts from zero
            by_total[cut.M] = when(is_straight, before.M + (after.M - before.M) * share, cut.M.formula)
    for between in (by_planes, by_total) if by_planes else ({},):
        worksheet.way(repeated | between)
