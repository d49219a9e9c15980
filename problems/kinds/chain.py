"""A scheme as a chain of segments between nodes, which is how a teacher makes it on the drawing."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, Self

from django_stubs_ext import StrOrPromise

from problems.drawing.canvas import Canvas
from solver.mechanics.lettering import node_letter
from solver.reading.schema import Named, Number, Word, in_terms, terms_of
from solver.worksheet.measures import Terms
from solver.worksheet.steps import Given

LENGTHS = "[abclLв][0-9]*|e|k"  # the names of the columns that hold lengths
SIGMA, TAU = "(σ|sigma)", "(τ|tau)"
UNKNOWN = "unknown"  # the member of a node whose load is to be found
Walls = Literal["left", "right", "both", "none"]
Link = dict[str, Any]  # a node or a segment: its values by member, as a layout has them
Show = Callable[[Number, Any], Given]  # a value as the drawing labels it


@dataclass
class Links:
    walls: Walls
    nodes: list[Link]
    segments: list[Link]
    rest: Link  # the givens of the whole


class Slot(NamedTuple):
    """It declares one choice in a link. It fills one of its `members`: a size is a diameter, a ratio or a name."""

    title: StrOrPromise
    members: Mapping[str, Number | Word | Named]
    offers: Sequence[tuple[str, Any, StrOrPromise]] = ()  # besides the columns: a member, its value and its words
    empty: StrOrPromise = "—"
    rare: bool = False
    columns: str = ""  # a pattern for the names of the columns that it takes when a scheme is first made
    from_example: Sequence[str] = ()  # the members that a first scheme takes from its example, where no column fits
    beside_a_ratio: Link | None = None  # where the table has one ratio such as D/d, the other segments have this
    keeps_its_sign: bool = False  # a column that takes the place of the example's number takes its sign too
    keeps_zero: bool = False  # a zero here is a value, and not a blank
    senses: Sequence[StrOrPromise] = ()  # the words for its two signs, where the drawing cannot show them

    def in_terms(self, terms: Terms | None) -> "Slot":
        return self._replace(members={name: in_terms(leaf, terms) for name, leaf in self.members.items()})


Spare = Callable[[Slot, Link], Any]  # finds a column for a row's slot, or else None


class RowList(ABC):
    """It declares a list among the givens whose rows a teacher adds one by one, such as a section's parts."""

    name: str
    slots: Mapping[str, Slot]
    most: int
    least = 0
    signed: Sequence[str] = ()  # the slots that have a button to reverse them

    @abstractmethod
    def added(self, rows: Sequence[Link]) -> Link: ...

    def read(self, row: Mapping[str, Any]) -> Link:
        return present(row)

    def write(self, row: Link) -> Link:
        return dict(row)

    def slot_in(self, name: str, number: int) -> Slot:
        return self.slots[name]

    def applies(self, name: str, row: Link, number: int) -> bool:
        return True

    def actions(self, row: Link, *, has_room: bool) -> Mapping[str, StrOrPromise]:
        """Returns the buttons that a row has, besides the one that removes it."""
        return {}

    def act(self, rows: list[Link], number: int, action: str) -> None:
        if action == "remove":
            del rows[number - 1]

    def settle(self, row: Link, spare: Spare, *, in_multiples: bool) -> None:
        """Gives a row that was changed whatever it now lacks, and takes away what it can no longer have."""
        return

    def draw(self, givens: Any, labels: Mapping[str, Given]) -> Canvas | None:
        return None


class OfTheWhole:
    """It tells a scheme's givens of the whole, such as its material, from those that its drawing holds."""

    own: Sequence[str]  # the givens that the drawing holds
    usual: Sequence[str]  # those of the rest that are in sight even while they are empty
    columns: Mapping[str, str] = {}  # for givens of the whole: a pattern for the symbols that plainly mean each
    nested: Mapping[str, Number] = {}  # givens of the whole that a layout keeps inside another
    lists: Sequence[RowList] = ()

    def rest_of(self, layout: Mapping[str, Any]) -> Link:
        return {name: value for name, value in layout.items() if name not in self.own and value not in (None, "")}

    def with_rest(self, layout: Mapping[str, Any], changes: Link) -> dict[str, Any]:
        """Returns the layout with these givens of the whole, and without those of them that are None."""
        return {name: value for name, value in {**layout, **changes}.items() if value is not None}


class Chain(OfTheWhole, ABC):
    walls: Sequence[Walls]  # those that it may have
    load: Slot
    slots: Mapping[str, Slot]  # of a segment
    reversible = True
    node_slots: Mapping[str, Slot] = {}  # besides its load
    mirrored: Sequence[str] = ()  # the members whose sign changes when the scheme is turned end for end
    kept: Sequence[str] = ()  # the givens of an example that nearly every booklet shares
    if_in_the_example: Sequence[str] = ()  # the givens that take a column only in a sort that has them
    keeps_example = False  # a first scheme has its sort's nodes, and not one for each of the table's loads

    @abstractmethod
    def read(self, layout: Mapping[str, Any]) -> Links: ...

    @abstractmethod
    def write(self, links: Links) -> dict[str, Any]: ...

    @abstractmethod
    def sketch(self, links: Links, show: Show) -> Any:
        """The kind's scheme, however unfinished the links are."""

    def for_layout(self, layout: Mapping[str, Any]) -> Self:
        """Returns the chain whose lengths and loads are multiples of the layout's parameters, if it has any."""
        if not (terms := terms_of(layout)):
            return self
        chain = copy(self)
        chain.load = self.load.in_terms(terms)
        chain.node_slots = {name: slot.in_terms(terms) for name, slot in self.node_slots.items()}
        chain.slots = {name: slot.in_terms(terms) for name, slot in self.slots.items()}
        chain.columns = {**self.columns, **parameter_columns(terms)}
        return chain

    def turned(self, segment: Link) -> Link:
        """Returns a segment as it is when its ends change places."""
        return segment

    def completed(self, rest: Link) -> Link:
        """The givens of the whole in a first scheme, with whatever usually goes with them."""
        return rest

    def in_sight(self, links: Links) -> Sequence[str]:
        """Returns the givens of the whole that the editor shows even while they are empty."""
        return self.usual

    def settled(self, links: Links) -> Links:
        """Returns the links as they will be read back, if their layout cannot keep the order of their nodes."""
        return links

    def applies(self, slot: Slot, node: Link) -> bool:
        """Tells whether one of the node's slots has a meaning for what stands there."""
        return True

    def title_at(self, slot: Slot, node: int) -> str:
        return f"{slot.title} {node_letter(node)}"

    def adds_reversed_loads(self, links: Links) -> bool:
        """Tells whether a load that is added to these links starts with its arrow reversed."""
        return False

    def labelling(self, show: Show) -> Callable[..., Given | None]:
        """A function that gives the label for the first of some members that a link has."""
        slots = (self.load, *self.node_slots.values(), *self.slots.values())
        members = {name: leaf for slot in slots for name, leaf in slot.members.items()}

        def shown(link: Link, *names: str) -> Given | None:
            found = ((members[name], link[name]) for name in names if link.get(name))
            return next((show(leaf, value) for leaf, value in found if isinstance(leaf, Number)), None)

        return shown


def allowable(letter: str, subscripts: str = "") -> str:
    """Returns a pattern for the ways in which booklets write an allowable value, such as [τ], [τ]к or τ_adm."""
    subscript = f"({subscripts})?"
    return rf"\[{letter}{subscript}\]{subscript}|{letter}(adm|allow|доп){subscript}"


def parameter_columns(terms: Terms) -> dict[str, str]:
    """Returns, for the givens that hold the parameters' values, the symbols of their columns."""
    return {"q" if terms[0] == "q" else "F": terms[0]} | ({"l": terms[1]} if terms[1:] else {})


def at_yield(letter: str) -> str:
    return f"{letter}([тТTy]|yield)"


def present(link: Mapping[str, Any]) -> Link:
    return {name: value for name, value in link.items() if value}


def links_of(layout: Mapping[str, Any], of_nodes: Sequence[str]) -> tuple[list[Link], list[Link]]:
    """The nodes and the segments of a layout that has `segments`, and lists with an item for each node."""
    segments = [present(segment) for segment in layout.get("segments", ())] or [{}]
    nodes: list[Link] = [{} for _node in range(len(segments) + 1)]
    for name in of_nodes:
        for node, value in zip(nodes, layout.get(name, ()), strict=False):
            node |= present({name: value})
    return nodes, segments


def is_negative(value: object) -> bool:
    """Tells it of a number, or of a sum of columns by its first sign."""
    if isinstance(value, str):
        return value.removeprefix("=").lstrip()[:1] in ("-", "−")
    return isinstance(value, int | float) and value < 0
