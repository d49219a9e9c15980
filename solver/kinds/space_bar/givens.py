"""The givens of a bar that is bent in space, and the scheme that is drawn of them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from solver.errors import GivenError
from solver.kinds.kind import InParameters, at_least
from solver.mechanics.combined import Theory
from solver.reading.schema import Couple, Diameter, Extent, Kilonewtons, LineLoad, Stress
from solver.worksheet.steps import Given

MOST_SEGMENTS = 8
AXES = "xyz"


@dataclass(frozen=True, kw_only=True)
class SpaceSegment:
    along: Literal["+x", "-x", "+y", "-y", "+z", "-z"]
    length: Extent
    force: tuple[Kilonewtons, Kilonewtons, Kilonewtons] = (0.0, 0.0, 0.0)  # at its far end, as the couple is
    couple: tuple[Couple, Couple, Couple] = (0.0, 0.0, 0.0)
    q: tuple[LineLoad, LineLoad, LineLoad] = (0.0, 0.0, 0.0)

    @property
    def axis(self) -> int:
        return AXES.index(self.along[1])

    @property
    def sense(self) -> int:
        return -1 if self.along[0] == "-" else 1

    @property
    def is_empty(self) -> bool:
        return not np.any(self.length)


@dataclass(frozen=True, kw_only=True)
class SpaceBar(InParameters):
    segments: tuple[SpaceSegment, ...]  # from the wall
    sigma_allow: Stress | None = None
    theory: Theory = "tresca"
    d: Diameter | None = None  # which is then checked, and not sought

    def __post_init__(self) -> None:
        super().__post_init__()
        at_least(1, "segments", self.segments)
        if len(self.segments) > MOST_SEGMENTS:
            raise GivenError("segments", "too-many", count=MOST_SEGMENTS)
        present = [(i, segment) for i, segment in enumerate(self.segments, 1) if not segment.is_empty]
        if not present:
            raise GivenError("segments[1].length", "positive")
        for (_i, before), (i, segment) in pairwise(present):
            if (before.axis, before.sense) == (segment.axis, -segment.sense):
                raise GivenError(f"segments[{i}].along", "turns-back")
        for name in ("sigma_allow", "d"):
            self.require_values(name)


class DrawnSegment(NamedTuple):
    number: int
    axis: int
    sense: int
    length: Given
    loads: Mapping[str, Sequence[Given | None]]  # by F, m and q: along each axis


def scheme(givens: Mapping[str, Given], given: SpaceBar) -> list[DrawnSegment]:
    def loads(letter: str, i: int) -> list[Given | None]:
        return [load if (load := givens[f"{letter}{axis}{i}"]).amount else None for axis in AXES]

    return [
        DrawnSegment(i, segment.axis, segment.sense, givens[f"l{i}"], {letter: loads(letter, i) for letter in "Fmq"})
        for i, segment in enumerate(given.segments, 1)
    ]
