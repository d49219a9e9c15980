"""Fifteen problems in the forms in which other teachers' booklets set them, with our own numbers.

Each has its table, what its teacher does on the site, and a solution of its first variant in plain arithmetic.
"""

from collections.abc import Callable
from itertools import accumulate
from math import ceil, pi
from typing import NamedTuple

G = 80e9
RA40 = [20, 21, 22, 24, 25, 26, 28, 30, 32, 34, 36, 38, 40, 42, 45, 48, 50, 53, 56, 60, 63, 67, 71, 75, 80, 85, 90]


class Booklet(NamedTuple):
    sort: str
    table: str
    edits: tuple
    asks: str
    solve: Callable[[], dict]
    last_step: dict


BOOKLETS: dict[int, Booklet] = {}


def booklet(sort, headings, values, asks, *edits, **last_step):
    def register(solve):
        table = f"Вариант|{headings}\n1|{values}\n2|{values}"
        BOOKLETS[len(BOOKLETS) + 1] = Booklet(sort, table, edits, asks, solve, last_step)

    return register


def Wp(d, c=0):
    return pi * d**3 * (1 - c**4) / 16


def Jp(d, c=0):
    return pi * d**4 * (1 - c**4) / 32


def strong(T, tau, c=0):
    return (abs(T) / tau / Wp(1, c)) ** (1 / 3)


def stiff(T, degrees_a_metre, c=0):
    return (abs(T) / G / (degrees_a_metre * pi / 180) / Jp(1, c)) ** (1 / 4)


def up(d, sizes=RA40):
    return min(size for size in sizes if size >= d * 1000) / 1000


def numbered(pattern, values):
    return {pattern.format(i): value for i, value in enumerate(values, 1)}


def torques(T):
    return numbered("T{}_start", T)


def angles(T, lengths, J):
    return list(accumulate(torque * l / (G * inertia) for torque, l, inertia in zip(T, lengths, J, strict=True)))


@booklet(
    "unknown-moment", "a, м|b, м|c, м|М1, Н·м|М2, Н·м|М3, Н·м|[τ], МПа", "1,2|1,0|0,9|2200|1000|900|40",
    "unknown-moment torque one-diameter angle largest-twist-rate",
    "reverse node2", ("given-sizes", "30, 35, 40, 45, 50, 60, 70, 80, 90, 100"), **{"unit-rad/m": "°/m"},
)  # fmt: skip
def _an_unknown_end_moment():
    lengths, without = [1.2, 1.0, 0.9, 1.2], [2100, -100, 900, 0]
    X = -sum(T * l for T, l in zip(without, lengths, strict=True)) / sum(lengths)
    T = [torque + X for torque in without]
    d = up(strong(T[0], 40e6), [30, 35, 40, 45, 50, 60, 70, 80, 90, 100])
    phi = angles(T, lengths, [Jp(d)] * 4)[:3]
    return {"X": X, **torques(T), "d": d, **numbered("phi{}", phi), "theta_max": T[0] / (G * Jp(d))}


@booklet(
    "one-diameter", "a, м|b, м|c, м|М1, кН·м|М2, кН·м|М3, кН·м|m, кН·м/м|[τ], МПа", "0,6|0,8|1,2|-1,4|3,1|-2,3|0,5|70",
    "torque one-diameter angle largest-twist-rate", ("given-sizes", "30; 35; 40; 45; 50; 55; 60; 65; 70; 75; 80"),
)  # fmt: skip
def _a_distributed_moment():
    d = up(strong(2300, 70e6), range(30, 85, 5))
    phi = angles([(-300 - 600) / 2, 800, -2300], [0.6, 0.8, 1.2], [Jp(d)] * 3)
    return {
        **torques([-300, 800, -2300]),
        "T1_end": -600,
        "d": d,
        **numbered("phi{}", phi),
        "theta_max": 2300 / (G * Jp(d)),
    }


@booklet(
    "one-diameter", "a = b = c, м|М1, Н·м|М2, Н·м|М3, Н·м|[τ], МПа", "1,1|700|1900|500|50",
    "torque one-diameter stress",
    "reverse node2",
)  # fmt: skip
def _torques_stresses_and_one_diameter():
    T, d = [-700, -1400, 500], up(strong(1400, 50e6))
    return {**torques(T), "d": d, **numbered("tau{}", (abs(torque) / Wp(d) for torque in T))}


@booklet(
    "stepped", "l, м|M1, кН·м|M2, кН·м|M3, кН·м|M4, кН·м|[τ], МПа|[θ], град/м", "0,5|5|1,2|2,6|0,7|60|1,5",
    "torque diameter-by-strength diameter-by-stiffness one-diameter angle", "reverse node3",
)  # fmt: skip
def _four_segments_in_ratios():
    T, ratios = [4300, -700, -1900, 700], [2, 1, 1, 2]
    by_strength, by_stiffness = strong(1900, 60e6), stiff(1900, 1.5)
    d = up(max(by_strength, by_stiffness))
    phi = angles(T, [0.5] * 4, [Jp(ratio * d) for ratio in ratios])
    return {**torques(T), "d_strength": by_strength, "d_stiffness": by_stiffness, "d": d, **numbered("phi{}", phi)}


@booklet(
    "stepped", "D/d|d1/d|a/l|b/l|T1/T|T2/T|T, Н·м|l, м|[τ], МПа|[θ], °/м", "1,3|0,6|2|3|-3,5|2|400|0,2|70|2",
    "torque stress twist-rate diameter-by-strength diameter-by-stiffness one-diameter angle largest-angle",
    ("size-2", "d"), ("bore-1", "d₁"), **{"unit-rad": "°"},
)  # fmt: skip
def _everything_in_ratios():
    T, c = [-600, 800], 0.6 / 1.3
    by_strength = max(strong(600, 70e6, c) / 1.3, strong(800, 70e6))
    by_stiffness = max(stiff(600, 2, c) / 1.3, stiff(800, 2))
    d = up(max(by_strength, by_stiffness))
    J = [Jp(1.3 * d, c), Jp(d)]
    phi = angles(T, [0.4, 0.6], J)
    return {
        **torques(T), "d_strength": by_strength, "d_stiffness": by_stiffness, "d": d, "tau1": 600 / Wp(1.3 * d, c),
        "tau2": 800 / Wp(d), "theta1": 600 / (G * J[0]), "theta2": 800 / (G * J[1]), **numbered("phi{}", phi),
        "phi_max": max(map(abs, phi)),
    }  # fmt: skip


@booklet(
    "balanced", "a, м|M1, кН·м|M2, кН·м|M3, кН·м|[τ], МПа|[θ], рад/м", "0,7|1,1|3,4|0,8|55|0,02",
    "unknown-moment torque stress diameter-by-strength diameter-by-stiffness one-diameter whole-twist",
    "reverse node1", ("size-2", "1,2d"),
)  # fmt: skip
def _stepped_with_no_wall():
    T, ratios = [-1100, 2300, 1500], [1, 1.2, 1]
    by_strength, by_stiffness = strong(1500, 55e6), stiff(1500, 0.02 * 180 / pi)
    d = up(max(by_strength, by_stiffness))
    stresses = numbered("tau{}", (abs(torque) / Wp(ratio * d) for torque, ratio in zip(T, ratios, strict=True)))
    whole = abs(angles(T, [0.7] * 3, [Jp(ratio * d) for ratio in ratios])[-1])
    sizes = {"d_strength": by_strength, "d_stiffness": by_stiffness, "d": d}
    return {"X": 1500, **torques(T), **sizes, **stresses, "phi_total": whole}


@booklet(
    "balanced", "l, м|M1, Н·м|M2, Н·м|M3, Н·м|M4, Н·м|[τ], МПа|[θ], °/м", "0,8|900|-2500|1200|400|45|0,8",
    "torque diameter-by-strength diameter-by-stiffness one-diameter tube-by-strength tube-by-stiffness tube "
    "solid-mass tube-mass angle",
    "remove 4", ("node3", "M₄"), ("given-tube_c", "0,8"),
    ("given-density", "7,8 г/см³"), ("given-sizes", "whole millimetres"),
)  # fmt: skip
def _solid_and_as_a_tube():
    T, found = [-900, 1600, 400], {}
    for name, c, mass in (("d", 0, "mass_solid"), ("tube", 0.8, "mass_tube")):
        found |= {f"{name}_strength": strong(1600, 45e6, c), f"{name}_stiffness": stiff(1600, 0.8, c)}
        found[name] = ceil(1000 * max(strong(1600, 45e6, c), stiff(1600, 0.8, c))) / 1000
        found[mass] = 7800 * 2.4 * pi * found[name] ** 2 * (1 - c**2) / 4
    return {**torques(T), **found, **numbered("phi{}", angles(T, [0.8] * 3, [Jp(found["d"])] * 3))}


@booklet(
    "balanced", "T1, кН·м|T2, кН·м|T3, кН·м|[τ], МПа|[θ], °/м|c", "0,6|0,9|-2,7|40|1|0,7",
    "diameter-by-strength diameter-by-stiffness one-diameter tube-inertia", ("given-tube_c", "c"),
)  # fmt: skip
def _a_tubes_moment_of_inertia():
    sizes = {"d_strength": strong(1500, 40e6), "d_stiffness": stiff(1500, 1)}
    return {
        **sizes,
        "d": up(max(sizes.values())),
        "J_tube": Jp(up(max(strong(1500, 40e6, 0.7), stiff(1500, 1, 0.7))), 0.7),
    }


@booklet("balanced", "M1, Н·м|M2, Н·м|M3, Н·м", "150|420|90", "unknown-moment torque", "reverse node1")
def _no_sizes():
    return {"X": 180, **torques([-150, 270, 180])}


@booklet(
    "one-diameter", "M1, кН·м|M2, кН·м|M3, кН·м|M4, кН·м|[τ], МПа", "2|1,5|-1,9|0,8|80", "torque diameter stress",
    ("size-1", "d₁, sought"), ("size-2", "d₁, sought"), ("size-3", "d₂, sought"), ("size-4", "d₂, sought"),
)  # fmt: skip
def _two_sought_diameters():
    T, first, second = [2400, 400, -1100, 800], up(strong(2400, 80e6)), up(strong(1100, 80e6))
    stresses = (abs(torque) / Wp(d) for torque, d in zip(T, [first, first, second, second], strict=True))
    return {**torques(T), "d1": first, "d3": second, **numbered("tau{}", stresses)}


@booklet(
    "two-walls", "a, м|b, м|c, м|M1, кН·м|M2, кН·м|σт, МПа|n", "0,4|0,7|0,5|6|-1,5|240|1,5",
    "torque one-diameter angle",
    ("size-3", "d"), ("given-shear_share", "0,6"),
)  # fmt: skip
def _two_walls_and_a_yield_stress():
    give, without = [0.4 / 16, 0.7, 0.5], [4500, -1500, 0]
    right = -sum(T * f for T, f in zip(without, give, strict=True)) / sum(give)
    T, tau = [torque + right for torque in without], 0.6 * 240e6 / 1.5
    d = up(max(strong(torque, tau) / ratio for torque, ratio in zip(T, [2, 1, 1], strict=True)))
    return {**torques(T), "d": d, **numbered("phi{}", angles(T, [0.4, 0.7, 0.5], [Jp(2 * d), Jp(d), Jp(d)])[:2])}


@booklet("two-walls", "a, м|b, м|M, Н·м", "0,3|0,9|800", "reaction torque", ("size-1", "d"), ("given-G", ""))
def _two_walls_with_no_size():
    return {"R_left": -600, "R_right": -200, **torques([600, -200])}


@booklet(
    "pulleys", "Мощность Р1, кВт|ω, рад/с|[τ], МПа|[θ], рад/м", "40|25|30|0,02",
    "torque diameter-by-strength diameter-by-stiffness",
    "add 1", "add 1", "reverse node0", ("node1", "-0,5P1"), ("node2", "-0,3P1"), ("node3", "-0,2P1"),
)  # fmt: skip
def _a_power_and_its_shares():
    return {
        **torques([-1600, -800, -320]),
        "d_strength": strong(1600, 30e6),
        "d_stiffness": stiff(1600, 0.02 * 180 / pi),
    }


@booklet(
    "pulleys", "P1, кВт|P2, кВт|P3, кВт|n, об/мин|[τ], МПа|l1, м|l2, м|l3, м", "6|9|4|300|25|0,5|0,8|0,6",
    "diameter twist", *((f"size-{i}", "its own, sought") for i in (1, 2, 3)),
)  # fmt: skip
def _each_segment_its_own_diameter():
    T = [power / (pi * 10) for power in (6000, 15000, 19000)]
    sizes = [up(strong(torque, 25e6)) for torque in T]
    twists = (torque * l / (G * Jp(d)) for torque, l, d in zip(T, [0.5, 0.8, 0.6], sizes, strict=True))
    return {**numbered("d{}", sizes), **numbered("twist{}", twists)}


@booklet(
    "given-sizes", "a, см|b, см|c, см|d1, см|d2, см|d3, см|М1, кН·м|М2, кН·м|М3, кН·м|G, 10⁴ МПа",
    "40|60|50|8|6|5|3|-2,2|0,9|8",
    "torque stress twist-rate angle",
)  # fmt: skip
def _sizes_in_centimetres():
    T, sizes = [1700, -1300, 900], [0.08, 0.06, 0.05]
    pairs = list(zip(T, sizes, strict=True))
    return {
        **torques(T),
        **numbered("tau{}", (abs(torque) / Wp(d) for torque, d in pairs)),
        **numbered("theta{}", (abs(torque) / (G * Jp(d)) for torque, d in pairs)),
        **numbered("phi{}", angles(T, [0.4, 0.6, 0.5], map(Jp, sizes))),
    }
