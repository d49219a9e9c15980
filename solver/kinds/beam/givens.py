"""The givens of a beam, and the combinations of them that contradict each other."""

from dataclasses import dataclass
from typing import Annotated, ClassVar, Literal

from solver.errors import GivenError
from solver.kinds.kind import InParameters, at_least
from solver.reading.schema import (
    Couple,
    Diameter,
    Extent,
    Factor,
    Inertia,
    Kilonewtons,
    LineLoad,
    Modulus,
    Multiple,
    Name,
    Number,
    Stress,
    Word,
)
from solver.sections.parts import Part, check_parts
from solver.worksheet.formula import Value
from solver.worksheet.units import CM, CM3, DEGREE

SECTIONS = ("i-beam", "rectangle", "round")
_EXCLUDED = {
    "parts": ("sections", "W", "I", "S"),
    "drop": ("sections", "sought", "in_terms_of", "sigma_allow_compression", "tau_allow", "v_allow"),
}

FirstMoment = Annotated[Value, Number(CM3, "positive")]
Leaning = Annotated[Value, Number(DEGREE, blank_is_zero=False)]


@dataclass(frozen=True, kw_only=True)
class Bent(InParameters):
    """It holds what a beam and a frame have alike: their material, their section and their primary system."""

    size_letter: ClassVar[str] = "t"

    sigma_allow: Stress | None = None
    sigma_y: Stress | None = None
    n: Factor | None = None  # of safety: [σ] = σy/n
    sections: Annotated[tuple[str, ...], Word(SECTIONS, several=True)] = ()  # to be sized
    aspect: Factor | None = None  # the rectangle's h over its b
    E: Modulus | None = None
    W: FirstMoment | None = None
    I: Inertia | None = None
    tau_allow: Stress | None = None
    S: FirstMoment | None = None  # of half of a given section, and its width at the neutral axis
    web: Diameter | None = None
    moments_on: Literal["compressed", "stretched"] | None = None  # the side on which their diagram is drawn
    redundants: Annotated[tuple[Name, ...], Word(several=True, sort="name")] = ()  # a prescribed primary system
    parts: tuple[Part, ...] = ()  # of its section
    sought: bool | None = None  # their sizes are multiples of one, which is to be found
    a: Diameter | None = None  # or they are multiples of this
    sigma_allow_compression: Stress | None = None  # of a beam's section of parts, or of a frame's rods
    drop: Annotated[Value, Number(CM, "not-negative")] | None = None  # its one force is a weight that falls so far

    def __post_init__(self) -> None:
        super().__post_init__()
        for name, other in (("n", "sigma_y"), ("S", "web"), ("web", "S"), ("S", "I")):
            if getattr(self, name) is not None and getattr(self, other) is None:
                raise GivenError(name, "needs", other=other)
        if self.sections and not self.has_allowable_stress:
            raise GivenError("sections", "needs", other="sigma_allow")
        if self.tau_allow is not None and not (self.sections or self.parts) and self.S is None:
            raise GivenError("tau_allow", "no-web")
        for name in ("sought", "sigma_allow_compression"):
            if self._has(name) and not self.has_allowable_stress:
                raise GivenError(name, "needs", other="sigma_allow")
        if self.parts or self.sought or self.a is not None:
            check_parts(self.parts, sought=self.sought, a=self.a)
        for name, others in _EXCLUDED.items():
            for other in (other for other in others if self._has(name) and self._has(other)):
                raise GivenError(other, "excludes", other=name)

    def _has(self, name: str) -> bool:
        value = getattr(self, name, None)
        return not (value is None or value is False or (isinstance(value, tuple) and not value))

    @property
    def has_allowable_stress(self) -> bool:
        return self.sigma_allow is not None or self.n is not None

    def require_values_for_sizing(self) -> None:
        for name in ("sigma_allow", "n", "W", "S", *(["parts"] if self.parts else [])):
            self.require_values(name)


@dataclass(frozen=True, kw_only=True)
class BeamSegment:
    length: Extent
    q: LineLoad = 0.0  # downward
    q_end: LineLoad | None = None  # the load varies linearly to this
    I: Inertia | None = None
    stiffness: Multiple | None = None  # times EI


@dataclass(frozen=True, kw_only=True)
class Beam(Bent):
    segments: tuple[BeamSegment, ...]
    supports: tuple[Literal["pin", "roller", "wall"] | None, ...]  # these four lists have an item for each node
    forces: tuple[Kilonewtons, ...] = ()  # downward
    angles: tuple[Leaning | None, ...] = ()  # between a force and the axis: positive if it pushes to the right
    couples: tuple[Couple, ...] = ()  # clockwise
    hinges: Annotated[tuple[int, ...], Word(several=True, sort="node")] = ()
    v_allow: Diameter | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        at_least(1, "segments", self.segments)
        nodes = len(self.segments) + 1
        for name in ("supports", "forces", "angles", "couples"):
            if len(getattr(self, name)) != nodes and (getattr(self, name) or name == "supports"):
                raise GivenError(name, "one-a-node", count=nodes)
        if any(node >= nodes for node in self.hinges):
            raise GivenError("hinges", "no-such-node", name=max(self.hinges))
        if self.sigma_allow_compression is not None and not self.parts:
            raise GivenError("sigma_allow_compression", "needs", other="parts")
        self.require_values_for_sizing()
        self.require_values("v_allow")

    @property
    def held(self) -> list[int]:
        """The nodes of the supports."""
        return [node for node, support in enumerate(self.supports) if support]

    @property
    def wall(self) -> int | None:
        """Returns the node of a cantilever's wall, and None for any other beam."""
        return self.held[0] if [self.supports[node] for node in self.held] == ["wall"] else None

    @property
    def on_stretched_side(self) -> bool:
        return self.moments_on == "stretched"
