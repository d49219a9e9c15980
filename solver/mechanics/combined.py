"""A round bar under bending with torsion: its equivalent moment, and the diameter that it needs or its check."""

from typing import Literal

from solver.mechanics.checking import add_check
from solver.mechanics.sections import axial_modulus, diameter_root
from solver.worksheet.choices import by_formulas, round_up, slips
from solver.worksheet.formula import PI, ZERO, Formula, Value, root
from solver.worksheet.series import Series
from solver.worksheet.steps import Family, Worksheet
from solver.worksheet.units import MM, MPA

Theory = Literal["tresca", "mises"]

EQUIVALENT = Family("M_equivalent", signed=False)


def equivalent_moment(M: Formula, T: Formula, theory: Theory) -> Formula:
    if T is ZERO:
        return M
    by_theory = {"tresca": root(M**2 + T**2), "mises": root(M**2 + 0.75 * T**2)}
    right = by_theory.pop(theory)
    return slips(right, {"other-theory": by_theory.popitem()[1], "torque-left-out": M, "moments-added": M + abs(T)})


def round_section(
    worksheet: Worksheet, moment: Formula, *, sigma_allow: Value | None, d: Value | None, sizes: Series
) -> None:
    """Sizes the section for an equivalent moment and then checks it, or checks one whose diameter is given."""
    allowed = None if sigma_allow is None else worksheet.given("sigma_allow", "[σ]", sigma_allow, MPA)
    diameter: Formula
    if d is not None:
        diameter = worksheet.given("d", "d", d, MM)
    elif allowed:
        cube = by_formulas(exact=32 * moment / (PI * allowed), rounded=moment / (0.1 * allowed))
        least = diameter_root(slips(cube, {"polar-modulus": cube / 2}), 3)
        least = worksheet.step("d_required", "d_required", least, MM, "required-diameter")
        diameter = worksheet.step("d", "d", round_up(least, sizes), MM, "diameter")
    else:
        return
    W = axial_modulus(diameter)
    stress = worksheet.step(
        "sigma_equivalent",
        "σ_equivalent",
        moment / slips(W, {"polar-modulus": 2 * W}),
        MPA,
        "equivalent-stress",
        shown_with="diameter",
    )
    if allowed and d is not None:
        add_check(worksheet, stress, allowed)
