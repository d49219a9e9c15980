"""A student at an element with its stresses."""

from math import atan, cos, pi, sin, sqrt

from benchmarks.students.section import radius_of
from benchmarks.students.student import Student, add


def _stress(s: Student, g: dict) -> None:
    s.counts_along, s.signed = False, ""
    x, y, z, tau, E, nu = (g[name] for name in ("sigma_x", "sigma_y", "sigma_z", "tau_xy", "E", "nu"))
    twice = s.pick(2 * g["angle"], {"angle-not-doubled": g["angle"], "other-way-round": -2 * g["angle"]})
    s.write("sigma_angle", (x + y) / 2 + (x - y) / 2 * cos(twice) + tau * sin(twice))
    s.write("tau_angle", tau * cos(twice) - (x - y) / 2 * sin(twice))

    mean, radius = s.pick((x + y) / 2, {"difference-for-sum": (x - y) / 2}), radius_of(s, x, y, tau)
    most, least = mean + radius, mean - radius
    s.write("alpha", atan(tau / (most - y)) if s.onward and not s.slip else _angle(s, x, y, tau))
    in_order = s.pick(sorted((most, least, z), reverse=True), {"not-in-order": (most, least, z)})
    principal = first, second, third = [s.write(f"sigma_{k}", value) for k, value in enumerate(in_order, 1)]
    s.write("tau_absolute", (first - third) / s.pick(2, {"difference-not-halved": 1}))

    across = s.pick(nu, {"poisson-left-out": 0, "poisson-added": -nu})
    strains = [
        s.write(f"epsilon_{k}", add(own, -across * (sum(principal) - own)) / E) for k, own in enumerate(principal, 1)
    ]
    s.write("volume_strain", add(*strains) if s.derives else (1 - 2 * across) * add(x, y, z) / E)
    tresca = s.write("sigma_tresca", first - s.pick(third, {"second-for-third": second}))
    squares = (first - second) ** 2 + (second - third) ** 2 + (third - first) ** 2
    squares = (x - y) ** 2 + (y - z) ** 2 + (z - x) ** 2 + 6 * tau**2 if s.other_side and not s.slip else squares
    s.write("sigma_mises", sqrt(squares / s.pick(2, {"half-left-out": 1})))
    s.choose("strength", [g["sigma_allow"], tresca])


def _angle(s: Student, x: float, y: float, tau: float) -> float:
    def square_to(angle: float) -> float:
        return angle + (pi / 2 if angle <= 0 else -pi / 2)

    twice = atan(2 * tau / (x - y))
    nearer = s.pick(twice / 2, {"angle-doubled": twice})
    angle = nearer if x > y else square_to(nearer)
    return s.pick(angle, {"to-the-smaller": square_to(angle)})


KINDS = {"stress": _stress}
