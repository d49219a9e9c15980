"""The displacements of a structure: by a unit load and Mohr's integral where a key works one, and else all at once."""

from collections.abc import Mapping

from solver.structure.force_method import bending_terms
from solver.structure.kinematics import Freedom
from solver.structure.model import RIGHT, UP, Effort, Element, Force, PointLoad
from solver.structure.spans import Span, multiplied, over
from solver.structure.states import state_of
from solver.structure.working import Working, lever_of
from solver.worksheet.choices import slips
from solver.worksheet.formula import ONE, ZERO, Formula, times, total
from solver.worksheet.steps import Family
from solver.worksheet.units import MM, RAD, Unit

LENGTHENINGS = Family("dl", physical=True)


def unit_of_shift(working: Working, lever: int = 0) -> Unit:
    """Returns the unit of a displacement, or with a `lever` of 1 that of a turn."""
    measures = working.worksheet.measures
    if not measures.terms:
        return RAD if lever else MM
    return measures.of(1, 3 - lever, "EI") if working.structure.of_type("beam") else measures.of(1, 1 - lever, "EA")


def lengthenings(working: Working) -> dict[Element, Formula]:
    """Adds each rod's, by Hooke's law."""
    stiffness, found = working.stiffness, dict[Element, Formula]()
    for rod in working.structure.rods:
        N, i = working.ends_of("N", rod)[0], rod.number
        formula = over(N * rod.length, stiffness.relative(rod), stiffness.rigidity("rod")) + stiffness.own[rod].swelling
        unit = unit_of_shift(working)
        found[rod] = working.worksheet.step(f"dl{i}", f"Δl_{i}", formula, unit, "lengthening", family=LENGTHENINGS)
    return found


def by_unit_load(working: Working, sought: Freedom, symbol: str, stretched: Mapping[Element, Formula]) -> Formula:
    """Returns Mohr's integral. The unit load acts on the primary system, which serves as well as the structure."""
    label, lever = symbol.replace("_", ""), lever_of(sought)
    load = PointLoad(sought.node, ONE, {"u": RIGHT, "v": UP}.get(sought.letter))
    working.sought[sought] = state = state_of(working, label, [load], {}, lever=lever)
    M = {member: working.ends_of("M", member) for member in working.structure.of_type("beam")}
    bent = total(bending_terms(working, state, M, is_loaded=True))
    if bent is not ZERO:
        unit = working.worksheet.measures.of(1, 3 - lever)
        bent = working.worksheet.step(f"mohr {label}", f"EI{symbol}", bent, unit, stage="mohr", member=label)
        bent /= working.stiffness.rigidity("beam")
    terms = [times(state.N[rod], length) for rod, length in stretched.items() if state.N[rod] is not ZERO]
    return bent + (slips(total(terms), {"signs-lost": total(map(abs, terms))}) if len(terms) > 1 else total(terms))


def all_at_once(working: Working, stretched: Mapping[Element, Formula]) -> dict[Freedom, Formula]:
    """Returns every displacement, from the lengthening of the rods and the bending of the beams."""
    deformations: dict[Force, Formula] = {Effort("N", rod.ends[0]): length for rod, length in stretched.items()}
    for member in working.structure.of_type("beam"):
        EI = working.stiffness.relative(member) * working.stiffness.rigidity("beam")
        M, load = working.ends_of("M", member), Span.of(working.structure, member).across
        for end, unit in zip(member.ends, ((ONE, ZERO), (ZERO, ONE)), strict=True):
            deformations[Effort("M", end)] = total(multiplied(unit, M, load, member.length, EI))
    return working.kinematics.displacements(deformations)
