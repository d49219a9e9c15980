"""A stepped bar that lies level: its outline, walls, forces and dimensions."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, product
from math import dist, pi

from problems.drawing.canvas import LINE, Canvas, Point
from problems.drawing.chain import lengths, letters, load_rows, set_near, size_rows, spread, too_wide, wall
from problems.drawing.marks import share_of
from problems.drawing.ruler import ROOMY, Ruler, ruler
from problems.notation import text
from solver.kinds.bar.solution import BarScheme
from solver.mechanics.lettering import bar_letter
from solver.worksheet.steps import Given

RADIUS, THINNEST = 17.0, 6.0
WALL = RADIUS + 9
FORCE = 23.0  # the length of its arrow
GAP = 9.0
BESIDE = 4.2  # from the axis to the arrows of a distributed load


def bar_ruler(scheme: BarScheme, compact: bool) -> Ruler:
    return replace(ruler(spread([span.length for span in scheme.spans]), ROOMY, compact=compact), margin=42)


def radii(scheme: BarScheme) -> list[float]:
    """Returns the segments' radii, in proportion to the diameters if any is given, and else to the areas."""
    is_round = any(span.section and span.section.unit.dimension == "length" for span in scheme.spans)
    sizes = [_area(span.section) ** (0.5 if is_round else 1) if span.section else 0.0 for span in scheme.spans]
    return [max(THINNEST, RADIUS * size / max(sizes)) if size else 0.6 * RADIUS for size in sizes]


def draw_bar(canvas: Canvas, scheme: BarScheme, nodes: Sequence[float]) -> None:
    spans = list(zip(scheme.spans, radii(scheme), pairwise(nodes), strict=True))
    canvas.x_axis(nodes[0] - 14)
    if scheme.supports != "right":
        wall(canvas, nodes[0], WALL, -1)
    if scheme.supports != "left":
        wall(canvas, nodes[-1] + (GAP if scheme.gap else 0), WALL, 1)
    two_rows = any(too_wide(its, x1 - x0) for span, _r, (x0, x1) in spans for its in (span.section, span.heating))
    for span, radius, (x0, x1) in spans:
        canvas.rectangle("thick", x0, -radius, x1, radius)
        under = (row for its in (span.section, span.heating) if its for row in _rows(its, two_rows))
        for i, row in enumerate(under):
            canvas.write(row, (x0 + x1) / 2, -WALL - 10 - (LINE + 1.5) * i)
        if span.distributed:
            small_arrows(canvas, (x0, 0), (x1, 0), span.distributed.arrow)
    y = min([-WALL + 4, *(label.y for label in canvas.labels)]) - 20
    for force, x in zip(scheme.forces, nodes, strict=True):
        canvas.line("thin", (x, 0), (x, y - 4))
        if force:
            canvas.circle("ink", x, 0, 2)
            canvas.arrow((x, 0), (x + FORCE * force.arrow, 0))
    if scheme.gap:
        _gap(canvas, scheme.gap, nodes[-1])
    for force, x in zip(scheme.forces, nodes, strict=True):
        if force:
            set_near(canvas, load_rows(force), x + FORCE / 2 * force.arrow, RADIUS + 6, aside_by=8)
    for span, _radius, (x0, x1) in spans:
        if span.distributed:
            *size, name = load_rows(span.distributed)
            rows = [*size, name + text.words(" →" if span.distributed.arrow > 0 else " ←")]
            set_near(canvas, rows, (x0 + x1) / 2, RADIUS + 6, aside_by=12)
    lengths(canvas, [span.length for span in scheme.spans], nodes, y)
    letters(canvas, nodes, y, bar_letter)


def small_arrows(canvas: Canvas, start: Point, end: Point, sense: float) -> None:
    """Draws a distributed load in two rows, which leave the axis to the forces."""
    length, is_level = dist(start, end), start[1] == end[1]
    count = max(3, round(length / 16))

    def at(share: float, aside: float) -> Point:
        x, y = share_of(start, end, share / count)
        return (x, y + aside) if is_level else (x + aside, y)

    for i, aside in product(range(count), (-BESIDE, BESIDE)):
        tail, tip = at(i + 0.5 - 0.35 * sense, aside), at(i + 0.5 + 0.35 * sense, aside)
        canvas.line("thin", tail, tip)
        canvas.head(tail, tip, 4.5)


def _rows(size: Given, two: bool) -> list[text.Text]:
    *name, value = size_rows(size, two)
    return [*(row + text.words(" =") for row in name), value]


def _gap(canvas: Canvas, gap: Given, x: float) -> None:
    y = WALL + 5
    for edge, outward in ((x, -1), (x + GAP, 1)):
        canvas.line("thin", (edge, 0), (edge, y + 3))
        canvas.head((edge + 9 * outward, y), (edge, y))
    canvas.line("thin", (x - 10, y), (x + GAP + 10, y))
    set_near(canvas, size_rows(gap, two=False), x + GAP / 2, y + 7)


def _area(section: Given) -> float:
    return float(pi * section.amount**2 / 4 if section.unit.dimension == "length" else section.amount)
