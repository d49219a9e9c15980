"""A beam on two bearings, in the planes xz (vertical) and xy (horizontal)."""

from collections.abc import Sequence
from dataclasses import dataclass

from solver.worksheet.choices import at_most, below, slips, when
from solver.worksheet.formula import ZERO, Formula, root, total
from solver.worksheet.steps import Side


@dataclass(frozen=True)
class PlaneLoad:
    """A force across the axis at x, with the couple of an axial force that acts off the axis."""

    x: Formula
    force: Formula
    couple: Formula = ZERO


def axial_couple(offset: Formula, axial: Formula) -> Formula:
    couple = offset * axial
    return couple if couple is ZERO else slips(couple, {"couple-forgotten": ZERO, "couple-reversed": -couple})


def moment_of_left(load: PlaneLoad, x: Formula) -> Formula:
    """The bending moment at x from a load to its left."""
    return load.couple if load.x is x else load.force * (x - load.x) + load.couple


def moment_of_right(load: PlaneLoad, x: Formula) -> Formula:
    return -load.couple if load.x is x else load.force * (load.x - x) - load.couple


def reactions(loads: Sequence[PlaneLoad], xA: Formula, xB: Formula) -> tuple[Formula, Formula]:
    """Returns each reaction from the moments about the other bearing."""
    return (
        -total(moment_of_left(load, xB) for load in loads) / (xB - xA),
        -total(moment_of_right(load, xA) for load in loads) / (xB - xA),
    )


def split(terms: Sequence[tuple[Formula, Formula, Formula]], x: Formula, side: Side) -> tuple[Formula, Formula]:
    """Sums over what is left of a cut just to one `side` of x, and over what is right of it.

    Each term is its position, its share if it is on the left, and its share if it is on the right.
    """
    is_left = below if side == "left" else at_most
    return (
        total(when(is_left(position, x), left) for position, left, _ in terms),
        total(when(is_left(position, x), ZERO, right) for position, _, right in terms),
    )


def combined(vertical: Formula, horizontal: Formula) -> Formula:
    return slips(root(vertical**2 + horizontal**2), {"planes-added": abs(vertical) + abs(horizontal)})
