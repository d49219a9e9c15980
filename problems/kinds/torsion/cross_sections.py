"""A solid section beside a tube, to one scale."""

from problems.drawing.canvas import Canvas
from problems.drawing.sections import ring
from problems.notation import text
from solver.worksheet.evaluation import Solution

WIDTH = 300.0
RADIUS = 38.0  # of the larger


def draw_sections(_scheme: object, solution: Solution) -> Canvas:
    canvas = Canvas(WIDTH)
    scale = RADIUS / max(solution["d"], solution["tube"])
    for x, title, outer, inner in ((WIDTH / 4, "I", "d", ""), (3 * WIDTH / 4, "II", "tube", "bore")):
        radius, hole = solution[outer] * scale, solution[inner] * scale if inner else 0.0
        ring(canvas, x, radius, hole)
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
