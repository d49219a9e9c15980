"""A scheme's shape: what is left of it without its numbers, whichever way it is turned or mirrored."""

import hashlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise, product
from typing import Any, NamedTuple

import numpy as np

from solver.kinds.kind import Kind
from solver.sections.placing import SectionSizes, place
from solver.sections.scheme import value_of
from solver.worksheet.steps import Worksheet

Point = tuple[float, float]
STEP = "step"
LOADS = ("load", "unknown", "couple", "spread", "peak", "heated", "misfit")
FOR_PRACTICE = 10  # one shape in so many is kept for practice, and is never issued


class Trait(NamedTuple):
    """One thing that a drawing shows: a member, a support, a load or a part."""

    what: str
    points: Sequence[Point]
    arrow: Point = (0, 0)
    turn: float = 0


class SchemeShape(NamedTuple):
    """Four digests, each of which tells more schemes apart than the one before. Schemes differ if the last does."""

    skeleton: str  # the members and the supports
    plan: str  # also where which loads stand
    loading: str  # also which way the loads point, unless all are reversed
    whole: str  # also where the section steps up or down

    @property
    def is_for_practice(self) -> bool:
        return int(self.whole, 16) % FOR_PRACTICE == 0


def shape_of(kind: Kind[Any], givens: Any) -> SchemeShape:
    traits = _ranked(list(_TRAITS[kind.main_name](givens)))
    unstepped = [trait for trait in traits if trait.what != STEP]
    loading = _digest(unstepped)
    placed = [Trait(trait.what, trait.points) for trait in unstepped]
    skeleton = _digest([trait for trait in placed if trait.what not in LOADS])
    return SchemeShape(skeleton, _digest(placed), loading, loading if unstepped == traits else _digest(traits))


def has_a_shape(kind: Kind[Any]) -> bool:
    return kind.main_name in _TRAITS


def _digest(traits: Sequence[Trait]) -> str:
    """Hashes the least of the scheme's images: as it is or transposed, mirrored in x and in y, its loads reversed."""
    images = []
    for one in (traits, [_transposed(trait) for trait in traits]):
        right, top = (max(point[axis] for trait in one for point in trait.points) for axis in (0, 1))
        for across, upward in product((1, -1), repeat=2):
            mirrored = [_mirrored(trait, across, upward, (right, top)) for trait in one]
            images += [sorted(mirrored), sorted(map(_reversed, mirrored))]
    return hashlib.sha256(repr(min(images)).encode()).hexdigest()[:12]


def _transposed(trait: Trait) -> Trait:
    return Trait(trait.what, [(y, x) for x, y in trait.points], trait.arrow[::-1], -trait.turn)


def _mirrored(trait: Trait, across: int, upward: int, corner: Point) -> Trait:
    points = [(x if across > 0 else corner[0] - x, y if upward > 0 else corner[1] - y) for x, y in trait.points]
    arrow = across * trait.arrow[0], upward * trait.arrow[1]
    return Trait(trait.what, sorted(points), arrow, across * upward * trait.turn)


def _reversed(trait: Trait) -> Trait:
    return Trait(trait.what, trait.points, (-trait.arrow[0], -trait.arrow[1]), -trait.turn)


def _ranked(traits: Sequence[Trait]) -> list[Trait]:
    """Leaves of each coordinate only its place among the others, and of each load only its sense."""
    xs, ys = (sorted({round(point[axis], 7) for trait in traits for point in trait.points}) for axis in (0, 1))
    return [
        Trait(
            trait.what,
            sorted({(xs.index(round(x, 7)), ys.index(round(y, 7))) for x, y in trait.points}),
            (int(np.sign(trait.arrow[0])), int(np.sign(trait.arrow[1]))),
            int(np.sign(trait.turn)),
        )
        for trait in traits
    ]


def _along_an_axis(givens: Any, sizes: Sequence[float], loads: Sequence[Any]) -> Iterator[Trait]:
    """Yields what a shaft and a bar have alike. A moment is taken as its vector, which lies along the axis."""
    ends = {"left": 0, "right": len(sizes)}
    yield from (Trait("wall", [(node, 0)]) for side, node in ends.items() if givens.supports in (side, "both"))
    yield from (Trait("member", _segment(i)) for i in range(len(sizes)))
    for node, load in enumerate(loads):
        if load != 0:
            yield Trait("unknown" if load is None else "load", [(node, 0)], (load or 0, 0))
    for node, (before, after) in enumerate(pairwise(sizes), 1):
        if before != after:
            yield Trait(STEP, [(node, 0), (node + (0.5 if after > before else -0.5), 0)])


def _of_a_shaft(shaft: Any) -> Iterator[Trait]:
    yield from _along_an_axis(shaft, [part.d or part.ratio or part.h or 0 for part in shaft.segments], shaft.loads)
    for i, part in enumerate(shaft.segments):
        has = {"tube": part.c or part.bore or part.bore_ratio, "rectangle": part.h, "material": part.G}
        yield from (Trait(what, _segment(i)) for what, value in has.items() if value)
        yield from [Trait("spread", _segment(i), (part.m, 0))] if part.m else ()


def _of_a_bar(bar: Any) -> Iterator[Trait]:
    yield from _along_an_axis(bar, [part.A or part.d or part.ratio or 0 for part in bar.segments], bar.forces)
    yield from [Trait("gap", [(len(bar.segments), 0)])] if bar.gap is not None else ()
    for i, part in enumerate(bar.segments):
        yield from (
            Trait(what, _segment(i)) for what, value in (("heated", part.heating), ("material", part.E)) if value
        )
        yield from [Trait("spread", _segment(i), (part.q, 0))] if part.q else ()


def _of_a_beam(beam: Any) -> Iterator[Trait]:
    """A pin and a roller hold a beam alike."""
    for node, support in enumerate(beam.supports):
        yield from [Trait("wall" if support == "wall" else "support", [(node, 0)])] if support else ()
    yield from (Trait("hinge", [(node, 0)]) for node in beam.hinges)
    yield from (Trait("load", [(node, 0)], (0, -force)) for node, force in enumerate(beam.forces) if force)
    yield from (Trait("couple", [(node, 0)], turn=couple) for node, couple in enumerate(beam.couples) if couple)
    for i, part in enumerate(beam.segments):
        yield Trait("member", _segment(i))
        yield from _spread(_segment(i), (0, -part.q), (0, -(part.q if part.q_end is None else part.q_end)))


def _of_a_frame(frame: Any) -> Iterator[Trait]:
    at = {node.name: (node.column, node.row) if frame.is_on_a_grid else (node.x, node.y) for node in frame.nodes}
    for node in frame.nodes:
        here, angle = at[node.name], node.force_angle or 0
        yield from (Trait(what, [here]) for what in (node.support, node.hinge and "hinge") if what)
        if node.support == "roller":
            way = _direction(np.pi / 2 if node.support_angle is None else node.support_angle)
            yield from (Trait("held", [here], (sense * way[0], sense * way[1])) for sense in (1, -1))
        force = node.Fx + node.force * _direction(angle)[0], node.Fy + node.force * _direction(angle)[1]
        yield from [Trait("load", [here], force)] if any(force) else ()
        yield from [Trait("couple", [here], turn=node.couple)] if node.couple else ()
    for member in frame.members:
        ends, first = [at[member.start], at[member.end]], (member.qx, member.qy)
        last = (
            member.qx if member.qx_end is None else member.qx_end,
            member.qy if member.qy_end is None else member.qy_end,
        )
        has = {member.type: True, "heated": member.heating, "misfit": member.misfit, STEP: member.ratio}
        yield from (Trait(what, ends) for what, value in has.items() if value)
        yield from _spread(ends, first, last)


def _of_a_section(section: Any) -> Iterator[Trait]:
    """A round part is known by its bounding box and its centre."""
    for part in place(SectionSizes(Worksheet(), sought=bool(section.sought), a=section.a), section.parts):
        edge, what = part.standing.edge, f"{part.given.shape}{' hole' if part.given.hole else ''}"
        box = product(*zip(part.corner, part.far_corner, strict=True))
        yield Trait(
            what, [(value_of(x), value_of(y)) for x, y in (box if edge else map(part.placed, part.standing.corners))]
        )
        if edge:
            x, y = part.placed(edge.centre)
            yield Trait(f"centre of a {what}", [(value_of(x), value_of(y))])


def _spread(ends: Sequence[Point], first: Point, last: Point) -> Iterator[Trait]:
    """A load that varies is also marked at its heavier end."""
    if any(first) or any(last):
        yield Trait("spread", ends, max(first, last, key=lambda load: np.hypot(*load)))
    if first != last:
        yield Trait("peak", [ends[int(np.hypot(*last) > np.hypot(*first))]])


def _segment(i: int) -> list[Point]:
    return [(i, 0), (i + 0.5, 0), (i + 1, 0)]


def _direction(angle: float) -> Point:
    return round(np.cos(angle), 9), round(np.sin(angle), 9)


_TRAITS: Mapping[str, Callable[[Any], Iterator[Trait]]] = {
    "shaft": _of_a_shaft,
    "bar": _of_a_bar,
    "beam": _of_a_beam,
    "frame": _of_a_frame,
    "section": _of_a_section,
}
