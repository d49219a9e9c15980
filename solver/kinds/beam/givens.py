"""The givens of a beam, and the combinations of them that contradict each other."""

from dataclasses import dataclass
from typing import Annotated, Literal

from solver.errors import GivenError
from solver.kinds.kind import CommonGivens, at_least
from solver.reading.schema import Factor, Kilonewtons, Length, LineLoad, Modulus, Number, Stress, Word
from solver.worksheet.formula import Value
from solver.worksheet.units import CM3, CM4, KN_M

SECTIONS = ("i-beam", "rectangle", "round")


@dataclass(frozen=True, kw_only=True)
class BeamSegment:
    length: Length
    q: LineLoad = 0.0  # downward


@dataclass(frozen=True, kw_only=True)
class Beam(CommonGivens):
    segments: tuple[BeamSegment, ...]
    supports: tuple[Literal["pin", "roller", "wall"] | None, ...]  # these three lists have an item for each node
    forces: tuple[Kilonewtons, ...] = ()  # downward
    couples: tuple[Annotated[Value, Number(KN_M)], ...] = ()  # clockwise
    sigma_allow: Stress | None = None
    sections: Annotated[tuple[str, ...], Word(SECTIONS, several=True)] = ()  # to be sized
    aspect: Factor | None = None  # the rectangle's h over its b
    E: Modulus | None = None
    W: Annotated[Value, Number(CM3, "positive")] | None = None
    I: Annotated[Value, Number(CM4, "positive")] | None = None
    moments_on: Literal["compressed", "stretched"] | None = None  # the side on which their diagram is drawn

    def __post_init__(self) -> None:
        at_least(1, "segments", self.segments)
        nodes = len(self.segments) + 1
        for name in ("supports", "forces", "couples"):
            if len(getattr(self, name)) != nodes and (getattr(self, name) or name == "supports"):
                raise GivenError(name, "one-a-node", count=nodes)
        if sorted(filter(None, self.supports)) not in (["wall"], ["pin", "roller"]):
            raise GivenError("supports", "not-determinate")
        if "wall" in self.supports[1:-1]:
            raise GivenError(f"supports[{self.supports.index('wall') + 1}]", "wall-inside")
        if self.sections and self.sigma_allow is None:
            raise GivenError("sections", "needs", other="sigma_allow")

    @property
    def held(self) -> list[int]:
        """The nodes of the supports."""
        return [node for node, support in enumerate(self.supports) if support]

    @property
    def wall(self) -> int | None:
        return self.supports.index("wall") if "wall" in self.supports else None

    @property
    def on_stretched_side(self) -> bool:
        return self.moments_on == "stretched"
