"""A diagram under its scheme: hatched across the axis, with its values' sizes and a circled sign on each stretch."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise, product

import numpy as np
from numpy.typing import NDArray

from problems.drawing.canvas import LINE, Canvas, Label
from problems.notation import text
from solver.worksheet.evaluation import Evaluation, Solution
from solver.worksheet.steps import ALONG, Diagram, Piece

HEIGHT = 44.0
GAP = 20.0  # room for the values
HATCH = 4.5
SIGN = 4.5  # the radius of ⊕ and ⊖
SAMPLES = 25


@dataclass(frozen=True)
class Curve:
    x: NDArray[np.float64]
    values: NDArray[np.float64]
    straight: bool
    turn: tuple[float, float] | None  # the x and the value of an extreme inside it

    def at(self, x: float) -> float:
        return float(np.interp(x, self.x, self.values))

    @property
    def level(self) -> bool:
        return bool(np.ptp(self.values) <= 1e-9 * abs(self.values).max())


def draw_diagram(canvas: Canvas, solution: Solution, diagram: Diagram, nodes: Sequence[float]) -> None:
    """Draws below whatever the canvas has."""
    curves = [_curve(solution, piece, *ends) for piece, ends in zip(diagram.pieces, pairwise(nodes), strict=True)]
    high = max(0.0, *(float(curve.values.max()) for curve in curves))
    low = min(0.0, *(float(curve.values.min()) for curve in curves))
    scale = HEIGHT * (1 if high and low else 0.75) / ((high - low) or 1)
    start = canvas.bottom
    axis = start - (GAP if high else GAP * 0.75) - high * scale

    for x in nodes:
        canvas.line("guide", (x, start), (x, axis + low * scale - (GAP - 6 if low else 4)))
    canvas.line("thin", (nodes[0] - 4, axis), (nodes[-1] + 4, axis))
    outline = [(float(x), axis + c.at(x) * scale) for c in curves for x in c.x[:: SAMPLES - 1 if c.straight else 1]]
    canvas.line("thick", (nodes[0], axis), *outline, (nodes[-1], axis))
    for curve in curves:
        for x in np.linspace(curve.x[0], curve.x[-1], round(np.ptp(curve.x) / HATCH) + 1)[1:-1]:
            canvas.line("hatch", (x, axis), (x, axis + curve.at(x) * scale))

    initial = text.words("Э" if text.language() == "ru" else "")  # for «эпюра», as the course titles them
    canvas.write(initial + text.symbol(diagram.symbol), 2, axis + 3, 0)
    canvas.write(text.words("(") + text.unit_name(diagram.unit) + text.words(")"), 2, axis + 1 - LINE, 0)
    for x, value, sides in _ordinates(curves):
        y, away = (axis + value * scale + 3.5, 2) if value >= 0 else (axis + value * scale - 10, -2)
        spots = [(x + 3 - 6 * side, y + away * lift, side) for lift in range(20) for side in sides]
        spots += [(left + shift, up, side) for shift in (8, -8, 16, -16) for left, up, side in spots]
        spots.append((x, axis - 10 if value >= 0 else axis + 3.5, 0.5))  # across the axis, from a narrow hollow
        canvas.place(text.number(abs(value) / diagram.unit.scale), spots)
    _signs(canvas, curves, axis, scale)


def _curve(solution: Solution, piece: Piece, x0: float, x1: float) -> Curve:
    along = np.linspace(0, 1, SAMPLES)
    start, end = solution.at(piece.start), solution.at(piece.end)
    values = np.linspace(start, end, SAMPLES)
    if piece.curve is not None:
        values[1:-1] = Evaluation(solution.at.route, known=solution.at.known | {ALONG: along[1:-1]})(piece.curve)
    turn = None
    if piece.turn is not None and 0 < (where := float(solution.at(piece.turn[0]))) < 1:
        turn = x0 + where * (x1 - x0), float(solution.at(piece.turn[1]))
    return Curve(x0 + along * (x1 - x0), values, piece.curve is None, turn)


def _signs(canvas: Canvas, curves: Sequence[Curve], axis: float, scale: float) -> None:
    """One for each stretch that keeps its sign: inside it where there is most room, or else just outside it."""
    reach = SIGN + 2
    spots = []
    for curve in curves:
        for x in sorted({*curve.x.tolist(), *(curve.turn or ())[:1]}):
            heights = [curve.at(x + dx) * scale for dx in (-reach, reach)]
            fits = heights[0] * heights[1] > 0 and curve.x[0] + reach <= x <= curve.x[-1] - reach
            spots.append(
                (np.sign(curve.at(x)), min(map(abs, heights)) * fits, abs(x - curve.x.mean()), x, curve.at(x) * scale)
            )
    for sign, found in groupby(spots, key=lambda spot: spot[0]):
        stretch = sorted(found, key=lambda spot: spot[2] / 100 - min(spot[1], 20))
        _, room, _, x, _ = stretch[0]
        y = axis + sign * room / 2
        if room <= 2.6 * SIGN:
            tallest = sorted(((spot[4], spot[3]) for spot in stretch), key=lambda spot: -round(abs(spot[0])))
            ways = sorted(product(range(8, 60, 2), (0, -9, 9, -18, 18)), key=lambda way: way[0] + abs(way[1]))
            outside = [(x + aside, axis + height + sign * away) for away, aside in ways for height, x in tallest]
            clear = (spot for spot in outside if canvas.is_clear(Label(text.words("00"), spot[0], spot[1] - 3.1)))
            x, y = next(clear, outside[0])
        if sign:
            canvas.badge(x, y, SIGN, "+" if sign > 0 else "−")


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
        if curve.turn is not None:
            x, value = curve.turn
            yield x, value, (0.5, 0, 1)
