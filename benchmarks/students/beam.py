"""A student at a beam, who works with the coordinates of its loads."""

from itertools import accumulate
from math import pi

from benchmarks.students.student import OffTheSeriesError, Student, add
from solver.kinds.beam.i_beams import I_BEAMS

HAIR = 1e-9


class _Beam:
    def __init__(self, s: Student, g: dict) -> None:
        self.s, self.x = s, [0.0, *accumulate(part["length"] for part in g["segments"])]
        self.forces = [(x, -F) for x, F in zip(self.x, g["forces"], strict=True) if F]  # upward
        self.couples = [(x, C) for x, C in zip(self.x, g["couples"], strict=True) if C]
        self.spread = [(a, b, p["q"]) for a, b, p in zip(self.x, self.x[1:], g["segments"], strict=False) if p["q"]]
        self.walls = []

    def resultant(self, a: float, b: float, q: float) -> float:
        return self.s.pick(q * (b - a), {"length-left-out": q})

    def upward(self, low: float, high: float) -> float:
        spread = (-self.resultant(*load) for load in self.spread if low < (load[0] + load[1]) / 2 < high)
        return add(*(F for x, F in self.forces if low < x < high), *spread)

    def clockwise(self, about: float, low: float = -1, high: float = 1e9) -> float:
        terms = [F * (about - x) for x, F in self.forces if low < x < high]
        terms += [C for x, C in self.walls if low < x < high]
        for x, C in (couple for couple in self.couples if low < couple[0] < high):
            wrong = {"couple-left-out": 0, "couple-reversed": -C, "couple-with-arm": C * (abs(x - about) or 1)}
            terms.append(self.s.pick(C, wrong))
        for a, b, q in (load for load in self.spread if low < (load[0] + load[1]) / 2 < high):
            arm = (a + b) / 2 - about
            whole = max(a - about, b - about, key=abs)
            terms.append(self.resultant(a, b, q) * self.s.pick(arm, {"wrong-arm": whole}))
        return add(*terms)

    def integral(self, at: float) -> float:
        """The bending moment integrated twice from the left end."""
        terms = [C * (at - x) ** 2 / 2 for x, C in (*self.couples, *self.walls) if x < at]
        terms += [F * (at - x) ** 3 / 6 for x, F in self.forces if x < at]
        terms += [-q * (at - a) ** 4 / 24 for a, _b, q in self.spread if a < at]
        terms += [self.s.pick(q * (at - b) ** 4 / 24, {"load-not-cancelled": 0}) for _a, b, q in self.spread if b < at]
        return add(*terms)

    def slope_integral(self, at: float) -> float:
        terms = [C * (at - x) for x, C in self.couples if x < at] + [F * (at - x) ** 2 / 2 for x, F in self.forces]
        ends = (self.s.pick(q * (at - b) ** 3 / 6, {"load-not-cancelled": 0}) for _a, b, q in self.spread)
        return add(*terms, *(-q * (at - a) ** 3 / 6 for a, _b, q in self.spread), *ends)


def _beam(s: Student, g: dict) -> None:
    s.counts_along, s.signed, beam = False, "Q", _Beam(s, g)
    x, held = beam.x, [node for node, support in enumerate(g["supports"]) if support]
    weight = -beam.upward(-1, 1e9)
    if len(held) == 1:
        couple = s.write("M_wall", -beam.clockwise(x[held[0]]))
        beam.forces.append((x[held[0]], s.write(f"R{held[0]}", weight)))
        beam.walls.append((x[held[0]], couple))
    else:
        a, b = (x[node] for node in held)
        about_b, about_a = -beam.clockwise(b) / (b - a), beam.clockwise(a) / (b - a)
        first = s.write(f"R{held[0]}", s.pick(about_b, {"reactions-swapped": about_a}))
        second = s.pick(add(weight, -first) if s.other_side else about_a, {"reactions-swapped": about_b})
        beam.forces += [(a, first), (b, s.write(f"R{held[1]}", second))]

    at_nodes, inside, moment = [], [], 0.0
    for i, part in enumerate(g["segments"], 1):
        from_left = (bool(held[0]) if len(held) == 1 else x[i - 1] + x[i] < x[-1]) != s.other_side
        Q, M = [], []
        for end, node, cut in (("start", i - 1, x[i - 1] + HAIR), ("end", i, x[i] - HAIR)):
            side, sign = ((-1, cut), 1) if from_left else ((cut, 1e9), -1)
            Q.append(Q[0] if Q and not part["q"] else s.write(f"Q{i}_{end}", sign * beam.upward(*side)))
            if f"M{i}_{end}" in s.asked:
                by_area = M and s.formulas == "0.196" and not s.slip  # this one adds up the areas of Q
                value = M[0] + sum(Q) * part["length"] / 2 if by_area else sign * beam.clockwise(x[node], *side)
                moment = s.write(f"M{i}_{end}", value)
            M.append(moment if node < len(x) - 1 or f"M{i}_{end}" in s.asked else 0)
        at_nodes += M
        if f"x{i}_extreme" in s.asked:
            place = s.pick(Q[0] / part["q"], {"extreme-from-right": part["length"] - Q[0] / part["q"]})
            place = s.write(f"x{i}_extreme", place)
            gain = Q[0] * place - part["q"] * place**2 / 2 if s.other_side else Q[0] * place / 2
            inside.append(s.write(f"M{i}_extreme", M[0] + s.pick(gain, {"half-left-out": Q[0] * place})))
    largest = max(map(abs, at_nodes + inside))
    peak = s.write("M_max", s.pick(largest, {"extreme-missed": max(map(abs, at_nodes))} if inside else {}))
    inertia = _sections(s, g, s.write("W_required", peak / g["sigma_allow"]))
    if any(name[0] == "v" for name in s.asked):
        _deflections(s, beam, held, s.write("EI", g["E"] * inertia))


def _sections(s: Student, g: dict, W: float) -> float:
    numbers = list(I_BEAMS)
    enough = [place for place, number in enumerate(numbers) if I_BEAMS[number].W >= W * 1e6 * (1 - HAIR)]
    if not enough or W <= 0:
        raise OffTheSeriesError
    wrong = {"rounded-down": max(enough[0] - 2, 0), "oversized": min(enough[0] + 2, len(numbers) - 1)}
    s.sheet["profile"] = profile = numbers[s.pick(enough[0], wrong)]
    if "rectangle" in g["sections"]:
        b = s.size("b", s.write("b_required", (6 * W / s.pick(4, {"rectangle-laid-flat": 2})) ** (1 / 3)))
        share = (pi / 32 if s.formulas == "exact" else 0.1) * s.pick(1, {"polar-modulus": 2})
        d = s.size("d", s.write("d_required", s.root(W / share, 3)))
        circle = s.pick(pi / 4, {"diameter-as-radius": pi}) * d**2
        for name, area in (("rectangle", 2 * b**2), ("round", circle)):
            s.write(f"ratio_{name}", s.write(f"area_{name}", area) / (I_BEAMS[profile].A * 1e-4))
    return I_BEAMS[profile].I * 1e-8


def _deflections(s: Student, beam: _Beam, held: list, EI: float) -> None:
    x, a, b = beam.x, held[0], held[-1]
    bent = [s.write(f"bent{node}", beam.integral(at)) for node, at in enumerate(x)]
    tilt = -(bent[b] - bent[a]) / (x[b] - x[a]) if a != b else -beam.slope_integral(x[a]) if a else 0
    tilt = s.pick(s.write("tilt", tilt), {"initial-slope-left-out": 0} if tilt else {})
    lift = s.write("lift", -bent[a] - tilt * x[a])
    for node, at in enumerate(x):
        s.write(f"v{node}", add(lift, tilt * at, bent[node]) / EI)


KINDS = {"beam": _beam}
