"""A sum of sizes, whose like terms are gathered before it becomes a formula: b − b + z₀ is printed as z₀."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from solver.worksheet.formula import ZERO, Formula, total


@dataclass(frozen=True)
class LengthSum:
    shares: Mapping[Formula, Fraction] = field(default_factory=dict)

    @classmethod
    def of(cls, size: Formula) -> "LengthSum":
        return cls({} if size is ZERO else {size: Fraction(1)})

    def __add__(self, other: "LengthSum") -> "LengthSum":
        sizes = {**self.shares, **other.shares}
        shares = {size: Fraction(self.shares.get(size, 0) + other.shares.get(size, 0)) for size in sizes}
        return LengthSum({size: share for size, share in shares.items() if share})

    def __sub__(self, other: "LengthSum") -> "LengthSum":
        return self + other / -1

    def __truediv__(self, divisor: int) -> "LengthSum":
        return LengthSum({size: share / divisor for size, share in self.shares.items()})

    @property
    def formula(self) -> Formula:
        return total(_term(*pair) for pair in sorted(self.shares.items(), key=lambda pair: pair[1] < 0))


NO_LENGTH = LengthSum()


def _term(size: Formula, share: Fraction) -> Formula:
    term = size if abs(share.numerator) == 1 else abs(share.numerator) * size
    term = term if share.denominator == 1 else term / share.denominator
    return term if share > 0 else -term
