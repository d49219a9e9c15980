"""A diagram under its scheme: hatched across the axis, with its values' sizes and a circled sign on each stretch."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise, product

import numpy as np
from numpy.typing import NDArray

from problems.drawing.canvas import LINE, Canvas, Point
from problems.notation import text
from solver.worksheet.evaluation import Evaluation, Solution
from solver.worksheet.steps import ALONG, Diagram, Piece

HEIGHT = 44.0
GAP = 20.0  # room for the values
HATCH = 4.5
SIGN = 4.5  # the radius of ⊕ and ⊖
SAMPLES = 25
BESIDE = 32.0  # room for the values of one that stands upright
_MIDDLE = 3.1  # of a digit, above its baseline
_WAYS_OUT = sorted(product(range(8, 60, 2), (0, -9, 9, -18, 18)), key=lambda way: way[0] + abs(way[1]))  # away, aside

Frame = Callable[[float, float], Point]  # from a place along a diagram and a height across it, to the canvas


@dataclass(frozen=True)
class Curve:
    x: NDArray[np.float64]
    values: NDArray[np.float64]
    straight: bool
    turns: Sequence[tuple[float, float]]  # the x and the value of each extreme inside it

    def at(self, x: float) -> float:
        return float(np.interp(x, self.x, self.values))

    def upside_down(self) -> "Curve":
        return Curve(self.x, -self.values + 0.0, self.straight, [(x, -value) for x, value in self.turns])

    @property
    def level(self) -> bool:
        return bool(np.ptp(self.values) <= 1e-9 * abs(self.values).max())


def draw_diagram(canvas: Canvas, solution: Solution, diagram: Diagram, nodes: Sequence[float]) -> None:
    """Draws below whatever the canvas has."""
    curves, low, high, scale = _laid_out(solution, diagram, nodes)
    start = canvas.bottom
    axis = start - (GAP if high else GAP * 0.75) - high * scale

    for x in nodes:
        canvas.line("guide", (x, start), (x, axis + low * scale - (GAP - 6 if low else 4)))
    draw_shape(canvas, diagram, curves, lambda x, height: (x, axis + height), scale)
    for row, y in zip(title_of(diagram), (axis + 3, axis + 1 - LINE), strict=True):
        canvas.write(row, 2, y, 0)
    for x, value, sides in _ordinates(curves):
        y, away = (axis + value * scale + 3.5, 2) if value >= 0 else (axis + value * scale - 10, -2)
        spots = [(x + 3 - 6 * side, y + away * lift, side) for lift in range(20) for side in sides]
        spots += [(left + shift, up, side) for shift in (8, -8, 16, -16) for left, up, side in spots]
        spots.append((x, axis - 10 if value >= 0 else axis + 3.5, 0.5))  # across the axis, from a narrow hollow
        canvas.place(text.number(abs(value) / diagram.unit.scale), spots)
    if diagram.hatched:
        draw_signs(canvas, curves, lambda x, height: (x, axis + height), scale, downward=diagram.downward)


def draw_upright(canvas: Canvas, solution: Solution, diagram: Diagram, depths: Sequence[float], left: float) -> float:
    """Draws a diagram beside a body that stands upright, with what is positive to the right. Returns its right edge."""
    curves, low, high, scale = _laid_out(solution, diagram, depths)
    scale *= 0.75
    axis = left + (BESIDE if low else BESIDE / 2) - low * scale
    right = axis + high * scale + (BESIDE if high else BESIDE / 2)
    for depth in depths:
        canvas.line("guide", (left, -depth), (right, -depth))
    draw_shape(canvas, diagram, curves, lambda depth, width: (axis + width, -depth), scale)
    for row, y in zip(title_of(diagram), (LINE + 16, 16), strict=True):
        canvas.write(row, (left + right) / 2, y - depths[0])
    for depth, value, sides in _ordinates(curves):
        x, away = axis + value * scale, 1 if value >= 0 else -1
        drops = [depth + 10.5 - 14.5 * side + shift for shift in (0, -5, 5, -10, 10) for side in sides]
        spots = [(x + away * out, -drop, (1 - away) / 2) for out in range(3, 30, 2) for drop in drops]
        canvas.place(text.number(abs(value) / diagram.unit.scale), spots)
    draw_signs(canvas, curves, lambda depth, width: (axis + width, -depth), scale)
    return right


def _laid_out(solution: Solution, diagram: Diagram, nodes: Sequence[float]) -> tuple[list[Curve], float, float, float]:
    """The curves as they are drawn, their lowest and highest values, and the points to one unit."""
    curves = [curve_of(solution, piece, *ends) for piece, ends in zip(diagram.pieces, pairwise(nodes), strict=True)]
    curves = [curve.upside_down() for curve in curves] if diagram.downward else curves
    high = max(0.0, *(float(curve.values.max()) for curve in curves))
    low = min(0.0, *(float(curve.values.min()) for curve in curves))
    return curves, low, high, HEIGHT * (1 if high and low else 0.75) / ((high - low) or 1)


def draw_shape(
    canvas: Canvas, diagram: Diagram, curves: Sequence[Curve], point: Frame, scale: float, overhang: float = 4
) -> None:
    first, last = float(curves[0].x[0]), float(curves[-1].x[-1])
    canvas.line("thin", point(first - overhang, 0), point(last + overhang, 0))
    outline = [point(float(x), c.at(x) * scale) for c in curves for x in c.x[:: SAMPLES - 1 if c.straight else 1]]
    if not diagram.hatched:
        canvas.line("thick", *outline)
        return
    canvas.line("thick", point(first, 0), *outline, point(last, 0))
    for curve in curves:
        xs = np.linspace(curve.x[0], curve.x[-1], round(np.ptp(curve.x) / HATCH) + 1)[1:-1]
        for x, value in zip(xs.tolist(), np.interp(xs, curve.x, curve.values).tolist(), strict=True):
            canvas.line("hatch", point(x, 0), point(x, value * scale))


def title_of(diagram: Diagram) -> tuple[text.Text, text.Text]:
    initial = "Э" if text.language() == "ru" and diagram.hatched else ""  # for «эпюра», as the course titles them
    unit = text.words("(") + text.unit_name(diagram.unit) + text.words(")")
    return text.words(initial) + text.symbol(diagram.symbol), unit


def curve_of(solution: Solution, piece: Piece, x0: float, x1: float) -> Curve:
    along = np.linspace(0, 1, SAMPLES)
    start, end = solution.at(piece.start), solution.at(piece.end)
    values = np.linspace(start, end, SAMPLES)
    if piece.curve is not None:
        values[1:-1] = Evaluation(solution.at.route, known=solution.at.known | {ALONG: along[1:-1]})(piece.curve)
    places = ((float(solution.at(where)), value) for where, value in piece.turns)
    turns = [(x0 + where * (x1 - x0), float(solution.at(value))) for where, value in places if 0 < where < 1]
    return Curve(x0 + along * (x1 - x0), values, piece.curve is None, turns)


def draw_signs(canvas: Canvas, curves: Sequence[Curve], point: Frame, scale: float, *, downward: bool = False) -> None:
    """Draws a sign for each stretch that keeps its sign: inside it where there is most room, or else just outside."""
    margin = SIGN + 2
    spots = []
    for curve in curves:
        xs = np.unique([*curve.x, *(x for x, _value in curve.turns)])
        before, here, after = (np.interp(xs + dx, curve.x, curve.values) * scale for dx in (-margin, 0, margin))
        fits = (before * after > 0) & (curve.x[0] + margin <= xs) & (xs <= curve.x[-1] - margin)
        columns = np.sign(here), np.minimum(abs(before), abs(after)) * fits, abs(xs - curve.x.mean()), xs, here
        spots += np.column_stack(columns).tolist()
    for sign, found in groupby(spots, key=lambda spot: spot[0]):
        stretch = sorted(found, key=lambda spot: spot[2] / 100 - min(spot[1], 20))
        _, room, _, x, _ = stretch[0]
        x, y = point(x, sign * room / 2)
        if room <= 2.6 * SIGN or canvas.is_written_near((x, y), SIGN + 1.5):
            tallest = sorted(((spot[4], spot[3]) for spot in stretch), key=lambda spot: -round(abs(spot[0])))
            outside = (point(x + aside, height + sign * away) for away, aside in _WAYS_OUT for height, x in tallest)
            clear = canvas.first_clear(text.words("00"), ((x, y - _MIDDLE, 0.5) for x, y in outside))  # as large
            nearest = point(tallest[0][1], tallest[0][0] + sign * _WAYS_OUT[0][0])
            x, y = (clear[0], clear[1] + _MIDDLE) if clear else nearest
        if sign:
            canvas.badge(x, y, SIGN, "+" if (sign > 0) != downward else "−")


def _ordinates(curves: Sequence[Curve]) -> Iterator[tuple[float, float, tuple[float, ...]]]:
    """The values to write: x, the value, and how its text may be aligned to x."""

    def same(one: float, other: float) -> bool:
        return abs(one - other) <= 1e-9 * abs(one)

    if all(curve.level for curve in curves):
        for value, run in groupby(curves, key=lambda curve: curve.values[0]):
            yield float(max(run, key=lambda curve: float(np.ptp(curve.x))).x.mean()), float(value), (0.5,)
        return
    for i, curve in enumerate(curves):
        first, last = float(curve.values[0]), float(curve.values[-1])
        if curve.level:
            yield float(curve.x.mean()), first, (0.5,)
            continue
        before, after = curves[i - 1] if i else None, curves[i + 1] if i + 1 < len(curves) else None
        if first and not (before and same(first, before.values[-1])):
            yield float(curve.x[0]), first, (0,)
        joined = after is not None and same(last, after.values[0])
        if last and not (joined and after and after.level):
            yield float(curve.x[-1]), last, (1, 0) if joined else (1,)
        for x, value in curve.turns:
            yield x, value, (0.5, 0, 1)
