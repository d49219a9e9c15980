"""Dimensions, and the unit that a teacher means by some text."""

import re
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache
from math import isfinite, pi

from solver.errors import UnreadableError
from solver.reading.characters import tidy
from solver.reading.unit_names import meanings, spelling
from solver.worksheet.units import NUMBER, RPM, UNITS, Unit

_BASES = (("N", "Н"), ("m", "м"), ("s", "с"), ("°C", "°C"))
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True)
class Dimension:
    powers: tuple[Fraction, ...]  # of force, length, time and temperature

    def __mul__(self, other: "Dimension") -> "Dimension":
        return Dimension(tuple(ours + theirs for ours, theirs in zip(self.powers, other.powers, strict=True)))

    def __pow__(self, exponent: Fraction | int) -> "Dimension":
        return Dimension(tuple(power * exponent for power in self.powers))

    @property
    def unit(self) -> Unit:
        """Returns the unit of this dimension in SI."""
        if usual := next((unit for unit in UNITS if unit.scale == 1 and _NAMED.get(unit.dimension) == self), None):
            return usual
        raised = [
            (str(p).translate(_RAISED) if p != 1 else "") if p.denominator == 1 else f"^({p})" for p in self.powers
        ]
        parts = [(base, mark) for base, mark, power in zip(_BASES, raised, self.powers, strict=True) if power]
        en, ru = ("·".join(base[language] + mark for base, mark in parts) for language in (0, 1))
        return Unit(" ".join(map(str, self.powers)), 1, en, ru)


def _of(force: int = 0, length: int = 0, time: int = 0, temperature: int = 0) -> Dimension:
    return Dimension(tuple(map(Fraction, (force, length, time, temperature))))


PLAIN, LENGTH = _of(), _of(0, 1)
_NAMED = {
    "number": PLAIN, "share": PLAIN, "angle": PLAIN, "profile": PLAIN,
    "length": LENGTH, "area": _of(0, 2), "volume": _of(0, 3), "inertia": _of(0, 4), "per volume": _of(0, -3),
    "force": _of(1), "distributed": _of(1), "moment": _of(1, 1), "energy": _of(1, 1), "line load": _of(1, -1),
    "stress": _of(1, -2), "weight": _of(1, -3), "rigidity": _of(1, 2), "bending": _of(1, 3), "twist": _of(0, -1),
    "flexibility": _of(-1, -1), "compliance": _of(-1, 1), "power": _of(1, 1, -1), "speed": _of(0, 0, -1),
    "velocity": _of(0, 1, -1), "acceleration": _of(0, 1, -2), "mass": _of(1, -1, 2), "density": _of(1, -4, 2),
    "temperature": _of(0, 0, 0, 1), "expansion": _of(0, 0, 0, -1), "time": _of(0, 0, 1), "frequency": _of(0, 0, -1),
}  # fmt: skip
_TIME = _of(0, 0, 1).unit
REVOLUTIONS = Unit(
    "speed", pi / 30, RPM.en, RPM.ru
)  # for a result. A given speed stays in RPM until a step converts it
_ONLY_HERE = (  # in a booklet's heading these letters are symbols
    _TIME,
    replace(_TIME, scale=60, en="min", ru="мин"),
    replace(_TIME, scale=3600, en="h", ru="ч"),
    Unit("temperature", 1, "K", "К"),
    Unit("speed", 1, "Hz", "Гц"),
)


def dimension_of(unit: Unit) -> Dimension:
    """What counts in a parameter, such as 2.4 of M, is a plain number."""
    if unit.parameter:
        return PLAIN
    return _NAMED.get(unit.dimension) or Dimension(tuple(map(Fraction, unit.dimension.split())))


@lru_cache(maxsize=512)
def unit_written(text: str) -> Unit:
    """Reads a unit that students may write, or a product of such with powers. Raises UnreadableError."""
    if not tidy(text):
        return NUMBER
    if len(text) > 40:
        raise UnreadableError("no-such-unit")
    if simple := _simple(tidy(text)):
        return simple if spelling(text) in map(spelling, (simple.en, simple.ru)) else _as_written(simple, text)
    dimension, scale = PLAIN, 1.0
    for sign, part in zip((1, -1), tidy(text).split("/", 1), strict=False):
        for factor in filter(lambda piece: piece not in ("", "1"), re.split(r"[* ()]", part)):
            found = re.fullmatch(r"(.+?)\^?(-?[0-9])?", factor)
            if not found or not (unit := _simple(found[1])) or unit is RPM:
                raise UnreadableError("no-such-unit")
            power = sign * int(found[2] or 1)
            dimension, scale = dimension * dimension_of(unit) ** power, scale * unit.scale**power
    if not (isfinite(scale) and 1e-30 < scale < 1e30):
        raise UnreadableError("no-such-unit")
    return _as_written(replace(dimension.unit, scale=scale), text)


def _simple(text: str) -> Unit | None:
    if exact := next((u for u in (*_ONLY_HERE, *UNITS) if text in (u.en, u.ru) and not u.parameter), None):
        return exact
    for dimension, scale in meanings(text).items():
        if dimension in _NAMED or dimension == RPM.dimension:
            listed = (unit for unit in UNITS if unit.dimension == dimension and unit.scale == scale)
            return next(listed, Unit(dimension, scale, text, text))
    return None


def _as_written(unit: Unit, text: str) -> Unit:
    """An angle and a speed of rotation keep our names, by which the key knows to convert them."""
    written = " ".join(text.split()).replace("*", "·")
    return (
        unit
        if unit.dimension in ("angle", "share", RPM.dimension)
        else Unit(unit.dimension, unit.scale, written, written)
    )
