"""The solution of any shaft, on the route that its givens call for."""

from collections.abc import Mapping, Sequence

from solver.kinds.kind import Kind
from solver.kinds.torsion.any_shaft import checks
from solver.kinds.torsion.any_shaft.angles import angles, energy
from solver.kinds.torsion.any_shaft.givens import LOADS, OneWall, Shaft, TwoWalls
from solver.kinds.torsion.any_shaft.loads import applied_loads
from solver.kinds.torsion.any_shaft.material import Material, material_of
from solver.kinds.torsion.any_shaft.sections import ShaftSection, Shape, given_section, round_section, shape_of
from solver.kinds.torsion.any_shaft.sizing import SOLID, Sizing, relative_rigidities, sought_symbol
from solver.kinds.torsion.any_shaft.statics import torques
from solver.kinds.torsion.any_shaft.tube import as_a_tube, masses
from solver.kinds.torsion.findings import FINDINGS
from solver.kinds.torsion.scheme import ShaftScheme, ShaftSpan, Twist
from solver.kinds.torsion.twist import Loaded
from solver.mechanics.along_axis import AxialLoads
from solver.mechanics.sections import diameter_by_stiffness, diameter_by_strength
from solver.worksheet.choices import check, largest, slips, smallest
from solver.worksheet.formula import ONE, Formula
from solver.worksheet.steps import REPORTED, Family, Given, Step, Worksheet
from solver.worksheet.units import CM3, CM4, FLEXIBILITY, METRE, MM, N_M, NUMBER, PER_M3


def solve(worksheet: Worksheet, given: Shaft) -> None:
    loads, material = applied_loads(worksheet, given), material_of(worksheet, given)
    shapes = [shape_of(worksheet, i, segment) for i, segment in enumerate(given.segments, 1)]

    # An indeterminate shaft needs its rigidities first. With ratios, only their proportions matter.
    sections: list[ShaftSection] = []
    rigidities, unit = [], METRE
    if given.has_ratios:
        rigidities = relative_rigidities(worksheet, shapes, material.moduli)
    elif given.is_indeterminate:
        sections = _sections(Sizing(worksheet, given, material, ()), shapes)
        rigidities, unit = [part.GJ for part in sections], FLEXIBILITY if material.moduli else PER_M3
    loads, loaded = torques(worksheet, given, loads, (rigidities, unit))
    peak: Formula = _largest_torque(worksheet, loads, loaded)
    if given.M is not None:
        M = worksheet.given("M", "M", given.M, N_M)
        loaded, peak = [part.times(M) for part in loaded], peak * M

    sizing = Sizing(worksheet, given, material, loaded)
    if given.has_ratios:
        if given.has_limit:
            _by_ratios(sizing, loads, shapes, rigidities, peak)
        return
    sections = sections or _sections(sizing, shapes)
    if given.seeks_parameter:
        if given.has_limit:
            allowed = checks.allowable_parameter(worksheet, given, loads, loaded, sections, material)
            _under_load(worksheet, given, loads, [part.times(allowed) for part in loaded], sections, material)
        return
    demands = _under_load(worksheet, given, loads, loaded, sections, material)
    _uniform_for_comparison(worksheet, material, peak)
    if given.has_limit and not given.sizes_a_segment:
        if material.tau:
            worksheet.step("strength", "", check(demands[0][0], material.tau), NUMBER, "strength-check")
        factor = checks.load_factor(worksheet, demands)
        if given.M is not None:
            worksheet.step("M_allow", "[M]", factor * M, N_M, "allowable-load")


def _largest_torque(worksheet: Worksheet, loads: AxialLoads, loaded: Sequence[Loaded]) -> Step:
    ends = list(dict.fromkeys(end for part in loaded for end in (part.start, part.end)))
    wrong = {"signed-maximum/top": abs(largest(ends)), "signed-maximum/bottom": abs(smallest(ends))}
    peak = slips(largest([part.largest_torque for part in loaded]), wrong)
    return worksheet.step("T_max", "|T|_max", peak, loads.unit, "largest-torque", family=Family("T_max", signed=False))


def _sections(sizing: Sizing, shapes: Sequence[Shape]) -> list[ShaftSection]:
    """Each is given, or is sized alone or with those that share its name."""
    worksheet, segments, moduli, found = sizing.worksheet, sizing.given.segments, sizing.material.moduli, []
    for i, (segment, shape) in enumerate(zip(segments, shapes, strict=True), 1):
        G = moduli[i - 1] if moduli else None
        if not segment.is_sized_alone:
            found.append(given_section(worksheet, i, segment, shape, G))
            continue
        members = sizing.given.sharing[i - 1]
        d = sizing.own_diameter(members, shapes) if members[0] == i else worksheet.quantities[f"d{members[0]}"]
        if members[0] != i:
            worksheet.step(f"d{i}", d.symbol, d, MM, REPORTED, as_written=True)
        found.append(round_section(worksheet, i, d, shape, G))
    return found


def _by_ratios(
    sizing: Sizing, loads: AxialLoads, shapes: Sequence[Shape], rigidities: Sequence[Formula], peak: Formula
) -> None:
    worksheet = sizing.worksheet
    moduli: Sequence[Formula | None] = sizing.material.moduli or [None] * len(shapes)
    reduced = sizing.reduced_angle(loads, rigidities) if sizing.material.phi else None
    d = sizing.one_diameter(SOLID, shapes, peak, reduced)
    sizes: list[Formula] = []
    for i, shape in enumerate(shapes, 1):
        symbol, topic = worksheet.quantities[f"outer{i}"].symbol, REPORTED if shape.ratio is ONE else "segment-diameter"
        size = worksheet.step(
            f"d{i}", symbol, shape.ratio * d, worksheet.notation.unit(MM), topic, member=i, as_written=True
        )
        sizes.append(d if shape.ratio is ONE else size)
    parts = list(zip(sizes, shapes, moduli, strict=True))
    if len(set(parts)) == 1:
        sections = [round_section(worksheet, "", *parts[0])] * len(parts)
        for i in range(1, len(parts) + 1):
            worksheet.step(f"W{i}", "", sections[0].W, CM3, REPORTED)
            worksheet.step(f"J{i}", "", sections[0].J, CM4, REPORTED)
    else:
        sections = [round_section(worksheet, i, *part) for i, part in enumerate(parts, 1)]
    _under_load(worksheet, sizing.given, loads, sizing.loaded, sections, sizing.material)
    if len(set(parts)) == 1:
        checks.peaks_from_torque(worksheet, peak, sections[0])
    if tube := as_a_tube(sizing, loads, shapes, peak, reduced):
        masses(sizing, loads, shapes, d, tube)


def _under_load(
    worksheet: Worksheet,
    given: Shaft,
    loads: AxialLoads,
    loaded: Sequence[Loaded],
    sections: Sequence[ShaftSection],
    material: Material,
) -> list[checks.Demand]:
    """The stresses, and as much of the twist as the givens allow."""
    demands = [checks.stresses(worksheet, loaded, sections, material.tau)]
    if material.moduli:
        demands.append(checks.rates(worksheet, loaded, sections, material.theta))
    if material.moduli and given.has_lengths:
        rigidities = [part.GJ for part in sections]
        found = angles(worksheet, given, loads, loaded, rigidities)
        checks.twists_from_rates(worksheet, loaded, found)
        demands.append(checks.turning(worksheet, given, found, material.phi))
        if not given.multiples:
            energy(worksheet, loads, loaded, rigidities, found)
    return demands


def _uniform_for_comparison(worksheet: Worksheet, material: Material, peak: Formula) -> None:
    if material.tau:
        worksheet.step("d_strength", "d_strength", diameter_by_strength(peak, material.tau), MM, "diameter-by-strength")
    if material.theta and material.moduli:
        G = worksheet.quantities.get("G") or smallest(material.moduli)
        worksheet.step(
            "d_stiffness", "d_stiffness", diameter_by_stiffness(peak, G, material.theta), MM, "diameter-by-stiffness"
        )


def scheme(givens: Mapping[str, Given], given: Shaft) -> ShaftScheme:
    has_no_size = given.is_uniform and not given.has_limit
    spans = (
        ShaftSpan(
            givens.get(f"l{i}"),
            None if has_no_size else givens.get(f"outer{i}"),
            givens.get(f"bore{i}"),
            givens.get(f"width{i}"),
            givens[f"m{i}"] if segment.m else None,
            sought=sought_symbol(given, i) if segment.is_sized_alone else "",
            hollow=givens.get(f"c{i}"),
        )
        for i, segment in enumerate(given.segments, 1)
    )
    twists = []
    for node, load in enumerate(given.loads):
        if load is None:
            twists.append(Twist(node, 1, givens["unknown"].symbol, bool(given.powers)))
        elif load:
            label = givens[f"{'P' if given.powers else 'M'}{node}"]
            twists.append(Twist(node, label.arrow, label, bool(given.powers)))
    return ShaftScheme(tuple(spans), tuple(twists), given.supports, lettered=True)


SHAFT = Kind(
    "shaft",
    Shaft,
    solve,
    scheme,
    asks=("unknown-moment", "reaction", "torque", "one-required-diameter", "one-diameter", "stress", "angle", "energy"),
    result="U",
    findings=FINDINGS,
    of_nodes=LOADS,
    at_nodes=("M",),
    shifts=("phi",),
)
TWIST_ENERGY = SHAFT.also_named(
    "twist-energy",
    OneWall,
    asks=("torque", "required-diameter", "diameter", "stress", "angle", "energy", "work"),
    result="U",
)
FIXED_ENDS = SHAFT.also_named("fixed-ends", TwoWalls, asks=("reaction", "torque", "stress", "angle"), result="R_left")
