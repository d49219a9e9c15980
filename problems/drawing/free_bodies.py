"""The sketches of a key's statics: a free body with its unknown forces, a part that is cut off, and a joint."""

from collections.abc import Iterator
from math import atan2, degrees

from problems.drawing.canvas import Canvas, Point
from problems.drawing.layout import Layout, Space, bearing
from problems.drawing.marks import hinge, moved, share_of
from problems.drawing.sketch import Sketch
from problems.notation import text
from solver.structure.bodies import Body
from solver.structure.diagrams import LAWS
from solver.structure.model import Effort, Element, Node, PointLoad, Reaction
from solver.structure.scheme import PlaneScheme, SchemeMember, SchemeSpread
from solver.structure.working import Working
from solver.worksheet.evaluation import Solution
from solver.worksheet.formula import ZERO, Formula, Negative
from solver.worksheet.steps import Quantity

WHOLE, PART = Space(190, 95, 36), Space(120, 66, 32)
CUT_AT = 0.7  # of the member's length
STUB = 20.0  # what is left of a member at a joint


def whole_body(scheme: PlaneScheme, solution: Solution) -> Canvas:
    """Draws the structure with its reactions, and with the forces in its rods where they hang from supports."""
    working: Working = solution.worksheet.working
    sketch = Sketch(Layout.within(scheme, WHOLE), brief=True)
    _body(sketch, solution, working.bodies.whole, with_rods=True)
    return sketch.finished()


def cut_off(scheme: PlaneScheme, solution: Solution, member: Element) -> Canvas:
    """Draws the part on which the key sums, with the positive efforts in its cut."""
    working: Working = solution.worksheet.working
    end, sketch = working.summed_from[member], Sketch(Layout.within(scheme, PART), brief=True)
    near, far = sketch.layout.at(end.node.name), sketch.layout.at(end.far.node.name)
    way = bearing(near, far)
    cut = moved(near, way, max(30, CUT_AT * sketch.layout.length(drawn := scheme.members[member.number - 1])))
    sketch.bar("beam", near, cut)
    for load in drawn.spreads:
        sketch.spread(
            load if end.is_start else SchemeSpread(load.degrees, load.end, load.start), near, cut, part=CUT_AT
        )
    _body(sketch, solution, working.bodies.side(end, behind=end.is_start))
    letters = {letter: [text.symbol(solution.worksheet.notation.symbol(law))] for letter, law in LAWS.items()}
    _face(sketch, cut, way, letters, is_behind=end.is_start, has_normal=not working.structure.only_bends)
    below = way + (90 if drawn.spreads and _is_loaded_from(drawn, way - 90) else -90)
    ends = moved(near, below, 9), moved(cut, below, 9)
    sketch.canvas.dimension(*ends)
    length = member.length.symbol if isinstance(member.length, Quantity) else f"l_{working.naming.of_member(member)}"
    rest = () if working.origin_of(member) == end else text.symbol(length) + text.words(" − ")
    sketch.label([rest + text.symbol("z")], share_of(*ends, 0.5), below, turn=-2)
    return sketch.finished()


def joint(scheme: PlaneScheme, solution: Solution, node: Node) -> Canvas:
    """Draws a node that is cut out, with the positive efforts in its members."""
    working: Working = solution.worksheet.working
    sketch = Sketch(Layout.within(scheme, PART), brief=True)
    at = sketch.layout.at(node.name)
    for end in working.structure.ends_at(node):
        way = bearing(at, sketch.layout.at(end.far.node.name))
        values = {letter: working.ordinates.get(Effort(letter, end), ZERO) for letter in "NQM"}
        if end.member.type == "rod":
            sketch.force(at, way, [_symbol(values["N"])], pulls=True, length=40)
        else:
            sketch.bar("beam", at, cut := moved(at, way, 1.7 * STUB))
            letters = {letter: [_symbol(value)] for letter, value in values.items() if value is not ZERO}
            _face(sketch, cut, way, letters, is_behind=end.is_start != isinstance(values["M"], Negative))
    for reaction in (one for one in working.values if isinstance(one, Reaction) and one.node is node):
        for load in working.bodies.acts(reaction, frozenset([node])):
            unknown(sketch, solution, load, _symbol(working.values[reaction]))
    sketch.loads([sketch.layout.nodes[node.name]], [])
    if not working.structure.held_rigidly(node):
        hinge(sketch.canvas, at)
    sketch.names([sketch.layout.nodes[node.name]])
    return sketch.finished()


def unknown(sketch: Sketch, solution: Solution, load: PointLoad, label: text.Text, *, pulls: bool = False) -> None:
    """Draws a force or a couple of size one, or of minus one."""
    at, is_reversed = sketch.layout.at(load.node.name), isinstance(load.size, Negative)
    if load.direction is None:
        sketch.couple(at, [label], clockwise=is_reversed, radius=11)
        return
    x, y = (float(solution.at(part)) for part in load.direction)
    sketch.force(at, degrees(atan2(y, x)) + 180 * is_reversed, [label], pulls=pulls, length=28)


def _body(sketch: Sketch, solution: Solution, body: Body, *, with_rods: bool = False) -> None:
    working: Working = solution.worksheet.working
    scheme = sketch.layout.scheme
    members = [scheme.members[member.number - 1] for member in _members_of(working, body, with_rods=with_rods)]
    nodes = [sketch.layout.nodes[node.name] for node in working.structure.nodes if node in body]
    sketch.members(members)
    for force in working.bodies.unknowns:
        for load in working.bodies.acts(force, body):
            unknown(sketch, solution, load, _symbol(working.values[force]), pulls=isinstance(force, Effort))
    sketch.loads(nodes, members)
    sketch.hinges(members)
    sketch.names(nodes)


def _members_of(working: Working, body: Body, *, with_rods: bool) -> Iterator[Element]:
    for member in working.structure.members:
        if member in body or (with_rods and member.start in body and member.end in body):
            yield member


def _face(
    sketch: Sketch,
    at: Point,
    way: float,
    labels: dict[str, list[text.Text]],
    *,
    is_behind: bool,
    has_normal: bool = True,
) -> None:
    """Draws the positive N, Q and M on a section that faces a `way`."""
    if "Q" in labels:
        tail, tip = moved(at, way, 3, 13), moved(at, way, 3, -15)
        sketch.canvas.arrow(tail, tip)
        sketch.label(labels["Q"], tip, way - 90, turn=-2)
    if "M" in labels:
        sketch.couple(moved(at, way, 1), [], clockwise=not is_behind, radius=13, facing=way)
        sketch.label(labels["M"], moved(at, way, 11, 11), way + 45, turn=-2)
    if "N" in labels and has_normal:
        sketch.canvas.arrow(moved(at, way, 3), tip := moved(at, way, 32))
        sketch.label(labels["N"], tip, way, turn=-2)


def _is_loaded_from(member: SchemeMember, side: float) -> bool:
    load = member.spreads[0]
    arrow = sum(given.arrow for given in (load.start, load.end) if given)
    return (abs((load.degrees - side) % 360 - 180) < 90) == (arrow > 0)


def _symbol(value: Formula) -> text.Text:
    step = -value if isinstance(value, Negative) else value
    assert isinstance(step, Quantity)
    return text.symbol(step.symbol)
