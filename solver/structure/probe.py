"""The numbers behind a structure's formulas, by which its solution is laid out while it is being written."""

import numpy as np
from numpy.typing import NDArray

from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import ONE, ZERO, Formula
from solver.worksheet.route import Route

CLOSE = 1e-12


class Probe:
    """With many variants at once, it tells what holds for all of them that are sound."""

    def __init__(self) -> None:
        self.at = Evaluation(Route())

    def values(self, formula: Formula) -> NDArray[np.float64]:
        values = np.atleast_1d(self.at(formula))
        finite: NDArray[np.float64] = values[np.isfinite(values)]
        return finite

    def is_zero(self, formula: Formula) -> bool:
        return formula is ZERO or not self.values(formula).any()

    def is_positive(self, formula: Formula) -> bool:
        return bool((self.values(formula) > 0).all())

    def is_negative(self, formula: Formula) -> bool:
        return bool((self.values(formula) < 0).all())

    def plain(self, cosine: Formula) -> Formula:
        """Returns ZERO, ONE or its opposite in place of a cosine that comes to one of them."""
        if cosine is ZERO or cosine is ONE:
            return cosine
        values = self.values(cosine)
        plain = ((0, ZERO), (1, ONE), (-1, -ONE))
        return next((formula for number, formula in plain if (abs(values - number) < CLOSE).all()), cosine)

    def sample(self, formula: Formula, variant: int) -> float:
        values = np.atleast_1d(self.at(formula))
        return float(values[variant if len(values) > 1 else 0])
