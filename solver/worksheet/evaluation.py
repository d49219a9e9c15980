"""Evaluating a worksheet: for one problem or many, on the key's route or on all of a student's."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from math import isfinite, isnan

import numpy as np

from solver.errors import GivenError
from solver.worksheet.choices import Fork, If, Size
from solver.worksheet.formula import Formula, Value
from solver.worksheet.route import Flag, Route
from solver.worksheet.steps import REPORTED, USUAL, Given, Quantity, Step, Way, Worksheet
from solver.worksheet.written import Case


class Evaluation:
    """Values of quantities, each computed once. Those in `known` are taken as they are: a student's own numbers."""

    def __init__(
        self, route: Route, *, known: Mapping[Quantity, Value] | None = None, slip: str = "", way: Way = USUAL
    ) -> None:
        self.route = route
        self.slip = slip
        self.way = way
        self.known: dict[Quantity, Value] = dict(known or {})

    def __call__(self, formula: Formula) -> Value:
        with np.errstate(all="ignore"):  # undefined arithmetic gives nan or inf, which the callers look for
            return formula.value(self)

    def branch_of(self, formula: Formula) -> Formula:
        """Returns the formula that a choice takes in this one problem."""
        with np.errstate(all="ignore"):  # its condition may rest on a root that does not exist
            return formula.branch(self)

    def of(self, quantity: Formula) -> Value:
        assert isinstance(quantity, Quantity)
        if quantity not in self.known:
            self.known[quantity] = self._compute(quantity)
        return self.known[quantity]

    def _compute(self, quantity: Quantity) -> Value:
        if isinstance(quantity, Given):
            return quantity.amount
        assert isinstance(quantity, Step)
        for earlier in quantity.after:
            self.of(earlier)
        value = self.way.to(quantity).value(self)
        if quantity.only_if is not None:
            value = np.where(quantity.only_if.value(self), value, np.nan)
        if self.route.carried is False or quantity.is_discrete or quantity.is_exact:
            return value
        return np.where(self.route.carried, quantity.written(value), value)


class Solution:
    """A worksheet of one problem, evaluated on the key's route. Raises GivenError if it has no solution."""

    def __init__(self, worksheet: Worksheet, *, checked: bool = True) -> None:
        self.worksheet = worksheet
        self.at = Evaluation(Route(rounded=worksheet.rounded))
        if not checked:
            return
        for requirement in worksheet.requirements:
            if not self.at(requirement.condition):
                raise GivenError(requirement.field, requirement.reason, **requirement.details)
        with np.errstate(all="ignore"):
            suspects = [step for step in worksheet.steps if not isfinite(self.at.of(step))]
        for step in suspects:
            if _undefined(step, self.at):
                reason = "beyond-series" if isinstance(step.core, Size) else "undefined"
                raise GivenError(step.name, reason, topic=step.topic)

    def __getitem__(self, name: str) -> float:
        quantity = self.worksheet.quantities[name]
        return float(self.at.known[quantity] if quantity in self.at.known else self.at(quantity))

    def has(self, name: str) -> bool:
        return name in self.worksheet.quantities and not isnan(self[name])

    def leading_to(self, asked: Iterable[Step]) -> set[Step]:
        """The steps by which the key comes to these, with those that are shown beside them."""
        found: set[Step] = set()
        waiting: list[Formula] = list(asked)
        beside: defaultdict[str | None, list[Step]] = defaultdict(list)
        for step in self.worksheet.steps:
            beside[step.shown_with].append(step)
        while waiting:
            node = waiting.pop()
            if not isinstance(node, Step):
                waiting += [self.at.branch_of(node)] if isinstance(node, Fork | If) else node.parts
                waiting += node.parts[:1] if isinstance(node, Case) else ()  # the key says why it takes that branch
            elif node not in found:
                found.add(node)
                waiting += [node.formula, *beside.pop(node.topic, ())]
        return found

    @property
    def answers(self) -> dict[str, float | None]:
        return {
            step.name: None if not self.has(step.name) else int(self[step.name]) if step.options else self[step.name]
            for step in self.worksheet.steps
            if step.topic
        }


def unsolvable(worksheet: Worksheet, at: Evaluation) -> Flag:
    """Flags which of the many problems in a worksheet of arrays would raise as a Solution."""
    failed: Flag = False
    for quantity in worksheet.quantities.values():
        if not _only_restates(quantity):
            failed = failed | _undefined(quantity, at)
    for requirement in worksheet.requirements:
        failed = failed | (at(requirement.condition) == 0)
    return failed


def _only_restates(quantity: Quantity) -> bool:
    """Tells whether a step is only reported, or only shown beside others. It cannot fail where they do not."""
    return isinstance(quantity, Step) and (
        quantity.topic == REPORTED or bool(quantity.shown_with and not quantity.topic)
    )


def _undefined(quantity: Quantity, at: Evaluation) -> Flag:
    undefined: Flag = ~np.isfinite(at(quantity))
    if isinstance(quantity, Step) and quantity.only_if is not None:
        undefined = undefined & (at(quantity.only_if) != 0)
    return undefined
