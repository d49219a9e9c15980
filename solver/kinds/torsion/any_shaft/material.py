"""What a shaft is made of: its shear moduli, and the limits on its stress and its twist."""

from collections.abc import Sequence
from dataclasses import dataclass

from solver.errors import GivenError
from solver.kinds.torsion.any_shaft.givens import Shaft
from solver.kinds.torsion.twist import allowable_angle, allowable_twist
from solver.reading.catalogue import Steel
from solver.worksheet.choices import slips
from solver.worksheet.formula import Formula
from solver.worksheet.steps import Worksheet
from solver.worksheet.units import GPA, MPA


@dataclass(frozen=True)
class Material:
    """A member is None where it is not given."""

    moduli: Sequence[Formula] | None  # one for each segment
    tau: Formula | None
    theta: Formula | None
    phi: Formula | None


def material_of(worksheet: Worksheet, given: Shaft) -> Material:
    tau = _allowable_stress(worksheet, given)
    common = None if given.G is None else worksheet.given("G", "G", given.G, GPA)
    own = (
        None if part.G is None else worksheet.given(f"G{i}", f"G_{i}", part.G, GPA)
        for i, part in enumerate(given.segments, 1)
    )
    moduli = [modulus for G in own if (modulus := G or common)]
    theta = None if given.theta_allow is None else allowable_twist(worksheet, given.theta_allow)
    phi = None if given.phi_allow is None else allowable_angle(worksheet, given.phi_allow)
    return Material(moduli or None, tau, theta, phi)


def _allowable_stress(worksheet: Worksheet, given: Shaft) -> Formula | None:
    if given.design_resistance is not None:
        R = worksheet.given("design_resistance", "R", given.design_resistance, MPA)
        return worksheet.step("tau_allow", "[τ]", slips(R / 2, {"resistance-not-halved": R}), MPA, "allowable-stress")
    if given.n is None:
        return None if given.tau_allow is None else worksheet.given("tau_allow", "[τ]", given.tau_allow, MPA)
    steel = given.material or Steel("")
    name = "tau_y" if given.shear_share is None else "sigma_y"
    stress = getattr(steel if getattr(given, name) is None else given, name)
    if stress is None:
        raise GivenError("material", "unknown-steel", grade=steel.grade)
    n, wrong = worksheet.given("n", "[n]", given.n), {}
    if given.shear_share is None:
        tau_y: Formula = worksheet.given("tau_y", "τ_yield", stress, MPA)
    else:
        sigma_y = worksheet.given("sigma_y", "σ_yield", stress, MPA)
        share = worksheet.given("shear_share", "", given.shear_share)
        tau_y = worksheet.step("tau_y", "τ_yield", share * sigma_y, MPA, stage="allowable-stress")
        wrong["normal-yield"] = sigma_y / n
    wrong |= {"no-safety-factor": tau_y, "safety-multiplied": tau_y * n}
    return worksheet.step("tau_allow", "[τ]", slips(tau_y / n, wrong), MPA, "allowable-stress")
