"""A student at a beam, who works with the coordinates of its loads."""

from itertools import accumulate, pairwise
from math import sqrt

from benchmarks.students.frame import at_a_beam
from benchmarks.students.sizing import HAIR, I_BEAMS, sized
from benchmarks.students.student import Student, add

Ends = tuple[float, float]  # of a diagram, on one segment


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


def _any_beam(s: Student, g: dict) -> None:
    reactions = sum(2 if support == "wall" else bool(support) for support in g["supports"])
    if "drop" in g:
        _impact(s, g)
    elif reactions == 2 and not any("q_end" in part for part in g["segments"]):
        _beam(s, g)
    else:
        sized(s, g, s.write("W_required", at_a_beam(s, g).largest_moment / g["sigma_allow"]))


def _impact(s: Student, g: dict) -> None:
    """The displacement is Mohr's integral, of the student's own diagram."""
    work, row = at_a_beam(s, g), I_BEAMS[int(g["parts"][0]["profile"])]
    stress = s.write("sigma_max", work.largest_moment / row["W_x"])
    struck = next(j for j, force in enumerate(g["forces"]) if force)
    static = s.write("delta_static", abs(work.displacement(f"n{struck}", "v", g["E"] * row["I_x"], {})))
    ratio = g["drop"] / static * s.pick(2, {"two-left-out": 1, "height-in-centimetres": 0.2})
    k = s.write("k_dynamic", s.pick(1 + sqrt(1 + ratio), {"one-left-out": sqrt(1 + ratio), "no-root": 2 + ratio}))
    s.write("delta_dynamic", k * static)
    s.write("sigma_dynamic", k * stress)


def _beam(s: Student, g: dict) -> None:
    s.counts_along, s.signed, beam = False, "Q", _Beam(s, g)
    x, held = beam.x, [node for node, support in enumerate(g["supports"]) if support]
    weight = -beam.upward(-1, 1e9)
    reads_off = len(held) == 1 and s.reads_off("left" if held[0] else "right")
    if reads_off:
        beam.walls.append((x[held[0]], -beam.clockwise(x[held[0]])))
        beam.forces.append((x[held[0]], weight))
    elif len(held) == 1:
        couple = s.write("M_wall", -beam.clockwise(x[held[0]]))
        beam.forces.append((x[held[0]], s.write(f"R{held[0]}", weight)))
        beam.walls.append((x[held[0]], couple))
    else:
        a, b = (x[node] for node in held)
        about_b, about_a = -beam.clockwise(b) / (b - a), beam.clockwise(a) / (b - a)
        alone = s.pick((about_b, about_a), {"reactions-swapped": (about_a, about_b)})
        found = s.reactions({f"R{node}": R for node, R in zip(held, alone, strict=True)}, -weight)
        beam.forces += zip((a, b), found, strict=True)

    parts = g["segments"]
    sides = [s.sums_the_left(bool(held[0]) if len(held) == 1 else a + b < x[-1]) for a, b in pairwise(x)]
    Q = _shear_forces(s, beam, parts, sides)
    M = _by_areas(s, beam, g, Q) if s.onward and not s.slip else _by_sums(s, beam, parts, sides)
    if reads_off:
        shear, moment = (-Q[-1][1], -M[-1][1]) if held[0] else (Q[0][0], M[0][0])
        s.write(f"R{held[0]}", add(shear, g["forces"][held[0]]))
        s.write("M_wall", add(moment, -g["couples"][held[0]]))
    inside = [
        _extreme(s, i, part, shear, moment)
        for i, (part, shear, moment) in enumerate(zip(parts, Q, M, strict=True), 1)
        if part["q"] and shear[0] * shear[1] < 0
    ]
    at_nodes = [abs(moment) for ends in M for moment in ends]
    largest = max(*at_nodes, *map(abs, inside), 0)
    peak = s.write("M_max", s.pick(largest, {"extreme-missed": max(at_nodes)} if inside else {}))
    peak = s.write("M_max_value", peak * g["q"] * g["l"] ** 2) if "in_terms_of" in g else peak
    inertia = sized(s, g, s.write("W_required", peak / g["sigma_allow"]))
    if any(name[0] == "v" for name in s.asked):
        EI = s.write("EI", g["E"] * inertia)
        if s.derives and not s.slip:
            _by_mohr(s, x, held, parts, M, EI)
        else:
            _deflections(s, beam, held, EI)
        if "v_allow" in g:
            _stiffness(s, g, M, EI)


def _side(cut: float, from_left: bool) -> tuple[tuple[float, float], int]:
    return ((-1, cut), 1) if from_left else ((cut, 1e9), -1)


def _shear_forces(s: Student, beam: _Beam, parts: list[dict], sides: list[bool]) -> list[Ends]:
    sums = {}
    for i, (part, from_left) in enumerate(zip(parts, sides, strict=True), 1):
        for end, cut in (("start", beam.x[i - 1] + HAIR), ("end", beam.x[i] - HAIR))[: 1 + bool(part["q"])]:
            side, sign = _side(cut, from_left)
            sums[f"Q{i}_{end}"] = sign * beam.upward(*side)
    Q = s.ordinates(sums)
    return [(Q[f"Q{i}_start"], Q.get(f"Q{i}_end", Q[f"Q{i}_start"])) for i in range(1, len(parts) + 1)]


def _by_sums(s: Student, beam: _Beam, parts: list[dict], sides: list[bool]) -> list[Ends]:
    M, moment = [], 0.0
    for i, from_left in enumerate(sides, 1):
        ends = []
        for end, node, cut in (("start", i - 1, beam.x[i - 1] + HAIR), ("end", i, beam.x[i] - HAIR)):
            side, sign = _side(cut, from_left)
            if f"M{i}_{end}" in s.asked:
                moment = s.write(f"M{i}_{end}", sign * beam.clockwise(beam.x[node], *side))
            ends.append(moment if node < len(parts) or f"M{i}_{end}" in s.asked else 0)
        M.append(tuple(ends))
    return M


def _by_areas(s: Student, beam: _Beam, g: dict, Q: list[Ends]) -> list[Ends]:
    """From one end all the way. One who `derives` keeps what the diagram comes to at a far end where it is zero."""
    sense, count = 1 if s.onward == "left" else -1, len(Q)
    couples = [sum(C for at, C in (*beam.couples, *beam.walls) if at == x) for x in beam.x]
    M, moment = {}, 0.0
    for i in range(count)[::sense]:
        area = sum(Q[i]) * g["segments"][i]["length"] / 2
        for end, change in ((0, couples[i]), (1, area)) if sense > 0 else ((1, couples[i + 1]), (0, area)):
            moment = add(moment, sense * change)
            names = [f"M{i + 1}_{('start', 'end')[end]}", *[f"M{i}_end"] * (not end and not couples[i])]
            name = next((name for name in names if name in s.asked), None)
            if name and name not in s.sheet:
                moment = s.write(name, moment)
            M[i, end] = moment if name or s.derives else 0.0
    return [(M[i, 0], M[i, 1]) for i in range(count)]


def _extreme(s: Student, i: int, part: dict, Q: Ends, M: Ends) -> float:
    q, l, from_right = part["q"], part["length"], s.onward == "right" and not s.slip
    place = l + Q[1] / q if from_right else l * Q[0] / (Q[0] - Q[1]) if s.derives else Q[0] / q
    place = s.write(f"x{i}_extreme", s.pick(place, {"extreme-from-right": l - place}))
    if from_right:
        return s.write(f"M{i}_extreme", M[1] + (Q[1] ** 2 / (2 * q) if s.other_side else -Q[1] * (l - place) / 2))
    gain = Q[0] * place - q * place**2 / 2 if s.other_side else Q[0] * place / 2
    return s.write(f"M{i}_extreme", M[0] + s.pick(gain, {"half-left-out": Q[0] * place}))


def _by_mohr(s: Student, x: list[float], held: list[int], parts: list[dict], M: list[Ends], EI: float) -> None:
    """The student's own diagram times that of a unit force upward, by Simpson's rule."""
    a, b = x[held[0]], x[held[-1]]

    def unit_moment(force: float, at: float) -> float:
        if a == b:
            return max(at - force if a else force - at, 0)
        forces = (force, 1), (a, (force - b) / (b - a)), (b, (a - force) / (b - a))
        return sum(F * max(at - place, 0) for place, F in forces)

    for node, force in enumerate(x):
        terms = []
        for (left, right), part, (start, end) in zip(pairwise(x), parts, M, strict=True):
            middle = (start + end) / 2 + part["q"] * part["length"] ** 2 / 8
            points = (left, start), ((left + right) / 2, 4 * middle), (right, end)
            terms += [moment * unit_moment(force, at) * part["length"] / 6 for at, moment in points]
        s.write(f"v{node}", add(*terms) / EI)


def _stiffness(s: Student, g: dict, M: list[Ends], EI: float) -> None:
    """Between the deflections that the student has found, the axis bends as their own diagram says."""
    deflections = []
    for i, (part, (start, end)) in enumerate(zip(g["segments"], M, strict=True)):
        l, (near, far) = part["length"], (s.sheet[f"v{j}"] * (f"v{j}" in s.asked) for j in (i, i + 1))
        for x in (l * step / 50 for step in range(51)):
            bent = (start * (2 * l - x) + end * (l + x)) / (6 * l) + part["q"] * (l * l + l * x - x * x) / 24
            deflections.append(near + (far - near) * x / l - x * (l - x) * bent / EI)
    s.choose("stiffness", [g["v_allow"], max(map(abs, deflections))])


def _deflections(s: Student, beam: _Beam, held: list, EI: float) -> None:
    x, a, b = beam.x, held[0], held[-1]
    bent = [s.write(f"bent{node}", beam.integral(at)) for node, at in enumerate(x)]
    tilt = -(bent[b] - bent[a]) / (x[b] - x[a]) if a != b else -beam.slope_integral(x[a]) if a else 0
    tilt = s.pick(s.write("tilt", tilt), {"initial-slope-left-out": 0} if tilt else {})
    lift = s.write("lift", -bent[a] - tilt * x[a])
    for node, at in enumerate(x):
        s.write(f"v{node}", add(lift, tilt * at, bent[node]) / EI)


KINDS = {"beam": _any_beam}
