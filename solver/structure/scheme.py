"""What the drawing of a beam or a frame shows. It is made of givens alone."""

from dataclasses import dataclass
from typing import NamedTuple

from solver.worksheet.steps import Given

RIGHTWARD, UPWARD, DOWNWARD = 0.0, 90.0, 270.0  # degrees from x


class SchemeForce(NamedTuple):
    size: Given
    degrees: float  # the way in which it acts where its arrow is not reversed
    angle: Given | None = None  # that is drawn beside it


class SchemeSpread(NamedTuple):
    degrees: float
    start: Given | None  # they are one given where the load is uniform
    end: Given | None


@dataclass(frozen=True)
class SchemeNode:
    name: str
    column: int
    row: int = 0
    support: str = ""
    support_angle: Given | None = None
    is_a_hinge: bool = False
    forces: tuple[SchemeForce, ...] = ()
    couple: Given | None = None


@dataclass(frozen=True)
class SchemeMember:
    number: int
    start: str
    end: str
    type: str = "beam"
    hinged: tuple[str, ...] = ()
    spreads: tuple[SchemeSpread, ...] = ()
    notes: tuple[Given, ...] = ()  # such as its stiffness


@dataclass(frozen=True)
class PlaneScheme:
    across: tuple[Given | None, ...]  # None is a spacing of no length, or one that is not chosen yet
    up: tuple[Given | None, ...]
    nodes: tuple[SchemeNode, ...]
    members: tuple[SchemeMember, ...]
    on_stretched_side: bool = True  # where its diagram of M is drawn
    clockwise: bool = False  # the sense of a positive couple
    reactions: tuple[tuple[str, str, str], ...] = ()  # in a beam's key: each one's node, its letter and its symbol

    @property
    def has_diagrams(self) -> bool:
        """A truss has none, and nor has a rigid bar on rods."""
        types = {member.type for member in self.members}
        return "beam" in types or "rod" not in types
