"""A student at a section, who lays its parts out by their boxes and sums over them."""

from dataclasses import dataclass
from math import atan, cos, hypot, pi, sin, sqrt

from benchmarks.students.student import Student, add
from solver.reading.profiles import STANDARDS

ROWS = {(standard.shape, name): row for standard in STANDARDS for name, row in standard.rows.items()}
_BESIDE = {"left-of": (0, 1), "left": (0, 0), "centre": (0.5, 0.5), "right": (1, 1), "right-of": (1, 0)}
_BESIDE |= dict(zip(("below", "bottom", "middle", "top", "above"), _BESIDE.values(), strict=True))
_SHARES = {"left": 0, "bottom": 0, "right": 1, "top": 1}


@dataclass
class Figure:
    sign: int
    A: float
    centroid: complex
    I: tuple[float, float]
    I_xy: float
    points: list[complex]  # its corners, or else the quarter points of its round edge
    centre: complex | None = None  # of that edge

    def span(self, axis: int) -> tuple[float, float]:
        along = [(point.real, point.imag)[axis] for point in self.points]
        return min(along), max(along)

    def mapped(self, move) -> None:
        self.centroid, self.points = move(self.centroid), list(map(move, self.points))
        self.centre = None if self.centre is None else move(self.centre)

    def candidates(self, way: complex) -> list[complex]:
        """Returns the points among which its farthest lies. The second of a round edge is its middle."""
        if self.centre is None:
            return self.points
        top = self.points[1] - self.centre
        looks_away = len(self.points) < 4 and (top * way.conjugate()).real < 0
        return self.points if looks_away else [self.centre + abs(top) * way / abs(way)]


def _standing(s: Student, part: dict) -> tuple:
    shape, rounded = part["shape"], s.formulas != "exact"
    if "profile" in part:
        row = ROWS[shape, part["profile"]]
        b, h = row["b"], row.get("h") or row.get("B") or row["b"]
        I = row["I_x"], row.get("I_y", row["I_x"])
        x = row.get("x_0") or row.get("z_0") or b / 2
        if shape != "angle":
            return row["A"], complex(x, h / 2), I, 0, [0, b, complex(b, h), h * 1j]
        product = -sqrt((I[0] - row["I_min"]) * (I[1] - row["I_min"]))
        product = -(I[0] - row["I_min"]) * row["tan"] if s.other_side and "tan" in row else product
        return row["A"], complex(x, row.get("y_0", x)), I, product, [0, b, h * 1j]
    if "d" in part:
        r, is_whole = part["d"] / 2, shape == "circle"
        arc = [r * 1j**k for k in range(4 if is_whole else 3)]
        if is_whole:
            I = (0.8 if rounded else pi / 4) * r**4
            return pi * r**2, 0, (s.pick(I, {"polar-inertia": 2 * I}),) * 2, 0, arc
        I = s.pick((0.10976 if rounded else pi / 8 - 8 / (9 * pi)) * r**4, {"about-the-edge": pi / 8 * r**4})
        return pi * r**2 / 2, 4j * r / (3 * pi), (I, pi / 8 * r**4), 0, arc
    if r := part.get("r"):
        transfer = 4 * r**4 / (9 * pi)
        I = s.pick(0.055 * r**4 if rounded else pi * r**4 / 16 - transfer, {"about-the-edge": pi * r**4 / 16})
        return pi * r**2 / 4, (1 + 1j) * 4 * r / (3 * pi), (I, I), r**4 / 8 - transfer, [0, r, r * 1j]
    b, h = part["b"], part["h"]
    if shape == "rectangle":
        return b * h, complex(b, h) / 2, (b * h**3 / 12, h * b**3 / 12), 0, [0, b, complex(b, h), h * 1j]
    share = s.pick(36, {"about-the-edge": 12})
    return b * h / 2, complex(b, h) / 3, (b * h**3 / share, h * b**3 / share), -((b * h) ** 2) / 72, [0, b, h * 1j]


def figures_of(s: Student, parts: list[dict]) -> list[Figure]:
    figures = []
    for part in parts:
        A, centroid, I, product, points = _standing(s, part)
        figure = Figure(-1 if part.get("hole") else 1, A, complex(centroid), I, product, list(map(complex, points)))
        figure.centre = 0j if "d" in part else None
        if part.get("mirror"):
            figure.mapped(lambda point: -point.conjugate())
            figure.I_xy *= -1
        for _quarter in range(part.get("turn", 0) // 90):
            figure.mapped(lambda point: point * 1j)
            figure.I, figure.I_xy = figure.I[::-1], -figure.I_xy
        if "profile" not in part and figure.I[0] != figure.I[1]:
            figure.I = s.pick(figure.I, {"sides-swapped": figure.I[::-1]})
        elif "profile" in part and part.get("turn", 0) % 180 and figure.I[0] != figure.I[1]:
            figure.I = s.pick(figure.I, {"turn-ignored": figure.I[::-1]})
        if product:
            figure.I_xy = s.pick(figure.I_xy, {"own-product-reversed": -figure.I_xy, "own-product-left-out": 0})
        shift = complex(*(_shift(figure, figures, part, axis) for axis in (0, 1)))
        figure.mapped(lambda point, shift=shift: point + shift)
        figures.append(figure)
    return figures


def _shift(figure: Figure, earlier: list[Figure], part: dict, axis: int) -> float:
    theirs, ours = _BESIDE[part.get(("across", "upward")[axis], "left")]
    low, high = earlier[part["against"] - 1].span(axis) if "against" in part else (0, 0)
    start, end = figure.span(axis)
    return low + theirs * (high - low) - start - ours * (end - start) + part.get("xy"[axis], 0)


class Sums:
    """The area, the centroid and the central moments. What is not asked is carried with all its digits."""

    def __init__(self, s: Student, parts: list[dict], prefix: str = "") -> None:
        self.figures = figures = figures_of(s, parts)
        signs = [s.pick(-1, {"hole-added": 1}) if figure.sign < 0 else 1 for figure in figures]

        def write(name: str, value: float) -> float:
            return s.write(prefix + name, value) if prefix + name in s.asked else value

        def summed(term) -> float:
            return add(*(sign * term(figure) for sign, figure in zip(signs, figures, strict=True)))

        self.A = write("A", area := summed(lambda figure: figure.A))
        moments = summed(lambda one: one.A * one.centroid.real), summed(lambda one: one.A * one.centroid.imag)
        self.centroid = centre = complex(
            *(
                write(name, moment / (self.A if prefix + name in s.asked else area))
                if len(figures) > 1
                else moment / area
                for name, moment in zip(("x_c", "y_c"), moments, strict=True)
            )
        )

        def moved(own: float, transfer: float, size: float) -> float:
            if abs(transfer) < 1e-12 * size:
                return s.pick(own, {"own-inertia-left-out": 0}) if len(figures) > 1 else own
            return s.pick(own + transfer, {"own-inertia-left-out": transfer, "transfer-left-out": own})

        def inertia(term) -> float:
            return summed(lambda one: moved(*term(one, one.centroid - centre), one.A**2))

        self.I = (
            write("I_x", inertia(lambda one, arm: (one.I[0], one.A * arm.imag**2))),
            write("I_y", inertia(lambda one, arm: (one.I[1], one.A * arm.real**2))),
        )
        self.I_xy = write("I_xy", inertia(lambda one, arm: (one.I_xy, one.A * arm.real * arm.imag)))

    def farthest(self, way: complex) -> complex:
        points = (point for figure in self.figures if figure.sign > 0 for point in figure.candidates(way))
        return max(points, key=lambda point: (point * way.conjugate()).real) - self.centroid


def radius_of(s: Student, first: float, second: float, mixed: float) -> float:
    half = s.pick((first - second) / 2, {"half-lost": first - second, "sum-under-root": (first + second) / 2})
    return hypot(half, mixed)


def gyration(s: Student, name: str, I: float, A: float, unit: float) -> float:
    if I * A <= 0:
        raise ZeroDivisionError
    return s.write(name, s.pick(sqrt(I / A), {"root-left-out": I / A / unit}))


def _section(s: Student, g: dict) -> None:
    s.counts_along, s.signed = False, ""
    sums = Sums(s, g["parts"])
    if "force" in g:
        _eccentric(s, g, sums)
    elif "transverse" in g:
        _oblique(s, g, sums)
    elif "alpha" in s.asked:
        _principal(s, sums)


def _principal(s: Student, sums: Sums) -> None:
    """One who `derives` turns the moments by their own angle. The angle is to the nearer axis, or to that of I_max."""
    (I_x, I_y), I_xy = sums.I, sums.I_xy
    twice = atan(-2 * I_xy / (I_x - I_y))
    nearer = s.pick(twice / 2, {"angle-doubled": twice})
    to_the_larger = nearer if I_x >= I_y else nearer + (pi / 2 if nearer <= 0 else -pi / 2)
    s.write("alpha", nearer if s.other_side else to_the_larger)
    radius = radius_of(s, I_x, I_y, I_xy)
    most = s.write("I_max", (I_x + I_y) / 2 + radius)
    least = s.write("I_min", I_x + I_y - most if s.derives and not s.slip else (I_x + I_y) / 2 - radius)
    for name, I in (("i_max", most), ("i_min", least)):
        if name in s.asked:
            gyration(s, name, I, sums.A, 0.01)


def _eccentric(s: Student, g: dict, sums: Sums) -> None:
    N, A, words = g["force"], sums.A, g["at_spot"].split("-")[::-1]
    spans = (sums.figures[g["at_part"] - 1].span(axis) for axis in (0, 1))
    spot = complex(*(low + _SHARES[word] * (high - low) for (low, high), word in zip(spans, words, strict=True)))
    arm = s.pick(spot - sums.centroid, {"from-the-origin": spot} if spot.real and spot.imag else {})
    squares = [gyration(s, f"i_{letter}", I, A, 0.01) ** 2 for letter, I in zip("xy", sums.I, strict=True)]
    squares = [I / A for I in sums.I] if s.other_side and not s.slip else squares
    by_x, by_y = s.pick(squares, {"inertias-swapped": squares[::-1]})
    s.write("neutral_x", -by_y / arm.real)
    s.write("neutral_y", -by_x / arm.imag)
    gradient = complex(arm.real / squares[1], arm.imag / squares[0]) * N

    def stress(at: complex) -> float:
        terms = _in_two_planes(s, arm.imag * at.imag / by_x, arm.real * at.real / by_y)
        return N / A * (s.pick(1, {"axial-left-out": 0}) + terms)

    most, least = (s.write(f"sigma_{end}", stress(sums.farthest(way * gradient))) for end, way in _ENDS)
    for number, way in enumerate((1j, 1, -1j, -1), 1):
        far = sums.farthest(way)
        s.write(f"kern{number}", -by_x / far.imag if way.imag else -by_y / far.real)
    limits = g["sigma_allow"], g["sigma_allow_compression"]
    tension, compression = s.pick(limits, {"limits-swapped": limits[::-1]})
    factors = [tension / most] * (most > 0) + [-compression / least] * (least < 0) or [0]
    s.write("F_allow", abs(N) * s.pick(min(factors), {"milder-condition": max(factors)}))


_ENDS = (("max", 1), ("min", -1))


def _in_two_planes(s: Student, about_x: float, about_y: float) -> float:
    return s.pick(about_x + about_y, {"one-plane/0": about_x, "one-plane/1": about_y})


def _oblique(s: Student, g: dict, sums: Sums) -> None:
    whole, sense = g["transverse"] * g["span"], -1 if g["held"] == "simple" else 1
    M = s.write(
        "M", s.pick(whole, {"other-supports": whole / 4}) if sense > 0 else s.pick(whole / 4, {"other-supports": whole})
    )
    shares = cos(g["lean"]), sin(g["lean"])
    along, across = s.pick(shares, {"sin-cos-swapped": shares[::-1]})
    M_x, M_y = s.write("M_x", sense * M * along), s.write("M_y", -sense * M * across)
    I_x, I_y = s.pick(sums.I, {"inertias-swapped": sums.I[::-1]})
    s.write("beta", -atan(M_y / M_x * s.pick(I_x / I_y, {"square-to-the-force": 1})))
    gradient = complex(M_y / sums.I[1], M_x / sums.I[0])
    places = {end: sums.farthest(way * gradient) for end, way in _ENDS}
    stresses = {end: _in_two_planes(s, M_x * at.imag / I_x, M_y * at.real / I_y) for end, at in places.items()}
    a = 1.0
    if g.get("sought"):
        a = s.size("a", s.write("a_required", (max(map(abs, stresses.values())) / g["sigma_allow"]) ** (1 / 3)))
    worst = max(abs(s.write(f"sigma_{end}", stress / a**3)) for end, stress in stresses.items())
    s.choose("strength", [s.write("load_factor", g["sigma_allow"] / worst), 1])


KINDS = {"section": _section}
