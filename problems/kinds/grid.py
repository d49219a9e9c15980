"""A scheme as nodes and members on a grid, which is how a teacher draws a frame."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from problems.drawing.canvas import Canvas
from problems.kinds.chain import Show, Slot

Layout = Mapping[str, Any]


@dataclass(frozen=True)
class Grid:
    spacing: Slot
    node_slots: Mapping[str, Slot]
    member_slots: Mapping[str, Slot]
    usual: Sequence[str]  # the givens of the whole that are in sight even while they are empty
    columns: Mapping[str, str]  # for givens of the whole: a pattern for the symbols that plainly mean each
    draw: Callable[[Layout, Show, float], Canvas]  # however unfinished it is, with its lines at equal steps
    degree: Callable[[Any], int]  # of its givens, whatever their loads. Raises GivenError if it cannot stand

    own = ("nodes", "members", "bays", "storeys")
