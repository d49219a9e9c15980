"""A gearbox shaft as a beam: reactions in two planes, the diagrams, and the checks of its sections."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from solver.kinds.gearbox.checks import check_sections
from solver.kinds.gearbox.cuts import Cut, add_other_ways, place_of
from solver.kinds.gearbox.givens import GearboxShaft, Load
from solver.kinds.gearbox.layout import directed, lay_out, scheme
from solver.kinds.gearbox.statics import PLANES, LoadedPart, LoadedShaft, Place
from solver.kinds.kind import Kind, at_least
from solver.mechanics import bending
from solver.mechanics.bending import PlaneLoad
from solver.mechanics.lettering import roman
from solver.mechanics.torque import no_torque, torque_diagram
from solver.worksheet.choices import at_most, below, largest, slips
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import ONE, ZERO, Formula, cos, sin, total
from solver.worksheet.route import Route
from solver.worksheet.steps import ALONG, REPORTED, Piece, Side, Step, Worksheet
from solver.worksheet.units import DEGREE, MM, N_MM, NEWTON

BALANCE = 0.01  # of the largest torque: forces are usually given to three digits


def solve(worksheet: Worksheet, given: GearboxShaft) -> None:
    at_least(1, "loads", given.loads)
    xA, xB = _bearings(worksheet, given)
    parts = [_part(worksheet, i, load) for i, load in enumerate(given.loads, 1)]
    torques = [part.torque for part in parts]
    forces = (size for part in parts for load in part.planes for size in (load.force, load.couple))
    worksheet.require(below(0, total(map(abs, [*torques, *forces]))), "loads", "no-load")
    worksheet.require(at_most(abs(total(torques)), BALANCE * largest([abs(t) for t in torques])), "loads", "unbalanced")
    beam = LoadedShaft.between(worksheet, parts, xA, xB, (NEWTON, N_MM))

    cuts: list[tuple[Formula, list[Cut]]] = []
    for i, part in enumerate(parts, 1):
        place = Place("at-part", i)
        left, right = (
            beam.cut(f"{{}}{i}_{side}", f"{i} {side}", part.x, side, _topics(parts, part, side, (xA, xB)), place)
            for side in ("left", "right")
        )
        cuts.append((part.x, [left, right]))
    for x, name in ((xA, "A"), (xB, "B")):
        cuts.append((x, [beam.cut(f"{{}}_{name}", name, x, "left", {}, Place("at-bearing", name))]))
    for _x, at_node in cuts:
        member, is_bent = at_node[0].M.member, below(0, total(cut.M for cut in at_node))
        worksheet.step(f"bent{member}", "", ONE, only_if=is_bent, stage="bent", member=member)
    _diagrams(worksheet, cuts)

    efforts = []
    for j, section in enumerate(given.sections, 1):
        x = worksheet.given(f"x_section{j}", f"x_{roman(j)}", section.x, MM)
        known = next((sides for node, sides in cuts if _coincide(node, x)), None)
        sides: list[Side] = ["left", "right"] if np.ndim(section.x) else ["left"]  # some variants may be at a load
        efforts.append(
            known or [beam.cut(f"{{}}_at{j}_{side}", "", x, side, {}, Place("at-section", j)) for side in sides]
        )
    add_other_ways(worksheet, [sides for _x, sides in cuts], [part.torque for part in parts], efforts)
    if efforts:
        check_sections(worksheet, given, efforts)
    lay_out(worksheet, given)


def _bearings(worksheet: Worksheet, given: GearboxShaft) -> tuple[Formula, Formula]:
    xA, xB = (
        given.seats[i].reaction_point(worksheet, name)
        if given.seats
        else worksheet.given(f"x{name}", f"x_{name}", x, MM)
        for i, (name, x) in enumerate(zip("AB", given.bearings or (), strict=True))
    )
    worksheet.require(below(xA, xB), "seats" if given.seats else "bearings", "left-to-right")
    return xA, xB


def _part(worksheet: Worksheet, i: int, load: Load) -> LoadedPart:
    x = worksheet.given(f"x{i}", f"x_{i}", load.x, MM)
    Fx: Formula = ZERO
    Fy: Formula
    Fz: Formula
    if load.pull is not None and load.angle is not None:
        pull = worksheet.given(f"pull{i}", f"F_{i}", load.pull, NEWTON)
        angle = worksheet.given(f"angle{i}", f"γ_{i}", load.angle, DEGREE)
        Fy, Fz = (
            worksheet.step(
                f"F{axis}{i}",
                f"F_{axis}{i}",
                slips(pull * right(angle), {"pull-split": pull * wrong(angle)}),
                NEWTON,
                stage="pull",
                member=i,
            )
            for axis, right, wrong in (("y", cos, sin), ("z", sin, cos))
        )
    else:
        Fx, Fy, Fz = (
            directed(worksheet, f"F{role}{i}", f"F_{role}{i}", force, NEWTON)
            for role, force in zip(load.roles, load.forces, strict=True)
        )
    y, z = (
        0.5 * directed(worksheet, f"pitch{i}", f"d_{i}", 2 * at, MM)
        if role == "r"
        else worksheet.given(f"{axis}{i}", f"{axis}_{i}", at, MM).unless_zero()
        for axis, role, at in zip("yz", load.roles[1:], load.at, strict=True)
    )
    torque = worksheet.given(f"torque{i}", f"m_{i}", load.torque, N_MM).unless_zero()
    if (lever := y * Fz - z * Fy) is not ZERO:
        formula = slips(torque + lever, {"diameter-as-radius": torque + 2 * lever})
        torque = worksheet.step(
            f"m{i}", f"m_{i}" if torque is ZERO else f"m_Σ{i}", formula, N_MM, stage="moment-about-axis"
        )
    return LoadedPart(
        x, (PlaneLoad(x, Fz, bending.axial_couple(z, Fx)), PlaneLoad(x, Fy, bending.axial_couple(y, Fx))), torque
    )


def _topics(parts: Sequence[LoadedPart], part: LoadedPart, side: Side, bearings: Sequence[Formula]) -> dict[str, str]:
    """A student is not asked for a value that is zero at a glance, or the same as the one beside it."""
    places = [place_of(x) for x in (*bearings, *(other.x for other in parts))]
    at_an_end = place_of(part.x) in (min(places), max(places))
    repeats = side == "right" and all(load.couple is ZERO for load in part.planes)
    topics = dict.fromkeys(("Mv", "Mh", "M", "T"), REPORTED)
    if not at_an_end and not repeats:
        topics |= {"Mv": "vertical-moment", "Mh": "horizontal-moment", "M": "bending-moment"}
    if side == "right" and any(place_of(other.x) > place_of(part.x) for other in parts):
        topics["T"] = "span-torque"
    return topics


def _diagrams(worksheet: Worksheet, cuts: Sequence[tuple[Formula, Sequence[Cut]]]) -> None:
    nodes = {place_of(x): sides for x, sides in reversed(cuts)}  # a load's cut, where one is at a bearing
    spans = [(nodes[a][-1], nodes[b][0]) for a, b in pairwise(sorted(nodes))]
    for plane, (_, letters, name) in enumerate(PLANES):
        worksheet.diagram(letters, f"M_{name}", N_MM, [Piece(a.planes[plane], b.planes[plane]) for a, b in spans])
    curves = (
        bending.combined(*(start + (end - start) * ALONG for start, end in zip(a.planes, b.planes, strict=True)))
        for a, b in spans
    )
    worksheet.diagram("M", "M", N_MM, [Piece(a.M, b.M, curve) for (a, b), curve in zip(spans, curves, strict=True)])
    torques: list[Piece] = []
    torque: Formula = ZERO
    for a, _ in spans:  # a bearing changes nothing, so the span after it shows the last load's torque
        torque = a.T if isinstance(a.T, Step) and a.T.topic else torque
        torques.append(Piece(torque, torque))
    torque_diagram(worksheet, N_MM, torques)


def _coincide(one: Formula, other: Formula) -> bool:
    return not np.any(Evaluation(Route())(one - other))


KIND = Kind(
    "gearbox-shaft",
    GearboxShaft,
    solve,
    scheme,
    asks=(
        *("reaction", "span-torque", "bending-moment", "equivalent-stress", "peak-check"),
        *("partial-safety", "safety", "fatigue-check"),
    ),
    result="RA",
    findings={"no_torque": no_torque},
)
