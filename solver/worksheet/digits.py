"""Rounding to significant digits, halves away from zero, as the course does."""

from decimal import ROUND_HALF_UP, Decimal

import numpy as np

from solver.worksheet.formula import Value

SHOWN = 3  # significant digits in a printed result
EXACT = 12  # beyond these a float holds only the noise of its arithmetic


def significant(number: float, digits: int = SHOWN) -> Decimal:
    """The number as printed. Trailing zeros stay only where something was rounded away: 80, but 10.0 for 10.04."""
    exact = Decimal(f"{number:.{EXACT}g}")
    if not exact:
        return Decimal(0)
    rounded = exact.quantize(Decimal(1).scaleb(exact.adjusted() - digits + 1), ROUND_HALF_UP)
    if rounded.adjusted() > exact.adjusted():  # 9.996 became 10.00, a digit too long
        rounded = rounded.quantize(Decimal(1).scaleb(rounded.adjusted() - digits + 1))
    return exact.normalize() if rounded == exact else rounded


def carried(value: Value, digits: int = SHOWN) -> Value:
    """What a student carries on who writes down three digits."""
    unit = last_digit(value, digits)
    rounded: Value = np.sign(value) * np.floor(np.abs(value) / unit + 0.5 + 1e-9) * unit
    return rounded


def last_digit(value: Value, digits: int = SHOWN) -> Value:
    """What a one in the last of these digits is worth."""
    size = np.abs(value)
    worth: Value = 10.0 ** (np.floor(np.log10(size + (size == 0))) - digits + 1)
    return worth
