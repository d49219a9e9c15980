"""A section's outline in numbers: whether its parts fit together, whether it is symmetric, and its farthest points.

Many variants are taken at once, and each distinct one is worked out once. A rolled shape has its plain outline.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property, reduce
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from solver.errors import GivenError
from solver.sections.placing import PlacedPart
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import Value
from solver.worksheet.route import Flag, Route

STEP = 2  # degrees between the points of a round edge
SLIVER = 1e-4  # of a part's area: an overlap this small is an artefact of those points
HAIR = 1e-9  # of the section's size, by which a hole is widened so that it leaves no sliver along an edge

Array = NDArray[np.float64]


class Misfit(NamedTuple):
    where: Flag  # in which variants
    error: GivenError


class Outline:
    def __init__(self, parts: Sequence[PlacedPart]) -> None:
        self.parts, at = parts, Evaluation(Route())
        values = [[at(length.formula) for length in _measures(part)] for part in parts]
        table = np.stack(np.broadcast_arrays(*(value for its in values for value in its)), axis=-1)
        distinct, which = np.unique(np.nan_to_num(np.atleast_2d(table)), axis=0, return_inverse=True)
        self.which = which.reshape(table.shape[:-1])  # for each variant, its row among the distinct ones
        self.size = np.abs(distinct).max() or 1.0
        self._rows = np.split(distinct, np.cumsum([len(its) for its in values])[:-1], axis=1)
        self.points = [_points(part, rows) for part, rows in zip(parts, self._rows, strict=True)]

    @cached_property
    def polygons(self) -> list[Any]:
        return [shapely.make_valid(shapely.polygons(points)) for points in self.points]

    @cached_property
    def body(self) -> Any:
        return self._body_of(self.polygons)

    def misfits(self) -> Iterator[Misfit]:
        numbered = list(zip(self.parts, self.polygons, strict=True))
        for (one, first), (other, second) in combinations(numbered, 2):
            if bool(one.given.hole) == bool(other.given.hole):
                least = np.minimum(shapely.area(first), shapely.area(second))
                overlaps = shapely.area(shapely.intersection(first, second)) > SLIVER * least
                yield self._misfit(overlaps, f"parts[{other.number}]", "parts-overlap", name=one.number)
        solid = reduce(shapely.union, (polygon for part, polygon in numbered if not part.given.hole))
        for part, hole in ((part, polygon) for part, polygon in numbered if part.given.hole):
            sticks_out = shapely.area(shapely.difference(hole, solid)) > SLIVER * shapely.area(hole)
            yield self._misfit(sticks_out, f"parts[{part.number}]", "hole-outside")
        yield self._misfit(shapely.area(self.body) <= SLIVER * shapely.area(solid), "parts", "nothing-left")

    def is_symmetric(self, axis: int) -> bool:
        """Tells whether each variant is its own mirror image when the coordinate along this axis is reversed."""
        bounds = shapely.bounds(self.body)
        mirrored = [points.copy() for points in self.points]
        for points in mirrored:
            points[..., axis] = np.nan_to_num(bounds[:, [axis]] + bounds[:, [axis + 2]]) - points[..., axis]
        for some in (slice(1), slice(None)):  # most that are not symmetric show it in their first variant
            image = self._body_of([shapely.make_valid(shapely.polygons(points[some])) for points in mirrored])
            apart = shapely.area(shapely.symmetric_difference(self.body[some], image))
            if np.any(apart > 1e-6 * shapely.area(self.body[some])):
                return False
        return True

    @cached_property
    def hull(self) -> Array:
        """Returns the corners of each distinct variant's convex hull. A short row repeats its last corner."""
        corners, rows = shapely.get_coordinates(shapely.convex_hull(self.body), return_index=True)
        counts = np.bincount(rows, minlength=len(self.body))
        places = (np.cumsum(counts) - counts)[:, None] + np.minimum(np.arange(counts.max() or 1), counts[:, None] - 1)
        decimals = 7 - int(np.log10(self.size))  # which undoes the widening of the holes
        padded: Array = np.vstack([corners, [0, 0]])[places].round(decimals) + 0.0
        return padded

    def farthest(self, x: Value, y: Value) -> Array:
        """Returns the point that lies farthest in a direction. On a round edge it is the true point of tangency."""
        way = np.stack(np.broadcast_arrays(x, y, self.which)[:2], axis=-1)
        length = np.hypot(way[..., :1], way[..., 1:])
        way = way / np.where(length > 0, length, 1)
        corners = np.broadcast_to(self.hull[self.which], (*way.shape[:-1], *self.hull.shape[1:]))
        best = (corners @ way[..., None]).argmax(axis=-2)
        point: Array = np.take_along_axis(corners, best[..., None], axis=-2)[..., 0, :]
        for part, rows in zip(self.parts, self._rows, strict=True):
            if part.standing.edge and not part.given.hole:
                centre, radius = rows[self.which, -3:-1], rows[self.which, -1:]
                tangent = centre + radius * way
                is_on_it = abs(np.linalg.norm(point - centre, axis=-1, keepdims=True) - radius) < 1e-6 * self.size
                is_near = np.linalg.norm(point - tangent, axis=-1, keepdims=True) <= radius * np.radians(STEP) * 0.51
                point = np.where(is_on_it & is_near, tangent, point)
        return point

    def _body_of(self, polygons: Sequence[Any]) -> Any:
        parts = list(zip(self.parts, polygons, strict=True))
        solid = reduce(shapely.union, (polygon for part, polygon in parts if not part.given.hole))
        holes = (polygon for part, polygon in parts if part.given.hole)
        return reduce(
            shapely.difference, (shapely.buffer(h, HAIR * self.size, join_style="mitre") for h in holes), solid
        )

    def _misfit(self, flags: NDArray[np.bool_], field: str, reason: str, **details: object) -> Misfit:
        return Misfit(flags[self.which], GivenError(field, reason, **details))


def _measures(part: PlacedPart) -> list[Any]:
    """Returns the coordinates of its corners, and then the centre and the radius of its round edge."""
    corners, edge = [length for corner in part.standing.corners for length in part.placed(corner)], part.standing.edge
    return [*corners, *part.placed(edge.centre), edge.radius] if edge else corners


def _points(part: PlacedPart, rows: Array) -> Array:
    count, edge = len(part.standing.corners), part.standing.edge
    corners = rows[:, : 2 * count].reshape(len(rows), count, 2)
    if not edge:
        return corners
    angles = np.radians(np.arange(0, min(edge.sweep + 1, 360), STEP))
    standing = np.cos(angles).round(15), np.sin(angles).round(15)
    ways = np.stack([-standing[axis] if is_reversed else standing[axis] for axis, is_reversed in part.sources], axis=-1)
    return np.concatenate([corners, rows[:, None, -3:-1] + rows[:, None, -1:] * ways], axis=1)
