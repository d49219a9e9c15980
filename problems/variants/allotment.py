"""Choosing variants whose answers are of no use to one another."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from problems.variants.survey import Guarded, Signature, Survey, shared

LITTLE = 0.3  # sharing this much of the answers is as good as sharing none
MOST = 0.5
TRIED_AT_ONCE = 50  # variants, among which a spare one is usually found
FORMER, SWAMPED, REPEAT = 1.0, 2.0, 4.0  # each costs more than all the lesser faults of a variant together


class Deck:
    """A table's variants, and how like each is to those already taken. The `former` ones went to other groups."""

    def __init__(self, variants: Survey, taken: Iterable[tuple[int, Signature]], former: Sequence[int] = ()) -> None:
        self.variants = variants
        self._closest = np.full(len(variants.indexes), LITTLE)
        self._uses = np.where(variants.solvable, SWAMPED * variants.swamped_by_rounding, np.inf)
        self._uses += FORMER * np.isin(variants.indexes, former)
        for index, signature in taken:
            self.take(index, signature)

    def take(self, index: int, signature: Signature) -> None:
        np.maximum(self._closest, shared(self.variants.answers, signature), out=self._closest)
        self._uses[self.variants.indexes == index] += REPEAT

    def best_first(self, known: Iterable[Signature] = ()) -> Iterator[int]:
        """The positions of the solvable variants: the least used, the fair, the new, the least like the others."""
        closest = self._closest
        for signature in known:
            closest = np.maximum(closest, shared(self.variants.answers, signature))
        costs = self._uses + closest
        while np.isfinite(costs[position := int(np.argmin(costs))]):
            yield position
            costs[position] = np.inf


def distinct(variants: Survey, taken: Iterable[tuple[int, Signature]]) -> Iterator[int]:
    """Indexes without end, each as unlike those before it as the table allows. None repeats until all are used."""
    deck = Deck(variants, taken)
    while (position := next(deck.best_first(), None)) is not None:
        yield (index := int(variants.indexes[position]))
        deck.take(index, variants.signature(position))


def unlike(variants: Survey, signatures: Sequence[Signature]) -> int | None:
    """Returns the first variant that shares most of its answers with none of these problems, a fair one if it can."""
    guarded, solvable = Guarded(signatures), np.flatnonzero(variants.solvable)
    fair_first = solvable[np.argsort(variants.swamped_by_rounding[solvable], kind="stable")]
    for start in range(0, len(fair_first), TRIED_AT_ONCE):
        positions = fair_first[start : start + TRIED_AT_ONCE]
        most = guarded.most_shared({name: values[positions] for name, values in variants.answers.items()})
        if (free := positions[np.broadcast_to(most < MOST, positions.shape)]).size:
            return int(variants.indexes[free[0]])
    return None
