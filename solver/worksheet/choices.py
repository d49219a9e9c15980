"""Formulas that choose: the largest, the standard size, the branch, the student's route and the student's slip."""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from solver.worksheet.digits import last_digit
from solver.worksheet.formula import NOISE, ZERO, Context, Formula, Operand, Value, as_formula
from solver.worksheet.series import Series

AGREEMENT = 0.05  # within which the stress at a size that is tried must be the allowable one


@dataclass(frozen=True, eq=False)
class Extreme(Formula):
    largest: bool

    def value(self, at: Context) -> Value:
        best: Value = reduce(np.fmax if self.largest else np.fmin, (part.value(at) for part in self.parts))
        return best


@dataclass(frozen=True, eq=False)
class Which(Formula):
    """The number, from 1, of the largest or the smallest candidate; the first of equals."""

    largest: bool

    def near_best(self, at: Context, tolerance: float) -> NDArray[np.bool_]:
        """For each candidate, whether it is within the tolerance of the winner."""
        values = np.array(np.broadcast_arrays(*(part.value(at) for part in self.parts)))
        best = values.max(axis=0) if self.largest else values.min(axis=0)
        near: NDArray[np.bool_] = abs(values - best) <= (tolerance + NOISE) * abs(best)
        return near

    def value(self, at: Context) -> Value:
        near = self.near_best(at, 0)
        return np.where(near.any(axis=0), near.argmax(axis=0) + 1.0, np.nan)


class Pick(Formula):
    """The candidate whose number is the first part."""

    def value(self, at: Context) -> Value:
        number, *candidates = (part.value(at) for part in self.parts)
        picked: Value = np.nan
        for i, candidate in enumerate(candidates, 1):
            picked = np.where(number == i, candidate, picked)
        return picked

    def branch(self, at: Context) -> Formula:
        return self.parts[int(self.parts[0].value(at))]


@dataclass(frozen=True, eq=False)
class Size(Formula):
    series: Series
    upward: bool

    def rounded(self, required: Value, series: Series) -> Value:
        return series.up(required) if self.upward else series.down(required)

    def value(self, at: Context) -> Value:
        required = self.parts[0].value(at)
        size = self.rounded(required, self.series)
        if self.series.also is None or at.route.other_series is False:
            return size
        return np.where(at.route.other_series, self.rounded(required, self.series.also), size)


@dataclass(frozen=True, eq=False)
class Tried(Formula):
    """A size that is found by trial. The first part is the key's, and any other is right if it passes the check."""

    usage: Callable[..., Value]  # of a size and the other parts: its stress over the allowable one
    series: Series | None  # from which the key takes its size
    is_a_profile: bool = False

    def value(self, at: Context) -> Value:
        return self.parts[0].value(at)

    def usage_of(self, size: Value, at: Context) -> Value:
        with np.errstate(all="ignore"):
            return self.usage(size, *(part.value(at) for part in self.parts[1:]))

    def passes(self, size: float, at: Context) -> bool:
        """The difference may be a share of either stress, and a size may have been rounded to three digits.

        A size is never too large while it is within the key's own, which may be a step of its series above the need.
        """
        slack = 0.0 if self.is_a_profile else last_digit(size) / 2
        least, most = self.usage_of(size + slack, at), self.usage_of(size - slack, at)
        is_thrifty = (most >= 1 - AGREEMENT) | (not self.is_a_profile and size <= self.value(at))
        return bool(np.any((least <= 1 / (1 - AGREEMENT)) & is_thrifty))

    def passing(self, at: Context) -> list[float]:
        """Returns the profiles that pass, or else sizes a thousandth apart that do."""
        if self.is_a_profile and self.series:
            sizes = self.series.sizes
        else:
            with np.errstate(all="ignore"):
                sizes = np.mean(self.parts[0].value(at)) * 1.001 ** np.arange(-200.0, 200.0)
        return [size for size in sizes.tolist() if self.passes(size, at)]


@dataclass(frozen=True, eq=False)
class Comparison(Formula):
    """1 where it holds, 0 where it does not. Values that differ by noise alone are equal."""

    holds: Callable[[Value, float], object]

    def value(self, at: Context) -> Value:
        return np.asarray(self.holds(self.parts[0].value(at), 0.0), dtype=float)


class If(Formula):
    def value(self, at: Context) -> Value:
        condition, then, otherwise = (part.value(at) for part in self.parts)
        return np.where(condition, then, otherwise)

    def branch(self, at: Context) -> Formula:
        return self.parts[1 if self.parts[0].value(at) else 2]


@dataclass(frozen=True, eq=False)
class Fork(Formula):
    """It holds two right ways to one value. The second is taken on the routes that have this turn."""

    turn: Literal["rounded", "other_way", "other_series"]

    def value(self, at: Context) -> Value:
        taken = getattr(at.route, self.turn)
        if isinstance(taken, bool):
            return self.parts[taken].value(at)
        return np.where(taken, self.parts[1].value(at), self.parts[0].value(at))

    def branch(self, at: Context) -> Formula:
        return self.parts[bool(getattr(at.route, self.turn))]


@dataclass(frozen=True, eq=False)
class Slips(Formula):
    """A right formula, and what a student who makes a named slip writes in its place.

    A slip with several forms names them `slip/form`.
    """

    wrong: Mapping[str, Formula]

    def value(self, at: Context) -> Value:
        return self.branch(at).value(at)

    def branch(self, at: Context) -> Formula:
        return self.wrong.get(at.slip, self.parts[0])


def largest(candidates: Sequence[Formula]) -> Formula:
    return Extreme(tuple(candidates), largest=True) if len(candidates) > 1 else candidates[0]


def smallest(candidates: Sequence[Formula]) -> Formula:
    return Extreme(tuple(candidates), largest=False) if len(candidates) > 1 else candidates[0]


def larger(one: Formula, other: Formula) -> Formula:
    """It is printed as its winner alone. The `other` may have no value."""
    return when(below(one, other), other, one)


def smaller(one: Formula, other: Formula) -> Formula:
    return when(below(other, one), other, one)


def which_largest(candidates: Sequence[Formula]) -> Formula:
    return Which(tuple(candidates), largest=True)


def which_smallest(candidates: Sequence[Formula]) -> Formula:
    return Which(tuple(candidates), largest=False)


def check(demand: Formula, capacity: Formula) -> Formula:
    """A conclusion to choose: 1 if the demand is within the capacity, 2 if it is not."""
    return which_largest([capacity, demand])


def pick(number: Formula, candidates: Sequence[Formula]) -> Formula:
    return Pick((number, *candidates))


def round_up(required: Formula, series: Series) -> Formula:
    return Size((required,), series, upward=True)


def round_down(limit: Formula, series: Series) -> Formula:
    return Size((limit,), series, upward=False)


def below(left: Operand, right: Operand) -> Formula:
    return Comparison((as_formula(left) - right,), operator.lt)


def at_most(left: Operand, right: Operand) -> Formula:
    return Comparison((as_formula(left) - right,), operator.le)


def when(condition: Formula, then: Formula, otherwise: Formula = ZERO) -> Formula:
    return then if then is otherwise else If((condition, then, otherwise))


def by_formulas(*, exact: Formula, rounded: Formula) -> Formula:
    return Fork((exact, rounded), "rounded")


def either(shown: Formula, other: Formula) -> Formula:
    """The key shows the first way. A student who goes the other is marked by it."""
    return Fork((shown, other), "other_way")


def any_of(shown: Formula, second: Formula, third: Formula, fourth: Formula | None = None) -> Formula:
    """Offers three or four right ways to one value, as `either` offers two.

    The third goes with the rounded formulas, and the fourth with the other series, so that no more routes are needed.
    """
    last = third if fourth is None else Fork((third, fourth), "other_series")
    return either(shown, by_formulas(exact=second, rounded=last))


def slips(right: Formula, wrong: Mapping[str, Formula]) -> Formula:
    return Slips((right,), wrong)
