"""A scheme as nodes and members on a grid, which is how a teacher draws a frame."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any

from problems.drawing.canvas import Canvas
from problems.kinds.chain import Link, OfTheWhole, Show, Slot

Layout = Mapping[str, Any]


class SchemeGrid(OfTheWhole, ABC):
    own = ("nodes", "members", "bays", "storeys")
    spacings: Mapping[str, Slot]  # of its bays, and of its storeys
    node_slots: Mapping[str, Slot]
    member_slots: Mapping[str, Slot]

    @abstractmethod
    def draw(self, layout: Layout, show: Show, step: float) -> Canvas:
        """Draws a scheme, however unfinished, with each point of the grid in the middle of a cell of this size."""

    @abstractmethod
    def degree(self, givens: Any) -> int:
        """Returns the degree of static indeterminacy, whatever the loads. Raises GivenError if it cannot stand."""

    @abstractmethod
    def applies(self, slot: Slot, link: Link) -> bool:
        """Tells whether a slot has a meaning for this node or this member."""

    @abstractmethod
    def completed(self, rest: Link, layout: Layout) -> Link:
        """Returns the givens of the whole in a first scheme, with whatever usually goes with them."""
