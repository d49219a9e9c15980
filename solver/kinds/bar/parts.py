"""A bar's segments as formulas: their sections, their material and their heating."""

from dataclasses import dataclass, replace

from solver.kinds.bar.givens import Bar, BarSegment
from solver.mechanics.sections import area
from solver.worksheet.choices import slips
from solver.worksheet.formula import ONE, ZERO, Formula
from solver.worksheet.steps import Worksheet
from solver.worksheet.units import CELSIUS, CM2, GPA, IN_A, MM, PER_DEGREE


@dataclass(frozen=True)
class BarPart:
    """A member is None where it is not given, or not yet found."""

    length: Formula
    A: Formula | None
    ratio: Formula  # to the one sought area
    E: Formula | None
    swelling: Formula  # what heating alone would lengthen it by

    def with_area(self, A: Formula) -> "BarPart":
        return replace(self, A=A)


def parts_of(worksheet: Worksheet, given: Bar) -> list[BarPart]:
    E = None if given.E is None else worksheet.given("E", "E", given.E, GPA)
    alpha = ONE if given.alpha is None else worksheet.given("alpha", "α", given.alpha, PER_DEGREE)
    return [_part(worksheet, i, segment, E, alpha) for i, segment in enumerate(given.segments, 1)]


def _part(worksheet: Worksheet, i: int, segment: BarSegment, E: Formula | None, alpha: Formula) -> BarPart:
    length = worksheet.given(f"l{i}", f"l_{i}", segment.length, worksheet.measures.length)
    A: Formula | None = None
    ratio: Formula = ONE
    if segment.A is not None:
        A = worksheet.given(f"A{i}", f"A_{i}", segment.A, CM2)
    elif segment.d is not None:
        A = worksheet.step(f"A{i}", f"A_{i}", area(worksheet.given(f"d{i}", f"d_{i}", segment.d, MM)), CM2, "area")
    elif segment.ratio is not None:
        ratio = worksheet.ratio(f"ratio{i}", f"A_{i}", segment.ratio, IN_A)
    if segment.E is not None:
        E = worksheet.given(f"E{i}", f"E_{i}", segment.E, GPA)
    if segment.alpha is not None:
        alpha = worksheet.given(f"alpha{i}", f"α_{i}", segment.alpha, PER_DEGREE)
    heating = worksheet.given(f"heating{i}", f"Δt_{i}", segment.heating, CELSIUS).unless_zero()
    swelling = ZERO if heating is ZERO else slips(alpha * heating * length, {"heating-forgotten": ZERO})
    return BarPart(length, A, ratio, E, swelling)
