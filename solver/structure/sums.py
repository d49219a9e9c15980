"""What loads come to: their projections on an axis, and their moments about a point. Each is a list of terms."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from solver.structure.model import Load, Node, PointLoad, Spread, Structure, Vector
from solver.worksheet.choices import slips
from solver.worksheet.formula import ONE, ZERO, Formula, Negative, gathered, times, total

Way = tuple[list[Formula], list[Formula]]  # signed lengths along x and along y


class Resultant(NamedTuple):
    """A distributed load is one rectangle, or a triangle for each of its ends that is not zero."""

    size: Formula
    thirds: int | None = None  # of the length, from the member's start; a rectangle's is at the middle


def projections(structure: Structure, loads: Iterable[Load], axis: Vector) -> list[Formula]:
    terms = []
    for load in loads:
        if load.direction is not None and (cosine := structure.cosine(load.direction, axis)) is not ZERO:
            sizes = [load.size] if isinstance(load, PointLoad) else [part.size for part in resultants(load)]
            terms += [times(size, cosine) for size in sizes]
    return [term for term in terms if term is not ZERO]


def moments(structure: Structure, loads: Iterable[Load], about: Node, beyond: Vector | None = None) -> list[Formula]:
    """Returns the anticlockwise moments about a node, or about the point that lies `beyond` it by a vector."""

    def way_to(node: Node) -> Way:
        xs, ys = structure.way(about, node)
        return (xs, ys) if beyond is None else ([*xs, -beyond.x], [*ys, -beyond.y])

    terms = []
    for load in loads:
        if isinstance(load, Spread):
            terms += _of_spread(structure, load, way_to(load.on.start), way_to(load.on.end))
        elif load.direction is None:
            terms.append(_of_couple(load, structure.way(about, load.node)))
        else:
            xs, ys = way_to(load.node)
            levers = _levers(gathered(xs), gathered(ys), load.direction)
            if beyond is not None or not structure.probe.is_zero(total(times(*lever) for lever in levers)):
                terms += [times(load.size, arm, share) for share, arm in levers]
    return [term for term in terms if term is not ZERO]


def resultants(load: Spread) -> list[Resultant]:
    l = load.on.length
    if load.start is load.end:
        return [Resultant(_signed(load.start, lambda q: slips(q * l, {"length-left-out": q})))]
    return [
        Resultant(_signed(intensity, lambda q: slips(q * l / 2, {"triangle-as-rectangle": q * l})), thirds)
        for intensity, thirds in ((load.start, 1), (load.end, 2))
        if intensity is not ZERO
    ]


def _levers(x: Formula, y: Formula, direction: Vector) -> list[tuple[Formula, Formula]]:
    """Returns each component of a direction with its arm, signed so that their product is an anticlockwise moment."""
    return [lever for lever in ((direction.y, x), (direction.x, -y)) if ZERO not in lever]


def _of_couple(load: PointLoad, way: Way) -> Formula:
    if not load.is_given:
        return load.size
    distance = abs(gathered(way[0] or way[1]))

    def with_slips(couple: Formula) -> Formula:
        wrong = {"couple-left-out": ZERO, "couple-reversed": -couple}
        return slips(couple, wrong | ({} if distance is ZERO else {"couple-with-arm": couple * distance}))

    return _signed(load.size, with_slips)


def _of_spread(structure: Structure, load: Spread, to_start: Way, to_end: Way) -> list[Formula]:
    terms = []
    for size, thirds in resultants(load):
        extents = map(gathered, structure.way(load.on.start, load.on.end))
        x, y = (_arm(*along_an_axis, thirds) for along_an_axis in zip(to_start, to_end, extents, strict=True))
        terms += [times(size, arm, share) for share, arm in _levers(x, y, load.direction)]
    return terms


def _arm(to_start: list[Formula], to_end: list[Formula], extent: Formula, thirds: int | None) -> Formula:
    """Returns the way to a resultant along one axis, through the nearer end of its member."""
    if extent is ZERO:
        return gathered(to_start)
    clear = to_start
    if len(to_end) < len(to_start):
        clear, extent, thirds = to_end, -extent, thirds and 3 - thirds

    def to(above: int, below: int) -> Formula:
        part = _signed(extent, lambda size: (size if above == 1 else above * size) / (ONE if below == 1 else below))
        return gathered([part, *clear])

    if thirds:
        right, wrong = to(thirds, 3), {"triangle-arm/middle": to(1, 2), "triangle-arm/other-end": to(3 - thirds, 3)}
    else:
        right, wrong = to(1, 2), {"wrong-arm/whole": to(1, 1)}
        if total(clear) is not ZERO:
            wrong |= {"wrong-arm/near-end": gathered(clear), "wrong-arm/own-end": extent / 2}
    if isinstance(right, Negative):
        return -slips(-right, {form: -arm for form, arm in wrong.items()})
    return slips(right, wrong)


def _signed(value: Formula, of_its_size: Callable[[Formula], Formula]) -> Formula:
    """Keeps a minus outside whatever is made of the value."""
    return -of_its_size(-value) if isinstance(value, Negative) else of_its_size(value)
