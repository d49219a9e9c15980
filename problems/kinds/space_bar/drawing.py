"""A space bar in axonometry, with x to the right, y up and z towards the reader: its loads, and its diagrams."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise, product
from math import dist
from typing import Any

import numpy as np
import shapely

from problems.drawing import marks
from problems.drawing.canvas import Canvas, Point
from problems.drawing.chain import load_rows, size_rows
from problems.drawing.diagram import SAMPLES, Curve, draw_shape, draw_signs, title_of
from problems.drawing.layout import ORIGIN, apart
from problems.drawing.loose import LooseFigure
from problems.drawing.marks import moved, share_of
from problems.notation import text
from solver.kinds.space_bar.givens import AXES, DrawnSegment
from solver.kinds.space_bar.solution import Efforts
from solver.mechanics.lettering import node_letter
from solver.worksheet.evaluation import Solution
from solver.worksheet.steps import Diagram, Given

Scheme = Sequence[DrawnSegment]

WAYS = (0.0, 90.0, 220.0)  # in which the axes are drawn
FORCE, ORDINATE = 34.0, 25.0
CLEAR = 0.45  # of the longest segment: how far apart two that do not meet are drawn, if they can be
_SCALES = sorted(product((1.0, 0.7, 1.4, 1.8), repeat=3), key=lambda scales: sum(abs(scale - 1) for scale in scales))


class SpaceFigure(LooseFigure):
    def __init__(self, scheme: Scheme, longest: float) -> None:
        super().__init__()
        self.scheme, self.nodes = scheme, [(2 * ORIGIN + x * longest, y * longest) for x, y in _laid_out(scheme)]
        self.taken: dict[Point, list[float]] = {node: [] for node in self.nodes}
        for segment, start, end in self.present:
            self.canvas.line("heavy", start, end)
            self.taken[start].append(way_of(segment))
            self.taken[end].append(way_of(segment) + 180)
        self._wall()

    @property
    def present(self) -> list[tuple[DrawnSegment, Point, Point]]:
        return [(one, self.nodes[one.number - 1], self.nodes[one.number]) for one in self.scheme if one.length.amount]

    def letters(self) -> None:
        for at, j in {at: j for j, at in reversed(list(enumerate(self.nodes)))}.items():
            self.label([text.symbol(node_letter(j))], at, self.freest(at, (135, 315, 45, 270, 180, 90, 0)), turn=-1)

    def freest(self, at: Point, among: Sequence[float], enough: float = 60) -> float:
        return max(among, key=lambda way: min(enough, *(apart(way, other) for other in self.taken[at])))

    def vector(self, at: Point, axis: int, load: Given, *, heads: int) -> None:
        """A force has one head. A couple is drawn as its vector, with two."""
        way = WAYS[axis] + (0 if load.arrow > 0 else 180)
        side = self.freest(at, (way + 180, way) if heads == 1 else (way, way + 180), enough=20)
        aside = 7.0 if any(apart(side, other) < 10 for other in self.taken[at]) else 0.0
        near, far = moved(at, side, 3, aside), moved(at, side, FORCE, aside)
        tail, tip = (near, far) if side == way else (far, near)
        self.canvas.arrow(tail, tip)
        if heads == 2:
            self.canvas.head(tail, moved(tip, way, -6), 7.5)
        self.taken[at].append(side)
        self.label(load_rows(load), far, side + (90 if aside else 0), turn=0)

    def _wall(self) -> None:
        at, (first, second) = self.nodes[0], (WAYS[k] for k in range(3) if k != self.present[0][0].axis)

        def corner(a: float, b: float) -> Point:
            return moved(moved(at, first, 12 * a), second, 12 * b)

        self.canvas.line("thin", *(corner(a, b) for a, b in ((-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1))))
        for share in np.linspace(-1, 1, 8)[1:-1]:
            self.canvas.line("hatch", corner(share, -1), corner(share, 1))
            self.canvas.reserve(corner(share, -1), corner(share, 1))


def way_of(segment: DrawnSegment) -> float:
    return WAYS[segment.axis] + (0 if segment.sense > 0 else 180)


def _laid_out(scheme: Scheme) -> list[Point]:
    """Returns the nodes, with each axis stretched or shrunk as far as it takes to keep the segments apart.

    A short segment is drawn longer than it is, to have room for its labels.
    """
    most = max(float(segment.length.amount) for segment in scheme)

    def nodes_at(scales: Sequence[float]) -> list[Point]:
        nodes = [(0.0, 0.0)]
        for segment in scheme:
            length = scales[segment.axis] * (0.7 + 0.3 * float(segment.length.amount) / most)
            nodes.append(moved(nodes[-1], way_of(segment), length if segment.length.amount else 0))
        return nodes

    def clearance(nodes: list[Point]) -> float:
        lines = [shapely.LineString(ends) for ends in pairwise(nodes) if ends[0] != ends[1]]
        gaps = (line.distance(other) for i, line in enumerate(lines) for other in lines[i + 2 :])
        return min([CLEAR, *gaps])

    return max(map(nodes_at, _SCALES), key=clearance)


def draw_bar(scheme: Scheme, compact: bool) -> Canvas:
    figure = SpaceFigure(scheme, 84 if compact else 128)
    for segment, start, end in figure.present:
        sides = []
        for axis, load in ((axis, load) for axis, load in enumerate(segment.loads["q"]) if load):
            sides.append(_spread(figure, segment, (start, end), axis, load))
        across = (way_of(segment) + 90, way_of(segment) - 90)
        free = max(across, key=lambda way: (min((apart(way, side) for side in sides), default=0), apart(way, 110)))
        figure.label(size_rows(segment.length, two=False), share_of(start, end, 0.5), free)
    for letter, heads in (("F", 1), ("m", 2)):
        for segment in scheme:
            for axis, load in ((axis, load) for axis, load in enumerate(segment.loads[letter]) if load):
                figure.vector(figure.nodes[segment.number], axis, load, heads=heads)
    figure.letters()
    canvas = figure.labelled()
    corner = (canvas.right + 22, canvas.bottom + 22)
    for symbol, way in zip(AXES, WAYS, strict=True):
        figure.axis(corner, moved(corner, way, 18), symbol)
    return figure.finished()


def _spread(figure: SpaceFigure, segment: DrawnSegment, ends: tuple[Point, Point], axis: int, load: Given) -> float:
    """Returns the side of the segment on which it stands."""
    way = WAYS[axis] + (0 if load.arrow > 0 else 180)
    if axis == segment.axis:
        side = way_of(segment) + 90
        outline = moved(ends[0], side, 6), moved(ends[1], side, 6)
        marks.spread_along(figure.canvas, *(outline if apart(way, way_of(segment)) < 90 else outline[::-1]))
    else:
        side, outline = way + 180, marks.spread(figure.canvas, *ends, way, (marks.LOAD + 3, marks.LOAD + 3))
        for end in ends:
            figure.taken[end].append(side)
    figure.label(load_rows(load), share_of(*outline, 0.5), side, turn=-1)
    return side


def draw_diagram(scheme: Scheme, solution: Solution, name: str = "M") -> Canvas:
    """A bending moment is drawn in its own plane, on the stretched side. `Mx` has those about one axis alone."""
    figure, measures = SpaceFigure(scheme, 88), solution.worksheet.measures
    letter, about = name[0], name[1:]
    unit = solution.worksheet.notation.unit(measures.force if letter in "NQ" else measures.moment)
    diagram = Diagram(letter, solution.worksheet.notation.symbol(f"{letter}_{about}" if about else letter), unit, ())
    found = [
        (start, way_of(segment), axis, _curve(dist(start, end), *values))
        for segment, start, end in figure.present
        for axis, values in _ordinates(solution.worksheet.working[segment.number - 1], solution, letter, about)
        if any(values)
    ]
    scale = ORDINATE / max((float(abs(curve.values).max()) for *_place, curve in found), default=1)
    for start, way, axis, curve in found:
        frame = partial(_across, start, way, WAYS[axis])
        draw_shape(figure.canvas, diagram, [curve], frame, scale, overhang=0)
        if letter in "NT":
            draw_signs(figure.canvas, [curve], frame, scale)
        length, (first, *_inner, last) = float(curve.x[-1]), curve.values.tolist()
        places = [(length / 2, first)] if curve.level else [(7, first), (length - 7, last), *curve.turns]
        for along, value in (place for place in places if place[1]):
            side = WAYS[axis] + (0 if value > 0 else 180)
            figure.label([text.number(abs(value) / unit.scale)], frame(along, value * scale), side, turn=-2)
    for line in figure.canvas.lines["hatch"][::2]:
        figure.canvas.reserve(*line)
    figure.letters()
    symbol, its_unit = title_of(diagram)
    middle = (min(x for x, _y in figure.nodes) + max(x for x, _y in figure.nodes)) / 2
    figure.label([symbol + text.words(" ") + its_unit], (middle, figure.labelled().top + 1), 90)
    return figure.finished()


def _ordinates(
    efforts: Efforts, solution: Solution, letter: str, about: str
) -> Iterator[tuple[int, tuple[float, float, float]]]:
    """Yields the axis along which a piece is drawn, with its values at the start and at the end, and its bow."""
    along, sense = efforts.leg.given.axis, efforts.leg.given.sense
    start, end = (cut.force if letter in "NQ" else cut.moment for cut in (efforts.start, efforts.end))
    for axis in [along] if letter in "NT" else [one for one in efforts.leg.across if about in AXES[one]]:
        values = [float(solution.at(one)) for one in (start[axis], end[axis], efforts.bows[axis])]
        if letter == "M":
            sign = sense * (1 if (axis - along) % 3 == 1 else -1)
            yield 3 - along - axis, (sign * values[0], sign * values[1], sign * values[2])
        elif letter == "Q":
            yield axis, (values[0], values[1], 0.0)
        else:
            yield int(along != 1), (sense * values[0], sense * values[1], 0.0)


def _curve(length: float, start: float, end: float, bow: float) -> Curve:
    def at(share: Any) -> Any:
        return start + (end - start) * share + bow * share * (share - 1)

    shares, peak = np.linspace(0, 1, SAMPLES), 0.5 - (end - start) / (2 * bow) if bow else 0.0
    return Curve(shares * length, at(shares), not bow, [(peak * length, at(peak))] if 1e-6 < peak < 1 - 1e-6 else [])


def _across(start: Point, way: float, aside: float, along: float, height: float) -> Point:
    return moved(moved(start, way, along), aside, height)
