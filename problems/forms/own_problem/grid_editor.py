"""Drawing a frame's scheme: a teacher takes a tool, and clicks the points of the grid."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from math import pi
from typing import Any, NamedTuple

from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from problems.drawing.svg import to_svg
from problems.forms.own_problem.editor import Editor
from problems.forms.own_problem.first_scheme import columns_for
from problems.forms.own_problem.grid_scheme import AXES, GridScheme, Point
from problems.forms.own_problem.slots import LinkChoices, SlotChoice
from problems.kinds import PRESENTATIONS
from problems.kinds.chain import Link, Slot, is_negative
from problems.kinds.grid import SchemeGrid
from problems.variants.definition import Definition
from problems.variants.layout import negated
from solver import GivenError
from solver.reading.schema import MOST_ITEMS, Number, terms_of

STEP = 54.0  # pt between two lines, which is the size of a point's button in authoring.css


class GridTool(NamedTuple):
    title: StrOrPromise
    hint: StrOrPromise


_DRAWS = _("Click its ends, one after another. Click the last point again to stop.")
_SUPPORTS = _("Click a point to put it there, and again to take it away.")
TOOLS = {
    "beam": GridTool(_("Member"), _DRAWS),
    "rod": GridTool(_("Pinned rod"), _DRAWS),
    "rigid": GridTool(_("Rigid bar"), _DRAWS),
    "pin": GridTool(_("Pin"), _SUPPORTS),
    "roller": GridTool(
        _("Roller"), _("Click a point to put it there. A second click turns it, and a third takes it away.")
    ),
    "wall": GridTool(_("Wall"), _SUPPORTS),
    "hinge": GridTool(_("Hinge"), _SUPPORTS),
    "force": GridTool(_("Force"), _("Click a point. Each further click turns the force, and the fifth takes it away.")),
    "couple": GridTool(_("Couple"), _("Click a point. A second click reverses the couple, and a third takes it away.")),
    "spread": GridTool(
        _("Distributed load"), _("Click its two ends. The same again reverses it, and then takes it away.")
    ),
    "erase": GridTool(_("Eraser"), _("Click a node to take it away with its members.")),
}
_FORCES = (("Fy", True), ("Fx", False), ("Fy", False), ("Fx", True))  # in turn: each one's axis, and if it is reversed


class GridEditor(Editor):
    def __init__(self, grid: SchemeGrid, definition: Definition, name: str, layout: Mapping[str, Any]) -> None:
        self.grid, self.scheme = grid, GridScheme(layout)
        self.tool, self.pending, self.chosen = "beam", list[Point](), Link()
        super().__init__(grid, definition, name, grid.rest_of(layout))
        self._lay_out()

    def take(self, data: Mapping[str, Any]) -> None:
        """Takes the editor's own state, then what was chosen in its lists, and then the press."""
        self.tool = data["tool"] if data.get("tool") in TOOLS else self.tool
        self.pending = self._points(data.get("pending", "") if data.get("held") == self.tool else "")
        self.chosen = self._link(data.get("chosen", ""))
        self._lay_out()
        super().take(data)
        if self._press(data.get("do", "")) or (self.has_new_parameters and not self.has_typing_faults):
            self._lay_out()

    @property
    def choices(self) -> Iterator[SlotChoice]:
        yield from (choice for choices in self.spacings.values() for choice in choices)
        yield from self._of_the_chosen
        yield from self.rest

    @property
    def layout(self) -> dict[str, Any]:
        return self._rest | self.scheme.as_layout()

    @property
    def drawing(self) -> SafeString:
        title = PRESENTATIONS[self.definition.kind.name].drawing.title
        return to_svg(self.grid.draw(self.layout, self.shown, STEP), str(title))

    @property
    def tools(self) -> Mapping[str, GridTool]:
        return TOOLS

    @property
    def hint(self) -> StrOrPromise:
        return TOOLS[self.tool].hint

    @property
    def points(self) -> list[list[dict[str, Any]]]:
        """Returns the grid's points, row by row from the top."""
        columns, rows = (range(len(spacings) + 1) for spacings in self.scheme.spacings.values())

        def point(at: Point) -> dict[str, Any]:
            name = (self.scheme.find(at) or {}).get("name", "")
            return {"column": at[0], "row": at[1], "name": name, "is_pending": at in self.pending}

        return [[point((column, row)) for column in columns] for row in reversed(rows)]

    @property
    def lines(self) -> list[tuple[str, list[tuple[SlotChoice, bool]]]]:
        """Returns the bays and the storeys, each with its choice and with whether it can be taken away."""
        return [
            (name, [(choice, self.scheme.can_remove_line(name, place)) for place, choice in enumerate(choices)])
            for name, choices in self.spacings.items()
        ]

    @property
    def parts(self) -> list[tuple[str, str, bool]]:
        """Returns each node and each member: its key, its name, and whether its choices are shown."""
        nodes = ((f"node {i}", node["name"], node) for i, node in enumerate(self.scheme.nodes))
        members = ((f"member {i}", m["start"] + m["end"], m) for i, m in enumerate(self.scheme.members))
        return [(key, str(name), link is self.chosen) for key, name, link in (*nodes, *members)]

    @property
    def chosen_key(self) -> str:
        return next((key for key, _name, is_chosen in self.parts if is_chosen), "")

    @property
    def chosen_choices(self) -> LinkChoices:
        return LinkChoices.of(0, [one for one in self._of_the_chosen if self.grid.applies(one.slot, self.chosen)])

    @property
    def degree(self) -> int | None:
        """Returns the degree of static indeterminacy, or None while the scheme cannot stand."""
        shape = {name: self.layout[name] for name in (*self.grid.own, "in_terms_of") if name in self.layout}
        alone = replace(
            self.definition, schemes={self.name: shape}, conventions=replace(self.definition.conventions, steps=())
        )
        with suppress(GivenError):
            given = alone.filled(self.name, alone.cells(alone.first_with(self.name)))
            return self.grid.degree(alone.kind.read(given | {"alpha": 0}, alone.known))
        return None

    def _press(self, pressed: str) -> bool:
        """Does what a button asks for, and tells whether it was one of the grid's."""
        scheme = self.scheme
        match pressed.split():
            case ["at", *_place] if points := self._points(pressed[3:]):
                self._click(points[0])
                return True
            case ["choose", *_key]:
                self.chosen = self._link(pressed.partition(" ")[2])
            case ["remove"] if "start" in self.chosen:
                scheme.remove(self.chosen)
            case ["add", name, place] if name in AXES and place in map(str, range(len(scheme.spacings[name]) + 1)):
                scheme.add_line(name, int(place), self._spare(self.grid.spacings[name], self.grid.spacings["bays"]))
            case ["drop", name, place] if name in AXES and place in map(str, range(len(scheme.spacings[name]))):
                scheme.remove_line(name, int(place))
            case ["mirror"]:
                scheme.mirror()
            case ["turn"]:
                scheme.turn()
            case ["clear"]:
                scheme.nodes, scheme.members, self.tool = [], [], "beam"
            case _:
                return False
        self.pending = []
        return True

    def _click(self, point: Point) -> None:
        scheme, before = self.scheme, self.pending
        self.pending = [] if point in before else [point]
        if self.tool == "erase":
            scheme.erase(point)
        elif max(len(scheme.nodes), len(scheme.members)) >= MOST_ITEMS - len(scheme.spacings["bays"]):
            return
        elif self.tool in ("beam", "rod", "rigid"):
            self.chosen = scheme.join(before[0], point, self.tool) if before and self.pending else self.chosen
            return
        elif self.tool != "spread":
            self.chosen = scheme.node_at(point)
            self._put_at(self.chosen)
        elif before and self.pending:
            self._spread(scheme.members_between(before[0], point), "qx" if before[0][0] == point[0] else "qy")
        else:
            return
        self.pending = []
        scheme.drop_bare_nodes()

    def _put_at(self, node: Link) -> None:
        if self.tool == "force":
            self._cycle([node], _FORCES)
        elif self.tool == "couple":
            self._cycle([node], (("couple", True), ("couple", False)))
        elif self.tool == "hinge":
            node |= {} if node.pop("hinge", None) else {"hinge": "yes"}
        else:
            support, angle = node.pop("support", None), node.pop("support_angle", pi / 2)
            if support != self.tool:
                node["support"] = self.tool
            elif support == "roller" and angle:
                node |= {"support": support, "support_angle": 0}

    def _spread(self, members: Sequence[Link], name: str) -> None:
        if members := [member for member in members if member.get("type") != "rod"]:
            self._cycle(members, ((name, name == "qy"), (name, name != "qy")))
            self.chosen = members[0]

    def _cycle(self, links: Sequence[Link], turns: Sequence[tuple[str, bool]]) -> None:
        """Gives the links the next of some ways for a load to act, or after the last takes the load away."""
        now = next((turn for turn in turns if turn[0] in links[0] and is_negative(links[0][turn[0]]) == turn[1]), None)
        slots = {**self.grid.node_slots, **self.grid.member_slots}
        size = self._spare(slots[turns[0][0]])
        for link, name in ((link, now[0]) for link in links if now):
            link.pop(f"{name}_end", None)
            size = negated(was) if is_negative(was := link.pop(name, size)) else was
        for name, is_reversed in turns[turns.index(now) + 1 if now else 0 :][:1]:
            for link in links:
                link[name] = negated(size) if is_reversed else size

    def _spare(self, *slots: Slot) -> Any:
        """Returns a column that fits, and that the scheme has not used if there is one. With none it is one unit."""
        fitted = [slot.in_terms(terms_of(self._rest)) for slot in slots]
        columns = [put for slot in fitted for link in columns_for(slot, self.definition) for put in link.values()]
        used = set(re.findall(r"\w+", str(self.scheme.as_layout())))
        leaf = next(iter(fitted[0].members.values()))
        one = leaf.unit.scale if isinstance(leaf, Number) else 1
        return min(columns, key=lambda put: put[1:] in used, default=one)

    def _points(self, written: str) -> list[Point]:
        found = re.fullmatch("([0-9]{1,2}) ([0-9]{1,2})", written)
        return [point] if found and self.scheme.has(point := (int(found[1]), int(found[2]))) else []

    def _link(self, key: str) -> Link:
        links = {f"node {i}": node for i, node in enumerate(self.scheme.nodes)}
        return (links | {f"member {i}": member for i, member in enumerate(self.scheme.members)}).get(key, {})

    def _lay_out(self) -> None:
        terms, loads = terms_of(self._rest), PRESENTATIONS[self.definition.kind.name].loads
        self.spacings = {
            name: [
                SlotChoice(f"{name}-{i}", f"{slot.title} {i}", slot.in_terms(terms), link, self.definition)
                for i, link in enumerate(self.scheme.spacings[name], 1)
            ]
            for name, slot in self.grid.spacings.items()
        }
        slots = (
            {} if not self.chosen_key else self.grid.member_slots if "start" in self.chosen else self.grid.node_slots
        )
        self._of_the_chosen = [
            SlotChoice(
                f"part-{name}", str(slot.title), slot.in_terms(terms), self.chosen, self.definition, name in loads
            )
            for name, slot in slots.items()
        ]
