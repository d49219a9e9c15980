"""A student at a column, who stops the approximations once φ agrees within 5 %, or else goes on to the exact size."""

from math import floor, pi, sqrt

import numpy as np

from benchmarks.students.section import ROWS, Sums, gyration
from benchmarks.students.student import OffTheSeriesError, Student, three_digits
from solver.reading.profiles import number_of

MU = {"cantilever": 2, "pinned": 1, "wall-and-pin": 0.7, "walls": 0.5, "braced": 0.5}
PHI = np.array([100, 99, 96, 94, 92, 89, 86, 81, 75, 69, 60, 52, 45, 40, 36, 32, 29, 26, 23, 21, 19]) / 100


def _phi(s: Student, slenderness: float) -> float:
    """One who `derives` reads it to two decimals."""
    if not 0 <= slenderness < 200:
        raise OffTheSeriesError
    row, share = int(slenderness // 10), slenderness % 10 / 10
    first, second = PHI[row : row + 2].tolist()
    wrong = {"row-above": first, "interpolated-backwards": second + (first - second) * share}
    phi = s.pick(first - (first - second) * share, wrong)
    return floor(100 * phi + 0.5 + 1e-9) / 100 if s.derives else phi


def _column(s: Student, g: dict) -> None:
    s.counts_along, s.signed = False, ""
    reduced = g["length"] * s.pick(mu := s.write("mu", MU[g["ends"]]), {"mu-left-out": 1} if mu != 1 else {})
    least_area = g["force"] / g["sigma_allow"]
    A, i = _sized(s, g, reduced, least_area) if g.get("sought") else _rolled(s, g, reduced, least_area)
    slenderness = s.write("lambda", reduced / i)
    s.write("F_allow", s.pick(s.write("phi", _phi(s, slenderness)), {"phi-left-out": 1}) * g["sigma_allow"] * A)
    euler, line = (pi**2 if s.formulas == "exact" else 10) * g["E"] / slenderness**2, 310e6 - 1.14e6 * slenderness
    if slenderness >= 100:
        stress = s.pick(euler, {"yasinsky-above-its-limit": line})
    else:
        stress = s.pick(min(line, 240e6), {"euler-below-its-limit": euler})
    F_cr = s.write("F_cr", stress * A)
    s.write("safety", s.pick(F_cr / g["force"], {"safety-inverted": g["force"] / F_cr}))


def _least(s: Student, sums: Sums, g: dict) -> float:
    return sums.I[0] if g.get("spaced") else s.pick(min(sums.I), {"larger-inertia": max(sums.I)})


def _sized(s: Student, g: dict, reduced: float, least_area: float) -> tuple[float, float]:
    sums = Sums(s, g["parts"], "multiple_")
    A, i = sums.A, gyration(s, "multiple_i_min", _least(s, sums, g), sums.A, 1)
    guess, agreement = 0.5, 0.05 if s.other_side else 0.0
    for _approximation in range(60):
        a = sqrt(least_area / (guess * A))
        phi = _phi(s, min(reduced / (i * a), 199.9))
        if abs(guess - phi) <= agreement * phi:
            break
        guess = (guess + phi) / 2
    if reduced / (i * a) >= 200:
        raise OffTheSeriesError
    if s.other_side and not s.slip:
        s.sheet["a"] = a = three_digits(a * s.off("a"))
    else:
        s.size("a", a)
        s.pitfalls -= {"required-carried", "not-in-series", "rounded-down"}  # a size near enough is right
        a = s.sheet["a"]
    return A * a**2, i * a


def _rolled(s: Student, g: dict, reduced: float, least_area: float) -> tuple[float, float]:
    shape, trial = g["parts"][0]["shape"], Student(s.sizes, derives=s.derives, slip=s.slip)
    names = sorted(
        (name for its, name in ROWS if its == shape and name.count("×") < 2), key=lambda n: ROWS[shape, n]["A"]
    )

    def parts_of(name: str) -> list[dict]:
        return [part | {"profile": name} for part in g["parts"]]

    def holds(name: str) -> bool:
        sums = Sums(trial, parts_of(name))
        slenderness = reduced / sqrt(max(_least(trial, sums, g), 1e-20) / sums.A)
        overload = 1.05 if s.other_side else 1
        return slenderness < 200 and least_area * s.off("profile") ** 3 <= overload * sums.A * _phi(trial, slenderness)

    if not (name := next(filter(holds, names), None)):
        raise OffTheSeriesError
    s.sheet["profile"] = number_of(name)
    sums = Sums(s, parts_of(name))
    i = gyration(s, "i_x" if g.get("spaced") else "i_min", _least(s, sums, g), sums.A, 0.01)
    if g.get("spaced"):
        first, second = sums.figures
        distance = sqrt((sums.I[0] - s.pick(2 * first.I[1], {"own-inertia-left-out": 0})) * sums.A) / first.A
        s.write("gap", s.pick(distance - (second.centroid - first.centroid).real, {"distance-for-gap": distance}))
    return sums.A, i


KINDS = {"column": _column}
