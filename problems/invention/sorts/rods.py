"""A rigid bar on a pin, held by rods."""

from collections.abc import Sequence
from itertools import combinations, pairwise
from random import Random
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from problems.invention.sorts.sort import Drawn, InventedSort, Level, Wanted, either_way, numbers

BAR, ANCHORS = "ABCD", "KLN"
LEVEL_OF_THE_BAR = 1  # rods hang from the row above it, or stand on the row below
_FORCES = ("degree", "reaction", "normal-force")


class Rod(NamedTuple):
    node: int  # of the bar
    column: int  # of its anchor
    row: int


def draw(random: Random, wanted: Wanted) -> Drawn | None:
    pin = random.randrange(len(BAR))
    others = [node for node in range(len(BAR)) if node != pin]
    rods = _rods(random, wanted, sorted(random.sample(others, wanted.degree + 1)), pin)
    if rods is None:
        return None
    nodes: list[Drawn] = [{"name": name, "column": i, "row": LEVEL_OF_THE_BAR} for i, name in enumerate(BAR)]
    nodes[pin]["support"] = "pin"
    pushed = random.choice(others)
    nodes[pushed]["Fy"] = "=-F"
    bar: list[Drawn] = [{"start": start, "end": end, "type": "rigid"} for start, end in pairwise(BAR)]
    bays = range(0)
    if "distributed-load" in wanted:
        first = random.randrange(len(bar))
        bays = range(len(bar))[first : first + random.choice((1, 1, 2))]
        if any(_is_in_the_way(rod, bays, pushed) for rod in rods):
            return None
        for bay in bays:
            bar[bay]["qy"] = "=-q"
    if wanted.level == 1:
        taken = {rod.node for rod in rods} | {node for node in (pushed, pin) if node in bays or node - 1 in bays}
        if not (bare := [node for node in range(len(BAR)) if node not in taken]):
            return None
        nodes[random.choice(bare)]["couple"] = either_way(random, "M")

    anchors = dict(zip(dict.fromkeys((rod.column, rod.row) for rod in rods), ANCHORS, strict=False))
    nodes += [{"name": name, "column": at[0], "row": at[1], "support": "pin"} for at, name in anchors.items()]
    members: list[Drawn] = [{"start": anchors[r.column, r.row], "end": BAR[r.node], "type": "rod"} for r in rods]
    if len(members) > 1:
        random.choice(members)["ratio"] = "=k"
    drawn: Drawn = {
        "bays": [{"length": f"={length}"} for length in "abc"],
        "storeys": [{"length": "=l"}, {"length": "=h"}],
        "nodes": nodes,
        "members": [*members, *bar],
        **({"E": "=E"} if wanted.degree else {}),
    }
    if wanted.degree and "heating" in wanted:
        random.choice(members)["heating"], drawn["alpha"] = "=Δt", "=alpha"
    if wanted.degree and "misfit" in wanted:
        random.choice(members)["misfit"] = either_way(random, "Δ")
    if not wanted.degree and {"heating", "misfit"} & set(wanted.insisted_on):
        return None  # neither stresses a determinate structure
    if wanted.level == 1:
        return drawn | {"sigma_allow": "=sigma"} | ({"A": "=A"} if "heating" in wanted or "misfit" in wanted else {})
    return (
        drawn | {"A": "=A"} | ({"sigma_y": "=sigma_y", "n": "=n"} if wanted.level == 2 else {"sigma_allow": "=sigma"})
    )


def _rods(random: Random, wanted: Wanted, nodes: Sequence[int], pin: int) -> list[Rod] | None:
    leans = (-1, 0, 1) if "inclined-rod" in wanted else (0,)
    rods = [Rod(node, node + random.choice(leans), random.choice((0, 2, 2))) for node in nodes]
    if any(rod.node != rod.column for rod in rods) != ("inclined-rod" in wanted):
        return None
    cross = any(one.row == other.row and one.column > other.column for one, other in combinations(rods, 2))
    is_under_the_pin = any((rod.column, rod.row) == (pin, 0) for rod in rods)
    return None if cross or is_under_the_pin or any(rod.column not in range(len(BAR)) for rod in rods) else rods


def _is_in_the_way(rod: Rod, loaded_bays: range, pushed: int) -> bool:
    """Tells whether it slants through the distributed load, or leaves the force no room above the bar or below."""
    if rod.row > LEVEL_OF_THE_BAR:
        return rod.column != rod.node and min(rod.column, rod.node) in loaded_bays
    return rod.node == pushed and (pushed in loaded_bays or pushed - 1 in loaded_bays)


SORT = InventedSort(
    name="rods",
    kind="frame",
    title=_("Systems of rods"),
    levels=(
        Level(
            title=_("Rigid bar on rods: the forces and the area"),
            about=_("A rigid bar with one rod. The reactions, the rod's force and its area."),
            asks=(*_FORCES, "required-area"),
            always=("distributed-load",),
            sometimes=("inclined-rod",),
        ),
        Level(
            title=_("Rigid bar on rods: the stresses and the margin of strength"),
            about=_("Two rods, once indeterminate. The stresses, and the allowable and the limit load."),
            asks=(*_FORCES, "allowable-stress", "normal-stress", "load-factor", "limit-factor"),
            degree=1,
            always=("distributed-load",),
            sometimes=("inclined-rod",),
        ),
        Level(
            title=_("Rigid bar on rods: a check of strength"),
            about=_("Two rods, one of them heated. The stresses and a check of strength."),
            asks=(*_FORCES, "normal-stress", "strength-check"),
            degree=1,
            always=("distributed-load", "heating"),
            sometimes=("inclined-rod",),
        ),
    ),
    features=("inclined-rod", "distributed-load", "heating", "misfit"),
    degrees=(0, 1, 2),
    columns=(
        numbers("E", "GPa", 200),
        numbers("alpha", "1/°C", 12e-6, symbol="α"),
        numbers("sigma_y", "MPa", 240, symbol="σ_yield"),
        numbers("n", "", 1.5),
        numbers("F", "kN", 30, 40, 50, 60, 70, 80, 100, 120),
        numbers("M", "kN·m", 20, 30, 40, 50, 60, 80),
        numbers("q", "kN/m", 15, 20, 25, 30, 40, 50),
        *(numbers(length, "m", 1.2, 1.5, 1.6, 1.8, 2, 2.4, 2.5) for length in "abc"),
        *(numbers(height, "m", 1.6, 1.8, 2, 2.4, 2.5) for height in "hl"),
        numbers("A", "cm²", 4, 5, 6, 8, 10, 12),
        numbers("k", "", 1.5, 2),
        numbers("Δ", "mm", 0.4, 0.5, 0.6, 0.8, 1),
        numbers("Δt", "°C", 20, 25, 30, 40, 50, 60, symbol="Δt"),
        numbers("sigma", "MPa", 120, 140, 150, 160, symbol="[σ]"),
    ),
    ranges={"largest-force": (25e3, 300e3), "largest-normal-stress": (60e6, 200e6)},
    draw=draw,
)
