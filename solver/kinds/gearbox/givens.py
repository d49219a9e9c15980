"""The givens of a gearbox shaft: its bearings, the parts that load it, its sections and its steel."""

from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np

from solver.errors import GivenError
from solver.kinds.kind import CommonGivens
from solver.reading.catalogue import Steel
from solver.reading.schema import Angle, Diameter, Factor, Force, Moment, Number, Position, Share, Stress
from solver.worksheet.choices import slips
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import Formula, Value, tan
from solver.worksheet.route import Route
from solver.worksheet.steps import Step, Worksheet
from solver.worksheet.units import DEGREE, MM, NEWTON

MILD_STEEL = 500e6  # carbon steel with a lower σв counts as mild


@dataclass(frozen=True, kw_only=True)
class Seat:
    """A real bearing, whose outer face (the one away from the other bearing) is at `face`."""

    type: Literal["radial", "tapered", "angular", "plain"]
    face: Position
    width: Diameter
    d: Diameter | None = None
    D: Diameter | None = None
    e: Factor | None = None
    alpha: Angle | None = None

    def __post_init__(self) -> None:
        for name in self.needs:
            if getattr(self, name) is None:
                raise GivenError(name, "missing")

    @property
    def needs(self) -> tuple[str, ...]:
        return {"tapered": ("d", "D", "e"), "angular": ("d", "D", "alpha")}.get(self.type, ())

    def reaction_point(self, worksheet: Worksheet, name: str) -> Step:
        face = worksheet.given(f"face{name}", f"x_0{name}", self.face, MM)
        width = worksheet.given(
            f"width{name}", f"{'T' if self.type == 'tapered' else 'B'}_bearing {name}", self.width, MM
        )
        offset: Formula = width - width / 3 if self.type == "plain" else width / 2
        if self.needs:
            d, D = (
                worksheet.given(f"{size}{name}", f"{size}_bearing {name}", getattr(self, size), MM) for size in "dD"
            )
            last = getattr(self, self.needs[-1])
            if self.type == "tapered":
                offset = 0.5 * (width + (d + D) * worksheet.given(f"e{name}", f"e_{name}", last) / 3)
            else:
                offset = 0.5 * (width + 0.5 * (d + D) * tan(worksheet.given(f"alpha{name}", f"α_{name}", last, DEGREE)))
        a = worksheet.step(f"a{name}", f"a_{name}", slips(offset, {"offset-ignored": width / 2}), MM, "bearing-offset")
        point = face + a if name == "A" else face - a
        return worksheet.step(f"x{name}", f"x_{name}", point, MM, stage="bearing-offset")


@dataclass(frozen=True, kw_only=True)
class Load:
    """A belt or a chain may give `pull`, at `angle` from y towards z, in place of `force`."""

    part: Literal["gear", "coupling", "pulley", "sprocket"] | None = None
    x: Position
    force: tuple[Force, Force, Force] | None = None
    at: tuple[Position, Position] = (0.0, 0.0)
    torque: Moment = 0.0
    pull: Annotated[Value, Number(NEWTON, "positive")] | None = None
    angle: Angle | None = None

    def __post_init__(self) -> None:
        if self.pull is not None:
            if self.angle is None:
                raise GivenError("angle", "missing")
            across = (np.round(self.pull * turn(self.angle), 9) + 0.0 for turn in (np.cos, np.sin))
            _derive(self, "force", (0.0, *across), source="pull, angle")

    @property
    def forces(self) -> tuple[Value, Value, Value]:
        return self.force or (0.0, 0.0, 0.0)

    @property
    def roles(self) -> str:
        """The letters of its forces along x, y and z: a gear's are axial, radial and tangential."""
        off_axis = bool(np.any(self.at[0])), bool(np.any(self.at[1]))
        is_gear = self.kind == "gear" and self.pull is None
        return {(True, False): "art", (False, True): "atr"}.get(off_axis, "xyz") if is_gear else "xyz"

    @property
    def kind(self) -> str:
        if self.part:
            return self.part
        return "gear" if any(map(np.any, self.at)) else "pulley" if any(map(np.any, self.forces)) else "coupling"


@dataclass(frozen=True, kw_only=True)
class CheckedSection:
    """Checked for fatigue as well where `K_sigma` is given."""

    x: Position
    d: Diameter | None = None
    d_tip: Diameter | None = None
    d_root: Diameter | None = None
    key: tuple[Diameter, Diameter] | None = None
    K_sigma: Factor | None = None
    K_tau: Factor | None = None
    Kd_sigma: Factor | None = None
    Kd_tau: Factor | None = None
    KF_sigma: Factor | None = None
    KF_tau: Factor | None = None
    KV: Factor | None = None

    def __post_init__(self) -> None:
        toothed = {"d_tip": self.d_tip, "d_root": self.d_root}
        if self.d is not None and any(size is not None for size in toothed.values()):
            raise GivenError("d", "excludes", other="d_tip, d_root")
        missing = [name for name, size in toothed.items() if size is None]
        if self.d is None and missing:
            raise GivenError("d" if len(missing) == len(toothed) else missing[0], "missing")


@dataclass(frozen=True, kw_only=True)
class Strength:
    sigma_y: Stress | None = None
    sigma_fatigue: Stress | None = None
    tau_fatigue: Stress | None = None
    psi_tau: Share | None = None


@dataclass(frozen=True, kw_only=True)
class GearboxShaft(CommonGivens):
    bearings: tuple[Position, Position] | None = None  # where the reactions act; follows from `seats`, if given
    seats: tuple[Seat, Seat] | None = None
    loads: tuple[Load, ...]
    sections: tuple[CheckedSection, ...] = ()
    overload: Factor | None = None
    material: Steel | None = None
    steel: Strength | None = None
    S_allow: Factor = 2.0

    def __post_init__(self) -> None:
        if self.seats:
            points = (seat.reaction_point(Worksheet(), name) for seat, name in zip(self.seats, "AB", strict=True))
            _derive(self, "bearings", tuple(map(Evaluation(Route()), points)), source="seats")
        if self.bearings is None:
            raise GivenError("bearings", "missing")

    def strength(self, name: str) -> Value:
        """A property of the steel: as given, or else by the course's estimates from the grade, in whole MPa."""
        stated: Value | None = getattr(self.steel, name, None)
        if stated is not None:
            return stated
        grade = self.material or Steel("")
        if name == "tau_fatigue" and (grade.sigma_u is not None or getattr(self.steel, "sigma_fatigue", None)):
            return np.round(0.55 * self.strength("sigma_fatigue"), -6)
        if name == "sigma_y" and grade.sigma_y is not None:
            return grade.sigma_y
        if name == "sigma_fatigue" and grade.sigma_u is not None:
            return np.where(grade.alloy, 0.35 * grade.sigma_u + 100e6, 0.43 * grade.sigma_u).round(-6)
        if name == "psi_tau" and grade.sigma_u is not None:
            return np.where(grade.alloy, 0.1, np.where(grade.sigma_u < MILD_STEEL, 0.0, 0.05))
        raise GivenError(f"steel.{name}", "missing")


def _derive(record: object, name: str, values: tuple[Value, ...], *, source: str) -> None:
    """Fills a member that follows from others. It may be stated too, as `solve` prints it, but must then agree."""
    stated = getattr(record, name)
    if stated is not None and not all(np.allclose(*pair, atol=1e-9) for pair in zip(stated, values, strict=True)):
        raise GivenError(name, "follows-from", other=source)
    object.__setattr__(record, name, values)
