"""A section cut at a level, as Zhuravsky's formula needs it: its width there, and what lies above."""

from typing import NamedTuple

import numpy as np

from solver.reading.profiles import listed
from solver.sections.outline import Array
from solver.sections.placing import PlacedPart
from solver.sections.properties import CrossSection
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import Formula, Value
from solver.worksheet.route import Route

LEVELS = 41  # that are tried between the bottom and the top, besides the corners
BESIDE = 1e-7  # of the depth: a corner is tried just below and just above, since the width may jump there


class LevelCut(NamedTuple):
    level: Value
    width: Value
    area: Value  # of what lies above
    moment: Value  # its first one, about the level y = 0


class Depth:
    def __init__(self, section: CrossSection) -> None:
        self.section, self.at = section, Evaluation(Route())
        self.points = [points[section.outline.which] for points in section.outline.points]
        self.neutral = self.at(section.centroid[1])
        heights = section.outline.hull[section.outline.which][..., 1]
        self.bottom, self.top = heights.min(axis=-1), heights.max(axis=-1)

    @property
    def levels(self) -> list[Value]:
        hair, parts = BESIDE * (self.top - self.bottom), zip(self.section.parts, self.points, strict=True)
        corners = [points[..., k, 1] for part, points in parts for k in range(len(part.standing.corners))]
        corners += [end(points[..., 1], axis=-1) for points in self.points for end in (np.min, np.max)]
        levels = [*np.linspace(self.bottom, self.top, LEVELS), *(y + side * hair for y in corners for side in (-1, 1))]
        return [self.neutral, *(np.clip(level, self.bottom + hair, self.top - hair) for level in levels)]

    def cut(self, level: Value) -> LevelCut:
        parts = zip(self.section.parts, self.section.own, self.points, strict=True)
        cuts = [
            (-1 if part.given.hole else 1) * self._of(part, own.A, own.centroid[1], its, level)
            for part, own, its in parts
        ]
        return LevelCut(level, *np.sum(cuts, axis=0))

    def shear_of(self, cut: LevelCut) -> Value:
        """Returns S/b, to which the shear stress is proportional. Where the section has no width it is infinite."""
        with np.errstate(all="ignore"):
            flow: Value = (cut.moment - cut.area * self.neutral) / np.maximum(cut.width, 0)
            return flow

    def most_sheared(self) -> LevelCut:
        """It is the neutral axis, unless another level has plainly more."""
        cuts = [self.cut(level) for level in self.levels]
        shears = np.nan_to_num(np.broadcast_arrays(*map(self.shear_of, cuts)))
        shears[0] *= 1.002
        best = shears.argmax(axis=0)[None]
        return LevelCut(
            *(
                np.take_along_axis(np.array(np.broadcast_arrays(*one, best[0])), best, 0)[0]
                for one in zip(*cuts, strict=True)
            )
        )

    def _of(self, part: PlacedPart, area: Formula, centroid: Formula, points: Array, level: Value) -> Array:
        """A rolled part has its table's properties where it lies above the level, whole or just half of it."""
        width, above, moment = _above(points, level)
        low, high, A, y = points[..., 1].min(axis=-1), points[..., 1].max(axis=-1), self.at(area), self.at(centroid)
        if (shape := part.given.rolled) in ("i-beam", "channel") and shape and part.profile and not part.is_on_its_side:
            is_halved, S = abs(level - y) < BESIDE * (high - low), self.at(listed(shape, "S_x", part.profile))
            above, moment = np.where(is_halved, A / 2, above), np.where(is_halved, A / 2 * y + S, moment)
        return np.array(
            np.broadcast_arrays(width, np.where(level <= low, A, above), np.where(level <= low, A * y, moment))
        )


def _above(points: Array, level: Value) -> tuple[Value, Value, Value]:
    """Returns a polygon's width at a level, and the area and the first moment of what is above, by Green's theorem."""
    (x0, y0), (x1, y1), at = (
        np.moveaxis(points, -1, 0),
        np.moveaxis(np.roll(points, -1, -2), -1, 0),
        np.expand_dims(level, -1),
    )
    slope = np.divide(x1 - x0, y1 - y0, out=np.zeros_like(x0), where=y1 != y0)
    a, b = np.maximum(y0, at), np.maximum(y1, at)
    xa, xb = x0 + slope * (a - y0), x0 + slope * (b - y0)
    sense = np.sign(((x0 + x1) * (y1 - y0)).sum(axis=-1))
    width = (np.sign(y1 - y0) * ((y0 <= at) != (y1 <= at)) * (x0 + slope * (at - y0))).sum(axis=-1)
    moment = ((b - a) * (xa * (2 * a + b) + xb * (a + 2 * b))).sum(axis=-1) / 6
    return sense * width, sense * ((xa + xb) * (b - a)).sum(axis=-1) / 2, sense * moment
