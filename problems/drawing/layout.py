"""Where the nodes of a plane structure fall on a drawing, which gives each member an origin and a direction."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from math import atan2, degrees, dist
from typing import NamedTuple

from problems.drawing.canvas import Point
from solver.structure.scheme import PlaneScheme, SchemeMember, SchemeNode
from solver.worksheet.steps import Given

ORIGIN = 600.0  # of the first column, on a canvas that is cropped afterwards
WIDER = 1.3  # of a beam, which needs no room beside it for the loads on columns


class Space(NamedTuple):
    width: float
    height: float
    narrowest: float  # that a spacing should be


@dataclass(frozen=True)
class Layout:
    scheme: PlaneScheme
    columns: Sequence[float]
    rows: Sequence[float]
    to_scale: bool = False

    @classmethod
    def within(cls, scheme: PlaneScheme, room: Space) -> "Layout":
        """Draws to scale if every spacing then has room, or if a slope would change. Else short ones are stretched."""
        across, up = _sizes(scheme.across), _sizes(scheme.up)
        width = room.width * (1 if up else WIDER)
        scale = min(size / sum(sizes) for size, sizes in ((width, across), (room.height, up)) if sum(sizes))
        least = min(size for size in (*across, *up) if size)
        place = {node.name: node for node in scheme.nodes}
        ends = ((place[member.start], place[member.end]) for member in scheme.members)
        if any(start.column != end.column and start.row != end.row for start, end in ends):
            scale = min(max(scale, room.narrowest / least), 1.3 * scale)
        elif least * scale < room.narrowest:
            return cls(scheme, _lines(_stretched(across, scale, room), ORIGIN), _lines(_stretched(up, scale, room), 0))
        return cls(
            scheme, _lines([scale * one for one in across], ORIGIN), _lines([scale * one for one in up], 0), True
        )

    @cached_property
    def nodes(self) -> dict[str, SchemeNode]:
        return {node.name: node for node in self.scheme.nodes}

    @property
    def centre(self) -> Point:
        return (self.columns[0] + self.columns[-1]) / 2, (self.rows[0] + self.rows[-1]) / 2

    def at(self, name: str) -> Point:
        return self.columns[self.nodes[name].column], self.rows[self.nodes[name].row]

    def ends(self, member: SchemeMember) -> tuple[Point, Point]:
        return self.at(member.start), self.at(member.end)

    def length(self, member: SchemeMember) -> float:
        return dist(*self.ends(member))

    def direction(self, member: SchemeMember) -> float:
        return bearing(*self.ends(member))

    def outward(self, member: SchemeMember) -> float:
        """Returns the direction across a member in which positive N and Q are drawn: up, or out from the centre."""
        (x, _), (far_x, _) = self.ends(member)
        if x == far_x:
            return 180.0 if x <= self.centre[0] else 0.0
        return self.direction(member) + (90 if far_x > x else -90)

    def positive_side(self, member: SchemeMember, letter: str) -> float:
        """Returns the direction across a member in which a diagram's positive ordinates are drawn."""
        if letter != "M":
            return self.outward(member)
        return self.direction(member) + (-90 if self.scheme.on_stretched_side else 90)


def bearing(start: Point, end: Point) -> float:
    return degrees(atan2(end[1] - start[1], end[0] - start[0]))


def apart(one: float, other: float) -> float:
    """Returns the angle between two directions, from 0 to 180."""
    return abs((one - other + 180) % 360 - 180)


def _sizes(spacings: Sequence[Given | None]) -> list[float]:
    return [abs(float(one.amount)) if one else 0.0 for one in spacings]


def _stretched(sizes: Sequence[float], scale: float, room: Space) -> list[float]:
    """Gives each spacing the least width, and shares out the rest."""
    whole = sum(sizes) * scale
    spare = max(0.0, whole - room.narrowest * sum(map(bool, sizes)))
    return [room.narrowest + size * scale / whole * spare if size else 0.0 for size in sizes]


def _lines(widths: Sequence[float], first: float) -> list[float]:
    return list(accumulate(widths, initial=first))
