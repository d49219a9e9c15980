"""Beams on any supports, with overhangs, hinges and triangular loads."""

from collections.abc import Sequence
from random import Random

from django.utils.translation import gettext_lazy as _

from problems.invention.sorts.sort import Drawn, InventedSort, Level, Wanted, at_nodes, either_way, numbers

UPWARD = 0.25  # the share of forces that act upward
_DIAGRAMS = ("degree", "reaction", "shear-force", "bending-moment", "extreme-place", "extreme-moment", "largest-moment")
_I_BEAM = ("required-modulus", "profile")


def draw(random: Random, wanted: Wanted) -> Drawn | None:
    ties = 2 + wanted.degree + ("hinge" in wanted)  # across the beam
    nodes = 5 if ties < 4 else 6
    supports = _supports(random, wanted, ties, nodes)
    if supports is None:
        return None
    free = [node for node in range(nodes) if not supports[node]]
    inner = [node for node in free if 0 < node < nodes - 1]
    hinges = random.sample(inner, 1) if "hinge" in wanted and inner else []
    loaded = sorted(random.sample(free, min(len(free), random.choice((1, 1, 2)))))
    if not loaded or ("hinge" in wanted and not hinges):
        return None
    forces = {node: either_way(random, name, reversed_share=UPWARD) for name, node in zip("FP", loaded, strict=False)}
    turned = random.choice([n for n in range(nodes) if supports[n] != "wall" and n not in (*hinges, *loaded)])
    drawn: Drawn = {
        "supports": supports,
        "forces": at_nodes(nodes, forces),
        "couples": at_nodes(nodes, {turned: either_way(random, "M")}),
        "segments": _segments(random, wanted, _lengths(random, supports)),
        "E": "=E",
        "sigma_allow": "=sigma",
        "sections": ["i-beam"],
    }
    return drawn | ({"hinges": hinges} if hinges else {}) | ({"v_allow": "=v"} if wanted.level == 2 else {})


def _supports(random: Random, wanted: Wanted, ties: int, nodes: int) -> list[str] | None:
    """A cantilever needs no reactions and so is easier. It is drawn only for a teacher who asks for a wall."""
    supports, ends = [""] * nodes, (0, nodes - 1)
    walls = random.sample(ends, random.choice((1, 2)) if ties > 3 else 1) if "wall" in wanted else []
    for node in walls:
        supports[node] = "wall"
    others = [node for node in ends if node not in walls]
    if ties == 2 and walls:
        return supports if "wall" in wanted.insisted_on and "overhang" in wanted else None
    if "overhang" in wanted and not others:
        return None
    hanging = random.sample(others, random.randint(1, len(others))) if "overhang" in wanted else []
    outer = [(1 if node == 0 else node - 1) if node in hanging else node for node in others]
    between = range(1 + (0 in hanging), nodes - 1 - (nodes - 1 in hanging))
    if not 0 <= (more := ties - 2 * len(walls) - len(outer)) <= len(between):
        return None
    for node in [*outer, *random.sample(between, more)]:
        supports[node] = "roller"
    if not walls:
        supports[random.choice(outer)] = "pin"
    return supports


def _lengths(random: Random, supports: Sequence[str]) -> list[str]:
    """A whole span is long, a part of one is shorter, and an overhang is the shortest."""
    held, lengths = [node for node, support in enumerate(supports) if support], []
    for node in range(len(supports) - 1):
        if node in held and node + 1 in held:
            lengths.append("=l")
        elif len(held) == 1:
            lengths.append(random.choice(("=d", "=e")))
        elif node < held[0] or node >= held[-1]:
            lengths.append("=d" if node < held[0] else "=e")
        else:
            lengths.append(f"={'abc'[(node - held[0]) % 3]}")
    return lengths


def _segments(random: Random, wanted: Wanted, lengths: Sequence[str]) -> list[Drawn]:
    segments: list[Drawn] = [{"length": length} for length in lengths]
    first = random.randrange(len(segments))
    if "triangular-load" in wanted:
        segments[first] |= random.choice(({"q": "=q", "q_end": 0}, {"q_end": "=q"}))
    elif "distributed-load" in wanted:
        for segment in segments[first : first + random.choice((1, 2, 2, 3))]:
            segment["q"] = "=q"
    return segments


SORT = InventedSort(
    name="beam",
    kind="beam",
    title=_("Beams"),
    levels=(
        Level(
            title=_("Beam: its diagrams and an I-beam"),
            about=_("Two supports. The reactions, the diagrams and an I-beam."),
            asks=(*_DIAGRAMS, *_I_BEAM),
            always=("distributed-load",),
            sometimes=("overhang",),
        ),
        Level(
            title=_("Beam: an I-beam, its deflections and its stiffness"),
            about=_("The deflections too, and a check of stiffness."),
            asks=(*_DIAGRAMS, *_I_BEAM, "deflection", "stiffness-check"),
            always=("distributed-load",),
            sometimes=("overhang",),
        ),
        Level(
            title=_("Beam: its reactions, its diagrams and an I-beam"),
            about=_("Once indeterminate. The force method, the diagrams and an I-beam."),
            asks=(*_DIAGRAMS, *_I_BEAM),
            degree=1,
            always=("distributed-load",),
            sometimes=("overhang", "wall"),
        ),
    ),
    features=("overhang", "wall", "hinge", "triangular-load"),
    by_force_method=True,
    degrees=(0, 1, 2),
    columns=(
        numbers("E", "GPa", 200),
        *(numbers(force, "kN", 10, 12, 15, 16, 18, 20, 24, 25, 30, 35, 40) for force in "FP"),
        numbers("M", "kN·m", 10, 12, 15, 16, 18, 20, 24, 25, 30, 40, symbol="M_0"),
        numbers("q", "kN/m", 8, 10, 12, 14, 15, 16, 18, 20, 24),
        numbers("l", "m", 3, 3.5, 4, 4.5, 5),
        *(numbers(length, "m", 1.2, 1.5, 1.6, 1.8, 2, 2.4, 2.5, 3) for length in "abc"),
        *(numbers(length, "m", 0.8, 1, 1.2, 1.4, 1.5) for length in "de"),
        numbers("sigma", "MPa", 140, 150, 160, 170, 180, symbol="[σ]"),
        numbers("v", "mm", 8, 10, 12, 15, 16, 18, 20, symbol="[v]"),
    ),
    ranges={"largest-moment": (15e3, 160e3), "largest-deflection": (0.003, 0.028)},
    draw=draw,
)
