"""The solution of a frame, a truss or a system of rods, as far as its givens allow."""

from functools import partial

from solver.errors import GivenError
from solver.kinds.beam.impact import impact, struck_node
from solver.kinds.beam.sections import allowable_stress
from solver.kinds.beam.solution import OF_PARTS_AND_IMPACT, no_reaction, strength_of
from solver.kinds.frame.as_structure import Geometry, loaded, stiffness_of, usual_redundants
from solver.kinds.frame.givens import MOST_REDUNDANTS, Frame
from solver.kinds.frame.rods import rod_strength
from solver.kinds.frame.scheme import scheme
from solver.kinds.kind import Kind
from solver.mechanics.parameters import Parameters
from solver.structure import ties
from solver.structure.bodies import Bodies
from solver.structure.diagrams import check_a_joint, find_diagrams, largest_of
from solver.structure.displacements import all_at_once, by_unit_load, lengthenings, unit_of_shift
from solver.structure.force_method import check_deformation
from solver.structure.kinematics import Freedom, Kinematics
from solver.structure.model import Effort, Node, Reaction, Structure
from solver.structure.naming import TOPICS
from solver.structure.statics import add_degree, begin, find_unknowns
from solver.structure.working import Working, lever_of
from solver.worksheet.choices import largest
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import ZERO, times
from solver.worksheet.measures import Measures
from solver.worksheet.route import Flag
from solver.worksheet.steps import REPORTED, Family, Worksheet

DISPLACEMENTS = Family("u", physical=True)  # the sheet says which way is positive
SYMBOLS = {"u": "u", "v": "v", "turn": "θ"}
HEADROOM = 1.25  # of the scale on which a student draws, over the largest ordinate


def solve(worksheet: Worksheet, given: Frame) -> None:
    parameters = Parameters.of(worksheet, q=given.q, F=given.F, l=given.l)
    structure = loaded(worksheet, given, Geometry(worksheet, given).structure)
    kinematics, bodies = _sound(structure), Bodies(structure)
    rods_first = "beam" not in given.types and bodies.whole in bodies.trees
    preferred = usual_redundants(structure, rods_first=rods_first)
    working = begin(worksheet, stiffness_of(worksheet, given, structure), kinematics, preferred, given.redundants)
    add_degree(working, kinematics.degree)
    find_unknowns(working)
    _other_reactions(working)
    find_diagrams(working)
    Q_max, M_max = largest_of(working)
    check_a_joint(working)
    check_deformation(working)
    _diagrams(working)
    for tie in (ties.of_equilibrium, ties.of_members, ties.of_joints, ties.of_extremes, ties.of_primary_systems):
        worksheet.ties.append(partial(tie, working))

    allowed = allowable_stress(worksheet, given)
    if "beam" in given.types and (I := strength_of(parameters, given, allowed, Q_max, M_max)):
        working.stiffness.take_section("beam", I)
    if "rod" in given.types:
        rod_strength(working, given, parameters, allowed if given.drop is None else None)
    struck = None if given.drop is None else struck_node(structure)
    _displacements(working, given, struck)
    if struck and given.drop is not None:
        impact(worksheet, given.drop, struck, worksheet.quantities.get(f"v_{struck.name}"), allowed)


def degree_of(given: Frame) -> int:
    """Returns how many times it is indeterminate, whatever its loads. Raises GivenError if it cannot stand."""
    worksheet = Worksheet(measures=Measures(given.in_terms_of))
    return _sound(Geometry(worksheet, given).structure).degree


def _sound(structure: Structure) -> Kinematics:
    kinematics = Kinematics(structure)
    if kinematics.moving:
        raise GivenError("nodes", "mechanism", nodes=[node.name for node in kinematics.moving])
    if kinematics.degree > MOST_REDUNDANTS:
        raise GivenError("members", "too-many-redundants", degree=kinematics.degree, count=MOST_REDUNDANTS)
    return kinematics


def _other_reactions(working: Working) -> None:
    """Every support reports all three, though it may hold fewer."""
    for node in (node for node in working.structure.nodes if node.holds):
        inclined = working.values.get(Reaction("R", node), ZERO)
        for letter, share in (("Rx", node.normal.x), ("Ry", node.normal.y), ("M", ZERO)):
            if letter not in node.holds:
                reaction = Reaction(letter, node)
                name, unit = working.naming.name(reaction), working.unit_of(reaction)
                working.worksheet.step(name, "", times(inclined, share), unit, REPORTED)


def _diagrams(working: Working) -> None:
    for letter in "NQM" if working.has_diagrams else "N":
        pieces = [working.pieces[letter, member] for member in working.structure.members]
        ordinates = [abs(one) for piece in pieces for one in (piece.start, piece.end, *(v for _x, v in piece.turns))]
        limit = HEADROOM * largest(ordinates) if working.has_diagrams else None
        unit = working.worksheet.measures.of(1, letter == "M")
        working.worksheet.diagram(letter, letter, unit, pieces, limit, shown_with=TOPICS[letter])


def _displacements(working: Working, given: Frame, struck: Node | None) -> None:
    worksheet, structure, stiffness = working.worksheet, working.structure, working.stiffness
    rods = structure.rods
    asked = {
        Freedom(letter, node): j
        for j, (node, its) in enumerate(zip(structure.nodes, given.nodes, strict=True), 1)
        for letter in its.find
    }
    for sought, j in asked.items():
        if sought not in working.kinematics.freedoms:
            raise GivenError(f"nodes[{j}].find", "turn-of-a-hinge", name=sought.node.name)
        if not stiffness.is_known:
            raise GivenError(f"nodes[{j}].find", "two-stiffnesses" if given.in_terms_of else "no-stiffness-to-move")
    if not stiffness.is_known:
        if (
            rods
            and working.goes_by_its_plan
            and all(working.kinematics.is_redundant(Effort("N", rod.ends[0])) for rod in rods)
        ):
            shares = {rod: working.ends_of("N", rod)[0] * rod.length / stiffness.relative(rod) for rod in rods}
            working.motion = all_at_once(working, shares)
        return
    stretched = lengthenings(working)
    working.motion = all_at_once(working, stretched)
    for freedom, formula in working.motion.items():
        symbol, topic = f"{SYMBOLS[freedom.letter]}_{freedom.node.name}", REPORTED
        if freedom in asked or (struck and freedom == Freedom("v", struck)):
            formula, topic = by_unit_load(working, freedom, symbol, stretched), "displacement"
        unit, name = unit_of_shift(working, lever_of(freedom)), f"{freedom.letter}_{freedom.node.name}"
        worksheet.step(name, symbol, formula, unit, topic, family=DISPLACEMENTS, member=symbol.replace("_", ""))


def _idle_rod(worksheet: Worksheet, at: Evaluation) -> list[Flag]:
    working: Working = worksheet.working
    return [False, *(at(working.ends_of("N", rod)[0]) == 0 for rod in working.structure.rods)]


KIND = Kind(
    "frame",
    Frame,
    solve,
    scheme,
    asks=(
        *("degree", "unit-displacement", "load-displacement", "redundant", "reaction"),
        *("normal-force", "shear-force", "bending-moment", "extreme-place", "extreme-moment"),
        *("allowable-stress", "required-modulus", "profile", "width", "diameter", "shear-stress"),
        *("required-area", "normal-stress", "allowable-load", "limit-load", "displacement"),
        *(topic for topic in OF_PARTS_AND_IMPACT if topic != "edge-stress"),
    ),
    result="M_max",
    of_every_scheme=("M_max", "N_max"),
    findings={"no_reaction": no_reaction, "idle_rod": _idle_rod},
)
