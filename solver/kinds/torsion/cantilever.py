"""What the three cantilever problems share. They are solved in the parameters M, l and d."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from solver.errors import GivenError
from solver.kinds.kind import CommonGivens
from solver.kinds.torsion.scheme import ShaftScheme, ShaftSpan, Twist
from solver.mechanics.neighbours import free_end, join_ordinates
from solver.mechanics.sections import polar_modulus
from solver.mechanics.torque import STRESSES, TORQUES, cantilever_torques, torque_diagram
from solver.reading.catalogue import Steel
from solver.reading.schema import Factor, Length, Ratio, Stress
from solver.worksheet.choices import below, largest, pick, slips, which_largest
from solver.worksheet.formula import Formula, signed_as
from solver.worksheet.steps import Given, Step, Worksheet, level
from solver.worksheet.units import IN_D3, IN_L, IN_M, IN_M_PER_D3, METRE, MPA, NUMBER


@dataclass(frozen=True, kw_only=True)
class Cantilever(CommonGivens):
    l: Length
    n: Factor
    material: Steel | None = None
    tau_y: Stress | None = None
    wall: Literal["left", "right"]
    moments: tuple[Ratio, ...]
    lengths: tuple[Factor, ...]


def torques(worksheet: Worksheet, given: Cantilever, M: Formula | None = None) -> list[Step]:
    worksheet.given("l", "l", given.l, METRE)
    worksheet.givens("l", given.lengths, IN_L)
    moments = [worksheet.load(f"M{i}", f"M_{i}", moment, IN_M) for i, moment in enumerate(given.moments, 1)]
    formulas = cantilever_torques(moments, given.wall)
    if M is not None:
        formulas = [slips(torque, {"not-in-parameter": torque * M}) for torque in formulas]
    T = [
        worksheet.step(f"T{i}", f"T_{i}", torque, IN_M, "torque", family=TORQUES)
        for i, torque in enumerate(formulas, 1)
    ]
    worksheet.require(below(0, largest([abs(torque) for torque in T])), "moments", "no-load")
    torque_diagram(worksheet, IN_M, level(T), given.wall)
    worksheet.rows.append(T)
    drops = [-moment for moment in moments]
    jumps = [None, *drops] if given.wall == "left" else [*drops, None]
    join_ordinates(worksheet, level(T), jumps, free=free_end(given.wall))
    return T


def stress_factor(worksheet: Worksheet, i: int, T: Formula, outer: Formula, c: Formula, stage: str = "") -> Formula:
    """The k of τ = k·M/d³ on segment i, from its outer diameter in d and its bore ratio."""
    return abs(T) / worksheet.step(f"Wp{i}", f"W_p{i}", polar_modulus(outer, c), IN_D3, stage=stage, member=i)


def largest_stress_factor(worksheet: Worksheet, T: Sequence[Step], factors: Sequence[Formula]) -> Step:
    """Returns the dangerous segment's k."""
    k = [
        worksheet.step(f"k{i}", f"τ_{i}", factor, IN_M_PER_D3, "stress-factor", family=STRESSES, member=i)
        for i, factor in enumerate(factors, 1)
    ]
    worksheet.diagram("tau", "τ", IN_M_PER_D3, level([signed_as(*pair) for pair in zip(T, k, strict=True)]))
    worksheet.rows.append(k)
    by_torque = which_largest([abs(torque) for torque in T])
    dangerous = worksheet.step(
        "dangerous", "", slips(which_largest(k), {"largest-torque": by_torque}), NUMBER, "dangerous"
    )
    return worksheet.step("k_max", "k_max", pick(dangerous, k))


def allowable_stress(worksheet: Worksheet, given: Cantilever) -> Step:
    steel = given.material or Steel("")
    yield_stress = steel.tau_y if given.tau_y is None else given.tau_y
    if yield_stress is None:
        raise (
            GivenError("material", "unknown-steel", grade=steel.grade)
            if steel.grade
            else GivenError("tau_y", "no-steel")
        )
    tau_y = worksheet.given("tau_y", "τ_yield", yield_stress, MPA)
    n = worksheet.given("n", "[n_yield]", given.n)
    wrong = {"no-safety-factor": tau_y, "safety-multiplied": tau_y * n}
    if steel.sigma_y is not None:
        wrong["normal-yield"] = worksheet.given("sigma_y", "σ_yield", steel.sigma_y, MPA) / n
    return worksheet.step("tau_allow", "[τ]", slips(tau_y / n, wrong), MPA, "allowable-stress")


def cantilever_scheme(givens: Mapping[str, Given], given: Cantilever) -> ShaftScheme:
    segments = range(1, len(given.moments) + 1)
    spans = (ShaftSpan(givens[f"l{i}"], givens.get(f"outer{i}"), givens.get(f"bore{i}")) for i in segments)
    loads = {i - (given.wall == "right"): givens[f"M{i}"] for i in segments}
    twists = (Twist(node, load.arrow, load) for node, load in loads.items() if load.amount)
    return ShaftScheme(tuple(spans), tuple(twists), given.wall)
