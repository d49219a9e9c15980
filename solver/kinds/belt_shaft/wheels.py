"""What each wheel puts on its shaft: a moment from its power, and a force from that moment."""

from collections.abc import Sequence

from solver.kinds.belt_shaft.givens import BeltShaft, ShaftPlace
from solver.kinds.gearbox.statics import LoadedPart
from solver.mechanics.bending import PlaneLoad
from solver.worksheet.choices import below, slips
from solver.worksheet.formula import PI, ZERO, Formula, cos, sin, total
from solver.worksheet.steps import Family, Worksheet
from solver.worksheet.units import DEGREE, KN, KN_M, KW, METRE, RAD_PER_S, RPM

MOMENTS, FORCES = Family("m", signed=False), Family("F", signed=False)


def load_wheels(worksheet: Worksheet, given: BeltShaft, places: Sequence[Formula]) -> list[LoadedPart]:
    """The driving wheel's moment is positive, and the others' oppose it."""
    moments, ratio = _moments(worksheet, given), None
    if given.has_pulleys:
        ratio = worksheet.given("tension_ratio", "k", given.tension_ratio)
        worksheet.require(below(1, ratio), "tension_ratio", "tight-side")
    parts = []
    for i, (wheel, x, m) in enumerate(zip(given.wheels, places, moments, strict=True), 1):
        Fy, Fz = _components(worksheet, i, wheel, _force(worksheet, i, wheel, m, ratio))
        parts.append(LoadedPart(x, (PlaneLoad(x, Fz), PlaneLoad(x, Fy)), m if wheel.drives else -m))
    return parts


def _moments(worksheet: Worksheet, given: BeltShaft) -> list[Formula]:
    omega: Formula = ZERO
    if given.omega is not None:
        omega = worksheet.given("omega", "ω", given.omega, RAD_PER_S)
    elif given.rpm is not None:
        n = worksheet.given("rpm", "n", given.rpm, RPM)
        omega = worksheet.step("omega", "ω", slips(PI * n / 30, {"rpm-as-omega": n}), RAD_PER_S, "speed")
    driven: dict[int, Formula] = {}
    for i, wheel in enumerate(given.wheels, 1):
        if wheel.moment is not None:
            driven[i] = worksheet.given(f"m{i}", f"m_{i}", wheel.moment, KN_M)
        elif wheel.power is not None:
            P = worksheet.given(f"power{i}", f"P_{i}", wheel.power, KW)
            driven[i] = worksheet.step(f"m{i}", f"m_{i}", P / omega, KN_M, "wheel-moment", family=MOMENTS)
    i = next(i for i, wheel in enumerate(given.wheels, 1) if wheel.drives)
    driving = worksheet.step(
        f"m{i}", f"m_{i}", total(driven.values()), KN_M, "wheel-moment", family=MOMENTS, stage="driving"
    )
    if all(wheel.moment is None for wheel in given.wheels):
        worksheet.way({driving: total(worksheet.quantities[f"power{j}"] for j in driven) / omega})
    return [driven.get(j, driving) for j in range(1, len(given.wheels) + 1)]


def _force(worksheet: Worksheet, i: int, wheel: ShaftPlace, m: Formula, ratio: Formula | None) -> Formula:
    if wheel.part == "coupling" or wheel.diameter is None:
        return ZERO
    D = worksheet.given(f"diameter{i}", f"D_{i}", wheel.diameter, METRE)
    twice = slips(2 * m, {"diameter-as-radius": m})
    if wheel.part == "gear" or ratio is None:
        return worksheet.step(f"F{i}", f"F_{i}", twice / D, KN, "wheel-force", family=FORCES, member=i)
    slack = worksheet.step(f"t{i}", f"t_{i}", twice / ((ratio - 1) * D), KN, "slack-side", family=FORCES, member=i)
    pull = slips((ratio + 1) * slack, {"tensions-subtracted": (ratio - 1) * slack})
    return worksheet.step(f"F{i}", f"F_{i}", pull, KN, "wheel-force", family=FORCES, member=i)


def _components(worksheet: Worksheet, i: int, wheel: ShaftPlace, F: Formula) -> tuple[Formula, Formula]:
    weight = worksheet.given(f"weight{i}", f"G_{i}", wheel.weight, KN).unless_zero()
    formulas = {"y": ZERO, "z": -weight}
    if F is not ZERO:
        angle = worksheet.given(f"angle{i}", f"γ_{i}", wheel.angle, DEGREE)
        for axis, right, wrong in (("y", cos, sin), ("z", sin, cos)):
            formulas[axis] = F * slips(right(angle), {"pull-split": wrong(angle)}) + formulas[axis]
    Fy, Fz = (
        ZERO
        if formula is ZERO
        else worksheet.step(
            f"F{axis}{i}",
            f"F_{axis}{i}",
            formula,
            KN,
            "component",
            family=Family(f"F{axis}", or_magnitudes=True),
            member=i,
        )
        for axis, formula in formulas.items()
    )
    return Fy, Fz
