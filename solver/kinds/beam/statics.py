"""The reactions of a beam, and its shear forces and bending moments, segment by segment."""

from collections.abc import Sequence
from dataclasses import replace

from solver.kinds.beam.givens import Beam
from solver.kinds.beam.loads import BeamLoads
from solver.kinds.beam.other_ways import add_other_ways
from solver.mechanics.along_axis import editor_limit
from solver.mechanics.lettering import node_letter
from solver.mechanics.neighbours import join_reactions
from solver.worksheet.choices import any_of, below, either, largest, slips
from solver.worksheet.formula import ZERO, Formula, total
from solver.worksheet.steps import ALONG, REPORTED, Balance, Family, Given, Piece, Side, Step, Worksheet
from solver.worksheet.units import KN, KN_M, METRE

REACTIONS, SHEAR, BENDING = Family("R"), Family("Q"), Family("M")
Z = Given((), "z", "z", METRE, 0.0)  # along a segment, in the laws that the key prints


def with_reactions(worksheet: Worksheet, given: Beam, loads: BeamLoads) -> BeamLoads:
    def reaction(node: int, formula: Formula) -> Step:
        return worksheet.step(f"R{node}", f"R_{node_letter(node)}", formula, KN, "reaction", family=REACTIONS)

    weight = total(loads.downward)
    if given.wall is not None:
        R, held_back = reaction(given.wall, weight), total(-term for term in loads.clockwise(given.wall))
        couple = worksheet.step("M_wall", "M_R", held_back, KN_M, "reaction", family=Family("M_wall"))
        join_reactions(worksheet, [R], -weight)
        worksheet.balances.append(Balance("wall-moment", [couple, -held_back], [couple]))
        return replace(loads, reactions={given.wall: R}, wall_couple={given.wall: couple})
    a, b = given.held
    about_b = total(-term for term in loads.clockwise(b)) / loads.between(a, b)
    about_a = total(loads.clockwise(a)) / loads.between(a, b)
    first = reaction(a, slips(about_b, {"reactions-swapped": about_a}))
    second = reaction(b, slips(either(about_a, weight - first), {"reactions-swapped": about_b}))
    balance = total([first, second, *(-load for load in loads.downward)])
    worksheet.step("balance", "ΣF_y", balance, KN, shown_with="reaction", stage="balance")
    join_reactions(worksheet, [first, second], -weight)
    return replace(loads, reactions={a: first, b: second})


def diagrams(worksheet: Worksheet, given: Beam, loads: BeamLoads) -> Step:
    """Returns the largest bending moment."""
    Q: list[Piece] = []
    M: list[Piece] = []
    for i in range(1, len(loads.lengths) + 1):
        side = side_of(given, i)
        _laws(worksheet, loads, i, side)
        Q.append(_shear(worksheet, loads, i, side, Q[-1].end if Q else ZERO))
        M.append(_bending(worksheet, given, loads, i, M[-1].end if M else ZERO, Q[-1]))
    at_nodes, extremes = _sizes(M), [abs(piece.turn[1]) for piece in M if piece.turn]
    worksheet.step("Q_max", "|Q|_max", largest(_sizes(Q)), KN, "largest-shear", family=Family("Q_max", signed=False))
    peak = slips(largest([*at_nodes, *extremes]), {"extreme-missed": largest(at_nodes)} if extremes else {})
    M_max = worksheet.step("M_max", "|M|_max", peak, KN_M, "largest-moment", family=Family("M_max", signed=False))
    sags = total(abs(q) * l**2 / 8 for q, l in zip(loads.distributed, loads.lengths, strict=True))
    worksheet.diagram("Q", "Q", KN, Q, editor_limit(Q))
    worksheet.diagram("M", "M", KN_M, M, editor_limit(M) + sags, downward=given.on_stretched_side)
    add_other_ways(worksheet, given, loads, Q, M, M_max)
    return M_max


def side_of(given: Beam, segment: int) -> Side:
    """Returns the side of a cut on which the key sums: a cantilever's free end, or else the nearer end."""
    if given.wall is not None:
        return "left" if given.wall else "right"
    return "left" if 2 * segment <= len(given.segments) + 1 else "right"


def _laws(worksheet: Worksheet, loads: BeamLoads, i: int, side: Side) -> None:
    node, q = i - 1 if side == "left" else i, loads.distributed[i - 1]
    upward = [*loads.upward(side, node, with_node=True), -(q * Z)]
    shear = total(upward if side == "left" else [-term for term in upward])
    bending = total([*loads.sagging(side, node, with_node=True, further=Z), -(q * Z**2 / 2)])
    worksheet.step(f"Q_from_{side}{i}", "Q(z)", shear, KN, shown_with="shear-force", stage=f"from-{side}", member=i)
    worksheet.step(
        f"M_from_{side}{i}", "M(z)", bending, KN_M, shown_with="bending-moment", stage=f"from-{side}", member=i
    )


def _shear(worksheet: Worksheet, loads: BeamLoads, i: int, side: Side, before: Formula) -> Piece:
    def at(name: str, symbol: str, node: int, onward: Formula) -> Step:
        from_left = total(loads.upward("left", node, with_node=node < i))
        from_right = total(-term for term in loads.upward("right", node, with_node=node == i))
        return worksheet.step(
            name, symbol, _from(side, from_left, from_right, onward), KN, "shear-force", family=SHEAR, member=i
        )

    jumped = before + loads.reactions.get(i - 1, ZERO) - loads.forces[i - 1]
    if loads.distributed[i - 1] is ZERO:
        start = at(f"Q{i}_start", f"Q_{i}", i - 1, jumped)
        worksheet.step(f"Q{i}_end", f"Q_{i}", start, KN, REPORTED, family=SHEAR)
        return Piece(start, start)
    start = at(f"Q{i}_start", f"Q_{i}{node_letter(i - 1)}", i - 1, jumped)
    return Piece(start, at(f"Q{i}_end", f"Q_{i}{node_letter(i)}", i, start - loads.resultant(i - 1)))


def _bending(worksheet: Worksheet, given: Beam, loads: BeamLoads, i: int, before: Formula, Q: Piece) -> Piece:
    """A moment is asked once where the diagram has no jump, and not at all at an end where nothing bends the beam."""
    last, side = len(loads.lengths), side_of(given, i)

    def at(name: str, node: int, onward: Formula) -> Formula:
        jumps = loads.couples[node] is not ZERO or node == given.wall
        symbol = f"M_{i if jumps and 0 < node < last else ''}{node_letter(node)}"
        if not jumps and (node < i or node == last):
            known = before if node < i else ZERO
            worksheet.step(name, symbol, known, KN_M, REPORTED, family=BENDING, shown_with="bending-moment")
            return known
        from_left = total(loads.sagging("left", node, with_node=node < i))
        from_right = total(loads.sagging("right", node, with_node=node == i))
        formula = _from(side, from_left, from_right, onward)
        return worksheet.step(name, symbol, formula, KN_M, "bending-moment", family=BENDING, member=i)

    q, l = loads.distributed[i - 1], loads.lengths[i - 1]
    start = at(f"M{i}_start", i - 1, before + loads.wall_couple.get(i - 1, ZERO) + loads.couples[i - 1])
    end = at(f"M{i}_end", i, start + (Q.start + Q.end) * l / 2)
    if q is ZERO:
        return Piece(start, end)
    crosses = below(Q.start * Q.end, 0)
    where = slips(either(Q.start / q, l + Q.end / q), {"extreme-from-right": l - Q.start / q})
    x = worksheet.step(f"x{i}_extreme", f"x_{i}", where, METRE, "extreme-place", only_if=crosses, member=i)
    by_law = total([*loads.sagging("left", i - 1, with_node=True, further=x), -(q * x**2 / 2)])
    by_area = slips(
        any_of(start + Q.start * x / 2, by_law, start + Q.start * x - q * x**2 / 2),
        {"half-left-out": start + Q.start * x},
    )
    extreme = worksheet.step(
        f"M{i}_extreme", f"M_{i} extreme", by_area, KN_M, "extreme-moment", family=BENDING, only_if=crosses, member=i
    )
    return Piece(start, end, start + Q.start * l * ALONG - q * (l * ALONG) ** 2 / 2, (x / l, extreme))


def _from(side: Side, from_left: Formula, from_right: Formula, onward: Formula) -> Formula:
    """A student may sum on either side of the cut, or go `onward` from the ordinate before it."""
    return any_of(from_left, from_right, onward) if side == "left" else any_of(from_right, from_left, onward)


def _sizes(pieces: Sequence[Piece]) -> list[Formula]:
    ends = dict.fromkeys(end for piece in pieces for end in (piece.start, piece.end) if end is not ZERO)
    return [abs(end) for end in ends] or [ZERO]
