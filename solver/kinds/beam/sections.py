"""The strength of a beam: the sections that it needs and their areas, or the check of one that is given."""

from dataclasses import dataclass

from solver.kinds.beam.givens import Beam
from solver.kinds.beam.i_beams import GOST_8239, listed
from solver.mechanics.sections import area, axial_modulus, diameter_root
from solver.worksheet.choices import below, by_formulas, check, round_up, slips
from solver.worksheet.formula import PI, Formula, as_formula, root
from solver.worksheet.steps import Family, Worksheet
from solver.worksheet.units import CM2, CM3, CM4, MM, MPA, NUMBER, PROFILE


@dataclass(frozen=True)
class BeamSection:
    A: Formula
    W: Formula
    I: Formula


def strength(worksheet: Worksheet, given: Beam, M_max: Formula) -> Formula | None:
    """Returns the moment of inertia with which the beam bends, if there is one."""
    W: Formula | None = None if given.W is None else worksheet.given("W", "W_x", given.W, CM3)
    I: Formula | None = None if given.I is None else worksheet.given("I", "I_x", given.I, CM4)
    allowed = None if given.sigma_allow is None else worksheet.given("sigma_allow", "[σ]", given.sigma_allow, MPA)
    if allowed:
        required = worksheet.step("W_required", "W_required", M_max / allowed, CM3, "required-modulus")
        sections = {name: _SIZING[name](worksheet, given, required) for name in given.sections}
        if sections:
            first = _compared(worksheet, sections)
            W = W or worksheet.step("W", "W_x", first.W, CM3, stage="modulus")
            I = I or worksheet.step("I", "I_x", first.I, CM4, stage="inertia")
    if W:
        unsigned = Family("sigma_max", signed=False)
        sigma = worksheet.step("sigma_max", "σ_max", M_max / W, MPA, "largest-normal-stress", family=unsigned)
        if allowed and given.W is not None:
            worksheet.step("strength", "", check(sigma, allowed), NUMBER, "strength-check")
            worksheet.step(
                "sigma_excess",
                "",
                sigma / allowed,
                only_if=below(allowed, sigma),
                shown_with="strength-check",
                stage="exceeded",
            )
            worksheet.step("load_factor", "k", allowed / sigma, NUMBER, "load-factor")
    return I


def _i_beam(worksheet: Worksheet, _given: Beam, required: Formula) -> BeamSection:
    profile = worksheet.step("profile", "", round_up(required, GOST_8239), PROFILE, "profile")
    return BeamSection(listed("A", profile), listed("W", profile), listed("I", profile))


def _rectangle(worksheet: Worksheet, given: Beam, required: Formula) -> BeamSection:
    aspect = as_formula(2) if given.aspect is None else worksheet.given("aspect", "", given.aspect)
    cube = slips(6 * required / aspect**2, {"rectangle-laid-flat": 6 * required / aspect})
    least = worksheet.step("b_required", "b_required", root(cube, 3), MM, "required-width")
    b = worksheet.step("b", "b", round_up(least, given.sizes), MM, "width")
    h = worksheet.step("h", "h", aspect * b, MM, shown_with="width", stage="height")
    return BeamSection(b * h, b * h**2 / 6, b * h**3 / 12)


def _round(worksheet: Worksheet, given: Beam, required: Formula) -> BeamSection:
    cube = by_formulas(exact=32 * required / PI, rounded=required / 0.1)
    least = diameter_root(slips(cube, {"polar-modulus": cube / 2}), 3)
    least = worksheet.step("d_required", "d_required", least, MM, "required-diameter")
    d = worksheet.step("d", "d", round_up(least, given.sizes), MM, "diameter")
    W, I = axial_modulus(d), by_formulas(exact=PI * d**4 / 64, rounded=0.05 * d**4)
    return BeamSection(area(d), slips(W, {"polar-modulus": 2 * W}), slips(I, {"polar-modulus": 2 * I}))


def _compared(worksheet: Worksheet, sections: dict[str, BeamSection]) -> BeamSection:
    """Each area is held against the first section's, which is returned."""
    names = [name.replace("-", "_") for name in sections]
    areas = [
        worksheet.step(f"area_{name}", f"A_{name.replace('_', '')}", section.A, CM2, "section-area")
        for name, section in zip(names, sections.values(), strict=True)
    ]
    for name, its in zip(names[1:], areas[1:], strict=True):
        worksheet.step(f"ratio_{name}", f"{its.symbol}/{areas[0].symbol}", its / areas[0], NUMBER, "area-ratio")
    return next(iter(sections.values()))


_SIZING = {"i-beam": _i_beam, "rectangle": _rectangle, "round": _round}
