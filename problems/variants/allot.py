"""Choosing variants whose answers are of no use to one another."""

from collections.abc import Iterable, Iterator

import numpy as np

from problems.variants.survey import Signature, Survey, shared

LITTLE = 0.3  # sharing this much of the answers is as good as sharing none
MOST = 0.5


def distinct(variants: Survey, taken: Iterable[tuple[int, Signature]]) -> Iterator[int]:
    """Indexes without end, each as unlike those before it as the table allows. None repeats until all are used."""
    closest = np.full(len(variants.indexes), LITTLE)
    uses = np.where(variants.solvable, 0.0, np.inf)

    def take(index: int, signature: Signature) -> None:
        np.maximum(closest, shared(variants.answers, signature), out=closest)
        uses[variants.indexes == index] += 1

    for index, signature in taken:
        take(index, signature)
    while variants.solvable.any():
        position = int(np.argmin(uses + closest))
        index = int(variants.indexes[position])
        yield index
        take(index, variants.signature(position))


def unlike(variants: Survey, guarded: Iterable[Signature]) -> int | None:
    """A variant that shares most of its answers with none of the guarded ones."""
    free = variants.solvable.copy()
    for signature in guarded:
        free &= shared(variants.answers, signature) < MOST
    return int(variants.indexes[free][0]) if free.any() else None
