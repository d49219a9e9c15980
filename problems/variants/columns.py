"""A column of a variant table: its name, its symbol and its unit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Any

from annotated_types import Ge, Len, MaxLen, Predicate

from problems.variants.limits import MOST_LISTED, STORABLE
from solver.reading.unit_names import unit_named
from solver.worksheet.units import Unit

TEXT_COLUMNS = ("material", "scheme")  # any other column of texts is a choice that the kind knows nothing of
ALLOWED = "_allow"  # ends the name of [σ], where σ is a column too
GREEK = {
    "α": "alpha", "β": "beta", "γ": "gamma", "θ": "theta", "Θ": "theta", "ρ": "rho", "σ": "sigma", "τ": "tau",
    "φ": "phi", "ϕ": "phi", "ψ": "psi", "ω": "omega",
}  # fmt: skip
_LATIN = str.maketrans("АВСЕНКМОРТХасеорху₀₁₂₃₄₅₆₇₈₉", "ABCEHKMOPTXaceopxy0123456789")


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
    symbol: Annotated[str, MaxLen(30), STORABLE] = ""  # where it does not follow from the name; a choice's heading

    @property
    def is_text(self) -> bool:
        return self.name in TEXT_COLUMNS or any(isinstance(value, str) for value in self.values[:1])

    @property
    def measure(self) -> Unit:
        return unit_named(self.unit)

    @property
    def shown_symbol(self) -> str:
        return self.symbol or re.sub("(?<=[A-Za-z])(?=[0-9])", "_", self.name, count=1)

    @property
    def in_si(self) -> list[float]:
        return [float(f"{value * self.measure.scale:.15g}") for value in self.values]


def latin(text: str) -> str:
    """Returns the text with Latin letters for the Cyrillic ones that look the same, and plain digits for subscripts."""
    return text.translate(_LATIN)


def as_name(symbol: str) -> str:
    """A column's name, however its symbol was typed: М₁ with a Cyrillic М is M1, and [τ] is tau."""
    plain = latin(re.sub("[][]", "", symbol).replace("′", "p").replace("∆", "Δ"))
    return "".join(GREEK.get(letter, letter) for letter in plain)


def name_of_words(heading: str) -> str:
    """Returns the name of a column of choices, whose heading is words."""
    return as_name("_".join(re.findall(r"\w+", heading)))
