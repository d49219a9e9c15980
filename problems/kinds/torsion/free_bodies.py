"""A key's sketches of a shaft's statics: the whole shaft with its reactions, and a part that is cut off."""

from dataclasses import replace

from problems.drawing.canvas import Canvas
from problems.drawing.chain import symbol_beside_arrow
from problems.kinds.torsion.drawing import ROW, draw_distributed, draw_twist
from problems.notation import text
from solver.kinds.torsion.scheme import ShaftScheme, Twist
from solver.worksheet.evaluation import Solution
from solver.worksheet.steps import Given

STEP = 64.0  # from node to node of the whole shaft
CUT_STEP = 36.0  # between the pulleys of a part that is cut off
HALF = 5.0  # of the shaft's thickness


def draw_free_body(scheme: ShaftScheme, solution: Solution) -> Canvas:
    """Draws the shaft without its walls. Their reactions are positive, and stand clear of a load at the same end."""
    nodes = [STEP * (node + 1) for node in range(len(scheme.spans) + 1)]
    canvas, loaded = Canvas(nodes[-1] + STEP), {twist.node for twist in scheme.twists}
    for twist in scheme.twists:
        symbol = symbol_beside_arrow(twist.label) if isinstance(twist.label, Given) else twist.label
        draw_twist(canvas, replace(twist, label=symbol), nodes[twist.node])
    for span, start in zip(scheme.spans, nodes, strict=False):
        if span.distributed:
            draw_distributed(canvas, span.distributed, start, start + STEP)
            canvas.write(text.symbol(symbol_beside_arrow(span.distributed)), start + STEP / 2, ROW + 8)
    ends = [nodes[0], nodes[-1]]
    for side, end, node, outward in (("left", 0, 0, -1), ("right", 1, len(scheme.spans), 1)):
        if scheme.supports in (side, "both"):
            ends[end] += outward * STEP / 2 if node in loaded else 0
            draw_twist(canvas, Twist(node, 1, solution.worksheet.quantities[f"R_{side}"].symbol), ends[end])
    canvas.rectangle("thick", ends[0], -HALF, ends[1], HALF)
    canvas.x_axis(ends[0] - 14)
    return canvas.cropped()


def draw_cut_off(scheme: ShaftScheme, solution: Solution, segment: int) -> Canvas:
    """Draws the part beside a cut that has no driving pulley. The torque is positive: its vector leaves the face."""
    is_left = all(twist.sense > 0 for twist in scheme.twists[:segment])
    twists, outward = (scheme.twists[:segment][::-1], 1) if is_left else (scheme.twists[segment:], -1)
    canvas, cut = Canvas(2 * CUT_STEP * len(scheme.twists)), CUT_STEP * len(scheme.twists)
    places = [cut - outward * CUT_STEP * (count + 0.8) for count in range(len(twists))]
    canvas.line("axis", (places[-1] - 12 * outward, 0), (cut + 8 * outward, 0))
    for twist, x, edge in zip(twists, places, [cut, *(x - 5 * outward for x in places)], strict=False):
        draw_twist(canvas, twist, x)
        canvas.rectangle("thick", min(x + 5 * outward, edge), -HALF, max(x + 5 * outward, edge), HALF)
    draw_twist(canvas, Twist(segment, outward, solution.worksheet.quantities[f"T{segment}"].symbol), cut)
    return canvas.cropped()
