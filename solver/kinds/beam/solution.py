"""The solution of a beam, as far as its givens allow."""

from collections.abc import Sequence

from solver.errors import GivenError
from solver.kinds.beam.as_structure import stiffness_of, structure_of, usual_redundants
from solver.kinds.beam.built_up import built_up_strength
from solver.kinds.beam.deflections import deflections
from solver.kinds.beam.givens import Beam, Bent
from solver.kinds.beam.impact import impact, struck_node
from solver.kinds.beam.other_ways import add_other_ways, diagram_of, loads_of
from solver.kinds.beam.scheme import scheme
from solver.kinds.beam.sections import allowable_stress, strength
from solver.kinds.kind import Kind
from solver.mechanics.along_axis import editor_limit
from solver.mechanics.parameters import Parameters
from solver.structure.diagrams import find_diagrams, largest_of
from solver.structure.force_method import check_deformation
from solver.structure.kinematics import Kinematics
from solver.structure.naming import TOPICS
from solver.structure.statics import add_degree, begin, find_unknowns
from solver.structure.working import Working
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import Formula, total
from solver.worksheet.route import Flag
from solver.worksheet.steps import Step, Worksheet
from solver.worksheet.units import MPA

OF_PARTS_AND_IMPACT = (
    *("centroid", "central-inertia", "edge-stress", "required-size", "size"),
    *("static-displacement", "dynamic-factor", "dynamic-stress"),
)


def solve(worksheet: Worksheet, given: Beam) -> None:
    parameters = Parameters.of(worksheet, q=given.q, F=given.F, l=given.l)
    structure = structure_of(worksheet, given)
    stiffness, kinematics = stiffness_of(worksheet, given, structure), Kinematics(structure)
    if kinematics.moving:
        raise GivenError("supports", "mechanism", nodes=[node.name for node in kinematics.moving])
    working = begin(worksheet, stiffness, kinematics, usual_redundants(structure), given.redundants)
    add_degree(working, len(working.decided))
    find_unknowns(working)
    find_diagrams(working)
    Q_max, M_max = largest_of(working)
    check_deformation(working)
    _diagrams(working, given)
    add_other_ways(working, given, M_max)
    allowed = allowable_stress(worksheet, given)
    pieces = diagram_of(working, "M")
    moments = [one for piece in pieces for one in (piece.start, piece.end, *(peak for _x, peak in piece.turns))]
    if I := strength_of(parameters, given, allowed, Q_max, M_max, list(dict.fromkeys(moments))):
        stiffness.take_section("beam", I)
    if given.v_allow is not None and not stiffness.rigidity_in_numbers("beam"):
        raise GivenError("v_allow", "needs", other="E" if given.E is None else "I")
    if stiffness.is_known:
        deflections(working, given, parameters)
    if given.drop is not None:
        node = struck_node(structure)
        impact(worksheet, given.drop, node, worksheet.quantities.get(f"v{node.column}"), allowed)


def strength_of(
    parameters: Parameters,
    given: Bent,
    allowed: Formula | None,
    Q_max: Step,
    M_max: Step,
    moments: Sequence[Formula] = (),
) -> Formula | None:
    """Returns the section's moment of inertia, unless it is given. Under impact the static stress is not checked."""
    allowed = allowed if given.drop is None else None
    if not given.parts:
        return strength(parameters, given, allowed, Q_max, M_max)
    compression = allowed
    if moments and given.sigma_allow_compression is not None:
        compression = parameters.worksheet.given(
            "sigma_allow_compression", "[σ]_compression", given.sigma_allow_compression, MPA
        )
    limits = (allowed, compression) if allowed and compression else None
    return built_up_strength(parameters, given, limits, Q_max, M_max, moments)


def _diagrams(working: Working, given: Beam) -> None:
    worksheet, measures = working.worksheet, working.worksheet.measures
    for letter in "Q" if working.structure.only_bends else "NQ":
        pieces = diagram_of(working, letter)
        worksheet.diagram(letter, letter, measures.force, pieces, editor_limit(pieces), shown_with=TOPICS[letter])
    M = diagram_of(working, "M")
    sags = total((abs(q.start) + abs(q.end)) * q.length**2 / 16 for q in loads_of(working))
    worksheet.diagram("M", "M", measures.moment, M, editor_limit(M) + sags, downward=given.on_stretched_side)


def no_reaction(worksheet: Worksheet, at: Evaluation) -> list[Flag]:
    return [at(step) == 0 for step in worksheet.steps if step.topic == "reaction"]


KIND = Kind(
    "beam",
    Beam,
    solve,
    scheme,
    asks=(
        *("degree", "unit-displacement", "load-displacement", "redundant", "reaction", "normal-force"),
        *("shear-force", "bending-moment", "extreme-place", "extreme-moment", "largest-moment", "allowable-stress"),
        *("required-modulus", "profile", "width", "diameter", "shear-stress", "deflection", "stiffness-check"),
        *OF_PARTS_AND_IMPACT,
    ),
    result="M_max",
    findings={"no_reaction": no_reaction},
    of_nodes=("supports", "forces", "angles", "couples"),
    at_nodes=("R", "H"),
    shifts=("v", "slope"),
)
