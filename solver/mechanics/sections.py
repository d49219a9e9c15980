"""Cross-sections: moduli, moments of inertia, areas, and the diameter that a torque needs."""

import numpy as np

from solver.worksheet.choices import by_formulas, either, slips
from solver.worksheet.formula import ONE, PI, ZERO, Formula, Function, Value, root

_ODD = np.arange(1.0, 200.0, 2.0)  # terms of Saint-Venant's series; the slower falls as 1/n⁵


def polar_modulus(d: Formula, c: Formula = ZERO) -> Formula:
    """Wp of a round section; c is the bore over the outer diameter."""
    return slips(_polar_modulus(d**3 * _hollow(c)), {"axial-modulus": axial_modulus(d) * _hollow(c)})


def axial_modulus(d: Formula) -> Formula:
    return by_formulas(exact=either(PI * d**3 / 32, 0.098 * d**3), rounded=0.1 * d**3)


def polar_inertia(d: Formula, c: Formula = ZERO) -> Formula:
    right = by_formulas(exact=PI * d**4 * _hollow(c) / 32, rounded=0.1 * d**4 * _hollow(c))
    return slips(right, {"axial-inertia": right / 2})


def area(d: Formula, bore: Formula = ZERO) -> Formula:
    right = PI * (d**2 - bore**2) / 4
    return slips(right, {"diameter-as-radius": 4 * right} | ({} if bore is ZERO else {"bore-ignored": PI * d**2 / 4}))


def diameter_by_strength(torque: Formula, tau_allow: Formula = ONE, c: Formula = ZERO, ratio: Formula = ONE) -> Formula:
    """Returns the diameter from Wp ≥ T/[τ], for a section `ratio` times as wide.

    With no `tau_allow`, `torque` is the required Wp.
    """
    below = ratio**3 * _hollow(c) * tau_allow
    cube = by_formulas(exact=16 * torque / (PI * below), rounded=torque / (0.2 * below))
    return diameter_root(slips(cube, {"axial-modulus": 2 * cube}), 3)


def diameter_by_stiffness(
    torque: Formula, G: Formula, limit: Formula, c: Formula = ZERO, ratio: Formula = ONE
) -> Formula:
    below = relative_inertia(ratio, c) * G * limit
    fourth = by_formulas(exact=32 * torque / (PI * below), rounded=torque / (0.1 * below))
    return diameter_root(slips(fourth, {"axial-inertia": 2 * fourth}), 4)


def tube_from_solid(solid: Formula, c: Formula, degree: int) -> Formula:
    """The outer diameter of a tube that is as strong (degree 3) or as stiff (degree 4) as a solid section."""
    return solid / root(_hollow(c), degree)


def relative_inertia(ratio: Formula, c: Formula) -> Formula:
    """The Jp of a section of `ratio` times d, over that of a solid section of d."""
    return ratio**4 * _hollow(c)


def diameter_root(power: Formula, degree: int) -> Formula:
    in_millimetres = root(power * 1000.0**degree, degree - 1) / 1000
    return slips(root(power, degree), {"wrong-root/m": root(power, degree - 1), "wrong-root/mm": in_millimetres})


def diameter_around_bore(solid: Formula, bore: Formula) -> Formula:
    """The outer diameter as strong as a solid one, around a given bore: the root of d⁴ − solid³·d − bore⁴."""

    def solve(solid: Value, bore: Value) -> Value:
        d = solid + bore
        for _ in range(30):  # each pass cuts the error to a quarter or less
            d = (solid**3 * d + bore**4) ** 0.25
        return d

    return Function((solid, bore), "", solve)


def rectangle_beta(aspect: Formula) -> Formula:
    """Saint-Venant's β in J = β·h·b³, where aspect = h/b ≥ 1."""
    return Function((aspect,), "", _beta)


def rectangle_alpha(aspect: Formula) -> Formula:
    """Saint-Venant's α in W = α·h·b²."""

    def alpha(aspect: Value) -> Value:
        series = (1 / (_ODD**2 * np.cosh(np.multiply.outer(aspect, _ODD) * np.pi / 2))).sum(axis=-1)
        ratio: Value = _beta(aspect) / (1 - 8 / np.pi**2 * series)
        return ratio

    return Function((aspect,), "", alpha)


def _beta(aspect: Value) -> Value:
    series = (np.tanh(np.multiply.outer(aspect, _ODD) * np.pi / 2) / _ODD**5).sum(axis=-1)
    beta: Value = (1 - 192 / np.pi**5 / aspect * series) / 3
    return beta


def _polar_modulus(cube: Formula) -> Formula:
    return by_formulas(exact=either(PI * cube / 16, 0.196 * cube), rounded=0.2 * cube)


def _hollow(c: Formula) -> Formula:
    return ONE if c is ZERO else slips(1 - c**4, {"bore-ignored": ONE, "bore-cubed": 1 - c**3})
