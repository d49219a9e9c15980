"""A student at a bar in tension and compression."""

from math import pi

from benchmarks.students.student import Student, add


def _bar(s: Student, g: dict) -> None:
    s.counts_along, s.signed = False, "N"
    parts, held = g["segments"], g["supports"]
    loads = [g["forces"][0]]
    for part, force in zip(parts, g["forces"][1:], strict=True):
        q, l = part["q"], part["length"]
        loads += [s.pick(q * l, {"distributed-ignored": 0, "length-left-out": q}) if q else 0, force]
    areas = [_area(s, i, part) for i, part in enumerate(parts, 1)]
    moduli = [part.get("E", g.get("E")) for part in parts]
    swellings = [
        s.pick(part.get("alpha", g.get("alpha")) * part["heating"] * part["length"], {"heating-forgotten": 0})
        if part["heating"]
        else 0
        for part in parts
    ]
    right = 0.0 if held == "left" else -add(*loads)
    if held == "both":
        right = _second_wall(s, g, loads, [E * A for E, A in zip(moduli, areas, strict=True)], swellings)
    if held == "both" and s.onward == "left":  # frees the left wall
        left = s.write("R_left", -add(*loads, right))
        right = s.write("R_right", -add(*loads, left))
    elif s.reads_off({"left": "right", "right": "left"}.get(held, "none")):
        left = -add(*loads, right)
    else:
        right = s.write("R_right", right)
        left = s.write("R_left", -add(*loads, right))

    cuts = {}
    for i, part in enumerate(parts, 1):
        cuts |= {f"N{i}_start": 2 * i - 1} | ({f"N{i}_end": 2 * i} if part["q"] else {})
    s.ordinates({name: _normal_force(s, held, loads, cut, left, right) for name, cut in cuts.items()})
    N = [_ends(s, "N", i) for i in range(1, len(parts) + 1)]
    if "R_left" not in s.sheet:
        s.write(f"R_{held}", -add(N[0][0], loads[0]) if held == "left" else add(N[-1][1], -loads[-1]))
    forces = [max(map(abs, ends)) for ends in N]
    if "ratio" in parts[0]:
        needs = [
            s.write(f"need{i}", N_i / (k * g["sigma_allow"]))
            for i, (N_i, k) in enumerate(zip(forces, areas, strict=True))
        ]
        wrong = {"largest-force": needs[forces.index(max(forces))], "ratio-ignored": max(forces) / g["sigma_allow"]}
        sought = s.write("A_required", s.pick(max(needs), wrong))
        areas = [sought if k == 1 else s.write(f"A{i}", k * sought) for i, k in enumerate(areas, 1)]
    stresses = [
        max(
            abs(s.write(f"sigma{i}_{end}", force / A))
            for end, force in zip(("start", "end"), ends[: 1 + bool(p["q"])], strict=False)
        )
        for i, (ends, A, p) in enumerate(zip(N, areas, parts, strict=True), 1)
    ]
    if "ratio" not in parts[0] and "sigma_allow" in g:
        peak = s.pick(max(stresses), {"largest-force": stresses[forces.index(max(forces))]})
        used = s.write("used", peak / g["sigma_allow"])
        s.choose("strength", [1, used])
        s.write("load_factor", 1 / used)

    gains = []
    for i, (ends, part, E, A, swelling) in enumerate(zip(N, parts, moduli, areas, swellings, strict=True), 1):
        ends = [stress * A for stress in _ends(s, "sigma", i)] if s.derives else ends  # Δl = σl/E
        mean = s.pick(sum(ends) / 2, {"end-force/start": ends[0], "end-force/end": ends[1]} if part["q"] else {})
        gains.append(s.write(f"dl{i}", mean * part["length"] / (E * A) + swelling))
    u, backwards = 0.0, held == "right" or (held == "both" and "gap" not in g and s.onward == "right")
    for i in reversed(range(len(gains))) if backwards else range(len(gains)):
        node, gain = (i, -gains[i]) if backwards else (i + 1, gains[i])
        u = s.write(f"u{node}", s.pick(add(u, gain), {"lengthenings-not-summed": gain}))


def _ends(s: Student, letter: str, i: int) -> tuple[float, float]:
    start = s.sheet[f"{letter}{i}_start"]
    return start, s.sheet.get(f"{letter}{i}_end", start)


def _area(s: Student, i: int, part: dict) -> float:
    if "d" in part:
        return s.write(f"A{i}", s.pick(pi / 4, {"diameter-as-radius": pi}) * part["d"] ** 2)
    return part.get("A") or part["ratio"]


def _second_wall(s: Student, g: dict, loads: list, rigidities: list, swellings: list) -> float:
    lengths = [part["length"] for part in g["segments"]]
    free = [add(loads[2 * i + 1] / 2, *loads[2 * i + 2 :]) for i in range(len(lengths))]
    yields = [s.write(f"f{i}", l / EA) for i, (l, EA) in enumerate(zip(lengths, rigidities, strict=True))]
    moved = add(*(N * f for N, f in zip(free, yields, strict=True)), *swellings)
    if "gap" in g:
        moved = s.write("moved", moved)
        pushed = (g["gap"] - moved) / sum(yields)
        return s.pick(min(pushed, 0), {"gap-forgotten": -moved / sum(yields), "wall-pulls": pushed})
    by_lengths = -add(*(N * l for N, l in zip(free, lengths, strict=True))) / sum(lengths)
    wrong = {"stiffness-ignored": by_lengths, "shared-equally": -add(*loads) / 2}
    return s.pick(-moved / sum(yields), {} if any(part["heating"] for part in g["segments"]) else wrong)


def _normal_force(s: Student, held: str, loads: list, cut: int, left: float, right: float) -> float:
    before, beyond = -add(left, *loads[:cut]), add(*loads[cut:], right)
    value = before if s.sums_the_left(held == "right") else beyond
    wrong = {"wrong-end": add(*loads[cut:]) if held == "right" else -add(*loads[:cut])}
    if held != "both":
        wrong["loads-not-summed"] = -loads[(cut - 1) // 2 * 2] if held == "right" else loads[(cut + 1) // 2 * 2]
    return s.pick(value, wrong)


KINDS = {"bar": _bar}
