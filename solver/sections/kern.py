"""The kern of a section: where a force along the bar gives stresses of one sign alone."""

from itertools import pairwise
from math import atan2, degrees, dist, sin
from typing import NamedTuple

import numpy as np

from solver.sections.outline import STEP
from solver.sections.properties import CrossSection
from solver.sections.scheme import Spot
from solver.worksheet.evaluation import Evaluation


class KernCorner(NamedTuple):
    """It is where the force stands, from the centroid, when the neutral line runs along one side of the hull."""

    at: Spot
    side: tuple[Spot, Spot]  # its ends, from the centroid too
    is_straight: bool  # and not a piece of a round edge


def kern_of(section: CrossSection, at: Evaluation) -> list[KernCorner]:
    """Returns the corners in their order, for one variant."""
    centroid, (I_x, I_y), I_xy = [at(one) for one in section.centroid], map(at, section.I), at(section.I_xy)
    hull = [(x, y) for x, y in (section.outline.hull[0] - centroid).tolist()]
    radii = [float(at(part.standing.edge.radius.formula)) for part in section.parts if part.standing.edge]
    found = []
    for start, end in _sides(hull):
        normal = np.array([end[1] - start[1], start[0] - end[0]])
        x, y = -np.array([[I_y, I_xy], [I_xy, I_x]]) @ normal / (at(section.A) * (normal @ start))
        is_round = any(dist(start, end) < 1.01 * radius * np.radians(STEP) for radius in radii)
        found.append(KernCorner((float(x), float(y)), (start, end), not is_round))
    return found


def _sides(hull: list[Spot]) -> list[tuple[Spot, Spot]]:
    """Returns the sides of a closed outline, without the corners at which it does not turn."""

    def heading(start: Spot, end: Spot) -> float:
        return degrees(atan2(end[1] - start[1], end[0] - start[0]))

    points = [start for start, end in pairwise(hull) if start != end]
    around = zip([points[-1], *points], points, [*points[1:], points[0]], strict=False)
    corners = [
        at for before, at, after in around if 1e-3 < (heading(before, at) - heading(at, after)) % 360 < 360 - 1e-3
    ]
    return list(pairwise([*corners, corners[0]]))


def slanted(corners: list[KernCorner], turn: float) -> list[KernCorner]:
    """Returns the corners whose straight sides are parallel to neither principal axis, which are at this turn."""

    def is_slanted(start: Spot, end: Spot) -> bool:
        return abs(sin(2 * (atan2(end[1] - start[1], end[0] - start[0]) - turn))) > 1e-4

    return [corner for corner in corners if corner.is_straight and is_slanted(*corner.side)]
