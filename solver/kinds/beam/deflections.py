"""The bent axis of a beam: its deflections and slopes at the nodes, its largest deflection, and the check of that."""

from collections.abc import Sequence

from solver.kinds.beam.givens import Beam
from solver.kinds.beam.initial_parameters import areas_of, by_initial_parameters
from solver.kinds.beam.other_ways import diagram_of, loads_of
from solver.mechanics.parameters import Parameters
from solver.mechanics.peaks import peak_of
from solver.structure.displacements import by_unit_load, unit_of_shift
from solver.structure.kinematics import Freedom
from solver.structure.model import Node
from solver.structure.working import Working
from solver.worksheet.choices import below, check, largest, pick, which_largest
from solver.worksheet.formula import ONE, ZERO, Formula, Function, item_of, total
from solver.worksheet.steps import ALONG, REPORTED, Family, Piece, Step, kept
from solver.worksheet.units import MM, NUMBER

DEFLECTIONS, SLOPES = Family("v"), Family("slope")


def deflections(working: Working, given: Beam, parameters: Parameters) -> None:
    worksheet, structure = working.worksheet, working.structure
    stiffness = [working.stiffness.relative(member) for member in structure.members]
    is_plain = not (given.hinges or working.decided) and all(its is ONE for its in stiffness)
    by_parameters = by_initial_parameters(working, given) if is_plain else None

    def step(node: Node, *, is_a_turn: bool) -> Step:
        name, letter, topic, family = (
            ("slope", "θ", "slope", SLOPES) if is_a_turn else ("v", "v", "deflection", DEFLECTIONS)
        )
        symbol, unit = f"{letter}_{node.name}", unit_of_shift(working, is_a_turn)
        if ("M" if is_a_turn else "Ry") in node.holds:
            return worksheet.step(f"{name}{node.column}", symbol, ZERO, unit, REPORTED, family=family)
        if by_parameters:
            formula = by_parameters[is_a_turn][node.column]
        else:
            formula = by_unit_load(working, Freedom("turn" if is_a_turn else "v", node), symbol, {})
        label = symbol.replace("_", "")
        return worksheet.step(f"{name}{node.column}", symbol, formula, unit, topic, family=family, member=label)

    v, slopes = list[Step](), dict[int, Step]()
    for node in structure.nodes:
        v.append(step(node, is_a_turn=False))
        if len(structure.held_rigidly(node)) == len(structure.ends_at(node)):
            slopes[node.column] = step(node, is_a_turn=True)
    rigidities = [its * working.stiffness.rigidity("beam") for its in stiffness]
    axis = _bent_axis(working, v, rigidities)
    pieces = [
        Piece(v[i], v[i + 1], total([a * ALONG**n if n else a for n, a in enumerate(its)]))
        for i, its in enumerate(axis)
    ]
    worksheet.diagram("v", "v", unit_of_shift(working), pieces, shown_with="deflection", hatched=False)
    _largest(working, given, parameters, axis)
    _from_the_next_section(working, v, slopes, rigidities)


def _bent_axis(working: Working, v: Sequence[Step], rigidities: Sequence[Formula]) -> list[list[Formula]]:
    """Returns, for each segment, the deflection as a polynomial in the share of its length, from the lowest power."""
    found = []
    for i, (M, q, EI) in enumerate(zip(diagram_of(working, "M"), loads_of(working), rigidities, strict=True)):
        l = q.length
        shear = (M.end - M.start) / l + (2 * q.start + q.end) * l / 6
        bent = [M.start * l**2 / 2, shear * l**3 / 6, -(q.start * l**4 / 24), -(q.rise * l**4 / 120)]
        bent = [kept(term / EI) for term in bent]
        found.append([v[i], v[i + 1] - v[i] - total(bent), *bent])
    return found


def _largest(working: Working, given: Beam, parameters: Parameters, axis: Sequence[Sequence[Formula]]) -> None:
    worksheet, lengths = working.worksheet, working.structure.across
    peaks = [kept(Function(tuple(polynomial), "", peak_of)) for polynomial in axis]
    sizes = [item_of(peak, 1) for peak in peaks]
    places = [total(lengths[:i]) + lengths[i] * item_of(peak, 0) for i, peak in enumerate(peaks)]
    family, unit = Family("v_max", signed=False), unit_of_shift(working)
    v_max = worksheet.step("v_max", "|v|_max", largest(sizes), unit, "largest-deflection", family=family)
    place = pick(which_largest(sizes), places)
    worksheet.step(
        "v_max_place", "x", place, worksheet.measures.length, shown_with="largest-deflection", stage="deepest"
    )
    if given.v_allow is None:
        return
    allowed, found = worksheet.given("v_allow", "[v]", given.v_allow, MM), v_max
    if worksheet.measures.terms and (EI := working.stiffness.rigidity_in_numbers("beam")):
        formula = parameters.put_into(v_max, 1, 3) / EI
        found = worksheet.step("v_max_value", "|v|_max", formula, MM, stage="deflection-value")
    worksheet.step("stiffness", "", check(found, allowed), NUMBER, "stiffness-check")
    worksheet.step(
        "v_excess", "", found / allowed, only_if=below(allowed, found), shown_with="stiffness-check", stage="sags"
    )


def _from_the_next_section(
    working: Working, v: Sequence[Step], slopes: dict[int, Step], rigidities: Sequence[Formula]
) -> None:
    """Adds the ways that go on from the deflection and the slope of the section on the left, or on the right."""
    rightward: dict[Step, Formula] = {}
    leftward: dict[Step, Formula] = {}
    parts = zip(working.structure.across, areas_of(working, diagram_of(working, "M")), rigidities, strict=True)
    for j, (l, (area, moment), EI) in enumerate(parts):
        if j in slopes:
            rightward[v[j + 1]] = v[j] + slopes[j] * l + moment / EI
        if j + 1 in slopes:
            leftward[v[j]] = v[j + 1] - slopes[j + 1] * l + (area * l - moment) / EI
        if j in slopes and j + 1 in slopes:
            rightward[slopes[j + 1]], leftward[slopes[j]] = slopes[j] + area / EI, slopes[j + 1] - area / EI
    for formulas in (rightward, leftward):
        working.worksheet.way({step: formula for step, formula in formulas.items() if step.topic != REPORTED})
