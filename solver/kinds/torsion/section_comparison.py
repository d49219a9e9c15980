"""Task 1: a uniform cantilever, solid against a tube."""

from dataclasses import dataclass
from typing import Annotated

from solver.kinds.kind import Kind, same_count
from solver.kinds.torsion.accepted import check_accepted
from solver.kinds.torsion.cantilever import Cantilever, allowable_stress, cantilever_scheme, torques
from solver.kinds.torsion.findings import FINDINGS
from solver.mechanics.sections import area, diameter_by_strength, tube_from_solid
from solver.reading.schema import Fraction, Number
from solver.worksheet.choices import largest, round_down, round_up, slips, smallest
from solver.worksheet.formula import Value
from solver.worksheet.steps import Worksheet, level
from solver.worksheet.units import CM3, IN_M, IN_M_PER_W, MM, MM2, N_M, NUMBER


@dataclass(frozen=True, kw_only=True)
class SectionComparison(Cantilever):
    M: Annotated[Value, Number(N_M, "positive")]
    c: Fraction


def solve(worksheet: Worksheet, given: SectionComparison) -> None:
    same_count("moments", {"moments": given.moments, "lengths": given.lengths})
    M = worksheet.given("M", "M", given.M, N_M)
    c = worksheet.given("c", "c", given.c)

    T = torques(worksheet, given, M)
    worksheet.diagram("tau", "τ", IN_M_PER_W, level(T))
    wrong = {"signed-maximum/top": abs(largest(T)), "signed-maximum/bottom": abs(smallest(T))}
    T_max = worksheet.step("T_max", "|T|_max", slips(largest([abs(t) for t in T]), wrong), IN_M, stage="largest-torque")
    k_max = worksheet.step("k_max", "k_max", T_max)
    tau_allow = allowable_stress(worksheet, given)
    W = worksheet.step("W_required", "[W_p]", k_max * M / tau_allow, CM3, "required-modulus")

    d_required = worksheet.step("d_required", "d_required", diameter_by_strength(W), MM, "required-diameter")
    d = worksheet.step("d", "d", round_up(d_required, given.sizes), MM, "diameter")
    tube_required = worksheet.step("tube_required", "D_required", diameter_by_strength(W, c=c), MM, "required-tube")
    worksheet.way({tube_required: tube_from_solid(d_required, c, 3)})
    tube = worksheet.step("tube", "D", round_up(tube_required, given.sizes), MM, "tube")
    widest = slips(c * tube_required, {"bore-from-accepted": c * tube})
    bore_limit = worksheet.step("bore_limit", "d_0 required", widest, MM, stage="required-tube")
    worksheet.formerly("d_0 max", bore_limit)
    bore = worksheet.step("bore", "d_0", round_down(bore_limit, given.sizes), MM, "bore")
    check_accepted(worksheet, d, "I", k_max * M)
    check_accepted(worksheet, tube, "II", k_max * M, bore / tube)

    solid = worksheet.step("area_solid", "S_I", area(d), MM2, "solid-area")
    hollow = worksheet.step("area_tube", "S_II", area(tube, bore), MM2, "tube-area")
    ratio = slips(solid / hollow, {"ratio-inverted": hollow / solid})
    worksheet.step("weight_ratio", "G_I/G_II", ratio, NUMBER, "weight-ratio")


KIND = Kind(
    "section-comparison",
    SectionComparison,
    solve,
    cantilever_scheme,
    asks=(
        *("torque", "allowable-stress", "required-modulus", "required-diameter", "diameter"),
        *("required-tube", "tube", "bore", "solid-area", "tube-area", "weight-ratio"),
    ),
    result="weight_ratio",
    units_in_substitutions=True,
    findings=FINDINGS,
)
