"""Making a scheme on its drawing: a list at each node and under each segment, and buttons on the drawing itself."""

from collections.abc import Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import replace
from typing import Any

from django.utils.safestring import SafeString

from problems.drawing.svg import to_svg
from problems.forms.own_problem.editor import Editor
from problems.forms.own_problem.slots import LinkChoices, SlotChoice
from problems.kinds import PRESENTATIONS
from problems.kinds.chain import Chain, Walls
from problems.variants.definition import Definition
from problems.variants.layout import negated

STEP = 108.0  # pt from node to node, which is the width of a cell in authoring.css
MOST_SEGMENTS = 12
_WALLS: dict[Walls, set[str]] = {"left": {"left"}, "right": {"right"}, "both": {"left", "right"}, "none": set()}

_MIRRORED: dict[Walls, Walls] = {"left": "right", "right": "left"}


class SchemeEditor(Editor):
    def __init__(self, chain: Chain, definition: Definition, name: str) -> None:
        self._plain_chain, self.links = chain, chain.read(deepcopy(definition.schemes[name]))
        super().__init__(chain, definition, name, self.links.rest)
        self._lay_out()

    def take(self, data: Mapping[str, Any]) -> None:
        """What was chosen and typed, and then what the pressed button asks for."""
        super().take(data)
        numbers = {str(number): number for number in range(1, len(self.segments) + 1)}
        match data.get("do", "").split():
            case ["wall", "left" | "right" as side]:
                self._toggle_wall(side)
            case ["mirror"]:
                self._mirror()
            case ["add", number] if number in numbers and self.has_room:
                self._add_after(numbers[number])
            case ["remove", number] if number in numbers and len(numbers) > 1:
                self._remove(numbers[number])
        if (settled := self.chain.settled(self.links)) is not self.links or self.has_new_parameters:
            self.links = replace(settled, rest=self.links.rest)
            self._lay_out()

    @property
    def layout(self) -> dict[str, Any]:
        return self.chain.write(self.links)

    @property
    def in_sight(self) -> Sequence[str]:
        return self.chain.in_sight(self.links)

    @property
    def choices(self) -> Iterator[SlotChoice]:
        yield from filter(None, self.nodes)
        yield from (choice for choices in self.at_nodes for choice in choices)
        yield from (choice for segment in self.segments for choice in (*segment.usual, *segment.rare))
        yield from self.rest

    @property
    def shown_at_nodes(self) -> list[LinkChoices]:
        """Returns each node's choices, without those that do not apply to what stands there."""
        return [
            LinkChoices.of(i, [choice for choice in choices if self.chain.applies(choice.slot, choice.link)])
            for i, choices in enumerate(self.at_nodes)
        ]

    @property
    def has_room(self) -> bool:
        return len(self.segments) < MOST_SEGMENTS

    @property
    def walls(self) -> list[tuple[str, bool]]:
        """Returns each end at which a wall can be put or taken away, and whether one is there."""
        return [(side, side in self._walled) for side in ("left", "right") if len(self.chain.walls) > 1]

    @property
    def needs_its_wall(self) -> bool:
        """Whether it has one wall, which can be moved but not taken away."""
        return len(self._walled) == 1 and "none" not in self.chain.walls

    @property
    def drawing(self) -> SafeString:
        drawing = PRESENTATIONS[self.definition.kind.name].drawing
        canvas = drawing.evenly(self.chain.sketch(self.links, self.shown), len(self.nodes), STEP)
        return to_svg(canvas, str(drawing.title))

    @property
    def _walled(self) -> set[str]:
        return _WALLS.get(self.links.walls, set())

    def _lay_out(self) -> None:
        """A node at a wall takes no load, unless it has one already."""
        self.chain = self._plain_chain.for_layout(self.links.rest)
        chain, links, definition = self.chain, self.links, self.definition
        held = {node for side, node in (("left", 0), ("right", len(links.segments))) if side in self._walled}
        self.nodes = [
            SlotChoice(f"node{i}", chain.title_at(chain.load, i), chain.load, link, definition, chain.reversible)
            if link or i not in held
            else None
            for i, link in enumerate(links.nodes)
        ]
        for choice in filter(None, self.nodes):
            choice.starts_reversed = chain.adds_reversed_loads(links)
        loads = PRESENTATIONS[definition.kind.name].loads
        self.at_nodes = [
            [
                SlotChoice(f"{name}{i}", chain.title_at(slot, i), slot, link, definition, name in loads)
                for name, slot in chain.node_slots.items()
            ]
            for i, link in enumerate(links.nodes)
        ]
        self.segments = []
        for i, link in enumerate(links.segments, 1):
            own = [
                SlotChoice(f"{n}-{i}", str(slot.title), slot, link, definition, n in loads)
                for n, slot in chain.slots.items()
            ]
            self.segments.append(LinkChoices.of(i, own))

    def _toggle_wall(self, side: str) -> None:
        """Where a kind has exactly one wall, it moves to the other end, and that end's load to the freed one."""
        other = {"left", "right"} - self._walled
        wanted = (self._walled ^ {side}, other)
        found = next(
            (walls for sides in wanted for walls in self.chain.walls if _WALLS[walls] == sides), self.links.walls
        )
        if _WALLS[found] == other and len(other) == 1:
            self.links.nodes[0], self.links.nodes[-1] = self.links.nodes[-1], self.links.nodes[0]
        self.links.walls = found
        self._lay_out()

    def _mirror(self) -> None:
        """End for end, as in a mirror; but a moment about the axis keeps its sense."""
        for link in (*self.links.nodes, *self.links.segments):
            link |= {member: negated(link[member]) for member in self.chain.mirrored if member in link}
        self.links.nodes.reverse()
        self.links.segments = [self.chain.turned(segment) for segment in reversed(self.links.segments)]
        self.links.walls = _MIRRORED.get(self.links.walls, self.links.walls)
        self._lay_out()

    def _add_after(self, number: int) -> None:
        """The new segment is like the one before it, and the new node between them has no load."""
        usual = {member for slot in self.chain.slots.values() if not slot.rare for member in slot.members}
        usual -= set(PRESENTATIONS[self.definition.kind.name].loads)
        model = self.links.segments[number - 1]
        self.links.segments.insert(number, {member: model[member] for member in model if member in usual})
        self.links.nodes.insert(number, {})
        self._lay_out()

    def _remove(self, number: int) -> None:
        """Removes a segment with one of its two nodes: an empty one if it has one, and never a wall's or an end's."""
        nodes = self.links.nodes
        inner = [node for node in (number, number - 1) if 0 < node < len(nodes) - 1]
        del nodes[min(inner, key=lambda node: bool(nodes[node]))], self.links.segments[number - 1]
        self._lay_out()
