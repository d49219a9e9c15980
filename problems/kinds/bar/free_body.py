"""A bar with its walls taken away, and their reactions drawn in the positive sense."""

from itertools import pairwise

from problems.drawing.canvas import Canvas, Point
from problems.drawing.chain import symbol_beside_arrow
from problems.kinds.bar.drawing import FORCE, RADIUS, radii, small_arrows
from problems.notation import text
from solver.kinds.bar.solution import BarScheme
from solver.mechanics.lettering import bar_letter
from solver.worksheet.evaluation import Solution

ROOM = 2000.0  # until it is known how much of the canvas is used
LEVEL_STEP, UPRIGHT_STEP = 72.0, 52.0  # from node to node


def draw_free_body(scheme: BarScheme, solution: Solution) -> Canvas:
    canvas, step = Canvas(ROOM), UPRIGHT_STEP if scheme.upright else LEVEL_STEP
    nodes = [step * node for node in range(len(scheme.forces))]

    def at(along: float, across: float = 0) -> Point:
        return (ROOM / 2 + across, -along) if scheme.upright else (ROOM / 4 + along, across)

    def name(symbol: str, along: float, across: float) -> None:
        x, y = at(along, across)
        canvas.write(text.symbol(symbol), x, y - 3.4, float(across < 0) if scheme.upright else 0.5)

    def force(symbol: str, start: float, sense: float, across: float) -> None:
        canvas.arrow(at(start), at(start + FORCE * sense))
        name(symbol, start + FORCE * sense / 2, across)

    for span, radius, (start, end) in zip(scheme.spans, radii(scheme), pairwise(nodes), strict=True):
        corners = (start, -radius), (end, -radius), (end, radius), (start, radius), (start, -radius)
        canvas.line("thick", *(at(*corner) for corner in corners))
        if span.distributed:
            small_arrows(canvas, at(start), at(end), span.distributed.arrow)
            name(symbol_beside_arrow(span.distributed), (start + end) / 2, -RADIUS - 8)
    for node, (load, along) in enumerate(zip(scheme.forces, nodes, strict=True)):
        name(bar_letter(node), along, -RADIUS - 8)
        if load:
            canvas.circle("ink", *at(along), 2)
            force(symbol_beside_arrow(load), along, load.arrow, RADIUS + 8)
    clear_of = [FORCE + 4 if load else 0 for load in (scheme.forces[0], scheme.forces[-1])]
    for side, start in (("left", -FORCE - clear_of[0]), ("right", nodes[-1] + clear_of[1])):
        if scheme.supports in (side, "both"):
            force(solution.worksheet.quantities[f"R_{side}"].symbol, start, 1, 9)
    return canvas.cropped()
