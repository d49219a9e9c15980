"""The factor φ, by which the allowable stress of a column is lowered, and its tables."""

from dataclasses import dataclass

import numpy as np

from solver.worksheet.choices import either, slips
from solver.worksheet.formula import Formula, Function, Listed, Value
from solver.worksheet.steps import kept

HAIR = 1e-9  # by which a slenderness may pass the table's end


@dataclass(frozen=True)
class PhiTable:
    slenderness: tuple[float, ...]
    phi: tuple[float, ...]

    @classmethod
    def by_tens(cls, hundredths: str) -> "PhiTable":
        values = tuple(int(one) / 100 for one in hundredths.split())
        return cls(tuple(10.0 * row for row in range(len(values))), values)

    @property
    def pairs(self) -> list[tuple[float, float]]:
        return list(zip(self.slenderness, self.phi, strict=True))

    @property
    def end(self) -> float:
        return self.slenderness[-1]

    def at(self, slenderness: Value, *, rounded: Value = 0.0) -> Value:
        """Returns φ, which is `rounded` to two decimals where that is set. Beyond the table there is none."""
        phi = np.interp(slenderness, self.slenderness, self.phi)
        return np.where(slenderness <= self.end + HAIR, np.where(rounded, _two_decimals(phi), phi), np.nan)

    def between_rows(self, slenderness: Formula) -> Formula:
        """Returns the interpolation, with the numbers of the two rows written out."""

        def cell(column: tuple[float, ...], shift: int) -> Formula:
            def look_up(value: Value) -> Value:
                row = np.clip(np.searchsorted(self.slenderness, value, "right"), 1, len(column) - 1)
                return np.where(value <= self.end + HAIR, np.array(column)[row + shift], np.nan)

            return kept(Listed((slenderness,), "", look_up))

        low, high, first, second = (cell(column, shift) for column in (self.slenderness, self.phi) for shift in (-1, 0))
        return slips(
            first - (first - second) * (slenderness - low) / (high - low),
            {
                "row-above": first,
                "interpolated-backwards": second + (first - second) * (slenderness - low) / (high - low),
            },
        )

    def as_students_find_it(self, slenderness: Formula) -> Formula:
        exact = self.between_rows(slenderness)
        return either(exact, Function((exact,), "", _two_decimals))


def _two_decimals(phi: Value) -> Value:
    rounded: Value = np.floor(100 * phi + 0.5 + HAIR) / 100
    return rounded


# The column for Ст3 agrees with a Russian handbook. Those for cast iron and timber rest on one public transcription.
TABLES = {
    "steel": PhiTable.by_tens("100 99 96 94 92 89 86 81 75 69 60 52 45 40 36 32 29 26 23 21 19"),
    "cast-iron": PhiTable.by_tens("100 97 91 81 69 57 44 34 26 20 16"),
    "timber": PhiTable.by_tens("100 99 97 93 87 80 71 60 48 38 31 25 22 18 16 14 12 11 10 9 8"),
}
