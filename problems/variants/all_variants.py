"""Every variant of a table with its answers, in order. They are solved together, many times faster than one by one."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from math import isclose, isnan
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from problems.variants.definition import Definition
from problems.variants.survey import MOST_SURVEYED, solve_together
from solver import GivenError
from solver.variant import Variant

Answers = Mapping[str, float | None]
Indexes = NDArray[np.int64]


class Solved(NamedTuple):
    number: int  # its index in the table
    answers: Answers
    like: Variant  # one whose worksheet has the same steps


def all_variants(definition: Definition) -> Iterator[Solved]:
    """Yields the variants that have a solution."""
    for first in range(0, definition.size, MOST_SURVEYED):
        indexes = np.arange(first, min(first + MOST_SURVEYED, definition.size))
        found = [
            one
            for alike in _alike(definition, indexes)
            for one in _together(definition, alike) or _apart(definition, alike)
        ]
        yield from sorted(found, key=lambda one: one.number)


def _alike(definition: Definition, indexes: Indexes) -> Iterator[Indexes]:
    """A kind may leave steps out where a given is 0 or 1, so variants that differ in that are not solved together."""
    for positions, given in definition.batches(indexes):
        traits = np.array([np.zeros(len(positions)), *(np.sign(one) + (one == 1) for one in _numbers(given))])
        _distinct, sorts = np.unique(traits, axis=1, return_inverse=True)
        yield from (indexes[positions[sorts.ravel() == sort]] for sort in np.unique(sorts))


def _numbers(given: Any) -> Iterator[NDArray[np.float64]]:
    if isinstance(given, np.ndarray):
        if given.dtype.kind == "f":
            yield given
    elif isinstance(given, Mapping | list | tuple):
        for part in given.values() if isinstance(given, Mapping) else given:
            yield from _numbers(part)


def _together(definition: Definition, indexes: Indexes) -> list[Solved]:
    """Solves many variants at once, and returns nothing, unless the first and the last come out as they do alone."""
    batch = next(solve_together(definition, indexes), None)
    if batch is None or not batch.solvable.any():
        return []
    solvable, steps = indexes[batch.solvable], [step for step in batch.worksheet.steps if step.topic]
    ends = list(_apart(definition, solvable[[0, -1]]))
    columns = [
        [
            None if isnan(value) else int(value) if step.options else value
            for value in batch[step][batch.solvable].tolist()
        ]
        for step in steps
    ]
    names = [step.name for step in steps]
    answers = [dict(zip(names, values, strict=True)) for values in zip(*columns, strict=True)]
    if len(ends) < 2 or not (answers and _agree(answers[0], ends[0].answers) and _agree(answers[-1], ends[1].answers)):
        return []
    return [Solved(index, its, ends[0].like) for index, its in zip(solvable.tolist(), answers, strict=True)]


def _apart(definition: Definition, indexes: Indexes) -> Iterator[Solved]:
    for index in indexes.tolist():
        with suppress(GivenError):  # `audit` names those that have no solution
            variant = definition.variant(definition.code(index))
            yield Solved(index, variant.answers, variant)


def _agree(one: Answers, other: Answers) -> bool:
    pairs = zip(one.values(), other.values(), strict=False)
    return list(one) == list(other) and all(a == b or (a and b and isclose(a, b)) for a, b in pairs)
