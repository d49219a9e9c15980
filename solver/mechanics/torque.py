"""The torque at a cut: the sum of the moments to its right, which is minus the sum to its left."""

from collections.abc import Sequence
from typing import Literal

from solver.mechanics.along_axis import editor_limit
from solver.worksheet.choices import slips
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import Formula, total
from solver.worksheet.route import Flag
from solver.worksheet.steps import REPORTED, Family, Piece, Step, Worksheet
from solver.worksheet.units import Unit

TORQUES = Family("T")
STRESSES = Family("tau", signed=False)


def cantilever_torques(moments: Sequence[Formula], wall: Literal["left", "right"]) -> list[Formula]:
    """Returns the torque for each segment. Each moment acts at its segment's end farther from the wall."""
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


def torque_diagram(worksheet: Worksheet, unit: Unit, pieces: Sequence[Piece], supports: str = "none") -> None:
    worksheet.diagram("T", "T", unit, pieces, editor_limit=editor_limit(pieces, supports))


def no_torque(worksheet: Worksheet, at: Evaluation) -> list[Flag]:
    """Flags, for an audit, each segment whose torque is asked, and is zero."""
    asked = (p for p in worksheet.diagrams["T"].pieces if isinstance(p.start, Step) and p.start.topic != REPORTED)
    return [(at(piece.start) == 0) & (at(piece.end) == 0) for piece in asked]
