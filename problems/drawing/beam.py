"""A gearbox shaft: a sketch of its parts, and its beam model in each plane."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from math import hypot

import numpy as np
from django.utils.translation import pgettext

from problems.drawing.canvas import Canvas
from problems.drawing.ruler import Ruler, ruler
from problems.notation import text
from solver.mechanics.scheme import BeamLoad, BeamScheme

SHAFT = 4.0  # half its drawn thickness
WHEEL = 30.0  # the largest drawn radius
ARM = 17.0  # from the axis to where a force off it acts
FORCE = 22.0


def beam_ruler(scheme: BeamScheme) -> Ruler:
    return ruler([b - a for a, b in pairwise(scheme.stations)])


def roman(number: int) -> str:
    return "X" * (number // 10) + ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")[number % 10]


def draw_sketch(canvas: Canvas, scheme: BeamScheme, nodes: Sequence[float]) -> None:
    across = _across(scheme, nodes)
    largest = max(hypot(*load.at) for load in scheme.loads) or 1.0
    canvas.line("axis", (nodes[0] - 18, 0), (nodes[-1] + 18, 0))
    edges = [nodes[0] - 12, nodes[-1] + 12]
    for load in scheme.loads:
        radius = {"gear": max(10, WHEEL * hypot(*load.at) / largest), "coupling": 12}.get(load.kind, 22)
        _part(canvas, load.kind, across(load.x), radius)
    for x in map(across, scheme.bearings):
        for side in (1, -1):
            canvas.rectangle("thick", x - 5, side * SHAFT, x + 5, side * (SHAFT + 8))
            canvas.circle("thin", x, side * (SHAFT + 4), 2.5)
    gaps = sorted(x + side for x in {across(load.x) for load in scheme.loads} for side in (-7, 7))
    ends = [edges[0], *gaps, edges[1]]
    for left, right in zip(ends[::2], ends[1::2], strict=True):
        canvas.rectangle("thick", left, -SHAFT, right, SHAFT)

    marks = [*zip("AB", scheme.bearings, strict=True), *((str(i), load.x) for i, load in enumerate(scheme.loads, 1))]
    for name, x in marks:
        spots = [(across(x) + shift, -WHEEL - 13, 0.5) for shift in (0, 11, -11, 22)]
        canvas.place(text.symbol(name), spots)
    for j, x in enumerate(map(across, scheme.sections), 1):
        canvas.line("thick", (x, WHEEL + 3), (x, WHEEL + 11))
        canvas.line("guide", (x, WHEEL + 3), (x, 0))
        canvas.place(text.words(roman(j)), [(x, WHEEL + 15 + lift, 0.5) for lift in (0, 12, 24)])


def draw_plane(canvas: Canvas, scheme: BeamScheme, nodes: Sequence[float], axis: str) -> None:
    """The plane of x and `axis`, below whatever the canvas has. Reactions are drawn in the positive sense."""
    across, index = _across(scheme, nodes), "xyz".index(axis)

    def reach(load: BeamLoad) -> float:
        return float(np.sign(load.at[index - 1]) * ARM + np.sign(load.at[index - 1] or 1) * FORCE)

    y = canvas.bottom - 14 - max(FORCE, *map(reach, scheme.loads))
    canvas.line("thick", (nodes[0], y), (nodes[-1], y))
    _axes(canvas, y, axis)
    for name, x in zip("AB", map(across, scheme.bearings), strict=True):
        _support(canvas, x, y, fixed=name == "A")
        canvas.arrow((x, y + 2), (x, y + FORCE + 2))
    labels = [
        (f"{axis.upper()}_{name}", across(x), y + FORCE - 4, 1) for name, x in zip("AB", scheme.bearings, strict=True)
    ]
    for i, load in enumerate(scheme.loads, 1):
        x, side = across(load.x), float(np.sign(load.at[index - 1]))
        point, outer = y + side * ARM, y + reach(load)
        canvas.line("thin", (x, y), (x, point))
        canvas.circle("ink", x, point, 1.6)
        if force := load.force[index]:
            canvas.arrow(*[(x, point), (x, outer)][:: 1 if force * (side or 1) > 0 else -1])
            labels.append((f"F_{axis}{i}", x, outer - (7 if outer > y else -1), -1 if load.force[0] > 0 else 1))
        if side and load.force[0]:
            ahead = 1 if load.force[0] > 0 else -1
            canvas.arrow((x, point), (x + ahead * FORCE, point))
            labels.append((f"F_x{i}", x + ahead * (FORCE - 3), point - 2 + 9 * side, ahead))
    for name, x, height, side in labels:
        spots = [(x + 4 * s, height + lift, 0.5 - s / 2) for lift in (0, 6, -6, 12, -12, 20) for s in (side, -side)]
        canvas.place(text.symbol(name), spots)


def _across(scheme: BeamScheme, nodes: Sequence[float]) -> Callable[[float], float]:
    return lambda x: round(float(np.interp(x, scheme.stations, nodes)), 3)


def _part(canvas: Canvas, kind: str, x: float, radius: float) -> None:
    canvas.rectangle("thick", x - 7, -radius, x + 7, radius)
    if kind == "coupling":
        canvas.line("thick", (x, -radius - 3), (x, radius + 3))
    for side in (1, -1):
        rim = side * radius
        if kind == "gear":
            canvas.line("thin", (x - 9, rim - 3 * side), (x + 9, rim - 3 * side))
        elif kind == "pulley":
            canvas.line("thin", (x - 4, rim), (x - 2, rim - 6 * side), (x + 2, rim - 6 * side), (x + 4, rim))
        elif kind == "sprocket":
            canvas.line("thick", (x - 3, rim), (x, rim + 6 * side), (x + 3, rim))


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
