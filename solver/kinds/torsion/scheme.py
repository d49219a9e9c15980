"""What the drawing of a shaft in torsion shows. It is made of givens alone, so it cannot give an answer away."""

from dataclasses import dataclass
from typing import Literal

from solver.worksheet.steps import Given


@dataclass(frozen=True)
class ShaftSpan:
    """A segment between two nodes. With no `outer` its size is sought, and `sought` may be its symbol."""

    length: Given | None = None
    outer: Given | None = None
    bore: Given | None = None
    width: Given | None = None  # of a rectangle, whose height is `outer`
    distributed: Given | None = None
    sought: str = ""
    hollow: Given | None = None  # its bore over its outer diameter, where the bore itself is not given


@dataclass(frozen=True)
class Twist:
    """A moment at a node, along +x if `sense` is positive. Its label is a given, or a bare symbol."""

    node: int
    sense: float
    label: Given | str
    pulley: bool = False


@dataclass(frozen=True)
class ShaftScheme:
    spans: tuple[ShaftSpan, ...]
    twists: tuple[Twist, ...]
    supports: Literal["left", "right", "both", "none"]
    lettered: bool = False

    @property
    def has_a_bore(self) -> bool:
        return any(span.bore or span.hollow for span in self.spans)
