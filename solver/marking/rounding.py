"""How far a student's rounding can move an answer, in the steps that the marker does not see."""

from collections.abc import Collection, Iterator
from dataclasses import replace

import numpy as np

from solver.worksheet.choices import Fork
from solver.worksheet.digits import last_digit
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import Formula, Value
from solver.worksheet.route import Flag, Route
from solver.worksheet.steps import Quantity, Step, walk

LIMIT = 0.5  # of a value: what is allowed for rounding stays below this, so zero and the other sign are wrong

Shifts = dict[Step, Value]  # how far a value moves when each earlier step is off by half of its third digit


class Rounding:
    """Each error is carried through the formulas alone, so one that enters twice and cancels is not counted twice."""

    def __init__(self, at: Evaluation, asked: Collection[Step]) -> None:
        self._at, self._asked = at, asked
        self._known: dict[Quantity, Shifts] = {}

    def bound(self, step: Step) -> Value:
        with np.errstate(all="ignore"):
            return sum((np.abs(np.nan_to_num(shift)) for shift in self._through(step).values()), start=0.0)

    def _through(self, step: Step) -> Shifts:
        at, formula = self._at, self._at.way.to(step)
        operands = {operand: self._of(operand) for operand in _operands(formula)}
        values = {operand: at(operand) for operand in operands}

        def moved_by(source: Step) -> Value:
            moved = {one: values[one] + shifts[source] for one, shifts in operands.items() if source in shifts}
            return Evaluation(at.route, known=values | moved)(formula)

        sources = dict.fromkeys(source for shifts in operands.values() for source in shifts)
        value = at(formula) if sources else 0.0
        return {source: moved_by(source) - value for source in sources}

    def _of(self, quantity: Quantity) -> Shifts:
        if not isinstance(quantity, Step) or quantity in self._asked or quantity.is_discrete:
            return {}
        if quantity not in self._known and quantity.is_exact:
            self._known[quantity] = self._through(quantity)
        if quantity not in self._known:
            value = self._at(self._at.way.to(quantity))
            is_round = np.isclose(quantity.written(value), value, rtol=1e-9, atol=0)  # rounding leaves it as it is
            own = np.where(is_round, 0.0, last_digit(value / quantity.unit.scale) * quantity.unit.scale / 2)
            only_renames = isinstance(quantity.core, Quantity) or not own.any()
            self._known[quantity] = self._through(quantity) | ({} if only_renames else {quantity: own})
        return self._known[quantity]


def swamped_by_rounding(asked: Collection[Step], route: Route) -> Flag:
    """Whether rounding can move some answer by more than is allowed, so that correct work may lose a mark.

    The earlier answers count as rounded too, since a student carries on with what they wrote.
    """
    found: Flag = False
    nodes = walk(Formula(tuple(asked)))
    has_two_ways = any(isinstance(node, Fork) and node.turn == "other_way" for node in nodes)
    for other_way in (False, True) if has_two_ways else (False,):
        rounding = Rounding(at := Evaluation(replace(route, other_way=other_way)), ())
        for step in asked:
            if not step.is_discrete:
                size = np.abs(at(step))
                found = found | ((size > 0) & (rounding.bound(step) >= LIMIT * size))
    return found


def _operands(formula: Formula) -> Iterator[Quantity]:
    if isinstance(formula, Quantity):
        yield formula
    for part in formula.parts:
        yield from _operands(part)
