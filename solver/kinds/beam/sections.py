"""The strength of what bends: the sections that it needs and their areas, or the check of one that is given."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from solver.kinds.beam.givens import Bent
from solver.kinds.beam.i_beams import GOST_8239
from solver.mechanics.checking import add_check
from solver.mechanics.parameters import Parameters
from solver.mechanics.sections import area, axial_modulus, diameter_root
from solver.reading.profiles import listed
from solver.worksheet.choices import below, by_formulas, check, largest, round_up, slips
from solver.worksheet.formula import PI, Formula, Value, as_formula, root
from solver.worksheet.steps import Family, Step, Worksheet
from solver.worksheet.units import CM2, CM3, CM4, MM, MPA, NUMBER, PROFILE

AGREES = 0.005  # a given [σ] that is this near to σy/n is the same, rounded
_SIZE = {"i-beam": "profile", "rectangle": "width", "round": "diameter"}  # the topic of each section's size


@dataclass(frozen=True)
class BeamSection:
    A: Formula
    W: Formula
    I: Formula


def allowable_stress(worksheet: Worksheet, given: Bent) -> Formula | None:
    sigma_y = None if given.sigma_y is None else worksheet.given("sigma_y", "σ_yield", given.sigma_y, MPA)
    n = None if given.n is None else worksheet.given("n", "n", given.n)
    symbol = "[σ]_tension" if given.parts and given.sigma_allow_compression is not None else "[σ]"
    allowed = None if given.sigma_allow is None else worksheet.given("sigma_allow", symbol, given.sigma_allow, MPA)
    if not (sigma_y and n):
        return allowed
    if allowed:
        worksheet.require(below(abs(allowed - sigma_y / n), AGREES * allowed), "sigma_allow", "follows-from", other="n")
        return allowed
    formula = slips(sigma_y / n, {"no-safety-factor": sigma_y, "safety-multiplied": sigma_y * n})
    return worksheet.step("sigma_allow", "[σ]", formula, MPA, "allowable-stress")


def strength(parameters: Parameters, given: Bent, allowed: Formula | None, Q_max: Step, M_max: Step) -> Formula | None:
    """Returns the moment of inertia of the section that it has sized, if the givens have none."""
    worksheet, I = parameters.worksheet, None
    W: Formula | None = None if given.W is None else worksheet.given("W", "W_x", given.W, CM3)
    M = parameters.in_numbers("M_max", M_max.symbol, M_max, 1, 1, "moment-value") if allowed or W else M_max
    if allowed:
        required = worksheet.step("W_required", "W_required", M / allowed, CM3, "required-modulus")
        sections = {name: _SIZING[name](worksheet, given, required) for name in given.sections}
        if sections:
            first = _compared(worksheet, sections)
            W = W or worksheet.step("W", "W_x", first.W, CM3, stage="modulus")
            _check_the_others(worksheet, sections, M)
            I = worksheet.step("I", "I_x", first.I, CM4, stage="inertia") if given.I is None else None
    if W:
        unsigned, beside = Family("sigma_max", signed=False), _SIZE[given.sections[0]] if given.W is None else ""
        sigma = worksheet.step(
            "sigma_max", "σ_max", M / W, MPA, "largest-normal-stress", family=unsigned, shown_with=beside
        )
        if allowed and given.W is not None:
            add_check(worksheet, sigma, allowed)
            worksheet.step("load_factor", "k", allowed / sigma, NUMBER, "load-factor")
    if given.tau_allow is not None or given.S is not None:
        _shear(worksheet, given, parameters.in_numbers("Q_max", Q_max.symbol, Q_max, 1, 0, "shear-value"))
    return I


def _check_the_others(worksheet: Worksheet, sections: Mapping[str, BeamSection], M: Formula) -> None:
    """Adds the stress in each accepted section but the first, whose own is the answer σ_max."""
    for shape, section in list(sections.items())[1:]:
        step = partial(worksheet.step, shown_with=_SIZE[shape], stage="accepted", member=shape)
        mark = shape.replace("-", "")
        W = step(f"W-{shape}", f"W_{mark}", section.W, CM3)
        step(f"sigma-{shape}", f"σ_{mark}", M / W, MPA)


def _shear(worksheet: Worksheet, given: Bent, Q: Formula) -> None:
    """Adds the shear stress at the neutral axis of each section, by Zhuravsky's formula, and their check."""
    named, stresses = worksheet.quantities, list[Step]()

    def stress(name: str, formula: Formula, wrong: Mapping[str, Formula]) -> None:
        symbol, unsigned = f"τ_{name.replace('_', '')}", Family("tau", signed=False)
        stresses.append(
            worksheet.step(
                f"tau_{name}", symbol, slips(formula, wrong), MPA, "shear-stress", family=unsigned, member=name
            )
        )

    if given.S is not None and given.web is not None:
        S, web = worksheet.given("S", "S_x", given.S, CM3), worksheet.given("web", "s", given.web, MM)
        stress("max", Q * S / (named["I"] * web), {"whole-first-moment": 2 * Q * S / (named["I"] * web)})
    for shape in given.sections:
        name = shape.replace("-", "_")
        A = named[f"area_{name}"]
        if shape == "i-beam":
            S_x, I_x, s = (
                worksheet.step(
                    f"{what[0]}_profile",
                    what,
                    listed("i-beam", what, named["profile"]),
                    unit,
                    stage="listed",
                    is_exact=True,
                )
                for what, unit in (("S_x", CM3), ("I_x", CM4), ("s", MM))
            )
            stress(name, Q * S_x / (I_x * s), {"mean-shear": Q / A, "whole-first-moment": 2 * Q * S_x / (I_x * s)})
        else:
            stress(name, 3 * Q / (2 * A) if shape == "rectangle" else 4 * Q / (3 * A), {"mean-shear": Q / A})
    if given.tau_allow is not None:
        add_shear_check(worksheet, given.tau_allow, stresses)


def add_shear_check(worksheet: Worksheet, tau_allow: Value, stresses: Sequence[Formula]) -> None:
    allowed, most = worksheet.given("tau_allow", "[τ]", tau_allow, MPA), largest(stresses)
    worksheet.step("shear_strength", "", check(most, allowed), NUMBER, "shear-check")
    worksheet.step(
        "tau_excess", "", most / allowed, only_if=below(allowed, most), shown_with="shear-check", stage="sheared"
    )


def _i_beam(worksheet: Worksheet, _given: Bent, required: Formula) -> BeamSection:
    profile = worksheet.step("profile", "", round_up(required, GOST_8239), PROFILE, "profile")
    A, W, I = (listed("i-beam", what, profile) for what in ("A", "W_x", "I_x"))
    worksheet.step("W_profile", "W_x", W, CM3, shown_with="profile", stage="chosen-modulus", is_exact=True)
    return BeamSection(A, W, I)


def _rectangle(worksheet: Worksheet, given: Bent, required: Formula) -> BeamSection:
    aspect = as_formula(2) if given.aspect is None else worksheet.given("aspect", "", given.aspect)
    cube = slips(6 * required / aspect**2, {"rectangle-laid-flat": 6 * required / aspect})
    least = worksheet.step("b_required", "b_required", root(cube, 3), MM, "required-width")
    b = worksheet.step("b", "b", round_up(least, given.sizes), MM, "width")
    h = worksheet.step("h", "h", aspect * b, MM, shown_with="width", stage="height")
    return BeamSection(b * h, b * h**2 / 6, b * h**3 / 12)


def _round(worksheet: Worksheet, given: Bent, required: Formula) -> BeamSection:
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
