"""The slopes and deflections of a beam, by the method of initial parameters, with the origin at its left end.

EI·v(x) = EI·v₀ + EI·θ₀·x + Φ(x), where Φ sums a term for each load to the left of x.
"""

from collections.abc import Sequence
from functools import partial
from itertools import accumulate
from math import factorial

from solver.kinds.beam.givens import Beam
from solver.kinds.beam.loads import BeamLoads
from solver.kinds.beam.other_ways import left_open
from solver.mechanics.lettering import node_letter
from solver.worksheet.choices import slips
from solver.worksheet.formula import ZERO, Formula, total
from solver.worksheet.steps import ALONG, REPORTED, Family, Piece, Step, Worksheet
from solver.worksheet.units import KN_M2, KN_M3, METRE, MM, RAD, Unit

DEFLECTIONS, SLOPES = Family("v"), Family("slope")

Areas = list[tuple[Formula, Formula]]  # of the diagram of M on each segment, with its moment about the right end


def deflections(worksheet: Worksheet, given: Beam, loads: BeamLoads, EI: Formula) -> None:
    def for_each_node(name: str, letter: str, formulas: Sequence[Formula], unit: Unit) -> list[Formula]:
        step = partial(worksheet.step, unit=unit, stage=name)
        return [
            ZERO if formula is ZERO else step(f"{name}{j}", f"{letter}_{node_letter(j)}", formula)
            for j, formula in enumerate(formulas)
        ]

    EI = worksheet.step("EI", "EI_x", EI, KN_M2, stage="rigidity")
    x = for_each_node("place", "x", list(accumulate(loads.lengths, initial=ZERO)), METRE)
    bent = for_each_node("bent", "Φ", [_of_loads(loads, x, j, at, 2) for j, at in enumerate(x)], KN_M3)
    turned = for_each_node("turned", "Φ′", [_of_loads(loads, x, j, at, 1) for j, at in enumerate(x)], KN_M2)

    a, b = given.held[0], given.held[-1]
    tilt = -turned[a] if given.wall is not None else -(bent[b] - bent[a]) / loads.between(a, b)
    if tilt is not ZERO:
        tilt = worksheet.step("initial_slope", "EIθ_0", tilt, KN_M2, stage="initial-parameters")
        tilt = slips(tilt, {"initial-slope-left-out": ZERO})
    lift = -bent[a] - tilt * x[a]
    if lift is not ZERO:
        lift = worksheet.step("initial_deflection", "EIv_0", lift, KN_M3, stage="initial-parameters")

    v: list[Step] = []
    slopes: list[Step] = []
    for j, at in enumerate(x):
        letter, is_held = node_letter(j), j in given.held
        deflection, topic = (ZERO, REPORTED) if is_held else ((lift + tilt * at + bent[j]) / EI, "deflection")
        v.append(worksheet.step(f"v{j}", f"v_{letter}", deflection, MM, topic, family=DEFLECTIONS))
        slope, topic = (ZERO, REPORTED) if j == given.wall else ((tilt + turned[j]) / EI, "slope")
        slopes.append(worksheet.step(f"slope{j}", f"θ_{letter}", slope, RAD, topic, family=SLOPES))
    inside = [(i, x[i - 1] + l * ALONG) for i, l in enumerate(loads.lengths, 1)]
    pieces = [Piece(v[i - 1], v[i], (lift + tilt * at + _of_loads(loads, x, i, at, 2)) / EI) for i, at in inside]
    worksheet.diagram("v", "v", MM, pieces, shown_with="deflection", hatched=False)
    M = worksheet.diagrams["M"].pieces
    for drawn in (M, *left_open(loads, worksheet.diagrams["Q"].pieces, M).values()):
        _from_the_diagram(worksheet, _areas(loads, drawn), x, bent, turned)
    _from_the_next_section(worksheet, loads, v, slopes, EI)


def _from_the_diagram(
    worksheet: Worksheet, parts: Areas, x: Sequence[Formula], bent: Sequence[Formula], turned: Sequence[Formula]
) -> None:
    """Adds the way that integrates the diagram of M. Mohr's integral, Vereshchagin and Simpson all come to this."""
    formulas = {}
    for j in range(1, len(x)):
        formulas[turned[j]] = total(area for area, _moment in parts[:j])
        formulas[bent[j]] = total(moment + area * (x[j] - x[i]) for i, (area, moment) in enumerate(parts[:j], 1))
    worksheet.way({step: formula for step, formula in formulas.items() if isinstance(step, Step)})


def _from_the_next_section(
    worksheet: Worksheet, loads: BeamLoads, v: Sequence[Step], slopes: Sequence[Step], EI: Formula
) -> None:
    """Adds the ways that go on from the deflection and the slope of the section on the left, or on the right."""
    rightward: dict[Step, Formula] = {}
    leftward: dict[Step, Formula] = {}
    for j, (l, (area, moment)) in enumerate(
        zip(loads.lengths, _areas(loads, worksheet.diagrams["M"].pieces), strict=True)
    ):
        rightward |= {slopes[j + 1]: slopes[j] + area / EI, v[j + 1]: v[j] + slopes[j] * l + moment / EI}
        leftward |= {
            slopes[j]: slopes[j + 1] - area / EI,
            v[j]: v[j + 1] - slopes[j + 1] * l + (area * l - moment) / EI,
        }
    for formulas in (rightward, leftward):
        worksheet.way({step: formula for step, formula in formulas.items() if step.topic != REPORTED})


def _areas(loads: BeamLoads, diagram: Sequence[Piece]) -> Areas:
    return [
        ((M.start + M.end) * l / 2 + q * l**3 / 12, (2 * M.start + M.end) * l**2 / 6 + q * l**4 / 24)
        for M, q, l in zip(diagram, loads.distributed, loads.lengths, strict=True)
    ]


def _of_loads(loads: BeamLoads, x: Sequence[Formula], segment: int, at: Formula, times: int) -> Formula:
    """The bending moment, integrated so many `times` from the left end to a place on a segment, counted from 1."""

    def term(load: Formula, node: int, power: int) -> Formula:
        if load is ZERO or x[node] is at:
            return ZERO
        return load * (at - x[node]) if power == 1 else load * (at - x[node]) ** power / factorial(power)

    terms = []
    for j in range(segment):
        q = loads.distributed[j]
        terms += [term(couple, j, times) for couple in (loads.wall_couple.get(j, ZERO), loads.couples[j])]
        terms += [term(loads.reactions.get(j, ZERO), j, times + 1), -term(loads.forces[j], j, times + 1)]
        terms.append(-term(q, j, times + 2))
        if j + 1 < segment and q is not ZERO:  # it runs on to the section, so an opposite load starts where it ends
            terms.append(slips(term(q, j + 1, times + 2), {"load-not-cancelled": ZERO}))
    return total(terms)
