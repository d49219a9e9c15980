"""The slopes and deflections of a plain beam, by the method of initial parameters, with the origin at its left end.

EI·v(z) = EI·v₀ + EI·θ₀·z + Φ(z), where Φ sums a term for each load to the left of z.
"""

from collections.abc import Sequence
from itertools import accumulate
from math import factorial

from solver.kinds.beam.givens import Beam
from solver.kinds.beam.other_ways import acting_at, diagram_of, left_open, loads_of
from solver.structure.model import UP
from solver.structure.spans import over
from solver.structure.working import Working
from solver.worksheet.choices import slips
from solver.worksheet.formula import ZERO, Formula, times, total
from solver.worksheet.steps import Piece, Step

Areas = list[tuple[Formula, Formula]]  # of the diagram of M on each segment, with its moment about the right end


def by_initial_parameters(working: Working, given: Beam) -> tuple[list[Formula], list[Formula]]:
    """Returns the deflection and the slope at each node."""
    worksheet, nodes, EI = working.worksheet, working.structure.nodes, working.stiffness.rigidity("beam")
    measures, lengths = worksheet.measures, working.structure.across

    def for_each_node(name: str, letter: str, formulas: Sequence[Formula], force: int, length: int) -> list[Formula]:
        unit = measures.of(force, length)
        return [
            ZERO
            if formula is ZERO
            else worksheet.step(f"{name}{j}", f"{letter}_{nodes[j].name}", formula, unit, stage=name)
            for j, formula in enumerate(formulas)
        ]

    x = for_each_node("place", "z", list(accumulate(lengths, initial=ZERO)), 0, 1)
    for node, place in zip(nodes, x, strict=True):
        if isinstance(place, Step):
            worksheet.formerly(f"x_{node.name}", place)
    bent = for_each_node("bent", "Φ", [_of_loads(working, x, j, 2) for j in range(len(x))], 1, 3)
    turned = for_each_node("turned", "Φ′", [_of_loads(working, x, j, 1) for j in range(len(x))], 1, 2)

    a, b = given.held[0], given.held[-1]
    tilt = -turned[a] if given.wall is not None else -(bent[b] - bent[a]) / total(lengths[a:b])
    if tilt is not ZERO:
        tilt = worksheet.step("initial_slope", "EIθ_0", tilt, measures.of(1, 2), stage="initial-parameters")
        tilt = slips(tilt, {"initial-slope-left-out": ZERO})
    lift = -bent[a] - tilt * x[a]
    if lift is not ZERO:
        lift = worksheet.step("initial_deflection", "EIv_0", lift, measures.of(1, 3), stage="initial-parameters")
    for drawn in (diagram_of(working, "M"), *left_open(working).values()):
        _from_the_diagram(working, areas_of(working, drawn), x, bent, turned)
    return [(lift + tilt * at + its) / EI for at, its in zip(x, bent, strict=True)], [
        (tilt + its) / EI for its in turned
    ]


def areas_of(working: Working, diagram: Sequence[Piece]) -> Areas:
    found = []
    for M, q in zip(diagram, loads_of(working), strict=True):
        area = (M.start + M.end) * q.length / 2 + (q.start + q.end) * q.length**3 / 24
        found.append((area, (2 * M.start + M.end) * q.length**2 / 6 + (8 * q.start + 7 * q.end) * q.length**4 / 360))
    return found


def _from_the_diagram(
    working: Working, parts: Areas, x: Sequence[Formula], bent: Sequence[Formula], turned: Sequence[Formula]
) -> None:
    """Adds the way that integrates the diagram of M. Mohr's integral, Vereshchagin and Simpson all come to this."""
    formulas = {}
    for j in range(1, len(x)):
        formulas[turned[j]] = total(area for area, _moment in parts[:j])
        formulas[bent[j]] = total(moment + area * (x[j] - x[i]) for i, (area, moment) in enumerate(parts[:j], 1))
    working.worksheet.way({step: formula for step, formula in formulas.items() if isinstance(step, Step)})


def _of_loads(working: Working, x: Sequence[Formula], section: int, integrals: int) -> Formula:
    """Returns the bending moment, integrated once or twice from the left end to a node."""

    def term(load: Formula, node: int, more: int, below: Formula | int = 1) -> Formula:
        power, arm = integrals + more, x[section] - x[node]
        if load is ZERO or node == section:
            return ZERO
        if power == 1:
            return times(load, arm)
        return over(times(load, arm**power), factorial(power), *([below] if isinstance(below, Formula) else []))

    terms = []
    for j, (node, q) in enumerate(zip(working.structure.nodes[:section], loads_of(working), strict=False)):
        terms += [term(couple, j, 0) for couple in acting_at(working, node, None)]
        terms += [term(force, j, 1) for force in acting_at(working, node, UP)]
        terms += [-term(q.start, j, 2), -term(q.rise, j, 3, q.length)]
        opposite = [term(q.end, j + 1, 2), term(q.rise, j + 1, 3, q.length)]  # it starts where the load ends
        terms += [slips(one, {"load-not-cancelled": ZERO}) for one in opposite if one is not ZERO]
    return total(terms)
