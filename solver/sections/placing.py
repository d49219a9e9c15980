"""Putting a section's parts in their places. Each place is a formula over the sizes, so the parts stay together."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, get_args

import numpy as np

from solver.mechanics.lengths import NO_LENGTH, LengthSum
from solver.reading.profiles import PROPERTIES, Rolled, listed, numbers_of
from solver.sections.parts import SIZES, Across, Part, Upward
from solver.sections.shapes import SHAPES, Corner, Reach, UprightShape
from solver.worksheet.choices import below, slips, when
from solver.worksheet.formula import ZERO, Formula, Value
from solver.worksheet.notation import Placed
from solver.worksheet.steps import Given, Step, Worksheet, kept
from solver.worksheet.units import CM, CM2, CM3, CM4, MM, NUMBER, PROFILE, Unit, multiple_of

_TABLED = {
    "i-beam": ("h", "b", "s", "t", "A", "I_x", "I_y"),
    "channel": ("h", "b", "s", "t", "A", "I_x", "I_y", "z_0"),
    "angle": ("h", "b", "t", "A", "I_x", "I_y", "I_min", "x_0", "y_0"),
}
_OF_AN_EQUAL_ANGLE = {"h": "b", "I_y": "I_x", "x_0": "z_0", "y_0": "z_0"}


class Source(NamedTuple):
    """The axis of a standing shape that has come to lie along one of the section's, and whether it is reversed."""

    axis: int
    is_reversed: bool


class SectionSizes:
    """Adds the sizes of a section. They count in centimetres, or in powers of one size while that is sought."""

    def __init__(
        self, worksheet: Worksheet, letter: str = "a", *, sought: bool = False, a: Value | None = None
    ) -> None:
        self.worksheet, self.letter, self.sought = worksheet, letter, sought
        self.a = None if a is None else worksheet.given("a", letter, a, MM)
        self._by_symbol: dict[str, Formula] = {}

    def unit(self, power: int = 1) -> Unit:
        return multiple_of(self.letter, power) if self.sought else (CM, CM2, CM3, CM4)[power - 1]

    def size(self, name: str, symbol: str, amount: Value) -> Formula:
        """Sizes that the teacher calls by one symbol are one, so that they cancel in a sum."""
        given = self.worksheet.given(name, symbol, amount, multiple_of(self.letter) if self.sought or self.a else MM)
        if given.unless_zero() is ZERO:
            return ZERO
        if self.a:
            multiple = Given((), "", "", NUMBER, amount)
            return self.worksheet.step(f"{name} in cm", symbol, multiple * self.a, CM, stage="sizes", is_exact=True)
        if self.sought:
            return given
        in_centimetres = replace(kept(given, CM), symbol=given.symbol)
        return self._by_symbol.setdefault(given.symbol, in_centimetres) if given.symbol != symbol else in_centimetres


@dataclass(frozen=True)
class PlacedPart:
    number: int
    given: Part
    standing: UprightShape
    sources: tuple[Source, Source]
    anchor: Corner  # the point of another part, or the origin, from which its offsets count
    offsets: Corner
    corner: Corner  # the lower left one of its bounding box
    profile: Formula | None

    @cached_property
    def reaches(self) -> list[Reach]:
        return _reaches(self.standing, self.sources)

    @property
    def far_corner(self) -> Corner:
        return self.corner[0] + self.reaches[0].size, self.corner[1] + self.reaches[1].size

    @property
    def is_on_its_side(self) -> bool:
        return self.sources[0].axis == 1

    @property
    def is_mirrored(self) -> bool:
        """Tells whether its product of inertia has changed its sign."""
        return self.sources[0].is_reversed != self.sources[1].is_reversed

    def placed(self, point: Corner) -> Corner:
        """Returns where a point of the standing shape has come to."""
        x, y = (
            start + (reach.size - point[axis] if is_reversed else point[axis])
            for start, reach, (axis, is_reversed) in zip(self.corner, self.reaches, self.sources, strict=True)
        )
        return x, y

    def centroid(self, axis: int) -> Formula:
        start, reach = self.corner[axis], self.reaches[axis]
        if reach.centroid == reach.size / 2:
            return (start + reach.centroid).formula
        wrong = {"centroid-from-other-side": reach.reversed.centroid, "centroid-in-the-middle": reach.size / 2}
        return slips((start + reach.centroid).formula, {slip: (start + at).formula for slip, at in wrong.items()})


def place(sizing: SectionSizes, parts: Sequence[Part], sought_profile: Formula | None = None) -> list[PlacedPart]:
    placed: list[PlacedPart] = []
    for i, part in enumerate(parts, 1):
        profile = sought_profile if part.is_sought else _profile(sizing.worksheet, i, part)
        sources = _sources(part)
        if part.rolled and profile:
            sizes = _tabled(sizing.worksheet, i, part, part.rolled, profile, is_on_its_side=sources[0].axis == 1)
        else:
            sizes = {
                name: sizing.size(f"part_{name}{i}", f"{name}_{i}", getattr(part, name)) for name in SIZES[part.shape]
            }
        standing = SHAPES[part.shape](sizes)
        other, (wide, tall) = placed[part.against - 1] if part.against else None, _reaches(standing, sources)
        x, own_x = _meeting(other, 0, wide, get_args(Across).index(part.across or "left"))
        y, own_y = _meeting(other, 1, tall, get_args(Upward).index(part.upward or "bottom"))
        dx, dy = (
            offset_of(sizing, f"part_{axis}{i}", f"{letter}_{i}", getattr(part, axis)) for axis, letter in ("xc", "ye")
        )
        placed.append(
            PlacedPart(i, part, standing, sources, (x, y), (dx, dy), (x + dx - own_x, y + dy - own_y), profile)
        )
    return placed


def offset_of(sizing: SectionSizes, name: str, symbol: str, amount: Value) -> LengthSum:
    """The statement gives its size and the drawing its sense, unless the variants that are solved together differ."""
    if not np.all(amount <= 0):
        return LengthSum.of(sizing.size(name, symbol, amount))
    size = Placed(abs(amount)).at(amount.path) if isinstance(amount, Placed) else np.abs(amount)
    return NO_LENGTH - LengthSum.of(sizing.size(name, symbol, size))


def _meeting(other: PlacedPart | None, axis: int, own: Reach, way: int) -> tuple[LengthSum, LengthSum]:
    """Returns the place on the other part, and that on this one, which come together."""
    if other is None:
        return NO_LENGTH, NO_LENGTH
    its = other.reaches[axis]
    theirs = (NO_LENGTH, its.walls[0], NO_LENGTH, its.size / 2, its.size, its.walls[1], its.size)[way]
    return other.corner[axis] + theirs, (own.size, own.size, NO_LENGTH, own.size / 2, own.size, NO_LENGTH, NO_LENGTH)[
        way
    ]


def _sources(part: Part) -> tuple[Source, Source]:
    x, y = Source(0, bool(part.mirror)), Source(1, False)
    for _quarter in range(part.turn // 90):
        x, y = Source(y.axis, not y.is_reversed), x
    return x, y


def _reaches(standing: UprightShape, sources: Sequence[Source]) -> list[Reach]:
    return [standing.reaches[axis].reversed if is_reversed else standing.reaches[axis] for axis, is_reversed in sources]


def _profile(worksheet: Worksheet, i: int, part: Part) -> Given | None:
    if not part.rolled:
        return None
    number = numbers_of(part.profile)
    amount = number if np.ndim(number) else Placed(number).at(f"parts[{i}].profile")
    return worksheet.given(f"part_profile{i}", "", amount, PROFILE)


def _tabled(
    worksheet: Worksheet, i: int, part: Part, shape: Rolled, profile: Formula, *, is_on_its_side: bool
) -> dict[str, Formula]:
    """Adds a rolled part's row, with the moments of inertia named by the section's axes, and not by the table's."""
    is_equal = shape == "angle" and (part.is_sought or bool(np.all(np.char.count(part.profile, "×") < 2)))
    steps: dict[str, Step] = {}
    columns = {what: _OF_AN_EQUAL_ANGLE.get(what, what) if is_equal else what for what in _TABLED[shape]}
    for what in dict.fromkeys(columns.values()):
        formula, letters = listed(shape, what, profile), "B" if (shape, what) == ("angle", "h") else what
        if what in ("I_x", "I_y") and is_on_its_side and not is_equal:
            letters = "I_y" if what == "I_x" else "I_x"
            formula = slips(formula, {"turn-ignored": listed(shape, letters, profile)})
        symbol, unit = (
            f"{letters}{' ' if '_' in letters else '_'}{i}",
            CM if PROPERTIES[what] is MM else PROPERTIES[what],
        )
        steps[what] = worksheet.step(
            f"listed_{what}_{i}", symbol, formula, unit, stage="tabled", member=i, is_exact=True, as_written=True
        )
    found: dict[str, Formula] = {what: steps[column] for what, column in columns.items()}
    return found | ({"by_its_axes": _product_by_its_axes(profile)} if shape == "angle" else {})


def _product_by_its_axes(profile: Formula) -> Formula:
    """Returns an angle's product of inertia as many textbooks find it, from the turn of its principal axes."""
    I_x, I_y, I_max, I_min, tan = (listed("angle", what, profile) for what in ("I_x", "I_y", "I_max", "I_min", "tan"))
    return when(below(I_y, I_x), (I_x - I_y) * tan / (1 - tan**2), (I_max - I_min) / 2)
