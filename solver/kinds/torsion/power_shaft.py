"""A shaft with pulleys: moments from power and speed, then a solid shaft and a tube by strength and stiffness."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated

from solver.errors import GivenError
from solver.kinds.kind import CommonGivens, Kind, at_least
from solver.kinds.torsion.accepted import check_accepted
from solver.kinds.torsion.findings import FINDINGS
from solver.kinds.torsion.scheme import ShaftScheme, ShaftSpan, Twist
from solver.kinds.torsion.twist import allowable_twist
from solver.mechanics.neighbours import join_ordinates
from solver.mechanics.sections import area, diameter_by_stiffness, diameter_by_strength, tube_from_solid
from solver.mechanics.torque import TORQUES, torque_diagram
from solver.reading.catalogue import EVEN_OR_5
from solver.reading.schema import Fraction, Modulus, Number, Stress, TwistRate
from solver.worksheet.choices import below, either, largest, round_up, slips, smallest, when, which_smallest
from solver.worksheet.formula import PI, ZERO, Formula, Value, total
from solver.worksheet.series import Series
from solver.worksheet.steps import Family, Given, Step, Worksheet, level
from solver.worksheet.units import GPA, KW, MM, MM2, MPA, N_M, NUMBER, RAD_PER_S, RPM

MOMENTS = Family("M", signed=False)


@dataclass(frozen=True, kw_only=True)
class PowerShaft(CommonGivens):
    powers: tuple[Annotated[Value, Number(KW, "positive")] | None, ...]  # None marks the driving pulley
    omega: Annotated[Value, Number(RAD_PER_S, "positive")] | None = None
    rpm: Annotated[Value, Number(RPM, "positive")] | None = None
    tau_allow: Stress
    G: Modulus | None = None
    theta_allow: TwistRate | None = None
    c: Fraction | None = None
    sizes: Series = EVEN_OR_5

    @property
    def driver(self) -> int:
        """How many driven pulleys are left of the driving one."""
        return [power is None for power in self.powers].index(True)


def solve(worksheet: Worksheet, given: PowerShaft) -> None:
    at_least(2, "powers", given.powers)
    driven = [power for power in given.powers if power is not None]
    if len(driven) != len(given.powers) - 1:
        raise GivenError("powers", "one-driver")
    omega = angular_speed(worksheet, given.omega, given.rpm)
    M = [
        worksheet.step(f"M{i}", f"M_{i}", N / omega, N_M, "pulley-moment", family=MOMENTS)
        for i, N in enumerate(worksheet.givens("N", driven, KW), 1)
    ]
    M0 = worksheet.step("M0", "M_0", total(M), N_M, "driving-moment", family=MOMENTS)
    T = _torques(worksheet, M, M0, given.driver)
    wrong = {
        "driver-as-maximum": M0,
        "signed-maximum/top": abs(largest(T)),
        "signed-maximum/bottom": abs(smallest(T)),
    }
    T_max = worksheet.step(
        "T_max", "|T|_max", slips(largest([abs(t) for t in T]), wrong), N_M, "largest-torque", family=MOMENTS
    )

    tau_allow = worksheet.given("tau_allow", "[τ]", given.tau_allow, MPA)
    stiffness = None
    if given.theta_allow is not None:
        if given.G is None:
            raise GivenError("G", "missing")
        stiffness = worksheet.given("G", "G", given.G, GPA), allowable_twist(worksheet, given.theta_allow)

    def size(name: str, letter: str, topic: str, c: Formula) -> Step:
        by_strength = diameter_by_strength(T_max, tau_allow, c)
        needs = [worksheet.step(f"{name}_strength", f"{letter}_strength", by_strength, MM, f"{topic}-by-strength")]
        if stiffness:
            by_stiffness = diameter_by_stiffness(T_max, *stiffness, c)
            needs.append(
                worksheet.step(f"{name}_stiffness", f"{letter}_stiffness", by_stiffness, MM, f"{topic}-by-stiffness")
            )
        required = slips(largest(needs), {"smaller-diameter": smallest(needs)})
        accepted = worksheet.step(name, letter, round_up(required, given.sizes), MM, topic)
        check_accepted(worksheet, accepted, "I" if c is ZERO else "II", T_max, c, stiffness[0] if stiffness else None)
        return accepted

    solid = worksheet.step("area_solid", "S_I", area(size("d", "d", "diameter", ZERO)), MM2, "solid-area")
    if given.c is not None:
        c = worksheet.given("c", "c", given.c)
        tube = size("tube", "D", "tube", c)
        tubes_from_solids(worksheet, c)
        bore = worksheet.step("bore", "d_0", c * tube, MM, "bore")
        hollow = worksheet.step("area_tube", "S_II", area(tube, bore), MM2, "tube-area")
        ratio = slips(solid / hollow, {"ratio-inverted": hollow / solid})
        worksheet.step("weight_ratio", "Q_I/Q_II", ratio, NUMBER, "weight-ratio")  # G is the shear modulus here

    sides = [[side for side in (total(M[:p]), total(M[p:])) if side is not ZERO] for p in range(len(M) + 1)]
    places = [
        worksheet.step(f"T_place{p}", "|T|_max", largest(pair), N_M, stage="place", member=p)
        for p, pair in enumerate(sides, 1)
    ]
    worksheet.step("best_place", "", which_smallest(places), NUMBER, "best-place")
    worksheet.step("T_best", "|T|_max", smallest(places), N_M)


def tubes_from_solids(worksheet: Worksheet, c: Formula) -> None:
    """Adds the ways to a tube's required diameters from the solid shaft's, or from the larger of those alone."""
    named = {step.name: step for step in worksheet.steps}
    degrees = {by: degree for by, degree in (("strength", 3), ("stiffness", 4)) if f"d_{by}" in named}
    solids: dict[str, Formula] = {by: named[f"d_{by}"] for by in degrees}
    sources = [solids]
    if required := named.get("d_required"):
        larger = largest(list(solids.values()))
        sources.append({by: when(below(solid, larger), solid, required) for by, solid in solids.items()})
    for solid in sources:
        worksheet.way({named[f"tube_{by}"]: tube_from_solid(solid[by], c, degree) for by, degree in degrees.items()})


def angular_speed(worksheet: Worksheet, omega: Value | None, rpm: Value | None) -> Formula:
    if omega is not None and rpm is None:
        return worksheet.given("omega", "ω", omega, RAD_PER_S)
    if omega is not None or rpm is None:
        raise GivenError("omega", "one-speed")
    n = worksheet.given("rpm", "n", rpm, RPM)
    converted = slips(PI * n / 30, {"rpm-as-omega": n, "turns-as-radians": n / 60, "omega-rounded": 0.1 * n})
    return worksheet.step("omega", "ω", converted, RAD_PER_S, "speed")


def _torques(worksheet: Worksheet, M: Sequence[Step], M0: Step, driver: int) -> list[Step]:
    """Each is summed over the side of its cut that has no driving pulley."""
    row = [*M[:driver], -M0, *M[driver:]]
    T = []
    for i in range(1, len(row)):
        from_left, from_right = -total(row[:i]), total(row[i:])
        torque = either(from_left, from_right) if i <= driver else either(from_right, from_left)
        wrong = {"loads-not-summed": row[i - 1] if i <= driver else row[i], "senses-ignored": total(map(abs, row[:i]))}
        T.append(worksheet.step(f"T{i}", f"T_{i}", slips(torque, wrong), N_M, "torque", family=TORQUES, member=i))
        balance = total([*row[:i], T[-1]]) if i <= driver else total([*row[i:], -T[-1]])
        worksheet.step(f"balance{i}", "ΣM_x", balance, N_M, shown_with="torque", stage="equilibrium", member=i)
    torque_diagram(worksheet, N_M, level(T))
    worksheet.rows.append(T)
    join_ordinates(worksheet, level(T), [-moment for moment in row])
    return T


def scheme(givens: Mapping[str, Given], given: PowerShaft) -> ShaftScheme:
    labels = [(1, f"M_{i}") for i in range(1, len(given.powers))]
    labels.insert(given.driver, (-1, "M_0"))
    twists = tuple(Twist(node, sense, label, pulley=True) for node, (sense, label) in enumerate(labels))
    return ShaftScheme((ShaftSpan(),) * (len(twists) - 1), twists, "none")


KIND = Kind(
    "power-shaft",
    PowerShaft,
    solve,
    scheme,
    asks=(
        *("pulley-moment", "torque", "diameter-by-strength", "diameter-by-stiffness", "diameter"),
        *("tube-by-strength", "tube-by-stiffness", "tube", "weight-ratio", "best-place"),
    ),
    result="d",
    findings=FINDINGS,
)
