"""Rolled shapes by their designations, as people write those: `20`, `№ 16а`, `80×8` or `L 100х63х8`.

In a formula a profile is a number. An I-beam or a channel has its own, and 16a is 16.1. An angle has its sizes in
turn, so that 80×8 is 80.08, and 100×63×8 is 100.06308.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from solver.errors import GivenError
from solver.reading import profile_tables
from solver.reading.characters import tidy
from solver.worksheet.formula import Formula, Listed, Value
from solver.worksheet.units import CM, CM2, CM3, CM4, MM, NUMBER, Unit

Rolled = Literal["i-beam", "channel", "angle"]

PROPERTIES: Mapping[str, Unit] = {
    **dict.fromkeys(("h", "B", "b", "s", "t"), MM),
    "A": CM2,
    **dict.fromkeys(("I_x", "I_y", "I_max", "I_min"), CM4),
    **dict.fromkeys(("W_x", "W_y", "S_x"), CM3),
    **dict.fromkeys(("i_x", "i_y", "i_min", "x_0", "y_0", "z_0"), CM),
    "tan": NUMBER,  # of the angle between an unequal angle's long leg and its axis of I_min
}
_SHAPES: Mapping[Rolled, str] = {
    "i-beam": r"двутавр\w*|i[- ]?beams?|^[iⅰ⌶] ?(?=[№0-9])|^n_?(дв|i)$",
    "channel": r"швеллер\w*|channels?|^[\[⊏c] ?(?=[№0-9])|^n_?(шв|ch)$",
    "angle": r"угол(ок|к)\w*|angles?|^[l∟└⌊∠] ?(?=[№0-9])|^n_?уг$",
}
_FIGURE = "[0-9]{1,3}(?:[.,][0-9])?"
_SIZES = rf"{_FIGURE}(?: ?[xх*] ?{_FIGURE}){{0,2}}"
_WRITTEN = re.compile(rf"(?:№|#|no?\.?|номер)? ?-? ?(?P<sizes>{_SIZES}) ?(?P<wide>[aа]?)у?\.?")


@dataclass(frozen=True, eq=False)
class OfAProfile(Listed):
    """It is a value that a student looks up in the tables of rolled shapes."""

    shape: Rolled


@dataclass(frozen=True)
class Standard:
    name: str
    shape: Rolled
    table: str

    @cached_property
    def columns(self) -> list[str]:
        return [name for name in self.table.partition("\n")[0].split() if name != "number"]

    @cached_property
    def rows(self) -> dict[str, dict[str, float]]:
        """Returns each profile's properties in SI, by its designation."""
        head, *lines = (line.split() for line in self.table.splitlines())
        cells = (dict(zip(head, line, strict=True)) for line in lines)
        return {
            row.get("number") or "×".join(row[size] for size in "Bbt" if size in row): _completed(
                {name: float(f"{float(row[name]) * PROPERTIES[name].scale:.12g}") for name in self.columns}
            )
            for row in cells
        }

    @cached_property
    def numbers(self) -> NDArray[np.float64]:
        return np.array([number_of(designation) for designation in self.rows])


STANDARDS = (
    I_BEAMS := Standard("8239-89", "i-beam", profile_tables.I_BEAMS),
    CHANNELS := Standard("8240-97", "channel", profile_tables.CHANNELS),
    EQUAL_ANGLES := Standard("8509-93", "angle", profile_tables.EQUAL_ANGLES),
    UNEQUAL_ANGLES := Standard("8510-86", "angle", profile_tables.UNEQUAL_ANGLES),
)


def shape_named(written: str) -> Rolled | None:
    """Returns the shape that a designation or a column's name speaks of, if it speaks of one."""
    plain = tidy(written).casefold()
    named = (shape for shape, pattern in _SHAPES.items() if re.search(pattern, plain))
    return next(named, "angle" if re.search("[0-9] ?[xх*] ?[0-9]", plain) else None)


def designation_in(written: str) -> str | None:
    """Returns a designation in its one spelling, whether or not a standard has it."""
    plain = re.sub(r"\b(не)?равно\w+|\b(un)?equal\b|мм|mm", "", tidy(written).casefold()).strip()
    if not (found := _WRITTEN.fullmatch(re.sub("|".join(_SHAPES.values()), "", plain).strip())):
        return None
    sizes = [f"{float(size.replace(',', '.')):g}" for size in re.findall(_FIGURE, found["sizes"])]
    if len(sizes) == 3 and sizes[0] == sizes[1]:
        del sizes[0]
    return "×".join(sizes) + ("a" if found["wide"] else "")


@lru_cache(maxsize=1024)
def number_of(designation: str) -> float:
    first, *others = map(float, designation.removesuffix("a").split("×"))
    places = {0: (), 1: (100,), 2: (1000, 100_000)}[len(others)]
    fraction = sum(size / place for size, place in zip(others, places, strict=True))
    return round(first + fraction + (0.1 if designation.endswith("a") else 0), 7)


def designation_of(number: float) -> str | None:
    return next((name for _standard, name, _row in _rows() if abs(number_of(name) - number) < 1e-8), None)


def standard_of(shape: Rolled, designation: str) -> Standard | None:
    return next((one for one in STANDARDS if one.shape == shape and designation in one.rows), None)


def known_profile(shape: Rolled, written: Any, field: str) -> Any:
    """Returns its designation, or raises GivenError. In an array of many, an unknown one becomes an empty text."""
    if isinstance(written, np.ndarray):
        distinct, places = np.unique(written, return_inverse=True)
        return np.array([_known(shape, one) or "" for one in distinct.tolist()])[places]
    if found := _known(shape, written):
        return found
    near = number_of(designation_in(str(written)) or "0")
    names = sorted((name for its, name, _row in _rows() if its.shape == shape), key=lambda n: abs(number_of(n) - near))
    raise GivenError(field, f"unknown-{shape}", name=str(written)[:40], options=sorted(names[:3], key=number_of))


def numbers_of(designations: Any) -> Value:
    if not isinstance(designations, np.ndarray):
        return number_of(designations)
    distinct, places = np.unique(designations, return_inverse=True)
    return np.array([number_of(one) if one else np.nan for one in distinct.tolist()])[places]


def has_property(shape: Rolled, what: str) -> bool:
    return any(what in row for standard, _name, row in _rows() if standard.shape == shape)


def listed(shape: Rolled, what: str, profile: Formula) -> Formula:
    """Returns a property of the profile with this number. One that the standards lack has none."""
    numbers, values = _column(shape, what)

    def look_up(number: Value) -> Value:
        place = np.minimum(numbers.searchsorted(number - 1e-8), len(numbers) - 1)
        return np.where(abs(numbers[place] - number) < 1e-8, values[place], np.nan)

    return OfAProfile((profile,), "", look_up, shape)


@cache
def _column(shape: Rolled, what: str) -> NDArray[np.float64]:
    pairs = ((number_of(name), row.get(what, np.nan)) for its, name, row in _rows() if its.shape == shape)
    return np.array(sorted(pairs)).T


def _known(shape: Rolled, written: str | float) -> str | None:
    text = f"{written:.6g}" if isinstance(written, float) else str(written)
    found = designation_in(text)
    return found if found and standard_of(shape, found) and shape_named(text) in (None, shape) else None


def _rows() -> Iterator[tuple[Standard, str, dict[str, float]]]:
    return ((standard, name, row) for standard in STANDARDS for name, row in standard.rows.items())


def _completed(row: dict[str, float]) -> dict[str, float]:
    """Adds what a table leaves to its reader. An angle stands with its long leg upright, so that is its h."""
    row = {"h": row.get("B", row["b"]), "s": row["t"], "I_y": row["I_x"], **row}
    row = {"I_min": row["I_y"], **row}
    row = {"I_max": float(f"{row['I_x'] + row['I_y'] - row['I_min']:.12g}"), **row}
    if "z_0" in row:
        row = {"x_0": row["z_0"], "y_0": row["h"] / 2 if "W_x" in row else row["z_0"], **row}
    return row | {f"i_{axis}": float(f"{(row[f'I_{axis}'] / row['A']) ** 0.5:.3g}") for axis in ("x", "y", "min")}
