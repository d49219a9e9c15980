"""What every kind of problem provides, and one problem of a kind."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence, Sized
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, Literal, TypeVar

from solver.errors import GivenError
from solver.mechanics.scheme import Scheme
from solver.reading.catalogue import RA40, Catalogue
from solver.reading.givens import read_givens, write_givens
from solver.worksheet.evaluation import Solution
from solver.worksheet.series import Series
from solver.worksheet.steps import Given, Step, Worksheet
from solver.worksheet.units import IN_M, Unit


@dataclass(frozen=True, kw_only=True)
class CommonGivens:
    formulas: Literal["exact", "rounded"] = "exact"
    sizes: Series = RA40


G = TypeVar("G", bound=CommonGivens)


@dataclass(frozen=True)
class Kind(Generic[G]):
    name: str
    givens: type[G]
    solve: Callable[[Worksheet, G], None]  # writes the solution on an empty worksheet
    scheme: Callable[[Mapping[str, Given], G], Scheme]
    asks: tuple[str, ...]  # the topics asked unless the teacher chooses others
    result: str  # the step that a histogram of the variants shows
    units_in_substitutions: bool = False

    def worksheet(self, givens: G) -> Worksheet:
        sheet = Worksheet(rounded=givens.formulas == "rounded")
        self.solve(sheet, givens)
        return sheet


class Problem:
    """Givens of a kind, read and solved. Raises GivenError, which names the field, if they make no problem."""

    def __init__(self, kind: Kind[Any], given: object, catalogue: Catalogue) -> None:
        self.kind = kind
        self.givens = read_givens(kind.givens, given, catalogue)
        self.sheet = kind.worksheet(self.givens)
        self.solution = Solution(self.sheet)

    @property
    def given(self) -> dict[str, Any]:
        """The givens as JSON in SI, fit to be read again."""
        return write_givens(self.givens)

    @property
    def answers(self) -> dict[str, float | None]:
        return self.solution.answers

    @cached_property
    def scheme(self) -> Scheme:
        givens = {name: given for name, given in self.sheet.quantities.items() if isinstance(given, Given)}
        return self.kind.scheme(givens, self.givens)

    def fields(self, topics: Collection[str] | None = None) -> list[Step]:
        """The steps that a student is asked, in the worksheet's order."""
        asked = topics or self.kind.asks
        return [step for step in self.sheet.steps if step.topic in asked and self.solution.has(step.name)]

    def worth(self, unit: Unit) -> dict[str, float]:
        """Lets a moment typed in N·m be read in a field that counts in M, where M is known."""
        M = self.sheet.quantities.get("M")
        return {"moment": float(M.amount)} if unit is IN_M and isinstance(M, Given) else {}


def same_count(leader: str, lists: Mapping[str, Sequence[object]], *, optional: Collection[str] = ()) -> None:
    """Checks that lists with one item a step are as long as the one named `leader`."""
    at_least(1, leader, lists[leader])
    for name, items in lists.items():
        if len(items) != len(lists[leader]) and (items or name not in optional):
            raise GivenError(name, "wrong-count", count=len(lists[leader]))


def at_least(count: int, name: str, items: Sized) -> None:
    if len(items) < count:
        raise GivenError(name, "too-few", count=count)
