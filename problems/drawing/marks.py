"""The supports and the loads of a beam or a frame, each drawn at any angle."""

from collections.abc import Collection
from itertools import pairwise
from math import cos, dist, radians, sin

from problems.drawing.canvas import Canvas, Point
from solver.structure.scheme import SchemeSpread
from solver.worksheet.steps import Given

GROUND = 17.0  # from a pin to what it stands on
HINGE = 2.4  # its radius
LOAD = 15.0  # the length of a distributed load's arrows


def heading(degrees: float) -> Point:
    return cos(radians(degrees)), sin(radians(degrees))


def moved(at: Point, degrees: float, ahead: float, aside: float = 0) -> Point:
    """Returns the point that lies `ahead` in a direction, and `aside` to the left of it."""
    x, y = heading(degrees)
    return at[0] + x * ahead - y * aside, at[1] + y * ahead + x * aside


def share_of(start: Point, end: Point, share: float) -> Point:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def hinge(canvas: Canvas, at: Point) -> None:
    canvas.badge(*at, HINGE, "")


def support(canvas: Canvas, sort: str, at: Point, degrees: float) -> None:
    """Draws a pin, a roller, a wall or a sliding wall, whose ground lies in a direction from its node."""
    if sort == "wall":
        _ground(canvas, at, degrees, 14)
        return
    foot = {"pin": GROUND, "roller": GROUND - 5, "sliding": 0}[sort]
    if foot:
        canvas.line("thick", at, moved(at, degrees, foot, 7), moved(at, degrees, foot, -7), at)
        hinge(canvas, at)
    else:
        canvas.line("thick", moved(at, degrees, 0, 9), moved(at, degrees, 0, -9))
    for aside in () if sort == "pin" else (-4, 4):
        canvas.badge(*moved(at, degrees, foot + 2.5, aside), 2.1, "")
    _ground(canvas, moved(at, degrees, foot + 5 * (sort != "pin")), degrees, 11)


def arc(canvas: Canvas, centre: Point, radius: float, middle: float, sweep: float, *, clockwise: bool) -> None:
    """Draws a couple's arrow, which sweeps so many degrees about a `middle` direction."""
    count = round(sweep / 10)
    points = [moved(centre, middle + sweep * (i / count - 0.5), radius) for i in range(count + 1)]
    points = points[::-1] if clockwise else points
    canvas.line("thick", *points[:-1])
    canvas.head(points[-4], points[-1], 7)


def heights(load: SchemeSpread) -> tuple[float, float]:
    """Returns the lengths of a distributed load's end arrows, which are negative against its direction."""

    def size(given: Given | None) -> float:
        return given.arrow * abs(float(given.amount)) if given else 0.0

    most = max(abs(size(load.start)), abs(size(load.end)))
    return LOAD * size(load.start) / most, LOAD * size(load.end) / most


def spread(
    canvas: Canvas,
    start: Point,
    end: Point,
    degrees: float,
    sizes: tuple[float, float],
    *,
    hangs: bool = False,
    without: Collection[Point] = (),
) -> tuple[Point, Point]:
    """Draws arrows that end on a line, or that start from it if the load `hangs`. Returns the ends of their outline.

    It has no arrow of its own at the points `without`, where a force stands, lest the two look like one.
    """
    count, away = max(3, round(dist(start, end) / 11)), 1 if hangs else -1
    outline = moved(start, degrees, away * sizes[0]), moved(end, degrees, away * sizes[1])
    canvas.line("thin", *outline)
    for i in range(start in without, count + (end not in without)):
        near, far = share_of(start, end, i / count), share_of(*outline, i / count)
        if dist(near, far) > 1:
            canvas.line("thin", near, far)
        if dist(near, far) > 5:
            canvas.head(*((near, far) if hangs else (far, near)))
    return outline


def spread_along(canvas: Canvas, start: Point, end: Point) -> None:
    """Draws a load that acts along its member, as a row of small arrows."""
    count = max(3, round(dist(start, end) / 13))
    for tail, tip in pairwise(share_of(start, end, i / count) for i in range(count + 1)):
        canvas.line("thin", share_of(tail, tip, 0.2), tip)
        canvas.head(tail, tip)


def _ground(canvas: Canvas, at: Point, degrees: float, half: int) -> None:
    canvas.line("thick", moved(at, degrees, 0, half), moved(at, degrees, 0, -half))
    for step in range(round(2 * half / 3.5)):
        aside = 3.5 * step - half
        canvas.line("hatch", moved(at, degrees, 0, aside), moved(at, degrees, 5, aside + 5))
    canvas.reserve(
        *(moved(at, degrees, depth, aside) for depth, aside in ((0, half), (5, half), (5, -half), (0, -half)))
    )
