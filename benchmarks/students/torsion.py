"""Simulated students: every kind worked in plain arithmetic, with none of the solver's formulas."""

import re
from bisect import bisect
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Context, Decimal
from math import cos, degrees, hypot, pi, sin, sqrt, tan

POLAR = {"exact": pi / 16, "rounded": 0.2, "0.196": 0.196}  # Wp/d³


class OffTheSeriesError(Exception):
    """The student finds no standard size, and hands in what there is."""


def to_digits(value: float, digits: int) -> Decimal:
    """With the trailing zeros that a person would write: 18.0 for 17.96."""
    return Context(prec=digits, rounding=ROUND_HALF_UP).plus(Decimal(f"{value:.11e}"))


def three_digits(value: float) -> float:
    return float(to_digits(value, 3))


def add(*terms: float) -> float:
    return sum(terms) if abs(sum(terms)) > 1e-10 * sum(map(abs, terms)) else 0.0


@dataclass
class Student:
    sizes: Sequence[float]  # mm
    asked: Collection[str] = ()
    formulas: str = "exact"
    rounds: str = "nothing"  # what is carried on at three digits: "nothing", the "answers" or "everything"
    other_side: bool = False  # sums from the other side of each cut
    slip: str = ""  # `name`, `name/form`, or `name/field` for a slip in copying one number
    sheet: dict[str, float] = field(default_factory=dict)  # in SI
    pitfalls: set[str] = field(default_factory=set)  # the slips that this problem gave room for

    def write(self, name: str, value: float) -> float:
        if name in self.asked and value:
            value = self.pick(value, {f"unit-scale/{name}": value * 1000 if len(name) % 2 else value / 10})
            value = self.pick(value, {f"sign/{name}": -value} if name[0] == "T" else {})
        rounded = self.rounds == "everything" or (self.rounds == "answers" and name in self.asked)
        self.sheet[name] = three_digits(value) if rounded else value
        return self.sheet[name]

    def pick(self, right, wrong):
        self.pitfalls.update(wrong)
        return wrong.get(self.slip, right)

    def choose(self, name: str, candidates: Sequence[float]) -> int:
        self.sheet[name] = 1 + next(i for i, value in enumerate(candidates) if add(value, -max(candidates)) == 0)
        return int(self.sheet[name]) - 1

    def size(self, name: str, needed: float, *, up: bool = True) -> float:
        if not self.sizes[0] <= needed * 1000 <= self.sizes[-1]:
            raise OffTheSeriesError
        above = self.sizes[bisect(self.sizes, needed * 1000 - 1e-7)]
        below = self.sizes[bisect(self.sizes, needed * 1000 + 1e-7) - 1]
        larger = self.sizes[min(self.sizes.index(above) + 2, len(self.sizes) - 1)]
        wrong = {"rounded-down": below, "not-in-series": above + 0.5, "oversized": larger}
        self.sheet[name] = self.pick(above, wrong) if up else self.pick(below, {"bore-rounded-up": above})
        self.sheet[name] /= 1000
        return self.pick(self.sheet[name], {"required-carried": needed})

    def number_backwards(self) -> None:
        """Once the work is done, its torques and stresses go into the fields from the other end."""
        self.pitfalls.add("numbered-backwards")
        for pattern in ("T[0-9]+", "k[0-9]+", "tau[0-9]+") if self.slip == "numbered-backwards" else ():
            row = [name for name in self.sheet if re.fullmatch(pattern, name)]
            self.sheet |= dict(zip(row, [self.sheet[name] for name in reversed(row)], strict=True))
            if pattern[0] == "k" and row:
                self.sheet["dangerous"] = len(row) + 1 - self.sheet["dangerous"]

    def hollow(self, c: float) -> float:
        return self.pick(1 - c**4, {"bore-ignored": 1, "bore-cubed": 1 - c**3}) if c else 1

    def Wp(self, d: float, c: float = 0) -> float:
        return POLAR[self.formulas] * self.pick(1, {"axial-modulus": 0.5}) * d**3 * self.hollow(c)

    def Jp(self, d: float, c: float = 0) -> float:
        return POLAR[self.formulas] / 2 * self.pick(1, {"axial-inertia": 0.5}) * d**4 * self.hollow(c)

    def root(self, power: float, degree: int) -> float:
        in_m, in_mm = power ** (1 / (degree - 1)), (power * 1000**degree) ** (1 / (degree - 1)) / 1000
        return self.pick(power ** (1 / degree), {"wrong-root/m": in_m, "wrong-root/mm": in_mm})

    def compare(self, d: float, tube: float, bore: float) -> None:
        quarter = self.pick(pi / 4, {"diameter-as-radius": pi} if "area_solid" in self.asked else {})
        solid = self.write("area_solid", quarter * d**2)
        hollow = self.write("area_tube", quarter * (tube**2 - bore**2)) or solid
        self.write("weight_ratio", self.pick(solid / hollow, {"ratio-inverted": hollow / solid}))


def work(student: Student, kind: str, given: dict) -> dict[str, float]:
    """`given` is as `solve` prints it, with the steel's `tau_y` and `sigma_y` beside it."""
    with suppress(OffTheSeriesError):
        KINDS[kind](student, given)
        if kind != "gearbox-shaft":  # whose parts have their numbers on the drawing
            student.number_backwards()
    return student.sheet


def _cantilever(s: Student, g: dict) -> tuple[list[float], float]:
    M, T = g["moments"], []
    for i in range(len(M)):
        sums = add(*M[i:]), -add(*M[: i + 1])
        right, other = sums if g["wall"] == "left" else sums[::-1]
        wall_side = add(*(M[:i] if g["wall"] == "left" else M[i + 1 :]))
        wrong = {"loads-not-summed": M[i], "wrong-end/other": other, "wrong-end/wall": wall_side} | (
            {"not-in-parameter": right * g["M"]} if "M" in g else {}
        )
        T.append(s.write(f"T{i + 1}", s.pick(right, wrong)))
    tau, n = g["tau_y"], g["n"]
    wrong = {"normal-yield": g["sigma_y"] / n, "no-safety-factor": tau, "safety-multiplied": tau * n}
    return T, s.write("tau_allow", s.pick(tau / n, wrong))


def _largest_k(s: Student, T: list[float], outer: list[float], bores: list[float]) -> float:
    k = []
    for i, (torque, d, bore) in enumerate(zip(T, outer, bores, strict=True), 1):
        k.append(s.write(f"k{i}", abs(torque) / s.write(f"Wp{i}", s.Wp(d, s.write(f"c{i}", bore / d)))))
    return k[s.choose("dangerous", s.pick(k, {"largest-torque": [abs(torque) for torque in T]}))]


def _stepped_design(s: Student, g: dict) -> None:
    T, tau = _cantilever(s, g)
    s.size("d", s.write("d_required", s.root(_largest_k(s, T, g["outer"], g["bore"]) * g["M"] / tau, 3)))


def _section_comparison(s: Student, g: dict) -> None:
    T, tau = _cantilever(s, g)
    W = s.write("W_required", s.pick(max(map(abs, T)), {"signed-maximum": abs(max(T))}) * g["M"] / tau)
    d = s.size("d", s.write("d_required", s.root(W / s.Wp(1), 3)))
    needed = s.write("tube_required", s.root(W / s.Wp(1, g["c"]), 3))
    tube = s.size("tube", needed)
    limit = s.write("bore_limit", g["c"] * s.pick(needed, {"bore-from-accepted": tube}))
    s.compare(d, tube, s.size("bore", limit, up=False))


def _allowable_load(s: Student, g: dict) -> None:
    T, tau = _cantilever(s, g)
    d, bores = min(g["diameters"]), g.get("bores", [0] * len(T))
    outer = [s.write(f"ratio{i}", size / d) for i, size in enumerate(g["diameters"], 1)]
    k = _largest_k(s, T, outer, [bore / size * r for bore, size, r in zip(bores, g["diameters"], outer, strict=True)])
    d = s.pick(d, {"largest-diameter": max(g["diameters"]), "diameter-as-radius": 2 * d})
    s.write("M_allow", tau * d**3 * s.pick(1 / k, {"factor-multiplied": k, "factor-left-out": 1}))


def _power_shaft(s: Student, g: dict) -> None:
    n, driver = g["rpm"], g["powers"].index(None)
    slipped = {"rpm-as-omega": n, "turns-as-radians": n / 60, "omega-rounded": n / 10}
    omega = s.write("omega", s.pick(pi * n / 30, slipped))
    M = [s.write(f"M{i}", N / omega) for i, N in enumerate(filter(None, g["powers"]), 1)]
    M0 = s.write("M0", sum(M))
    row, T = [*M[:driver], -M0, *M[driver:]], []
    for i in range(1, len(row)):
        right = -add(*row[:i]) if (i <= driver) != s.other_side else add(*row[i:])
        wrong = {"loads-not-summed": row[i - 1 if i <= driver else i], "senses-ignored": sum(map(abs, row[:i]))}
        T.append(s.write(f"T{i}", s.pick(right, wrong)))
    T_max = s.write("T_max", s.pick(max(map(abs, T)), {"driver-as-maximum": M0, "signed-maximum": abs(max(T))}))
    theta = s.write("theta", s.pick(g["theta_allow"], {"degrees-as-radians": degrees(g["theta_allow"])}))
    sizes = []
    for name, c in (("d", 0), ("tube", g["c"])):
        strong = s.write(f"{name}_strength", s.root(T_max / (s.Wp(1, c) * g["tau_allow"]), 3))
        stiff = s.write(f"{name}_stiffness", s.root(T_max / (s.Jp(1, c) * g["G"] * theta), 4))
        sizes.append(s.size(name, s.pick(max(strong, stiff), {"smaller-diameter": min(strong, stiff)})))
    s.compare(*sizes, s.write("bore", g["c"] * sizes[1]))
    s.choose("best_place", [-max(sum(M[:place]), sum(M[place:])) for place in range(len(M) + 1)])


def _section(s: Student, g: dict, i: int, d: float) -> tuple[float, float]:
    part = g["segments"][i - 1]
    c = s.write(f"c{i}", part.get("bore", 0) / d)
    return s.write(f"W{i}", s.Wp(d, c)), part.get("G", g["G"]) * s.write(f"J{i}", s.Jp(d, c))


def _shaft(s: Student, g: dict) -> None:
    parts, walls, row = g["segments"], g["supports"], g["moments"][:1]
    for p, M in zip(parts, g["moments"][1:], strict=True):
        row += [s.pick(p["m"] * p["length"], {"distributed-ignored": 0, "length-left-out": p["m"]}), M]
    right = s.write("R_right", -add(*row)) if walls == "right" else 0.0
    if walls == "both":
        lengths, GJ = [p["length"] for p in parts], [_section(s, g, i, p["d"])[1] for i, p in enumerate(parts, 1)]
        yielding = [l / rigidity for l, rigidity in zip(lengths, GJ, strict=True)]
        weights = s.pick(yielding, {"stiffness-ignored": lengths, "lengths-ignored": [1 / value for value in GJ]})
        gap = add(*((row[2 * i - 1] / 2 + add(*row[2 * i :])) * weight for i, weight in enumerate(weights, 1)))
        right = s.write("R_right", s.pick(-gap / sum(weights), {"shared-equally": -add(*row) / 2}))
    left = 0.0 if walls == "right" else s.write("R_left", -add(*row, right))
    R = g.get("design_resistance")
    tau = s.write("tau_allow", s.pick(R / 2, {"resistance-not-halved": R})) if R else g["tau_allow"]

    def torque(name: str, cut: int) -> float:
        value = -add(left, *row[:cut]) if (walls == "right") != s.other_side else add(*row[cut:], right)
        return s.write(name, s.pick(value, {"wrong-end": add(*(row[:cut] if walls == "left" else row[cut:]))}))

    twists, stored, sag = [], [], []
    for i, p in enumerate(parts, 1):
        l, a = p["length"], torque(f"T{i}_start", 2 * i - 1)
        b = torque(f"T{i}_end", 2 * i) if p["m"] else a
        peak = s.pick(max(abs(a), abs(b)), {"mean-torque": abs(a + b) / 2})
        d = p.get("d") or s.size(f"d{i}", s.write(f"d_required{i}", s.root(peak / (s.Wp(1) * tau), 3)))
        W, GJ = _section(s, g, i, d)
        s.write(f"tau{i}", peak / W)
        twists.append(s.write(f"twist{i}", s.pick(add(a, b) / 2, {"end-torque": a}) * l / GJ))
        stored.append(s.write(f"U{i}", (a * a + a * b + b * b) * l / (6 * GJ)))
        sag.append((a - b) * l / (12 * GJ))  # the mean of the parabola φ above its chord
    phi = [0.0] * (len(parts) + 1)
    for node in reversed(range(len(parts))) if walls == "right" else range(1, len(parts) + 1 - (walls == "both")):
        before, twist = (phi[node + 1], -twists[node]) if walls == "right" else (phi[node - 1], twists[node - 1])
        angle = -add(*twists[node:]) if walls == "both" and s.other_side else add(before, twist)
        slipped = {"twists-not-summed": twist, "angle-in-degrees": degrees(twist) + before}
        phi[node] = s.write(f"phi{node}", s.pick(angle, slipped))
    done = [M * angle for M, angle in zip(g["moments"], phi, strict=True)]
    done += [p["m"] * p["length"] * ((phi[i] + phi[i + 1]) / 2 + sag[i]) for i, p in enumerate(parts)]
    for name, energy in (("U", sum(stored)), ("A", sum(done) / 2)):
        s.write(name, s.pick(energy, {"half-left-out": 2 * energy}))


def _bearing(s: Student, name: str, seat: dict) -> float:
    width, mean = seat["width"], (seat.get("d", 0) + seat.get("D", 0)) / 2
    slant = 2 * seat["e"] / 3 if seat["type"] == "tapered" else tan(seat.get("alpha", 0))
    offset = 2 * width / 3 if seat["type"] == "plain" else (width + mean * slant) / 2
    a = s.write(f"a{name}", s.pick(offset, {"offset-ignored": width / 2}))
    return s.write(f"x{name}", seat["face"] + (a if name == "A" else -a))


def _gearbox(s: Student, g: dict) -> None:
    xA, xB = (_bearing(s, name, seat) for name, seat in zip("AB", g["seats"], strict=True))
    planes, torques = {"Z": [], "Y": []}, []
    for i, load in enumerate(g["loads"], 1):
        (Fx, Fy, Fz), (y, z) = load.get("force", (0, 0, 0)), load["at"]
        if "pull" in load:
            split = s.pick((cos, sin), {"pull-split": (sin, cos)})
            Fy, Fz = (s.write(f"F{a}{i}", load["pull"] * f(load["angle"])) for a, f in zip("yz", split, strict=True))
        Fx = s.pick(Fx, {"couple-forgotten": 0, "couple-reversed": -Fx})
        planes["Z"].append((load["x"], Fz, z * Fx))
        planes["Y"].append((load["x"], Fy, y * Fx))
        torques.append((load["x"], s.write(f"m{i}", load["torque"] + y * Fz - z * Fy)))
    for axis, loads in planes.items():
        A = s.write(f"{axis}A", -add(*(F * (xB - x) + couple for x, F, couple in loads)) / (xB - xA))
        about_A = -add(*(F * (x - xA) - couple for x, F, couple in loads)) / (xB - xA)
        B = s.write(f"{axis}B", -add(A, *(F for _, F, _ in loads)) if s.other_side else about_A)
        loads += [(xA, A, 0), (xB, B, 0)]

    def cut(name: str, at: float, side: int) -> tuple[float, float]:
        edge = at + side * 1e-9
        count = sum(x < edge for x, _, _ in planes["Z"])
        way = 1 if count == 0 or (count < len(planes["Z"]) and not s.other_side) else -1  # 1 sums the left side
        Mv, Mh = (
            s.write(f"M{plane}{name}", way * add(*(F * add(at, -x) + c for x, F, c in loads if way * (edge - x) > 0)))
            for plane, loads in zip("vh", planes.values(), strict=True)
        )
        M = s.write(f"M{name}", s.pick(hypot(Mv, Mh), {"planes-added": abs(Mv) + abs(Mh)}))
        return M, s.write(f"T{name}", -add(*(torque for x, torque in torques if x < edge)))

    cuts = {
        load["x"]: [cut(f"{i}_left", load["x"], -1), cut(f"{i}_right", load["x"], 1)]
        for i, load in enumerate(g["loads"], 1)
    }
    checks = [
        _check(s, g, j, place, cuts.get(place["x"]) or [cut(f"_at{j}", place["x"], -1)])
        for j, place in enumerate(g["sections"], 1)
    ]
    s.choose("peak_check", [0.8 * g["steel"]["sigma_y"], max(peak for peak, _ in checks)])
    s.choose("fatigue_check", [min(S for _, S in checks if S), g["S_allow"]])


def _check(s: Student, g: dict, j: int, place: dict, sides: list[tuple[float, float]]) -> tuple[float, float]:
    tip, foot, (b, h) = place.get("d_tip"), place.get("d_root"), place.get("key", (0, 0))
    d = place.get("d") or s.write(f"d{j}", s.pick(tip - 0.657 * (tip - foot), {"teeth-ignored": tip}))
    keyway = s.pick(b * h * (2 * d - h) ** 2 / (16 * d), {"keyway-ignored": 0})
    W = s.write(f"W{j}", POLAR[s.formulas] * s.pick(0.5, {"polar-for-bending": 1}) * d**3 - keyway)
    Wk = s.write(f"Wk{j}", s.Wp(d) - keyway)
    M, T = max(sides, key=lambda side: (side[0] / W) ** 2 + 3 * (side[1] / Wk) ** 2)
    sigma, tau = s.write(f"sigma{j}", M / W), s.write(f"tau{j}", abs(T) / Wk)
    nominal = s.pick(sqrt(sigma**2 + 3 * tau**2), {"stresses-added": sigma + tau})
    peak = s.write(f"sigma_eq{j}", s.pick(g["overload"], {"overload-forgotten": 1}) * nominal)
    if "K_sigma" not in place:
        return peak, 0
    safety, amplitude = [], s.write(f"tau_a{j}", s.pick(tau / 2, {"full-amplitude": tau}))
    for name, stress, psi in (("sigma", sigma, 0), ("tau", amplitude, g["steel"]["psi_tau"])):
        Kd = s.pick(place[f"Kd_{name}"], {"size-factor-ignored": 1})
        K = s.write(f"K_{name}_D{j}", (place[f"K_{name}"] / Kd + 1 / place[f"KF_{name}"] - 1) / place.get("KV", 1))
        limit = s.write(f"{name}_D{j}", g["steel"][f"{name}_fatigue"] / K)
        safety += [s.write(f"S_{name}{j}", limit / (stress + s.write("psi", psi / K) * stress))] if stress else []
    return peak, s.write(f"S{j}", 1 / s.pick(hypot, {"root-left-out": add})(*(1 / S for S in safety)))


KINDS = {
    "stepped-design": _stepped_design,
    "section-comparison": _section_comparison,
    "allowable-load": _allowable_load,
    "power-shaft": _power_shaft,
    "twist-energy": _shaft,
    "fixed-ends": _shaft,
    "gearbox-shaft": _gearbox,
}
