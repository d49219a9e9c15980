"""What givens may name instead of spelling out: steels by grade, and size series."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from solver.reading.characters import look_alike, tidy
from solver.worksheet.formula import Value
from solver.worksheet.series import Series

_DECADE = (
    10, 10.5, 11, 11.5, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 24, 25, 26, 28, 30,
    32, 34, 36, 38, 40, 42, 45, 48, 50, 53, 56, 60, 63, 67, 71, 75, 80, 85, 90, 95,
)  # fmt: skip


def _decades(sizes: Sequence[float], powers: range) -> set[float]:
    return {round(size * 10.0**power, 6) for power in powers for size in sizes}


# The course's Table 1 is Ra40 without 1.7 and 5.3, and repeats by powers of ten.
COURSE = Series("course", tuple(sorted(_decades([s for s in _DECADE if s not in (17, 53)], range(-3, 4)))))
# GOST 6636-69. Its decade from 100 has 125 and lacks 115.
RA40 = Series("ra40", tuple(sorted(_decades(_DECADE, range(-1, 2)) - {115} | {125, 1000})), also=COURSE)
EVEN_OR_5 = Series("even-or-5", tuple(size for size in range(1, 10_001) if size % 2 == 0 or size % 5 == 0))
WHOLE_MM = Series("whole-mm", tuple(range(1, 10_001)))
LISTED = ""  # the name of a series that the givens spell out
STANDARD_SERIES = {series.name: series for series in (RA40, COURSE, EVEN_OR_5, WHOLE_MM)}


@dataclass(frozen=True)
class Steel:
    """Stresses are in Pa. A grade that the catalogue lacks is only a name, and has none."""

    grade: str
    tau_y: Value | None = None
    sigma_y: Value | None = None
    sigma_u: Value | None = None
    alloy: Value | bool = False


@dataclass(frozen=True)
class Catalogue:
    steels: Sequence[Steel] = ()
    series: Mapping[str, Series] = field(default_factory=lambda: STANDARD_SERIES)

    def steel(self, grade: str) -> Steel:
        wanted = grade_key(grade)
        return next((steel for steel in self.steels if grade_key(steel.grade) == wanted), Steel(grade))


def grade_key(grade: str) -> str:
    """What two spellings of one grade share: `Ст. 3` and `ст3`, `сталь 40H` and `40Н`."""
    bare = re.sub(r"^(сталь|steel) ", "", tidy(grade).casefold())
    return re.sub(r"[ .]", "", look_alike(re.sub(r"^st(?=[ .0-9])", "ст", bare)))
