"""The kinds of torsion, as a student works them."""

from collections.abc import Callable
from math import degrees, pi

from benchmarks.students.student import Student, add


def _cantilever(s: Student, g: dict) -> tuple[list[float], float]:
    M, T = g["moments"], {}
    for i in range(len(M)):
        sums = add(*M[i:]), -add(*M[: i + 1])
        right, other = sums if g["wall"] == "left" else sums[::-1]
        wall_side = add(*(M[:i] if g["wall"] == "left" else M[i + 1 :]))
        wrong = {"loads-not-summed": M[i], "wrong-end/other": other, "wrong-end/wall": wall_side} | (
            {"not-in-parameter": right * g["M"]} if "M" in g else {}
        )
        T[f"T{i + 1}"] = s.pick(right, wrong)
    tau, n = g["tau_y"], g["n"]
    wrong = {"normal-yield": g["sigma_y"] / n, "no-safety-factor": tau, "safety-multiplied": tau * n}
    return list(s.ordinates(T).values()), s.write("tau_allow", s.pick(tau / n, wrong))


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
    d = s.size("d", solid := s.write("d_required", s.root(W / s.Wp(1), 3)))
    needed = s.write("tube_required", s.tube(solid, g["c"], 3, s.root(W / s.Wp(1, g["c"]), 3)))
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
    row, T = [*M[:driver], -M0, *M[driver:]], {}
    for i in range(1, len(row)):
        right = -add(*row[:i]) if s.sums_the_left(i <= driver) else add(*row[i:])
        wrong = {"loads-not-summed": row[i - 1 if i <= driver else i], "senses-ignored": sum(map(abs, row[:i]))}
        T[f"T{i}"] = s.pick(right, wrong)
    T = list(s.ordinates(T).values())
    T_max = s.write("T_max", s.pick(max(map(abs, T)), {"driver-as-maximum": M0, "signed-maximum": abs(max(T))}))
    theta = s.write("theta", s.pick(g["theta_allow"], {"degrees-as-radians": degrees(g["theta_allow"])}))
    sizes = []
    for name, c in (("d", 0), ("tube", g["c"])):
        strong = s.root(T_max / (s.Wp(1, c) * g["tau_allow"]), 3)
        stiff = s.root(T_max / (s.Jp(1, c) * g["G"] * theta), 4)
        if c:
            strong, stiff = s.tube(s.sheet["d_strength"], c, 3, strong), s.tube(s.sheet["d_stiffness"], c, 4, stiff)
        strong, stiff = s.write(f"{name}_strength", strong), s.write(f"{name}_stiffness", stiff)
        sizes.append(s.size(name, s.pick(max(strong, stiff), {"smaller-diameter": min(strong, stiff)})))
    s.compare(*sizes, s.write("bore", g["c"] * sizes[1]))
    s.choose("best_place", [-max(sum(M[:place]), sum(M[place:])) for place in range(len(M) + 1)])


def _section(s: Student, g: dict, i: int, d: float) -> tuple[float, float]:
    part = g["segments"][i - 1]
    c = part.get("c") or s.write(f"c{i}", part.get("bore", 0) / d)
    return s.write(f"W{i}", s.Wp(d, c)), part.get("G", g["G"]) * s.write(f"J{i}", s.Jp(d, c))


def _torques(s: Student, parts: list[dict], torque: Callable[[int], float]) -> list[tuple[float, float]]:
    """At both ends of each segment."""
    sums = {}
    for i, p in enumerate(parts, 1):
        sums |= {f"T{i}_start": torque(2 * i - 1)} | ({f"T{i}_end": torque(2 * i)} if p["m"] else {})
    T = s.ordinates(sums)
    return [(T[f"T{i}_start"], T.get(f"T{i}_end", T[f"T{i}_start"])) for i in range(1, len(parts) + 1)]


def _shaft(s: Student, g: dict) -> None:
    parts, walls, row = g["segments"], g["supports"], g["moments"][:1]
    for p, M in zip(parts, g["moments"][1:], strict=True):
        row += [s.pick(p["m"] * p["length"], {"distributed-ignored": 0, "length-left-out": p["m"]}), M]
    right = s.write("R_right", -add(*row)) if walls == "right" else 0.0
    if walls == "both":
        lengths = [p["length"] for p in parts]
        GJ = [
            _section(s, g, i, p["d"])[1] if "d" in p else p["ratio"] ** 4 * s.hollow(p.get("c", 0))
            for i, p in enumerate(parts, 1)
        ]
        yielding = [l / rigidity for l, rigidity in zip(lengths, GJ, strict=True)]
        weights = s.pick(yielding, {"stiffness-ignored": lengths, "lengths-ignored": [1 / value for value in GJ]})
        gap = add(*((row[2 * i - 1] / 2 + add(*row[2 * i :])) * weight for i, weight in enumerate(weights, 1)))
        right = s.pick(-gap / sum(weights), {"shared-equally": -add(*row) / 2})
        if s.onward == "left":  # frees the left wall
            left = s.write("R_left", -add(*row, right))
            right = s.write("R_right", -add(*row, left))
        else:
            right = s.write("R_right", right)
    if walls != "both" or s.onward != "left":
        left = 0.0 if walls == "right" else s.write("R_left", -add(*row, right))
    R = g.get("design_resistance")
    tau = s.write("tau_allow", s.pick(R / 2, {"resistance-not-halved": R})) if R else g["tau_allow"]

    def torque(cut: int) -> float:
        value = -add(left, *row[:cut]) if s.sums_the_left(walls == "right") else add(*row[cut:], right)
        return s.pick(value, {"wrong-end": add(*(row[:cut] if walls == "left" else row[cut:]))})

    twists, stored, sag, ends = [], [], [], _torques(s, parts, torque)
    peaks = [s.pick(max(abs(a), abs(b)), {"mean-torque": abs(a + b) / 2}) for a, b in ends]
    if "ratio" in parts[0]:
        cubes = (
            peak / (s.Wp(s.pick(p["ratio"], {"ratio-ignored": 1}), p.get("c", 0)) * tau)
            for p, peak in zip(parts, peaks, strict=True)
        )
        sought = s.size("d", s.write("d_required", s.root(max(cubes), 3)))
        parts = [p | {"d": p["ratio"] * sought} for p in parts]
    for i, (p, (a, b), peak) in enumerate(zip(parts, ends, peaks, strict=True), 1):
        l = p["length"]
        d = p.get("d") or s.size(f"d{i}", s.write(f"d_required{i}", s.root(peak / (s.Wp(1) * tau), 3)))
        W, GJ = _section(s, g, i, d)
        s.write(f"tau{i}", peak / W)
        twists.append(s.write(f"twist{i}", s.pick(add(a, b) / 2, {"end-torque": a}) * l / GJ))
        stored.append(s.write(f"U{i}", (a * a + a * b + b * b) * l / (6 * GJ)))
        sag.append((a - b) * l / (12 * GJ))  # the mean of the parabola φ above its chord
    s.choose("strength", [tau, max(s.sheet[f"tau{i}"] for i in range(1, len(parts) + 1))])
    phi = [0.0] * (len(parts) + 1)
    backwards, held = walls == "right" or (walls == "both" and s.onward == "right"), walls == "both"
    for node in reversed(range(held, len(parts))) if backwards else range(1, len(parts) + 1 - held):
        before, twist = (phi[node + 1], -twists[node]) if backwards else (phi[node - 1], twists[node - 1])
        angle = -add(*twists[node:]) if walls == "both" and s.other_side else add(before, twist)
        slipped = {"twists-not-summed": twist, "angle-in-degrees": degrees(twist) + before}
        phi[node] = s.write(f"phi{node}", s.pick(angle, slipped))
    if s.derives and not s.slip:
        stored = [
            U if a != b else a * (phi[i + 1] - phi[i]) / 2
            for i, (U, (a, b)) in enumerate(zip(stored, ends, strict=True))
        ]
    done = [M * angle for M, angle in zip(g["moments"], phi, strict=True)]
    done += [p["m"] * p["length"] * ((phi[i] + phi[i + 1]) / 2 + sag[i]) for i, p in enumerate(parts)]
    for name, energy in (("U", sum(stored)), ("A", sum(done) / 2)):
        s.write(name, s.pick(energy, {"half-left-out": 2 * energy}))


def _one_diameter(s: Student, g: dict) -> None:
    """A solid shaft of one sought d, with one wall or none, and perhaps an unknown moment."""
    parts, walls, lengths = g["segments"], g["supports"], [p["length"] for p in g["segments"]]
    row = [g["moments"][0] or 0]
    for p, M in zip(parts, g["moments"][1:], strict=True):
        row += [
            s.pick(p["m"] * p["length"], {"distributed-ignored": 0, "length-left-out": p["m"]} if p["m"] else {}),
            M or 0,
        ]
    if None in g["moments"]:
        X, wrong = -add(*row), {"arrows-ignored": -sum(map(abs, row))}
        if walls != "none":  # X stands at the free end
            beyond = [add(*(row[2 * i :] if walls == "left" else row[: 2 * i - 1])) for i in range(1, len(parts) + 1)]
            wrong = {"equilibrium-alone": X, "lengths-ignored": -add(*beyond) / len(parts)}
            X = -add(*(T * l for T, l in zip(beyond, lengths, strict=True))) / sum(lengths)
        row[2 * g["moments"].index(None)] = s.write("X", s.pick(X, wrong))

    def torque(cut: int) -> float:
        from_left = walls == "right" or (walls == "none" and s.sums_the_left(True))
        wrong = {"wrong-end": add(*(row[:cut] if walls == "left" else row[cut:]))}
        if walls == "none":
            wrong = {"loads-not-summed": row[cut - 1], "arrows-ignored": sum(map(abs, row[:cut]))}
        return s.pick(-add(*row[:cut]) if from_left else add(*row[cut:]), wrong)

    ends = _torques(s, parts, torque)
    every = [T for pair in ends for T in pair]
    peak = s.pick(max(map(abs, every)), {"signed-maximum": abs(max(every))})
    needs = [s.write("d_strength", s.root(peak / (s.Wp(1) * g["tau_allow"]), 3))]
    if limit := g.get("theta_allow"):
        theta = s.write("theta", s.pick(limit, {"degrees-as-radians": degrees(limit)}))
        needs.append(s.write("d_stiffness", s.root(peak / (s.Jp(1) * g["G"] * theta), 4)))
    d = s.size("d", s.write("d_required", s.pick(max(needs), {"smaller-diameter": min(needs)} if limit else {})))
    GJ = g["G"] * s.write("J", s.Jp(d))
    s.write("theta_max", peak / GJ * s.pick(1, {} if limit else {"angle-in-radians": pi / 180}))
    twists = [
        s.write(f"twist{i}", add(*pair) / 2 * l / GJ) for i, (pair, l) in enumerate(zip(ends, lengths, strict=True), 1)
    ]
    angle, nodes = 0.0, range(len(parts) + 1)
    for node in reversed(nodes[:-1]) if walls == "right" else nodes[1:]:
        twist = -twists[node] if walls == "right" else twists[node - 1]
        slipped = {"twists-not-summed": twist, "angle-in-degrees": degrees(twist) + angle}
        angle = s.write(f"phi{node}", s.pick(add(angle, twist), slipped))


def _any_shaft(s: Student, g: dict) -> None:
    is_uniform = all(part.get("ratio") == 1 and not part.get("c") for part in g["segments"])
    (_one_diameter if is_uniform else _shaft)(s, g)


KINDS = {
    "stepped-design": _stepped_design,
    "section-comparison": _section_comparison,
    "allowable-load": _allowable_load,
    "power-shaft": _power_shaft,
    "twist-energy": _shaft,
    "fixed-ends": _shaft,
    "shaft": _any_shaft,
}
