"""A beam: its supports, its loads and its dimensions, and in a key its reactions."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from math import cos, radians, sin

from problems.drawing.canvas import Canvas
from problems.drawing.chain import lengths, letters, load_rows, set_near, spread, wall
from problems.drawing.ruler import ROOMY, Ruler, ruler
from problems.notation import text
from solver.kinds.beam.solution import BeamNode, BeamScheme
from solver.worksheet.evaluation import Solution
from solver.worksheet.steps import Given

HALF = 2.2  # of the beam's depth
LOAD, FORCE = 17.0, 46.0  # how high their arrows stand
ARC = 31.0  # the top of a couple's arrow
GROUND = -19.0
WALL = 16.0


def beam_ruler(scheme: BeamScheme, compact: bool) -> Ruler:
    return replace(ruler(spread([span.length for span in scheme.spans]), ROOMY, compact=compact), margin=36)


def with_reactions(scheme: BeamScheme, solution: Solution) -> BeamScheme:
    return replace(scheme, reactions=tuple(s.symbol for s in solution.worksheet.steps if s.topic == "reaction"))


def draw_beam(canvas: Canvas, scheme: BeamScheme, nodes: Sequence[float]) -> None:
    canvas.rectangle("thick", nodes[0], -HALF, nodes[-1], HALF)
    placed, spans = list(zip(scheme.nodes, nodes, strict=True)), list(zip(scheme.spans, pairwise(nodes), strict=True))
    y = GROUND - (50 if scheme.reactions else 25)
    for node, x in placed:
        _support(canvas, node.support, x, outward=-1 if x < (nodes[0] + nodes[-1]) / 2 else 1)
        canvas.line("thin", (x, GROUND - 5 if node.support else -HALF), (x, y - 4))
        if node.force:
            canvas.arrow(*[(x, FORCE), (x, HALF)][:: int(node.force.arrow)])
        if node.couple:
            _couple(canvas, x, node.couple)
        if node.force or node.couple:
            canvas.circle("ink", x, 0, HALF)
    taken = {x for node, x in placed if node.force or node.couple}
    for span, (x0, x1) in spans:
        if span.distributed:
            _distributed(canvas, x0, x1, span.distributed, taken)
    lengths(canvas, [span.length for span in scheme.spans], nodes, y)
    letters(canvas, nodes, y)
    _reactions(canvas, scheme, [(node, x) for node, x in placed if node.support], middle=(nodes[0] + nodes[-1]) / 2)

    for node, x in placed:
        if node.force:
            set_near(canvas, load_rows(node.force), x, FORCE + 5)
    for node, x in placed:
        if node.couple:
            set_near(canvas, load_rows(node.couple), x, ARC + 6, aside_by=28)
    for load, run in groupby(spans, key=lambda its: (q := its[0].distributed) and (load_rows(q), q.arrow)):
        x0, x1 = max((ends for _span, ends in run), key=lambda ends: ends[1] - ends[0])
        if load:  # one that runs on over several spans is named once
            set_near(canvas, load[0], (x0 + x1) / 2, LOAD + 6, aside_by=(x1 - x0) / 4)


def _support(canvas: Canvas, support: str, x: float, outward: int) -> None:
    if support == "wall":
        wall(canvas, x, WALL, outward)
    elif support:
        foot = GROUND + (5 if support == "roller" else 0)
        canvas.line("thick", (x, -HALF - 2), (x - 7, foot), (x + 7, foot), (x, -HALF - 2))
        canvas.badge(x, -HALF - 2.2, 2.2, "")
        for side in (-4, 4) if support == "roller" else ():
            canvas.badge(x + side, GROUND + 2.5, 2.1, "")
        canvas.line("thick", (x - 11, GROUND), (x + 11, GROUND))
        canvas.hatch(x - 11, GROUND - 5, x + 11, GROUND, 3.5)


def _couple(canvas: Canvas, x: float, couple: Given) -> None:
    """An arc over its node, on a stem that shows where it acts."""
    canvas.line("thin", (x, HALF), (x, ARC))
    _arc(canvas, (x, ARC - 14), 14, range(160, 19, -10), clockwise=couple.arrow > 0)


def _arc(canvas: Canvas, centre: tuple[float, float], radius: float, degrees: range, *, clockwise: bool) -> None:
    """The `degrees` run clockwise."""
    points = [(centre[0] + radius * cos(radians(at)), centre[1] + radius * sin(radians(at))) for at in degrees]
    points = points if clockwise else points[::-1]
    canvas.line("thick", *points[:-1])
    canvas.head(points[-4], points[-1], 7.5)


def _distributed(canvas: Canvas, x0: float, x1: float, q: Given, taken: Collection[float]) -> None:
    """It has no arrow of its own where a force or a couple stands, lest the two look like one."""
    count = max(3, round((x1 - x0) / 11))
    canvas.line("thin", (x0, LOAD), (x1, LOAD))
    for x in (x0 + (x1 - x0) * i / count for i in range(x0 in taken, count + (x1 not in taken))):
        canvas.line("thin", (x, LOAD), (x, HALF))
        tail, tip = [(x, LOAD), (x, HALF)][:: int(q.arrow)]
        canvas.head(tail, tip)


def _reactions(canvas: Canvas, scheme: BeamScheme, held: Sequence[tuple[BeamNode, float]], middle: float) -> None:
    """Draws each reaction in its positive sense."""
    for symbol, (node, x) in zip(scheme.reactions, held, strict=False):
        inward = 1 if x < middle else -1
        canvas.arrow((x, GROUND - 29), (x, GROUND - 6))
        canvas.write(text.symbol(symbol), x + 5 * inward, GROUND - 24, (1 - inward) / 2)
        if node.support == "wall":
            _arc(canvas, (x, 0), 22, range(230, 129, -10) if inward > 0 else range(50, -51, -10), clockwise=True)
            spots = [(x - 18 * inward, y, 0.5) for y in range(-31, -60, -2)]
            canvas.place(text.symbol(scheme.reactions[-1]), spots)
