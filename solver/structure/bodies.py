"""The free bodies of a structure, and the unknown forces that act on them.

Every rod is cut, and so is each closed contour, once. What is left is a set of trees, so any other section parts a
tree in two, and its forces are sums over either part.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from solver.structure.model import RIGHT, UP, Effort, Element, End, Force, Load, Node, PointLoad, Reaction, Structure
from solver.structure.spans import Span
from solver.structure.sums import moments, projections
from solver.worksheet.formula import ONE, ZERO, Formula, times, total

Body = frozenset[Node | End | Element]
Values = Mapping[Force, Formula]


class Bodies:
    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.cuts: list[End] = []  # through the closed contours
        self._links: dict[Node | End, list[End]] = {node: [] for node in structure.nodes}
        self._sides: dict[tuple[End, bool], Body] = {}
        for member in sorted(structure.of_type("beam", "rigid"), key=lambda member: any(member.pinned)):
            if member.end in self._reached_from(member.start):
                self.cuts.append(next((end for end in member.ends if end.is_pinned), member.ends[0]))
            for end in member.ends:
                self._links.setdefault(self._joint(end), []).append(end)

    @cached_property
    def unknowns(self) -> list[Force]:
        structure = self.structure
        reactions = [one for one in structure.reactions if not (structure.only_bends and one.letter == "Rx")]
        in_cuts = [Effort(letter, end) for end in self.cuts for letter in ("NQ" if end.is_pinned else "NQM")]
        return [*reactions, *(Effort("N", rod.ends[0]) for rod in structure.rods), *in_cuts]

    @cached_property
    def trees(self) -> list[Body]:
        return list(dict.fromkeys(self._reached_from(node) for node in self.structure.nodes))

    @cached_property
    def whole(self) -> Body:
        """Returns the structure without the supports from which its rods hang."""
        anchors = set(filter(self.structure.is_anchor, self.structure.nodes))
        return frozenset(part for tree in self.trees for part in tree) - anchors

    def side(self, end: End, *, behind: bool) -> Body:
        """Returns the part that lies `behind` a section, towards its member's start, or the part ahead of it."""
        if (end, behind) not in self._sides:
            beyond = self._reached_from(self._joint(End(end.member, behind)), without=end.member)
            self._sides[end, behind] = beyond if end.is_start == behind else beyond | {end.member}
        return self._sides[end, behind]

    def acts(self, unknown: Force, body: Body) -> list[PointLoad]:
        """Returns what an unknown of size one does to a body. One that acts on it from both sides does nothing."""
        pair = self._acts[unknown]
        acting = [load for load in pair if load.on in body]
        return [] if len(acting) == 2 else acting

    def loads_on(self, body: Body, applied: Iterable[Load], values: Values) -> list[Load]:
        """Returns the unknowns that have `values`, and then the applied loads."""
        known = (unknown for unknown in self.unknowns if values.get(unknown, ZERO) is not ZERO)
        found = [sized(load, values[unknown]) for unknown in known for load in self.acts(unknown, body)]
        return [*found, *(load for load in applied if load.on in body)]

    def effort(self, effort: Effort, applied: Sequence[Load], values: Values, *, behind: bool) -> Formula:
        """Returns N, Q or M as a sum over one side of its section."""
        loads = self.loads_on(self.side(effort.end, behind=behind), applied, values)
        face = from_the_rest(effort, behind=not behind)
        if face.direction is None:
            terms = moments(self.structure, loads, effort.end.node)
        else:
            terms = projections(self.structure, loads, face.direction)
        return total(times(face.size, term) for term in terms)

    def law(self, letter: str, end: End, z: Formula, values: Values) -> Formula:
        """Returns N, Q or M at the distance z from one end of a member, as a sum over the part on that side."""
        member, structure, behind = end.member, self.structure, end.is_start
        span = Span.of(structure, member)
        span = span if behind else span.reversed
        if letter != "M":
            at_the_end = self.effort(Effort(letter, end), structure.loads, values, behind=behind)
            drop = (span.across if letter == "Q" else span.along).up_to(z)
            return total([at_the_end, *(-term if behind else term for term in drop)])
        inward = member.along if behind else member.along.back
        beyond = inward._replace(x=times(z, inward.x), y=times(z, inward.y))
        terms = moments(
            structure, self.loads_on(self.side(end, behind=behind), structure.loads, values), end.node, beyond
        )
        return total([*(-term if behind else term for term in terms), *(-term for term in span.across.moment_at(z))])

    @cached_property
    def _acts(self) -> dict[Force, list[PointLoad]]:
        return {unknown: self._pair(unknown) for unknown in self.unknowns}

    def _pair(self, unknown: Force) -> list[PointLoad]:
        if isinstance(unknown, Reaction):
            direction = {"Rx": RIGHT, "Ry": UP, "R": unknown.node.normal}.get(unknown.letter)
            return [PointLoad(unknown.node, -ONE if self.structure.clockwise and not direction else ONE, direction)]
        end = unknown.end
        if end.member.type == "rod":
            return [from_the_rest(Effort("N", its), behind=its.is_start) for its in end.member.ends]
        return [
            from_the_rest(unknown, behind=end.is_start),
            replace(from_the_rest(unknown, behind=not end.is_start), on=end),
        ]

    def _joint(self, end: End) -> Node | End:
        return end if end in self.cuts else end.node

    def _reached_from(self, first: Node | End, without: Element | None = None) -> Body:
        found: set[Node | End | Element] = {first}
        waiting = [first]
        while waiting:
            for end in self._links[waiting.pop()]:
                if end.member is not without and end.member not in found:
                    waiting.append(self._joint(end.far))
                    found |= {end.member, waiting[-1]}
        return frozenset(found)


def from_the_rest(effort: Effort, *, behind: bool) -> PointLoad:
    """Returns what a positive effort of size one does to the part `behind` its section, or to the part ahead."""
    along = effort.end.member.along
    direction = {"N": along, "Q": along.left.back}.get(effort.letter)
    return PointLoad(effort.end.node, ONE if behind else -ONE, direction)


def sized(load: PointLoad, size: Formula) -> PointLoad:
    return PointLoad(load.on, times(size, load.size), load.direction)
