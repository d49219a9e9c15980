"""The statics of loads along an axis, which a shaft in torsion and a bar in tension share.

The effort at a cut, a torque or a normal force, is the sum of the loads to its right, or minus the sum to its left.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from solver.mechanics.lettering import Lettering, node_letter
from solver.mechanics.neighbours import free_end, join_ordinates
from solver.worksheet.choices import either, slips
from solver.worksheet.formula import ZERO, Formula, total
from solver.worksheet.steps import REPORTED, Family, Given, Piece, Step, Worksheet
from solver.worksheet.units import METRE, Unit


@dataclass(frozen=True)
class AxialLoads:
    at_nodes: Sequence[Formula]  # zero at an unknown one until it is found
    distributed: Sequence[Formula]  # one for each segment
    lengths: Sequence[Formula]
    unit: Unit  # of the loads at the nodes, and of the efforts

    @property
    def in_order(self) -> list[Formula]:
        """Returns the loads from left to right: node 0, segment 1, node 1, and so on. A cut is a place in this list."""
        resultants = [
            ZERO if m is ZERO else slips(m * l, {"distributed-ignored": ZERO, "length-left-out": m})
            for m, l in zip(self.distributed, self.lengths, strict=True)
        ]
        return [self.at_nodes[0], *(load for pair in zip(resultants, self.at_nodes[1:], strict=True) for load in pair)]

    def with_load(self, node: int, load: Formula) -> "AxialLoads":
        return replace(self, at_nodes=[load if j == node else other for j, other in enumerate(self.at_nodes)])

    def mean_efforts(self, *, free: str) -> list[Formula]:
        """Returns the mean effort on each segment, where one end is `free` and the other holds all the loads."""
        row, means = self.in_order, []
        for i, (m, l) in enumerate(zip(self.distributed, self.lengths, strict=True), 1):
            half = ZERO if m is ZERO else slips(m * l / 2, {"distributed-ignored": ZERO})
            means.append(-(total(row[: 2 * i - 1]) + half) if free == "left" else half + total(row[2 * i :]))
        return means


@dataclass(frozen=True)
class AxialEffort:
    letter: str
    topic: str
    family: Family
    wrong: Callable[[Sequence[Formula], int, str], Mapping[str, Formula]]  # its slips, by the loads, cut and supports
    lettering: Lettering = node_letter


def efforts(
    worksheet: Worksheet, effort: AxialEffort, loads: AxialLoads, supports: str, left: Formula, right: Formula
) -> list[Piece]:
    """Adds the efforts with their diagram. `left` and `right` are the reactions."""
    row, letter, pieces, ends = loads.in_order, effort.letter, [], []

    def at(name: str, symbol: str, cut: int) -> Step:
        from_left, from_right = -total([left, *row[:cut]]), total([*row[cut:], right])
        shown, other = (from_right, from_left) if supports in ("left", "both") else (from_left, from_right)
        formula = slips(either(shown, other), effort.wrong(row, cut, supports))
        return worksheet.step(
            name, symbol, formula, loads.unit, effort.topic, family=effort.family, member=(cut + 1) // 2
        )

    for i, m in enumerate(loads.distributed, 1):
        name, symbol = f"{letter}{i}", f"{letter}_{i}"
        if m is ZERO:
            start = end = at(f"{name}_start", symbol, 2 * i - 1)
            ends += [start, worksheet.step(f"{name}_end", symbol, start, loads.unit, REPORTED, family=effort.family)]
        else:
            start = at(f"{name}_start", symbol + effort.lettering(i - 1), 2 * i - 1)
            end = at(f"{name}_end", symbol + effort.lettering(i), 2 * i)
            ends += [start, end]
            law = start - m * Given((), "x", "x", METRE, 0.0)
            worksheet.step(f"law-{i}", f"{symbol}(x)", law, loads.unit, shown_with=effort.topic, stage="law", member=i)
        pieces.append(Piece(start, end))
    worksheet.diagram(letter, letter, loads.unit, pieces, editor_limit=editor_limit(pieces, supports))
    worksheet.rows.append(ends)
    drops = [-load for load in (left + row[0], *row[1:-1], row[-1] + right)]
    read_off = None
    if supports == "left" and isinstance(left, Step):
        read_off = left, -(pieces[0].start + row[0])
    if supports == "right" and isinstance(right, Step):
        read_off = right, pieces[-1].end - row[-1]
    join_ordinates(worksheet, pieces, drops[::2], along=drops[1::2], free=free_end(supports), read_off=read_off)
    return pieces


def editor_limit(pieces: Sequence[Piece], supports: str = "none") -> Formula:
    """The scale on which students draw a diagram. It follows from the jumps, which are the applied loads."""
    left, right = ([] if supports in (side, "both") else [ZERO] for side in ("left", "right"))
    ordinates = [*left, *(end for piece in pieces for end in (piece.start, piece.end)), *right]
    applied = total(abs(after - before) for before, after in pairwise(ordinates))
    return applied / 2 if supports == "none" else applied
