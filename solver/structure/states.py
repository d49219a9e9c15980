"""The states of the primary system whose diagrams are multiplied: under the given loads, and under a unit force."""

from collections.abc import Sequence

from solver.structure.bodies import Values
from solver.structure.model import Effort, Element, Force, Load
from solver.structure.spans import Ends
from solver.structure.working import State, Working, lever_of
from solver.worksheet.formula import ONE, ZERO, Formula, Negative, opposite
from solver.worksheet.steps import REPORTED, Quantity
from solver.worksheet.units import Unit

LOADED = "F"  # the label of the state under the given loads


def state_of(working: Working, label: str, loads: Sequence[Load], redundants: Values, *, lever: int = 0) -> State:
    """Solves the primary system. A unit couple has a `lever` of 1, since its forces are per unit of length."""
    worksheet, structure, naming = working.worksheet, working.structure, working.naming
    is_loaded = label == LOADED

    def unit_of(force: Force) -> Unit:
        return (
            worksheet.measures.of(1, lever_of(force))
            if is_loaded
            else worksheet.measures.of(0, lever_of(force) - lever)
        )

    def step(force: Force, symbol: str, formula: Formula, stage: str = "") -> Formula:
        name, is_exact = f"{naming.name(force)} in {label}", not is_loaded or working.keeps_five_digits
        return worksheet.step(name, symbol, formula, unit_of(force), stage=stage, member=label, is_exact=is_exact)

    def unknown(force: Force, formula: Formula, _block: int) -> Formula:
        if structure.probe.is_zero(formula):
            return ZERO
        if naming.topic(force) == REPORTED:
            return step(force, "", formula)
        if working.goes_by_its_plan and force.letter == "N" and label.isdigit():
            assert isinstance(force, Effort)
            subscript = f"{force.end.member.number}{label if len(working.decided) > 1 else ''}"
            return -step(force, f"κ_{subscript}", opposite(formula), "plan")
        stage = "state-force" if isinstance(force, Effort) and force.end.member.type == "rod" else "state-reaction"
        symbol = naming.symbol(force)
        return step(force, f"{symbol} {label}" if is_loaded or label.isdigit() else _primed(symbol), formula, stage)

    values = working.equilibrium.solve(loads, redundants, unknown)

    def ordinate(effort: Effort) -> Formula:
        if effort.end.is_pinned:
            return ZERO
        sums = (working.bodies.effort(effort, loads, values, behind=side) for side in (True, False))
        formula = values[effort] if effort in values else min(sums, key=_length)
        if structure.probe.is_zero(formula):
            return ZERO
        size = -formula if isinstance(formula, Negative) else formula
        if size is ONE or effort in values or (isinstance(size, Quantity) and structure.probe.is_positive(size)):
            return formula
        # A product of diagrams is printed with the ordinates as they are drawn, and with one sign in front.
        return -step(effort, "", -formula) if structure.probe.is_negative(formula) else step(effort, "", formula)

    def moments(member: Element) -> Ends:
        start, end = (ordinate(Effort("M", its)) for its in member.ends)
        return (start, start) if structure.probe.is_zero(start - end) else (start, end)

    M = {member: moments(member) for member in structure.of_type("beam", "rigid") if working.has_diagrams}
    N = {rod: values.get(Effort("N", rod.ends[0]), ZERO) for rod in structure.rods}
    return State(label, loads, values, M, N, lever)


def _length(formula: Formula) -> int:
    return 0 if formula is ZERO else 1 + sum(map(_length, formula.parts))


def _primed(symbol: str) -> str:
    """Marks a force under the unit load that finds a displacement."""
    return symbol.replace("_", "′_", 1)
