"""A student at each of the built-in problems that are written as formulas. They read none of those formulas."""

from math import atan, hypot, pi, sqrt

import numpy as np

from benchmarks.students.student import OffTheSeriesError, Student


def _write(s: Student, name: str, right: float, *wrong: float) -> float:
    """The wrong values are in the order of the line's own slips."""
    return s.write(name, s.pick(right, {f"own:{name}:{number}": value for number, value in enumerate(wrong, 1)}))


def _buckling(s: Student, v: dict, g: dict) -> None:
    b, h, l, mu = v["b"], v["h"], v["l"], float(g["steps"][0]["formula"])  # as the picture shows it
    A = s.write("A", b * h)
    i = s.write("i_min", sqrt(_write(s, "I_min", h * b**3 / 12, b * h**3 / 12, h * b**3 / 3) / A))
    slenderness = _write(s, "λ", mu * l / i, l / i, 2 * l / i)
    euler, line = pi**2 * v["E"] / slenderness**2, 310e6 - 1.14e6 * slenderness
    stress = _write(s, "σ_cr", euler if slenderness >= 100 else min(line, 240e6), euler, line)
    by_euler = s.derives and slenderness >= 100 and not s.slip
    critical = s.write("F_cr", pi**2 * v["E"] * s.sheet["I_min"] / (mu * l) ** 2 if by_euler else A * stress)
    if slenderness > 200:
        raise OffTheSeriesError
    factor = np.interp(slenderness, *zip(*g["tables"]["φ"], strict=True))
    allowed = _write(s, "[F]", s.write("[σ]_st", float(factor) * v["[σ]"]) * A, v["[σ]"] * A)
    _write(s, "n_st", critical / allowed, allowed / critical)


def _plane_stress(s: Student, v: dict, _g: dict) -> None:
    s.signed = "σαε"
    x, y, shear, E, nu = v["σ_x"], v["σ_y"], v["τ"], v["E"], v["ν"]
    radius = hypot((x - y) / 2, shear)
    if s.derives and not s.slip:  # the principal stresses come first
        first = s.write("σ_max", (x + y) / 2 + radius)
        last = s.write("σ_min", x + y - first if s.other_side else (x + y) / 2 - radius)
        s.write("τ_max", (first - last) / 2)
        s.write("α", atan(shear / (first - y)))
    else:
        radius = _write(s, "τ_max", radius, hypot(x - y, shear), hypot((x + y) / 2, shear))
        first = _write(s, "σ_max", (x + y) / 2 + radius, (x - y) / 2 + radius)
        last = _write(s, "σ_min", (x + y) / 2 - radius, (x - y) / 2 - radius)
        _write(s, "α", atan(2 * shear / (x - y)) / 2, atan(2 * shear / (x - y)))
    _write(s, "σ_eq", sqrt(((first - last) ** 2 + first**2 + last**2) / 2), first - last)
    _write(s, "ε_x", (x - nu * y) / E, x / E)
    _write(s, "ε_y", (y - nu * x) / E, y / E)
    _write(s, "γ", shear / s.write("G", E / (2 + 2 * nu)), shear / E)


def _built_up(s: Student, v: dict, _g: dict) -> None:
    sizes, plates, top = [*[(v.get("c"), v["t"])] * ("c" in v), (v["s"], v["h"]), (v["b"], v["t"])], [], 0.0
    for width, height in sizes:
        plates.append((width, height, s.write(f"plate{top}", width * height), top + height / 2))
        top += height
    A = s.write("A", sum(area for _w, _h, area, _y in plates))
    centre = _write(s, "y_C", sum(area * y for _w, _h, area, y in plates) / A, top / 2)
    own, moved = sum(w * h**3 / 12 for w, h in sizes), sum(area * (y - centre) ** 2 for _w, _h, area, y in plates)
    Ix, Iy = _write(s, "I_x", own + moved, own, moved), s.write("I_y", sum(h * w**3 / 12 for w, h in sizes))
    _write(s, "W_x", Ix / centre, Ix / (top - centre))
    _write(s, "W_y", Iy / (v["b"] / 2), Iy / v["b"])
    s.write("i_x", sqrt(Ix / A))
    s.write("i_y", sqrt(Iy / A))


def _rivets(s: Student, v: dict, g: dict) -> None:
    F, n, d, t, b = (v[name] for name in "Fndtb")
    planes, circle = 2 if "cover" in g["steps"][0]["note_en"] else 1, pi * d**2 / 4  # as the picture shows it
    sheared = _write(s, "A_sh", planes * n * circle, (3 - planes) * n * circle, 4 * planes * n * circle)
    crushed, net = (
        _write(s, "A_br", n * d * t, n * pi * d * t / 2),
        _write(s, "A_net", (b - 2 * d) * t, b * t, (b - d) * t),
    )
    for name, area in (("τ", sheared), ("σ_br", crushed), ("σ", net)):
        s.write(name, F / area)
    if s.derives and not s.slip:  # each stress is in proportion to the force
        sheared, crushed, net = (F / s.sheet[name] for name in ("τ", "σ_br", "σ"))
    limits = s.write("[F]_sh", v["[τ]"] * sheared), v["[σ]_br"] * crushed, v["[σ]"] * net
    _write(s, "[F]", min(limits), max(limits))


def _formulas(s: Student, g: dict) -> None:
    s.counts_along = False
    known_by = {"λ": _buckling, "τ_max": _plane_stress, "y_C": _built_up, "A_net": _rivets}
    next(solve for name, solve in known_by.items() if name in s.asked)(s, g["values"], g)


KINDS = {"formulas": _formulas}
