"""Many variants of a table solved at once, over arrays, and how alike their answers are."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from problems.variants.definition import Definition
from problems.variants.limits import SAMPLED_SCHEMES
from solver import GivenError
from solver.marking.rounding import swamped_by_rounding
from solver.variant import Variant
from solver.worksheet.evaluation import Evaluation, unsolvable
from solver.worksheet.formula import Formula, Value
from solver.worksheet.route import Route
from solver.worksheet.steps import REPORTED, Step, Worksheet

Signature = Mapping[
    str, float
]  # the sizes of the answers that a kind usually asks; a sign is no protection against copying
MOST_SURVEYED = 10_000  # a larger table is sampled
MOST_PAIRS = 4_000_000  # of lines, over all the variants of one batch
ALIKE = 0.02  # answers this close can pass for each other under a tolerance of 1 %


@dataclass(frozen=True)
class Batch:
    """The variants of one scheme."""

    positions: NDArray[np.int64]
    worksheet: Worksheet
    at: Evaluation
    solvable: NDArray[np.bool_]

    def swamped_by_rounding(self, topics: Collection[str]) -> NDArray[np.bool_]:
        asked = [step for step in self.worksheet.steps if step.topic in topics]
        with np.errstate(all="ignore"):
            return self.spread(swamped_by_rounding(asked, self.at.route))

    def spread(self, values: Any) -> NDArray[Any]:
        return np.broadcast_to(values, self.positions.shape)

    def __getitem__(self, formula: Formula) -> NDArray[np.float64]:
        return self.spread(self.at(formula))


def solve_together(definition: Definition, indexes: NDArray[np.int64]) -> Iterator[Batch]:
    """A scheme that makes no problem at all yields no batch."""
    size = in_one_batch(definition)
    for start in range(0, len(indexes), size):
        yield from _batches(definition, indexes[start : start + size], start)


def in_one_batch(definition: Definition) -> int:
    """Returns how many variants are solved at once.

    The rounding of each of a teacher's lines is followed through each later one, so the work grows as their square.
    """
    return MOST_PAIRS // max(len(definition.lines), 8) ** 2


def _batches(definition: Definition, indexes: NDArray[np.int64], start: int) -> Iterator[Batch]:
    for positions, given in definition.batches(indexes):
        try:
            with np.errstate(all="ignore"):
                worksheet = definition.kind.worksheet_of(definition.kind.read(given, definition.known))
        except GivenError:
            continue
        at = Evaluation(Route(rounded=worksheet.rounded))
        yield Batch(start + positions, worksheet, at, ~np.broadcast_to(unsolvable(worksheet, at), positions.shape))


@dataclass(frozen=True)
class Survey:
    indexes: NDArray[np.int64]
    solvable: NDArray[np.bool_]
    swamped_by_rounding: NDArray[np.bool_]  # correct work may lose a mark to rounding
    answers: Mapping[str, NDArray[np.float64]]  # by field; nan where a variant is not asked it

    def signature(self, position: int) -> Signature:
        return {
            name: float(values[position]) for name, values in self.answers.items() if not np.isnan(values[position])
        }


def shared(answers: Mapping[str, Value], other: Signature) -> Value:
    """The share of the other's answers that one problem, or each of many, has too."""
    alike = (np.abs(answers[name] - other[name]) <= ALIKE * other[name] for name in other.keys() & answers.keys())
    return sum(alike, start=0.0) / max(len(other), 1)


class Guarded:
    """Problems whose answers must not be given away, laid out so that all of them are compared at once."""

    def __init__(self, signatures: Sequence[Signature]) -> None:
        names = {name for one in signatures for name in one}
        self._answers = {name: np.array([one.get(name, np.nan) for one in signatures]) for name in names}
        self._sizes = np.array([max(len(one), 1) for one in signatures])

    def most_shared(self, answers: Mapping[str, Value]) -> Value:
        """Returns the largest share of any one's answers that a problem, or each of many, has too."""
        alike = np.zeros_like(self._sizes)
        for name in answers.keys() & self._answers.keys():
            theirs = self._answers[name]
            alike = alike + (np.abs(np.subtract.outer(answers[name], theirs)) <= ALIKE * theirs)
        return np.max(alike / self._sizes, axis=-1, initial=0.0)  # type: ignore[no-any-return]


def survey(definition: Definition, random: np.random.Generator, topics: Collection[str] = ()) -> Survey:
    """The variants come in random order."""
    indexes = random.choice(definition.size, min(definition.size, MOST_SURVEYED), replace=False)
    solvable, unfair = np.zeros((2, len(indexes)), dtype=bool)
    answers: dict[str, NDArray[np.float64]] = {}
    for batch in solve_together(definition, indexes):
        solvable[batch.positions] = batch.solvable
        unfair[batch.positions] = batch.swamped_by_rounding(topics or definition.asks)
        for step in batch.worksheet.steps:
            if step.topic in definition.asks:
                answers.setdefault(step.name, np.full(len(indexes), np.nan))[batch.positions] = abs(batch[step])
    return Survey(indexes, solvable, unfair, answers)


def signature(variant: Variant) -> Signature:
    return {step.name: abs(variant.solution[step.name]) for step in variant.fields()}


def answers_of(definition: Definition) -> list[Step]:
    """What can be asked in any of its schemes, in our own symbols and units."""
    samples = np.array([definition.first_with(name) for name in definition.schemes_in_use[:SAMPLED_SCHEMES]])
    steps = (step for batch in solve_together(definition, samples) for step in batch.worksheet.steps)
    return [step for step in steps if step.topic and step.topic != REPORTED]


def topics_of(definition: Definition) -> set[str]:
    return {step.topic or "" for step in answers_of(definition)}
