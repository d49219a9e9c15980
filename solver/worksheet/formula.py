"""Formulas as immutable trees: the arithmetic. A value is one number, or an array with one for each variant."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

from solver.worksheet.route import Route

Value: TypeAlias = float | NDArray[np.float64]
Operand: TypeAlias = "Formula | float"

NOISE = 1e-11  # a sum this small beside its terms is zero: 0.1 + 0.2 − 0.3 leaves no torque


class Context(Protocol):
    """What a formula is evaluated in: a route, a slip that is switched on, and the values of named quantities."""

    route: Route
    slip: str

    def of(self, quantity: Formula) -> Value: ...


@dataclass(frozen=True, eq=False)
class Formula:
    parts: tuple[Formula, ...]

    def value(self, at: Context) -> Value:
        raise NotImplementedError

    def branch(self, at: Context) -> Formula:
        """The formula that stands for this one in a single problem: the winner, where there is a choice."""
        return self

    def __add__(self, other: Operand) -> Formula:
        return total([self, other])

    def __radd__(self, other: float) -> Formula:
        return total([other, self])

    def __sub__(self, other: Operand) -> Formula:
        return total([self, -as_formula(other)])

    def __rsub__(self, other: float) -> Formula:
        return total([other, -self])

    def __mul__(self, other: Operand) -> Formula:
        return product([self, other])

    def __rmul__(self, other: float) -> Formula:
        return product([other, self])

    def __truediv__(self, other: Operand) -> Formula:
        return self if self is ZERO or other is ONE else Quotient((self, as_formula(other)))

    def __rtruediv__(self, other: float) -> Formula:
        return as_formula(other) / self

    def __pow__(self, exponent: int) -> Formula:
        return self if self is ZERO or self is ONE else Power((self,), exponent)

    def __neg__(self) -> Formula:
        return self if self is ZERO else Negative((self,))

    def __abs__(self) -> Formula:
        return self if self is ZERO else Magnitude((self,))


@dataclass(frozen=True, eq=False)
class Constant(Formula):
    number: float
    letter: str = ""

    def value(self, at: Context) -> Value:
        return self.number


ZERO: Formula = Constant((), 0.0)  # vanishes from sums and takes products with it
ONE: Formula = Constant((), 1.0)  # vanishes from products
PI = Constant((), math.pi, "π")


class Sum(Formula):
    def value(self, at: Context) -> Value:
        terms = [part.value(at) for part in self.parts]
        result: Value = sum(terms)
        real: Value = result * (np.abs(result) > NOISE * sum(map(np.abs, terms))) + 0.0
        return real


class Negative(Formula):
    def value(self, at: Context) -> Value:
        return 0.0 - self.parts[0].value(at)

    def __neg__(self) -> Formula:
        return self.parts[0]


class Product(Formula):
    def value(self, at: Context) -> Value:
        return math.prod([part.value(at) for part in self.parts]) + 0.0


class Quotient(Formula):
    def value(self, at: Context) -> Value:
        quotient: Value = np.divide(self.parts[0].value(at), self.parts[1].value(at))
        return quotient


@dataclass(frozen=True, eq=False)
class Power(Formula):
    exponent: int

    def value(self, at: Context) -> Value:
        power: Value = np.power(self.parts[0].value(at), self.exponent)
        return power


@dataclass(frozen=True, eq=False)
class Root(Formula):
    degree: int

    def value(self, at: Context) -> Value:
        result: Value = np.power(self.parts[0].value(at), 1 / self.degree)
        return result


class Magnitude(Formula):
    def value(self, at: Context) -> Value:
        size: Value = np.abs(self.parts[0].value(at))
        return size


@dataclass(frozen=True, eq=False)
class Function(Formula):
    """Printed as `name(…)`. One with no name stands for a look-up or a search, and only its result is printed."""

    name: str
    compute: Callable[..., Value]

    def value(self, at: Context) -> Value:
        return self.compute(*(part.value(at) for part in self.parts))


class Listed(Function):
    """It is a value from the table of a standard, which is printed with all its digits."""


def as_formula(operand: Operand) -> Formula:
    return operand if isinstance(operand, Formula) else Constant((), float(operand))


def total(terms: Iterable[Operand]) -> Formula:
    flat = _flattened(terms, Sum, without=ZERO)
    return Sum(flat) if len(flat) > 1 else flat[0] if flat else ZERO


def product(factors: Iterable[Operand]) -> Formula:
    flat = _flattened(factors, Product, without=ONE)
    if ZERO in flat:
        return ZERO
    return Product(flat) if len(flat) > 1 else flat[0] if flat else ONE


def times(*factors: Formula) -> Formula:
    """Returns the product with one sign in front of it, where the factors may each have had one."""
    size = product(factor.parts[0] if isinstance(factor, Negative) else factor for factor in factors)
    return -size if sum(isinstance(factor, Negative) for factor in factors) % 2 else size


def gathered(terms: Iterable[Formula]) -> Formula:
    """Returns the sum with a leading minus taken outside it, so that −a − b is written −(a + b)."""
    whole = total(terms)
    if isinstance(whole, Sum) and isinstance(whole.parts[0], Negative):
        return -total(-term for term in whole.parts)
    return whole


def opposite(formula: Formula) -> Formula:
    """Returns the formula with its sign reversed, term by term."""
    return total(-term for term in formula.parts) if isinstance(formula, Sum) else -formula


def root(radicand: Formula, degree: int = 2) -> Formula:
    return Root((radicand,), degree)


def sin(angle: Formula) -> Formula:
    return Function((angle,), "sin", lambda radians: _without_noise(np.sin(radians)))


def cos(angle: Formula) -> Formula:
    return Function((angle,), "cos", lambda radians: _without_noise(np.cos(radians)))


def tan(angle: Formula) -> Formula:
    return Function((angle,), "tan", np.tan)


def arctan(tangent: Formula) -> Formula:
    return Function((tangent,), "arctan", np.arctan)


def signed_as(model: Formula, size: Formula) -> Formula:
    return Function((size, model), "", np.copysign)


def item_of(values: Formula, place: int) -> Formula:
    """Returns one of several values that are worked out together, and lie along the last axis of their array."""
    return Function((values,), "", lambda array: array[..., place][()])


def _flattened(operands: Iterable[Operand], kind: type[Formula], *, without: Formula) -> tuple[Formula, ...]:
    flat: tuple[Formula, ...] = ()
    for operand in operands:
        if operand is not without:
            flat += operand.parts if isinstance(operand, kind) else (as_formula(operand),)
    return flat


def _without_noise(value: Value) -> Value:
    """Drops rounding noise, so that cos 90° is zero."""
    rounded: Value = np.asarray(value).round(15) + 0.0
    return rounded
