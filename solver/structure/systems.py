"""Linear equations that are solved together. A key prints them in numbers, and then their roots."""

from collections.abc import Sequence

import numpy as np

from solver.structure.probe import Probe
from solver.worksheet.formula import NOISE, ZERO, Formula, Function, Value, item_of, times, total
from solver.worksheet.steps import kept
from solver.worksheet.units import Unit


def roots_of(coefficients: Sequence[Sequence[Formula]], free: Sequence[Formula]) -> list[Formula]:
    """Solves Σ coefficient·x + free = 0. Where the equations are singular, the roots are undefined."""
    count = len(free)

    def solved(*values: Value) -> Value:
        numbers = np.stack(np.broadcast_arrays(*values), axis=-1)
        matrix, right = numbers[..., count:].reshape(*numbers.shape[:-1], count, count), -numbers[..., :count]
        matrix, right = (part / abs(matrix).max(axis=-1, keepdims=True) for part in (matrix, right[..., None]))
        is_sound = (abs(np.linalg.det(matrix)) > 0)[..., None]
        found = np.linalg.solve(np.where(is_sound[..., None], matrix, np.eye(count)), right)[..., 0]
        is_real = abs(found) > NOISE * abs(found).max(axis=-1, keepdims=True)
        return np.where(is_sound, found * is_real + 0.0, np.nan)

    together = kept(Function((*free, *(one for row in coefficients for one in row)), "", solved))
    return [item_of(together, place) for place in range(count)]


def in_numbers(probe: Probe, terms: Sequence[tuple[Formula, Unit, Formula]]) -> Formula:
    """Returns a sum whose coefficients are bare numbers in the given units, each times its unknown."""

    def number(coefficient: Formula, unit: Unit) -> Formula:
        if probe.is_zero(coefficient):
            return ZERO
        bare = Unit("", unit.scale, "", "")
        return -kept(-coefficient, bare) if probe.is_negative(coefficient) else kept(coefficient, bare)

    return total(times(probe.plain(number(coefficient, unit)), unknown) for coefficient, unit, unknown in terms)
