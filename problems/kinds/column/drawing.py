"""A column: how its ends are held, its force and its length, with its section beside it."""

from math import isclose

from problems.drawing import marks
from problems.drawing.canvas import Canvas
from problems.drawing.chain import size_rows
from problems.drawing.parts import SectionFigure, stated
from problems.notation import text
from solver.kinds.column.givens import MU
from solver.kinds.column.solution import StrutScheme
from solver.worksheet.steps import Given

HEIGHT = 110.0
APART = 78.0  # between the two views of a column that is held differently in two planes


def draw_column(scheme: StrutScheme, compact: bool) -> Canvas:
    figure = stated(scheme.section, (80, 80) if compact else (125, 105))
    canvas = figure.labelled()
    if len(scheme.mus) > 1 or any(part.shift for part in scheme.section.parts):
        corner = (canvas.right + 10, figure.box[1])
        for way, symbol in ((0, "x"), (90, "y")):
            figure.axis(corner, marks.moved(corner, way, 18), symbol)
    right = min(label.box[0] for label in canvas.labels) if canvas.labels else figure.box[0]
    x, foot = min(right, figure.box[0] - 14) - 52, figure.middle[1] - HEIGHT / 2
    for mu in reversed(scheme.mus) if scheme.mus else [None]:
        _view(figure, x, foot, scheme, mu)
        x -= APART
    x += APART - 24
    canvas.dimension((x, foot), (x, foot + HEIGHT))
    for y in (foot, foot + HEIGHT):
        canvas.line("guide", (x - 3, y), (x + 24, y))
    figure.label(size_rows(scheme.length, two=True)[::-1], (x, foot + HEIGHT / 2), 180)
    return figure.finished()


def _view(figure: SectionFigure, x: float, foot: float, scheme: StrutScheme, mu: Given | None) -> None:
    """A μ that none of the usual fixings has is written under a column with no supports."""
    canvas, top = figure.canvas, (x, foot + HEIGHT)
    usual = (name for name, value in MU.items() if mu and isclose(mu.amount, value))
    ends = "" if isinstance(mu, text.Placeholder) else scheme.ends or next(usual, "")
    canvas.line("heavy", (x, foot), top)
    if ends:
        marks.support(canvas, "pin" if ends in ("pinned", "braced") else "wall", (x, foot), 270)
    if ends in ("pinned", "braced", "wall-and-pin"):
        marks.support(canvas, "roller", top, 0)
    if ends == "braced":
        marks.support(canvas, "roller", (x + 3, foot + HEIGHT / 2), 0)
    for side in (0, 180) if ends == "walls" else ():
        marks.support(canvas, "wall", marks.moved((x, top[1]), side, 3.5), side)
    canvas.arrow((x, top[1] + 30), (x, top[1] + 3))
    figure.label(
        size_rows(scheme.force, two=False) if scheme.force and len(scheme.mus) < 2 else [text.symbol("F")],
        (x, top[1] + 30),
        90,
    )
    if mu:
        figure.label(size_rows(mu, two=False), (x, foot - (24 if ends == "pinned" else 7)), 270)
