"""The givens of a bar, and the combinations of them that contradict each other."""

from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np

from solver.errors import GivenError
from solver.kinds.kind import InParameters, at_least, at_most_one
from solver.reading.schema import (
    Area,
    Diameter,
    Expansion,
    Extent,
    Heating,
    Kilonewtons,
    LineLoad,
    Modulus,
    Number,
    Stress,
)
from solver.worksheet.formula import Value
from solver.worksheet.units import IN_A, MM


@dataclass(frozen=True, kw_only=True)
class BarSegment:
    """Its section is an area, a diameter, or a `ratio` to the one sought area."""

    length: Extent
    A: Area | None = None
    d: Diameter | None = None
    ratio: Annotated[Value, Number(IN_A, "positive")] | None = None
    q: LineLoad = 0.0  # along the axis
    E: Modulus | None = None
    heating: Heating = 0.0
    alpha: Expansion | None = None

    def __post_init__(self) -> None:
        at_most_one(name for name in ("A", "d", "ratio") if getattr(self, name) is not None)

    @property
    def has_area(self) -> bool:
        return self.A is not None or self.d is not None

    @property
    def is_heated(self) -> bool:
        return bool(np.any(self.heating))


@dataclass(frozen=True, kw_only=True)
class Bar(InParameters):
    supports: Literal["left", "right", "both"]
    E: Modulus | None = None
    segments: tuple[BarSegment, ...]
    forces: tuple[Kilonewtons, ...] = ()  # one for each node, along the axis
    sigma_allow: Stress | None = None
    sigma_allow_compression: Stress | None = None
    alpha: Expansion | None = None
    gap: Annotated[Value, Number(MM, "not-negative")] | None = None  # before the right wall
    drawn: Literal["level", "upright"] | None = None  # upright, its left end is at the top

    def __post_init__(self) -> None:
        super().__post_init__()
        self.require_values("sigma_allow")
        at_least(1, "segments", self.segments)
        if self.forces and len(self.forces) != len(self.segments) + 1:
            raise GivenError("forces", "one-a-node", count=len(self.segments) + 1)
        if self.gap is not None and self.supports != "both":
            raise GivenError("gap", "gap-needs-walls")
        if self.gap is not None and (self.has_ratios or self.in_terms_of):
            raise GivenError("gap", "ratio-with-gap")
        if self.sigma_allow_compression is not None and self.sigma_allow is None:
            raise GivenError("sigma_allow_compression", "needs", other="sigma_allow")
        for i, segment in enumerate(self.segments, 1):
            self._check(segment, f"segments[{i}]")

    @property
    def has_ratios(self) -> bool:
        return any(segment.ratio is not None for segment in self.segments)

    @property
    def has_areas(self) -> bool:
        return any(segment.has_area for segment in self.segments)

    @property
    def has_moduli(self) -> bool:
        return self.E is not None or any(segment.E is not None for segment in self.segments)

    @property
    def is_heated(self) -> bool:
        return any(segment.is_heated for segment in self.segments)

    @property
    def is_upright(self) -> bool:
        return self.drawn == "upright"

    def _check(self, segment: BarSegment, place: str) -> None:
        is_held = self.supports == "both"
        if self.in_terms_of and (segment.has_area or segment.is_heated or segment.E is not None):
            raise GivenError(place, "not-in-parameters")
        if self.has_ratios and segment.ratio is None:
            raise GivenError(f"{place}.ratio", "every-ratio-or-none")
        if not (self.has_ratios or segment.has_area) and (self.has_areas or is_held or self.sigma_allow is not None):
            raise GivenError(f"{place}.A", "no-section")
        if segment.E is None and self.E is None and (self.has_moduli or (is_held and self.has_areas)):
            raise GivenError("E", "missing")
        if segment.is_heated and segment.alpha is None and self.alpha is None:
            raise GivenError(f"{place}.heating", "needs", other="alpha")
        if segment.is_heated and is_held and self.has_ratios:
            raise GivenError(f"{place}.heating", "ratio-with-heating")
