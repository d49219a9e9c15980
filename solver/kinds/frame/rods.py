"""The strength of rods: their stresses, the area that they need, their check, and the allowable and the limit load."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from solver.kinds.bar.strength import STRESSES, Allowed
from solver.kinds.frame.collapse import work_at_collapse
from solver.kinds.frame.givens import Frame
from solver.mechanics.checking import add_check
from solver.mechanics.parameters import Parameters, letters
from solver.structure.model import Element, PointLoad
from solver.structure.working import Working
from solver.worksheet.choices import below, largest, pick, slips, which_largest
from solver.worksheet.formula import ONE, ZERO, Formula
from solver.worksheet.steps import Family, Given, Piece, Step, kept, walk
from solver.worksheet.units import CM2, KN, KN_PER_M, MPA, NUMBER, Unit

ByRod = Mapping[Element, Formula]


def rod_strength(working: Working, given: Frame, parameters: Parameters, tension: Formula | None) -> None:
    worksheet, stiffness = working.worksheet, working.stiffness
    N = {rod: working.ends_of("N", rod)[0] for rod in working.structure.rods}
    unit, unsigned = worksheet.measures.force, Family("N_max", signed=False)
    worksheet.step("N_max", "|N|_max", largest(list(map(abs, N.values()))), unit, "largest-force", family=unsigned)
    allowed = tension and Allowed(tension, tension)
    if tension and given.sigma_allow_compression is not None:
        limit = worksheet.given("sigma_allow_compression", "[σ]_compression", given.sigma_allow_compression, MPA)
        allowed = Allowed(tension, limit)
    is_sized = not any(map(stiffness.section, N))
    if allowed and is_sized:
        stiffness.take_section("rod", _least_area(working, parameters, N, allowed))
    areas = {rod: stiffness.own[rod].multiple * section for rod in N if (section := stiffness.section(rod))}
    if worksheet.measures.terms:
        _stresses(working, N, {rod: stiffness.own[rod].multiple * letters("A") for rod in N})
    else:
        _stresses(working, N, areas)
    if working.has_diagrams or len(areas) < len(N):
        return
    if allowed and not is_sized:
        _allowable_load(working, parameters, N, allowed)
    if given.sigma_y is not None and working.structure.loads:
        _limit_load(working, parameters, N, areas)


def _least_area(working: Working, parameters: Parameters, N: ByRod, allowed: Allowed) -> Step:
    worksheet = working.worksheet

    def need(rod: Element, ratio: Formula) -> Formula:
        force = parameters.put_into(N[rod], 1, 0)
        return allowed.share(Piece(force, force), ratio)

    needs = [
        worksheet.step(
            f"A_need{rod.number}",
            f"A_required {rod.number}",
            need(rod, working.stiffness.own[rod].multiple),
            CM2,
            stage="rod-need",
        )
        for rod in N
    ]
    wrong = {
        "largest-force": pick(which_largest(list(map(abs, N.values()))), needs),
        "ratio-ignored": largest([need(rod, ONE) for rod in N]),
    }
    A = worksheet.step("A_required", "A", slips(largest(needs), wrong), CM2, "required-area")
    worksheet.require(below(0, A), "nodes", "no-load")
    return A


def _stresses(working: Working, N: ByRod, areas: ByRod) -> None:
    worksheet, measures = working.worksheet, working.worksheet.measures
    step = partial(worksheet.step, unit=measures.of(1, 0, "A") if measures.terms else MPA)
    sigma = [
        step(f"sigma{rod.number}", f"σ_{rod.number}", N[rod] / A, topic="normal-stress", family=STRESSES)
        for rod, A in areas.items()
    ]
    if sigma and not working.has_diagrams:
        sizes = list(map(abs, sigma))
        most = slips(largest(sizes), {"largest-force": pick(which_largest([abs(N[rod]) for rod in areas]), sizes)})
        step("sigma_max", "|σ|_max", most, topic="largest-normal-stress", family=Family("most", signed=False))


def _allowable_load(working: Working, parameters: Parameters, N: ByRod, allowed: Allowed) -> None:
    """The stresses of heating and misfit do not grow with the load, so with them there is only the check."""
    worksheet, named = working.worksheet, working.worksheet.quantities
    by_force, sigma = which_largest(list(map(abs, N.values()))), [named[f"sigma{rod.number}"] for rod in N]
    if worksheet.measures.terms:
        stresses = [kept(its) for its in sigma]
        shares = [allowed.share(Piece(its, its)) for its in stresses]
        loads = [allowed.at(its) * named["A"] / (abs(its) * parameters.lengths_in(1, 0)) for its in stresses]
        formula = slips(pick(which_largest(shares), loads), {"largest-force": pick(by_force, loads)})
        worksheet.step(
            "F_allow", f"[{worksheet.measures.load_letter}]", formula, _unit_of_the_load(working), "allowable-load"
        )
        return
    used = [
        worksheet.step(f"used{rod.number}", f"η_{rod.number}", allowed.share(Piece(its, its)), stage="rod-share")
        for rod, its in zip(N, sigma, strict=True)
    ]
    most = worksheet.step(
        "used_max", "η_max", slips(largest(used), {"largest-force": pick(by_force, used)}), stage="most-used"
    )
    add_check(worksheet, most, ONE)
    if all(own.swelling is ZERO for own in working.stiffness.own.values()):
        factor = worksheet.step("load_factor", "k", 1 / most, NUMBER, "load-factor")
        if load := _the_one_load(working):
            worksheet.step("F_allow", f"[{load.symbol}]", factor * _size_of(load), load.unit, "allowable-load")


def _limit_load(working: Working, parameters: Parameters, N: ByRod, areas: ByRod) -> None:
    worksheet, measures = working.worksheet, working.worksheet.measures
    sigma_y, of_the_loads = worksheet.quantities["sigma_y"], working.load_state.N if working.load_state else N
    if measures.terms:
        of_the_loads = {rod: force if force is ZERO else kept(force) for rod, force in of_the_loads.items()}
    inner, outer = work_at_collapse(working, of_the_loads, areas)
    scale = parameters.lengths_in(1, 0)
    first = sigma_y / (largest([abs(N[rod]) / A for rod, A in areas.items()]) * scale)
    formula = slips(sigma_y * inner / (outer * scale), {"first-yield": first})
    if measures.terms:
        worksheet.step("F_limit", f"{measures.load_letter}_limit", formula, _unit_of_the_load(working), "limit-load")
        return
    factor = worksheet.step("limit_factor", "k_limit", formula, NUMBER, "limit-factor")
    if load := _the_one_load(working):
        worksheet.step("F_limit", f"{load.symbol[0]}_limit", factor * _size_of(load), load.unit, "limit-load")


def _the_one_load(working: Working) -> Given | None:
    """Returns the load that the structure has, if it has just one."""
    loads = working.structure.loads
    sizes = (load.size if isinstance(load, PointLoad) else load.start + load.end for load in loads)
    givens = {node for size in sizes for node in walk(size) if isinstance(node, Given)}
    return givens.pop() if len(givens) == 1 else None


def _size_of(load: Given) -> Formula:
    return load if np.all(load.amount > 0) else abs(load)


def _unit_of_the_load(working: Working) -> Unit:
    return KN_PER_M if working.worksheet.measures.load_letter == "q" else KN
