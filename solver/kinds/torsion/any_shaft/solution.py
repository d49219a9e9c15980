"""Any chain of segments in torsion, and its two assignable forms: one wall with the energy check, and two walls."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from solver.errors import GivenError
from solver.kinds.kind import CommonGivens, Kind, at_least
from solver.kinds.torsion.any_shaft.sections import Section, Segment, section
from solver.kinds.torsion.findings import FINDINGS
from solver.kinds.torsion.scheme import ShaftScheme, Span, Twist
from solver.kinds.torsion.twist import Loaded, allowable_twist
from solver.mechanics.lettering import node_letter
from solver.mechanics.sections import diameter_by_stiffness, diameter_by_strength
from solver.mechanics.torque import STRESSES, TORQUES, torque_diagram
from solver.reading.schema import Modulus, Moment, Stress, TwistRate
from solver.worksheet.choices import at_most, below, either, largest, slips, smallest
from solver.worksheet.formula import PI, ZERO, Formula, total
from solver.worksheet.steps import REPORTED, Family, Given, Piece, Step, Worksheet
from solver.worksheet.units import FLEXIBILITY, GPA, JOULE, METRE, MM, MPA, N_M, N_M_PER_M, RAD, RAD_PER_M

REACTIONS = Family("R")
RATES = Family("theta", signed=False)
ANGLES = Family("phi")
BALANCE = 1e-6  # of the loads' total size: what a shaft with no wall may be out of balance by


@dataclass(frozen=True, kw_only=True)
class Shaft(CommonGivens):
    supports: Literal["left", "right", "both", "none"]
    G: Modulus | None = None
    segments: tuple[Segment, ...]
    moments: tuple[Moment, ...]
    tau_allow: Stress | None = None
    design_resistance: Stress | None = None
    theta_allow: TwistRate | None = None

    @property
    def sizes_a_segment(self) -> bool:
        return any(segment.d is None and segment.h is None for segment in self.segments)


@dataclass(frozen=True, kw_only=True)
class OneWall(Shaft):
    supports: Literal["left", "right"]


@dataclass(frozen=True, kw_only=True)
class TwoWalls(Shaft):
    supports: Literal["both"] = "both"


@dataclass(frozen=True)
class Loads:
    moments: Sequence[Formula]  # one a node
    distributed: Sequence[Formula]  # one a segment
    lengths: Sequence[Formula]

    @property
    def in_order(self) -> list[Formula]:
        """Left to right: node 0, segment 1, node 1, and so on."""
        resultants = [
            ZERO if m is ZERO else slips(m * l, {"distributed-ignored": ZERO, "length-left-out": m})
            for m, l in zip(self.distributed, self.lengths, strict=True)
        ]
        return [self.moments[0], *(load for pair in zip(resultants, self.moments[1:], strict=True) for load in pair)]


def solve(worksheet: Worksheet, given: Shaft) -> None:
    loads = _loads(worksheet, given)
    tau_allow = _allowable_stress(worksheet, given)
    moduli = _moduli(worksheet, given)
    numbered = list(enumerate(zip(given.segments, moduli, strict=True), 1))
    if given.supports == "both":
        sections = [section(worksheet, i, segment, G) for i, (segment, G) in numbered]
        loaded = _torques(worksheet, loads, given.supports, *_shared_reactions(worksheet, loads, sections))
    else:
        loaded = _torques(worksheet, loads, given.supports, *_reactions(worksheet, loads, given.supports))
        sections = [
            section(worksheet, i, segment, G, sizing=(loaded[i - 1].largest_torque, tau_allow, given.sizes))
            for i, (segment, G) in numbered
        ]
    theta_allow = None if given.theta_allow is None else allowable_twist(worksheet, given.theta_allow)
    _stresses(worksheet, loaded, sections, tau_allow, theta_allow)
    phi = _angles(worksheet, given, loads, loaded, sections)
    _energy(worksheet, loads, loaded, sections, phi)

    T_max = worksheet.step("T_max", "|T|_max", largest([part.largest_torque for part in loaded]), N_M)
    if tau_allow:
        worksheet.step("d_strength", "d_strength", diameter_by_strength(T_max, tau_allow), MM, "diameter-by-strength")
    if theta_allow:
        by_stiffness = diameter_by_stiffness(T_max, worksheet.quantities.get("G") or smallest(moduli), theta_allow)
        worksheet.step("d_stiffness", "d_stiffness", by_stiffness, MM, "diameter-by-stiffness")


def _loads(worksheet: Worksheet, given: Shaft) -> Loads:
    at_least(1, "segments", given.segments)
    if len(given.moments) != len(given.segments) + 1:
        raise GivenError("moments", "one-a-node", count=len(given.segments) + 1)
    walls = {"left": [0], "right": [len(given.segments)], "both": [0, len(given.segments)]}.get(given.supports, [])
    loads = Loads(
        [  # a wall's own letter is kept for its reaction
            worksheet.given(f"M{node}", f"M{'′' * (node in walls)}_{node_letter(node)}", moment, N_M).unless_zero()
            for node, moment in enumerate(given.moments)
        ],
        [m.unless_zero() for m in worksheet.givens("m", [segment.m for segment in given.segments], N_M_PER_M)],
        worksheet.givens("l", [segment.length for segment in given.segments], METRE),
    )
    free = loads.in_order[given.supports in ("left", "both") : -1 if given.supports in ("right", "both") else None]
    worksheet.require(below(0, total(map(abs, free))), "moments", "no-load")
    return loads


def _allowable_stress(worksheet: Worksheet, given: Shaft) -> Formula | None:
    if given.design_resistance is None:
        return None if given.tau_allow is None else worksheet.given("tau_allow", "[τ]", given.tau_allow, MPA)
    if given.tau_allow is not None:
        raise GivenError("design_resistance", "excludes", other="tau_allow")
    R = worksheet.given("design_resistance", "R", given.design_resistance, MPA)
    return worksheet.step("tau_allow", "[τ]", slips(R / 2, {"resistance-not-halved": R}), MPA, "allowable-stress")


def _moduli(worksheet: Worksheet, given: Shaft) -> list[Given]:
    common = None if given.G is None else worksheet.given("G", "G", given.G, GPA)
    moduli = []
    for i, segment in enumerate(given.segments, 1):
        G = common if segment.G is None else worksheet.given(f"G{i}", f"G_{i}", segment.G, GPA)
        if G is None:
            raise GivenError("G", "missing")
        moduli.append(G)
    return moduli


def _reaction(worksheet: Worksheet, side: str, loads: Loads, formula: Formula) -> Step:
    symbol = f"M_{node_letter(0 if side == 'left' else len(loads.lengths))}"
    return worksheet.step(f"R_{side}", symbol, formula, N_M, "reaction", family=REACTIONS)


def _reactions(worksheet: Worksheet, loads: Loads, supports: str) -> tuple[Formula, Formula]:
    applied = total(loads.in_order)
    if supports == "none":
        balanced = at_most(abs(applied), BALANCE * total(map(abs, loads.in_order)))
        worksheet.require(balanced, "moments", "unbalanced")
        worksheet.step("balance", "ΣM_x", applied, N_M)
    for side in ("left", "right"):
        if side != supports:
            worksheet.step(f"R_{side}", "", ZERO, N_M, REPORTED, family=REACTIONS)
    R = ZERO if supports == "none" else _reaction(worksheet, supports, loads, -applied)
    return (R, ZERO) if supports == "left" else (ZERO, R)


def _shared_reactions(worksheet: Worksheet, loads: Loads, sections: Sequence[Section]) -> tuple[Formula, Formula]:
    """The right wall is taken away and its moment found from the twist there being zero."""
    row, released = loads.in_order, []
    for i, (m, l) in enumerate(zip(loads.distributed, loads.lengths, strict=True), 1):
        mean = ZERO if m is ZERO else slips(m * l / 2, {"distributed-ignored": ZERO})
        released.append(worksheet.step(f"T_released{i}", f"T_0{i}", mean + total(row[2 * i :]), N_M))

    def share(weights: Sequence[Formula]) -> Formula:
        return -total(T * weight for T, weight in zip(released, weights, strict=True)) / total(weights)

    pairs = list(zip(loads.lengths, sections, strict=True))
    flexibility = [worksheet.step(f"f{i}", f"δ_{i}", l / part.GJ, FLEXIBILITY) for i, (l, part) in enumerate(pairs, 1)]
    wrong = {
        "stiffness-ignored": share(loads.lengths),
        "lengths-ignored": share([1 / part.GJ for part in sections]),
        "shared-equally": -total(row) / 2,
    }
    right = _reaction(worksheet, "right", loads, slips(share(flexibility), wrong))
    closing = total((T + right) * weight for T, weight in zip(released, flexibility, strict=True))
    worksheet.step("compatibility", f"φ_{node_letter(len(sections))}", closing, RAD)
    return _reaction(worksheet, "left", loads, -(total(row) + right)), right


def _torques(worksheet: Worksheet, loads: Loads, supports: str, left: Formula, right: Formula) -> list[Loaded]:
    row, loaded, ends = loads.in_order, [], []

    def torque(name: str, symbol: str, cut: int) -> Step:
        from_left, from_right = -total([left, *row[:cut]]), total([*row[cut:], right])
        shown, other = (from_right, from_left) if supports in ("left", "both") else (from_left, from_right)
        wall_side = row[:cut] if supports == "left" else row[cut:]
        formula = slips(either(shown, other), {"wrong-end": total(wall_side)})
        return worksheet.step(name, symbol, formula, N_M, "torque", family=TORQUES)

    for i, (m, l) in enumerate(zip(loads.distributed, loads.lengths, strict=True), 1):
        if m is ZERO:
            start = end = torque(f"T{i}_start", f"T_{i}", 2 * i - 1)
            ends += [start, worksheet.step(f"T{i}_end", f"T_{i}", start, N_M, REPORTED, family=TORQUES)]
        else:
            start = torque(f"T{i}_start", f"T_{i}{node_letter(i - 1)}", 2 * i - 1)
            end = torque(f"T{i}_end", f"T_{i}{node_letter(i)}", 2 * i)
            ends += [start, end]
        loaded.append(Loaded(start, end, l))
    torque_diagram(worksheet, N_M, [Piece(part.start, part.end) for part in loaded], supports)
    worksheet.rows.append(ends)
    return loaded


def _stresses(
    worksheet: Worksheet,
    loaded: Sequence[Loaded],
    sections: Sequence[Section],
    tau_allow: Formula | None,
    theta_allow: Formula | None,
) -> None:
    for name, letter, unit, topic, family, limit, divisors in (
        ("tau", "τ", MPA, "stress", STRESSES, tau_allow, [part.W for part in sections]),
        ("theta", "θ", RAD_PER_M, "twist-rate", RATES, theta_allow, [part.GJ for part in sections]),
    ):
        pairs, peaks = list(zip(loaded, divisors, strict=True)), []
        for i, (part, divisor) in enumerate(pairs, 1):
            peak = worksheet.step(
                f"{name}{i}", f"{letter}_{i}", part.largest_torque / divisor, unit, topic, family=family
            )
            peaks.append(peak)
            if limit:
                worksheet.step(f"{name}_excess{i}", "", peak / limit, only_if=below(limit, peak))
        worksheet.diagram(
            name, letter, unit, [Piece(part.start / divisor, part.end / divisor) for part, divisor in pairs]
        )
        worksheet.rows.append(peaks)


def _angles(
    worksheet: Worksheet, given: Shaft, loads: Loads, loaded: Sequence[Loaded], sections: Sequence[Section]
) -> list[Formula]:
    pairs = list(zip(loaded, sections, strict=True))
    twists = [worksheet.step(f"twist{i}", f"Δφ_{i}", part.twist(s.GJ), RAD) for i, (part, s) in enumerate(pairs, 1)]

    def angle(node: int, formula: Formula, *, held: bool = False) -> Formula:
        topic = REPORTED if held else "angle"
        return worksheet.step(f"phi{node}", f"φ_{node_letter(node)}", formula, RAD, topic, family=ANGLES)

    def next_angle(node: int, before: Formula, twist: Formula) -> Formula:
        held = given.supports == "both" and node == len(twists)
        summed = either(before + twist, -total(twists[node:])) if given.supports == "both" else before + twist
        wrong = {"twists-not-summed": twist, "angle-in-degrees": (before + twist) * 180 / PI}
        return angle(node, slips(summed, wrong), held=held)

    backwards = given.supports == "right"
    phi = [angle(len(twists) if backwards else 0, ZERO, held=True)]
    for node in reversed(range(len(twists))) if backwards else range(1, len(twists) + 1):
        phi.append(next_angle(node, phi[-1], -twists[node] if backwards else twists[node - 1]))
    phi = phi[::-1] if backwards else phi

    pieces = []
    for i, ((part, s), m) in enumerate(zip(pairs, loads.distributed, strict=True), 1):
        if part.uniform:
            pieces.append(Piece(phi[i - 1], phi[i]))
            continue
        crosses = below(part.start * part.end, 0)
        x = worksheet.step(f"x_extreme{i}", "x_0", part.start / m, METRE, only_if=crosses)
        turn = worksheet.step(
            f"phi_extreme{i}", "φ_extreme", phi[i - 1] + part.start * x / (2 * s.GJ), RAD, only_if=crosses
        )
        pieces.append(Piece(phi[i - 1], phi[i], phi[i - 1] + part.twist_along(s.GJ), (x / part.length, turn)))
    worksheet.diagram("phi", "φ", RAD, pieces)
    return phi


def _energy(
    worksheet: Worksheet, loads: Loads, loaded: Sequence[Loaded], sections: Sequence[Section], phi: Sequence[Formula]
) -> None:
    """U from the torques and A from the loads, each on its own, so that U = A is a check (Clapeyron)."""
    stored, done = [], [M * angle / 2 for M, angle in zip(loads.moments, phi, strict=True)]
    for i, (part, s, m) in enumerate(zip(loaded, sections, loads.distributed, strict=True), 1):
        stored.append(worksheet.step(f"U{i}", f"U_{i}", part.energy(s.GJ), JOULE))
        if not part.uniform:
            over_chord = (phi[i - 1] + phi[i]) / 2 + (part.start - part.end) * part.length / (8 * s.GJ)
            either_way = either(phi[i - 1] + part.twist_to_middle(s.GJ), over_chord)
            middle = worksheet.step(f"phi_middle{i}", f"φ_{i} middle", either_way, RAD)
            simpson = m * part.length * (phi[i - 1] + 4 * middle + phi[i]) / 12  # exact, since φ is a parabola
            done.append(worksheet.step(f"A{i}", f"A_m{i}", simpson, JOULE))
    for name, symbol, topic, parts in (("U", "U", "energy", stored), ("A", "A_external", "work", done)):
        worksheet.step(name, symbol, slips(total(parts), {"half-left-out": 2 * total(parts)}), JOULE, topic)


def scheme(givens: Mapping[str, Given], given: Shaft) -> ShaftScheme:
    spans = (
        Span(
            givens[f"l{i}"],
            givens.get(f"outer{i}"),
            givens.get(f"bore{i}"),
            givens.get(f"width{i}"),
            givens[f"m{i}"] if segment.m else None,
            sought=f"d_{i}",
        )
        for i, segment in enumerate(given.segments, 1)
    )
    twists = (Twist(node, float(moment), givens[f"M{node}"]) for node, moment in enumerate(given.moments) if moment)
    return ShaftScheme(tuple(spans), tuple(twists), given.supports, lettered=True)


SHAFT = Kind(
    "shaft",
    Shaft,
    solve,
    scheme,
    asks=("reaction", "torque", "stress", "angle", "energy"),
    result="U",
    findings=FINDINGS,
    of_nodes=("moments",),
)
TWIST_ENERGY = replace(
    SHAFT,
    name="twist-energy",
    givens=OneWall,
    asks=("torque", "required-diameter", "diameter", "stress", "angle", "energy", "work"),
)
FIXED_ENDS = replace(
    SHAFT, name="fixed-ends", givens=TwoWalls, asks=("reaction", "torque", "stress", "angle"), result="R_left"
)
