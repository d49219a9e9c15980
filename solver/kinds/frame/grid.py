"""The lines on which a frame's nodes stand. Coordinates become such lines too, since a drawing gives their spacing."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from solver.kinds.frame.givens import Frame, Spacing
from solver.worksheet.formula import Value

SAME_LINE = 1e-9  # of the frame's size


class Lines(NamedTuple):
    spacings: list[Value]
    of_nodes: list[int]


def grid_of(given: Frame) -> tuple[Lines, Lines]:
    """Returns the columns and the rows, from the first that has a node to the last."""
    if given.is_on_a_grid:
        columns, rows = zip(*((node.column or 0, node.row or 0) for node in given.nodes), strict=True)
        return _trimmed(given.bays, columns), _trimmed(given.storeys, rows)
    xs, ys = ([0.0 if (at := getattr(node, axis)) is None else at for node in given.nodes] for axis in "xy")
    size = max(float(np.nanmax(np.abs(at))) for at in (*xs, *ys))
    return _through(xs, size), _through(ys, size)


def _trimmed(spacings: Sequence[Spacing], lines: Sequence[int]) -> Lines:
    return Lines([one.length for one in spacings[min(lines) : max(lines)]], [line - min(lines) for line in lines])


def _through(coordinates: Sequence[Value], size: float) -> Lines:
    def is_on(line: Value, at: Value) -> bool:
        return not np.any(np.abs(line - at) > SAME_LINE * size)

    lines: list[Value] = []
    for at in sorted(coordinates, key=lambda at: float(np.nanmean(at))):
        lines += [] if any(is_on(line, at) for line in lines) else [at]
    spacings = [far - near if np.ndim(far - near) else float(f"{far - near:.12g}") for near, far in pairwise(lines)]
    return Lines(spacings, [next(i for i, line in enumerate(lines) if is_on(line, at)) for at in coordinates])
