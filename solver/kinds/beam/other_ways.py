"""The ways through a beam's diagrams that students take and the key does not."""

from collections.abc import Sequence

from solver.kinds.beam.givens import Beam
from solver.kinds.beam.loads import BeamLoads
from solver.mechanics.neighbours import join_ordinates
from solver.worksheet.choices import largest
from solver.worksheet.formula import ZERO, Formula, total
from solver.worksheet.steps import Piece, Side, Step, Worksheet


def add_other_ways(
    worksheet: Worksheet, given: Beam, loads: BeamLoads, Q: Sequence[Piece], M: Sequence[Piece], M_max: Step
) -> None:
    nodes = range(len(M) + 1)
    free: Side | None = None if given.wall is None else "left" if given.wall else "right"
    forces = [loads.reactions.get(j, ZERO) - loads.forces[j] for j in nodes]
    couples = [loads.wall_couple.get(j, ZERO) + loads.couples[j] for j in nodes]
    force, couple = _read_off(loads, given.wall, Q, M) if given.wall is not None else (None, None)
    join_ordinates(worksheet, Q, forces, along=[-loads.resultant(i) for i in nodes[:-1]], free=free, read_off=force)
    join_ordinates(worksheet, M, couples, along=_areas(loads, Q), law="area", free=free, read_off=couple)
    from_the_right = _extremes(worksheet, loads, Q, M)
    for start, drawn in left_open(loads, Q, M).items():
        by_areas, far_end = (drawn[-1].end, nodes[-1]) if start == "left" else (drawn[0].start, 0)
        for moment in (by_areas, total(loads.sagging(start, far_end, with_node=False))):
            peak = {M_max: largest([M_max.formula, abs(moment)])}
            worksheet.way(peak if start == "left" else peak | from_the_right)


def left_open(loads: BeamLoads, Q: Sequence[Piece], M: Sequence[Piece]) -> dict[Side, list[Piece]]:
    """After an error, a diagram of M that is summed from one end does not come to zero at the other, as it should."""
    areas, found = _areas(loads, Q), dict[Side, list[Piece]]()
    if M[-1].end is ZERO:
        found["left"] = [*M[:-1], Piece(M[-1].start, M[-1].start + areas[-1])]
    if M[0].start is ZERO:
        found["right"] = [Piece(M[0].end - areas[0], M[0].end), *M[1:]]
    return found


def _read_off(loads: BeamLoads, wall: int, Q: Sequence[Piece], M: Sequence[Piece]) -> list[tuple[Step, Formula]]:
    """Returns a wall's force and its couple, each with its value by the ordinate at the wall."""
    force, couple = loads.reactions[wall], loads.wall_couple[wall]
    assert isinstance(force, Step)
    assert isinstance(couple, Step)
    shear, moment = (-Q[-1].end, -M[-1].end) if wall else (Q[0].start, M[0].start)
    return [(force, shear + loads.forces[wall]), (couple, moment - loads.couples[wall])]


def _areas(loads: BeamLoads, Q: Sequence[Piece]) -> list[Formula]:
    return [(shear.start + shear.end) * l / 2 for shear, l in zip(Q, loads.lengths, strict=True)]


def _extremes(worksheet: Worksheet, loads: BeamLoads, Q: Sequence[Piece], M: Sequence[Piece]) -> dict[Step, Formula]:
    """Returns the extremes as they are found from the right."""
    places: dict[Step, Formula] = {}
    forms: dict[Step, list[Formula]] = {}
    for i, (shear, moment, q, l) in enumerate(zip(Q, M, loads.distributed, loads.lengths, strict=True), 1):
        x, extreme = (worksheet.quantities.get(f"{letter}{i}_extreme") for letter in "xM")
        if isinstance(x, Step) and isinstance(extreme, Step):
            places[x], rest = l * shear.start / (shear.start - shear.end), l - x
            forms[extreme] = [
                moment.end + shear.end**2 / (2 * q),
                moment.end - shear.end * rest / 2,
                moment.end - shear.end * rest - q * rest**2 / 2,
                total([*loads.sagging("right", i, with_node=True, further=rest), -(q * rest**2 / 2)]),
                moment.start + shear.start**2 / (2 * q),
            ]
    worksheet.way(places)
    for alike in zip(*forms.values(), strict=True):
        worksheet.way(dict(zip(forms, alike, strict=True)))
    return {extreme: its[0] for extreme, its in forms.items()}
