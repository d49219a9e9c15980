"""The largest size of a polynomial along a segment."""

import numpy as np
from numpy.polynomial.polynomial import polyder, polyval

from solver.worksheet.formula import Value

SAMPLES = 65  # along a segment, from the best of which Newton's method goes on


def peak_of(*coefficients: Value) -> Value:
    """Returns where between 0 and 1 a polynomial is farthest from zero, and how far it is there."""
    polynomial = np.array(np.broadcast_arrays(*coefficients))
    shares = np.linspace(0, 1, SAMPLES)
    place = nearest = shares[abs(polyval(shares, polynomial)).argmax(axis=-1)]
    slope, bend = polyder(polynomial), polyder(polynomial, 2)
    for _round in range(3):
        step = np.nan_to_num(polyval(place, slope, tensor=False) / polyval(place, bend, tensor=False))
        place = np.clip(place - step, np.fmax(nearest - shares[1], 0), np.fmin(nearest + shares[1], 1))
    refined, sampled = (abs(polyval(one, polynomial, tensor=False)) for one in (place, nearest))
    return np.stack([np.where(refined > sampled, place, nearest), np.maximum(refined, sampled)], axis=-1)
