"""The formulas that only a teacher's own lines need. Whatever is undefined in a part is undefined in the whole."""

import operator
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from solver.worksheet.choices import Extreme, If, Which
from solver.worksheet.formula import Context, Formula, Function, Root, Value

RELATIONS = {"<": operator.lt, "≤": operator.le, ">": operator.gt, "≥": operator.ge, "=": operator.eq, "≠": operator.ne}
OPPOSITES = {"<": "≥", "≤": ">", ">": "≤", "≥": "<", "=": "≠", "≠": "="}


class Raised(Formula):
    """It is a number raised to a power that is not a whole number."""

    def value(self, at: Context) -> Value:
        power: Value = np.power(self.parts[0].value(at), self.parts[1].value(at))
        return power


class OddRoot(Root):
    def value(self, at: Context) -> Value:
        radicand = self.parts[0].value(at)
        result: Value = np.sign(radicand) * np.power(np.abs(radicand), 1 / self.degree)
        return result


class StrictExtreme(Extreme):
    def value(self, at: Context) -> Value:
        best: Value = reduce(np.maximum if self.largest else np.minimum, (part.value(at) for part in self.parts))
        return best


@dataclass(frozen=True, eq=False)
class Relation(Formula):
    """1 where it holds, and 0 where it does not."""

    sign: str

    def value(self, at: Context) -> Value:
        difference = (self.parts[0] - self.parts[1]).value(at)
        return np.where(np.isfinite(difference), RELATIONS[self.sign](difference, 0), np.nan)


@dataclass(frozen=True, eq=False)
class IsChosen(Formula):
    """It compares a choice with one of its options: 1 where that holds, and 0 where it does not."""

    name: str
    sign: str
    option: str
    chosen: Any  # what the variant has
    holds: Value

    def value(self, at: Context) -> Value:
        return self.holds


@dataclass(frozen=True, eq=False)
class Joined(Formula):
    """It joins conditions by “or”, or else by “and”."""

    is_either: bool

    def value(self, at: Context) -> Value:
        holds: Value = reduce(np.maximum if self.is_either else np.minimum, (part.value(at) for part in self.parts))
        return holds


@dataclass(frozen=True, eq=False)
class Check(Which):
    """A conclusion to choose: 1 if the condition holds, and 2 if it does not. Its parts are a limit and a demand."""

    condition: Formula


def comparisons_in(condition: Formula) -> list[Formula]:
    if isinstance(condition, Joined):
        return [one for part in condition.parts for one in comparisons_in(part)]
    return [condition]


class Case(If):
    def value(self, at: Context) -> Value:
        condition, then, otherwise = (part.value(at) for part in self.parts)
        return np.where(np.isnan(condition), np.nan, np.where(condition, then, otherwise))

    def branch(self, at: Context) -> Formula:
        with np.errstate(all="ignore"):
            return super().branch(at)


class LookUp(Function):
    """Its name is a teacher's symbol."""
