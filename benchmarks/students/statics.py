"""A plane structure as a student sees it: points, bars, and sums over the part on one side of a cut."""

from itertools import accumulate, combinations
from math import cos, hypot, sin
from typing import NamedTuple

import numpy as np

from benchmarks.students.student import Student, add


class Bar(NamedTuple):
    number: int
    start: str
    end: str
    length: float
    c: float  # the cosine and the sine of its direction, as the student has them
    s: float
    given: dict

    @property
    def is_a_rod(self) -> bool:
        return self.given.get("type") == "rod"

    def load(self, axis: str) -> tuple[float, float]:
        first = self.given.get(f"q{axis}", 0.0)
        return first, self.given.get(f"q{axis}_end", first)

    @property
    def across(self) -> list[float]:
        """The load towards its right, at its two ends."""
        return [qx * self.s - qy * self.c for qx, qy in zip(self.load("x"), self.load("y"), strict=True)]


class Sum(NamedTuple):
    nodes: frozenset
    bars: frozenset
    what: str  # x, y, or the node about which the moments are taken
    released: tuple[str, int] = ("", 0)  # a redundant moment in the cut, and its sense


class Statics:
    def __init__(self, s: Student, g: dict) -> None:
        self.s, self.nodes = s, {node["name"]: node for node in g["nodes"]}
        xs, ys = ([0.0, *accumulate(one["length"] for one in g.get(name, ()))] for name in ("bays", "storeys"))
        self.at = {n: (xs[p["column"]], ys[p["row"]]) for n, p in self.nodes.items()}
        self.bars = [self._bar(i, member) for i, member in enumerate(g["members"], 1)]
        self.rods, self.beams = ([bar for bar in self.bars if bar.is_a_rod == is_a_rod] for is_a_rod in (True, False))
        self.unknowns = {}  # what each does when it is one: a node, two forces and a couple
        for name, node in self.nodes.items():
            held = {"pin": "xy", "wall": "xyM", "roller": "x" if node.get("support_angle") == 0 else "y"}
            for way in node.get("holds") or held.get(node.get("support"), ""):
                acts = [(name, way == "x", way == "y", (way == "M") * g.get("wall_sense", 1))]
                self.unknowns[f"M_{name}" if way == "M" else f"R{way}_{name}"] = acts
        for rod in self.rods:
            self.unknowns[f"N{rod.number}_start"] = [(rod.start, rod.c, rod.s, 0), (rod.end, -rod.c, -rod.s, 0)]

    def side(self, bar: Bar, node: str, *, with_bar: bool) -> tuple[frozenset, frozenset]:
        nodes, bars = [node], set()
        for reached in nodes:
            for other in self.beams:
                if other is not bar and other.number not in bars and reached in (other.start, other.end):
                    bars.add(other.number)
                    nodes.append(other.end if reached == other.start else other.start)
        return frozenset(nodes), frozenset(bars | ({bar.number} if with_bar else set()))

    def is_pinned(self, node: str) -> bool:
        return bool(self.nodes[node].get("hinge"))

    def sums(self, released=()) -> list[Sum]:
        """Every equation that the student may write. `released` has the bars whose end moments are redundants."""

        def hangs(name):
            return not self.beams or any(name in (bar.start, bar.end) for bar in self.beams)

        body = frozenset(filter(hangs, self.nodes)), frozenset(bar.number for bar in self.beams)
        points = dict.fromkeys(act[0] for acts in self.unknowns.values() for act in acts if act[0] in body[0])
        held = [name for name in points if self.beams or self.nodes[name].get("support")]
        found = [Sum(*body, what) for what in (*held, "x", "y")]
        for bar in (bar for bar in self.beams if self.is_pinned(bar.end) or bar in released):
            name = f"M{bar.number}_end" if bar in released else ""
            found.append(Sum(*self.side(bar, bar.start, with_bar=True), bar.end, (name, 1)))
            found.append(Sum(*self.side(bar, bar.end, with_bar=False), bar.end, (name, -1)))
        joints = [name for name in self.nodes if not (self.beams and name in body[0])]
        return found + [Sum(frozenset([name]), frozenset(), way) for name in joints for way in "yx"]

    def total(self, one: Sum, values: dict, loads) -> float:
        """`loads` is True for the given ones, or else a list such as an unknown has."""
        inner = {f"N{rod.number}_start" for rod in self.rods if {rod.start, rod.end} <= one.nodes}
        outer = ((self.unknowns.get(name, ()), value) for name, value in values.items() if name not in inner)
        acting = [(n, x * v, y * v, m * v) for acts, v in outer for n, x, y, m in acts]
        acting += [] if loads is True else loads
        terms = [self._term(one.what, self.at[n], x, y, m) for n, x, y, m in acting if n in one.nodes]
        terms.append(values.get(one.released[0], 0) * one.released[1])
        return add(*terms, *(self._given(one) if loads is True else ()))

    def effort(self, letter: str, bar: Bar, node: str, values: dict, loads, *, behind: bool) -> float:
        far = bar.start if behind else bar.end
        part, sense = self.side(bar, far, with_bar=far != node), 1 if behind else -1
        if letter == "M":
            return -sense * self.total(Sum(*part, node), values, loads)
        x, y = (self.total(Sum(*part, way), values, loads) for way in "xy")
        return sense * (add(-x * bar.c, -y * bar.s) if letter == "N" else add(y * bar.c, -x * bar.s))

    def solve(self, known: dict, loads, released=(), write=lambda _name, value: value, *, by_forces=False) -> dict:
        """Takes one equation after another: those that rest on least, or `by_forces` the sums of forces if it can."""
        values, sums = dict(known), self.sums(released)
        rows = [{name: k for name in self.unknowns if abs(k := self.total(one, {name: 1}, [])) > 1e-9} for one in sums]
        while waiting := [name for name in self.unknowns if name not in values]:
            left = [
                (one, row, its)
                for one, row in zip(sums, rows, strict=True)
                if (its := [n for n in waiting if n in row])
            ]
            left.sort(key=lambda e: (len(e[0].nodes) == 1, by_forces and e[0].what not in "xy", len(e[1])))
            for some in (some for count in (1, 2, 3) for some in combinations(left, count)):
                names = list(dict.fromkeys(name for _one, _row, its in some for name in its))
                matrix = [[row.get(name, 0) for name in names] for _one, row, _its in some]
                if len(names) == len(some) and abs(np.linalg.det(matrix)) > 1e-9:
                    roots = np.linalg.solve(matrix, [-self.total(one, values, loads) for one, _row, _its in some])
                    values |= {name: write(name, float(root) + 0.0) for name, root in zip(names, roots, strict=True)}
                    break
            else:
                raise np.linalg.LinAlgError
        return values

    def _bar(self, number: int, member: dict) -> Bar:
        dx, dy = (far - near for near, far in zip(self.at[member["start"]], self.at[member["end"]], strict=True))
        length = hypot(dx, dy)
        if not (dx and dy):
            return Bar(number, member["start"], member["end"], length, dx / length, dy / length, member)
        length = self.s.write(f"length{number}", length)
        c, s = (self.s.write(f"{name}{number}", abs(part) / length) for name, part in (("cos", dx), ("sin", dy)))
        c, s = self.s.pick((c, s), {"sin-cos-swapped": (s, c), "tangent-for-sine": (c, abs(dy / dx))})
        return Bar(number, member["start"], member["end"], length, c * np.sign(dx), s * np.sign(dy), member)

    def _term(self, what: str, at, x: float, y: float, couple: float = 0) -> float:
        if what in "xy":
            return x if what == "x" else y
        return add((at[0] - self.at[what][0]) * y, -(at[1] - self.at[what][1]) * x, couple)

    def _given(self, one: Sum):
        for name, node in ((name, node) for name, node in self.nodes.items() if name in one.nodes):
            couple = node.get("couple", 0)
            couple = self.s.pick(couple, {"couple-left-out": 0, "couple-reversed": -couple}) if couple else 0
            size, angle = node.get("force", 0), node.get("force_angle", 0)
            yield self._term(
                one.what,
                self.at[name],
                node.get("Fx", 0) + size * cos(angle),
                node.get("Fy", 0) + size * sin(angle),
                couple,
            )
        for bar in (bar for bar in self.beams if bar.number in one.bars):
            for axis in "xy":
                for size, share in self._resultants(*bar.load(axis), bar.length):
                    at = [
                        near + share * (far - near)
                        for near, far in zip(self.at[bar.start], self.at[bar.end], strict=True)
                    ]
                    yield self._term(one.what, at, size * (axis == "x"), size * (axis == "y"))

    def _resultants(self, first: float, last: float, length: float):
        if first == last:
            return [(self.s.pick(first * length, {"length-left-out": first}), 1 / 2)] if first else []
        half = self.s.pick(1 / 2, {"triangle-as-rectangle": 1})
        return [
            (q * length * half, self.s.pick(share, {"triangle-arm": 1 - share}))
            for q, share in ((first, 1 / 3), (last, 2 / 3))
        ]
