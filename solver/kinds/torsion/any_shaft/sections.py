"""One segment of a shaft: its givens, and the steps that lead to its W and GJ."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from solver.errors import GivenError
from solver.mechanics import sections
from solver.reading.schema import Bore, Diameter, Length, Modulus, Number
from solver.worksheet.choices import below, round_up
from solver.worksheet.formula import ZERO, Formula, Value
from solver.worksheet.series import Series
from solver.worksheet.steps import REPORTED, Worksheet
from solver.worksheet.units import CM3, CM4, MM, N_M2, N_M_PER_M

Sizing = tuple[Formula, Formula | None, Series]  # the segment's largest torque, [τ] if it is given, and the series


@dataclass(frozen=True, kw_only=True)
class Segment:
    """Round, or with `h` and `b` a rectangle. With neither `d` nor those, it is sized by strength."""

    length: Length
    d: Diameter | None = None
    bore: Bore | None = None
    h: Diameter | None = None
    b: Diameter | None = None
    m: Annotated[Value, Number(N_M_PER_M)] = 0.0
    G: Modulus | None = None

    def __post_init__(self) -> None:
        if (self.h is None) != (self.b is None):
            raise GivenError("h" if self.h is None else "b", "missing")
        if self.h is not None and (self.d is not None or np.any(self.bore)):
            raise GivenError("h", "excludes", other="d, bore")


@dataclass(frozen=True)
class Section:
    W: Formula
    GJ: Formula


def section(worksheet: Worksheet, i: int, segment: Segment, G: Formula, sizing: Sizing | None = None) -> Section:
    if segment.h is not None and segment.b is not None:
        W, J = _rectangle(worksheet, i, np.maximum(segment.h, segment.b), np.minimum(segment.h, segment.b))
    else:
        W, J = _round(worksheet, i, segment, sizing)
    return Section(W, worksheet.step(f"GJ{i}", f"GJ_{i}", G * J, N_M2))


def _round(worksheet: Worksheet, i: int, segment: Segment, sizing: Sizing | None) -> tuple[Formula, Formula]:
    has_bore = segment.bore is not None and np.any(segment.bore)
    bore = worksheet.given(f"bore{i}", f"d_0{i}", segment.bore, MM) if has_bore and segment.bore is not None else ZERO
    d = (
        _sized(worksheet, i, bore, sizing)
        if segment.d is None
        else worksheet.given(f"outer{i}", f"d_{i}", segment.d, MM)
    )
    c: Formula = bore
    if has_bore:
        if segment.d is not None:
            worksheet.require(below(bore, d), f"segments[{i}].bore", "bore-too-wide")
        c = worksheet.step(f"c{i}", f"c_{i}", bore / d)
    return (
        worksheet.step(f"W{i}", f"W_p{i}", sections.polar_modulus(d, c), CM3, "polar-modulus"),
        worksheet.step(f"J{i}", f"J_p{i}", sections.polar_inertia(d, c), CM4, "polar-inertia"),
    )


def _sized(worksheet: Worksheet, i: int, bore: Formula, sizing: Sizing | None) -> Formula:
    field = f"segments[{i}].d"
    if sizing is None:
        raise GivenError(field, "sized-between-walls")
    torque, tau_allow, series = sizing
    if tau_allow is None:
        raise GivenError(field, "sized-without-limit")
    worksheet.require(below(0, torque), field, "sized-without-torque")
    needed = sections.diameter_by_strength(torque, tau_allow)
    if bore is not ZERO:
        needed = sections.diameter_around_bore(worksheet.step(f"d_solid{i}", "d_solid", needed, MM), bore)
    required = worksheet.step(f"d_required{i}", f"d_{i} required", needed, MM, "required-diameter")
    return worksheet.step(f"d{i}", f"d_{i}", round_up(required, series), MM, "diameter")


def _rectangle(worksheet: Worksheet, i: int, long: Value, short: Value) -> tuple[Formula, Formula]:
    h = worksheet.given(f"outer{i}", f"h_{i}", long, MM)
    b = worksheet.given(f"width{i}", f"b_{i}", short, MM)
    aspect = worksheet.step(f"aspect{i}", "", h / b)
    alpha = worksheet.step(f"alpha{i}", f"α_{i}", sections.rectangle_alpha(aspect))
    beta = worksheet.step(f"beta{i}", f"β_{i}", sections.rectangle_beta(aspect))
    return (
        worksheet.step(f"W{i}", f"W_torsion {i}", alpha * h * b**2, CM3, REPORTED),
        worksheet.step(f"J{i}", f"J_torsion {i}", beta * h * b**3, CM4, REPORTED),
    )
