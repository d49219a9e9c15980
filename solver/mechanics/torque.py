"""The torque at a cut: the sum of the moments to its right, which is minus the sum to its left."""

from collections.abc import Sequence
from typing import Literal

from solver.worksheet.choices import slips
from solver.worksheet.formula import Formula, total
from solver.worksheet.steps import Family

TORQUES = Family("T")
STRESSES = Family("tau", signed=False)


def cantilever_torques(moments: Sequence[Formula], wall: Literal["left", "right"]) -> list[Formula]:
    """One a step. Each moment acts at its step's end farther from the wall."""
    from_left = [-total(moments[: i + 1]) for i in range(len(moments))]
    from_right = [total(moments[i:]) for i in range(len(moments))]
    right, mirrored = (from_right, from_left) if wall == "left" else (from_left, from_right)
    return [
        slips(
            right[i],
            {
                "loads-not-summed": moments[i],
                "wrong-end/other-scheme": mirrored[i],
                "wrong-end/no-reaction": total(moments[:i] if wall == "left" else moments[i + 1 :]),
            },
        )
        for i in range(len(moments))
    ]
