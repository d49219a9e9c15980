"""Principal values and their axes, which moments of inertia and stresses in a plane have alike."""

from math import pi

import numpy as np

from solver.worksheet.choices import at_most, below, slips, when
from solver.worksheet.formula import ONE, ZERO, Formula, Function, arctan, root, times, total
from solver.worksheet.steps import Given, Worksheet
from solver.worksheet.units import DEGREE

RIGHT_ANGLE, STRAIGHT_ANGLE = (Given((), "", "", DEGREE, angle) for angle in (pi / 2, pi))


def mean_of(first: Formula, second: Formula) -> Formula:
    return total([first, second]) / 2


def radius_of(first: Formula, second: Formula, mixed: Formula) -> Formula:
    """Returns the radius of Mohr's circle, which is half the difference of the principal values."""

    def hypotenuse(leg: Formula) -> Formula:
        return root(leg**2 + mixed**2)

    wrong = {"half-lost": hypotenuse(first - second), "sum-under-root": hypotenuse(mean_of(first, second))}
    return slips(hypotenuse((first - second) / 2), wrong)


def principal_angle(worksheet: Worksheet, first: Formula, second: Formula, mixed: Formula) -> Formula:
    """Adds the steps to the nearer principal axis, and returns the angle to that of the larger value.

    `mixed` is τ_xy, or minus the product of inertia.
    """
    differ = below(0, abs(first - second))
    tangent = worksheet.step(
        "double_tangent", "tan 2α_0", times(2 * ONE, mixed) / (first - second), only_if=differ, stage="tangent"
    )
    halved = slips(arctan(tangent) / 2, {"angle-doubled": arctan(tangent)})
    diagonal = Function((mixed,), "", lambda value: np.sign(value) * pi / 4)
    nearer = worksheet.step("nearer_angle", "α_0", when(differ, halved, diagonal), DEGREE, stage="nearer-axis")
    worksheet.step(
        "alike", "", ONE, only_if=at_most(abs(first - second), 0), stage="alike", shown_with="principal-angle"
    )
    is_the_other = below(first, second)
    worksheet.step("crosswise", "", ONE, only_if=is_the_other, stage="crosswise", shown_with="principal-angle")
    return when(is_the_other, square_to(nearer), nearer)


def square_to(angle: Formula) -> Formula:
    """Returns the direction at right angles to this one, from −90° to 90°."""
    return when(at_most(angle, ZERO), angle + RIGHT_ANGLE, angle - RIGHT_ANGLE)
