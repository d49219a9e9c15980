"""The gearbox shaft, as a student works it."""

from math import cos, hypot, sin, sqrt, tan

from benchmarks.students.student import POLAR, Student, add


def _bearing(s: Student, name: str, seat: dict) -> float:
    width, mean = seat["width"], (seat.get("d", 0) + seat.get("D", 0)) / 2
    slant = 2 * seat["e"] / 3 if seat["type"] == "tapered" else tan(seat.get("alpha", 0))
    offset = 2 * width / 3 if seat["type"] == "plain" else (width + mean * slant) / 2
    a = s.write(f"a{name}", s.pick(offset, {"offset-ignored": width / 2}))
    return s.write(f"x{name}", seat["face"] + (a if name == "A" else -a))


def _gearbox(s: Student, g: dict) -> None:
    s.counts_along = False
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
        about_B = -add(*(F * (xB - x) + couple for x, F, couple in loads)) / (xB - xA)
        about_A = -add(*(F * (x - xA) - couple for x, F, couple in loads)) / (xB - xA)
        A, B = s.reactions({f"{axis}A": about_B, f"{axis}B": about_A}, add(*(F for _, F, _ in loads)))
        loads += [(xA, A, 0), (xB, B, 0)]

    def cut(name: str, at: float, side: int) -> tuple[float, float]:
        edge = at + side * 1e-9
        count = sum(x < edge for x, _, _ in planes["Z"])
        way = 1 if count == 0 or (count < len(planes["Z"]) and not s.other_side) else -1  # 1 sums the left side
        Mv, Mh = (
            s.write(f"M{plane}{name}", way * add(*(F * add(at, -x) + c for x, F, c in loads if way * (edge - x) > 0)))
            for plane, loads in zip("vh", planes.values(), strict=True)
        )
        M = s.pick(hypot(Mv, Mh), {"planes-added": abs(Mv) + abs(Mh)})
        T = -add(*(torque for x, torque in torques if x < edge))
        if s.derives and f"M{name}" not in s.asked and name.endswith("right"):  # the diagram has no jump here
            M = s.sheet[f"M{name[:-5]}left"]
        if s.derives and T:
            return s.write(f"M{name}", M), spans[max(place for place in spans if place < edge)]
        return s.write(f"M{name}", M), s.write(f"T{name}", T)

    spans = {}  # the torque to the right of each load
    for i, (place, _torque) in enumerate(torques, 1):
        spans[place] = s.write(f"T{i}_right", -add(*(torque for x, torque in torques if x <= place)))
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


KINDS = {"gearbox-shaft": _gearbox}
