"""Random givens of sections, and of the kinds that are built on them or on combined loading."""

from math import radians

SHAPES = {"rectangle": "bh", "triangle": "bh", "circle": "d", "semicircle": "d", "quarter-circle": "r"}
PROFILES = {"i-beam": ["14", "27"], "channel": ["16a", "24"], "angle": ["80×8", "125×80×10"]}
STRENGTHS = [{"sigma_allow": 160e6}, {"sigma_allow": 30e6, "sigma_allow_compression": 120e6}]


def some(random, parts):
    return {name: value for part in parts if random.random() < 0.5 for name, value in part.items()}


def any_parts(random, *, rolled=False, scale=0.01):
    """Each part is to the right of the last or above it, so that none overlap. A rectangle may have a hole."""
    parts = []
    for number in range(random.randint(1, 3)):
        shape = random.choice([*SHAPES, *(PROFILES if rolled else ())])
        part = {"shape": shape, "turn": random.choice([0, 90, 180, 270]), **some(random, [{"mirror": True}])}
        part |= {size: random.randint(4, 12) * scale for size in SHAPES.get(shape, "")}
        part |= {"profile": random.choice(PROFILES[shape])} if shape in PROFILES else {}
        beside = random.choice([{"across": "right-of", "upward": "middle"}, {"across": "right-of"}])
        parts.append(part | ({"against": number, **beside} if number else {}))
    if parts[0]["shape"] == "rectangle" and random.random() < 0.7:
        hole = {"shape": random.choice(["circle", "semicircle"]), "d": 2 * scale, "hole": True}
        parts.append(hole | {"against": 1, "across": "centre", "upward": "middle"})
    return parts


def section(random):
    given = random.choice(
        [{"parts": any_parts(random, rolled=True)}, {"parts": any_parts(random, scale=1), "sought": True}]
    )
    pressed = {"force": -80e3, "at_part": 1, "at_spot": random.choice(["top-left", "bottom", "centre"])}
    leaning = {"transverse": 4e3, "lean": 0.4, "span": 2, "held": random.choice(["simple", "cantilever"])}
    loads = [
        {},
        pressed,
        leaning,
        {"M_x": 3e3, "M_y": -1e3},
        {"force": 50e3},
        {"force": 9e3, "at": [0.01, 0.02], "M_x": 900},
    ]
    return given | (load := random.choice(loads)) | (random.choice(STRENGTHS) if load else {})


def stress(random):
    given = {name: random.choice([0, 40e6, -90e6, 120e6]) for name in ("sigma_x", "sigma_y", "tau_xy", "sigma_z")}
    return given | some(random, [{"angle": 0.5}, {"E": 200e9, "nu": 0.3}, random.choice(STRENGTHS)])


def column(random):
    pair = [{"shape": "channel", "mirror": True}, {"shape": "channel", "against": 1, "across": "right-of"}]
    sections = [{"parts": any_parts(random, rolled=True)}, {"parts": any_parts(random, scale=1), "sought": True}]
    sections += [{"parts": [{"shape": random.choice(list(PROFILES))}]}, {"parts": pair, "spaced": True}]
    given = random.choice(sections) | random.choice([{"ends": "pinned"}, {"mu": 0.7}, {"mu_x": 1, "mu_y": 0.5}])
    given |= {"length": random.choice([0.6, 2, 4]), "sigma_allow": 160e6}
    given |= random.choice([{}, *[{"force": random.choice([150e3, 900e3])}] * 3])
    return given | some(
        random, [{"E": 200e9}, random.choice([{"phi_of": "timber"}, {"E": 2e11, "sigma_proportional": 2e8}])]
    )


def space_bar(random):
    def load(size):
        return [random.choice([0, 0, 0, size, -0.6 * size]) for _axis in "xyz"]

    segments = [
        {"along": random.choice("+-") + axis, "length": random.choice([0.5, 1.2])}
        | some(random, [{"force": load(2e3)}, {"force": load(3e3)}, {"q": load(5e3)}, {"couple": load(1e3)}])
        for axis in random.sample("xyz", random.randint(1, 3))
    ]
    return {"segments": segments} | some(random, [{"sigma_allow": 160e6}, {"theory": "mises"}, {"d": 0.05}])


def belt_shaft(random):
    wheels = [{"part": random.choice(["pulley", "gear", "coupling"])} for _wheel in range(random.randint(2, 3))]
    for wheel in wheels:
        wheel |= {} if wheel["part"] == "coupling" else {"diameter": 0.4, "angle": radians(random.choice([0, 35, 240]))}
        wheel |= some(random, [{"weight": 500}])
    for wheel in wheels[1:]:
        wheel |= random.choice([{"power": 8e3}, {"moment": 300}])
    first, *others = random.sample([*wheels, {"part": "bearing"}, {"part": "bearing"}], len(wheels) + 2)
    given = {"places": [first, *(place | {"length": random.choice([0.3, 0.5])} for place in others)]}
    return given | random.choice([{"rpm": 300}, {"omega": 40}]) | some(random, [{"sigma_allow": 70e6}, {"d": 0.05}])


def built_up_beam(random):
    beam = {"segments": [{"length": 2}, {"length": 1}], "supports": ["pin", "roller", None], "forces": [0, 0, 4e3]}
    scale, sizing = random.choice([(0.01, {}), (1, {"sought": True})])
    flange = {"shape": "rectangle", "b": 9 * scale, "h": 2 * scale}
    stem = {"shape": "rectangle", "b": 2 * scale, "h": 8 * scale, "against": 1, "across": "centre", "upward": "above"}
    section = random.choice([{"parts": [flange, stem]} | sizing, {"parts": [{"shape": "i-beam", "profile": "18"}]}])
    loading = random.choice([{"drop": 0.04, "E": 200e9}, {"couples": [9e3, 0, 0], "tau_allow": 20e6}])
    return beam | section | loading | random.choice(STRENGTHS)
