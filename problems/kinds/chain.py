"""A scheme as a chain of segments between nodes, which is how a teacher makes it on the drawing."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from django_stubs_ext import StrOrPromise

from solver.reading.schema import Named, Number, Word
from solver.worksheet.steps import Given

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
    """One choice in a link. It fills one of its `members`: a size is a diameter, a ratio or a name."""

    title: StrOrPromise
    members: Mapping[str, Number | Word | Named]
    offers: Sequence[tuple[str, Any, StrOrPromise]] = ()  # besides the columns: a member, its value and its words
    empty: StrOrPromise = "—"
    rare: bool = False
    columns: str = ""  # a pattern for the names of the columns that it takes when a scheme is first made


class Chain(ABC):
    walls: Sequence[Walls]  # those that it may have
    own: Sequence[str]  # the givens that its links hold
    usual: Sequence[str]  # those of the rest that are in sight even while they are empty
    load: Slot
    slots: Mapping[str, Slot]  # of a segment
    reversible = True

    @abstractmethod
    def read(self, layout: Mapping[str, Any]) -> Links: ...

    @abstractmethod
    def write(self, links: Links) -> dict[str, Any]: ...

    @abstractmethod
    def sketch(self, links: Links, show: Show) -> Any:
        """The kind's scheme, however unfinished the links are."""

    def rest_of(self, layout: Mapping[str, Any]) -> Link:
        return {name: value for name, value in layout.items() if name not in self.own and value not in (None, "")}
