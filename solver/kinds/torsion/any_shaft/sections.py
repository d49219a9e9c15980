"""The section of each segment: its shape, and the steps that lead to its W, J and GJ."""

from dataclasses import dataclass

import numpy as np

from solver.kinds.torsion.any_shaft.givens import ShaftSegment
from solver.mechanics import sections
from solver.worksheet.choices import below
from solver.worksheet.formula import ONE, ZERO, Formula, Value
from solver.worksheet.steps import REPORTED, Given, Worksheet
from solver.worksheet.units import CM3, CM4, IN_D, MM, N_M2, NUMBER


@dataclass(frozen=True)
class Shape:
    """What is known of a round section before its size is."""

    ratio: Formula = ONE  # its outer diameter over the one sought d
    c: Formula = ZERO
    bore: Formula = ZERO  # where the bore itself is given, and c then depends on the size


@dataclass(frozen=True)
class ShaftSection:
    W: Formula
    J: Formula
    GJ: Formula  # J alone, where no G is given


def shape_of(worksheet: Worksheet, i: int, segment: ShaftSegment) -> Shape:
    ratio: Formula = ONE
    if segment.ratio is not None:
        is_d = np.all(segment.ratio == 1)
        outer = worksheet.given(f"outer{i}", "d" if is_d else f"d_{i}", segment.ratio, IN_D)
        ratio = ONE if is_d else Given((), outer.name, "", NUMBER, outer.amount)
    if segment.bore_ratio is not None and np.any(segment.bore_ratio):
        bore = worksheet.given(f"bore{i}", f"d_0{i}", segment.bore_ratio, IN_D)
        worksheet.require(below(bore, outer), f"segments[{i}].bore_ratio", "bore-too-wide")
        return Shape(ratio, worksheet.step(f"c{i}", f"c_{i}", bore / outer, stage="bore-ratio", member=i))
    if segment.c is not None and np.any(segment.c):
        c = worksheet.given(f"c{i}", f"c_{i}", segment.c)
        worksheet.require(below(c, 1), f"segments[{i}].c", "bore-too-wide")
        return Shape(ratio, c)
    if segment.bore is not None and np.any(segment.bore):
        return Shape(bore=worksheet.given(f"bore{i}", f"d_0{i}", segment.bore, MM))
    return Shape(ratio)


def given_section(worksheet: Worksheet, i: int, segment: ShaftSegment, shape: Shape, G: Formula | None) -> ShaftSection:
    if segment.h is not None and segment.b is not None:
        return _rectangle(worksheet, i, segment.h, segment.b, G)
    assert segment.d is not None
    d = worksheet.given(f"outer{i}", f"d_{i}", segment.d, MM)
    if shape.bore is not ZERO:
        worksheet.require(below(shape.bore, d), f"segments[{i}].bore", "bore-too-wide")
    return round_section(worksheet, i, d, shape, G)


def round_section(worksheet: Worksheet, i: int | str, d: Formula, shape: Shape, G: Formula | None) -> ShaftSection:
    """With no number `i`, it is the section of the whole shaft."""
    c = (
        shape.c
        if shape.bore is ZERO
        else worksheet.step(f"c{i}", f"c_{i}", shape.bore / d, stage="bore-ratio", member=i)
    )
    W = worksheet.step(f"W{i}", f"W_p{i}", sections.polar_modulus(d, c), CM3, "polar-modulus", member=i)
    J = worksheet.step(f"J{i}", f"J_p{i}", sections.polar_inertia(d, c), CM4, "polar-inertia", member=i)
    return _with_rigidity(worksheet, i, W, J, G)


def _rectangle(worksheet: Worksheet, i: int, one: Value, other: Value, G: Formula | None) -> ShaftSection:
    long, short = (one, other) if np.all(one >= other) else (np.maximum(one, other), np.minimum(one, other))
    h = worksheet.given(f"outer{i}", f"h_{i}", long, MM)
    b = worksheet.given(f"width{i}", f"b_{i}", short, MM)
    aspect = worksheet.step(f"aspect{i}", "", h / b, stage="rectangle", member=i)
    beta = worksheet.step(f"beta{i}", f"β_{i}", sections.rectangle_beta(aspect), stage="rectangle", member=i)
    alpha = worksheet.step(f"alpha{i}", f"α_{i}", sections.rectangle_alpha(aspect), stage="rectangle", member=i)
    W = worksheet.step(f"W{i}", f"W_torsion {i}", alpha * h * b**2, CM3, REPORTED, stage="polar-modulus", member=i)
    J = worksheet.step(f"J{i}", f"J_torsion {i}", beta * h * b**3, CM4, REPORTED, stage="polar-inertia", member=i)
    return _with_rigidity(worksheet, i, W, J, G)


def _with_rigidity(worksheet: Worksheet, i: int | str, W: Formula, J: Formula, G: Formula | None) -> ShaftSection:
    if G is None:
        return ShaftSection(W, J, J)
    GJ = worksheet.step(f"GJ{i}", f"GJ_{i}" if i else "GJ_p", G * J, N_M2, stage="section-rigidity", member=i)
    return ShaftSection(W, J, GJ)
