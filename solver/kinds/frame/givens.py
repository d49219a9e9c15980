"""The givens of a frame, and the combinations of them that contradict each other."""

from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np

from solver.errors import GivenError
from solver.kinds.beam.givens import Bent
from solver.kinds.kind import at_least, at_most_one
from solver.reading.schema import (
    Angle,
    Area,
    Couple,
    Expansion,
    Extent,
    Heating,
    Inertia,
    Kilonewtons,
    LineLoad,
    Modulus,
    Multiple,
    Name,
    Number,
    Position,
    Word,
)
from solver.structure.model import MemberType
from solver.worksheet.formula import Value
from solver.worksheet.units import IN_A, METRE

MOST_MEMBERS, MOST_REDUNDANTS = 30, 6

Coordinate = Annotated[Value, Number(METRE)]
Line = Annotated[int, Word(sort="node")]  # of the grid, counted from 0

_SPREAD = ("qx", "qy", "qx_end", "qy_end")


@dataclass(frozen=True, kw_only=True)
class Spacing:
    length: Extent


@dataclass(frozen=True, kw_only=True)
class FrameNode:
    """It stands at `x` and `y`, or where a `column` and a `row` of the frame's grid cross."""

    name: Name
    x: Coordinate | None = None
    y: Coordinate | None = None
    column: Line | None = None
    row: Line | None = None
    support: Literal["pin", "roller", "wall"] | None = None
    support_angle: Angle | None = None  # from x to a roller's reaction
    hinge: bool | None = None
    Fx: Kilonewtons = 0.0
    Fy: Kilonewtons = 0.0
    force: Kilonewtons = 0.0  # at `force_angle` from x
    force_angle: Angle | None = None
    couple: Couple = 0.0
    find: Annotated[tuple[str, ...], Word(("u", "v", "turn"), several=True)] = ()  # the displacements that are asked

    def __post_init__(self) -> None:
        if np.any(self.force) and self.force_angle is None:
            raise GivenError("force", "needs", other="force_angle")
        if self.support_angle is not None and self.support != "roller":
            raise GivenError("support_angle", "only-a-roller")


@dataclass(frozen=True, kw_only=True)
class FrameMember:
    start: Name
    end: Name
    type: MemberType = "beam"
    hinged: Annotated[tuple[str, ...], Word(("start", "end"), several=True)] = ()
    qx: LineLoad = 0.0
    qy: LineLoad = 0.0
    qx_end: LineLoad | None = None
    qy_end: LineLoad | None = None
    stiffness: Multiple | None = None
    E: Modulus | None = None
    I: Inertia | None = None
    A: Area | None = None
    ratio: Annotated[Value, Number(IN_A, "positive", is_a_multiple=True)] | None = None  # times the frame's one area
    alpha: Expansion | None = None
    heating: Heating = 0.0
    misfit: Position = 0.0  # by how much it was made too long

    def __post_init__(self) -> None:
        at_most_one(name for name in ("A", "ratio") if getattr(self, name) is not None)
        unfit = {"rod": _SPREAD, "beam": ("heating", "misfit", "ratio"), "rigid": ("heating", "misfit", "ratio")}
        for name in unfit[self.type]:
            if np.any(getattr(self, name)):
                raise GivenError(name, "not-on-a-rod" if self.type == "rod" else "only-on-a-rod")

    @property
    def swells(self) -> bool:
        return bool(np.any(self.heating) or np.any(self.misfit))


@dataclass(frozen=True, kw_only=True)
class Frame(Bent):
    nodes: tuple[FrameNode, ...]
    members: tuple[FrameMember, ...]
    bays: tuple[Spacing, ...] = ()  # between the columns of the grid, from the left
    storeys: tuple[Spacing, ...] = ()  # between its rows, from the bottom
    A: Area | None = None
    alpha: Expansion | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        at_least(1, "members", self.members)
        if len(self.members) > MOST_MEMBERS:
            raise GivenError("members", "too-many", count=MOST_MEMBERS)
        if self.parts and "beam" not in self.types:
            raise GivenError("parts", "nothing-bends")
        names = [node.name for node in self.nodes]
        for i, member in enumerate(self.members, 1):
            self._check_member(f"members[{i}]", member, names)
        for j, node in enumerate(self.nodes, 1):
            self._check_node(f"nodes[{j}]", node, names[: j - 1])
        if "beam" in self.types:
            self.require_values_for_sizing()
        for name in ("sigma_allow", "sigma_y"):
            self.require_values(name, of_the_load=self.A is None)

    @property
    def is_on_a_grid(self) -> bool:
        return bool(self.bays or self.storeys)

    @property
    def on_stretched_side(self) -> bool:
        return self.moments_on != "compressed"

    @property
    def types(self) -> set[MemberType]:
        return {member.type for member in self.members}

    @property
    def has_hinges(self) -> bool:
        return any(node.hinge for node in self.nodes) or any(member.hinged for member in self.members)

    @property
    def has_own_stiffnesses(self) -> bool:
        return any(one is not None for member in self.members for one in (member.stiffness, member.I))

    @property
    def has_ratios(self) -> bool:
        return any(member.ratio is not None for member in self.members)

    @property
    def has_own_areas(self) -> bool:
        return any(member.A is not None for member in self.members)

    def _check_member(self, place: str, member: FrameMember, names: list[str]) -> None:
        for end, name in (("start", member.start), ("end", member.end)):
            if name not in names:
                raise GivenError(f"{place}.{end}", "no-such-node", name=name)
        if np.any(member.heating) and member.alpha is None and self.alpha is None:
            raise GivenError(f"{place}.heating", "needs", other="alpha")
        if self.in_terms_of and (member.swells or (member.type == "rod" and member.A is not None)):
            raise GivenError(place, "not-in-parameters")

    def _check_node(self, place: str, node: FrameNode, earlier: list[str]) -> None:
        if node.name in earlier:
            raise GivenError(f"{place}.name", "node-twice", name=node.name)
        if not any(node.name in (member.start, member.end) for member in self.members):
            raise GivenError(place, "loose-node", name=node.name)
        wanted, unwanted = (("column", "row"), ("x", "y"))[:: 1 if self.is_on_a_grid else -1]
        for name, other, spacings in zip(wanted, unwanted, ("bays", "storeys"), strict=True):
            if getattr(node, other) is not None:
                raise GivenError(f"{place}.{other}", "excludes" if self.is_on_a_grid else "needs", other=spacings)
            if getattr(node, name) is None:
                raise GivenError(f"{place}.{name}", "missing")
            if self.is_on_a_grid and getattr(node, name) > len(getattr(self, spacings)):
                raise GivenError(f"{place}.{name}", "off-the-grid", count=len(getattr(self, spacings)))
