"""What the inventor works to: the problem that is to take the schemes, and where they and their numbers come from."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from random import Random
from typing import Any, NamedTuple

from problems.invention.shapes import SchemeShape, shape_of
from problems.invention.sorts.sort import Drawn, Ranges
from problems.variants.columns import Column
from problems.variants.definition import Definition
from solver.variant import Variant

TRIAL = "1"  # the name of a scheme while it is tried


class Hardness(NamedTuple):
    fields: int
    steps: int  # those that the key prints

    @classmethod
    def of(cls, variant: Variant, asks: Sequence[str]) -> "Hardness":
        fields = variant.fields(asks)
        return cls(len(fields), sum(bool(step.stage) for step in variant.solution.leading_to(fields)))

    @classmethod
    def usual(cls, measured: Iterable["Hardness"]) -> "Hardness":
        """Returns the one that admits the most of these, and of such the nearest to them."""
        if not (all_of_them := list(measured)):
            return cls(0, 0)
        ranges = (range(min(counts), max(counts) + 1) for counts in zip(*all_of_them, strict=True))

        def merit(one: Hardness) -> tuple[int, int]:
            admitted = list(filter(one.admits, all_of_them))
            return len(admitted), -sum((a - b) ** 2 for other in admitted for a, b in zip(one, other, strict=True))

        return max((cls(*counts) for counts in product(*ranges)), key=merit)

    @property
    def margin(self) -> "Hardness":
        """Returns how far a scheme may be from this: by a tenth of each count, and at least by a field and 3 steps."""
        return Hardness(max(1, self.fields // 10), max(3, self.steps // 10))

    def admits(self, other: "Hardness") -> bool:
        return all(abs(own - its) <= margin for own, its, margin in zip(self, other, self.margin, strict=True))


@dataclass(frozen=True)
class Brief:
    problem: Definition  # whose conventions hold. Each of its columns has the numbers from which one is drawn
    propose: Callable[[Random], Drawn | None]
    asks: Sequence[str]
    ranges: Ranges

    def trial(self, layout: Mapping[str, Any]) -> Definition:
        return replace(self.problem, schemes={TRIAL: layout})

    def shape(self, layout: Mapping[str, Any]) -> SchemeShape:
        """Every column stands for its first number, taken positive. Raises GivenError."""
        cells = {c.name: c.values[0] if c.is_text else abs(c.in_si[0]) for c in self.problem.columns}
        kind = self.problem.kind
        return shape_of(kind, kind.read(self.trial(layout).filled(TRIAL, cells), self.problem.known))

    def variant(self, layout: Mapping[str, Any], cells: Mapping[str, Any]) -> Variant:
        columns: list[Column] = [replace(c, values=[cells[c.name]], digit=None) for c in self.problem.columns]
        alone = replace(self.trial(layout), columns=columns)
        return alone.variant(alone.code(0))
