"""Task 14: the diameter of a stepped cantilever, by strength."""

import re
from dataclasses import dataclass
from typing import Annotated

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
from solver.mechanics.sections import diameter_root
from solver.reading.schema import Factor, Number, Share
from solver.worksheet.choices import below, round_up
from solver.worksheet.formula import ONE, ZERO, Formula, Value
from solver.worksheet.steps import Given, Worksheet
from solver.worksheet.units import IN_D, MM, MPA, N_M, NUMBER, PERCENT


@dataclass(frozen=True, kw_only=True)
class SteppedDesign(Cantilever):
    M: Annotated[Value, Number(N_M, "positive")]
    outer: tuple[Factor, ...]
    bore: tuple[Share, ...] = ()
    outer_names: tuple[str | None, ...] = ()  # what the booklet calls each size, where that is not its segment's number
    bore_names: tuple[str | None, ...] = ()


def solve(worksheet: Worksheet, given: SteppedDesign) -> None:
    lists = ("moments", "lengths", "outer", "bore", "outer_names", "bore_names")
    same_count("moments", {name: getattr(given, name) for name in lists}, optional=lists[3:])
    M = worksheet.given("M", "M", given.M, N_M)
    sections = [_section(worksheet, given, i) for i in range(1, len(given.moments) + 1)]

    T = torques(worksheet, given, M)
    factors = [
        stress_factor(worksheet, i, T[i - 1], *section, stage="section") for i, section in enumerate(sections, 1)
    ]
    k_max = largest_stress_factor(worksheet, T, factors)
    tau_allow = allowable_stress(worksheet, given)
    d_required = worksheet.step(
        "d_required", "d_required", diameter_root(k_max * M / tau_allow, 3), MM, "required-diameter"
    )
    d = worksheet.step("d", "d", round_up(d_required, given.sizes), MM, "diameter")

    for size in list(worksheet.quantities.values()):
        if isinstance(size, Given) and size.unit is IN_D and size.symbol != "d":
            ratio = ONE if np.all(size.amount == 1) else Given((), size.name, "", NUMBER, size.amount)
            worksheet.step(f"real_{size.name}", size.symbol, ratio * d, MM, stage="sizes")
    tau_max = worksheet.step("tau_max", "τ_max", k_max * M / d**3, MPA, stage="largest-stress")
    worksheet.step("reserve", "Δ", (tau_allow - tau_max) / tau_allow, PERCENT)


def _section(worksheet: Worksheet, given: SteppedDesign, i: int) -> tuple[Formula, Formula]:
    """Segment i's outer diameter and bore ratio."""
    outer = worksheet.given(f"outer{i}", _symbol(given.outer_names, i, f"d_{i}"), given.outer[i - 1], IN_D)
    if not (given.bore and np.count_nonzero(given.bore[i - 1])):
        return outer, ZERO
    bore = worksheet.given(f"bore{i}", _symbol(given.bore_names, i, f"d_0{i}"), given.bore[i - 1], IN_D)
    worksheet.require(below(bore, outer), f"bore[{i}]", "bore-too-wide")
    return outer, worksheet.step(f"c{i}", f"c_{i}", bore / outer, stage="section", member=i)


def _symbol(names: tuple[str | None, ...], i: int, otherwise: str) -> str:
    name = names[i - 1] if names else None
    return re.sub("(?<=[A-Za-z])(?=[0-9])", "_", name) if name else otherwise


KIND = Kind(
    "stepped-design",
    SteppedDesign,
    solve,
    cantilever_scheme,
    asks=("torque", "stress-factor", "dangerous", "allowable-stress", "required-diameter", "diameter"),
    result="d",
    units_in_substitutions=True,
    findings=FINDINGS,
)
