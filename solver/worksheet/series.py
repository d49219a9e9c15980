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

    @cached_property
    def _padded(self) -> NDArray[np.float64]:
        return np.append(self.sizes, np.nan)  # what lies off either end is undefined

    def up(self, required: Value) -> Value:
        size: Value = np.where(required > 0, self._padded[self.sizes.searchsorted(required * (1 - SAME_SIZE))], np.nan)
        return size

    def down(self, limit: Value) -> Value:
        size: Value = np.where(limit > 0, self._padded[self.sizes.searchsorted(limit * (1 + SAME_SIZE)) - 1], np.nan)
        return size

    def holds(self, size: float) -> bool:
        return bool(self.up(size) == self.down(size)) or (self.also is not None and self.also.holds(size))
