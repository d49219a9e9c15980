"""A student at a bar that is bent in space, or at a shaft with pulleys, who sizes it for bending with torsion."""

from itertools import accumulate, pairwise
from math import cos, hypot, pi, sin, sqrt

import numpy as np
from numpy.polynomial import Polynomial

from benchmarks.students.student import Student, add


def _both(s: Student, one: float, other: float) -> float:
    return s.pick(hypot(one, other), {"planes-added": abs(one) + abs(other)} if one and other else {})


def _equivalent(s: Student, M: float, T: float) -> float:
    wrong = {"other-theory": sqrt(M**2 + 0.75 * T**2), "torque-left-out": M, "moments-added": M + abs(T)}
    return s.pick(hypot(M, T), wrong) if T else M


def _size(s: Student, g: dict, M: float) -> None:
    share = (pi / 32 if s.formulas == "exact" else 0.1) * s.pick(1, {"polar-modulus": 2})
    s.size("d", s.write("d_required", s.root(s.write("M_equivalent", M) / (share * g["sigma_allow"]), 3)))


def _largest(s: Student, end: np.ndarray, start: np.ndarray, bow: np.ndarray) -> float:
    """Of the whole moment along a segment: at its ends, or where its square has an extreme."""
    planes = [Polynomial([a, b - a - c, c]) for a, b, c in zip(end, start, bow, strict=True)]
    inside = (t.real for t in (planes[0] ** 2 + planes[1] ** 2).deriv().roots() if 0 < t.real < 1)
    return max(_both(s, *(float(plane(t)) for plane in planes)) for t in (0, 1, *inside))


def _space_bar(s: Student, g: dict) -> None:
    """One who goes `onward` carries each moment along its segment and round the corner."""
    s.counts_along, s.signed, worst = False, "N", []
    force, moment = np.zeros(3), np.zeros(3)

    def written(name: str, value: float) -> float:
        return np.sign(value) * s.write(name, abs(value)) if name in s.asked else value

    for i, segment in reversed(list(enumerate(g["segments"], 1))):
        axis, sense, l = "xyz".index(segment["along"][1]), int(segment["along"][0] + "1"), segment["length"]
        way, q = sense * np.eye(3)[axis], np.array(segment["q"])
        force, moment = force + segment["force"], moment + segment["couple"]
        spread = s.pick(q * l, {"length-left-out": q}) if q.any() else q
        arm = s.pick(l / 2, {"wrong-arm": l}) if q.any() else 0
        gain, own = np.cross(way, l * force + arm * spread), np.zeros((2, 3))
        s.write(f"N{i}", sense * force[axis])
        own[:, axis] = sense * s.write(f"T{i}", sense * moment[axis])
        goes_on = s.onward and not s.slip
        for k in (k for k in range(3) if k != axis):
            own[0, k] = written(f"M{'xyz'[k]}{i}_end", moment[k])
            start = add(own[0, k] if goes_on or not gain[k] else moment[k], gain[k])
            own[1, k] = written(f"M{'xyz'[k]}{i}_start", start)
        bow = np.cross(way, spread) * l / 2
        worst.append(_equivalent(s, _largest(s, *np.delete([*own, bow], axis, 1)), own[0, axis]))
        force, moment = force + spread, own[1] if goes_on else moment + gain
    _size(s, g, s.pick(max(worst), {"wall-assumed": worst[-1]}))


def _belt_shaft(s: Student, g: dict) -> None:
    s.counts_along, s.signed = False, ""
    xs = accumulate(place.get("length", 0) for place in g["places"])
    placed = list(zip(xs, g["places"], strict=True))
    wheels = [(x, place) for x, place in placed if place["part"] != "bearing"]
    a, b = (x for x, place in placed if place["part"] == "bearing")
    omega = s.pick(pi * g["rpm"] / 30, {"rpm-as-omega": g["rpm"]})
    moments = [-wheel.get("power", 0) / omega for _x, wheel in wheels]
    moments = [m or -sum(moments) for m in moments]

    planes = {"Z": [], "Y": []}
    for i, ((x, wheel), m) in enumerate(zip(wheels, moments, strict=True), 1):
        if "diameter" in wheel:
            F = s.pick(2, {"diameter-as-radius": 1}) * abs(m) / wheel["diameter"]
            F = s.write(f"F{i}", F * (s.pick(3, {"tensions-subtracted": 1}) if wheel["part"] == "pulley" else 1))
            shares = sin(wheel["angle"]), cos(wheel["angle"])
            for loads, share in zip(planes.values(), s.pick(shares, {"pull-split": shares[::-1]}), strict=True):
                loads.append((x, F * share))
    for letter, loads in planes.items():
        alone = {
            f"{letter}A": -add(*(F * (b - x) for x, F in loads)) / (b - a),
            f"{letter}B": -add(*(F * (x - a) for x, F in loads)) / (b - a),
        }
        loads += zip((a, b), s.reactions(alone, sum(F for _x, F in loads)), strict=True)
    T = s.ordinates({f"T{i}": -sum(moments[:i]) for i in range(1, len(wheels))})

    names = {a: "A", b: "B"} | {x: str(i) for i, (x, _wheel) in enumerate(wheels, 1)}
    spans = [T.get(f"T{sum(at <= x for at, _wheel in wheels)}", 0) for x, _place in placed[:-1]]
    found = []
    for (x, _place), sides in zip(placed[1:-1], pairwise(spans), strict=True):
        sense = 1 if s.sums_the_left(2 * sum(at < x for at, _F in planes["Z"]) < len(planes["Z"])) else -1
        bent = (add(*(F * abs(x - at) for at, F in loads if sense * (x - at) > 0)) for loads in planes.values())
        M = s.write(f"M_{names[x]}", _both(s, *bent)) if f"M_{names[x]}" in s.asked else 0
        found.append((M, _equivalent(s, M, max(map(abs, sides)))))
    _size(s, g, s.pick(max(equivalent for _M, equivalent in found), {"largest-bending": max(found)[1]}))


KINDS = {"space-bar": _space_bar, "belt-shaft": _belt_shaft}
