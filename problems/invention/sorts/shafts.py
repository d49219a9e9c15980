"""Stepped shafts in torsion, with one wall or two."""

from random import Random

from django.utils.translation import gettext_lazy as _

from problems.invention.sorts.sort import Drawn, InventedSort, Level, Wanted, at_nodes, either_way, numbers, steps_of

SEGMENTS = 4
_TO_SIZE = ("torque", "one-required-diameter", "one-diameter", "angle")


def draw(random: Random, wanted: Wanted) -> Drawn:
    supports = "both" if wanted.degree else random.choice(("left", "right"))
    is_checked = wanted.level == 2
    size, sizes = ("d", ("=d", "=1.2*d", "=1.5*d")) if is_checked else ("ratio", (1, 1.2, 1.5))
    segments = [
        {"length": f"={length}", size: its}
        for length, its in zip("abce", steps_of(random, sizes, SEGMENTS), strict=True)
    ]
    if "tube" in wanted:
        for segment in random.sample(segments, random.choice((1, 1, 2))):
            segment["c"] = "=alpha"
    if "distributed-load" in wanted:
        random.choice([segment for segment in segments if "c" not in segment])["m"] = either_way(random, "m")

    free = range(supports != "right", SEGMENTS + (supports == "left"))
    nodes = sorted(random.sample(free, len(free) - random.choice((0, 1, 1))))
    moments = {node: either_way(random, f"M{i}") for i, node in enumerate(nodes, 1)}
    return {
        "supports": supports,
        "G": "=G",
        "tau_allow": "=tau",
        "moments": at_nodes(SEGMENTS + 1, moments),
        "segments": segments,
    }


SORT = InventedSort(
    name="shaft",
    kind="shaft",
    title=_("Shafts"),
    levels=(
        Level(
            title=_("Stepped shaft: its diameter and its angles of twist"),
            about=_("One wall. The torques, the diameter and the angles of twist."),
            asks=_TO_SIZE,
            sometimes=("tube",),
        ),
        Level(
            title=_("Stepped shaft: a check of its strength"),
            about=_("A distributed torque too. The stresses, a check of strength and the angles of twist."),
            asks=("reaction", "torque", "stress", "strength-check", "angle"),
            always=("distributed-load",),
            sometimes=("tube",),
        ),
        Level(
            title=_("Stepped shaft: its reactions, its diameter and its stresses"),
            about=_("Two walls. The reactions, the diameter, the stresses and the angles of twist."),
            asks=("reaction", *_TO_SIZE, "stress"),
            degree=1,
            always=("distributed-load",),
            sometimes=("tube",),
        ),
    ),
    features=("tube", "distributed-load"),
    degrees=(0, 1),
    columns=(
        numbers("G", "GPa", 80),
        *(
            numbers(f"M{i}", "kN·m", 0.5, 0.6, 0.8, 1, 1.2, 1.4, 1.5, 1.6, 1.8, 2, 2.4, 2.5, 3, 3.5)
            for i in range(1, 5)
        ),
        numbers("m", "kN·m/m", 0.5, 0.8, 1, 1.2, 1.5, 2, 2.5),
        *(numbers(length, "m", 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.2) for length in "abce"),
        numbers("d", "mm", 50, 60),
        numbers("alpha", "", 0.5, 0.6, 0.7, 0.8, symbol="α"),
        numbers("tau", "MPa", 40, 50, 60, 70, 80, symbol="[τ]"),
    ),
    ranges={"largest-stress": (25e6, 90e6), "one-diameter": (0.04, 0.12), "largest-twist-rate": (0.005, 0.045)},
    draw=draw,
)
