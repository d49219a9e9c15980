"""The solution of a space bar: its efforts from the free end, its dangerous section, and its diameter."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product

import numpy as np

from solver.kinds.kind import Kind
from solver.kinds.space_bar.givens import AXES, SpaceBar, scheme
from solver.kinds.space_bar.statics import CutLoads, Leg, beyond, moment_of
from solver.mechanics import bending
from solver.mechanics.combined import EQUIVALENT, Theory, equivalent_moment, round_section
from solver.mechanics.lettering import node_letter
from solver.mechanics.parameters import Parameters
from solver.mechanics.peaks import peak_of
from solver.mechanics.torque import TORQUES
from solver.worksheet.choices import below, larger, pick, slips, which_largest
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import ZERO, Formula, Function, Negative, item_of, opposite, root, signed_as, total
from solver.worksheet.route import Flag
from solver.worksheet.steps import REPORTED, Family, Step, Worksheet, kept
from solver.worksheet.units import Unit

NORMAL, SHEAR, BENDING = Family("N", physical=True), Family("Q", signed=False), Family("M", signed=False)


@dataclass
class Efforts:
    """It holds what one segment carries. The key reads it too, for its diagrams."""

    leg: Leg
    start: CutLoads
    end: CutLoads
    own: dict[tuple[int, bool], Formula] = field(
        default_factory=dict
    )  # its moments by their steps, by axis and `at_its_start`

    @property
    def bows(self) -> list[Formula]:
        """Returns for each axis the c of a moment that is its chord plus c·t·(t − 1), where t runs from 0 to 1."""
        return [kept(one) for one in moment_of([q * self.leg.length for q in self.leg.q], self.leg.reach(2))]


def solve(worksheet: Worksheet, given: SpaceBar) -> None:
    parameters = Parameters.of(worksheet, q=given.q, F=given.F, l=given.l)
    legs = [Leg.of(worksheet, i, segment) for i, segment in enumerate(given.segments, 1)]
    worksheet.working = every = [
        Efforts(leg, beyond(legs[k:], at_its_start=True), beyond(legs[k:], at_its_start=False))
        for k, leg in enumerate(legs)
    ]
    worst = []
    for efforts in reversed(every):
        _forces(worksheet, efforts)
        worst.append(_moments(worksheet, efforts, given.theory))
    _onward(worksheet, every, given.theory)
    found = [step for step in worst if step.topic != REPORTED]
    worksheet.require(below(0, total(found)), "segments", "no-load")
    formula = slips(pick(which_largest(found), found), {"wall-assumed": found[-1]}) if found else ZERO
    unit = worksheet.measures.moment
    M = worksheet.step("M_equivalent", "M_equivalent", formula, unit, "equivalent-moment", family=EQUIVALENT)
    if given.sigma_allow is not None or given.d is not None:
        value = parameters.in_numbers("M_equivalent", M.symbol, M, 1, 1, "moment-value")
        round_section(worksheet, value, sigma_allow=given.sigma_allow, d=given.d, sizes=given.sizes)


def _add(
    worksheet: Worksheet, leg: Leg, name: str, symbol: str, formula: Formula, unit: Unit, topic: str, family: Family
) -> Step:
    """What is zero by the scheme itself is not asked, nor is anything of a segment that has no length."""
    is_plain = formula is ZERO or leg.given.is_empty
    return worksheet.step(
        name, symbol, formula, unit, REPORTED if is_plain else topic, family=family, member=leg.number
    )


def _forces(worksheet: Worksheet, efforts: Efforts) -> None:
    leg, unit = efforts.leg, worksheet.measures.force
    i, ends = leg.number, {"_end": (leg.number, efforts.end), "_start": (leg.number - 1, efforts.start)}
    for axis in (leg.given.axis, *leg.across):
        varies = leg.q[axis] is not ZERO
        for end, (node, resultant) in list(ends.items())[: 1 + varies]:
            force, where = resultant.force[axis], f"{i}{node_letter(node) if varies else ''}"
            if axis == leg.given.axis:
                name, formula = f"N{i}{end.removesuffix('_end')}", force if leg.given.sense > 0 else opposite(force)
                _add(worksheet, leg, name, f"N_{where}", formula, unit, "normal-force", NORMAL)
            elif force is not ZERO:
                _add(
                    worksheet,
                    leg,
                    f"Q{AXES[axis]}{i}{end}",
                    f"Q_{AXES[axis]} {where}",
                    _size_of(force),
                    unit,
                    "shear-force",
                    SHEAR,
                )


def _moments(worksheet: Worksheet, efforts: Efforts, theory: Theory) -> Step:
    """Adds a segment's torque and bending moments, and returns its equivalent moment."""
    leg, unit = efforts.leg, worksheet.measures.moment
    i, sense, twist = leg.number, leg.given.sense, efforts.end.moment[leg.given.axis]
    T = _add(worksheet, leg, f"T{i}", f"T_{i}", twist if sense > 0 else opposite(twist), unit, "torque", TORQUES)
    sizes: dict[tuple[int, bool], Formula] = {}
    for axis in leg.across:
        varies = moment_of(efforts.start.force, leg.reach())[axis] is not ZERO
        for at_its_start, resultant in ((False, efforts.end), (True, efforts.start)):
            where = f"{i}{node_letter(i - at_its_start) if varies else ''}"
            name, moment = f"M{AXES[axis]}{i}_{'start' if at_its_start else 'end'}", resultant.moment[axis]
            if at_its_start and not varies:
                sizes[axis, True] = sizes[axis, False]
            elif moment is ZERO:
                sizes[axis, at_its_start] = ZERO
            else:
                symbol = f"M_{AXES[axis]} {where}"
                sizes[axis, at_its_start] = _add(
                    worksheet, leg, name, symbol, _size_of(moment), unit, "plane-moment", BENDING
                )
            size = sizes[axis, at_its_start]
            efforts.own[axis, at_its_start] = size if size is ZERO else signed_as(moment, size)
    efforts.own |= {(leg.given.axis, at): T if sense > 0 else -T for at in (False, True)}

    whole = []
    for at_its_start in (False, True):
        parts = [size for axis in leg.across if (size := sizes[axis, at_its_start]) is not ZERO]
        formula = bending.combined(*parts) if len(parts) == 2 else total(parts)
        name, symbol = f"M{i}_{'start' if at_its_start else 'end'}", f"M_{i}{node_letter(i - at_its_start)}"
        whole.append(_add(worksheet, leg, name, symbol, formula, unit, "bending-moment", BENDING))
    most = whole[1] if whole[0].formula is ZERO else larger(whole[1], whole[0])
    if any(bow is not ZERO for bow in moment_of(leg.q, leg.reach())):
        most = larger(most, _inside(worksheet, efforts))
    is_idle = twist is ZERO and all(one.formula is ZERO for one in whole)
    formula = ZERO if is_idle else equivalent_moment(most, ZERO if twist is ZERO else T, theory)
    return _add(
        worksheet, leg, f"M_equivalent{i}", f"M_equivalent {i}", formula, unit, "segment-equivalent", EQUIVALENT
    )


def _inside(worksheet: Worksheet, efforts: Efforts) -> Step:
    """Adds the whole bending moment where it is largest, if that is between a segment's ends."""
    leg = efforts.leg
    peak, i = _peak(efforts, efforts.own), leg.number
    exists = below(0, item_of(peak, 0)) * below(item_of(peak, 0), 1)
    place = Function((item_of(peak, 0), leg.length), "", lambda share, length: share * length)
    size = Function((item_of(peak, 1),), "", np.sqrt)
    measures = worksheet.measures
    worksheet.step(
        f"x{i}_extreme",
        f"s_{i}",
        place,
        measures.length,
        only_if=exists,
        member=i,
        stage="inside",
        shown_with="segment-equivalent",
    )
    return worksheet.step(
        f"M{i}_extreme", f"M_{i} extreme", size, measures.moment, REPORTED, only_if=exists, member=i, stage="inside"
    )


def _peak(efforts: Efforts, ends: Mapping[tuple[int, bool], Formula]) -> Formula:
    """Returns the share of a segment at which its whole moment is largest, and the square of that moment."""
    squares = [ZERO] * 5
    for axis in efforts.leg.across:
        start, end, bow = ends[axis, True], ends[axis, False], efforts.bows[axis]
        for (j, one), (k, other) in product(enumerate((start, end - start - bow, bow)), repeat=2):
            squares[j + k] = squares[j + k] + one * other
    return kept(Function(tuple(squares), "", peak_of))


def _onward(worksheet: Worksheet, every: Sequence[Efforts], theory: Theory) -> None:
    """Adds the way that carries each moment along its segment and round the corner, from the free end."""
    formulas: dict[Step, Formula] = {}
    carried = [ZERO] * 3
    for efforts in reversed(every):
        leg, ends = efforts.leg, {}
        mean = [(a + b) / 2 for a, b in zip(efforts.start.force, efforts.end.force, strict=True)]
        for axis, gain in enumerate(moment_of(mean, leg.reach())):
            moment = carried[axis] + leg.couple[axis]
            if axis == leg.given.axis:
                formulas[_step(worksheet, f"T{leg.number}")] = leg.given.sense * moment
                moment = efforts.own[axis, True]
            for end, change in (("end", ZERO), ("start", gain)):
                if (name := f"M{AXES[axis]}{leg.number}_{end}") in worksheet.quantities:
                    formulas[step := _step(worksheet, name)] = abs(moment := moment + change)
                    moment = signed_as(moment, step)
                ends[axis, end == "start"] = moment
            carried[axis] = moment
        if any(bow is not ZERO for bow in moment_of(leg.q, leg.reach())):
            most, T = root(item_of(_peak(efforts, ends), 1)), _step(worksheet, f"T{leg.number}")
            formulas[_step(worksheet, f"M_equivalent{leg.number}")] = equivalent_moment(most, T, theory)
    worksheet.way({step: formula for step, formula in formulas.items() if step.formula is not ZERO})


def _step(worksheet: Worksheet, name: str) -> Step:
    step = worksheet.quantities[name]
    assert isinstance(step, Step)
    return step


def _size_of(signed: Formula) -> Formula:
    """Returns its magnitude, written with no minus in front."""
    return abs(-signed if isinstance(signed, Negative) else signed)


def _no_torque(worksheet: Worksheet, at: Evaluation) -> list[Flag]:
    return [False, *(at(step) == 0 for step in worksheet.steps if step.topic == "torque")]


KIND = Kind(
    "space-bar",
    SpaceBar,
    solve,
    scheme,
    asks=(
        *("normal-force", "torque", "plane-moment", "equivalent-moment"),
        *("required-diameter", "diameter", "strength-check"),
    ),
    result="M_equivalent",
    findings={"no_torque": _no_torque},
)
