"""The force and the moment at any cut of a space bar: the sum of all that acts beyond it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from solver.kinds.space_bar.givens import AXES, SpaceSegment
from solver.mechanics.lengths import NO_LENGTH, LengthSum
from solver.worksheet.choices import slips
from solver.worksheet.formula import ZERO, Formula, times, total
from solver.worksheet.steps import Worksheet

Triple = Sequence[Formula]  # along x, y and z


class CutLoads(NamedTuple):
    force: Triple
    moment: Triple


@dataclass(frozen=True)
class Leg:
    """It is a segment with its loads as formulas."""

    number: int
    given: SpaceSegment
    length: Formula
    force: Triple
    couple: Triple
    q: Triple

    @classmethod
    def of(cls, worksheet: Worksheet, i: int, segment: SpaceSegment) -> "Leg":
        measures = worksheet.measures
        length = worksheet.given(f"l{i}", f"l_{i}", segment.length, measures.length).unless_zero()
        force, couple, q = (
            [
                worksheet.load(f"{letter}{axis}{i}", f"{letter}_{axis}{i}", amount, unit, by_size=True)
                for axis, amount in zip(AXES, amounts, strict=True)
            ]
            for letter, amounts, unit in (
                ("F", segment.force, measures.force),
                ("m", segment.couple, measures.moment),
                ("q", segment.q, measures.line_load),
            )
        )
        return cls(i, segment, length, force, couple, q)

    @property
    def across(self) -> list[int]:
        return [axis for axis in range(3) if axis != self.given.axis]

    def reach(self, share: int = 1) -> list[LengthSum]:
        """Returns the way along it, or along one `share` of it."""
        along = LengthSum.of(self.length) / (self.given.sense * share)
        return [along if axis == self.given.axis else NO_LENGTH for axis in range(3)]


def beyond(legs: Sequence[Leg], *, at_its_start: bool) -> CutLoads:
    """Sums the loads beyond a cut in the first of these legs, which is at its start or at its end."""
    forces: list[list[Formula]] = [[], [], []]
    moments: list[list[Formula]] = [[], [], []]
    place = [NO_LENGTH] * 3

    def act(force: Triple, at: Sequence[LengthSum], wrong_at: Sequence[LengthSum] | None = None) -> None:
        for axis, (term, other) in enumerate(zip(moment_of(force, at), moment_of(force, wrong_at or at), strict=True)):
            forces[axis].append(force[axis])
            moments[axis].append(slips(term, {"wrong-arm": other}) if wrong_at and term is not ZERO else term)

    for leg in legs:
        if at_its_start or leg is not legs[0]:
            middle, place = (_moved(place, leg.reach(share)) for share in (2, 1))
            act([_spread(q, leg.length) for q in leg.q], middle, place)
        act(leg.force, place)
        for axis, couple in enumerate(leg.couple):
            moments[axis].append(couple if couple is ZERO else slips(couple, {"couple-left-out": ZERO}))
    return CutLoads(list(map(total, forces)), list(map(total, moments)))


def moment_of(force: Triple, at: Sequence[LengthSum]) -> list[Formula]:
    def term(arm: LengthSum, size: Formula) -> Formula:
        is_back = all(share < 0 for share in arm.shares.values())
        return times(size, -(arm / -1).formula if is_back else arm.formula)

    return [term(at[k - 2], force[k - 1]) - term(at[k - 1], force[k - 2]) for k in range(3)]


def _moved(place: Sequence[LengthSum], by: Sequence[LengthSum]) -> list[LengthSum]:
    return [start + step for start, step in zip(place, by, strict=True)]


def _spread(q: Formula, length: Formula) -> Formula:
    whole = times(q, length)
    return whole if whole is ZERO else slips(whole, {"length-left-out": q})
