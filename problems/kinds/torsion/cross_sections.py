"""A solid section beside a tube, to one scale."""

from math import sqrt

from problems.drawing.canvas import Canvas
from problems.notation import text
from solver.worksheet.evaluation import Solution

WIDTH = 300.0
RADIUS = 38.0  # of the larger


def draw_sections(solution: Solution) -> Canvas:
    canvas = Canvas(WIDTH)
    scale = RADIUS / max(solution["d"], solution["tube"])
    for x, title, outer, inner in ((WIDTH / 4, "I", "d", ""), (3 * WIDTH / 4, "II", "tube", "bore")):
        radius, hole = solution[outer] * scale, solution[inner] * scale if inner else 0.0
        _ring(canvas, x, radius, hole)
        canvas.write(text.words(title), x - RADIUS - 16, RADIUS - 8)
        for name, half, side in ((outer, radius, -1), (inner, hole, 1)):
            if name:
                y = side * (RADIUS + 10)
                canvas.dimension((x - half, y), (x + half, y))
                for edge in (x - half, x + half):
                    canvas.line("thin", (edge, 0), (edge, y + side * 2))
                size = text.equation(solution.worksheet.quantities[name], solution[name])
                canvas.write(size, x, y + (7 if side > 0 else -13))
    return canvas


def _ring(canvas: Canvas, x: float, radius: float, hole: float) -> None:
    for size in filter(None, (radius, hole)):
        canvas.circle("thick", x, 0, size)
    canvas.line("axis", (x - radius - 5, 0), (x + radius + 5, 0))
    canvas.line("axis", (x, -radius - 5), (x, radius + 5))
    for i in range(-int(radius / 3.5), int(radius / 3.5) + 1):
        offset = i * 3.5  # of a hatching line from the centre
        far, near = (sqrt(max(size**2 - offset**2, 0)) for size in (radius, hole))
        for start, end in ((-far, -near), (near, far)):
            canvas.line(
                "hatch", *((x + (along - offset) / sqrt(2), (along + offset) / sqrt(2)) for along in (start, end))
            )
