"""The givens of a shaft with pulleys or gears, and the scheme that is drawn of them."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Annotated, Literal

import numpy as np

from solver.errors import GivenError
from solver.kinds.gearbox.scheme import Bearing, DrawnLoad, GearboxScheme
from solver.kinds.kind import CommonGivens, at_most_one
from solver.mechanics.combined import Theory
from solver.reading.schema import Angle, Diameter, Factor, Length, Number, Stress
from solver.worksheet.formula import Value
from solver.worksheet.steps import Given
from solver.worksheet.units import KN, KN_M, KW, RAD_PER_S, RPM

WHEELS = ("pulley", "gear", "coupling")


@dataclass(frozen=True, kw_only=True)
class ShaftPlace:
    """The one wheel that has neither a power nor a moment drives the others."""

    part: Literal["bearing", "pulley", "gear", "coupling"]
    length: Length | None = None  # from the place before it
    power: Annotated[Value, Number(KW, "positive")] | None = None
    moment: Annotated[Value, Number(KN_M, "positive")] | None = None
    diameter: Length | None = None
    angle: Angle = 0.0  # of its belt's pull or its tangential force, from y towards z
    weight: Annotated[Value, Number(KN, "not-negative")] = 0.0

    def __post_init__(self) -> None:
        at_most_one(name for name in ("power", "moment") if getattr(self, name) is not None)
        if self.part in ("pulley", "gear") and self.diameter is None:
            raise GivenError("diameter", "missing")
        for name in ("power", "moment", "diameter", "angle", "weight"):
            if self.part not in WHEELS and np.any(getattr(self, name)):
                raise GivenError(name, "only-on-a-wheel")

    @property
    def drives(self) -> bool:
        return self.power is None and self.moment is None


@dataclass(frozen=True, kw_only=True)
class BeltShaft(CommonGivens):
    places: tuple[ShaftPlace, ...]  # from the left
    rpm: Annotated[Value, Number(RPM, "positive")] | None = None
    omega: Annotated[Value, Number(RAD_PER_S, "positive")] | None = None
    tension_ratio: Factor = 2.0  # of a belt's tight side to its slack one
    sigma_allow: Stress | None = None
    theory: Theory = "tresca"
    d: Diameter | None = None  # which is then checked, and not sought

    def __post_init__(self) -> None:
        at_most_one(name for name in ("rpm", "omega") if getattr(self, name) is not None)
        if sum(place.part == "bearing" for place in self.places) != 2:
            raise GivenError("places", "two-bearings")
        if len(self.wheels) < 2 or sum(wheel.drives for wheel in self.wheels) != 1:
            raise GivenError("places", "one-driver")
        for j, place in enumerate(self.places, 1):
            if (place.length is None) != (j == 1):
                raise GivenError(f"places[{j}].length", "first-has-no-length" if j == 1 else "missing")
        if self.rpm is None and self.omega is None and any(wheel.power is not None for wheel in self.wheels):
            raise GivenError("rpm", "missing")

    @property
    def wheels(self) -> list[ShaftPlace]:
        return [place for place in self.places if place.part in WHEELS]

    @property
    def has_pulleys(self) -> bool:
        return any(place.part == "pulley" for place in self.places)

    @property
    def has_gears(self) -> bool:
        return any(place.part == "gear" for place in self.places)


def scheme(givens: Mapping[str, Given], given: BeltShaft) -> GearboxScheme:
    """Each force is drawn along both axes, since its angle has the signs."""
    lengths = [givens[f"l{k}"] for k in range(1, len(given.places))]
    xs = list(accumulate((float(length.amount) for length in lengths), initial=0.0))
    placed = list(zip(xs, given.places, strict=True))
    loads = [
        DrawnLoad(
            x,
            wheel.part,
            (0.0, float(wheel.part != "coupling"), float(wheel.part != "coupling" or bool(wheel.weight))),
            ("", f"F_y{i}", f"F_z{i}"),
            (0.0, 0.0),
            givens.get(f"diameter{i}"),
            givens.get(f"angle{i}"),
            wheel.drives,
        )
        for i, (x, wheel) in enumerate(((x, place) for x, place in placed if place.part in WHEELS), 1)
    ]
    bearings = tuple(Bearing(x) for x, place in placed if place.part == "bearing")
    spans = tuple((start, end, length) for (start, end), length in zip(pairwise(xs), lengths, strict=True))
    return GearboxScheme(bearings, tuple(loads), (), spans)
