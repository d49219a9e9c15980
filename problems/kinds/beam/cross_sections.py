"""The sections that a beam was sized for, side by side and to one scale."""

from collections.abc import Callable

from django.utils.translation import gettext as _

from problems.drawing.canvas import LINE, Canvas
from problems.drawing.sections import centre_lines, ring
from problems.notation import text
from solver.reading.profiles import I_BEAMS
from solver.worksheet.evaluation import Solution

HEIGHT, CELL = 84.0, 120.0  # of the tallest section, and the width of each one's place

Painter = Callable[
    [Canvas, Solution, float, float], list[text.Text]
]  # draws at an x and a scale, and gives its caption


def draw_sections(_scheme: object, solution: Solution) -> Canvas:
    names = [step.name for step in solution.worksheet.steps if step.topic == "section-area"]
    heights = {"area_i_beam": ("profile", 0.01), "area_rectangle": ("h", 1), "area_round": ("d", 1)}
    sizes = [solution[heights[name][0]] * heights[name][1] for name in names]
    scale = HEIGHT / max(*sizes, solution["b"] if solution.has("b") else 0)
    canvas = Canvas(CELL * len(names))
    for i, name in enumerate(names):
        x = (i + 0.5) * CELL
        for k, row in enumerate([*_PAINTERS[name](canvas, solution, x, scale), _equation(solution, name)]):
            canvas.write(row, x, -HEIGHT / 2 - 17 - (LINE + 1.5) * k)
    return canvas


def _i_beam(canvas: Canvas, solution: Solution, x: float, scale: float) -> list[text.Text]:
    beam = I_BEAMS.rows[f"{solution['profile']:g}"]
    top, edge, web, flange = (size * scale for size in (beam["h"] / 2, beam["b"] / 2, beam["s"] / 2, beam["t"]))
    half = [(edge, top), (edge, top - flange), (web, top - flange)]
    half += [(across, -up) for across, up in reversed(half)]
    outline = [(x + side * across, side * up) for side in (1, -1) for across, up in half]
    canvas.line("ink", *outline, outline[0])
    canvas.line("thin", *outline, outline[0])
    centre_lines(canvas, x, edge, top)
    return [text.words(_("I-beam No. %(number)d") % {"number": solution["profile"]})]


def _rectangle(canvas: Canvas, solution: Solution, x: float, scale: float) -> list[text.Text]:
    edge, top = solution["b"] * scale / 2, solution["h"] * scale / 2
    canvas.rectangle("thick", x - edge, -top, x + edge, top)
    canvas.hatch(x - edge, -top, x + edge, top, 5)
    centre_lines(canvas, x, edge, top)
    return [_equation(solution, "b"), _equation(solution, "h")]


def _round(canvas: Canvas, solution: Solution, x: float, scale: float) -> list[text.Text]:
    ring(canvas, x, solution["d"] * scale / 2)
    return [_equation(solution, "d")]


def _equation(solution: Solution, name: str) -> text.Text:
    return text.equation(solution.worksheet.quantities[name], solution[name])


_PAINTERS: dict[str, Painter] = {"area_i_beam": _i_beam, "area_rectangle": _rectangle, "area_round": _round}
