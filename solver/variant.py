"""One variant of a problem: its givens, how its teacher poses it, and its solution."""

from collections.abc import Collection
from dataclasses import replace
from functools import cached_property
from typing import Any

from solver.errors import GivenError
from solver.kinds.empty_segments import without_empty_segments
from solver.kinds.kind import Kind
from solver.mechanics.parameters import worth_of
from solver.posing import Posing
from solver.reading.catalogue import Catalogue
from solver.worksheet.evaluation import Solution
from solver.worksheet.steps import Given, Step
from solver.worksheet.units import Unit


class Variant:
    """Holds the givens of a kind, read and solved. Raises GivenError, which names the field, if they make no problem.

    One that is not `checked` may have no solution, and is good only for stating and drawing.
    For `as_first_read`, see Script.
    """

    def __init__(
        self,
        kind: Kind[Any],
        given: object,
        catalogue: Catalogue,
        posing: Posing | None = None,
        *,
        checked: bool = True,
        as_first_read: bool = False,
    ) -> None:
        self.kind, self.posing = kind, posing or Posing()
        try:
            self.stated = kind.read(given, catalogue)
            if as_first_read and self.stated.script.lines:
                self.stated = replace(self.stated, script=replace(self.stated.script, as_first_read=True))
            self.givens, self._numbering = without_empty_segments(self.stated, kind.of_nodes)
            self.worksheet = kind.worksheet_of(self.givens, self.posing.notation)
            self.solution = Solution(self.worksheet, checked=checked)
        except GivenError as error:
            error.kind = kind.name
            raise
        self.asks = (*(self.posing.asks or kind.asks), *(line.topic for line in self.givens.script.lines if line.asked))

    @property
    def given(self) -> dict[str, Any]:
        """Returns the givens as JSON in SI, fit to be read again."""
        written: dict[str, Any] = self.stated.as_json()
        return written

    @property
    def answers(self) -> dict[str, float | None]:
        return {outer: value for name, value in self.solution.answers.items() for outer in self.names_in_json(name)}

    def names_in_json(self, name: str) -> list[str]:
        """Returns a step's own name, unless a segment of no length has dropped out: see empty_segments."""
        return list(self._numbering.names(name, self.kind.at_nodes, self.kind.shifts)) if self._numbering else [name]

    @cached_property
    def scheme(self) -> Any:
        givens = {name: given for name, given in self.worksheet.quantities.items() if isinstance(given, Given)}
        return self.kind.scheme(givens, self.givens)

    def fields(self, topics: Collection[str] | None = None) -> list[Step]:
        """Returns the steps that a student is asked, in the order of the form."""
        asked, steps = topics or self.asks, self.worksheet.steps
        for listed in self.worksheet.listed:
            in_order = iter(listed)
            steps = [next(in_order) if step in listed else step for step in steps]
        return [step for step in steps if step.topic in asked and self.solution.has(step.name)]

    def worth(self, unit: Unit) -> dict[str, float]:
        """Lets a moment typed in N·m be read in a field that counts in a parameter M, where M is known."""
        if self.worksheet.measures.terms:
            return worth_of(self.worksheet, unit)
        parameter = self.worksheet.quantities.get(unit.dimension) if unit.parameter else None
        if isinstance(parameter, Given) and not parameter.unit.parameter:
            return {parameter.unit.dimension: float(parameter.amount)}
        return {}
