"""The stress at a point: on any face, its principal values, the strains, and the theories of strength."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple

import numpy as np

from solver.errors import GivenError
from solver.kinds.kind import CommonGivens, Kind
from solver.kinds.stress.strains import strains
from solver.kinds.stress.theories import Principals, theories
from solver.mechanics.principal import STRAIGHT_ANGLE, mean_of, principal_angle, radius_of, square_to
from solver.reading.schema import Angle, Modulus, Number, Share, Stress
from solver.worksheet.choices import below, either, larger, slips, smaller, when
from solver.worksheet.formula import Formula, Value, arctan, cos, root, sin, times, total
from solver.worksheet.steps import REPORTED, Balance, Family, Given, Step, Worksheet
from solver.worksheet.units import DEGREE, MPA

Component = Annotated[Value, Number(MPA)]
NORMAL, ANGLE = Family("sigma", physical=True), Family("alpha", physical=True)


@dataclass(frozen=True, kw_only=True)
class StressState(CommonGivens):
    sigma_x: Component = 0.0
    sigma_y: Component = 0.0
    tau_xy: Component = 0.0  # along +y on the +x face
    sigma_z: Component = 0.0
    angle: Angle | None = None  # from x anticlockwise to the normal of a face
    E: Modulus | None = None
    nu: Share | None = None
    sigma_allow: Stress | None = None
    sigma_allow_compression: Stress | None = None
    theory: Literal["first", "second", "tresca", "mises", "mohr"] | None = None  # by which it is checked

    def __post_init__(self) -> None:
        for name in ("sigma_allow_compression", "theory"):
            if getattr(self, name) is not None and self.sigma_allow is None:
                raise GivenError(name, "needs", other="sigma_allow")
        for theory, name in (("second", "nu"), ("mohr", "sigma_allow_compression")):
            if self.theory == theory and getattr(self, name) is None:
                raise GivenError("theory", "needs", other=name)

    @property
    def checked_by(self) -> str:
        return self.theory or ("tresca" if self.sigma_allow_compression is None else "mohr")


class StressedElement(NamedTuple):
    """It is what the drawing shows. A stress that is zero is None."""

    sigma_x: Given | None
    sigma_y: Given | None
    tau_xy: Given | None
    sigma_z: Given | None
    angle: Given | None


def solve(worksheet: Worksheet, given: StressState) -> None:
    x, y, tau, z = (
        worksheet.given(name, symbol, getattr(given, name), MPA)
        for name, symbol in (("sigma_x", "σ_x"), ("sigma_y", "σ_y"), ("tau_xy", "τ_xy"), ("sigma_z", "σ_z"))
    )
    worksheet.require(below(0, total(map(abs, (x, y, tau, z)))), "sigma_x", "no-load")
    if given.angle is not None:
        _on_a_face(worksheet, x, y, tau, worksheet.given("angle", "β", given.angle, DEGREE))
    most, least = _in_the_plane(worksheet, x, y, tau, is_sheared=bool(np.any(given.tau_xy)))
    principal = _in_order(worksheet, most, least, z.unless_zero())
    nu = None if given.nu is None else worksheet.given("nu", "ν", given.nu)
    if nu:
        worksheet.require(below(nu, 0.5 + 1e-9), "nu", "poisson")
    strains(worksheet, [one.unless_zero() for one in (x, y, z)], tau.unless_zero(), principal, E=given.E, nu=nu)
    equivalent = theories(
        worksheet, principal, nu, (given.sigma_allow, given.sigma_allow_compression), given.checked_by
    )
    worksheet.way({equivalent["mises"]: root(((x - y) ** 2 + (y - z) ** 2 + (z - x) ** 2) / 2 + 3 * tau**2)})


def _on_a_face(worksheet: Worksheet, x: Formula, y: Formula, tau: Formula, angle: Formula) -> None:
    twice = slips(2 * angle, {"angle-not-doubled": angle, "other-way-round": -(2 * angle)})
    normal = mean_of(x, y) + (x - y) / 2 * cos(twice) + tau * sin(twice)
    worksheet.step("sigma_angle", "σ_β", normal, MPA, "face-normal", family=NORMAL)
    shear = -((x - y) / 2 * sin(twice)) + tau * cos(twice)
    worksheet.step("tau_angle", "τ_β", shear, MPA, "face-shear", family=Family("tau_angle"))


def _in_the_plane(worksheet: Worksheet, x: Given, y: Given, tau: Formula, *, is_sheared: bool) -> tuple[Step, Step]:
    mean = slips(mean_of(x, y), {"difference-for-sum": (x - y) / 2})
    radius = radius_of(x, y, tau)
    most = worksheet.step("sigma_max", "σ_max", mean + radius, MPA, "plane-principal", family=NORMAL)
    least = worksheet.step("sigma_min", "σ_min", mean - radius, MPA, "plane-principal", family=NORMAL)
    for name, (one, other) in (("principal", (most, least)), ("given", (x, y))):
        symbol = f"{one.symbol}\u2009+\u2009{other.symbol}"
        worksheet.step(f"{name}_sum", symbol, one + other, MPA, shown_with="plane-principal", stage="invariant")
    worksheet.balances.append(Balance("invariant", [most, least, -x, -y], [most, least]))

    angle = principal_angle(worksheet, x, y, tau)
    topic, wrong = "principal-angle" if is_sheared else REPORTED, {"to-the-smaller": square_to(angle)}
    alpha = worksheet.step("alpha", "α", slips(_either_way_round(angle), wrong), DEGREE, topic, family=ANGLE)
    half = slips(either((most - least) / 2, abs(most - least) / 2), {"difference-not-halved": most - least})
    shear = worksheet.step("tau_max", "τ_max", half, MPA, "plane-shear", family=Family("tau_max", signed=False))

    c, s, twice = cos(alpha), sin(alpha), sin(2 * alpha)
    worksheet.way({shear: radius, most: mean + shear, least: mean - shear})
    worksheet.way({least: x + y - most})
    worksheet.way({most: x + y - least})
    worksheet.way({most: x * c**2 + y * s**2 + times(tau, twice), least: x * s**2 + y * c**2 - times(tau, twice)})
    for tangent in (tau / (most - y), (most - x) / tau, tau / (x - least)):
        worksheet.way({alpha: _either_way_round(arctan(tangent))})
    return most, least


def _either_way_round(angle: Formula) -> Formula:
    return either(angle, when(below(angle, 0), angle + STRAIGHT_ANGLE, angle))


def _in_order(worksheet: Worksheet, most: Formula, least: Formula, z: Formula) -> Principals:
    right = larger(most, z), larger(least, smaller(most, z)), smaller(least, z)
    first, second, third = (
        worksheet.step(f"sigma_{k}", f"σ_{k}", slips(formula, {"not-in-order": wrong}), MPA, "principal", family=NORMAL)
        for k, (formula, wrong) in enumerate(zip(right, (most, least, z), strict=True), 1)
    )
    half = slips(either((first - third) / 2, abs(first - third) / 2), {"difference-not-halved": first - third})
    worksheet.step("tau_absolute", "τ_13", half, MPA, "largest-shear", family=Family("tau_max", signed=False))
    return first, second, third


def scheme(givens: Mapping[str, Given], _given: StressState) -> StressedElement:
    stresses = (givens[name] if givens[name].amount else None for name in StressedElement._fields[:-1])
    return StressedElement._make([*stresses, givens.get("angle")])


KIND = Kind(
    "stress",
    StressState,
    solve,
    scheme,
    asks=(
        *("face-normal", "face-shear", "plane-principal", "principal-angle", "plane-shear", "principal"),
        *("strain", "volume-strain", "tresca", "mises", "mohr", "strength-check"),
    ),
    result="sigma_mises",
)
