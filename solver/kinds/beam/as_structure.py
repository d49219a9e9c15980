"""A beam as a plane structure, with the names and the signs that its answers have."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solver.errors import GivenError
from solver.kinds.beam.givens import Beam, BeamSegment
from solver.mechanics.lettering import node_letter
from solver.structure.model import (
    RIGHT,
    UP,
    Effort,
    Element,
    End,
    Force,
    Load,
    Node,
    PointLoad,
    Reaction,
    Spread,
    Structure,
    Vector,
)
from solver.structure.naming import FORCES, WALLS, Naming
from solver.structure.probe import Probe
from solver.structure.spans import Span
from solver.structure.stiffness import Makeup, Stiffness
from solver.worksheet.choices import below, slips
from solver.worksheet.formula import ONE, ZERO, Formula, Value, cos, sin, times, total
from solver.worksheet.notation import Placed
from solver.worksheet.steps import Family, Given, Worksheet
from solver.worksheet.units import CM4, DEGREE, GPA, NUMBER, parameter

_ALONG_THE_AXIS = Family("H")


@dataclass(frozen=True)
class BeamNaming(Naming):
    members = "segments"
    is_brief = False

    def name(self, force: Force) -> str:
        if isinstance(force, Effort):
            return super().name(force)
        node = force.node.column
        if force.letter == "M":
            return "M_wall" if len(self._walls) == 1 else "M_right" if node else "M_left"
        return f"{'H' if force.letter == 'Rx' else 'R'}{node}"

    def symbol(self, force: Force) -> str:
        """An ordinate's subscript has its segment's number, its section's letter, or both where it needs both."""
        if isinstance(force, Reaction):
            if force.letter == "M":
                return "M_R" if len(self._walls) == 1 else f"M_R{force.node.name}"
            return f"{'H' if force.letter == 'Rx' else 'R'}_{force.node.name}"
        node, member = force.end.node, force.end.member
        if force.letter == "M":
            is_inner = len(self.structure.ends_at(node)) == 2
            jumps = is_inner and any(load.direction is None for load in self.structure.loads_at(node))
            return f"M_{member.number if jumps else ''}{node.name}"
        is_level = force.letter == "N" or Span.of(self.structure, member).across.is_absent
        return f"{force.letter}_{member.number}{'' if is_level else node.name}"

    def of_member(self, member: Element) -> str:
        return str(member.number)

    def family(self, force: Force) -> Family:
        return {"Rx": _ALONG_THE_AXIS, "Ry": FORCES}.get(force.letter) or (
            WALLS if isinstance(force, Reaction) else super().family(force)
        )

    def sides(self, member: Element) -> None:
        """A beam's moment is entered with its sign."""

    @property
    def _walls(self) -> list[Node]:
        return [node for node in self.structure.nodes if "M" in node.holds]


def structure_of(worksheet: Worksheet, given: Beam) -> Structure:
    measures, probe, count = worksheet.measures, Probe(), len(given.supports)
    if "wall" in given.supports[1:-1]:
        raise GivenError(f"supports[{given.supports.index('wall', 1) + 1}]", "wall-inside")

    def at_nodes(name: str, letter: str, amounts: Sequence[Value], lever: int) -> list[Formula]:
        loads, unit = enumerate(amounts or [0.0] * count), measures.of(1, lever)
        return [worksheet.load(f"{name}{j}", f"{letter}_{node_letter(j)}", load, unit) for j, load in loads]

    forces, couples = at_nodes("F", "F", given.forces, 0), at_nodes("couple", "m", given.couples, 1)
    angles = enumerate(given.angles or [None] * count)
    directions = [
        UP.back if angle is None or forces[j] is ZERO else _leaning(worksheet, probe, j, angle) for j, angle in angles
    ]
    only_bends = all(direction.x is ZERO for direction in directions)
    nodes = [Node(node_letter(j), j, 0, _holds(given, j, only_bends=only_bends)) for j in range(count)]
    intensities = [_intensities(worksheet, i, segment) for i, segment in enumerate(given.segments, 1)]
    lengths = [
        worksheet.given(f"l{i}", f"l_{i}", part.length, measures.length) for i, part in enumerate(given.segments, 1)
    ]
    members = [
        Element(i, nodes[i - 1], nodes[i], l, RIGHT, pinned=(False, i in given.hinges and i < count - 1))
        for i, l in enumerate(lengths, 1)
    ]
    loads: list[Load] = []
    for j, node in enumerate(nodes):
        if j in given.hinges and couples[j] is not ZERO:
            raise GivenError(f"couples[{j + 1}]", "couple-on-hinge", name=node.name)
        if j in given.hinges and "M" in node.holds:
            raise GivenError("hinges", "hinge-in-wall")
        loads += [PointLoad(node, forces[j], directions[j], is_given=True), PointLoad(node, -couples[j], is_given=True)]
        loads += [Spread(members[j], UP.back, *intensities[j])] if j < len(members) else []
    bending = [force for j, force in enumerate(forces) if j not in given.held]
    bending += [couple for node, couple in zip(nodes, couples, strict=True) if "M" not in node.holds]
    worksheet.require(
        below(0, total(map(abs, [*bending, *(q for ends in intensities for q in ends)]))), "forces", "no-load"
    )
    present = [
        load
        for load in loads
        if (load.size if isinstance(load, PointLoad) else total([load.start, load.end])) is not ZERO
    ]
    return Structure(lengths, [], nodes, members, present, probe, only_bends, clockwise=True)


def stiffness_of(worksheet: Worksheet, given: Beam, structure: Structure) -> Stiffness:
    def material(i: int, segment: BeamSegment) -> Makeup:
        I = None if segment.I is None else worksheet.given(f"I{i}", f"I_{i}", segment.I, CM4)
        if segment.stiffness is None:
            return Makeup(section=I)
        return Makeup(
            section=I, multiple=worksheet.ratio(f"stiffness{i}", f"EI_{i}", segment.stiffness, parameter("EI"))
        )

    E = None if given.E is None else worksheet.given("E", "E", given.E, GPA)
    I = None if given.I is None else worksheet.given("I", "I_x", given.I, CM4)
    own = {
        member: material(member.number, part) for member, part in zip(structure.members, given.segments, strict=True)
    }
    return Stiffness(worksheet, BeamNaming(structure), own, {"beam": Makeup(E, I)})


def usual_redundants(structure: Structure) -> list[Force]:
    """Returns the forces that a textbook releases: the prop of a cantilever, or else the moments over the supports."""
    held = [node for node in structure.nodes if node.holds]
    props: list[Force] = [Reaction("Ry", node) for node in held if "M" not in node.holds]
    if len(held) == 2 and len(props) == 1:
        return props
    over_supports: list[Force] = []
    for node in held:
        if "M" in node.holds:
            over_supports.append(Reaction("M", node))
        elif len(ends := structure.held_rigidly(node)) == 2:
            over_supports.append(Effort("M", End(ends[0].member, is_start=False)))
    return [*over_supports, *reversed(structure.reactions)]


def _holds(given: Beam, node: int, *, only_bends: bool) -> tuple[str, ...]:
    """With nothing along the axis, the first support alone is taken to hold the beam that way."""
    support = given.supports[node]
    holds_along = node == given.held[0] if support and only_bends else support in ("pin", "wall")
    return (*(["Rx"] if holds_along else []), *(["Ry"] if support else []), *(["M"] if support == "wall" else []))


def _intensities(worksheet: Worksheet, i: int, segment: BeamSegment) -> tuple[Formula, Formula]:
    unit = worksheet.measures.line_load
    if segment.q_end is None or np.array_equal(segment.q, segment.q_end):
        q = worksheet.load(f"q{i}", f"q_{i}", segment.q, unit)
        return q, q
    start = worksheet.load(f"q{i}", f"q_{i}{node_letter(i - 1)}", segment.q, unit)
    return start, worksheet.load(f"q_end{i}", f"q_{i}{node_letter(i)}", segment.q_end, unit)


def _leaning(worksheet: Worksheet, probe: Probe, node: int, angle: Value) -> Vector:
    size = Placed(abs(angle)).at(angle.path) if isinstance(angle, Placed) else np.abs(angle)
    alpha = worksheet.given(f"angle{node}", f"α_{node_letter(node)}", size, DEGREE)
    sense = probe.plain(Given((), "", "", NUMBER, np.where(angle < 0, -1.0, 1.0)))
    along, down = probe.plain(cos(alpha)), probe.plain(sin(alpha))
    if ZERO not in (along, down):
        along, down = (
            slips(along, {"sin-cos-swapped": down, "angle-ignored": ONE}),
            slips(down, {"sin-cos-swapped": along, "angle-ignored": ONE}),
        )
    return Vector(times(sense, along), -down)
