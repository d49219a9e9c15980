"""The givens of a section's parts, and the combinations of them that contradict each other."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Literal, cast, get_args

import numpy as np

from solver.errors import GivenError
from solver.reading.profiles import Rolled, known_profile
from solver.reading.schema import DESIGNATION, Number, Word
from solver.worksheet.formula import Value
from solver.worksheet.units import MM

MOST_PARTS = 12

PartShape = Literal["rectangle", "triangle", "circle", "semicircle", "quarter-circle", "i-beam", "channel", "angle"]
Across = Literal["left-of", "left-of-wall", "left", "centre", "right", "right-of-wall", "right-of"]
Upward = Literal["below", "below-wall", "bottom", "middle", "top", "above-wall", "above"]
PartSize = Annotated[Value, Number(MM, "positive", of_a_section=True)]
Offset = Annotated[Value, Number(MM, of_a_section=True)]
PartNumber = Annotated[int, Word(sort="whole")]  # counted from 1

SIZES: Mapping[str, tuple[str, ...]] = {
    **dict.fromkeys(("rectangle", "triangle"), ("b", "h")),
    **dict.fromkeys(("circle", "semicircle"), ("d",)),
    "quarter-circle": ("r",),
    **dict.fromkeys(get_args(Rolled), ("profile",)),
}


@dataclass(frozen=True, kw_only=True)
class Part:
    """It is mirrored, then turned, then put `against` an earlier part or at the origin, and then moved by x and y."""

    shape: PartShape
    b: PartSize | None = None
    h: PartSize | None = None
    d: PartSize | None = None
    r: PartSize | None = None
    profile: Annotated[Any, DESIGNATION] = None
    mirror: bool | None = None
    turn: Annotated[int, Word(("0", "90", "180", "270"), sort="whole")] = 0
    hole: bool | None = None
    against: PartNumber | None = None
    across: Across | None = None  # where it stands beside that part. A wall is a rolled shape's web, flange or leg
    upward: Upward | None = None
    x: Offset = 0.0
    y: Offset = 0.0

    def __post_init__(self) -> None:
        for name in ("b", "h", "d", "r", "profile"):
            is_given, is_its = getattr(self, name) is not None, name in SIZES[self.shape]
            if is_given and not is_its:
                raise GivenError(name, "not-its-size", options=SIZES[self.shape])
            if is_its and not is_given and name != "profile":
                raise GivenError(name, "missing")
        if self.rolled and self.hole:
            raise GivenError("hole", "rolled-hole")
        if self.rolled and self.profile is not None:
            object.__setattr__(self, "profile", known_profile(self.rolled, self.profile, "profile"))
        for name in ("across", "upward"):
            if getattr(self, name) and self.against is None:
                raise GivenError(name, "needs", other="against")

    @property
    def rolled(self) -> Rolled | None:
        return cast("Rolled", self.shape) if self.shape in get_args(Rolled) else None

    @property
    def is_sought(self) -> bool:
        """Tells whether it is a rolled shape that has no profile yet."""
        return bool(self.rolled) and self.profile is None


def check_parts(
    parts: Sequence[Part], *, sought: bool | None, a: Value | None, may_seek_a_profile: bool = False
) -> None:
    if not 0 < len(parts) <= MOST_PARTS:
        raise GivenError("parts", "too-many" if parts else "too-few", count=MOST_PARTS if parts else 1)
    if sought and a is not None:
        raise GivenError("a", "excludes", other="sought")
    if all(part.hole for part in parts):
        raise GivenError("parts", "nothing-left")
    for i, part in enumerate(parts, 1):
        if part.against is not None and not 0 < part.against < i:
            raise GivenError(f"parts[{i}].against", "not-an-earlier-part")
        if part.rolled and (sought or np.any(a)):
            raise GivenError(f"parts[{i}].shape", "rolled-in-multiples")
        if part.is_sought and not may_seek_a_profile:
            raise GivenError(f"parts[{i}].profile", "missing")
