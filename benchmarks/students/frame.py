"""A student at a frame, a truss or a system of rods, who chooses a primary system of their own."""

from contextlib import suppress
from itertools import combinations, pairwise

import numpy as np

from benchmarks.students.sizing import sized
from benchmarks.students.statics import Bar, Statics
from benchmarks.students.student import Student, add


class Work:
    """`names` has the sheet's name for an unknown, where that is not a frame's."""

    def __init__(self, s: Student, g: dict, names: dict | None = None) -> None:
        s.counts_along, s.signed = False, "QN"
        self.s, self.g, self.names = s, g, names or {}
        self.statics, self.exact = Statics(s, g), Statics(Student(s.sizes), g)
        self.true = self._unknowns(self.exact, lambda _name, value: value, self.exact.s)
        self.values = self._unknowns(self.statics, self.write, s)
        self.ordinates: dict[tuple[str, int, str], float] = {}
        self.extremes = [one for bar in self.statics.beams for one in self._diagrams(bar)]

    def write(self, name: str, value: float) -> float:
        return self.s.write(self.names.get(name, name), value)

    @property
    def largest_moment(self) -> float:
        at_nodes = [abs(value) for (letter, *_place), value in self.ordinates.items() if letter == "M"]
        wrong = {"extreme-missed": max(at_nodes)} if self.extremes else {}
        return self.s.write("M_max", self.s.pick(max(at_nodes + list(map(abs, self.extremes))), wrong))

    def displacement(self, node: str, way: str, EI: float, stretched: dict) -> float:
        unit = [(node, way == "u", way == "v", way == "turn")]
        values = self.exact.solve({}, unit)
        own = {
            bar.number: [self.ordinates["M", bar.number, end] for end in (bar.start, bar.end)]
            for bar in self.statics.beams
        }
        bent = self._product(self.s, self._moments(self.exact, values, unit), own, is_loaded=True)
        terms = [values[f"N{number}_start"] * length for number, length in stretched.items()]
        return add(bent / EI, *(self.s.pick(terms, {"signs-lost": list(map(abs, terms))}) if terms else ()))

    def _unknowns(self, statics: Statics, write, s: Student) -> dict:
        by_forces = s.other_side and not s.slip
        with suppress(np.linalg.LinAlgError):
            self.exact.solve({}, True)  # which fails before anything is written, if there are too few equations
            return statics.solve({}, True, write=write, by_forces=by_forces)
        names, released = self._primary_system(s)
        s.write("degree", len(names))
        states = [statics.solve(dict.fromkeys(names, 0) | {name: 1}, [], released) for name in names]
        states.append(statics.solve(dict.fromkeys(names, 0), True, released))
        M = [self._moments(statics, state, True if state is states[-1] else []) for state in states]
        table = np.zeros((len(names), len(states)))
        for i, j in zip(*np.triu_indices(len(names), m=len(states)), strict=True):
            rods = (
                states[i][N] * states[j][N] * self._flexibility(s, rod)
                for rod in statics.rods
                for N in [f"N{rod.number}_start"]
            )
            table[i, j] = add(self._product(s, M[i], M[j], is_loaded=j == len(names)), *rods)
            table[i, j] += self._swelling(states[i]) if j == len(names) else 0
            table[i, j] = float(f"{table[i, j]:.5g}") if s.rounds == "everything" else table[i, j]  # as the sheet asks
            table[j : j + 1, i] = table[i, j]
        matrix = s.pick(table[:, :-1], {"side-terms-left-out": np.diag(np.diag(table))} if len(names) > 1 else {})
        X = zip(names, np.linalg.solve(matrix, -table[:, -1]).tolist(), strict=True)
        known = {name: write(name if name in statics.unknowns else f"X {name}", value) for name, value in X}
        return statics.solve(known, True, released, write, by_forces=by_forces)

    def _primary_system(self, s: Student) -> tuple[list[str], list[Bar]]:
        """The first that stands: from the last support or from the first, and over a beam's supports by its moments."""
        statics = self.exact
        inner = [bar for bar in statics.beams[:-1] if statics.nodes[bar.end].get("holds")]
        moments = [f"M{bar.number}_end" for bar in inner] + [name for name in statics.unknowns if name[0] == "M"]
        forces = sorted(statics.unknowns, key=lambda name: name[0] != "N") if statics.rods else list(statics.unknowns)
        forces = [name for name in forces if name[0] == "N"] or forces
        candidates = forces if s.other_side and not s.slip else forces[::-1]
        candidates = [name for name in s.primary if name in candidates] + candidates if s.slip else candidates
        candidates = moments + candidates if self.names and (s.slip or not s.derives) else candidates
        for names in (some for count in range(1, 4) for some in combinations(candidates, count)):
            released = [bar for bar in inner if f"M{bar.number}_end" in names]
            with suppress(np.linalg.LinAlgError):
                values = statics.solve(dict.fromkeys(names, 1), True, released)
                if all(abs(statics.total(one, values, True)) < 1e-3 for one in statics.sums(released)):
                    return list(names), released
        raise AssertionError("no primary system")

    def _swelling(self, unit: dict) -> float:
        """Returns what heating and misfit add to a displacement, which is counted times EA."""
        total = 0.0
        for rod in (rod for rod in self.exact.rods if rod.given.get("heating") or rod.given.get("misfit")):
            longer = self.g.get("alpha", 0) * rod.given.get("heating", 0) * rod.length + rod.given.get("misfit", 0)
            total += unit[f"N{rod.number}_start"] * longer * self.g["E"] * self.g["A"]
        return total

    def _flexibility(self, s: Student, rod: Bar) -> float:
        return rod.length / s.pick(rod.given.get("ratio", 1), {"stiffness-ignored": 1})

    def _moments(self, statics: Statics, values: dict, loads) -> dict:
        def at(bar: Bar, node: str) -> float:
            return min((statics.effort("M", bar, node, values, loads, behind=side) for side in (True, False)), key=abs)

        return {bar.number: [at(bar, bar.start), at(bar, bar.end)] for bar in statics.beams}

    def _product(self, s: Student, unit: dict, other: dict, *, is_loaded: bool) -> float:
        """By Simpson's rule, which is exact under a uniform load."""
        terms = []
        for bar in (bar for bar in self.exact.beams if bar.given.get("type") != "rigid"):
            (a, b), (c, d) = unit[bar.number], other[bar.number]
            sag = sum(bar.across) * bar.length**2 / 16 * is_loaded
            middle = (c + d) / 2 + (s.pick(sag, {"sag-left-out": 0}) if sag else 0)
            own = bar.given.get("stiffness", 1)
            stiffness = s.pick(own, {"stiffness-ignored": 1} if own != 1 else {})
            terms.append(bar.length * add(a * c, 2 * (a + b) * middle, b * d) / (6 * stiffness))
        return add(*terms)

    def _diagrams(self, bar: Bar) -> list[float]:
        s, (p, p_end), l = self.s, bar.across, bar.length
        goes_on = s.onward == "left" and not s.slip
        for node in (bar.start, bar.end):
            self._ordinate("N", bar, node)
        Q = self._ordinate("Q", bar, bar.start)
        last = self._ordinate("Q", bar, bar.end, add(Q, -(p + p_end) * l / 2) if goes_on else None)
        last = last if p or p_end else Q
        M = self._ordinate("M", bar, bar.start)
        self._ordinate("M", bar, bar.end, add(M, (Q + last) * l / 2, (p_end - p) * l**2 / 12) if goes_on else None)
        if not ((p or Q * p_end > 0) and Q * last < 0):
            return []
        roots = np.roots([-(p_end - p) / (2 * l), -p, Q]).real
        x = float(min(roots, key=lambda root: abs(root - l / 2))) if p else (2 * Q * l / p_end) ** 0.5
        x = l * Q / (Q - last) if p == p_end and s.derives else x
        x = s.write(f"x{bar.number}_extreme", s.pick(x, {"extreme-from-right": l - x}))
        gain = Q * x / 2 if p == p_end and not s.other_side else Q * x - p * x**2 / 2 - (p_end - p) * x**3 / (6 * l)
        return [s.write(f"M{bar.number}_extreme", M + s.pick(gain, {"half-left-out": Q * x}))]

    def _ordinate(self, letter: str, bar: Bar, node: str, onward: float | None = None) -> float:
        """One that is not asked is zero, or is one that the student has written beside it."""
        name = f"{letter}{bar.number}_{'start' if node == bar.start else 'end'}"
        true = self._true(letter, bar.number, node)
        if name in self.s.asked:
            value = self.write(name, self._summed(letter, bar, node) if onward is None else onward)
        else:
            beside = (key for key in self.ordinates if key[0] == letter and (key[1] == bar.number or key[2] == node))
            twin = next(
                (key for key in beside if true and abs(abs(self._true(*key)) - abs(true)) < 1e-9 * abs(true)), None
            )
            value = (
                self.ordinates[twin] * np.sign(true * self._true(*twin))
                if twin
                else true and self._summed(letter, bar, node)
            )
        self.ordinates[letter, bar.number, node] = value
        return value

    def _true(self, letter: str, number: int, node: str) -> float:
        sums = (
            self.exact.effort(letter, self.exact.bars[number - 1], node, self.true, True, behind=b)
            for b in (True, False)
        )
        return min(sums, key=abs)

    def _summed(self, letter: str, bar: Bar, node: str) -> float:
        def burden(far: str) -> tuple[bool, int]:
            nodes, _bars = self.statics.side(bar, far, with_bar=False)
            return any(act[0] in nodes for acts in self.statics.unknowns.values() for act in acts), len(nodes)

        behind = (burden(bar.start) <= burden(bar.end)) != self.s.other_side
        return self.statics.effort(letter, bar, node, self.values, True, behind=behind)


def _frame(s: Student, g: dict) -> None:
    work = Work(s, g)
    rods = work.statics.rods
    N = {rod.number: work.values[f"N{rod.number}_start"] for rod in rods}
    ratios = {rod.number: rod.given.get("ratio", 1) for rod in rods}
    A, allowed = g.get("A"), g.get("sigma_allow")
    if "n" in g:
        allowed = s.write("sigma_allow", s.pick(g["sigma_y"] / g["n"], {"no-safety-factor": g["sigma_y"]}))
    if rods and A is None:
        A = s.write("A_required", max(abs(N[i]) / ratios[i] for i in N) / allowed)
    elif rods:
        sigma = [s.write(f"sigma{i}", N[i] / (ratios[i] * A)) for i in N]
        _strength_of_rods(work, max(map(abs, sigma)), allowed)
    I = sized(s, g, s.write("W_required", work.largest_moment / allowed)) if g.get("sections") else g.get("I", 1)
    for node in (node for node in g["nodes"] if node.get("find")):
        stretched = {rod.number: s.write(f"dl{rod.number}", N[rod.number] * rod.length / (g["E"] * A)) for rod in rods}
        EI = s.write("EI", g["E"] * I)
        s.write(f"{node['find'][0]}_{node['name']}", work.displacement(node["name"], node["find"][0], EI, stretched))


def _strength_of_rods(work: Work, stress: float, allowed: float) -> None:
    s, g = work.s, work.g
    load = max(abs(node.get(name, 0)) for node in g["nodes"] for name in ("Fx", "Fy"))
    s.choose("strength", [allowed, stress])
    s.write("load_factor", allowed / stress)
    s.write("F_allow", load * allowed / stress)
    if "sigma_y" in g:
        factor = s.pick(_at_collapse(work, g["sigma_y"] * g["A"]), {"first-yield": g["sigma_y"] / stress})
        s.write("limit_factor", factor)
        s.write("F_limit", load * factor)


def _at_collapse(work: Work, force: float) -> float:
    """Both rods of a rigid bar flow, and the moments about its pin balance."""
    statics = work.statics
    about_the_pin = next(one for one in statics.sums() if statics.nodes.get(one.what, {}).get("support"))
    arms = (
        abs(statics.total(about_the_pin, {f"N{rod.number}_start": rod.given.get("ratio", 1)}, []))
        for rod in statics.rods
    )
    return force * sum(arms) / abs(statics.total(about_the_pin, {}, True))


def at_a_beam(s: Student, g: dict) -> Work:
    """Works a beam with hinges, varying loads or more supports as the frame that it is."""
    held = {"pin": "y", "roller": "y", "wall": "yM", None: ""}
    couples = g.get("couples", [0] * len(g["forces"]))
    nodes = [
        {"name": f"n{j}", "column": j, "row": 0, "holds": held[support], "hinge": j in g.get("hinges", ())}
        | {"Fy": -g["forces"][j], "couple": -couples[j]}
        for j, support in enumerate(g["supports"])
    ]
    members = [
        {"start": near["name"], "end": far["name"], "qy": -part["q"], "qy_end": -part.get("q_end", part["q"])}
        for (near, far), part in zip(pairwise(nodes), g["segments"], strict=True)
    ]
    names = {f"Ry_n{j}": f"R{j}" for j in range(len(nodes))}
    names |= {
        f"M_n{j}": "M_wall" if g["supports"].count("wall") == 1 else "M_right" if j else "M_left"
        for j in (0, len(members))
    }
    return Work(s, {"bays": g["segments"], "nodes": nodes, "members": members, "wall_sense": -1}, names)


KINDS = {"frame": _frame}
