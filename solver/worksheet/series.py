"""A series of standard sizes, and rounding to it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from solver.worksheet.formula import Value

SAME_SIZE = 1e-9  # relative: a value already in the series stays


@dataclass(frozen=True, eq=False)
class Series:
    name: str
    millimetres: tuple[float, ...]
    also: Series | None = None  # a second series whose sizes are accepted from students

    @cached_property
    def sizes(self) -> NDArray[np.float64]:
        return np.divide(self.millimetres, 1000, dtype=np.float64)

    @property
    def capacities(self) -> NDArray[np.float64]:
        """What each size gives, to be held against what is required."""
        return self.sizes

    @cached_property
    def _padded(self) -> NDArray[np.float64]:
        return np.append(self.sizes, np.nan)  # what lies off either end is undefined

    def up(self, required: Value) -> Value:
        place = self.capacities.searchsorted(required * (1 - SAME_SIZE))
        size: Value = np.where(required > 0, self._padded[place], np.nan)
        return size

    def down(self, limit: Value) -> Value:
        place = self.capacities.searchsorted(limit * (1 + SAME_SIZE)) - 1
        size: Value = np.where(limit > 0, self._padded[place], np.nan)
        return size

    def capacity(self, size: float) -> float:
        return size

    def holds(self, size: float) -> bool:
        listed = (abs(self.sizes - size) <= SAME_SIZE * size).any()
        return bool(listed) or (self.also is not None and self.also.holds(size))


@dataclass(frozen=True, eq=False)
class Profiles(Series):
    """Rolled sections, which go by their height in centimetres and are chosen by their section modulus."""

    moduli: tuple[float, ...] = ()

    @cached_property
    def sizes(self) -> NDArray[np.float64]:
        return np.divide(self.millimetres, 10, dtype=np.float64)

    @cached_property
    def capacities(self) -> NDArray[np.float64]:
        return np.array(self.moduli)

    def capacity(self, size: float) -> float:
        return float(np.interp(size, self.sizes, self.capacities))


class WholeNumbers(Series):
    """A count of things, such as rivets, is rounded to these."""

    def up(self, required: Value) -> Value:
        count: Value = np.ceil(required - SAME_SIZE * np.abs(required)) + 0.0
        return count

    def down(self, limit: Value) -> Value:
        count: Value = np.floor(limit + SAME_SIZE * np.abs(limit))
        return count

    def holds(self, size: float) -> bool:
        return float(size).is_integer()


COUNTS = WholeNumbers("counts", ())


@dataclass(frozen=True, eq=False)
class Designations(Series):
    """The numbers of rolled shapes, from the lightest. One of them is found by trying each."""

    numbers: tuple[float, ...] = ()

    @cached_property
    def sizes(self) -> NDArray[np.float64]:
        return np.array(self.numbers)
