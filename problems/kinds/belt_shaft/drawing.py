"""A shaft with pulleys or gears: its sketch, and each wheel as it is seen from the right end, with its forces."""

from dataclasses import dataclass
from math import degrees

from problems.drawing.canvas import Canvas, Point
from problems.drawing.figures import Drawing
from problems.drawing.marks import heading, moved
from problems.notation import text
from solver.kinds.gearbox.scheme import DrawnLoad, GearboxScheme

RADIUS, PULL = 15.0, 30.0
CELL = 104.0  # the room that one wheel's view takes


@dataclass(frozen=True)
class BeltDrawing(Drawing[GearboxScheme]):
    def scheme(self, scheme: GearboxScheme, *, compact: bool = False) -> Canvas:
        """The sheet has the wheels in place of the two planes, which are the student's to draw."""
        canvas = self.outline(scheme, compact=compact)
        wheels = [(i, load) for i, load in enumerate(scheme.loads, 1) if load.angle]
        in_a_row, top = int(canvas.width // CELL), canvas.bottom
        for k, (i, load) in enumerate(wheels):
            row, column = divmod(k, in_a_row)
            count = min(in_a_row, len(wheels) - row * in_a_row)
            _wheel(canvas, i, load, (canvas.width / 2 + (column - (count - 1) / 2) * CELL, top - (row + 0.52) * CELL))
        return canvas


def _wheel(canvas: Canvas, i: int, load: DrawnLoad, centre: Point) -> None:
    """The driving wheel is turned anticlockwise by its belt, and the others are held back."""
    assert load.angle
    way, tight = degrees(load.angle.amount), -1 if load.drives else 1
    canvas.circle("thick", *centre, RADIUS)
    labels: list[tuple[str, Point, float]] = []
    for along, symbol in ((0, "y"), (90, "z")):
        canvas.line("axis", moved(centre, along, -RADIUS - 4), end := moved(centre, along, RADIUS + 20))
        canvas.head(centre, end, 4)
        labels.append((symbol, end, along))
    sides = (
        [(tight, PULL + 6, f"S_{i}"), (-tight, PULL - 6, f"t_{i}")]
        if load.kind == "pulley"
        else [(tight, PULL, f"F_{i}")]
    )
    for side, length, symbol in sides:
        tip = moved(centre, way, length, side * RADIUS)
        canvas.arrow(moved(centre, way, 0, side * RADIUS), tip)
        labels.append((symbol, tip, way + 50 * side))
    if way % 360:
        canvas.line("guide", centre, moved(centre, way, RADIUS + 14))
        canvas.line("thin", *(arc := [moved(centre, way * k / 32, RADIUS + 6) for k in range(33)]))
        canvas.head(arc[-2], arc[-1], 4)
        labels.append((load.angle.symbol, moved(centre, way / 2, RADIUS + 6), way / 2))
    for symbol, at, towards in labels:
        canvas.place_near([text.symbol(symbol)], at, heading(towards))
