"""A frame's givens as a plane structure: its geometry, its loads and its stiffness."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from solver.errors import GivenError
from solver.kinds.frame.givens import Frame, FrameMember, FrameNode
from solver.kinds.frame.grid import grid_of
from solver.structure.model import (
    RIGHT,
    UP,
    Effort,
    Element,
    Force,
    Load,
    Node,
    PointLoad,
    Spread,
    Structure,
    Vector,
    between,
)
from solver.structure.naming import Naming
from solver.structure.probe import Probe
from solver.structure.stiffness import Makeup, Stiffness
from solver.worksheet.choices import below, slips
from solver.worksheet.formula import ONE, ZERO, Formula, Negative, cos, gathered, root, sin, times, total
from solver.worksheet.steps import Quantity, Worksheet, walk
from solver.worksheet.units import CELSIUS, CM2, CM4, DEGREE, GPA, IN_A, MM, NUMBER, PER_DEGREE, parameter

Slope = tuple[Formula, Formula, Formula]  # a member's length, and the cosine and the sine of its angle


class Geometry:
    """It builds the nodes and the members. Members of the same run and rise share one length and one angle."""

    def __init__(self, worksheet: Worksheet, given: Frame) -> None:
        self.worksheet, self.given, self.probe = worksheet, given, Probe()
        self._slopes: dict[object, Slope] = {}
        columns, rows = grid_of(given)
        self.across, self.up = (
            [
                worksheet.given(f"{name}{i}", f"{letter}_{i}", one, worksheet.measures.length).unless_zero()
                for i, one in enumerate(lines.spacings, 1)
            ]
            for name, letter, lines in (("bay", "a", columns), ("storey", "h", rows))
        )
        places = zip(given.nodes, columns.of_nodes, rows.of_nodes, strict=True)
        self.nodes = {node.name: self._node(j, node, column, row) for j, (node, column, row) in enumerate(places, 1)}
        self.members = [self._member(i, member) for i, member in enumerate(given.members, 1)]

    @property
    def structure(self) -> Structure:
        return Structure(self.across, self.up, list(self.nodes.values()), self.members, [], self.probe)

    def _node(self, j: int, node: FrameNode, column: int, row: int) -> Node:
        if node.support != "roller":
            can_turn = node.support == "pin" or not self._has_a_rigid_end(node)
            return Node(
                node.name, column, row, () if not node.support else ("Rx", "Ry") if can_turn else ("Rx", "Ry", "M")
            )
        if node.support_angle is None:
            return Node(node.name, column, row, ("Ry",))
        angle = self.worksheet.given(f"support_angle{j}", f"φ_{node.name}", node.support_angle, DEGREE)
        normal = Vector(self.probe.plain(cos(angle)), self.probe.plain(sin(angle)))
        if ZERO in normal:
            return Node(node.name, column, row, ("Ry" if normal.x is ZERO else "Rx",))
        return Node(node.name, column, row, ("R",), normal)

    def _has_a_rigid_end(self, node: FrameNode) -> bool:
        bent = (member for member in self.given.members if member.type != "rod" and not node.hinge)
        return any(
            getattr(member, end) == node.name and end not in member.hinged
            for member in bent
            for end in ("start", "end")
        )

    def _member(self, i: int, member: FrameMember) -> Element:
        start, end = self.nodes[member.start], self.nodes[member.end]
        run, rise = (
            gathered(between(self.across, start.column, end.column)),
            gathered(between(self.up, start.row, end.row)),
        )
        if self.probe.is_zero(abs(run) + abs(rise)):
            raise GivenError(f"members[{i}]", "no-length", start=start.name, end=end.name)
        self.worksheet.require(
            below(0, abs(run) + abs(rise)), f"members[{i}]", "no-length", start=start.name, end=end.name
        )
        signs = [-ONE if isinstance(part, Negative) else ONE for part in (run, rise)]
        run, rise = times(signs[0], run), times(signs[1], rise)
        if ZERO in (run, rise) and self.probe.is_positive(run + rise):
            length, *cosines = run + rise, *(ZERO if part is ZERO else ONE for part in (run, rise))
        else:
            subscript = str(i) if member.type == "rod" else start.name + end.name
            length, *cosines = self._slope(i, subscript, run, rise)
        hinges = {node.name for node in self.given.nodes if node.hinge}
        pinned = "start" in member.hinged or start.name in hinges, "end" in member.hinged or end.name in hinges
        return Element(i, start, end, length, Vector(*map(times, signs, cosines)), member.type, pinned)

    def _slope(self, i: int, subscript: str, run: Formula, rise: Formula) -> Slope:
        def spelt(size: Formula) -> object:
            return tuple(
                sorted(
                    (one.symbol, np.asarray(self.probe.at(one)).tobytes())
                    for one in walk(size)
                    if isinstance(one, Quantity)
                )
            )

        if (alike := (spelt(run), spelt(rise))) not in self._slopes:
            step, unit = self.worksheet.step, self.worksheet.measures.length
            l = step(f"length{i}", f"l_{subscript}", root(run**2 + rise**2), unit, stage="geometry", member=i)
            cosine = slips(run / l, {"sin-cos-swapped": rise / l, "angle-ignored": ONE})
            sine = slips(rise / l, {"sin-cos-swapped": run / l, "angle-ignored": ONE, "tangent-for-sine": rise / run})
            self._slopes[alike] = (
                l,
                step(f"cos{i}", f"cos γ_{subscript}", cosine, NUMBER, stage="geometry", member=i),
                step(f"sin{i}", f"sin γ_{subscript}", sine, NUMBER, stage="geometry", member=i),
            )
        return self._slopes[alike]


def loaded(worksheet: Worksheet, given: Frame, structure: Structure) -> Structure:
    loads: list[Load] = []
    for j, (node, its) in enumerate(zip(structure.nodes, given.nodes, strict=True), 1):
        loads += (load for load in _at_a_node(worksheet, structure, j, node, its) if load.size is not ZERO)
    for member, own in zip(structure.members, given.members, strict=True):
        loads += _on_a_member(worksheet, Naming(structure), member, own)
    if not any(member.swells for member in given.members):
        sizes = (abs(load.size) if isinstance(load, PointLoad) else abs(load.start) + abs(load.end) for load in loads)
        worksheet.require(below(0, total(sizes)), "nodes", "no-load")
    return replace(structure, loads=loads)


def stiffness_of(worksheet: Worksheet, given: Frame, structure: Structure) -> Stiffness:
    naming = Naming(structure)
    E = None if given.E is None else worksheet.given("E", "E", given.E, GPA)
    I = None if given.I is None else worksheet.given("I", "I_x", given.I, CM4)
    A = None if given.A is None else worksheet.given("A", "A", given.A, CM2)
    alpha = ONE if given.alpha is None else worksheet.given("alpha", "α", given.alpha, PER_DEGREE)
    own = {
        member: _material(worksheet, member, naming.of_member(member), its, alpha)
        for member, its in zip(structure.members, given.members, strict=True)
    }
    return Stiffness(worksheet, naming, own, {"beam": Makeup(E, I), "rod": Makeup(E, A)})


def usual_redundants(structure: Structure, *, rods_first: bool) -> list[Force]:
    """Returns the forces that a textbook releases: the reactions of the weakest supports, and then rods and moments."""
    supports = [one for one in structure.reactions if not structure.is_anchor(one.node)]
    reactions = sorted(supports, key=lambda one: (len(one.node.holds), -structure.nodes.index(one.node)))
    rods = [Effort("N", rod.ends[0]) for rod in reversed(structure.rods)]
    moments = [Effort("M", end) for beam in structure.of_type("beam") for end in beam.ends if not end.is_pinned]
    return [*rods, *reactions] if rods_first else [*reactions, *rods, *moments]


def _at_a_node(worksheet: Worksheet, structure: Structure, j: int, node: Node, given: FrameNode) -> Iterator[PointLoad]:
    measures, probe = worksheet.measures, structure.probe
    several = sum(bool(np.any(size)) for size in (given.Fx, given.Fy, given.force)) > 1
    for axis, size, direction in (("x", given.Fx, RIGHT), ("y", given.Fy, UP)):
        symbol = f"F_{node.name}{axis if several else ''}"
        yield PointLoad(
            node, worksheet.load(f"F{axis}{j}", symbol, size, measures.force, by_size=True), direction, is_given=True
        )
    force = worksheet.load(f"force{j}", f"F_{node.name}", given.force, measures.force, by_size=True)
    if force is not ZERO and given.force_angle is not None:
        angle = worksheet.given(f"force_angle{j}", f"α_{node.name}", given.force_angle, DEGREE)
        x, y = probe.plain(cos(angle)), probe.plain(sin(angle))
        if ZERO not in (x, y):
            x, y = slips(x, {"sin-cos-swapped": y}), slips(y, {"sin-cos-swapped": x})
        yield PointLoad(node, force, Vector(x, y), is_given=True)
    couple = worksheet.load(f"couple{j}", f"m_{node.name}", given.couple, measures.moment, by_size=True)
    if couple is not ZERO and not structure.held_rigidly(node):
        raise GivenError(f"nodes[{j}].couple", "couple-on-hinge", name=node.name)
    yield PointLoad(node, couple, is_given=True)


def _on_a_member(worksheet: Worksheet, naming: Naming, member: Element, given: FrameMember) -> Iterator[Spread]:
    unit, i = worksheet.measures.line_load, member.number
    several = all(np.any(first) or np.any(last) for first, last in ((given.qx, given.qx_end), (given.qy, given.qy_end)))
    for axis, first, last, direction in (("x", given.qx, given.qx_end, RIGHT), ("y", given.qy, given.qy_end, UP)):
        near, far = (f"q_{naming.letters(end)}{axis if several else ''}" for end in member.ends)
        start = end = worksheet.load(f"q{axis}{i}", near, first, unit, by_size=True)
        if last is not None and not np.array_equal(first, last):
            end = worksheet.load(f"q{axis}_end{i}", far, last, unit, by_size=True)
        if not (start is ZERO and end is ZERO):
            yield Spread(member, direction, start, end)


def _material(worksheet: Worksheet, member: Element, subscript: str, given: FrameMember, alpha: Formula) -> Makeup:
    i = member.number
    if member.type == "rigid":
        return Makeup()
    E = None if given.E is None else worksheet.given(f"E{i}", f"E_{subscript}", given.E, GPA)
    multiple: Formula = ONE
    if member.type == "beam":
        if given.stiffness is not None:
            multiple = worksheet.ratio(f"stiffness{i}", f"EI_{subscript}", given.stiffness, parameter("EI"))
        return Makeup(
            E, None if given.I is None else worksheet.given(f"I{i}", f"I_{subscript}", given.I, CM4), multiple
        )
    A = None if given.A is None else worksheet.given(f"A{i}", f"A_{i}", given.A, CM2)
    if given.ratio is not None:
        multiple = worksheet.ratio(f"ratio{i}", f"A_{i}", given.ratio, IN_A)
    if given.alpha is not None:
        alpha = worksheet.given(f"alpha{i}", f"α_{i}", given.alpha, PER_DEGREE)
    heating = worksheet.given(f"heating{i}", f"Δt_{i}", given.heating, CELSIUS).unless_zero()
    misfit = worksheet.given(f"misfit{i}", f"Δ_{i}", given.misfit, MM).unless_zero()
    terms = [slips(alpha * heating * member.length, {"heating-forgotten": ZERO})] if heating is not ZERO else []
    terms += [slips(misfit, {"misfit-reversed": -misfit})] if misfit is not ZERO else []
    if terms:
        terms = [worksheet.step(f"swelling{i}", f"Δl_0{i}", total(terms), MM, stage="swelling")]
    return Makeup(E, A, multiple, total(terms))
