"""A bar that stands upright, as many booklets draw it, with its diagrams beside it."""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import accumulate, pairwise

from problems.drawing.canvas import LINE, Canvas, text_width
from problems.drawing.chain import load_rows, number, size_rows, spread
from problems.drawing.diagram import draw_upright
from problems.drawing.figures import Drawing
from problems.kinds.bar.drawing import FORCE, GAP, RADIUS, WALL, radii, small_arrows
from problems.notation import text
from solver.kinds.bar.solution import BarScheme, BarSpan
from solver.mechanics.lettering import bar_letter
from solver.worksheet.evaluation import Solution
from solver.worksheet.steps import Given

SPARE = 60.0  # of height, shared in proportion to the lengths
ROW = LINE + 1.5
WIDE = 2000.0  # until it is known how much of the canvas is used


@dataclass(frozen=True)
class BarDrawing(Drawing[BarScheme]):
    """In the editors a bar always lies level."""

    def scheme(self, scheme: BarScheme, *, compact: bool = False) -> Canvas:
        return _body(scheme) if scheme.upright else super().scheme(scheme, compact=compact)

    def with_diagrams(
        self, scheme: BarScheme, solution: Solution, *, compact: bool = False, without: Collection[str] = ()
    ) -> Canvas:
        if not scheme.upright:
            return super().with_diagrams(scheme, solution, compact=compact, without=without)
        canvas, depths = _body(scheme), _depths(scheme)
        edge = used = canvas.width
        canvas.width = WIDE
        if compact:  # a phone has no room beside it
            depths, edge = [depth - canvas.bottom + 46 for depth in depths], 14
            for node, depth in enumerate(depths):
                canvas.write(text.symbol(bar_letter(node)), 6, -depth - 3.4)
        for name, diagram in solution.worksheet.diagrams.items():
            edge = edge if name in without else draw_upright(canvas, solution, diagram, depths, edge)
        canvas.width = max(used, edge, *(label.box[2] for label in canvas.labels)) + 2
        return canvas

    def is_only_its_outline(self, scheme: BarScheme) -> bool:
        return not scheme.upright

    def is_to_scale(self, scheme: BarScheme, *, compact: bool = False) -> bool:
        return not scheme.upright and super().is_to_scale(scheme, compact=compact)


def _depths(scheme: BarScheme) -> list[float]:
    """Each span has room for its own labels, and for that of a force at either end."""
    lengths = spread([span.length for span in scheme.spans])
    needs = [2 * ROW + 6 + ROW * max(1, len(_labels(span))) for span in scheme.spans]
    return [0.0, *accumulate(need + SPARE * l / sum(lengths) for need, l in zip(needs, lengths, strict=True))]


def _labels(span: BarSpan) -> list[text.Text]:
    sizes = [size_rows(its, two=False)[0] for its in (span.section, span.heating) if its]
    return sizes + ([_in_a_line(span.distributed)] if span.distributed else [])


def _in_a_line(load: Given) -> text.Text:
    size, *name = load_rows(load)
    return text.words("↓ " if load.arrow > 0 else "↑ ") + (name[0] + text.words(" = ") + size if name else size)


def _body(scheme: BarScheme) -> Canvas:
    canvas, depths = Canvas(WIDE), _depths(scheme)
    lengths = [size_rows(span.length, two=False)[0] if span.length else () for span in scheme.spans]
    chain = max(map(text_width, lengths)) + 6
    x = chain + 24 + WALL
    beside, foot = x + WALL + 4, depths[-1] + (GAP if scheme.gap else 0)
    canvas.line("axis", (x, 14), (x, -foot - 36))
    canvas.head((x, 0), (x, -foot - 40))
    canvas.write(text.symbol("x"), x + 6, -foot - 39, 0)
    for side, depth, outward in (("left", 0, 10), ("right", foot, -10)):
        if scheme.supports in (side, "both"):
            canvas.line("thick", (x - WALL, -depth), (x + WALL, -depth))
            canvas.hatch(x - WALL, -depth + min(0, outward), x + WALL, -depth + max(0, outward), 3.5)
    spans = zip(scheme.spans, lengths, radii(scheme), pairwise(depths), strict=True)
    for i, (span, length, radius, (top, bottom)) in enumerate(spans, 1):
        middle, labels = -(top + bottom) / 2, _labels(span)
        canvas.rectangle("thick", x - radius, -bottom, x + radius, -top)
        canvas.dimension((chain, -top), (chain, -bottom))
        canvas.write(length, chain - 4, middle - 3.4, 1)
        number(canvas, i, x - RADIUS - 16, middle)
        for k, label in enumerate(labels):
            canvas.write(label, beside, middle - 3.4 + ROW * ((len(labels) - 1) / 2 - k), 0)
        if span.distributed:
            small_arrows(canvas, (x, -top), (x, -bottom), span.distributed.arrow)
    for node, (force, depth) in enumerate(zip(scheme.forces, depths, strict=True)):
        canvas.line("thin", (chain - 3, -depth), (x, -depth))
        canvas.write(text.symbol(bar_letter(node)), chain + 11, 3.5 - depth)
        if force:
            canvas.circle("ink", x, -depth, 2)
            canvas.arrow((x, -depth), (x, -depth - FORCE * force.arrow))
            canvas.write(_in_a_line(force), beside, -depth - (11.5 if force.arrow > 0 else -4.5), 0)
    if scheme.gap:
        canvas.line("thin", (x, -depths[-1]), (x + WALL, -depths[-1]))
        canvas.dimension((x + WALL - 4, -depths[-1]), (x + WALL - 4, -foot))
        canvas.place(size_rows(scheme.gap, two=False)[0], [(beside, -foot - drop, 0) for drop in range(1, 30, 2)])
    canvas.width = max(label.box[2] for label in canvas.labels) + 4
    return canvas
