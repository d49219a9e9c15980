"""Task 2: the largest M that a stepped cantilever of known diameters may carry."""

from dataclasses import dataclass

import numpy as np

from solver.kinds.kind import Kind, same_count
from solver.kinds.torsion.cantilever import (
    Cantilever,
    allowable_stress,
    cantilever_scheme,
    largest_stress_factor,
    stress_factor,
    torques,
)
from solver.kinds.torsion.findings import FINDINGS
from solver.mechanics.sections import polar_modulus
from solver.reading.schema import Bore, Diameter
from solver.worksheet.choices import below, either, largest, slips, smallest
from solver.worksheet.formula import ZERO, Formula
from solver.worksheet.steps import Given, Worksheet
from solver.worksheet.units import IN_D, IN_D3, MM, MM3, N_M

D_CUBED = Given((), "d_cubed", "d³", IN_D3, 1.0)  # stays a letter, so that a stress comes out in M/d³


@dataclass(frozen=True, kw_only=True)
class AllowableLoad(Cantilever):
    diameters: tuple[Diameter, ...]
    bores: tuple[Bore, ...] = ()


def solve(worksheet: Worksheet, given: AllowableLoad) -> None:
    lists = ("moments", "lengths", "diameters", "bores")
    same_count("moments", {name: getattr(given, name) for name in lists}, optional=["bores"])
    diameters = [worksheet.given(f"outer{i}", f"d_{i}", outer, MM) for i, outer in enumerate(given.diameters, 1)]
    d = worksheet.step("d", "d", smallest(diameters), MM)
    T, factors = torques(worksheet, given), []
    for i, outer in enumerate(diameters, 1):
        c: Formula = ZERO
        if given.bores and np.any(given.bores[i - 1]):
            bore = worksheet.given(f"bore{i}", f"d_0{i}", given.bores[i - 1], MM)
            worksheet.require(below(bore, outer), f"bores[{i}]", "bore-too-wide")
            c = worksheet.step(f"c{i}", f"c_{i}", bore / outer, stage="section", member=i)
        W = worksheet.step(f"W{i}", f"W_p{i}", polar_modulus(outer, c), MM3, stage="section", member=i)
        by_ratio = stress_factor(worksheet, i, T[i - 1], worksheet.step(f"ratio{i}", f"d_{i}", outer / d, IN_D), c)
        factors.append(either(abs(T[i - 1]) * d**3 / (W * D_CUBED), by_ratio))

    k_max = largest_stress_factor(worksheet, T, factors)
    tau_allow = allowable_stress(worksheet, given)
    wrong = {
        "factor-multiplied": k_max * tau_allow * d**3,
        "factor-left-out": tau_allow * d**3,
        "largest-diameter": tau_allow * largest(diameters) ** 3 / k_max,
        "diameter-as-radius": tau_allow * (2 * d) ** 3 / k_max,
    }
    worksheet.step("M_allow", "[M]", slips(tau_allow * d**3 / k_max, wrong), N_M, "allowable-load")


KIND = Kind(
    "allowable-load",
    AllowableLoad,
    solve,
    cantilever_scheme,
    asks=("torque", "stress-factor", "dangerous", "allowable-stress", "allowable-load"),
    result="M_allow",
    units_in_substitutions=True,
    findings=FINDINGS,
)
