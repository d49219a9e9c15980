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
    drop: Given | None = None  # the height from which a beam's one force falls

    @property
    def has_diagrams(self) -> bool:
        """A truss has none, and nor has a rigid bar on rods."""
        types = {member.type for member in self.members}
        return "beam" in types or "rod" not in types

    @property
    def pinned_corners(self) -> list[str]:
        """Returns the rigid corners at which a support or a rod is pinned."""
        on_rods = {name for member in self.members if member.type == "rod" for name in (member.start, member.end)}
        place = {node.name: (node.column, node.row) for node in self.nodes}

        def is_a_corner(name: str) -> bool:
            ends = [place[end] for member in self.held_at(name) for end in (member.start, member.end)]
            return len(ends) > 2 and all(len(set(lines)) > 1 for lines in zip(*ends, strict=True))

        pinned = (node for node in self.nodes if node.name in on_rods or node.support in ("pin", "roller"))
        return [node.name for node in pinned if not node.is_a_hinge and is_a_corner(node.name)]

    def held_at(self, name: str) -> list[SchemeMember]:
        """Returns the members that are joined rigidly to a node, unless it is a hinge."""
        bent = (member for member in self.members if member.type != "rod")
        return [m for m in bent for end in ("start", "end") if getattr(m, end) == name and end not in m.hinged]

    @property
    def has_a_loaded_slope(self) -> bool:
        nodes = {node.name: node for node in self.nodes}
        loaded = ((nodes[member.start], nodes[member.end]) for member in self.members if member.spreads)
        return any(start.column != end.column and start.row != end.row for start, end in loaded)
