"""A shaft in torsion: outline, walls, moments and dimensions."""

from collections.abc import Sequence
from itertools import pairwise

from problems.drawing.canvas import LINE, Canvas
from problems.drawing.chain import lengths, letters, load_rows, size_rows, spread, stack, too_wide, wall
from problems.drawing.ruler import NARROWEST, ROOMY, Ruler, ruler
from problems.notation import text
from solver.kinds.torsion.scheme import ShaftScheme, ShaftSpan, Twist
from solver.worksheet.steps import Given

RADIUS = 21.0  # of the thickest segment
THINNEST = 4.0
STEM = RADIUS + 13  # to the circles of a moment
WALL = RADIUS + 11
ROW = RADIUS + 7  # to those of a distributed one


def shaft_ruler(scheme: ShaftScheme, compact: bool) -> Ruler:
    return ruler(
        spread([span.length for span in scheme.spans]), ROOMY if scheme.lettered else NARROWEST, compact=compact
    )  # θ and φ have long values


def draw_shaft(canvas: Canvas, scheme: ShaftScheme, nodes: Sequence[float]) -> None:
    sizes = [float(span.outer.amount) for span in scheme.spans if span.outer]
    pulleys = {twist.node for twist in scheme.twists if twist.pulley}
    scale = (RADIUS / 2 if pulleys else RADIUS) / max(sizes, default=1.0)
    canvas.x_axis(nodes[0] - 14)
    for side, x, outward in (("left", nodes[0], -1), ("right", nodes[-1], 1)):
        if scheme.supports in (side, "both"):
            wall(canvas, x, WALL, outward)
    for twist in scheme.twists:
        draw_twist(canvas, twist, nodes[twist.node])

    spans = list(zip(scheme.spans, pairwise(nodes), strict=True))
    under = -(ROW + 15 if any(span.distributed for span in scheme.spans) else RADIUS + 15)
    two_rows = any(too_wide(size, x1 - x0) for span, (x0, x1) in spans for size in (span.outer, span.bore, span.width))
    for node, (span, (x0, x1)) in enumerate(spans):
        radius = max(THINNEST, float(span.outer.amount) * scale) if span.outer else 5.0 if pulleys else 0.7 * RADIUS
        _span(
            canvas,
            span,
            x0 + (5 if node in pulleys else 0),
            x1 - (5 if node + 1 in pulleys else 0),
            radius,
            under,
            two_rows=two_rows,
        )
    _lengths(canvas, scheme, nodes)


def draw_twist(canvas: Canvas, twist: Twist, x: float) -> None:
    """A couple as two forces, ⊙ towards the reader and ⊗ away, and above it the same moment as a vector."""
    if twist.pulley:
        canvas.rectangle("thick", x - 5, -RADIUS, x + 5, RADIUS)
    for side in (1, -1):
        canvas.line("thin", (x, side * RADIUS * twist.pulley), (x, side * STEM))
        canvas.badge(x, side * STEM, 4.5, "•" if side * twist.sense > 0 else "×")
    _vector(canvas, x, y := STEM + 10, twist.sense)
    if isinstance(twist.label, Given):
        stack(canvas, load_rows(twist.label), x, y + 6)
    else:
        stack(canvas, [text.symbol(twist.label)], x, y + 7)


def _vector(canvas: Canvas, x: float, y: float, sense: float) -> None:
    ahead = 10 if sense > 0 else -10
    canvas.line("thin", (x - ahead, y), (x + ahead, y))
    for tip in (x + ahead, x + ahead * 0.55):
        canvas.head((x - ahead, y), (tip, y), 5.5)


def _span(
    canvas: Canvas, span: ShaftSpan, x0: float, x1: float, radius: float, under: float, *, two_rows: bool
) -> None:
    middle = (x0 + x1) / 2
    canvas.rectangle("thick", x0, -radius, x1, radius)
    above = RADIUS + 7
    if span.distributed:
        draw_distributed(canvas, span.distributed, x0, x1)
        _vector(canvas, middle - (8 if span.bore or span.hollow else 0), ROW + 8, span.distributed.arrow)
        above = ROW + 15
    if span.outer or span.sought:
        x = middle - (5 if span.bore or span.hollow else 0)
        canvas.dimension((x, -radius), (x, radius))
        canvas.line("thin", (x, -radius), (x, under + 10))
        rows = size_rows(span.outer, two_rows) if span.outer else [text.symbol(span.sought)]
        for i, row in enumerate(rows + (size_rows(span.width, two_rows) if span.width else [])):
            canvas.write(row, middle, under - LINE * i)
    if span.width:  # a flat face is crossed
        canvas.line("hatch", (x0, -radius), (x1, radius))
        canvas.line("hatch", (x0, radius), (x1, -radius))
    rows = []
    if hole := span.bore or span.hollow:
        inner = radius * min(0.95, _bore_ratio(span, hole))
        for side in (1, -1):
            canvas.line("thick", (x0, side * inner), (x1, side * inner))
            canvas.hatch(x0, min(side * inner, side * radius), x1, max(side * inner, side * radius), 3.5)
        if span.bore:
            canvas.dimension((middle + 5, -inner), (middle + 5, inner))
        canvas.line("thin", (middle + 5, inner), (middle + 5, above - 4))
        rows += size_rows(hole, two_rows)[::-1]
    if span.distributed:
        rows += load_rows(span.distributed)
    stack(canvas, rows, middle, above)


def _bore_ratio(span: ShaftSpan, hole: Given) -> float:
    if hole is span.hollow:
        return float(hole.amount)
    return float(hole.amount / span.outer.amount) if span.outer else 0.6


def draw_distributed(canvas: Canvas, m: Given, x0: float, x1: float) -> None:
    count = 2 * max(1, round((x1 - x0) / 36))  # even, to leave the middle to the dimension
    for side in (1, -1):
        canvas.line("thin", (x0, side * ROW), (x1, side * ROW))
        for i in range(count):
            canvas.badge(x0 + (i + 0.5) * (x1 - x0) / count, side * ROW, 3, "•" if side * m.arrow > 0 else "×")


def _lengths(canvas: Canvas, scheme: ShaftScheme, nodes: Sequence[float]) -> None:
    measured = any(span.length for span in scheme.spans)
    y = min((label.y for label in canvas.labels), default=0)
    y = min(y - 19, -STEM - 10) if measured else min(y - 3, -STEM - 6) if scheme.lettered else -STEM + 4
    lengths(canvas, [span.length for span in scheme.spans], nodes, y)
    end = y - 4 if measured or scheme.lettered else y - 20
    for x in nodes:
        canvas.line("thin" if measured else "guide", (x, 0 if measured else -STEM), (x, end))
    if scheme.lettered:
        letters(canvas, nodes, y)
