"""Variants that between them take every branch of every key: each built-in scheme, and seeded random givens."""

from contextlib import suppress
from math import pi
from random import Random

from problems.kinds import PRESENTATIONS
from problems.variants.catalogue import catalogue_of
from solver import GivenError
from solver.kinds import KINDS
from solver.variant import Variant
from tests.solver_tests.kinds import sections
from tests.solver_tests.kinds.sections import some
from tests.solver_tests.kinds.structures import BETWEEN_THREE_PINS, THREE_RODS, any_beams, frames
from tests.variants.sample import ASSIGNABLE, KIND_OF, sample

SIZES = {
    "ratios": [{"ratio": 1}, {"ratio": 1.5}, {"ratio": 2, "c": 0.7}, {"ratio": 1.2, "bore_ratio": 0.6}],
    "solid ratios": [{"ratio": 1}, {"ratio": 1.5}],
    "one d": [{"ratio": 1}],
    "given": [{"d": 0.05}, {"d": 0.07, "bore": 0.03}, {"d": 0.06, "c": 0.5, "G": 27e9}, {"h": 0.06, "b": 0.04}],
    "sought": [{"d": 0.05}, {}, {"sought": "d1"}, {"sought": "d1"}, {"c": 0.8}, {"bore": 0.02}],
}
LIMITS = [
    *({"tau_allow": 60e6}, {"design_resistance": 200e6}, {"sigma_y": 240e6, "shear_share": 0.6, "n": 2}),
    *({"material": "45", "n": 2}, {}),
]
OPTIONS = [{"theta_allow": pi / 180}, {"phi_allow": pi / 180}, {"size_by": "both"}, {"tube_c": 0.8, "density": 7800}]
LOADS = [("moments", 100, {}), ("powers", 1e3, {"rpm": 200}), ("multiples", 1, {}), ("multiples", 1, {"M": 90})]


def shaft(random):
    count, supports = random.randint(1, 3), random.choice(["left", "right", "both", "none"])
    (name, scale, more), sizes = random.choice(LOADS), SIZES[random.choice(list(SIZES))]
    segments = [
        {"length": random.choice([0.5, 1.3]), "m": random.choice([0, 0, 900 * (scale > 1)]), **random.choice(sizes)}
        for _ in range(count)
    ]
    loads = [scale * random.choice([0, 7, -11, 19, -3]) for _ in range(count + 1)]
    if supports != "both" and random.random() < 0.5:
        loads[random.randint(0, count)] = None
    elif supports == "none":
        loads[-1] = -sum(loads[:-1])
    given = {"supports": supports, "segments": segments, name: loads, "G": random.choice([80e9, 80e9, None])}
    return given | more | random.choice(LIMITS) | some(random, OPTIONS)


def bar(random):
    count, supports = random.randint(1, 3), random.choice(["left", "right", "both", "both"])
    sizes = random.choice([[{"A": 4e-4}, {"A": 9e-4, "E": 110e9}, {"d": 0.03}], [{"ratio": 1}, {"ratio": 2}]])
    segments = [
        {
            "length": 1.5,
            "q": random.choice([0, 0, 40e3]),
            "heating": random.choice([0, 0, 0, 30]),
            **random.choice(sizes),
        }
        for _ in range(count)
    ]
    given = {"supports": supports, "segments": segments, "alpha": 12e-6, "drawn": random.choice(["level", "upright"])}
    given |= {"forces": [random.choice([0, 30e3, -50e3, 90e3]) for _ in range(count + 1)], "E": 200e9}
    gap = {"gap": random.choice([1e-4, 5e-3])} if supports == "both" else {}
    return given | some(random, [gap, {"sigma_allow": 160e6}, {"sigma_allow": 40e6, "sigma_allow_compression": 120e6}])


def beam(random):
    count = random.randint(1, 3)
    supports = [None] * (count + 1)
    if random.random() < 0.4:
        supports[random.choice([0, -1])] = "wall"
    else:
        pin, roller = random.sample(range(count + 1), 2)
        supports[pin], supports[roller] = "pin", "roller"
    given = {"segments": [{"length": 2, "q": random.choice([0, 12e3])} for _ in range(count)], "supports": supports}
    given |= {name: [random.choice([0, 0, 15e3, -8e3]) for _ in supports] for name in ("forces", "couples")}
    sections = {"sigma_allow": 160e6, "sections": random.sample(["i-beam", "rectangle", "round"], random.randint(1, 3))}
    given |= random.choice([{}, sections, sections | {"aspect": 1.5}, {"W": 2e-4, "I": 2e-5, "sigma_allow": 160e6}])
    return given | some(random, [{"E": 200e9}, {"moments_on": "stretched"}])


def power_shaft(random):
    powers = [5000, 2500, 7500]
    powers.insert(random.randint(0, 3), None)
    given = {"powers": powers, "tau_allow": 30e6} | random.choice([{"omega": 25}, {"rpm": 300}])
    return given | some(random, [{"c": random.choice([0.1, 0.8])}, {"G": 80e9, "theta_allow": pi / 180}])


_SIZED = {"sigma_y": 240e6, "n": 1.5, "sections": ["i-beam", "round"], "tau_allow": 20e6}
_PROPPED = {
    "segments": [{"length": 2, "q": 1}, {"length": 1}],
    "supports": ["wall", "roller", None],
    "forces": [0, 0, 1],
}
_IN_QL = {"in_terms_of": "ql", "q": 9e3, "l": 1.2, "E": 200e9, "v_allow": 1e-4}


def structures(kind):
    """Yields random structures of every sort: as they are, sized, and with displacements to find."""
    random = Random(kind)
    for given, answers in any_beams(30, seed=5) if kind == "beam" else frames(60, seed=5):
        if kind == "frame":
            nodes = [node | some(random, [{"find": [random.choice(["u", "v"])]}]) for node in given["nodes"][:2]]
            given = given | {"nodes": [*nodes, *given["nodes"][2:]]}
        released = [name for name in answers if name[0] == "R"][-1:] if answers["degree"] == 1 else []
        yield given | some(random, [_SIZED, {"redundants": released}, {"v_allow": 0.01} if kind == "beam" else {}])
    yield from (sections.built_up_beam(random) for _ in range(16 if kind == "beam" else 0))
    for given, _answers in frames(12, seed=6, types=["rod", "rigid"]) if kind == "frame" else ():
        bare = [
            {name: member[name] for name in member.keys() - {"A", "heating", "misfit"}} for member in given["members"]
        ]
        yield given | {"members": bare, "sigma_allow": 160e6, "sigma_y": 240e6}


RANDOM = {"shaft": (shaft, 300), "bar": (bar, 60), "beam": (beam, 40), "power-shaft": (power_shaft, 16)}
RANDOM |= {"section": (sections.section, 60), "stress": (sections.stress, 24), "column": (sections.column, 70)}
RANDOM |= {"space-bar": (sections.space_bar, 30), "belt-shaft": (sections.belt_shaft, 24)}


_BY_BOTH = {"supports": "left", "G": 80e9, "tau_allow": 60e6, "theta_allow": 0.02, "phi_allow": 0.02}
_TEE = PRESENTATIONS["beam"].sorts["built-up"].example
_BUILT_UP = [
    _TEE | {"tau_allow": 20e6},
    _PROPPED | _IN_QL | {name: _TEE[name] for name in ("parts", "sought", "sigma_allow")},
]
_HELD_TWO_WAYS = {"parts": [{"shape": "i-beam", "profile": "30"}], "length": 3, "mu_x": 2, "mu_y": 0.7}
_HELD_TWO_WAYS |= {"E": 200e9, "sigma_proportional": 200e6}
RARE = {  # what the random givens seldom come to
    "shaft": [
        _BY_BOTH | {"segments": [{"length": 1, "bore": 0.02}], "moments": [0, 900], "size_by": "both"},
        _BY_BOTH | {"segments": [{"length": 1, "d": 0.05}, {"length": 1, "d": 0.04}], "multiples": [0, 3, -1]},
    ],
    "bar": [
        {"in_terms_of": "Fl", "F": 9e3, "l": 1, "sigma_allow": 160e6, "supports": "both", "forces": [0, 3, 0]}
        | {"segments": [{"length": 2, "ratio": 2, "q": 1}, {"length": 1, "ratio": 1}]}
    ],
    "column": [_HELD_TWO_WAYS],
    "beam": [
        *_BUILT_UP,
        _PROPPED | _IN_QL | _SIZED,
        _PROPPED | {"in_terms_of": "Fa", "supports": ["pin", "roller", None]},
    ],
    "frame": [THREE_RODS | {"in_terms_of": "F", "A": 4e-4, "sigma_allow": 160e6, "sigma_y": 240e6}, BETWEEN_THREE_PINS],
}


def branches(kind):
    shown, random = PRESENTATIONS[kind], Random(kind)
    make, count = RANDOM.get(kind, (None, 0))
    givens = [example.given for example in shown.examples.values()] + [sort.example for sort in shown.sorts.values()]
    found = [variant for name in ASSIGNABLE if KIND_OF[name] == kind for _code, variant in sample(name, 10)]
    catalogue, others = catalogue_of(None), structures(kind) if kind in ("beam", "frame") else ()
    for given in [*givens, *RARE.get(kind, ()), *(make(random) for _ in range(count)), *others]:
        with suppress(GivenError):
            found.append(Variant(KINDS[kind], given, catalogue))
    return found
