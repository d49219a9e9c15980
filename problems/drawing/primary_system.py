"""A key's sketches of deformation: the primary system, its unit and load diagrams, and the plan of displacements."""

from collections.abc import Iterable
from dataclasses import replace
from math import dist

from problems.drawing import marks
from problems.drawing.canvas import Canvas, Point
from problems.drawing.free_bodies import WHOLE, unknown
from problems.drawing.layout import Layout, Space, bearing
from problems.drawing.marks import moved, share_of
from problems.drawing.on_members import draw_on_members
from problems.drawing.sketch import Sketch
from problems.notation import text
from solver.structure.kinematics import Freedom
from solver.structure.model import Effort, Force, Node, PointLoad, Reaction
from solver.structure.scheme import RIGHTWARD, UPWARD, PlaneScheme
from solver.structure.spans import Span
from solver.structure.states import LOADED
from solver.structure.working import State, Working
from solver.worksheet.evaluation import Solution
from solver.worksheet.formula import ZERO, as_formula
from solver.worksheet.steps import Diagram, Piece

SMALL = Space(135, 90, 32)
LARGEST_SHIFT = 26.0  # on a plan of displacements


def primary_system(scheme: PlaneScheme, solution: Solution) -> Canvas:
    """Draws the structure under its loads, with each redundant in place of the tie that it stands for."""
    working: Working = solution.worksheet.working
    sketch = Sketch(Layout.within(scheme, WHOLE), brief=True)
    cut = {force.end.member.number for force in working.redundants if isinstance(force, Effort) and force.letter == "N"}
    for member in scheme.members:
        start, end = sketch.layout.ends(member)
        for near, far in ((0, 0.3), (1, 0.7)) if member.number in cut else ((0, 1),):
            sketch.bar(member.type, share_of(start, end, near), share_of(start, end, far))
    _supports(sketch, working)
    for number, force in enumerate(working.redundants, 1):
        _redundant(sketch, solution, force, text.symbol(f"X_{number}"))
    sketch.loads(scheme.nodes, scheme.members)
    sketch.hinges(scheme.members)
    sketch.names(scheme.nodes)
    return sketch.finished()


def state_diagram(scheme: PlaneScheme, solution: Solution, state: State) -> Canvas:
    """Draws the moments of the primary system, or the forces in its rods, with the unit force that causes them."""
    working: Working = solution.worksheet.working
    sketch = Sketch(Layout.within(scheme, SMALL if scheme.has_diagrams else WHOLE))
    sketch.members(scheme.members, "thin")
    for force in (one for one in working.redundants if one in state.values):
        if isinstance(force, Reaction) or force.letter == "M":
            _redundant(sketch, solution, force, text.symbol(f"X_{state.label}") + text.words(" = 1"))
    for load in (one for one in state.loads if isinstance(one, PointLoad) and state.label != LOADED):
        unknown(sketch, solution, load, text.words("1"))
    letter = "M" if scheme.has_diagrams else "N"
    unit = working.unit_in(state, letter == "M")
    symbol = solution.worksheet.notation.symbol(f"{letter}_{state.label}" if state in working.states else f"{letter}′")
    draw_on_members(sketch, solution, Diagram(letter, symbol, unit, tuple(_pieces(working, state, letter))))
    return sketch.finished()


def plan_of_displacements(scheme: PlaneScheme, solution: Solution) -> Canvas:
    """Draws a system of rods before and after it deforms. A rod's lengthening is its end's shift along it."""
    working: Working = solution.worksheet.working
    sketch = Sketch(layout := Layout.within(scheme, WHOLE), brief=True)
    shifts = {
        node.name: [float(solution.at(working.motion[Freedom(way, node)])) for way in "uv"]
        for node in working.structure.nodes
    }
    scale = LARGEST_SHIFT / (max(dist(shift, (0, 0)) for shift in shifts.values()) or 1)
    after = {name: (layout.at(name)[0] + u * scale, layout.at(name)[1] + v * scale) for name, (u, v) in shifts.items()}
    sketch.members(scheme.members, "thin")
    for node in (node for node in scheme.nodes if node.support):
        sketch.support(node)
    for member in scheme.members:
        if member.type == "rigid":
            sketch.canvas.line("axis", after[member.start], after[member.end])
            continue
        held, free = sorted((member.start, member.end), key=lambda name: dist(after[name], layout.at(name)))
        _lengthening(sketch, layout.at(held), layout.at(free), after[free], text.symbol(f"Δl_{member.number}"))
    sketch.names(scheme.nodes)
    return sketch.finished()


def _lengthening(sketch: Sketch, held: Point, before: Point, after: Point, label: text.Text) -> None:
    way = bearing(held, before)
    x, y = marks.heading(way)
    foot = moved(before, way, (after[0] - before[0]) * x + (after[1] - before[1]) * y)
    sketch.canvas.line("guide", before, after, foot)
    sketch.canvas.line("heavy", before, foot)
    sketch.canvas.circle("ink", *after, 1.5)
    is_aside = dist(foot, after) > 1
    sketch.label([label], share_of(before, foot, 0.6), bearing(after, foot) if is_aside else way + 90, turn=0)


def _supports(sketch: Sketch, working: Working) -> None:
    """Draws what is left of each support."""
    for node in working.structure.nodes:
        left, drawn = _held(working, node), sketch.layout.nodes[node.name]
        if len(left) == len(node.holds) and drawn.support:
            sketch.support(drawn)
        elif left == {"Rx", "Ry"} or (left == {"Ry"} and working.structure.only_bends):
            sketch.support(drawn, "pin")
        elif left and not (working.structure.only_bends and left == {"Rx"}):
            normal = RIGHTWARD if "Rx" in left else UPWARD
            sketch.support(replace(drawn, support_angle=None), "sliding" if "M" in left else "roller", normal)


def _held(working: Working, node: Node) -> set[str]:
    return {letter for letter in node.holds if Reaction(letter, node) not in working.redundants}


def _redundant(sketch: Sketch, solution: Solution, force: Force, label: text.Text) -> None:
    working: Working = solution.worksheet.working
    if isinstance(force, Reaction):
        for load in working.bodies.acts(force, frozenset([force.node])):
            unknown(sketch, solution, load, label)
        return
    near, far = sketch.layout.at(force.end.node.name), sketch.layout.at(force.end.far.node.name)
    way = bearing(near, far)
    if force.letter == "N":
        for tail, tip in ((0.3, 0.48), (0.7, 0.52)):
            sketch.canvas.arrow(share_of(near, far, tail), share_of(near, far, tip))
        sketch.label([label], share_of(near, far, 0.4), way + 90, turn=0)
        return
    node, structure = force.end.node, working.structure
    has_a_couple = any(load.direction is None for load in structure.loads_at(node))  # which stays beyond the hinge
    at = moved(near, way, 16 if has_a_couple else 0 if len(structure.held_rigidly(node)) == 2 else 5)
    marks.hinge(sketch.canvas, at)
    lift = 20 if abs(way) <= 90 else -20  # clear of a support below
    for facing, clockwise in ((way + lift, force.end.is_start), (way + 180 - lift, not force.end.is_start)):
        marks.arc(sketch.canvas, at, 12, facing, 100, clockwise=clockwise)
    above = way + (90 if lift > 0 else -90)
    sketch.label([label], moved(at, above, 11), above, turn=0)


def _pieces(working: Working, state: State, letter: str) -> Iterable[Piece]:
    for member in working.structure.members:
        ends = state.M.get(member, (ZERO, ZERO)) if letter == "M" else (state.N.get(member, ZERO),) * 2
        load = Span.of(working.structure, member).across
        if state.label != LOADED or letter != "M" or load.is_absent:
            yield Piece(*ends)
            continue
        middle = (ends[0] + ends[1]) / 2 + (load.start + load.end) * member.length**2 / 16
        yield Piece(*ends, load.moment_curve(ends), ((as_formula(0.5), middle),))
