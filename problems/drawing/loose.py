"""A figure that is cropped once it is finished, and whose labels wait until its lines are drawn."""

from collections.abc import Sequence
from math import dist

from problems.drawing.canvas import Canvas, Point
from problems.drawing.layout import ORIGIN, bearing
from problems.drawing.marks import heading, moved
from problems.notation import text


class LooseFigure:
    def __init__(self) -> None:
        self.canvas = Canvas(4 * ORIGIN)
        self._labels: list[tuple[int, Sequence[text.Text], Point, float]] = []

    def label(self, rows: Sequence[text.Text], at: Point, degrees: float, *, turn: int = 1) -> None:
        """Labels are placed by their `turn`, so that those which must stand close come first."""
        self._labels += [(turn, rows, at, degrees)] if rows else []

    def labelled(self) -> Canvas:
        for _turn, rows, at, degrees in sorted(self._labels, key=lambda label: label[0]):
            self.canvas.place_near(rows, at, heading(degrees))
        self._labels.clear()
        return self.canvas

    def finished(self) -> Canvas:
        return self.labelled().cropped()

    def axis(self, start: Point, end: Point, symbol: str, *, is_central: bool = False) -> None:
        self.canvas.line("axis" if is_central else "thin", start, end)
        self.canvas.head(start, end)
        self.label([text.symbol(symbol)], end, bearing(start, end), turn=0)

    def dot(self, at: Point, symbol: str, degrees: float = 45) -> None:
        self.canvas.circle("ink", *at, 1.9)
        self.label([text.symbol(symbol)], at, degrees, turn=0)

    def angle(self, centre: Point, start: float, end: float, radius: float, name: text.Text) -> None:
        """Draws an arc between two directions, with its arrow at the second."""
        points = [moved(centre, start + (end - start) * k / 12, radius) for k in range(13)]
        self.canvas.line("thin", *points)
        if dist(points[0], points[-1]) > 8:
            self.canvas.head(points[-3], points[-1], 4)
        self.label([name], points[6], (start + end) / 2)
