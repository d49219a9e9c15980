"""The routes by which a correct student may go through a solution."""

from dataclasses import dataclass
from itertools import product
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Flag: TypeAlias = bool | NDArray[np.bool_]


@dataclass(frozen=True)
class Route:
    """The turns that a correct student may take. With arrays for flags, one evaluation goes every route at once."""

    rounded: Flag = False  # 0.2d³ and 0.1d⁴
    other_series: Flag = False
    other_way: Flag = False
    carried: Flag = False  # three digits written down at each step


# Neighbours (0 and 1, 2 and 3, …) differ only in whether digits are carried.
EVERY_ROUTE = Route(*np.array(list(product([False, True], repeat=4))).T)
