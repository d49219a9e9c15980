"""A gearbox shaft's beam model in one plane."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from django.utils.translation import pgettext

from problems.drawing.canvas import Canvas
from problems.drawing.ruler import Ruler, ruler
from problems.notation import text
from solver.kinds.gearbox.scheme import DrawnLoad, GearboxScheme

ARM = 17.0  # from the axis to where a force off it acts
FORCE = 22.0


def beam_ruler(scheme: GearboxScheme, compact: bool) -> Ruler:
    return ruler([b - a for a, b in pairwise(scheme.stations)], compact=compact)


def across(scheme: GearboxScheme, nodes: Sequence[float], x: float) -> float:
    return round(float(np.interp(x, scheme.stations, nodes)), 3)


def draw_plane(canvas: Canvas, scheme: GearboxScheme, nodes: Sequence[float], axis: str) -> None:
    """The plane of x and `axis`, below whatever the canvas has. Reactions are drawn in the positive sense."""
    index, supports = "xyz".index(axis), [across(scheme, nodes, bearing.x) for bearing in scheme.bearings]

    def extent(load: DrawnLoad) -> float:
        return float(np.sign(load.at[index - 1]) * ARM + np.sign(load.at[index - 1] or 1) * FORCE)

    y = canvas.bottom - 14 - max(FORCE, *map(extent, scheme.loads))
    canvas.line("thick", (nodes[0], y), (nodes[-1], y))
    _axes(canvas, y, axis)
    for name, x in zip("AB", supports, strict=True):
        _support(canvas, x, y, fixed=name == "A")
        canvas.arrow((x, y + 2), (x, y + FORCE + 2))
    labels = [(f"{axis.upper()}_{name}", x, y + FORCE - 4, 1) for name, x in zip("AB", supports, strict=True)]
    for load in scheme.loads:
        x, side = across(scheme, nodes, load.x), float(np.sign(load.at[index - 1]))
        point, outer = y + side * ARM, y + extent(load)
        canvas.line("thin", (x, y), (x, point))
        canvas.circle("ink", x, point, 1.6)
        if force := load.force[index]:
            canvas.arrow(*[(x, point), (x, outer)][:: 1 if force * (side or 1) > 0 else -1])
            labels.append((load.symbols[index], x, outer - (7 if outer > y else -1), -1 if load.force[0] > 0 else 1))
        if side and load.force[0]:
            ahead = 1 if load.force[0] > 0 else -1
            canvas.arrow((x, point), (x + ahead * FORCE, point))
            labels.append((load.symbols[0], x + ahead * (FORCE - 3), point - 2 + 9 * side, ahead))
    for name, x, height, side in labels:
        spots = [(x + 4 * s, height + lift, 0.5 - s / 2) for lift in (0, 6, -6, 12, -12, 20) for s in (side, -side)]
        canvas.place(text.symbol(name), spots)


def _support(canvas: Canvas, x: float, y: float, *, fixed: bool) -> None:
    ground = y - (10 if fixed else 13)
    canvas.line("thin", (x, y), (x - 6, y - 10), (x + 6, y - 10), (x, y))
    canvas.line("thin", (x - 9, ground), (x + 9, ground))
    canvas.hatch(x - 9, ground - 3.5, x + 9, ground, 3)
    canvas.badge(x, y, 2, "")


def _axes(canvas: Canvas, y: float, axis: str) -> None:
    for tip in ((24, y), (6, y + 18)):
        canvas.line("thin", (6, y), tip)
        canvas.head((6, y), tip)
    canvas.write(text.symbol("x"), 27, y - 2.5, 0)
    canvas.write(text.symbol(axis), 10, y + 15, 0)
    plane = pgettext("plane", "vert.") if axis == "z" else pgettext("plane", "horiz.")
    canvas.write(text.words(plane), 2, y - 13, 0)
