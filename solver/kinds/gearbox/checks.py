"""The checks of a gearbox shaft's sections: under the peak load, and for fatigue."""

from collections.abc import Sequence
from functools import partial

from solver.errors import GivenError
from solver.kinds.gearbox.cuts import Cut
from solver.kinds.gearbox.givens import CheckedSection, GearboxShaft
from solver.kinds.gearbox.keyways import has_a_standard_key, key_side, keyway_loss, least_diameter
from solver.mechanics.sections import axial_modulus, polar_modulus
from solver.worksheet.choices import at_most, below, check, largest, slips, smallest, when
from solver.worksheet.formula import ONE, ZERO, Formula, root
from solver.worksheet.steps import REPORTED, Family, Step, Worksheet
from solver.worksheet.units import MM, MM3, MPA, N_MM, NUMBER

NORMAL, SHEAR = Family("sigma", signed=False), Family("tau", signed=False)


def check_sections(worksheet: Worksheet, given: GearboxShaft, efforts: Sequence[Sequence[Cut]]) -> None:
    if given.overload is None:
        raise GivenError("overload", "missing")
    K = worksheet.given("overload", "K_overload", given.overload)
    sigma_y = worksheet.given("sigma_y", "σ_yield", given.strength("sigma_y"), MPA)
    allowed = worksheet.step(
        "sigma_allow", "[σ]", slips(0.8 * sigma_y, {"no-safety-factor": sigma_y}), MPA, "allowable-stress"
    )
    numbered = list(enumerate(zip(given.sections, efforts, strict=True), 1))
    stresses = {j: _peak_load(worksheet, given, j, section, sides, K, allowed) for j, (section, sides) in numbered}
    worst = largest([equivalent for _, _, equivalent in stresses.values()])
    worksheet.step("peak_check", "", check(worst, allowed), NUMBER, "peak-check")

    tiring = [(j, section) for j, (section, _) in numbered if section.K_sigma is not None]
    if tiring:
        limits = (
            worksheet.given("sigma_fatigue", "σ_−1", given.strength("sigma_fatigue"), MPA),
            worksheet.given("tau_fatigue", "τ_−1", given.strength("tau_fatigue"), MPA),
            worksheet.given("psi_tau", "ψ_τ", given.strength("psi_tau")),
        )
        S_allow = worksheet.given("S_allow", "[S]", given.S_allow)
        safety = {j: _fatigue(worksheet, j, section, *stresses[j][:2], *limits) for j, section in tiring}
        for j, S in safety.items():
            worksheet.step(f"fatigue_excess{j}", "", S_allow / S, only_if=below(S, S_allow), stage="tires", member=j)
        least = smallest(list(safety.values()))
        worksheet.step("fatigue_check", "", check(S_allow, least), NUMBER, "fatigue-check", only_if=below(0, least))


def _peak_load(
    worksheet: Worksheet,
    given: GearboxShaft,
    j: int,
    section: CheckedSection,
    sides: Sequence[Cut],
    K: Formula,
    allowed: Formula,
) -> tuple[Step, Step, Step]:
    step = partial(worksheet.step, member=j)
    d = _diameter(worksheet, j, section)
    b: Formula = ZERO
    h: Formula = ZERO
    if section.key:
        b, h = (worksheet.given(f"key_{side}{j}", side, size, MM) for side, size in zip("bh", section.key, strict=True))
        worksheet.require(below(b, d) * below(2 * h, d), f"sections[{j}].key", "key-too-large")
    loss = slips(keyway_loss(d, b, h), {"keyway-ignored": ZERO}) if section.key else ZERO
    bending = slips(axial_modulus(d), {"polar-for-bending": polar_modulus(d)})
    W = step(f"W{j}", "W", bending - loss, MM3, "section-modulus")
    Wk = step(f"Wk{j}", "W_torsion", polar_modulus(d) - loss, MM3, "section-modulus")

    left, right = sides[0], sides[-1]
    on_left = at_most(*(_equivalent(side.M / W, side.T / Wk) for side in (right, left)))
    M = step(f"M_section{j}", "M", when(on_left, left.M, right.M), N_MM, stage="loaded-side")
    T = step(f"T_section{j}", "T", when(on_left, left.T, right.T), N_MM, stage="loaded-side")
    sigma = step(f"sigma{j}", "σ", M / W, MPA, "bending-stress", family=NORMAL)
    tau = step(f"tau{j}", "τ", abs(T) / Wk, MPA, "shear-stress", family=SHEAR)
    nominal = _equivalent(sigma, tau)
    peak = slips(K * nominal, {"overload-forgotten": nominal})
    sigma_eq = step(f"sigma_eq{j}", "σ_equivalent", peak, MPA, "equivalent-stress")

    step(f"peak_excess{j}", "", sigma_eq / allowed, only_if=below(allowed, sigma_eq), stage="too-weak")
    loads = (part for side in sides for part in (side.M, side.T))
    search = least_diameter(given.sizes, d, b, h, axial_modulus(ONE), allowed / K, *loads)
    mended = below(allowed, sigma_eq) * below(0, search)
    d_new = step(f"d_least{j}", "d_section", search, MM, REPORTED, only_if=mended, stage="least-diameter")
    if section.key:
        b, h = (
            step(f"new_{s}{j}", s, key_side(i, d_new, b, h), MM, only_if=mended, stage="new-key")
            for i, s in enumerate("bh")
        )
        step(f"standard_key{j}", "", ONE, only_if=mended * has_a_standard_key(d_new), stage="standard-key")
    loss = keyway_loss(d_new, b, h)
    W = step(f"new_W{j}", "W", axial_modulus(d_new) - loss, MM3, only_if=mended, stage="enlarged")
    Wk = step(f"new_Wk{j}", "W_torsion", polar_modulus(d_new) - loss, MM3, only_if=mended, stage="enlarged")
    step(f"new_sigma_eq{j}", "σ_equivalent", K * _equivalent(M / W, T / Wk), MPA, only_if=mended, stage="enlarged")
    return sigma, tau, sigma_eq


def _diameter(worksheet: Worksheet, j: int, section: CheckedSection) -> Formula:
    if section.d is not None:
        return worksheet.given(f"d{j}", "d_section", section.d, MM)
    assert section.d_tip is not None  # the section has checked
    assert section.d_root is not None
    tip = worksheet.given(f"d_tip{j}", "d_a", section.d_tip, MM)
    foot = worksheet.given(f"d_root{j}", "d_f", section.d_root, MM)
    worksheet.require(below(foot, tip), f"sections[{j}].d_root", "root-above-tip")
    effective = slips(tip - 0.657 * (tip - foot), {"teeth-ignored/tip": tip, "teeth-ignored/root": foot})
    return worksheet.step(f"d{j}", "d_effective", effective, MM, stage="section-modulus", member=j)


def _equivalent(sigma: Formula, tau: Formula) -> Formula:
    return slips(root(sigma**2 + 3 * tau**2), {"stresses-added": abs(sigma) + abs(tau)})


def _fatigue(
    worksheet: Worksheet,
    j: int,
    section: CheckedSection,
    sigma: Formula,
    tau: Formula,
    sigma_limit: Formula,
    tau_limit: Formula,
    psi: Formula,
) -> Step:
    step = partial(worksheet.step, member=j)

    def factor(name: str, symbol: str) -> Formula:
        amount = getattr(section, name)
        return worksheet.given(f"{name}{j}", symbol, 1.0 if amount is None else amount)

    def reduction(stress: str, letter: str) -> Step:
        K, Kd, KF = (factor(f"K{cause}_{stress}", f"K_{cause}{letter}") for cause in ("", "d", "F"))
        formula = slips((K / Kd + 1 / KF - 1) / KV, {"size-factor-ignored": (K + 1 / KF - 1) / KV})
        found = step(f"K_{stress}_D{j}", f"K_{letter}D", formula, NUMBER, "fatigue-reduction")
        worksheet.require(below(0, found), f"sections[{j}].K_{stress}", "no-reduction")
        return found

    KV = factor("KV", "K_V")
    K_sigma, K_tau = reduction("sigma", "σ"), reduction("tau", "τ")
    sigma_D = step(f"sigma_D{j}", "σ_−1D", sigma_limit / K_sigma, MPA, stage="reduced-limits")
    tau_D = step(f"tau_D{j}", "τ_−1D", tau_limit / K_tau, MPA, stage="reduced-limits")
    psi_D = step(f"psi_D{j}", "ψ_τD", psi / K_tau, stage="reduced-limits")
    tau_a = step(f"tau_a{j}", "τ_a", slips(tau / 2, {"full-amplitude": tau}), MPA, stage="reduced-limits")
    tau_m = step(f"tau_m{j}", "τ_m", tau_a, MPA)

    bent, twisted = below(0, sigma), below(0, tau)
    S_sigma = step(f"S_sigma{j}", "S_σ", sigma_D / sigma, NUMBER, "partial-safety", only_if=bent)
    S_tau = step(f"S_tau{j}", "S_τ", tau_D / (tau_a + psi_D * tau_m), NUMBER, "partial-safety", only_if=twisted)
    both = slips(S_sigma * S_tau / root(S_sigma**2 + S_tau**2), {"root-left-out": S_sigma * S_tau / (S_sigma + S_tau)})
    S = when(bent, when(twisted, both, S_sigma), S_tau)
    return step(f"S{j}", "S", S, NUMBER, "safety", only_if=bent + twisted)
