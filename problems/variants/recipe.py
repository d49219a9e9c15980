"""What a problem with invented schemes remembers, so that more of them can be invented."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from annotated_types import Interval, MaxLen

from problems.variants.limits import STORABLE

LIKE_ITS_OWN = "own"  # the sort of a problem whose schemes are made after a teacher's
MOST_DEGREE, MOST_SEED, MOST_THROWN_OUT = 3, 10**15, 2000

Word = Annotated[str, MaxLen(40), STORABLE]
Words = Annotated[Sequence[Word], MaxLen(100)]
Count = Annotated[int, Interval(ge=0, le=10_000)]


@dataclass(frozen=True)
class Recipe:
    sort: Word
    level: Annotated[int, Interval(ge=1, le=3)] = 1
    seed: Annotated[int, Interval(ge=-MOST_SEED, le=MOST_SEED)] = 0
    must: Words = ()  # the features that every scheme has
    must_not: Words = ()
    degree: Annotated[int, Interval(ge=0, le=MOST_DEGREE)] | None = None  # of indeterminacy; None leaves the level's
    asks: Words = ()  # the topics over which the next two were counted, whatever the teacher asks now
    fields: Count = 0  # of a usual scheme
    steps: Count = 0
    thrown_out: Annotated[Sequence[Word], MaxLen(MOST_THROWN_OUT)] = ()  # shapes that are not to come back

    @property
    def wishes(self) -> "Recipe":
        """Returns what the teacher chose, and nothing else."""
        return Recipe(self.sort, self.level, 0, tuple(sorted(self.must)), tuple(sorted(self.must_not)), self.degree)
