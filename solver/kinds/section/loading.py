"""Eccentric loading and oblique bending: the neutral line, the dangerous points with their stresses, and the kern."""

from dataclasses import dataclass, replace
from typing import get_args

import numpy as np

from solver.kinds.section.axes import Pair, PrincipalAxes
from solver.kinds.section.givens import Compass, Section
from solver.kinds.section.strength import Stresses
from solver.mechanics.lengths import NO_LENGTH, LengthSum
from solver.sections.placing import PlacedPart, SectionSizes, offset_of
from solver.sections.properties import CrossSection
from solver.sections.shapes import Corner
from solver.worksheet.choices import below, slips
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import ONE, ZERO, Formula, arctan, cos, sin, times, total
from solver.worksheet.route import Route
from solver.worksheet.steps import REPORTED, Family, Quantity, Worksheet, kept
from solver.worksheet.units import DEGREE, KN, KN_M, METRE

POINTS = {"max": "K", "min": "L"}  # the letters of the dangerous points
ON_THE_AXES = Family("on_the_axes", physical=True)


@dataclass(frozen=True)
class Loading:
    """It is what acts on a section, along its principal axes. The key reads it too, for its figures."""

    section: CrossSection
    axes: PrincipalAxes
    N: Formula
    arm: Pair  # of that force
    M: Pair  # besides the force's: what stretches the positive side along each axis

    @property
    def moments(self) -> Pair:
        first, second = (M + times(self.N, arm) for M, arm in zip(self.M, self.arm, strict=True))
        return first, second

    @property
    def gradient(self) -> Pair:
        """Returns how the stress grows along x and along y."""
        return self.axes.along(self.moments[0] / self.axes.I[1], self.moments[1] / self.axes.I[0], sense=-1)

    @property
    def is_one_force(self) -> bool:
        return all(M is ZERO for M in self.M)


def where_it_acts(sizing: SectionSizes, parts: list[PlacedPart], given: Section) -> tuple[Corner, Corner]:
    """Returns the spot of a part, or the origin, from which the force's place counts, and that place."""
    spot: list[LengthSum] = [NO_LENGTH, NO_LENGTH]
    if given.at_part and given.at_spot:
        part, (row, column) = parts[given.at_part - 1], divmod(get_args(Compass).index(given.at_spot), 3)
        spot = [
            (low, (low + high) / 2, high)[k]
            for low, high, k in zip(part.corner, part.far_corner, (column, row), strict=True)
        ]
    dx, dy = (
        offset_of(sizing, f"at_{axis}", f"{letter}_F", amount)
        for axis, letter, amount in zip("xy", "ce", given.at or (0.0, 0.0), strict=True)
    )
    return (spot[0], spot[1]), (spot[0] + dx, spot[1] + dy)


def load(section: CrossSection, axes: PrincipalAxes, given: Section) -> Stresses:
    worksheet = section.worksheet
    N = ZERO if given.force is None else worksheet.load("force", "F", given.force, KN, by_size=True)
    arm = _eccentricity(section, given) if given.is_eccentric else (ZERO, ZERO)
    M = _moments(worksheet, given)
    worksheet.require(below(0, total(map(abs, (N, *M)))), "force", "no-load")
    loading = worksheet.working = Loading(
        section, axes, N, _turned(section, axes, "F", arm), _turned_moments(section, axes, M)
    )
    _neutral_line(loading)
    stresses = Stresses(section, power=3 if given.is_bent else 2)
    found = {}
    for end, sense in (("max", ONE), ("min", -ONE)):
        place = _dangerous_point(loading, POINTS[end], sense)
        formula = _stress(loading, _turned(section, axes, POINTS[end], place))
        found[end] = stresses.add(f"sigma_{end}", f"σ_{end}", formula, "extreme-stress", member=POINTS[end])
        worksheet.way({found[end]: _in_any_axes(section, N, [m + N * e for m, e in zip(M, arm, strict=True)], place)})
        if loading.is_one_force and not axes.turn:  # the point may follow from the student's own radii of gyration
            x, y = section.farthest(*(sense * N * arm[k] / axes.i[1 - k] ** 2 for k in (0, 1)))
            worksheet.way({found[end]: _stress(loading, (x - section.centroid[0], y - section.centroid[1]))})
    if given.is_eccentric:
        _kern(section, axes)
    return replace(stresses, most=found["max"], least=found["min"])


def _eccentricity(section: CrossSection, given: Section) -> Pair:
    sizing, arms = section.sizing, list[Formula]()
    for letter, place, centroid in zip(
        "xy", where_it_acts(sizing, list(section.parts), given)[1], section.centroid, strict=True
    ):
        step = sizing.worksheet.step
        drawn = step(f"{letter}0_F", f"{letter}_0F", place.formula, sizing.unit(), stage="force-place", is_exact=True)
        if centroid.is_exact and not np.any(np.abs(Evaluation(Route())(drawn - centroid)) > 1e-9):
            arms.append(ZERO)
            continue
        formula = slips(drawn - centroid, {"from-the-origin": drawn})
        arms.append(step(f"{letter}_F", f"{letter}_F", formula, sizing.unit(), "eccentricity", family=ON_THE_AXES))
    return arms[0], arms[1]


def _moments(worksheet: Worksheet, given: Section) -> Pair:
    """Returns M_y and M_x, which stretch the +x side and the +y side."""
    if given.transverse is None or given.span is None:
        M_x, M_y = (
            ZERO if amount is None else worksheet.given(name, name, amount, KN_M).unless_zero()
            for name, amount in (("M_x", given.M_x), ("M_y", given.M_y))
        )
        return M_y, M_x
    F, l = worksheet.given("transverse", "P", given.transverse, KN), worksheet.given("span", "l", given.span, METRE)
    lean = worksheet.given("lean", "φ", 0.0 if given.lean is None else given.lean, DEGREE)
    is_simple = given.held == "simple"
    right, wrong = (F * l / 4, F * l) if is_simple else (F * l, F * l / 4)
    M = worksheet.step("M", "M", slips(right, {"other-supports": wrong}), KN_M, "whole-moment")
    steps = []
    for name, share, other, sense in (("M_x", cos, sin, not is_simple), ("M_y", sin, cos, is_simple)):
        formula = M * slips(share(lean), {"sin-cos-swapped": other(lean)})
        steps.append(
            worksheet.step(name, name, formula if sense else -formula, KN_M, "plane-moment", family=Family(name))
        )
    return steps[1], steps[0]


def _turned(section: CrossSection, axes: PrincipalAxes, point: str, place: Pair) -> Pair:
    """Adds a point's coordinates along the principal axes, where those are not x and y."""
    if not axes.turn or all(one is ZERO for one in place):
        return place
    u, v = (
        section.worksheet.step(
            f"{letter}_{point}", f"{letter}_{point}", one, section.sizing.unit(), stage="turned", member=point
        )
        for letter, one in zip("uv", axes.along(*place), strict=True)
    )
    return u, v


def _turned_moments(section: CrossSection, axes: PrincipalAxes, M: Pair) -> Pair:
    if not axes.turn or all(one is ZERO for one in M):
        return M
    M_v, M_u = (
        section.worksheet.step(name, name, one, KN_M, stage="turned-moments")
        for name, one in zip(("M_v", "M_u"), axes.along(*M), strict=True)
    )
    return M_v, M_u


def _neutral_line(loading: Loading) -> None:
    """Adds what it cuts off on the principal axes, or its angle where it goes through the centroid."""
    section, axes, moments = loading.section, loading.axes, loading.moments
    step, topic = section.worksheet.step, None if axes.turn else "neutral-line"
    if loading.N is ZERO:
        if ZERO not in moments:
            right, wrong = (moments[0] * axes.I[k] / (moments[1] * axes.I[1 - k]) for k in (0, 1))
            forms = {"inertias-swapped": -arctan(wrong), "square-to-the-force": -arctan(moments[0] / moments[1])}
            formula, exists = slips(-arctan(right), forms), below(0, abs(moments[1]))
            step(
                "beta",
                "β",
                formula,
                DEGREE,
                topic,
                family=Family("beta"),
                only_if=exists,
                stage="neutral-angle",
                shown_with="extreme-stress",
            )
        return
    for k, (letter, arm, moment) in enumerate(zip(axes.letters, loading.arm, moments, strict=True)):
        if moment is not ZERO:
            by_inertia = -(loading.N * axes.I[1 - k] / (section.A * moment))
            by_radius = slips(-(axes.i[1 - k] ** 2 / arm), {"inertias-swapped": -(axes.i[k] ** 2 / arm)})
            cut = step(
                f"neutral_{letter}",
                f"{letter}_neutral",
                by_radius if loading.is_one_force else by_inertia,
                section.sizing.unit(),
                topic,
                family=ON_THE_AXES,
                only_if=below(0, abs(moment)),
                stage="intercepts",
                shown_with="extreme-stress",
            )
            section.worksheet.way({cut: by_inertia} if loading.is_one_force else {})


def _dangerous_point(loading: Loading, point: str, sense: Formula) -> Pair:
    section, step = loading.section, loading.section.worksheet.step
    found, unit = list[Formula](), section.sizing.unit()
    places = section.farthest(*(sense * growth for growth in loading.gradient))
    for letter, place, centroid in zip("xy", places, section.centroid, strict=True):
        drawn = step(
            f"{letter}0_{point}", f"{letter}_0{point}", place, unit, stage="point-place", member=point, is_exact=True
        )
        found.append(
            step(f"{letter}_{point}", f"{letter}_{point}", drawn - centroid, unit, stage="point", member=point)
        )
    return found[0], found[1]


def _stress(loading: Loading, place: Pair) -> Formula:
    """One force has the textbook's form, with the radii of gyration."""
    axes, N, A = loading.axes, loading.N, loading.section.A
    causes, over = (loading.arm, [i**2 for i in axes.i]) if loading.is_one_force else (loading.moments, axes.I)
    terms = []
    for k in (0, 1) if loading.is_one_force else (1, 0):
        if (above := causes[k] * place[k]) is not ZERO:
            wrong = {"inertias-swapped": above / over[k]} | ({} if ZERO in causes else {f"one-plane/{k}": ZERO})
            terms.append(slips(above / over[1 - k], wrong))
    if loading.is_one_force:
        return N / A * (slips(ONE, {"axial-left-out": ZERO}) + total(terms))
    return (ZERO if N is ZERO else slips(N / A, {"axial-left-out": ZERO})) + total(terms)


def _in_any_axes(section: CrossSection, N: Formula, M: list[Formula], place: Pair) -> Formula:
    (I_x, I_y), I_xy, (x, y) = section.I, section.I_xy, place
    bending = ((M[1] * I_y - M[0] * I_xy) * y + (M[0] * I_x - M[1] * I_xy) * x) / (I_x * I_y - I_xy**2)
    return N / section.A + bending


def _kern(section: CrossSection, axes: PrincipalAxes) -> None:
    """Adds where the kern cuts the principal axes: the neutral line then touches the section on the far side."""
    worksheet, unit = section.worksheet, section.sizing.unit()
    for number, (k, side) in enumerate(((1, 1), (0, 1), (1, -1), (0, -1)), 1):
        letter, far = axes.letters[k], _extent(section, axes, k, side)
        right, wrong = (axes.i[about] ** 2 / far for about in (1 - k, k))
        formula = slips(right, {"inertias-swapped": wrong})
        if side > 0 or not section.symmetric[k]:
            topic = REPORTED if axes.turn else "kern"
            step = worksheet.step(
                f"kern{number}",
                f"{letter}_kern {number}",
                -formula if side > 0 else formula,
                unit,
                topic,
                family=ON_THE_AXES,
                stage="kern",
                shown_with="extreme-stress",
            )
            worksheet.way({step: -side * axes.I[1 - k] / (section.A * far)})


def _extent(section: CrossSection, axes: PrincipalAxes, k: int, side: int) -> Quantity:
    """Returns the distance from the centroid to the farthest fibre, one way along a principal axis."""
    if not axes.turn:
        return section.to_the_edge(k, 1 if section.symmetric[k] else side)
    way = (side * ONE, ZERO) if k == 0 else (ZERO, side * ONE)
    x, y = section.farthest(*axes.along(*way, sense=-1))
    return kept(abs(axes.along(x - section.centroid[0], y - section.centroid[1])[k]), section.sizing.unit())
