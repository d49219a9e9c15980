"""A frame's scheme on its grid, and all that a teacher can do to its shape."""

from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from itertools import count, pairwise, product
from math import pi
from typing import Any

from problems.kinds.chain import Link
from problems.variants.layout import is_sum, negated

Point = tuple[int, int]  # a column and a row

MOST_LINES = 12  # each way
AXES = {"bays": "column", "storeys": "row"}
_LETTERS = "ABCDKLOSTUVW"  # the others are the symbols of loads, forces and stiffness
_KEPT_AT_ZERO = ("column", "row", "qx_end", "qy_end", "force_angle", "support_angle")


class GridScheme:
    def __init__(self, layout: Mapping[str, Any]) -> None:
        """Takes a layout whose nodes stand on a grid."""
        layout = deepcopy(layout)
        self.spacings: dict[str, list[Link]] = {name: list(layout.get(name, ())) for name in AXES}
        self.nodes = [
            _tidied(node) | {"column": int(node["column"]), "row": int(node["row"])} for node in layout.get("nodes", ())
        ]
        names = {node["name"] for node in self.nodes}
        self.members = [_tidied(m) for m in layout.get("members", ()) if {m.get("start"), m.get("end")} <= names]

    def as_layout(self) -> dict[str, Any]:
        nodes = [node | ({"hinge": True} if "hinge" in node else {}) for node in self.nodes]
        return {**self.spacings, "nodes": nodes, "members": self.members}

    def has(self, point: Point) -> bool:
        return all(0 <= line <= len(spacings) for line, spacings in zip(point, self.spacings.values(), strict=True))

    def point_of(self, name: str) -> Point:
        return next((node["column"], node["row"]) for node in self.nodes if node["name"] == name)

    def find(self, point: Point) -> Link | None:
        return next((node for node in self.nodes if (node["column"], node["row"]) == point), None)

    def node_at(self, point: Point) -> Link:
        """Returns the node at a point. A new one parts any level or upright member that passes through it."""
        if node := self.find(point):
            return node
        taken = {node["name"] for node in self.nodes}
        names = (letter + (str(number) if number else "") for number in count() for letter in _LETTERS)
        self.nodes.append(
            node := {"name": next(name for name in names if name not in taken), "column": point[0], "row": point[1]}
        )
        for member in list(self.members):
            if point in _path(self.point_of(member["start"]), self.point_of(member["end"]))[1:-1] and not _varies(
                member
            ):
                self._part(member, node["name"])
        return node

    def join(self, start: Point, end: Point, sort: str) -> Link:
        """Draws a member, or one between each two nodes on its way, and returns the last."""
        ends = self.node_at(start), self.node_at(end)
        nodes = [node for point in _path(start, end) if (node := self.find(point))] if sort != "rod" else ends
        for near, far in pairwise(node["name"] for node in nodes):
            if not (member := self._between(near, far)):
                self.members.append(member := {"start": near, "end": far})
            member.pop("type", None)
            member |= {} if sort == "beam" else {"type": sort}
        return self._between(nodes[-2]["name"], nodes[-1]["name"]) or {}

    def members_between(self, start: Point, end: Point) -> list[Link]:
        """Returns the members that lie on the straight way between two points, and first parts them there."""
        ends = self.node_at(start), self.node_at(end)
        names = [node["name"] for point in _path(start, end) if (node := self.find(point))]
        direct = self._between(ends[0]["name"], ends[1]["name"])
        return [direct] if direct else list(filter(None, (self._between(*pair) for pair in pairwise(names))))

    def erase(self, point: Point) -> None:
        """Takes away a node with its members. One that only parts a straight member leaves that member whole."""
        if not (node := self.find(point)):
            return
        meeting = [member for member in self.members if node["name"] in (member["start"], member["end"])]
        far = [member["end" if member["start"] == node["name"] else "start"] for member in meeting]
        if len(far) == 2 and point in _path(*map(self.point_of, far)) and not any(map(_varies, meeting)):
            meeting[0]["start" if meeting[0]["start"] == node["name"] else "end"] = far[1]
            meeting = meeting[1:]
        self.nodes.remove(node)
        for member in meeting:
            self.remove(member)

    def remove(self, member: Link) -> None:
        self.members = [other for other in self.members if other is not member]
        self.drop_bare_nodes()

    def drop_bare_nodes(self) -> None:
        ends = {member[end] for member in self.members for end in ("start", "end")}
        self.nodes = [node for node in self.nodes if node["name"] in ends or node.keys() - {"name", "column", "row"}]

    def add_line(self, name: str, place: int, length: Any) -> None:
        """Halves the spacing at `place`, or after the last adds one of this `length`."""
        spacings = self.spacings[name]
        if len(spacings) < MOST_LINES - 1:
            whole = spacings[place : place + 1]
            halves = [{"length": _half(one["length"])} if one.get("length") else {} for one in whole * 2]
            spacings[place : place + 1] = halves or [{"length": length}]
            for node in self.nodes:
                node[AXES[name]] += node[AXES[name]] > place

    def can_remove_line(self, name: str, place: int) -> bool:
        """A spacing can go if nothing stands on one of its two lines."""
        has_another = sum(map(len, self.spacings.values())) > 1
        return has_another and not {place, place + 1} <= {node[AXES[name]] for node in self.nodes}

    def remove_line(self, name: str, place: int) -> None:
        if place < len(self.spacings[name]) and self.can_remove_line(name, place):
            del self.spacings[name][place]
            for node in self.nodes:
                node[AXES[name]] -= node[AXES[name]] > place

    def mirror(self) -> None:
        """Swaps left and right."""
        self.spacings["bays"].reverse()
        for node in self.nodes:
            node["column"] = len(self.spacings["bays"]) - node["column"]
            _change(node, ("force_angle", "support_angle"), lambda angle: _added(negated(angle), 180))
        for link in (*self.nodes, *self.members):
            _change(link, ("Fx", "couple", "qx", "qx_end"), negated)

    def turn(self) -> None:
        """Turns it a quarter anticlockwise, with its loads and its supports."""
        self.spacings = {"bays": self.spacings["storeys"][::-1], "storeys": self.spacings["bays"]}
        for node in self.nodes:
            node |= {"column": len(self.spacings["bays"]) - node["row"], "row": node["column"]}
            _change(
                node,
                ("find",),
                lambda ways: [way for way in ("u", "v", "turn") if {"u": "v", "v": "u"}.get(way, way) in ways],
            )
            _change(node, ("force_angle",), lambda angle: _added(angle, 90))
            if node.get("support") == "roller":
                angle = _added(node.pop("support_angle", pi / 2), 90)
                angle = angle if is_sum(angle) else angle % pi
                node |= {} if angle == pi / 2 else {"support_angle": angle}
        for link, (x, y) in product((*self.nodes, *self.members), (("Fx", "Fy"), ("qx", "qy"), ("qx_end", "qy_end"))):
            was = {name: link.pop(name) for name in (x, y) if name in link}
            link |= {y: was[x]} if x in was else {}
            link |= {x: negated(was[y])} if y in was else {}

    def _between(self, one: str, other: str) -> Link | None:
        return next((member for member in self.members if {member["start"], member["end"]} == {one, other}), None)

    def _part(self, member: Link, name: str) -> None:
        pinned = member.pop("hinged", ())
        second = member | {"start": name} | ({"hinged": ["end"]} if "end" in pinned else {})
        member |= {"end": name} | ({"hinged": ["start"]} if "start" in pinned else {})
        self.members.insert(self.members.index(member) + 1, second)


def _tidied(link: Mapping[str, Any]) -> Link:
    """Returns a node or a member without its blanks, and with its flag as a list offers it."""
    kept = {name: value for name, value in link.items() if value or (value == 0 and name in _KEPT_AT_ZERO)}
    return {name: "yes" if name == "hinge" else value for name, value in kept.items() if value != "beam"}


def _varies(member: Link) -> bool:
    """Tells whether a member would change by being parted, as a rod or a varying load would."""
    return member.get("type") == "rod" or "qx_end" in member or "qy_end" in member


def _path(start: Point, end: Point) -> list[Point]:
    """Returns the points on a level or an upright line. A sloping one has only its ends, since spacings vary."""
    if start[0] != end[0] and start[1] != end[1]:
        return [start, end]
    return list(product(_lines(start[0], end[0]), _lines(start[1], end[1])))


def _lines(first: int, last: int) -> range:
    return range(first, last + 1) if first <= last else range(first, last - 1, -1)


def _change(link: Link, names: Sequence[str], changed: Callable[[Any], Any]) -> None:
    link |= {name: changed(link[name]) for name in names if name in link}


def _added(angle: Any, degrees: int) -> Any:
    return f"{angle}+{degrees}°" if is_sum(angle) else round((angle * 180 / pi + degrees) % 360, 9) * pi / 180


def _half(length: Any) -> Any:
    if not isinstance(length, str):
        return length / 2
    written = length.removeprefix("=")
    return f"={written}/2" if written.isalnum() else f"=({written})/2"
