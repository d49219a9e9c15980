"""The ways through a beam's diagrams that students take and the key does not."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from solver.kinds.beam.givens import Beam
from solver.mechanics.neighbours import join_ordinates, join_reactions
from solver.structure import ties
from solver.structure.model import RIGHT, UP, Effort, Node, Reaction, Vector
from solver.structure.spans import Intensity, Span
from solver.structure.sums import moments, projections
from solver.structure.working import Working
from solver.worksheet.choices import largest
from solver.worksheet.formula import ZERO, Formula, opposite, total
from solver.worksheet.steps import Balance, Piece, Side, Step


def add_other_ways(working: Working, given: Beam, M_max: Step) -> None:
    worksheet, nodes, loads = working.worksheet, working.structure.nodes, loads_of(working)
    Q, M = diagram_of(working, "Q"), diagram_of(working, "M")
    free: Side | None = None if given.wall is None else "left" if given.wall else "right"
    force, couple = _read_off(working, nodes[given.wall], Q, M) if given.wall is not None else (None, None)
    forces, couples = ([total(acting_at(working, node, axis)) for node in nodes] for axis in (UP, None))
    join_ordinates(worksheet, Q, forces, along=[-load.resultant for load in loads], free=free, read_off=force)
    join_ordinates(worksheet, M, couples, along=_areas(loads, Q), law="area", free=free, read_off=couple)
    if not working.structure.only_bends:
        join_ordinates(
            worksheet, diagram_of(working, "N"), [total(acting_at(working, node, RIGHT.back)) for node in nodes]
        )
    worksheet.ties.append(partial(ties.of_extremes, working))
    if given.hinges or working.redundants or not working.structure.only_bends:
        for tie in (ties.of_equilibrium, ties.of_members, ties.of_joints, ties.of_primary_systems):
            worksheet.ties.append(partial(tie, working))
    else:
        _of_two_reactions(working)
    _with_an_open_end(working, M_max)


def diagram_of(working: Working, letter: str) -> list[Piece]:
    return [working.pieces[letter, member] for member in working.structure.members]


def loads_of(working: Working) -> list[Intensity]:
    return [Span.of(working.structure, member).across for member in working.structure.members]


def acting_at(working: Working, node: Node, axis: Vector | None) -> list[Formula]:
    """Returns a node's reactions and loads along an axis, or with no axis its clockwise couples."""
    structure = working.structure
    loads = working.bodies.loads_on(frozenset([node]), structure.loads, working.values)
    return projections(structure, loads, axis) if axis else [-term for term in moments(structure, loads, node)]


def left_open(working: Working) -> dict[Side, list[Piece]]:
    """After an error, a diagram of M that is summed from one end does not come to zero at the other, as it should."""
    M, areas = diagram_of(working, "M"), _areas(loads_of(working), diagram_of(working, "Q"))
    found: dict[Side, list[Piece]] = {}
    if M[-1].end is ZERO:
        found["left"] = [*M[:-1], Piece(M[-1].start, M[-1].start + areas[-1])]
    if M[0].start is ZERO:
        found["right"] = [Piece(M[0].end - areas[0], M[0].end), *M[1:]]
    return found


def _of_two_reactions(working: Working) -> None:
    structure, reactions = working.structure, [step for step in working.values.values() if isinstance(step, Step)]
    upright = [step for step in reactions if step.unit == working.worksheet.measures.force]
    applied = total(projections(structure, structure.loads, UP))
    working.worksheet.way({second: -(applied + first) for first, second in pairwise(upright)})
    join_reactions(working.worksheet, upright, applied)
    for couple in (step for step in reactions if step not in upright):
        working.worksheet.balances.append(Balance("wall-moment", [couple, opposite(couple.formula)], [couple]))


def _with_an_open_end(working: Working, M_max: Step) -> None:
    """The largest moment of such a diagram may be the one that it is left with."""
    members = working.structure.members
    curved = [(member, piece.turns[0][1]) for member in members if (piece := working.pieces["M", member]).turns]
    from_the_right = {
        extreme: ties.from_the_far_end(working, member)
        for member, extreme in curved
        if isinstance(extreme, Step) and Span.of(working.structure, member).across.is_uniform
    }
    for start, drawn in left_open(working).items():
        by_areas, far = (
            (drawn[-1].end, members[-1].ends[1]) if start == "left" else (drawn[0].start, members[0].ends[0])
        )
        by_sums = working.bodies.effort(
            Effort("M", far), working.structure.loads, working.values, behind=start == "left"
        )
        for moment in (by_areas, by_sums):
            peak = {M_max: largest([M_max.formula, abs(moment)])}
            working.worksheet.way(peak if start == "left" else peak | from_the_right)


def _read_off(working: Working, wall: Node, Q: Sequence[Piece], M: Sequence[Piece]) -> list[tuple[Step, Formula]]:
    """Returns a wall's force and its couple, each with its value by the ordinate at the wall."""
    force, couple = working.values[Reaction("Ry", wall)], working.values[Reaction("M", wall)]
    assert isinstance(force, Step)
    assert isinstance(couple, Step)
    shear, moment = (-Q[-1].end, -M[-1].end) if wall.column else (Q[0].start, M[0].start)
    structure, loads = working.structure, working.structure.loads_at(wall)
    return [
        (force, shear - total(projections(structure, loads, UP))),
        (couple, moment + total(moments(structure, loads, wall))),
    ]


def _areas(loads: Sequence[Intensity], Q: Sequence[Piece]) -> list[Formula]:
    return [load.area_under((shear.start, shear.end)) for load, shear in zip(loads, Q, strict=True)]
