"""A gearbox shaft's sketch: its parts, its bearings by their type, its sections and its dimensions."""

from collections.abc import Callable, Sequence
from itertools import cycle
from math import hypot

import numpy as np

from problems.drawing.canvas import Canvas, text_width
from problems.kinds.gearbox.planes import across
from problems.notation import text
from solver.kinds.gearbox.scheme import Bearing, DrawnLoad, GearboxScheme
from solver.mechanics.lettering import roman
from solver.worksheet.steps import Given

SHAFT = 4.0  # half its drawn thickness
WHEEL = 34.0  # the largest drawn radius
WIDTH, RING = 14.0, 13.0  # of a bearing, whatever its real size


def draw_sketch(canvas: Canvas, scheme: GearboxScheme, nodes: Sequence[float]) -> None:
    place = _placing(scheme, nodes)
    ends = [place(x) for start, end, _length in scheme.lengths for x in (start, end)]
    left, right = min([nodes[0] - 11, *ends]), max([nodes[-1] + 11, *ends])
    canvas.x_axis(left - 6)
    gaps = sorted(x + side for x in {place(load.x) for load in scheme.loads} for side in (-7, 7))
    for start, end in zip([left, *gaps[1::2]], [*gaps[::2], right], strict=True):
        canvas.rectangle("thick", start, -SHAFT, end, SHAFT)
    for load in scheme.loads:
        _part(canvas, load.kind, place(load.x), _radius(load, scheme))
    for bearing, inward in zip(scheme.bearings, cycle((1, -1))):
        _bearing(canvas, bearing, place(bearing.face if bearing.type else bearing.x), inward)

    for start, end, length in scheme.lengths:
        _dimension(canvas, length, place(start), place(end), -WHEEL - 22)
    for x in set(ends):
        canvas.line("thin", (x, 0), (x, -WHEEL - 25))
    for j, section in enumerate(scheme.sections, 1):
        x = place(section.x)
        canvas.line("thick", (x, WHEEL + 3), (x, WHEEL + 11))
        canvas.line("guide", (x, WHEEL + 3), (x, 0))
        if section.offset:
            canvas.line("thin", (place(section.start), SHAFT + RING), (place(section.start), WHEEL + 2))
            canvas.dimension((place(section.start), WHEEL - 1), (x, WHEEL - 1))
            near, far = sorted((place(section.start), x))
            spots = [(near - 3, WHEEL - 3, 1), (far + 3, WHEEL - 3, 0), (far + 3, WHEEL + 9, 0)]
            canvas.place(text.symbol(section.offset.symbol), spots)
        canvas.place(text.words(roman(j)), [(x, WHEEL + 15 + lift, 0.5) for lift in (0, 12, 24)])
    for load in scheme.loads:
        if load.pitch:
            _pitch(canvas, load.pitch, place(load.x), _radius(load, scheme) - 3, middle=(left + right) / 2)
    names = {name: bearing.x for name, bearing in zip("AB", scheme.bearings, strict=False)}
    for name, x in (names | {str(i): load.x for i, load in enumerate(scheme.loads, 1)}).items():
        canvas.place(text.symbol(name), [(place(x) + shift, -WHEEL - 36, 0.5) for shift in (0, 11, -11, 22)])


def _placing(scheme: GearboxScheme, nodes: Sequence[float]) -> Callable[[float], float]:
    """A bearing is drawn at one width, with its reaction at the right share of it."""
    drawn: dict[float, float] = {}
    for bearing, inward in zip(scheme.bearings, cycle((1, -1))):
        if bearing.type:
            face = across(scheme, nodes, bearing.x) - inward * WIDTH * min(
                1, abs(bearing.x - bearing.face) / bearing.width
            )
            drawn |= {
                round(bearing.face, 9): face,
                round(bearing.face + inward * bearing.width, 9): face + inward * WIDTH,
            }
    real, xs = zip(*sorted((drawn | dict(zip(scheme.stations, nodes, strict=True))).items()), strict=True)
    return lambda x: round(float(np.interp(x, real, xs)), 3)


def _radius(load: DrawnLoad, scheme: GearboxScheme) -> float:
    largest = max(hypot(*other.at) for other in scheme.loads) or 1.0
    return {"gear": max(15, WHEEL * hypot(*load.at) / largest), "coupling": 12}.get(load.kind, 22)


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


def _bearing(canvas: Canvas, bearing: Bearing, face: float, inward: int) -> None:
    """Draws a bearing in section, above the shaft and below it. Of an unknown type, `face` is where it reacts."""
    x = face + (inward * WIDTH / 2 if bearing.type else 0)
    for side in (1, -1):
        inner, outer, y = side * SHAFT, side * (SHAFT + RING), side * (SHAFT + RING / 2)
        if bearing.type == "plain":  # a bush
            canvas.rectangle("thick", x - WIDTH / 2, inner, x + WIDTH / 2, y)
            canvas.hatch(x - WIDTH / 2, min(inner, y), x + WIDTH / 2, max(inner, y), 2.5)
            continue
        canvas.rectangle("thick", x - WIDTH / 2, inner, x + WIDTH / 2, outer)
        if bearing.type == "tapered":  # a roller that leans towards the outer face
            corners = [(-4.5, -3.2), (4.5, -1.2), (3.5, 4), (-5, 0.6), (-4.5, -3.2)]
            canvas.line("thin", *((x + inward * dx, y + side * dy) for dx, dy in corners))
            continue
        canvas.circle("thin", x, y, 3.6)
        if bearing.type == "angular":  # its line of contact
            canvas.line("thin", (x + inward * 3.5, inner), (x - inward * 3.5, outer))


def _dimension(canvas: Canvas, length: Given, start: float, end: float, y: float) -> None:
    canvas.dimension((start, y), (end, y))
    full = text.equation(length, float(length.amount))
    fits = text_width(full) < end - start - 6 or isinstance(length, text.Placeholder)
    spots = [((start + end) / 2, y + lift, 0.5) for lift in (5.1, -12, -24)]
    canvas.place(full if fits else text.symbol(length.symbol), spots)


def _pitch(canvas: Canvas, pitch: Given, x: float, radius: float, *, middle: float) -> None:
    side = 1 if x < middle else -1
    for y in (radius, -radius):
        canvas.line("thin", (x + 9 * side, y), (x + 16 * side, y))
    canvas.dimension((x + 13 * side, -radius), (x + 13 * side, radius))
    spots = [(x + dx * side, y, 0.5 - side / 2) for dx in (16, 10) for y in (9, -14, radius + 6, -radius - 11)]
    canvas.place(text.symbol(pitch.symbol), spots)
