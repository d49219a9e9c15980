"""From a structure to its reactions and the forces in its rods."""

from collections.abc import Mapping, Sequence
from functools import partial

from solver.errors import GivenError
from solver.structure.bodies import Bodies
from solver.structure.equations import Block, Equation, Equilibrium
from solver.structure.force_method import find_redundants
from solver.structure.kinematics import Kinematics, Redundants
from solver.structure.model import RIGHT, Effort, Force, Reaction
from solver.structure.naming import Naming
from solver.structure.stiffness import Stiffness
from solver.structure.systems import in_numbers
from solver.structure.working import Working, lever_of
from solver.worksheet.choices import slips
from solver.worksheet.formula import ONE, ZERO, Formula, as_formula, total
from solver.worksheet.steps import REPORTED, Step, Worksheet
from solver.worksheet.units import NUMBER, Unit


def begin(
    worksheet: Worksheet, stiffness: Stiffness, kinematics: Kinematics, preferred: Sequence[Force], named: Sequence[str]
) -> Working:
    """Chooses the primary system: by the forces that the teacher has `named`, or else by those that are `preferred`."""
    naming = stiffness.naming
    if kinematics.has_rigid_redundant:
        raise GivenError(naming.members, "rigid-redundant")
    chosen = _prescribed(naming, kinematics, named, preferred) if named else kinematics.redundants(preferred)
    equilibrium = Equilibrium(Bodies(naming.structure), [*chosen.decided, *chosen.open], kinematics.variant)
    worksheet.working = working = Working(
        worksheet, naming, kinematics, equilibrium, stiffness, chosen.open, bool(named)
    )
    return working


def add_degree(working: Working, degree: int) -> None:
    """Adds the degree of static indeterminacy: the unknowns less the equations. It is asked unless it is zero."""
    unknowns = [one for one in working.bodies.unknowns if working.naming.topic(one) != REPORTED]
    count = len(unknowns) - (len(working.redundants) - degree)
    formula, topic = (as_formula(count) - (count - degree), "degree") if degree else (ZERO, REPORTED)
    working.worksheet.step("degree", "n_indeterminacy", formula, NUMBER, topic, is_exact=True)


def find_unknowns(working: Working) -> None:
    equilibrium = working.equilibrium
    if working.redundants:
        find_redundants(working)
    released = {
        force: _unknown(working, force, X, "released") if force in working.bodies.unknowns else X
        for force, X in working.X.items()
    }
    swapped = _swapped(working)

    def found(force: Force, formula: Formula, block: int) -> Formula:
        formula = slips(formula, {"reactions-swapped": swapped[force]}) if force in swapped else formula
        return _unknown(working, force, formula, "found", block)

    working.values = equilibrium.solve(working.structure.loads, released, found)
    in_order = [step for one in working.bodies.unknowns if isinstance(step := working.values[one], Step)]
    working.worksheet.listed.append([step for step in in_order if step.topic != REPORTED])
    for number, block in enumerate(equilibrium.blocks, 1):
        _write_out(working, number, block)
    working.check = None if working.redundants else equilibrium.check(working.values)
    if working.check:
        _equation(working, "balance", working.check, _beside(working, equilibrium.unknowns_in(working.check)))


def sum_symbol(equation: Equation) -> str:
    if equation.about:
        return f"ΣM_{equation.about.name}"
    return "ΣF_x" if equation.axis == RIGHT else "ΣF_y" if equation.axis == RIGHT.left else "ΣF_z"


def _unknown(working: Working, force: Force, formula: Formula, stage: str, block: int | None = None) -> Formula:
    naming, topic = working.naming, working.naming.topic(force)
    sides = naming.sides(force.end.member) if isinstance(force, Effort) and force.letter == "M" else None
    is_idle = isinstance(force, Reaction) and topic == REPORTED
    step = partial(working.worksheet.step, family=naming.family(force), member=block, sides=sides)
    return step(
        naming.name(force), naming.symbol(force), formula, working.unit_of(force), topic, stage="" if is_idle else stage
    )


def _write_out(working: Working, number: int, block: Block) -> None:
    """Adds a block's equations, which the key prints before the unknowns that it finds from them."""
    equilibrium, loads, beside = working.equilibrium, working.structure.loads, _beside(working, block.unknowns)
    before = {one for earlier in equilibrium.blocks[: number - 1] for one in earlier.unknowns} | set(working.redundants)
    for i, equation in enumerate(block.equations if beside != REPORTED else (), 1):
        _equation(working, "equation", equation, beside, f"{number}_{i}", number)
        if len(block.equations) > 1:
            lever, measures = bool(equation.about), working.worksheet.measures
            terms = [
                (equilibrium.coefficient(equation, one), measures.of(0, lever - lever_of(one)), working.values[one])
                for one in block.unknowns
            ]
            free = total(equilibrium.terms(equation, loads, {one: working.values[one] for one in before}))
            formula = in_numbers(working.structure.probe, [*terms, (free, _unit(working, equation), ONE)])
            working.worksheet.step(
                f"numbers{number}_{i}", "", formula, shown_with=beside, stage="numbers", member=number
            )


def _equation(
    working: Working, stage: str, equation: Equation, beside: str, suffix: str = "", member: int | None = None
) -> None:
    formula = total(working.equilibrium.terms(equation, working.structure.loads, working.values))
    step = partial(working.worksheet.step, shown_with=beside, stage=stage, member=member)
    step(stage + suffix, sum_symbol(equation), formula, _unit(working, equation))


def _unit(working: Working, equation: Equation) -> Unit:
    return working.worksheet.measures.of(1, bool(equation.about))


def _beside(working: Working, unknowns: Sequence[Force]) -> str:
    """Returns the topic with which an equation in these unknowns is shown."""
    return next((topic for topic in map(working.naming.topic, unknowns) if topic != REPORTED), REPORTED)


def _swapped(working: Working) -> Mapping[Force, Formula]:
    """Returns, for two upright reactions that are each found from the moments about the other, the other's formula."""
    equilibrium = working.equilibrium
    upright = [block for block in equilibrium.blocks if block.unknowns[0].letter == "Ry"]
    upright = [block for block in upright if working.naming.topic(block.unknowns[0]) != REPORTED]
    alone = [block for block in upright if len(equilibrium.unknowns_in(block.equations[0])) == len(block.unknowns) == 1]
    if working.redundants or not len(upright) == len(alone) == 2:
        return {}
    formulas = equilibrium.solve(working.structure.loads, {}, lambda _force, formula, _block: formula)
    first, second = (block.unknowns[0] for block in alone)
    return {first: formulas[second], second: formulas[first]}


def _prescribed(naming: Naming, kinematics: Kinematics, names: Sequence[str], preferred: Sequence[Force]) -> Redundants:
    known = {naming.name(force): force for force in kinematics.forces}
    for i, name in enumerate(names, 1):
        if name not in known:
            raise GivenError(
                f"redundants[{i}]", "not-an-option", options=[n for n, f in known.items() if kinematics.is_redundant(f)]
            )
    named = [known[name] for name in names]
    chosen = kinematics.redundants([*named, *preferred])
    if not set(chosen.decided) <= set(named) <= {*chosen.decided, *chosen.open}:
        raise GivenError("redundants", "not-a-primary-system", count=len(chosen.decided))
    return chosen._replace(decided=[force for force in named if force in chosen.decided])
