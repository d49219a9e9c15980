"""A beam: its supports, its loads and its dimensions, and in a key its reactions."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from problems.drawing import marks
from problems.drawing.canvas import Canvas
from problems.drawing.chain import lengths, letters, load_rows, set_near, size_rows, spread
from problems.drawing.marks import moved
from problems.drawing.ruler import ROOMY, Ruler, ruler
from problems.drawing.sketch import note_of
from problems.notation import text
from solver.structure.model import Reaction
from solver.structure.scheme import DOWNWARD, UPWARD, PlaneScheme, SchemeForce, SchemeNode, SchemeSpread
from solver.structure.working import Working
from solver.worksheet.evaluation import Solution
from solver.worksheet.steps import Given, Step

HALF = 2.2  # of the beam's depth
FORCE = 46.0  # how high its arrow stands
ARC = 31.0  # the top of a couple's arrow
GROUND = -HALF - 2 - marks.GROUND


def beam_ruler(scheme: PlaneScheme, compact: bool) -> Ruler:
    leans = any(force.angle for force in scheme.nodes[-1].forces)
    return replace(ruler(spread(scheme.across), ROOMY, compact=compact), margin=56 if leans else 36)


def with_reactions(scheme: PlaneScheme, solution: Solution) -> PlaneScheme:
    working: Working = solution.worksheet.working
    found = (
        (force, step)
        for force, step in working.values.items()
        if isinstance(force, Reaction) and isinstance(step, Step)
    )
    return replace(scheme, reactions=tuple((force.node.name, force.letter, step.symbol) for force, step in found))


def draw_beam(canvas: Canvas, scheme: PlaneScheme, nodes: Sequence[float]) -> None:
    canvas.rectangle("thick", nodes[0], -HALF, nodes[-1], HALF)
    placed, middle = list(zip(scheme.nodes, nodes, strict=True)), (nodes[0] + nodes[-1]) / 2
    y = GROUND - (48 if scheme.reactions else 23)
    for node, x in placed:
        _node(canvas, node, x, outward=180 if x < middle else 0)
        if scheme.drop and node.forces:
            _falling_weight(canvas, scheme.drop, x, inward=1 if x <= middle else -1)
        canvas.line("thin", (x, GROUND - 5 if node.support else -HALF), (x, y - 4))
    taken = {(x, HALF) for node, x in placed if node.forces or node.couple}
    loads = [
        (load, ends)
        for member, ends in zip(scheme.members, pairwise(nodes), strict=True)
        for load in member.spreads or [None]
    ]
    for load, (x0, x1) in loads:
        if load:
            first, last = marks.heights(load)
            hangs = first + last < 0  # it stands above the beam, whichever way it acts
            marks.spread(canvas, (x0, HALF), (x1, HALF), DOWNWARD, (first, last), hangs=hangs, without=taken)
    lengths(canvas, scheme.across, nodes, y)
    letters(canvas, nodes, y)
    at = {node.name: x for node, x in placed}
    for name, letter, symbol in sorted(scheme.reactions, key=lambda one: one[1] != "Ry"):
        _reaction(canvas, letter, text.symbol(symbol), at[name], inward=1 if at[name] < middle else -1)
    _label_loads(canvas, placed, loads)
    for member, (x0, x1) in zip(scheme.members, pairwise(nodes), strict=True):
        for note in member.notes:
            canvas.place_near([note_of(note)], ((x0 + x1) / 2, -HALF), (0, -1))


def _node(canvas: Canvas, node: SchemeNode, x: float, outward: float) -> None:
    if node.support == "wall":
        marks.support(canvas, "wall", (x, 0), outward)
    elif node.support:
        marks.support(canvas, node.support, (x, -HALF - 2), DOWNWARD)
    for force in node.forces:
        ends = moved((x, HALF), _side_of(force), FORCE - HALF), (x, HALF)
        canvas.arrow(*(ends if force.size.arrow > 0 else ends[::-1]))
        if force.angle:
            start = 0 if _side_of(force) < UPWARD else 180
            canvas.line("thin", *(moved((x, HALF), start + (_side_of(force) - start) * i / 8, 22) for i in range(9)))
    if node.couple:  # an arc over its node, on a stem that shows where it acts
        canvas.line("thin", (x, HALF), (x, ARC))
        marks.arc(canvas, (x, ARC - 14), 14, UPWARD, 140, clockwise=node.couple.arrow > 0)
    if node.is_a_hinge:
        canvas.badge(x, 0, 3.6, "")
    elif node.forces or node.couple:
        canvas.circle("ink", x, 0, HALF)


def _falling_weight(canvas: Canvas, height: Given, x: float, inward: int) -> None:
    """It hangs at the tail of its force's arrow."""
    low, aside = FORCE - 12, x + 15 * inward
    canvas.rectangle("ink", x - 7, low, x + 7, FORCE)
    canvas.line("guide", (x, low), (aside + 3 * inward, low))
    canvas.dimension((aside, HALF), (aside, low))
    canvas.place_near([text.symbol(height.symbol)], (aside, (HALF + low) / 2), (inward, 0))


def _side_of(force: SchemeForce) -> float:
    """Returns the direction from its node in which a force's arrow lies."""
    return (force.degrees + 180) % 360


def _label_loads(
    canvas: Canvas,
    placed: Sequence[tuple[SchemeNode, float]],
    loads: Sequence[tuple[SchemeSpread | None, tuple[float, float]]],
) -> None:
    for force, x in ((force, x) for node, x in placed for force in node.forces):
        tail = moved((x, HALF), _side_of(force), FORCE - HALF)
        set_near(canvas, load_rows(force.size), tail[0], tail[1] + 5)
        if force.angle:
            way = (_side_of(force) + (0 if _side_of(force) < UPWARD else 180)) / 2
            canvas.place_near(size_rows(force.angle, two=False), moved((x, HALF), way, 22), marks.heading(way))
    for node, x in placed:
        if node.couple:
            set_near(canvas, load_rows(node.couple), x, ARC + 6, aside_by=28)

    def uniform(load: SchemeSpread | None) -> tuple[list[text.Text], float] | None:
        return (load_rows(load.start), load.start.arrow) if load and load.start and load.start is load.end else None

    for named, run in groupby(loads, key=lambda its: uniform(its[0])):
        x0, x1 = max((ends for _load, ends in run), key=lambda ends: ends[1] - ends[0])
        if named:  # one that runs on over several spans is named once
            set_near(canvas, named[0], (x0 + x1) / 2, HALF + marks.LOAD + 6, aside_by=(x1 - x0) / 4)
    sloping = ((load, ends) for load, ends in loads if load and not uniform(load))
    peaks = {
        (x, tuple(load_rows(given))): size
        for load, ends in sloping
        for given, x, size in zip(load[1:], ends, marks.heights(load), strict=True)
        if given
    }
    for (x, rows), size in peaks.items():
        set_near(canvas, rows, x, HALF + abs(size) + 6, aside_by=28)


def _reaction(canvas: Canvas, letter: str, symbol: text.Text, x: float, inward: int) -> None:
    """Draws a reaction in its positive sense."""
    if letter == "Ry":
        canvas.arrow((x, GROUND - 28), (x, GROUND - 6))
        canvas.write(symbol, x + 5 * inward, GROUND - 23, (1 - inward) / 2)
    elif letter == "Rx":
        near, far = x + 12 * inward, x + 36 * inward
        canvas.arrow((min(near, far), -10), (max(near, far), -10))
        canvas.place_near([symbol], (x + 26 * inward, -12), (0, -1))
    else:
        marks.arc(canvas, (x, 0), 20, 180 if inward > 0 else 0, 100, clockwise=True)
        canvas.place(symbol, [(x - 18 * inward, y, 0.5) for y in range(-29, -60, -2)])
