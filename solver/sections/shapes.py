"""Each shape as it stands before it is mirrored or turned: its extent, its outline and its own properties."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from solver.mechanics.lengths import NO_LENGTH, LengthSum
from solver.worksheet.choices import by_formulas, either, slips
from solver.worksheet.formula import PI, ZERO, Formula, root

Corner = tuple[LengthSum, LengthSum]
Sizes = Mapping[str, Formula]


class Reach(NamedTuple):
    """How a shape lies along one axis, counted from its lower edge there."""

    size: LengthSum
    centroid: LengthSum
    walls: tuple[LengthSum, LengthSum]  # the inner faces that look back and forward, or else the edges

    @classmethod
    def of(cls, size: Formula, centroid: LengthSum | None = None, wall: Formula | None = None) -> "Reach":
        whole = LengthSum.of(size)
        return cls(whole, centroid or whole / 2, (NO_LENGTH, LengthSum.of(wall) if wall else whole))

    @property
    def reversed(self) -> "Reach":
        return Reach(self.size, self.size - self.centroid, (self.size - self.walls[1], self.size - self.walls[0]))


class RoundEdge(NamedTuple):
    centre: Corner
    radius: LengthSum
    sweep: int  # degrees, anticlockwise from x


@dataclass(frozen=True)
class UprightShape:
    reaches: tuple[Reach, Reach]  # along x and along y
    corners: Sequence[Corner]  # anticlockwise. Its round edge, if it has one, follows them
    A: Formula
    I: tuple[Formula, Formula]  # about its own central x and y
    I_xy: Formula = ZERO
    edge: RoundEdge | None = None


def _rectangle(its: Sizes) -> UprightShape:
    b, h = its["b"], its["h"]
    x, y = Reach.of(b), Reach.of(h)
    corners = [(NO_LENGTH, NO_LENGTH), (x.size, NO_LENGTH), (x.size, y.size), (NO_LENGTH, y.size)]
    return UprightShape((x, y), corners, b * h, (b * h**3 / 12, h * b**3 / 12))


def _triangle(its: Sizes) -> UprightShape:
    b, h = its["b"], its["h"]
    x, y = (Reach.of(side, LengthSum.of(side) / 3) for side in (b, h))
    corners = [(NO_LENGTH, NO_LENGTH), (x.size, NO_LENGTH), (NO_LENGTH, y.size)]
    I_x, I_y = (slips(cube / 36, {"about-the-edge": cube / 12}) for cube in (b * h**3, h * b**3))
    return UprightShape((x, y), corners, b * h / 2, (I_x, I_y), -(b**2 * h**2 / 72))


def _circle(its: Sizes) -> UprightShape:
    d = its["d"]
    x, I = Reach.of(d), by_formulas(exact=PI * d**4 / 64, rounded=0.05 * d**4)
    I = slips(I, {"polar-inertia": 2 * I})
    return UprightShape((x, x), [], PI * d**2 / 4, (I, I), edge=RoundEdge((x.size / 2, x.size / 2), x.size / 2, 360))


def _semicircle(its: Sizes) -> UprightShape:
    d = its["d"]
    x, about_its_diameter = Reach.of(d), PI * d**4 / 128
    y = Reach(x.size / 2, LengthSum.of(2 * d / (3 * PI)), (NO_LENGTH, x.size / 2))
    I_x = by_formulas(exact=about_its_diameter - d**4 / (18 * PI), rounded=0.00686 * d**4)
    I = slips(I_x, {"about-the-edge": about_its_diameter}), about_its_diameter
    return UprightShape((x, y), [], PI * d**2 / 8, I, edge=RoundEdge((y.size, NO_LENGTH), y.size, 180))


def _quarter_circle(its: Sizes) -> UprightShape:
    r = its["r"]
    x, origin = Reach.of(r, LengthSum.of(4 * r / (3 * PI))), (NO_LENGTH, NO_LENGTH)
    transfer = 4 * r**4 / (9 * PI)
    I = by_formulas(exact=PI * r**4 / 16 - transfer, rounded=0.055 * r**4)
    I = slips(I, {"about-the-edge": PI * r**4 / 16})
    return UprightShape((x, x), [origin], PI * r**2 / 4, (I, I), r**4 / 8 - transfer, RoundEdge(origin, x.size, 90))


def _i_beam(its: Sizes) -> UprightShape:
    b, h, s, t = (LengthSum.of(its[name]) for name in "bhst")
    near, far, zero = (b - s) / 2, (b + s) / 2, NO_LENGTH
    right = [(b, zero), (b, t), (far, t), (far, h - t), (b, h - t), (b, h)]
    left = [(zero, h), (zero, h - t), (near, h - t), (near, t), (zero, t), (zero, zero)]
    reaches = Reach(b, b / 2, (near, far)), Reach(h, h / 2, (h - t, t))
    return UprightShape(reaches, [*right, *left], its["A"], (its["I_x"], its["I_y"]))


def _channel(its: Sizes) -> UprightShape:
    (b, h, s, t), zero = (LengthSum.of(its[name]) for name in "bhst"), NO_LENGTH
    corners = [(zero, zero), (b, zero), (b, t), (s, t), (s, h - t), (b, h - t), (b, h), (zero, h)]
    reaches = Reach.of(its["b"], LengthSum.of(its["z_0"]), its["s"]), Reach(h, h / 2, (h - t, t))
    return UprightShape(reaches, corners, its["A"], (its["I_x"], its["I_y"]))


def _angle(its: Sizes) -> UprightShape:
    (b, h, t), zero = (LengthSum.of(its[name]) for name in "bht"), NO_LENGTH
    corners = [(zero, zero), (b, zero), (b, t), (t, t), (t, h), (zero, h)]
    x, y = (Reach.of(its[leg], LengthSum.of(its[at]), its["t"]) for leg, at in (("b", "x_0"), ("h", "y_0")))
    I_x, I_y, I_min = its["I_x"], its["I_y"], its["I_min"]
    product = I_x - I_min if I_x is I_y else root((I_x - I_min) * (I_y - I_min))
    return UprightShape((x, y), corners, its["A"], (I_x, I_y), -either(product, its["by_its_axes"]))


SHAPES: Mapping[str, Callable[[Sizes], UprightShape]] = {
    "rectangle": _rectangle,
    "triangle": _triangle,
    "circle": _circle,
    "semicircle": _semicircle,
    "quarter-circle": _quarter_circle,
    "i-beam": _i_beam,
    "channel": _channel,
    "angle": _angle,
}
