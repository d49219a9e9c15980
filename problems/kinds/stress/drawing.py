"""The stress at a point: the element as it is loaded, the principal element, and Mohr's circle."""

from collections.abc import Sequence
from math import degrees

from problems.drawing.canvas import Canvas, Point
from problems.drawing.chain import load_rows
from problems.drawing.layout import ORIGIN, bearing
from problems.drawing.loose import LooseFigure
from problems.drawing.marks import moved
from problems.notation import text
from solver.kinds.stress.solution import StressedElement
from solver.worksheet.evaluation import Solution
from solver.worksheet.steps import Given
from solver.worksheet.units import MPA

CENTRE = (ORIGIN, 0.0)
HALF = 30.0  # of the element's side
ARROW = 26.0
ROOM = 190.0  # from the least stress on Mohr's diagram to the greatest

Stress = tuple[float, Sequence[text.Text]] | None  # its value, of which only the sense is drawn, and its label


def draw_element(scheme: StressedElement, _compact: bool = False) -> Canvas:
    figure = LooseFigure()
    _element(figure, 0, _given(scheme.sigma_x), _given(scheme.sigma_y), _given(scheme.tau_xy))
    corner = (CENTRE[0] - HALF - 52, -HALF - 48)
    for way, symbol in ((0, "x"), (90, "y")):
        figure.axis(corner, moved(corner, way, 22), symbol)
    if z := _given(scheme.sigma_z):
        at = (CENTRE[0] + HALF + 30, -HALF - 30)
        figure.canvas.badge(*at, 4.5, "•" if z[0] > 0 else "×")
        figure.label(z[1], (at[0] + 4, at[1]), 0)
    if scheme.angle:
        turn = degrees(scheme.angle.amount)
        figure.canvas.line("thick", *(moved(CENTRE, turn + 90, side * _to_the_side(turn + 90)) for side in (-1, 1)))
        figure.canvas.line("axis", CENTRE, moved(CENTRE, 0, HALF))
        figure.axis(CENTRE, moved(CENTRE, turn, 24), "n")
        figure.angle(CENTRE, 0, turn, 13, text.symbol(scheme.angle.symbol))
    return figure.finished()


def draw_principal_element(_scheme: StressedElement, solution: Solution) -> Canvas:
    figure, turn = LooseFigure(), degrees(solution["alpha"])
    most, least = (_found(solution, name) for name in ("sigma_max", "sigma_min"))
    _element(figure, turn, most, least, None)
    figure.axis(CENTRE, moved(CENTRE, 0, HALF + ARROW + 22), "x", is_central=True)
    if turn:
        figure.canvas.line("axis", CENTRE, moved(CENTRE, turn, HALF))
        figure.angle(CENTRE, 0, turn, 17, text.symbol("α"))
    return figure.finished()


def draw_mohrs_circle(scheme: StressedElement, solution: Solution) -> Canvas:
    """The point of the face x is plotted with τ_xy upward, so the chord to it from σ_min is at the angle α."""
    figure, most, least, tau = LooseFigure(), solution["sigma_max"], solution["sigma_min"], solution["tau_xy"]
    low, high = min(0.0, solution["sigma_3"]), max(0.0, solution["sigma_1"])
    scale = min(ROOM / (high - low), 0.8 * ROOM / (solution["sigma_1"] - solution["sigma_3"] or high - low))

    def at(sigma: float, shear: float = 0.0) -> Point:
        return ORIGIN + sigma * scale, shear * scale

    pairs = [(least, most), *([(least, solution["sigma_z"]), (most, solution["sigma_z"])] if scheme.sigma_z else [])]
    for k, (one, other) in enumerate(pairs):
        figure.canvas.circle("thin" if k else "thick", *at((one + other) / 2), abs(other - one) / 2 * scale)
    tallest = max(abs(other - one) for one, other in pairs) / 2 * scale
    figure.axis((at(low)[0] - 12, 0), (at(high)[0] + 34, 0), "σ")
    figure.axis((ORIGIN, -tallest - 8), (ORIGIN, tallest + 18), "τ")
    points = {  # a label keeps to the side away from σ_z's circle
        "σ_max": (at(most), 215.0 if high > max(most, 0) else -35.0),
        "σ_min": (at(least), -35.0 if low < min(least, 0) else 215.0),
    }
    points |= {"σ_z": (at(solution["sigma_z"]), 270)} if scheme.sigma_z else {}
    if tau:
        x, y = at(solution["sigma_x"], tau), at(solution["sigma_y"], -tau)
        figure.canvas.line("thin", at(least), x, y)
        for point in (x, y):
            figure.canvas.line("guide", point, (point[0], 0))
        figure.angle(at(least), 0, degrees(solution["alpha"]), min(26, (most - least) * scale / 3), text.symbol("α"))
        points |= {"D_x": (x, bearing(y, x)), "D_y": (y, bearing(x, y))}
    for symbol, (point, way) in points.items():
        figure.dot(point, symbol, way)
    return figure.finished()


def _element(figure: LooseFigure, turn: float, first: Stress, second: Stress, shear: Stress) -> None:
    corners = [moved(CENTRE, turn + 45 + 90 * k, HALF * 2**0.5) for k in range(5)]
    figure.canvas.line("thick", *corners)
    for k in range(4):
        way, normal = turn + 90 * k, second if k % 2 else first
        if normal:
            near, far = (moved(CENTRE, way, HALF + out) for out in (9 if shear else 1, ARROW + (9 if shear else 1)))
            figure.canvas.arrow(*((near, far) if normal[0] > 0 else (far, near)))
            figure.label(normal[1] if k < 2 else [], far, way + (35 if turn and not k % 2 else 0), turn=-1)
        if shear:
            sense = 1 if (shear[0] > 0) == (k % 2 == 0) else -1
            figure.canvas.arrow(*(moved(CENTRE, way, HALF + 5, end * sense * (HALF - 7)) for end in (-1, 1)))
    if shear:
        figure.label(shear[1], moved(CENTRE, 0, HALF + 6, HALF - 6), 30)


def _to_the_side(way: float) -> float:
    return HALF / max(map(abs, moved((0, 0), way, 1)))


def _given(given: Given | None) -> Stress:
    """Its arrow shows its sense, so its label has its size."""
    if given is None:
        return None
    return float(given.amount), load_rows(given)


def _found(solution: Solution, name: str) -> Stress:
    value, symbol = solution[name], solution.worksheet.quantities[name].symbol
    return (value, [text.amount(abs(value), MPA), text.symbol(symbol)]) if value else None
