"""Finding the size or the profile at which a column's stress is the allowable one, and judging any other."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, partial, reduce

import numpy as np
from numpy.typing import NDArray

from solver.kinds.column.givens import Strut
from solver.kinds.column.phi import PhiTable
from solver.kinds.column.slenderness import Buckling
from solver.reading.profiles import STANDARDS
from solver.sections.placing import SectionSizes, place
from solver.sections.properties import inertias_of
from solver.worksheet.choices import Tried, below, either, round_up, slips
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import ONE, ZERO, Formula, Function, Listed, Value
from solver.worksheet.route import Route
from solver.worksheet.series import SAME_SIZE, Designations, Series
from solver.worksheet.steps import Given, Step, Worksheet, kept
from solver.worksheet.units import MM, PROFILE

HALVINGS = 50
TWO_DECIMALS = either(ZERO, ONE)  # set on the routes that round φ


def find_size(
    worksheet: Worksheet, table: PhiTable, least_area: Formula, A: Formula, reach: Formula, sizes: Series
) -> Step:
    """`least_area` is F/[σ]. The area is `A` times the size's square, and the slenderness is `reach` over the size."""

    def usage(a: Value, needed: Value, area: Value, over: Value, rounded: Value = 0.0) -> Value:
        return np.where(a > 0, needed / (area * a**2 * table.at(over / a, rounded=rounded)), np.nan)

    def search(needed: Value, area: Value, over: Value, rounded: Value) -> Value:
        low = slimmest = over / table.end
        high = np.maximum(low, np.sqrt(needed / (area * table.phi[-1])))
        for _halving in range(HALVINGS):
            middle = (low + high) / 2
            is_weak = usage(middle, needed, area, over, rounded) > 1
            low, high = np.where(is_weak, middle, low), np.where(is_weak, high, middle)
        return np.where(usage(slimmest, needed, area, over) >= 1, high, np.nan)

    inputs = (least_area, A, reach, TWO_DECIMALS)
    exact = kept(Function(inputs, "", search))
    worksheet.require(below(0, exact), "force", "too-slender-to-size", count=f"{table.end:g}")
    worksheet.require(below(0, round_up(exact, sizes)), "force", "beyond-series")
    required = Tried((exact, *inputs), usage, None)
    worksheet.step("a_required", "a_required", required, MM, "required-size", shown_with="size")
    return worksheet.step("a", "a", Tried((round_up(exact, sizes), *inputs), usage, sizes), MM, "size")


@dataclass(frozen=True)
class Candidates:
    """It holds the section as each profile of a standard would make it. The profiles lie along the last axis."""

    series: Designations
    A: NDArray[np.float64]
    radii: Sequence[NDArray[np.float64]]  # for each way to buckle
    slipped: Callable[[str], "Candidates"]  # returns them as a student finds them who makes this slip

    @classmethod
    def of(cls, given: Strut, ways: Sequence[Buckling], slip: str = "") -> "Candidates":
        """Of angles, the equal ones are tried."""
        shape = next(part.shape for part in given.parts if part.is_sought)
        standard = next(one for one in STANDARDS if one.shape == shape)
        numbers = standard.numbers[np.argsort([row["A"] for row in standard.rows.values()], kind="stable")]
        sizing, at = SectionSizes(Worksheet(), a=given.a), Evaluation(Route(), slip=slip)
        parts = place(sizing, given.parts, Given((), "", "", PROFILE, numbers[:, None]))
        A, I_x, I_y, I_xy = (np.squeeze(np.asarray(at(one)).T) for one in inertias_of(sizing, parts))
        radius = np.hypot((I_x - I_y) / 2, I_xy) * (-1 if slip == "larger-inertia" else 1)
        inertias = {"x": I_x, "y": I_y, "min": (I_x + I_y) / 2 - radius}
        radii = [np.sqrt(abs(inertias[way.axis]) / A) for way in ways]
        series = Designations(standard.name, (), numbers=tuple(numbers.tolist()))
        return cls(series, A, radii, cache(partial(cls.of, given, ways)))

    def look_up(self, values: NDArray[np.float64], profile: Formula) -> Formula:
        return Function((profile,), "", partial(self._of, values=values))

    def lightest_with(self, area: Formula) -> Formula:
        """Returns the first profile that has so much area, or else the heaviest."""

        def first(needed: Value) -> Value:
            has = np.expand_dims(needed, -1) <= self.A
            return np.take(self.series.sizes, np.where(has.any(axis=-1), has.argmax(axis=-1), -1))

        return Listed((area,), "", first)

    def find(self, worksheet: Worksheet, table: PhiTable, least_area: Formula, ways: Sequence[Buckling]) -> Step:
        """Adds the lightest profile that is stable."""

        def usage(number: Value, *inputs: Value) -> Value:
            return self._of(number, self._usages(table, *inputs))

        def lightest(slip: str = "") -> Formula:
            def search(*inputs: Value) -> Value:
                holds = (self.slipped(slip) if slip else self)._usages(table, *inputs) <= 1 + SAME_SIZE
                return np.where(holds.any(axis=-1), self.series.sizes[holds.argmax(axis=-1)], np.nan)

            return Function((least_area, TWO_DECIMALS, *lengths), "", search)

        lengths = [way.reduced for way in ways]
        right = kept(lightest())
        worksheet.require(below(0, right), "force", "no-profile", name=self.series.name)
        tried = Tried((right, least_area, TWO_DECIMALS, *lengths), usage, self.series, is_a_profile=True)
        wrong = {slip: lightest(slip) for slip in ("larger-inertia", "transfer-left-out", "own-inertia-left-out")}
        return worksheet.step("profile", "", slips(tried, wrong), PROFILE, "profile")

    def _usages(self, table: PhiTable, needed: Value, rounded: Value, *lengths: Value) -> NDArray[np.float64]:
        each = (np.expand_dims(length, -1) / radii for length, radii in zip(lengths, self.radii, strict=True))
        phi = table.at(reduce(np.maximum, each), rounded=np.expand_dims(rounded, -1))
        usages: NDArray[np.float64] = np.expand_dims(needed, -1) / (self.A * phi)
        return usages

    def _of(self, number: Value, values: NDArray[np.float64]) -> Value:
        is_it = abs(self.series.sizes - np.expand_dims(number, -1)) < 1e-8
        return np.where(is_it.any(axis=-1), np.where(is_it, values, 0).sum(axis=-1), np.nan)
