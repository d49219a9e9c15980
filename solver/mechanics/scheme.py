"""What a problem's drawing shows. It is made of givens alone, so it cannot give an answer away."""

from dataclasses import dataclass
from string import ascii_uppercase
from typing import Literal

from solver.worksheet.steps import Given


@dataclass(frozen=True)
class Span:
    """A segment between two nodes. With no `outer` its size is sought, and `sought` may be its symbol."""

    length: Given | None = None
    outer: Given | None = None
    bore: Given | None = None
    width: Given | None = None  # of a rectangle, whose height is `outer`
    distributed: Given | None = None
    sought: str = ""


@dataclass(frozen=True)
class Twist:
    """A moment at a node, along +x if `sense` is positive. Its label is a given, or a bare symbol."""

    node: int
    sense: float
    label: Given | str
    pulley: bool = False


@dataclass(frozen=True)
class ShaftScheme:
    spans: tuple[Span, ...]
    twists: tuple[Twist, ...]
    supports: Literal["left", "right", "both", "none"]
    lettered: bool = False


@dataclass(frozen=True)
class BeamLoad:
    """A part on a beam. Of its force, along x, y and z, only the senses are drawn."""

    x: float
    kind: str
    force: tuple[float, ...]
    symbols: tuple[str, ...]  # of the force's components
    at: tuple[float, ...]
    pitch: Given | None = None  # a gear's diameter


@dataclass(frozen=True)
class Bearing:
    x: float  # of its reaction
    type: str = ""  # none if only that is known
    face: float = 0.0
    width: float = 0.0


@dataclass(frozen=True)
class BeamSection:
    x: float
    anchor: str  # the bearing's letter, or the part's number, that it is measured from
    start: float  # the anchor's x
    offset: Given | None


@dataclass(frozen=True)
class BeamScheme:
    bearings: tuple[Bearing, ...]
    loads: tuple[BeamLoad, ...]
    sections: tuple[BeamSection, ...]
    lengths: tuple[tuple[float, float, Given], ...]  # from, to, and the length between

    @property
    def stations(self) -> list[float]:
        """The nodes of its diagrams."""
        return sorted({round(x, 9) for x in (*(one.x for one in self.bearings), *(load.x for load in self.loads))})


Scheme = ShaftScheme | BeamScheme


def node_letter(node: int) -> str:
    return ascii_uppercase[node % 26] * (node // 26 + 1)


def roman(number: int) -> str:
    return "X" * (number // 10) + ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")[number % 10]
