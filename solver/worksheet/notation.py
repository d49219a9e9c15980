"""A teacher's own symbols and units, which a worksheet takes in place of ours as it is written."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

from solver.worksheet.units import Unit

SUBSCRIPT = r"_[^][|/()·=,\u2009⁰¹²³⁴⁵⁶⁷⁸⁹⁻]*"  # in a symbol: from `_` to a bracket, a bar, a sign or a power


class Placed(float):
    """A number that knows its place in the givens, such as `segments[2].length`."""

    path: str

    def at(self, path: str) -> Self:
        self.path = path
        return self


class GivenLabel(NamedTuple):
    """What the teacher calls one given. With no symbol or no unit, ours stands."""

    symbol: str = ""
    unit: Unit | None = None
    sense: int = 1  # of a load: −1 if its arrow is drawn against the axis, so that its stated value is reversed


@dataclass(frozen=True)
class Notation:
    labels: Mapping[str, GivenLabel] = field(default_factory=dict)  # by place in the givens
    units: Mapping[Unit, Unit] = field(default_factory=dict)  # theirs, by ours
    letters: Mapping[str, str] = field(default_factory=dict)  # theirs, by ours: {"T": "M_к"}

    def label(self, amount: object) -> GivenLabel | None:
        return self.labels.get(amount.path) if isinstance(amount, Placed) else None

    def unit(self, ours: Unit) -> Unit:
        if not (self.units or self.letters):
            return ours
        if ours.parameter and (letters := self.symbol(ours.en)) != ours.en:
            return replace(ours, en=letters, ru=letters)
        return self.units.get(ours, ours)

    def symbol(self, ours: str) -> str:
        """`T_1` becomes `M_к 1`."""
        if not self.letters:
            return ours

        def lettered(found: re.Match[str]) -> str:
            letter, subscript = self.letters.get(found[1], found[1]), found[2] or ""
            return letter + (f" {subscript[1:]}" if subscript and "_" in letter else subscript)

        return re.sub(f"(max|min|sin|cos|tan|[^\\W\\d_])({SUBSCRIPT})?", lettered, ours)
