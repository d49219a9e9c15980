"""A simulated student: how they round, choose a size and slip."""

import re
from bisect import bisect
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Context, Decimal
from math import pi

POLAR = {"exact": pi / 16, "rounded": 0.2, "0.196": 0.196}  # Wp/d³


class OffTheSeriesError(Exception):
    """The student finds no standard size, and hands in what there is."""


def to_digits(value: float, digits: int) -> Decimal:
    """With the trailing zeros that a person would write: 18.0 for 17.96."""
    return Context(prec=digits, rounding=ROUND_HALF_UP).plus(Decimal(f"{value:.11e}"))


def three_digits(value: float) -> float:
    return float(to_digits(value, 3))


def add(*terms: float) -> float:
    return sum(terms) if abs(sum(terms)) > 1e-10 * sum(map(abs, terms)) else 0.0


@dataclass
class Student:
    sizes: Sequence[float]  # mm
    asked: Collection[str] = ()
    primary: Sequence[str] = ()  # the key's redundants: a slip in the force method has a known value only with those
    formulas: str = "exact"
    rounds: str = "nothing"  # what is carried on at three digits: "nothing", the "answers" or "everything"
    other_side: bool = False  # sums from the other side of each cut
    onward: str = ""  # the end, "left" or "right", from which each ordinate is found from the one before it
    derives: bool = False  # takes a value from their own answers where the key goes back to the loads
    error: tuple[str, float] = ("", 1)  # one answer, and the factor by which it is off
    slip: str = ""  # `name`, `name/form`, or `name/field` for a slip in copying one number
    counts_along: bool = True  # has to number the answers along the shaft, where the drawing gives no part a number
    signed: str = "T"  # the first letters of the answers whose sign may be miscopied
    units: Mapping[str, float] = field(default_factory=dict)  # of the fields that count in degrees, in SI
    sheet: dict[str, float] = field(default_factory=dict)  # in SI
    pitfalls: set[str] = field(default_factory=set)  # the slips that this problem gave room for
    finished: bool = False  # one whose error leaves no standard size, or a division by zero, is not

    def write(self, name: str, value: float) -> float:
        value *= self.off(name)
        if name in self.asked and value:
            value = self.pick(value, {f"unit-scale/{name}": value * 1000 if len(name) % 2 else value / 10})
            value = self.pick(value, {f"sign/{name}": -value} if name[0] in self.signed else {})
        rounded = self.rounds == "everything" or (self.rounds == "answers" and name in self.asked)
        scale = self.units.get(name, 1)
        self.sheet[name] = three_digits(value / scale) * scale if rounded else value
        return self.sheet[name]

    def off(self, name: str) -> float:
        return self.error[1] if name == self.error[0] else 1

    def sums_the_left(self, as_the_key_does: bool) -> bool:
        return self.onward == "left" if self.onward else as_the_key_does != self.other_side

    def ordinates(self, sums: Mapping[str, float]) -> dict[str, float]:
        """The `sums` of the loads, from left to right. Going onward, whatever is off in one stays in the next."""
        written, carried = {}, 0.0
        for name in reversed(list(sums)) if self.onward == "right" else sums:
            written[name] = self.write(name, add(sums[name], carried))
            carried = add(written[name], -sums[name]) if self.onward else 0.0
        return {name: written[name] for name in sums}

    def reads_off(self, free: str) -> bool:
        """Whether they start from the `free` end, and take the wall's reactions from their own diagrams."""
        return self.derives and self.onward == free and not self.slip

    def reactions(self, alone: Mapping[str, float], applied: float) -> list[float]:
        """Two, each found alone, or one of them from the other and the balance of what is `applied`."""
        first, second = reversed(list(alone)) if self.onward == "right" else alone
        written = {first: self.write(first, alone[first])}
        by_balance = (self.other_side or self.onward) and self.slip != "reactions-swapped"
        written[second] = self.write(second, -add(applied, written[first]) if by_balance else alone[second])
        return [written[name] for name in alone]

    def pick(self, right, wrong):
        self.pitfalls.update(wrong)
        return wrong.get(self.slip, right)

    def choose(self, name: str, candidates: Sequence[float]) -> int:
        best = next(i for i, value in enumerate(candidates) if add(value, -max(candidates)) == 0)
        self.sheet[name] = 1 + (best if self.off(name) == 1 else candidates.index(min(candidates)))
        return int(self.sheet[name]) - 1

    def size(self, name: str, needed: float, *, up: bool = True) -> float:
        needed *= self.off(name)
        if not self.sizes[0] <= needed * 1000 <= self.sizes[-1]:
            raise OffTheSeriesError
        above = self.sizes[bisect(self.sizes, needed * 1000 - 1e-7)]
        below = self.sizes[bisect(self.sizes, needed * 1000 + 1e-7) - 1]
        larger = self.sizes[min(self.sizes.index(above) + 2, len(self.sizes) - 1)]
        wrong = {"rounded-down": below, "not-in-series": above + 0.5, "oversized": larger}
        self.sheet[name] = self.pick(above, wrong) if up else self.pick(below, {"bore-rounded-up": above})
        self.sheet[name] /= 1000
        return self.pick(self.sheet[name], {"required-carried": needed})

    def number_backwards(self) -> None:
        """Once the work is done, its torques and stresses go into the fields from the other end."""
        self.pitfalls.add("numbered-backwards")
        for pattern in ("T[0-9]+", "k[0-9]+", "tau[0-9]+") if self.slip == "numbered-backwards" else ():
            row = [name for name in self.sheet if re.fullmatch(pattern, name)]
            self.sheet |= dict(zip(row, [self.sheet[name] for name in reversed(row)], strict=True))
            if pattern[0] == "k" and row:
                self.sheet["dangerous"] = len(row) + 1 - self.sheet["dangerous"]

    def hollow(self, c: float) -> float:
        return self.pick(1 - c**4, {"bore-ignored": 1, "bore-cubed": 1 - c**3}) if c else 1

    def tube(self, solid: float, c: float, degree: int, anew: float) -> float:
        return solid / self.hollow(c) ** (1 / degree) if self.derives and not self.slip else anew

    def Wp(self, d: float, c: float = 0) -> float:
        return POLAR[self.formulas] * self.pick(1, {"axial-modulus": 0.5}) * d**3 * self.hollow(c)

    def Jp(self, d: float, c: float = 0) -> float:
        return POLAR[self.formulas] / 2 * self.pick(1, {"axial-inertia": 0.5}) * d**4 * self.hollow(c)

    def root(self, power: float, degree: int) -> float:
        in_m, in_mm = power ** (1 / (degree - 1)), (power * 1000**degree) ** (1 / (degree - 1)) / 1000
        return self.pick(power ** (1 / degree), {"wrong-root/m": in_m, "wrong-root/mm": in_mm})

    def compare(self, d: float, tube: float, bore: float) -> None:
        quarter = self.pick(pi / 4, {"diameter-as-radius": pi} if "area_solid" in self.asked else {})
        solid = self.write("area_solid", quarter * d**2)
        hollow = self.write("area_tube", quarter * (tube**2 - bore**2))
        if not hollow:
            raise OffTheSeriesError
        self.write("weight_ratio", self.pick(solid / hollow, {"ratio-inverted": hollow / solid}))
