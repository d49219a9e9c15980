"""The givens of any shaft, and the combinations of them that contradict each other."""

from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np

from solver.errors import GivenError
from solver.kinds.kind import CommonGivens, at_least, at_most_one
from solver.reading.catalogue import Steel
from solver.reading.schema import (
    Bore,
    Diameter,
    Extent,
    Factor,
    Fraction,
    InD,
    Modulus,
    Moment,
    Number,
    Share,
    Stress,
    TwistRate,
)
from solver.worksheet.formula import Value
from solver.worksheet.units import DEGREE, IN_D, IN_M, KG_PER_M3, KW, N_M, N_M_PER_M, RAD_PER_S, RPM

LOADS = ("moments", "powers", "multiples")  # a shaft has one of these lists, with an item for each node


@dataclass(frozen=True, kw_only=True)
class ShaftSegment:
    """Its size is a diameter, a `ratio` to the one sought d, or a rectangle's sides. With none, it is sought."""

    length: Extent | None = None
    d: Diameter | None = None
    bore: Bore | None = None
    h: Diameter | None = None
    b: Diameter | None = None
    m: Annotated[Value, Number(N_M_PER_M)] = 0.0
    G: Modulus | None = None
    ratio: InD | None = None
    c: Share | None = None  # the bore over the outer diameter
    bore_ratio: Annotated[Value, Number(IN_D, "not-negative")] | None = None  # the bore over the one sought d
    sought: str | None = None  # the name of its sought diameter, which other segments may share

    def __post_init__(self) -> None:
        if (self.h is None) != (self.b is None):
            raise GivenError("h" if self.h is None else "b", "missing")
        sizes = [name for name in ("d", "h", "ratio") if getattr(self, name) is not None]
        if self.sought:
            sizes.append("sought")
        bores = [name for name in ("bore", "c", "bore_ratio") if np.any(getattr(self, name))]
        at_most_one(sizes)
        at_most_one(bores)
        at_most_one([*bores, "h"] if self.h is not None else [])
        at_most_one(name for name in (*sizes, *bores) if name in ("ratio", "bore"))
        if "bore_ratio" in bores and self.ratio is None:
            raise GivenError("bore_ratio", "needs", other="ratio")

    @property
    def is_sized_alone(self) -> bool:
        return self.d is None and self.h is None and self.ratio is None


@dataclass(frozen=True, kw_only=True)
class Shaft(CommonGivens):
    supports: Literal["left", "right", "both", "none"]
    G: Modulus | None = None
    segments: tuple[ShaftSegment, ...]
    moments: tuple[Moment | None, ...] = ()  # None is the unknown moment X
    tau_allow: Stress | None = None
    design_resistance: Stress | None = None
    theta_allow: TwistRate | None = None
    phi_allow: Annotated[Value, Number(DEGREE, "positive")] | None = None
    powers: tuple[Annotated[Value, Number(KW)] | None, ...] = ()
    omega: Annotated[Value, Number(RAD_PER_S, "positive")] | None = None
    rpm: Annotated[Value, Number(RPM, "positive")] | None = None
    multiples: tuple[Annotated[Value, Number(IN_M)] | None, ...] = ()  # of the parameter M
    M: Annotated[Value, Number(N_M, "positive")] | None = None  # where it is not given, its allowable value is sought
    material: Steel | None = None
    tau_y: Stress | None = None
    sigma_y: Stress | None = None
    shear_share: Fraction | None = None  # τy over σy
    n: Factor | None = None
    size_by: Literal["strength", "both"] | None = None
    tube_c: Fraction | None = None  # the same shaft is then sized as a tube too
    density: Annotated[Value, Number(KG_PER_M3, "positive")] | None = None

    def __post_init__(self) -> None:
        at_least(1, "segments", self.segments)
        self._check_loads()
        self._check_sizes()
        self._check_limits()

    @property
    def loaded_by(self) -> str:
        return next((name for name in LOADS if getattr(self, name)), "moments")

    @property
    def loads(self) -> tuple[Value | None, ...]:
        loads: tuple[Value | None, ...] = getattr(self, self.loaded_by)
        return loads

    @property
    def unknown(self) -> int | None:
        """The node of X."""
        return next((node for node, load in enumerate(self.loads) if load is None), None)

    @property
    def walls(self) -> list[int]:
        ends = {"left": 0, "right": len(self.segments)}
        return [node for side, node in ends.items() if self.supports in (side, "both")]

    @property
    def is_indeterminate(self) -> bool:
        """Whether the torques follow from a condition on the twist, and so depend on the sections."""
        return self.supports == "both" or (self.supports != "none" and self.unknown is not None)

    @property
    def has_lengths(self) -> bool:
        return self.segments[0].length is not None

    @property
    def has_distributed_loads(self) -> bool:
        return any(np.any(part.m) for part in self.segments)

    @property
    def has_own_moduli(self) -> bool:
        return any(part.G is not None for part in self.segments)

    @property
    def has_ratios(self) -> bool:
        return self.segments[0].ratio is not None

    @property
    def is_uniform(self) -> bool:
        """Solid, of one material, and of the one sought d throughout."""
        plain = (np.all(part.ratio == 1) and not (np.any(part.c) or np.any(part.bore_ratio)) for part in self.segments)
        return all(plain) and not self.has_own_moduli

    @property
    def has_a_size(self) -> bool:
        return any(part.d is not None or part.h is not None for part in self.segments)

    @property
    def sharing(self) -> list[list[int]]:
        """Returns, for each segment, the numbers of those that have its sought diameter, itself among them."""
        names = [part.sought or i for i, part in enumerate(self.segments)]
        return [[j for j, other in enumerate(names, 1) if other == name] for name in names]

    @property
    def has_moduli(self) -> bool:
        return self.G is not None or self.segments[0].G is not None

    @property
    def sizes_a_segment(self) -> bool:
        return any(segment.is_sized_alone for segment in self.segments)

    @property
    def seeks_parameter(self) -> bool:
        return bool(self.multiples) and self.M is None

    @property
    def limits_stress(self) -> bool:
        return any(value is not None for value in (self.tau_allow, self.design_resistance, self.n))

    @property
    def has_limit(self) -> bool:
        return self.limits_stress or self.theta_allow is not None or self.phi_allow is not None

    def _check_loads(self) -> None:
        at_most_one(name for name in LOADS if getattr(self, name))
        name, nodes = self.loaded_by, len(self.segments) + 1
        if len(self.loads) != nodes:
            raise GivenError(name, "one-a-node", count=nodes)
        if sum(load is None for load in self.loads) > 1:
            raise GivenError(name, "one-unknown")
        if self.unknown is not None and (self.supports == "both" or self.unknown in self.walls):
            reason = "unknown-between-walls" if self.supports == "both" else "unknown-at-wall"
            raise GivenError(f"{name}[{self.unknown + 1}]", reason)
        if self.M is not None and not self.multiples:
            raise GivenError("M", "needs", other="multiples")
        for i, segment in enumerate(self.segments, 1):
            if self.multiples and np.any(segment.m):
                raise GivenError(f"segments[{i}].m", "excludes", other="multiples")

    def _check_sizes(self) -> None:
        by_length = self.is_indeterminate or self.phi_allow is not None or self.density is not None
        needs_lengths = by_length or any(part.length is not None or np.any(part.m) for part in self.segments)
        for i, segment in enumerate(self.segments, 1):
            if needs_lengths and segment.length is None:
                raise GivenError(f"segments[{i}].length", "missing")
            if segment.ratio is None and any(other.ratio is not None for other in self.segments):
                raise GivenError(f"segments[{i}].ratio", "every-ratio-or-none")
            if segment.is_sized_alone:
                self._check_sized_alone(f"segments[{i}].d")
            if self.tube_c is not None and (np.any(segment.c) or np.any(segment.bore_ratio) or segment.ratio is None):
                raise GivenError("tube_c", "tube-needs-solid")
            if segment.G is None and self.G is None and any(other.G is not None for other in self.segments):
                raise GivenError("G", "missing")

    def _check_sized_alone(self, field: str) -> None:
        if self.supports == "both":
            raise GivenError(field, "sized-between-walls")
        if self.is_indeterminate:
            raise GivenError(field, "sized-with-unknown", other=self.loaded_by)
        if not self.limits_stress:
            raise GivenError(field, "sized-without-limit")
        if self.size_by == "both" and self.theta_allow is None:
            raise GivenError("size_by", "needs", other="theta_allow")

    def _check_limits(self) -> None:
        given = [name for name in ("tau_allow", "design_resistance", "n") if getattr(self, name) is not None]
        at_most_one(given)
        yields = [name for name in ("tau_y", "sigma_y", "material") if getattr(self, name) is not None]
        at_most_one(yields[:2] if "material" not in yields[:2] else [])
        if yields and self.n is None:
            raise GivenError(yields[0], "needs", other="n")
        if self.n is not None and not yields:
            raise GivenError("tau_y", "no-steel")
        if self.sigma_y is not None and self.shear_share is None:
            raise GivenError("sigma_y", "needs", other="shear_share")
        if self.shear_share is not None and (not yields or "tau_y" in yields):
            raise GivenError("shear_share", "needs", other="sigma_y")
        if not self.has_moduli and (self.theta_allow is not None or self.phi_allow is not None):
            raise GivenError("G", "missing")
        if self.seeks_parameter and self.has_limit and (self.has_ratios or self.sizes_a_segment):
            raise GivenError("M", "size-or-load")


@dataclass(frozen=True, kw_only=True)
class OneWall(Shaft):
    supports: Literal["left", "right"]


@dataclass(frozen=True, kw_only=True)
class TwoWalls(Shaft):
    supports: Literal["both"] = "both"
