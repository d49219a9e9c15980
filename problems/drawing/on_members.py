"""A diagram on the structure itself: across each member, with its values, and with its signs unless it is of M."""

from collections.abc import Mapping
from functools import partial

from problems.drawing.canvas import Point
from problems.drawing.diagram import Curve, curve_of, draw_shape, draw_signs, title_of
from problems.drawing.layout import Layout
from problems.drawing.marks import moved, share_of
from problems.drawing.sketch import Sketch
from problems.notation import text
from solver.structure.scheme import UPWARD, SchemeMember
from solver.worksheet.evaluation import Solution
from solver.worksheet.steps import Diagram

REACH = 27.0  # of the largest ordinate
INSET = 7.0  # of a value from its member's end
CROWDED = 32.0  # an extreme that is nearer to an end leaves no room for both values


def draw_on_members(sketch: Sketch, solution: Solution, diagram: Diagram) -> None:
    """The diagram has a piece for each member. A rod has only its force written beside it."""
    layout, canvas = sketch.layout, sketch.canvas
    pieces = zip(layout.scheme.members, diagram.pieces, strict=True)
    curves = {member: curve_of(solution, piece, 0, layout.length(member)) for member, piece in pieces}
    bent = {member: curve for member, curve in curves.items() if member.type != "rod" and curve.values.any()}
    bent = bent if layout.scheme.has_diagrams else {}
    scale = REACH / max((float(abs(curve.values).max()) for curve in bent.values()), default=1)
    for member in layout.scheme.members:
        sketch.bar(member.type, *layout.ends(member), "thin" if member.type == "rod" and bent else "thick")
    frames = {member: partial(_across, layout, member, diagram.name) for member in bent}
    for member, curve in bent.items():
        draw_shape(canvas, diagram, [curve], frames[member], scale, overhang=0)
    for line in canvas.lines["hatch"][::2]:
        canvas.reserve(*line)
    _values(sketch, diagram, bent, scale)
    for rod in (member for member in curves if member.type == "rod" and diagram.name == "N"):
        value = text.number(float(curves[rod].values[0]) / diagram.unit.scale)
        sketch.label([value], share_of(*layout.ends(rod), sketch.clear_share(rod)), layout.outward(rod), turn=0)
    sketch.labelled()
    for member, curve in bent.items() if diagram.name != "M" else ():
        draw_signs(canvas, [curve], frames[member], scale)
    symbol, unit = title_of(diagram)
    title = symbol + (text.words(" ") + unit if diagram.unit.en else ())
    sketch.label([title], (layout.centre[0], canvas.top + 1), UPWARD)


def _across(layout: Layout, member: SchemeMember, letter: str, along: float, height: float) -> Point:
    return moved(
        moved(layout.at(member.start), layout.direction(member), along), layout.positive_side(member, letter), height
    )


def _values(sketch: Sketch, diagram: Diagram, curves: Mapping[SchemeMember, Curve], scale: float) -> None:
    """A value that two members in one line share is written once, and so is a moment that goes round a corner."""
    layout, written = sketch.layout, set[object]()
    crowded = {
        name
        for member, curve in curves.items()
        for name, along in ((member.start, 0), (member.end, layout.length(member)))
        if any(abs(turn - along) < CROWDED for turn, _value in curve.turns)
    }
    for member, curve in curves.items():
        first, last, length = float(curve.values[0]), float(curve.values[-1]), layout.length(member)
        line = None if diagram.name == "M" else round(layout.direction(member)) % 180
        ends = [(name, f"{abs(value):.6g}", line) for name, value in ((member.start, first), (member.end, last))]
        if curve.level:
            places = [] if written & set(ends) and diagram.name != "M" else [(length / 2, first)]
        else:
            places = [
                place for place, end in zip(((0.0, first), (length, last)), ends, strict=True) if end not in written
            ]
        written |= set(ends)
        for along, value in (place for place in (*places, *curve.turns) if place[1]):
            side = layout.positive_side(member, diagram.name) + (0 if value > 0 else 180)
            inside = min(max(along, INSET), length - INSET)  # so that at a corner it plainly belongs to this member
            at = _across(layout, member, diagram.name, inside, value * scale)
            if {0: member.start, length: member.end}.get(along) in crowded:  # across the axis, clear of the extreme
                at, side = _across(layout, member, diagram.name, inside, 0), side + 180
            sketch.label([text.number(abs(value) / diagram.unit.scale)], at, side, turn=0)
