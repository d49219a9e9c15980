"""A section's principal axes, with its radii of gyration and its moduli."""

from dataclasses import dataclass, replace
from math import pi

import numpy as np

from solver.mechanics.principal import RIGHT_ANGLE, STRAIGHT_ANGLE, mean_of, principal_angle, radius_of
from solver.sections.properties import INERTIAS, CrossSection
from solver.worksheet.choices import any_of, below, larger, slips, smaller, when
from solver.worksheet.formula import ZERO, Formula, Function, Value, arctan, cos, root, signed_as, sin, times
from solver.worksheet.steps import REPORTED, Balance, Family, Step, kept
from solver.worksheet.units import DEGREE

Pair = tuple[Formula, Formula]

ANGLE = Family("alpha")  # a student may count it either way


@dataclass(frozen=True)
class PrincipalAxes:
    """They are x and y themselves, or else u and v, of which u has the larger moment of inertia."""

    letters: str
    I: Pair  # about the first and the second
    i: Pair
    turn: Formula | None = None

    def along(self, x: Formula, y: Formula, sense: int = 1) -> Pair:
        """Returns a vector's components along them. With a `sense` of −1 it takes those back to x and y."""
        if not self.turn:
            return x, y
        c, s = cos(self.turn), sin(self.turn) if sense > 0 else -sin(self.turn)
        return times(x, c) + times(y, s), times(y, c) - times(x, s)


def principal_axes(section: CrossSection) -> PrincipalAxes:
    worksheet, (I_x, I_y) = section.worksheet, section.I
    (I_max, I_min), turn = _turned(section) if section.is_turned else _upright(section)

    def radius(name: str, I: Formula, *, is_principal: bool) -> Step:
        formula = slips(root(I / section.A), {"root-left-out": I / section.A / section.sizing.unit().scale})
        return worksheet.step(name, name, formula, section.sizing.unit(), "radius" if is_principal else REPORTED)

    upright = radius("i_x", I_x, is_principal=not turn), radius("i_y", I_y, is_principal=not turn)
    turned = radius("i_max", I_max, is_principal=bool(turn)), radius("i_min", I_min, is_principal=bool(turn))
    for axis in (0, 1):
        modulus(section, axis, f"W_{'xy'[axis]}")
    return PrincipalAxes("uv", (I_max, I_min), turned, turn) if turn else PrincipalAxes("xy", (I_x, I_y), upright)


def modulus(section: CrossSection, axis: int, name: str) -> Step:
    """Adds the modulus about the central x or y, which is to the farthest fibre."""
    I, far = section.I[axis], section.to_the_edge(1 - axis, 1)
    if section.symmetric[1 - axis]:
        formula = slips(I / far, {"whole-depth": I / (2 * far)})
    else:
        near = section.to_the_edge(1 - axis, -1)
        formula = slips(
            I / larger(far, near), {"nearer-fibre": I / smaller(far, near), "whole-depth": I / (far + near)}
        )
    return section.worksheet.step(name, f"W_{'xy'[axis]}", formula, section.sizing.unit(3), "parts-modulus")


def _upright(section: CrossSection) -> tuple[Pair, None]:
    step, (I_x, I_y), unit = section.worksheet.step, section.I, section.sizing.unit(4)
    step("alpha", "α", when(below(I_x, I_y), RIGHT_ANGLE, ZERO), DEGREE, REPORTED, family=ANGLE)
    I_max = step("I_max", "I_max", larger(I_x, I_y), unit, REPORTED)
    return (I_max, step("I_min", "I_min", smaller(I_x, I_y), unit, REPORTED)), None


def _turned(section: CrossSection) -> tuple[Pair, Formula]:
    worksheet, (I_x, I_y), I_xy, unit = section.worksheet, section.I, section.I_xy, section.sizing.unit(4)
    angle = principal_angle(worksheet, I_x, I_y, -I_xy)
    alpha = worksheet.step("alpha", "α", _on_any_axis(angle), DEGREE, "principal-angle", family=ANGLE)
    turn = replace(kept(Function((alpha, angle), "", _as_meant), DEGREE), symbol=alpha.symbol)

    mean, radius = mean_of(I_x, I_y), radius_of(I_x, I_y, I_xy)
    I_max = worksheet.step("I_max", "I_max", mean + radius, unit, "principal-inertia", family=INERTIAS)
    I_min = worksheet.step("I_min", "I_min", mean - radius, unit, "principal-inertia", family=INERTIAS)
    for name, (one, other) in (("principal", (I_max, I_min)), ("central", (I_x, I_y))):
        symbol = f"{one.symbol}\u2009+\u2009{other.symbol}"
        worksheet.step(f"{name}_sum", symbol, one + other, unit, shown_with="principal-inertia", stage="invariant")
    worksheet.balances.append(Balance("invariant", [I_max, I_min, -I_x, -I_y], [I_max, I_min]))

    c, s, twice = cos(turn), sin(turn), sin(2 * turn)
    worksheet.way({I_min: I_x + I_y - I_max})
    worksheet.way({I_max: I_x + I_y - I_min})
    worksheet.way({I_max: I_x * c**2 + I_y * s**2 - I_xy * twice, I_min: I_x * s**2 + I_y * c**2 + I_xy * twice})
    for tangent in ((I_x - I_max) / I_xy, I_xy / (I_y - I_max), I_xy / (I_min - I_x)):
        worksheet.way({alpha: _on_any_axis(arctan(tangent))})
    return (I_max, I_min), turn


def _on_any_axis(angle: Formula) -> Formula:
    """The key's is the angle itself. A student may give either principal axis, and reach it either way round."""
    others = RIGHT_ANGLE - abs(angle), RIGHT_ANGLE + abs(angle), STRAIGHT_ANGLE - abs(angle)
    return any_of(angle, *(signed_as(angle, size) for size in others))


def _as_meant(written: Value, signed: Value) -> Value:
    """Returns the angle to the axis of I_max that a student's angle stands for. The plain reading is preferred."""
    size = np.abs(written)
    readings = np.array(np.broadcast_arrays(size, pi / 2 - size, size - pi / 2, pi - size, signed))[:-1]
    distances = abs(readings - np.abs(signed))
    distances[0] /= 5
    meant: Value = np.take_along_axis(readings, np.nan_to_num(distances).argmin(axis=0)[None], 0)[0]
    return meant * np.where(signed < 0, -1, 1)
