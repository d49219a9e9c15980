"""Parallel keys to GOST 23360, and the least standard diameter that passes the peak-load check."""

import numpy as np

from solver.worksheet.formula import Formula, Function, Value
from solver.worksheet.series import Series

SMALLEST_SHAFT = 0.006
# For shafts up to each diameter: the key's width and height, in mm.
_UP_TO, _WIDTH, _HEIGHT = np.array([
    (8, 2, 2), (10, 3, 3), (12, 4, 4), (17, 5, 5), (22, 6, 6), (30, 8, 7), (38, 10, 8), (44, 12, 8),
    (50, 14, 9), (58, 16, 10), (65, 18, 11), (75, 20, 12), (85, 22, 14), (95, 25, 14), (110, 28, 16),
    (130, 32, 18), (150, 36, 20), (170, 40, 22), (200, 45, 25), (230, 50, 28), (260, 56, 32), (290, 63, 32),
    (330, 70, 36), (380, 80, 40), (440, 90, 45), (500, 100, 50),
]).T / 1000  # fmt: skip


def keyway_loss(d: Formula, b: Formula, h: Formula) -> Formula:
    """What a keyway takes from W, and from Wk."""
    return b * h * (2 * d - h) ** 2 / (16 * d)


def standard_key(d: Value, b: Value, h: Value) -> tuple[Value, Value]:
    """The key for a shaft of diameter d. With no key (b = 0), or off the table, b and h stay."""
    row = np.minimum(_UP_TO.searchsorted(d * (1 - 1e-9)), len(_UP_TO) - 1)
    listed = b * _is_in_the_table(d) > 0
    return np.where(listed, _WIDTH[row], b), np.where(listed, _HEIGHT[row], h)


def has_a_standard_key(d: Formula) -> Formula:
    return Function((d,), "", _is_in_the_table)


def _is_in_the_table(d: Value) -> Value:
    return np.where((d > SMALLEST_SHAFT) & (d <= _UP_TO[-1] * (1 + 1e-9)), 1.0, 0.0)


def key_side(side: int, d: Formula, b: Formula, h: Formula) -> Formula:
    """The standard key's width (0) or height (1)."""
    return Function((d, b, h), "", lambda *sizes: standard_key(*sizes)[side])


def least_diameter(series: Series, *parts: Formula) -> Formula:
    """The parts are the present d, its key's b and h, W/d³, the allowable σ_eq, then M and T on each side."""

    def search(present: Value, b: Value, h: Value, shape: Value, allowed: Value, *sides: Value) -> Value:
        loads = list(zip(sides[::2], sides[1::2], strict=True))
        M, T = loads[0]
        d = series.up(np.maximum(present, np.cbrt(np.hypot(M, 0.75**0.5 * T) / (shape * allowed))))
        while True:  # ends, since past the series' last size d is nan, which fails nothing
            width, height = standard_key(d, b, h)
            loss = width * height * (2 * d - height) ** 2 / (16 * d)
            W, Wk = shape * d**3 - loss, 2 * shape * d**3 - loss
            fails = np.any([np.hypot(M / W, 3**0.5 * T / Wk) > allowed for M, T in loads], axis=0)
            if not fails.any():
                return d
            d = np.where(fails, series.up(d * (1 + 1e-6)), d)

    return Function(parts, "", search)
