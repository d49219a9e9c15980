"""A section as its drawing shows it: each part's outline, and the sizes that are written on it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from solver.mechanics.lengths import NO_LENGTH, LengthSum
from solver.sections.outline import Outline
from solver.sections.parts import SIZES, Part
from solver.sections.placing import PlacedPart
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.route import Route
from solver.worksheet.steps import Given

Spot = tuple[float, float]


class DrawnSize(NamedTuple):
    given: Given | str  # or the bare symbol of one that is sought
    axis: int
    start: float
    end: float


@dataclass(frozen=True, eq=False)
class DrawnPart:
    number: int
    given: Part
    points: Sequence[Spot]
    sizes: Sequence[DrawnSize]
    profile: Given | None
    shift: float = 0.0  # along x, from where it was placed

    def span(self, axis: int) -> tuple[float, float]:
        return min(point[axis] for point in self.points), max(point[axis] for point in self.points)


@dataclass(frozen=True)
class SectionScheme:
    parts: Sequence[DrawnPart]
    has_axes: bool = False  # those in which its centroid is asked
    force_at: Spot | None = None
    force_sizes: Sequence[DrawnSize] = ()
    across: tuple[Given, Given] | None = None  # a force across the beam, and its angle from the downward vertical

    def span(self, axis: int) -> tuple[float, float]:
        lows, highs = zip(*(part.span(axis) for part in self.parts), strict=True)
        return min(lows), max(highs)

    def spaced(self, gap: float, symbol: str) -> "SectionScheme":
        """Returns it with the last part moved away to the right."""
        *others, last = self.parts
        left = last.span(0)[0]
        sizes = [
            size._replace(start=size.start + gap, end=size.end + gap) if not size.axis else size for size in last.sizes
        ]
        points = [(x + gap, y) for x, y in last.points]
        moved = replace(last, points=points, sizes=[*sizes, DrawnSize(symbol, 0, left, left + gap)], shift=gap)
        return replace(self, parts=[*others, moved])


def value_of(length: LengthSum) -> float:
    return float(Evaluation(Route())(length.formula))


def section_scheme(parts: Sequence[PlacedPart], givens: Mapping[str, object]) -> SectionScheme:
    """The `givens` label it, under the names that the parts gave them."""

    def label(name: str) -> Given | None:
        found = givens.get(name)
        return found if isinstance(found, Given) else None

    def sizes(part: PlacedPart) -> list[DrawnSize]:
        found = []
        for name in SIZES[part.given.shape]:
            axis = int(part.is_on_its_side != (name == "h"))
            if given := label(f"part_{name}{part.number}") if name != "profile" else None:
                found.append(DrawnSize(given, axis, value_of(part.corner[axis]), value_of(part.far_corner[axis])))
        for axis, (anchor, offset) in enumerate(zip(part.anchor, part.offsets, strict=True)):
            if offset != NO_LENGTH and (given := label(f"part_{'xy'[axis]}{part.number}")):
                found.append(DrawnSize(given, axis, *sorted(map(value_of, (anchor, anchor + offset)))))
        return found

    outlines = (list(map(tuple, points[0].tolist())) for points in Outline(parts).points)
    return SectionScheme(
        [
            DrawnPart(part.number, part.given, points, sizes(part), label(f"part_profile{part.number}"))
            for part, points in zip(parts, outlines, strict=True)
        ]
    )
