"""A cross-section that is made of parts, drawn to scale, with its dimensions and the numbers of its parts."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from problems.drawing.canvas import LINE, Canvas, Point, text_width
from problems.drawing.layout import ORIGIN, bearing
from problems.drawing.loose import LooseFigure
from problems.drawing.marks import heading, moved
from problems.notation import text
from solver.sections.scheme import DrawnPart, DrawnSize, SectionScheme, Spot
from solver.worksheet.steps import Given

USUAL, COMPACT = (190.0, 140.0), (130.0, 120.0)  # the most that it takes across and up
HATCH = 6.0
OUTSIDE = 11.0  # from the section to its first row of dimensions


class SectionFigure(LooseFigure):
    def __init__(self, scheme: SectionScheme, room: Point = USUAL) -> None:
        super().__init__()
        self.scheme, self.spans = scheme, [scheme.span(axis) for axis in (0, 1)]
        self.scale = min(most / (high - low) for most, (low, high) in zip(room, self.spans, strict=True))
        self.box = (*self.at((self.spans[0][0], self.spans[1][0])), *self.at((self.spans[0][1], self.spans[1][1])))
        self.is_hatched = True
        self._outlines()

    def at(self, spot: Spot) -> Point:
        x, y = ((spot[axis] - self.spans[axis][0]) * self.scale for axis in (0, 1))
        return round(2 * ORIGIN + x, 3), round(y, 3)

    @property
    def middle(self) -> Point:
        return (self.box[0] + self.box[2]) / 2, (self.box[1] + self.box[3]) / 2

    def finished(self) -> Canvas:
        """The hatching comes last, so that it leaves room for the labels."""
        boxes = shapely.union_all([shapely.box(*label.box) for label in self.labelled().labels]).buffer(1.5)
        for part, body in self._bodies if self.is_hatched else ():
            if not part.given.rolled:
                lines = shapely.intersection(self._hatching(rises=part.number % 2 == 1), body.difference(boxes))
                for line in _lines_of(lines):
                    self.canvas.line("hatch", *line)
        return super().finished()

    def numbers(self) -> None:
        """A rolled part, or one too thin to hold its number, has that on a leader."""
        bodies = dict(self._bodies)
        for part in self.scheme.parts:
            body = bodies.get(part) or self._polygon(part)
            centre, rim = _lines_of(shapely.maximum_inscribed_circle(body, 0.5))[0] if body.area else (self.middle,) * 2
            name = text.words(str(part.number) if len(self.scheme.parts) > 1 else "")
            if part.profile and not isinstance(part.profile, text.Placeholder):
                name += text.words(": " if name else "") + text.equation(part.profile, float(part.profile.amount))
            if not name:
                continue
            if np.hypot(rim[0] - centre[0], rim[1] - centre[1]) > 8:
                self.label([name], (centre[0], centre[1] - 7), 90, turn=2)
            else:
                self._leader(body, name)

    def dimensions(self, others: Sequence[DrawnSize] = ()) -> None:
        """Each stands on the side of the section that is nearer to its part, and a longer one farther out."""
        owned = [(size, self._polygon(part)) for part in self.scheme.parts for size in part.sizes]
        owned += [(size, shapely.Point(self.at(self.scheme.force_at))) for size in others if self.scheme.force_at]
        for axis in (0, 1):
            distinct = {(self._ends(size), _label(size)): body for size, body in owned if size.axis == axis}
            for side in (-1, 1):
                nearer = {key: body for key, body in distinct.items() if self._side(body, 1 - axis) == side}
                self._rows(axis, side, sorted(nearer.items(), key=lambda one: one[0][0][1] - one[0][0][0]))
        for part in self.scheme.parts:
            self._centre_lines(part)

    def auxiliary_axes(self) -> None:
        (x, y), right, top = self.at((0, 0)), self.canvas.right, self.canvas.top
        self.axis((min(x, self.box[0]) - 6, y), (max(right, x) + 16, y), "x_0")
        self.axis((x, min(y, self.box[1]) - 6), (x, max(top, y) + 16), "y_0")

    def central_axis(self, through: Point, degrees: float, symbol: str, beyond: float = 16) -> None:
        way = np.array(moved((0, 0), degrees, 1))
        along = (self.points - through) @ way
        ends = moved(through, degrees, along.min() - 8), moved(through, degrees, along.max() + beyond)
        self.axis(*ends, symbol, is_central=True)

    @cached_property
    def points(self) -> Any:
        return np.array([self.at(point) for part in self.scheme.parts for point in part.points])

    @cached_property
    def _bodies(self) -> list[tuple[DrawnPart, Any]]:
        holes = shapely.union_all([self._polygon(part) for part in self.scheme.parts if part.given.hole])
        widened = holes.buffer(0.02, join_style="mitre")
        return [(part, self._polygon(part).difference(widened)) for part in self.scheme.parts if not part.given.hole]

    def _polygon(self, part: DrawnPart) -> Any:
        return shapely.make_valid(shapely.Polygon([self.at(point) for point in part.points]))

    def _outlines(self) -> None:
        """Where a hole opens to the outside, a dotted line completes its shape."""
        for part, body in self._bodies:
            for ring in _lines_of(body.simplify(0.05).boundary):
                self.canvas.line("thin" if part.given.rolled else "thick", *ring)
                if part.given.rolled:
                    self.canvas.lines["solid"].append(ring)
        for part in (part for part in self.scheme.parts if part.given.hole):
            self.canvas.line("guide", *_lines_of(self._polygon(part).simplify(0.05).boundary)[0])

    def _hatching(self, *, rises: bool) -> Any:
        left, bottom, right, top = self.box
        run = (top - bottom) * (1 if rises else -1)
        starts = np.arange(left - (top - bottom), right + top - bottom, HATCH)
        return shapely.MultiLineString([[(x, bottom), (x + run, top)] for x in starts])

    def _leader(self, body: Any, name: text.Text) -> None:
        """It leaves its part in the direction in which the label has most room."""
        drawn = [shapely.LineString(line) for style in ("thin", "guide") for line in self.canvas.lines[style]]
        written = [shapely.box(*label.box) for label in self.labelled().labels]
        taken = shapely.GeometryCollection([*(body for _part, body in self._bodies), *drawn, *written])
        inner = shapely.line_interpolate_point(body.boundary, np.linspace(0, 1, 24, endpoint=False), normalized=True)
        ways = [(start, way) for start in shapely.get_coordinates(inner).tolist() for way in (45, 135, 225, 315)]
        near = np.array([moved(start, way, 11) for start, way in ways])
        far = near + np.sign([heading(way) for _start, way in ways]) * (text_width(name), LINE)
        places = shapely.box(near[:, 0], near[:, 1], far[:, 0], far[:, 1])
        others = shapely.union_all([other for _part, other in self._bodies if other is not body])
        apart = np.nan_to_num(np.minimum(shapely.distance(shapely.points([start for start, _way in ways]), others), 9))
        inside = shapely.contains(shapely.box(*self.box), places)
        (x, y), way = ways[int((np.minimum(shapely.distance(places, taken), 7) + apart / 3 + inside).argmax())]
        self.canvas.line("thin", (x, y), moved((x, y), way, 11))
        self.label([name], moved((x, y), way, 10), way, turn=-1)

    def _ends(self, size: DrawnSize) -> tuple[float, float]:
        start, end = (self.at((value, value))[size.axis] for value in (size.start, size.end))
        return start, end

    def _side(self, body: Any, axis: int) -> int:
        return 1 if body.bounds[axis] + body.bounds[axis + 2] > 2 * self.middle[axis] + 0.1 else -1

    def _rows(self, axis: int, side: int, sizes: Sequence[tuple[tuple[tuple[float, float], text.Text], Any]]) -> None:
        def point(along: float, across: float) -> Point:
            return (across, along) if axis else (along, across)

        rows: list[list[tuple[float, float]]] = []
        step = max((text_width(label) + 9 for (_ends, label), _body in sizes), default=0) if axis else LINE + 7
        for ((start, end), label), body in sizes:
            half = max(end - start, LINE if axis else text_width(label) + 6) / 2 - 0.1
            low, high = (start + end) / 2 - half, (start + end) / 2 + half
            row = next((k for k, row in enumerate(rows) if all(high <= a or b <= low for a, b in row)), len(rows))
            rows += [[]] if row == len(rows) else []
            rows[row].append((low, high))
            across = self.box[1 - axis + 2 * (side > 0)] + side * (OUTSIDE + step * row)
            self.canvas.dimension(point(start, across), point(end, across))
            corners = shapely.get_coordinates(body)
            for along in (start, end):
                nearest = min(corners.tolist(), key=lambda at: (round(abs(at[axis] - along), 1), -side * at[1 - axis]))
                self.canvas.line("guide", point(along, nearest[1 - axis]), point(along, across + 3 * side))
            self.label([label], point((start + end) / 2, across), bearing((0, 0), point(0, side)), turn=-2)

    def _centre_lines(self, part: DrawnPart) -> None:
        left, bottom, right, top = self._polygon(part).bounds
        if part.given.across == "centre" or part.given.shape == "circle":
            self.canvas.line("axis", ((left + right) / 2, bottom - 5), ((left + right) / 2, top + 5))
        if part.given.upward == "middle" or part.given.shape == "circle":
            self.canvas.line("axis", (left - 5, (bottom + top) / 2), (right + 5, (bottom + top) / 2))


def draw_section(scheme: SectionScheme, compact: bool = False) -> Canvas:
    return stated(scheme, COMPACT if compact else USUAL).finished()


def stated(scheme: SectionScheme, room: Point) -> SectionFigure:
    """Returns the section as a sheet has it."""
    figure = SectionFigure(scheme, room)
    figure.dimensions(scheme.force_sizes)
    if scheme.has_axes:
        figure.auxiliary_axes()
    figure.numbers()
    if scheme.force_at:
        figure.canvas.circle("ink", *figure.at(scheme.force_at), 3.2)
        figure.label(
            [text.symbol("F")], figure.at(scheme.force_at), bearing(figure.middle, figure.at(scheme.force_at)), turn=-3
        )
    if scheme.across:
        _force_across(figure, *scheme.across)
    return figure


def _force_across(figure: SectionFigure, force: Given, angle: Given) -> None:
    """The force's direction is drawn beside the section, since the centroid that it goes through is to be found."""
    tip, lean = (figure.canvas.right + 52, figure.middle[1] - 22), float(np.degrees(angle.amount))
    figure.canvas.line("axis", (tip[0], tip[1] - 8), (tip[0], tip[1] + 58))
    figure.canvas.arrow(moved(tip, 90 + lean, 56), tip)
    figure.label([text.symbol(force.symbol)], moved(tip, 90 + lean, 56), 90 + lean)
    figure.angle(tip, 90, 90 + lean, 36, text.symbol(angle.symbol))


def _label(size: DrawnSize) -> text.Text:
    return (
        text.symbol(size.given) if isinstance(size.given, str) else text.value_of(size.given, float(size.given.amount))
    )


def _lines_of(geometry: Any) -> list[list[Point]]:
    lines = (line for line in shapely.get_parts(geometry) if line.length)
    return [[(x, y) for x, y in shapely.get_coordinates(line).tolist()] for line in lines]
