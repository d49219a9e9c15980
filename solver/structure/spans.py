"""What the distributed load on one member does to its diagrams. They are polynomials, of at most the third degree."""

from __future__ import annotations

from dataclasses import dataclass

from solver.structure.model import Element, Structure, Vector
from solver.worksheet.choices import below, either, slips, when
from solver.worksheet.formula import ZERO, Formula, Negative, gathered, product, root, times, total
from solver.worksheet.steps import ALONG

Ends = tuple[Formula, Formula]  # of a diagram, on one member


@dataclass(frozen=True)
class Intensity:
    """It varies linearly over a length, unless `end` is `start` itself."""

    start: Formula
    end: Formula
    length: Formula

    @property
    def is_absent(self) -> bool:
        return self.start is ZERO and self.end is ZERO

    @property
    def is_uniform(self) -> bool:
        return self.start is self.end

    @property
    def rise(self) -> Formula:
        return ZERO if self.is_uniform else gathered([self.end, -self.start])

    @property
    def resultant(self) -> Formula:
        if self.is_uniform:
            return times(self.start, self.length)
        return over(times(gathered([self.start, self.end]), self.length), 2)

    def up_to(self, z: Formula) -> list[Formula]:
        """Returns the resultant of the load from the start to z, as terms."""
        return [times(self.start, z), over(times(self.rise, z**2), 2, self.length)]

    def moment_at(self, z: Formula) -> list[Formula]:
        """Returns the moment about z of the load from the start to there, as terms."""
        return [over(times(self.start, z**2), 2), over(times(self.rise, z**3), 6, self.length)]

    def area_under(self, shear: Ends) -> Formula:
        """Returns the area of the diagram of Q, by which M changes from end to end."""
        return (shear[0] + shear[1]) * self.length / 2 + self.rise * self.length**2 / 12

    def force_curve(self, ends: Ends) -> Formula | None:
        """Returns N or Q in terms of ALONG, or None for a straight line."""
        return None if self.is_uniform else _chord(ends) + self.rise * self.length * ALONG * (1 - ALONG) / 2

    def moment_curve(self, ends: Ends) -> Formula | None:
        sag = self.length**2 * ALONG * (1 - ALONG) * (self.start * (2 - ALONG) + self.end * (1 + ALONG)) / 6
        return None if self.is_absent else _chord(ends) + sag

    def zero_of(self, shear: Ends) -> Formula:
        """Returns the distance from the start at which Q passes through zero, under a load that keeps its sign."""
        (first, last), l = shear, self.length
        if self.is_uniform:
            return either(over(first, self.start), l + last / self.start)
        spread = self._discriminant(first)
        anywhere = over(2 * first, when(below(self.start + self.end, 0), self.start - spread, self.start + spread))
        if self.start is ZERO:
            return root(over(2 * first * l, self.end))
        return either(l - root(over(-(2 * last * l), self.start)), anywhere) if self.end is ZERO else anywhere

    def both_zeros_of(self, first: Formula) -> tuple[Formula, Formula]:
        """Returns the nearer and the farther root of Q, under a load that changes its sign."""
        spread, rises = self._discriminant(first), below(0, self.rise)
        low, high = (over(total([part, -self.start]) * self.length, self.rise) for part in (-spread, spread))
        return when(rises, low, high), when(rises, high, low)

    def _discriminant(self, first: Formula) -> Formula:
        size = -self.start if isinstance(self.start, Negative) else self.start
        return root(size**2 + over(times(2 * first, self.rise), self.length))


@dataclass(frozen=True)
class Span:
    along: Intensity  # towards the member's end
    across: Intensity  # towards its right, which for a beam is downward

    @classmethod
    def of(cls, structure: Structure, member: Element) -> Span:
        def towards(axis: Vector) -> Intensity:
            loads = [(load, structure.cosine(load.direction, axis)) for load in structure.spreads_on(member)]
            loads = [(load, cosine) for load, cosine in loads if cosine is not ZERO]
            start = gathered(times(load.start, cosine) for load, cosine in loads)
            if all(load.start is load.end for load, _cosine in loads):
                return Intensity(start, start, member.length)
            return Intensity(start, gathered(times(load.end, cosine) for load, cosine in loads), member.length)

        return cls(towards(member.along), towards(member.along.left.back))

    @property
    def reversed(self) -> Span:
        """Returns the same loads, counted from the member's end."""
        return Span(*(Intensity(one.end, one.start, one.length) for one in (self.along, self.across)))


def multiplied(unit: Ends, other: Ends, load: Intensity | None, l: Formula, stiffness: Formula) -> list[Formula]:
    """Returns the integral of a straight diagram times another, by Vereshchagin's rule, as terms.

    The other is a trapezium, and under a `load` it has the diagram of a simple beam on top of that.
    """
    (a, b), (c, d) = unit, other
    if a is ZERO and b is ZERO:
        return []
    if a is b and c is d:
        straight = over(times(l, a, c), stiffness)
    elif a is b or c is d:
        level, ends = (a, other) if a is b else (c, unit)
        straight = over(times(l, level, gathered(ends)), 2, stiffness)
    elif ZERO in unit and ZERO in other:
        straight = over(times(l, a + b, c + d), 3 if (a is ZERO) == (c is ZERO) else 6, stiffness)
    elif ZERO in unit:
        tall, near, far = (a, c, d) if b is ZERO else (b, d, c)
        straight = over(times(l, tall, _weighted((2, near), (1, far))), 6, stiffness)
    else:
        products = _weighted((2, times(a, c)), (2, times(b, d)), (1, times(a, d)), (1, times(b, c)))
        straight = over(times(l, products), 6, stiffness)
    if load is None or load.is_absent:
        return [straight]
    if load.is_uniform:
        height, divisor = (a, 12) if a is b else (gathered(unit), 24)
        sag = over(times(load.start, l**3, height), divisor, stiffness)
    else:
        weights = times(load.start, _weighted((8, a), (7, b))), times(load.end, _weighted((7, a), (8, b)))
        sag = over(times(l**3, gathered(weights)), 360, stiffness)
    return [straight, slips(sag, {"sag-left-out": ZERO, "sag-reversed": -sag})]


def over(above: Formula, *below: Formula | int) -> Formula:
    """Returns the quotient with one sign in front of it."""
    divisor = times(*(product([one]) for one in below))
    size = (-above if isinstance(above, Negative) else above) / (-divisor if isinstance(divisor, Negative) else divisor)
    return -size if isinstance(above, Negative) != isinstance(divisor, Negative) else size


def _weighted(*terms: tuple[int, Formula]) -> Formula:
    return gathered(term if weight == 1 else times(product([weight]), term) for weight, term in terms)


def _chord(ends: Ends) -> Formula:
    return ends[0] * (1 - ALONG) + ends[1] * ALONG
