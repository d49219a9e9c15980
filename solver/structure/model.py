"""A plane structure: nodes on a grid, straight members between them, and loads. Its values are formulas.

The axis x runs to the right and y up. Forces are positive along them, and couples anticlockwise.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

from solver.structure.probe import Probe
from solver.worksheet.formula import ONE, ZERO, Formula, gathered, times

MemberType = Literal["beam", "rod", "rigid"]


class Vector(NamedTuple):
    x: Formula
    y: Formula

    @property
    def left(self) -> Vector:
        """Returns the vector turned a quarter anticlockwise."""
        return Vector(-self.y, self.x)

    @property
    def back(self) -> Vector:
        return Vector(-self.x, -self.y)


RIGHT, UP = Vector(ONE, ZERO), Vector(ZERO, ONE)


@dataclass(frozen=True, eq=False)
class Node:
    name: str
    column: int  # the lines of the grid on which it stands
    row: int
    holds: tuple[str, ...] = ()  # its support's reactions: Rx, Ry and M, or R along `normal`
    normal: Vector = UP


@dataclass(frozen=True, eq=False)
class Element:
    """It is one member of the structure."""

    number: int  # counted from 1
    start: Node
    end: Node
    length: Formula
    along: Vector  # of unit length, from its start to its end
    type: MemberType = "beam"
    pinned: tuple[bool, bool] = (False, False)  # at its start and at its end

    @property
    def ends(self) -> tuple[End, End]:
        return End(self, is_start=True), End(self, is_start=False)


class End(NamedTuple):
    """The section of a member at one of its nodes."""

    member: Element
    is_start: bool

    @property
    def node(self) -> Node:
        return self.member.start if self.is_start else self.member.end

    @property
    def far(self) -> End:
        return End(self.member, not self.is_start)

    @property
    def is_pinned(self) -> bool:
        return self.member.type == "rod" or self.member.pinned[not self.is_start]


class Reaction(NamedTuple):
    letter: str
    node: Node


class Effort(NamedTuple):
    """N, Q or M at a section.

    N is positive in tension, Q where it turns the piece clockwise, and M where it stretches the fibres on the right,
    going from the member's start to its end.
    """

    letter: str
    end: End


Force = Reaction | Effort  # whatever statics finds


@dataclass(frozen=True)
class PointLoad:
    """A force along `direction`, or with no direction a couple."""

    on: Node | End  # the forces in a cut through a closed contour act on the member's end
    size: Formula
    direction: Vector | None = None
    is_given: bool = False

    @property
    def node(self) -> Node:
        return self.on.node if isinstance(self.on, End) else self.on


@dataclass(frozen=True)
class Spread:
    """A distributed load, for a unit of its member's length. It varies linearly, unless `end` is `start` itself."""

    on: Element
    direction: Vector
    start: Formula
    end: Formula


Load = PointLoad | Spread


@dataclass(frozen=True, eq=False)
class Structure:
    across: Sequence[Formula]  # the spacing of the grid's columns, from the left
    up: Sequence[Formula]  # and that of its rows, from the bottom
    nodes: Sequence[Node]
    members: Sequence[Element]
    loads: Sequence[Load]
    probe: Probe
    only_bends: bool = False  # it is a beam on which nothing acts along the axis
    clockwise: bool = False  # the sense in which the moments of its walls are positive
    _cosines: dict[tuple[Vector, Vector], Formula] = field(default_factory=dict)

    def ends_at(self, node: Node) -> list[End]:
        return self._ends[node]

    def held_rigidly(self, node: Node) -> list[End]:
        return [end for end in self._ends[node] if not end.is_pinned]

    def spreads_on(self, member: Element) -> list[Spread]:
        return [load for load in self.loads if isinstance(load, Spread) and load.on is member]

    def loads_at(self, node: Node) -> list[PointLoad]:
        return [load for load in self.loads if isinstance(load, PointLoad) and load.on is node]

    def of_type(self, *types: MemberType) -> list[Element]:
        return [member for member in self.members if member.type in types]

    def is_anchor(self, node: Node) -> bool:
        return node in self._anchors

    @property
    def rods(self) -> list[Element]:
        return self.of_type("rod")

    @property
    def has_a_wall(self) -> bool:
        return any("M" in node.holds for node in self.nodes)

    @property
    def has_a_tilted_roller(self) -> bool:
        return any("R" in node.holds for node in self.nodes)

    @property
    def reactions(self) -> list[Reaction]:
        return [Reaction(letter, node) for node in self.nodes for letter in node.holds]

    def way(self, start: Node, end: Node) -> tuple[list[Formula], list[Formula]]:
        """Returns the signed spacings that lead from one node to another, along x and along y."""
        return between(self.across, start.column, end.column), between(self.up, start.row, end.row)

    def cosine(self, one: Vector, other: Vector) -> Formula:
        """Returns the cosine between two directions, which is a plain 0, 1 or −1 wherever it can be."""
        if (one, other) not in self._cosines:
            self._cosines[one, other] = self.probe.plain(gathered([times(one.x, other.x), times(one.y, other.y)]))
        return self._cosines[one, other]

    @cached_property
    def _anchors(self) -> set[Node]:
        """Returns the pins whose reactions are only the forces of their rods.

        Such a pin holds one rod, or several if all that hangs from the pins is one body or one joint.
        """
        pins = {n for n in self.nodes if len(n.holds) == 2 and all(end.member.type == "rod" for end in self._ends[n])}
        body = [node for node in self.nodes if node not in pins][:1]
        for node in body:
            body += [end.far.node for end in self._ends[node] if end.member.type != "rod" and end.far.node not in body]
        if not body:
            return set()
        return pins if {*body, *pins} == set(self.nodes) else {node for node in pins if len(self._ends[node]) == 1}

    @cached_property
    def _ends(self) -> dict[Node, list[End]]:
        ends = [end for member in self.members for end in member.ends]
        return {node: [end for end in ends if end.node is node] for node in self.nodes}


def between(spacings: Sequence[Formula], start: int, end: int) -> list[Formula]:
    return list(spacings[start:end]) if start <= end else [-spacing for spacing in spacings[end:start]]
