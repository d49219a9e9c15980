"""The force method: the canonical equations of a primary system, their roots, and the check of deformation.

Every coefficient is kept multiplied by the stiffness that is the unit, so that no E and no I need be known.
"""

from collections.abc import Mapping, Sequence
from functools import partial

from solver.structure.equations import isolated
from solver.structure.model import Effort, Element, Force
from solver.structure.spans import Ends, Span, multiplied, over
from solver.structure.states import LOADED, state_of
from solver.structure.systems import in_numbers, roots_of
from solver.structure.working import State, Working, lever_of
from solver.worksheet.choices import slips
from solver.worksheet.formula import ONE, ZERO, Formula, Negative, times, total
from solver.worksheet.steps import Family, Given, Step, kept
from solver.worksheet.units import NUMBER, Unit

REDUNDANTS, COEFFICIENTS = Family("X", physical=True), Family("delta", physical=True)  # a sheet draws each X's arrow


def find_redundants(working: Working) -> None:
    working.load_state = state_of(working, LOADED, working.structure.loads, {})
    for number, force in enumerate(working.redundants, 1):
        working.unit_states.append(state_of(working, str(number), [], {force: ONE}, lever=lever_of(force)))
    if working.decided:
        _canonical(working, working.load_state)
    if working.goes_by_its_plan:
        _by_the_plan(working, working.load_state)
    if working.open:
        _of_equal_stretch(working, working.load_state)


def check_deformation(working: Working) -> None:
    """Adds the displacement along each redundant, from the final diagrams. It must be zero."""
    M = {member: working.ends_of("M", member) for member in working.structure.of_type("beam")}
    N = {rod: working.ends_of("N", rod)[0] for rod in working.structure.rods}
    for force, unit in zip(working.decided, working.unit_states, strict=False):
        formula = total(_product(working, unit, M, N, is_loaded=True))
        symbol, topic = f"{_letters(working)}Δ_{unit.label}", "bending-moment" if _bends(working) else "normal-force"
        if not working.goes_by_its_plan:
            step = partial(working.worksheet.step, shown_with=topic, stage="deformation")
            step(f"deformation{unit.label}", symbol, formula, _unit(working, 1, force))


def bending_terms(working: Working, unit: State, M: Mapping[Element, Ends], *, is_loaded: bool) -> list[Formula]:
    """Returns Mohr's integral over the beams, times EI, as terms."""
    terms = []
    for member in working.structure.of_type("beam"):
        if unit.M[member] != (ZERO, ZERO):
            load = Span.of(working.structure, member).across if is_loaded else None
            l = kept(member.length, working.worksheet.measures.length)
            terms += multiplied(unit.M[member], M[member], load, l, working.stiffness.relative(member))
    return terms


def _product(
    working: Working, unit: State, M: Mapping[Element, Ends], N: Mapping[Element, Formula], *, is_loaded: bool
) -> list[Formula]:
    stiffness, bends = working.stiffness, _bends(working)
    terms = bending_terms(working, unit, M, is_loaded=is_loaded)
    for rod, force in unit.N.items():
        if force is not ZERO:
            length = (
                slips(rod.length, {"rod-lengths-ignored": kept(ONE)}) if _can_ignore_lengths(working) else rod.length
            )
            weight = stiffness.beside_the_beams() if bends else ONE
            both = (-force if isinstance(force, Negative) else force) ** 2 if N[rod] is force else times(force, N[rod])
            terms.append(over(times(both, length, weight), stiffness.relative(rod)))
            if is_loaded and (swelling := stiffness.own[rod].swelling) is not ZERO:
                terms.append(times(force, stiffness.rigidity("beam" if bends else "rod"), swelling))
    return terms


def _canonical(working: Working, loaded: State) -> None:
    forces, states, letters = working.decided, working.unit_states, _letters(working)
    is_inline = working.goes_by_its_plan and len(forces) == 1  # its one equation is solved in symbols

    def coefficient(name: str, symbol: str, terms: list[Formula], unit: Unit, topic: str) -> Formula:
        if is_inline or total(terms) is ZERO:
            return total(terms)
        asked = topic if working.is_prescribed else None
        step = partial(working.worksheet.step, family=COEFFICIENTS, stage=topic, is_exact=working.keeps_five_digits)
        found = step(name, symbol, total(terms), unit, asked)
        working.worksheet.long += [found] if len(forces) > 1 or working.keeps_five_digits else []  # as the sheet asks
        return found

    delta: dict[tuple[int, int], Formula] = {}
    for i, (force, state) in enumerate(zip(forces, states, strict=False)):
        for j, (other, its) in enumerate(zip(forces[i:], states[i:], strict=False), i):
            pair, terms = _pair(state.label, its.label), _product(working, state, its.M, its.N, is_loaded=False)
            unit = _unit(working, 0, force, other)
            found = coefficient(f"delta{i + 1}_{j + 1}", f"{letters}δ_{pair}", terms, unit, "unit-displacement")
            is_side = i != j and found is not ZERO
            delta[i, j] = delta[j, i] = slips(found, {"side-terms-left-out": ZERO}) if is_side else found
    free = [
        coefficient(
            f"Delta{state.label}",
            f"{letters}Δ_{state.label}F",
            _product(working, state, loaded.M, loaded.N, is_loaded=True),
            _unit(working, 1, force),
            "load-displacement",
        )
        for force, state in zip(forces, states, strict=False)
    ]
    rows = [[delta[i, j] for j in range(len(forces))] for i in range(len(forces))]
    units = [[*(_unit(working, 0, force, other) for other in forces), _unit(working, 1, force)] for force in forces]
    _solve(working, forces, rows, free, units, "canonical")


def _by_the_plan(working: Working, loaded: State) -> None:
    """Adds the same equations as a system of rods has them: how its lengthenings agree, and its forces balance."""
    worksheet, states = working.worksheet, list(zip(working.decided, working.unit_states, strict=False))
    others = [rod for rod in working.structure.rods if Effort("N", rod.ends[0]) not in working.X]
    step = partial(worksheet.step, shown_with="normal-force")
    for force, state in states:
        assert isinstance(force, Effort)
        agreed = total(times(-state.N[rod], Given((), "", f"Δl_{rod.number}", NUMBER, 0.0)) for rod in others)
        step(f"compatibility{state.label}", f"Δl_{force.end.member.number}", agreed, stage="compatibility")
    for rod in others:
        balanced = total([loaded.N[rod], *(times(state.N[rod], working.X[force]) for force, state in states)])
        step(f"balanced{rod.number}", f"N_{rod.number}", balanced, worksheet.measures.force, stage="balanced")


def _of_equal_stretch(working: Working, loaded: State) -> None:
    """Where members that do not stretch leave N open, it is the one that they would have if all had the same EA."""
    measures, members = working.worksheet.measures, working.structure.of_type("beam", "rigid")
    states = dict(zip(working.redundants, working.unit_states, strict=True))

    def mean(state: State, member: Element) -> Formula:
        found = working.bodies.effort(Effort("N", member.ends[0]), state.loads, state.values, behind=True)
        load = Span.of(working.structure, member).along
        found -= (2 * load.start + load.end) * member.length / 6 if state.loads else ZERO
        return ZERO if working.structure.probe.is_zero(found) else kept(found, measures.of(bool(state.loads), 0))

    N = {force: {member: mean(state, member) for member in members} for force, state in states.items()}
    acting = {m: mean(loaded, m) + total(N[force][m] * X for force, X in working.X.items()) for m in members}

    def coefficient(force: Force, symbol: str, other: Mapping[Element, Formula], unit: Unit) -> Formula:
        formula = total(N[force][member] * other[member] * member.length for member in members)
        return ZERO if formula is ZERO else working.worksheet.step(symbol, symbol, formula, unit, stage="stretch")

    rows = [
        [coefficient(a, f"EAδ_{_pair(states[a].label, states[b].label)}", N[b], measures.length) for b in working.open]
        for a in working.open
    ]
    free = [coefficient(force, f"EAΔ_{states[force].label}F", acting, measures.moment) for force in working.open]
    _solve(working, working.open, rows, free, [[measures.length] * len(rows) + [measures.moment]] * len(rows), "open")


def _solve(
    working: Working,
    forces: Sequence[Force],
    rows: Sequence[Sequence[Formula]],
    free: Sequence[Formula],
    units: Sequence[Sequence[Unit]],
    stage: str,
) -> None:
    """Adds the redundants, and after them the equations of which they are the roots, for the key to print first."""
    worksheet, X = working.worksheet, list[Step]()
    roots = [isolated(rows[0][0], free[0])] if len(forces) == 1 else roots_of(rows, free)
    for force, formula in zip(forces, roots, strict=True):
        number, unit = working.redundants.index(force) + 1, working.unit_of(force)
        symbol = working.naming.symbol(force) if working.goes_by_its_plan else f"X_{number}"
        topic = "redundant" if working.is_prescribed else None
        X.append(worksheet.step(f"X{number}", symbol, formula, unit, topic, family=REDUNDANTS, stage=f"{stage}-root"))
    working.X |= dict(zip(forces, X, strict=True))
    beside = "bending-moment" if _bends(working) else "normal-force"
    for i, (row, last, its_units) in enumerate(zip(rows, free, units, strict=True), 1):
        step = partial(worksheet.step, shown_with=beside)
        step(f"{stage}{i}", "", total([*map(times, row, X), last]), stage=stage)
        if len(forces) > 1:
            terms = list(zip([*row, last], its_units, [*X, ONE], strict=True))
            step(f"{stage}_numbers{i}", "", in_numbers(working.structure.probe, terms), stage=f"{stage}-numbers")


def _bends(working: Working) -> bool:
    return any(
        state.M[beam] != (ZERO, ZERO) for state in working.unit_states for beam in working.structure.of_type("beam")
    )


def _can_ignore_lengths(working: Working) -> bool:
    """The lengths cancel out of a student's equation only where it has nothing but the forces in rods."""
    return not (_bends(working) or any(own.swelling is not ZERO for own in working.stiffness.own.values()))


def _letters(working: Working) -> str:
    return "EI" if _bends(working) else "EA"


def _unit(working: Working, force: int, *redundants: Force) -> Unit:
    return working.worksheet.measures.of(force, (3 if _bends(working) else 1) - sum(map(lever_of, redundants)))


def _pair(one: str, other: str) -> str:
    return one + other if len(one + other) == 2 else f"{one} {other}"
