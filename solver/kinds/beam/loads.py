"""The loads on a beam, and what those to one side of a section come to there."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from solver.kinds.beam.givens import Beam
from solver.mechanics.lettering import node_letter
from solver.worksheet.choices import below, slips
from solver.worksheet.formula import ZERO, Formula, Value, total
from solver.worksheet.steps import Side, Worksheet
from solver.worksheet.units import KN, KN_M, KN_PER_M, METRE, Unit


@dataclass(frozen=True)
class BeamLoads:
    """Forces and distributed loads are positive downward, reactions upward, and couples clockwise."""

    forces: Sequence[Formula]
    couples: Sequence[Formula]
    distributed: Sequence[Formula]
    lengths: Sequence[Formula]
    reactions: Mapping[int, Formula] = field(default_factory=dict)  # by node, once they are found
    wall_couple: Mapping[int, Formula] = field(default_factory=dict)

    def between(self, node: int, other: int) -> Formula:
        return total(self.lengths[min(node, other) : max(node, other)])

    def resultant(self, segment: int) -> Formula:
        """Segments count from 0 here, so each starts at the node of its number."""
        q, l = self.distributed[segment], self.lengths[segment]
        return ZERO if q is ZERO else slips(q * l, {"length-left-out": q})

    @property
    def downward(self) -> list[Formula]:
        return [*self.forces, *map(self.resultant, range(len(self.lengths)))]

    def upward(self, side: Side, node: int, *, with_node: bool) -> list[Formula]:
        """The forces on one side of a section that stands at a node, beyond it or short of it."""
        terms: list[Formula] = []
        for j in self._nodes(side, node):
            if j != node or with_node:
                terms += [self.reactions.get(j, ZERO), -self.forces[j]]
            if j != node:
                terms.append(-self.resultant(j - (side == "right")))
        return [term for term in terms if term is not ZERO]

    def sagging(self, side: Side, node: int, *, with_node: bool, further: Formula = ZERO) -> list[Formula]:
        """Returns the moments of the loads on one side about a section at a node, or about one that is `further` from
        them.
        """
        terms: list[Formula] = []
        for j in self._nodes(side, node):
            arm, clockwise = self.between(j, node) + further, side == "left"
            if j != node or with_node:
                couples = (self.wall_couple.get(j, ZERO), _couple(self.couples[j], self.between(j, node)))
                terms += [self.reactions.get(j, ZERO) * arm, -(self.forces[j] * arm)]
                terms += [couple if clockwise else -couple for couple in couples]
            if j != node:
                segment, near = (j, j + 1) if side == "left" else (j - 1, j - 1)
                terms.append(-self._moment_of(segment, self.between(near, node) + further))
        return [term for term in terms if term is not ZERO]

    def clockwise(self, node: int) -> list[Formula]:
        """The moments of all the loads about a node."""
        on_the_right = self.sagging("right", node, with_node=False)
        return [*self.sagging("left", node, with_node=True), *(-term for term in on_the_right)]

    def _nodes(self, side: Side, node: int) -> range:
        return range(node + 1) if side == "left" else range(len(self.lengths), node - 1, -1)

    def _moment_of(self, segment: int, clear: Formula) -> Formula:
        """Returns the moment of a distributed load, whose nearer end is `clear` of the section."""
        if (resultant := self.resultant(segment)) is ZERO:
            return ZERO
        l = self.lengths[segment]
        wrong = {"wrong-arm/whole": l + clear} | ({} if clear is ZERO else {"wrong-arm/near-end": clear})
        return resultant * slips(l / 2 + clear, wrong | ({} if clear is ZERO else {"wrong-arm/own-end": l / 2}))


def applied_loads(worksheet: Worksheet, given: Beam) -> BeamLoads:
    def at_nodes(name: str, letter: str, amounts: Sequence[Value], unit: Unit) -> list[Formula]:
        loads = enumerate(amounts or [0.0] * len(given.supports))
        return [worksheet.load(f"{name}{j}", f"{letter}_{node_letter(j)}", load, unit) for j, load in loads]

    numbered = list(enumerate(given.segments, 1))
    loads = BeamLoads(
        at_nodes("F", "F", given.forces, KN),
        at_nodes("couple", "m", given.couples, KN_M),
        [worksheet.load(f"q{i}", f"q_{i}", segment.q, KN_PER_M) for i, segment in numbered],
        [worksheet.given(f"l{i}", f"l_{i}", segment.length, METRE) for i, segment in numbered],
    )
    forces = [force for node, force in enumerate(loads.forces) if node not in given.held]
    couples = [couple for node, couple in enumerate(loads.couples) if node != given.wall]
    worksheet.require(below(0, total(map(abs, [*forces, *couples, *loads.distributed]))), "forces", "no-load")
    return loads


def _couple(couple: Formula, arm: Formula) -> Formula:
    if couple is ZERO:
        return ZERO
    wrong = {"couple-left-out": ZERO, "couple-reversed": -couple}
    return slips(couple, wrong | ({} if arm is ZERO else {"couple-with-arm": couple * arm}))
