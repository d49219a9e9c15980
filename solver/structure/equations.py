"""The equations of equilibrium of a determinate structure, in the order in which a textbook would use them.

An indeterminate one is solved as its primary system, with its redundants among the loads.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from solver.errors import GivenError
from solver.structure.bodies import Bodies, Body, Values, from_the_rest, sized
from solver.structure.model import RIGHT, UP, Effort, Force, Load, Node, PointLoad, Vector
from solver.structure.sums import moments, projections
from solver.structure.systems import roots_of
from solver.worksheet.formula import ZERO, Formula, Negative, gathered, opposite, total

FIRM = 1e-3  # of its terms: a coefficient that cancels to less than this is not divided by


@dataclass(frozen=True, eq=False)
class Equation:
    """It sums the moments `about` a node, or else the projections on an `axis`."""

    body: Body
    about: Node | None = None
    axis: Vector = RIGHT
    cut: tuple[Effort, PointLoad] | None = None  # a redundant in the section that bounds the body, and what it does

    @property
    def is_of_a_joint(self) -> bool:
        return len(self.body) == 1


@dataclass(frozen=True)
class Block:
    """As many equations as they have unknowns that are not found yet."""

    equations: Sequence[Equation]
    unknowns: Sequence[Force]


class Equilibrium:
    def __init__(self, bodies: Bodies, redundants: Sequence[Force], variant: int) -> None:
        """Of many variants at once, it is the numbers of this `variant` that tell which equations are independent."""
        self.bodies, self.structure, self.redundants, self._variant = bodies, bodies.structure, redundants, variant
        self.equations = list(self._every_equation())
        self._factors = {equation: self._factors_in(equation) for equation in self.equations}
        self.blocks = list(self._in_order())

    def solve(
        self, applied: Sequence[Load], redundants: Values, keep: Callable[[Force, Formula, int], Formula]
    ) -> dict[Force, Formula]:
        """Returns every unknown. `keep` is given each with its formula and its block's number, and names it."""
        values = dict(redundants)
        for number, block in enumerate(self.blocks, 1):
            free = [total(self.terms(equation, applied, values)) for equation in block.equations]
            rows = [[self.coefficient(equation, one) for one in block.unknowns] for equation in block.equations]
            found = [isolated(rows[0][0], free[0])] if len(free) == 1 else roots_of(rows, free)
            values |= {one: keep(one, formula, number) for one, formula in zip(block.unknowns, found, strict=True)}
        return values

    def terms(self, equation: Equation, applied: Sequence[Load], values: Values) -> list[Formula]:
        loads = self.bodies.loads_on(equation.body, applied, values)
        if equation.cut and equation.cut[0] in values:
            loads.append(sized(equation.cut[1], values[equation.cut[0]]))
        return self._summed(equation, loads)

    def coefficient(self, equation: Equation, unknown: Force) -> Formula:
        return gathered(self._factors[equation].get(unknown, ()))

    def unknowns_in(self, equation: Equation) -> list[Force]:
        return list(self._factors[equation])

    def check(self, values: Values) -> Equation | None:
        """Returns an equation that has not been used, with as many unknowns that are not zero as any has."""
        whole, used = self.bodies.whole, {(e.body, e.about, e.axis) for block in self.blocks for e in block.equations}
        spare = [Equation(whole, axis=UP), Equation(whole), *(Equation(whole, node) for node in self._nodes_of(whole))]
        if len(self.bodies.trees) == len(self.structure.nodes):  # a truss is checked at a joint, where its rods are
            spare = [one for one in self.equations if one.is_of_a_joint and not self._is_of_an_anchor(one)]
        spare = [one for one in spare if (one.body, one.about, one.axis) not in used]
        self._factors |= {equation: self._factors_in(equation) for equation in spare}
        acting = {one for one, value in values.items() if not self.structure.probe.is_zero(value)}
        best = max(spare, key=lambda equation: len(acting.intersection(self._factors[equation])), default=None)
        return best if best and self._factors[best] else None

    def _every_equation(self) -> Iterator[Equation]:
        bodies = self.bodies
        for body in dict.fromkeys([bodies.whole, *bodies.trees]):
            held = (load.node for one in bodies.unknowns for load in bodies.acts(one, body))
            yield from (Equation(body, node) for node in dict.fromkeys(held) if len(body) > 1)
            yield from (Equation(body), Equation(body, axis=UP))
        ends = (end for member in self.structure.of_type("beam", "rigid") for end in member.ends)
        hinges = [Effort("M", end) for end in ends if end.is_pinned and end not in bodies.cuts]
        released = [one for one in self.redundants if isinstance(one, Effort) and one not in bodies.unknowns]
        for effort in (*hinges, *released):
            for behind in (True, False):
                body, face = bodies.side(effort.end, behind=behind), from_the_rest(effort, behind=behind)
                cut = (effort, face) if effort in released else None
                yield Equation(body, None if face.direction else face.node, face.direction or RIGHT, cut)

    def _factors_in(self, equation: Equation) -> dict[Force, list[Formula]]:
        found = {one: self._summed(equation, self.bodies.acts(one, equation.body)) for one in self.bodies.unknowns}
        return {one: terms for one, terms in found.items() if terms}

    def _summed(self, equation: Equation, loads: Sequence[Load]) -> list[Formula]:
        if equation.about:
            return moments(self.structure, loads, equation.about)
        return projections(self.structure, loads, equation.axis)

    def _in_order(self) -> Iterator[Block]:
        waiting = [one for one in self.bodies.unknowns if one not in self.redundants]
        last: Body = frozenset()
        while waiting:
            left = {e: [one for one in waiting if one in self._factors[e]] for e in self.equations}
            left = {equation: unknowns for equation, unknowns in left.items() if unknowns}
            inner = {equation: unknowns for equation, unknowns in left.items() if not self._is_of_an_anchor(equation)}
            tried = (self._single(some, waiting, last) or self._several(some) for some in (inner, left) if some)
            if (block := next(filter(None, tried), None)) is None:  # it is within a hair of being a mechanism
                raise GivenError("nodes", "undefined")
            waiting, last = [one for one in waiting if one not in block.unknowns], block.equations[0].body
            yield block

    def _single(self, left: dict[Equation, list[Force]], waiting: list[Force], last: Body) -> Block | None:
        """Takes an equation with one unknown: one that rests on no other, or else at the joint that is in hand."""

        def rank(equation: Equation) -> tuple[int, ...]:
            (unknown,) = left[equation]
            if not equation.is_of_a_joint:
                return 0, len(self._factors[equation]), waiting.index(unknown), len(equation.body) * bool(equation.cut)
            return 1, equation.body != last, self._open_at(equation.body, left), waiting.index(unknown)

        singles = [e for e, unknowns in left.items() if len(unknowns) == 1 and self._is_firm(e, unknowns[0])]
        best = min(singles, key=rank, default=None)
        if best and best.is_of_a_joint and self._open_at(best.body, left) > 2:
            pairs = {e: its for e, its in left.items() if e.is_of_a_joint and self._open_at(e.body, left) == 2}
            if pair := self._smallest(pairs):
                return pair
        return Block([best], left[best]) if best else None

    def _several(self, left: dict[Equation, list[Force]]) -> Block | None:
        every = list(dict.fromkeys(one for unknowns in left.values() for one in unknowns))
        return self._smallest(left) or self._filled(every, left)

    def _smallest(self, left: dict[Equation, list[Force]]) -> Block | None:
        """Tries the unknowns of each equation, and then those of each body."""
        of_bodies: dict[Body, list[Force]] = {}
        for equation, unknowns in left.items():
            of_bodies[equation.body] = list(dict.fromkeys([*of_bodies.get(equation.body, ()), *unknowns]))
        sets = sorted(dict.fromkeys(map(tuple, [*left.values(), *of_bodies.values()])), key=len)
        return next(filter(None, (self._filled(unknowns, left) for unknowns in sets)), None)

    def _filled(self, unknowns: Sequence[Force], left: dict[Equation, list[Force]]) -> Block | None:
        chosen: list[Equation] = []
        rows: list[list[float]] = []
        for equation in (e for e, its in left.items() if set(its) <= set(unknowns)):
            row = [self.structure.probe.sample(self.coefficient(equation, one), self._variant) for one in unknowns]
            row = [number / (max(map(abs, row)) or 1) for number in np.nan_to_num(row)]
            if np.linalg.matrix_rank([*rows, row], tol=1e-9) > len(rows):
                chosen.append(equation)
                rows.append(row)
        return Block(chosen, unknowns) if len(chosen) == len(unknowns) else None

    def _is_firm(self, equation: Equation, unknown: Force) -> bool:
        terms, probe = self._factors[equation][unknown], self.structure.probe
        return len(terms) == 1 or probe.is_positive(abs(total(terms)) - FIRM * total(map(abs, terms)))

    def _is_of_an_anchor(self, equation: Equation) -> bool:
        return equation.is_of_a_joint and not equation.body <= self.bodies.whole

    def _nodes_of(self, body: Body) -> list[Node]:
        return [node for node in self.structure.nodes if node in body]

    @staticmethod
    def _open_at(joint: Body, left: dict[Equation, list[Force]]) -> int:
        return len({one for equation, unknowns in left.items() if equation.body == joint for one in unknowns})


def isolated(coefficient: Formula, free: Formula) -> Formula:
    """Returns the root of coefficient·x + free = 0."""
    if free is ZERO:
        return ZERO
    return free / -coefficient if isinstance(coefficient, Negative) else opposite(free) / coefficient
