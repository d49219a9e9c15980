"""A column of a variant table: its name, its symbol and its unit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated, Any

from annotated_types import Ge, Len, MaxLen, Predicate

from problems.variants.limits import MOST_LISTED, STORABLE
from solver.reading.unit_names import meanings
from solver.worksheet.units import UNITS, Unit, parameter

TEXT_COLUMNS = ("material", "scheme")
GREEK = {
    "α": "alpha", "β": "beta", "γ": "gamma", "θ": "theta", "Θ": "theta", "ρ": "rho", "σ": "sigma", "τ": "tau",
    "φ": "phi", "ϕ": "phi", "ψ": "psi", "ω": "omega",
}  # fmt: skip
_LATIN = str.maketrans("АВСЕНКМОРТХасеорху₀₁₂₃₄₅₆₇₈₉", "ABCEHKMOPTXaceopxy0123456789")
_SHOWN = {unit.en: unit for unit in UNITS}


def is_unit(name: str) -> bool:
    try:
        return bool(unit_named(name))
    except KeyError:
        return False


def _is_column_name(name: str) -> bool:
    return bool(re.fullmatch(r"[^\W\d]\w{0,39}", name)) and as_name(name) == name


@dataclass(frozen=True)
class Column:
    name: Annotated[str, Predicate(_is_column_name)]
    values: Annotated[Sequence[Any], Len(1, MOST_LISTED)]  # in `unit`; one for a constant, else one for each row
    digit: Annotated[int, Ge(1)] | None = None  # the place in a code that picks its row; None for a constant
    unit: Annotated[str, Predicate(is_unit)] = ""  # see `unit_named`
    symbol: Annotated[str, MaxLen(30), STORABLE] = ""  # where it does not follow from the name

    @property
    def measure(self) -> Unit:
        return unit_named(self.unit)

    @property
    def shown_symbol(self) -> str:
        return self.symbol or re.sub("(?<=[A-Za-z])(?=[0-9])", "_", self.name, count=1)

    @property
    def in_si(self) -> list[float]:
        return [float(f"{value * self.measure.scale:.15g}") for value in self.values]


@lru_cache(maxsize=512)
def unit_named(name: str) -> Unit:
    """By its English name; `/T` for a ratio to the parameter T; or as a booklet wrote it, such as `кгс·м`.

    Raises KeyError if it is none of these.
    """
    if name in _SHOWN:
        return _SHOWN[name]
    if re.fullmatch(r"/[^\W\d]\w{0,19}", name):
        return parameter(name[1:])
    for dimension, scale in meanings(name[:40]).items():
        return Unit(dimension, scale, name, name)
    raise KeyError(name)


def latin(text: str) -> str:
    """With Latin letters for the Cyrillic ones that look the same, and plain digits for subscripts."""
    return text.translate(_LATIN)


def as_name(symbol: str) -> str:
    """A column's name, however its symbol was typed: М₁ with a Cyrillic М is M1, and [τ] is tau."""
    return "".join(GREEK.get(letter, letter) for letter in latin(re.sub("[][]", "", symbol).replace("′", "p")))
