"""Stepped bars in tension and compression: with one wall, between two, or with a gap before the second."""

from random import Random

from django.utils.translation import gettext_lazy as _

from problems.invention.sorts.sort import Drawn, InventedSort, Level, Wanted, at_nodes, either_way, numbers, steps_of

SEGMENTS = 4
_STRESSES = ("reaction", "normal-force", "normal-stress", "displacement")


def draw(random: Random, wanted: Wanted) -> Drawn | None:
    has_gap = "gap" in wanted and (wanted.degree > 0 or "gap" in wanted.insisted_on)
    supports = "both" if wanted.degree or has_gap else random.choice(("left", "right"))
    areas = steps_of(random, ("=A", "=1.5*A", "=2*A"), SEGMENTS)
    segments: list[Drawn] = [{"length": f"={length}", "A": area} for length, area in zip("abce", areas, strict=True)]
    drawn: Drawn = {"supports": supports, "E": "=E", "segments": segments}
    if "distributed-load" in wanted:
        load = either_way(random, "q")
        # Next to a gap it keeps the last segment at work, whether or not the gap closes.
        for segment in segments[-random.choice((1, 1, 2)) :] if has_gap else _neighbours(random, segments):
            segment["q"] = load
    if "heating" in wanted and (supports == "both" or "heating" in wanted.insisted_on):
        drawn["alpha"] = "=alpha"
        for segment in _neighbours(random, segments):
            segment["heating"] = "=Δt"

    is_free_on_the_right = supports == "left" or (has_gap and "distributed-load" not in wanted)
    free = range(supports != "right", SEGMENTS + is_free_on_the_right)
    nodes = sorted(random.sample(free, random.randint(2, len(free))))
    forces = {node: either_way(random, f"F{i}") for i, node in enumerate(nodes, 1)}
    drawn["forces"] = at_nodes(SEGMENTS + 1, forces)
    under_arrows = {node - ("-" in force) for node, force in forces.items()}  # the segments in which they are drawn
    if any("q" in segment for i, segment in enumerate(segments) if i in under_arrows):
        return None
    if has_gap:
        drawn["gap"] = "=Δ"
    elif wanted.level > 1:
        drawn["sigma_allow"] = "=sigma"
    return drawn | ({"drawn": "upright"} if random.random() < 0.5 else {})


def _neighbours(random: Random, segments: list[Drawn]) -> list[Drawn]:
    first = random.randrange(len(segments))
    return segments[first : first + random.choice((1, 1, 2))]


SORT = InventedSort(
    name="bar",
    kind="bar",
    title=_("Bars"),
    levels=(
        Level(
            title=_("Stepped bar: its forces, stresses and displacements"),
            about=_("One wall. The normal forces, the stresses and the displacements."),
            asks=_STRESSES,
            always=("distributed-load",),
        ),
        Level(
            title=_("Stepped bar: its stresses and its strength"),
            about=_("Two walls. The reactions too, and a check of strength."),
            asks=(*_STRESSES, "strength-check"),
            degree=1,
            always=("distributed-load",),
        ),
        Level(
            title=_("Stepped bar: its reactions, stresses and displacements"),
            about=_("Heating, and a gap before the second wall, which may close or stay open."),
            asks=(*_STRESSES, "strength-check"),
            degree=1,
            always=("distributed-load", "gap", "heating"),
        ),
    ),
    features=("distributed-load", "gap", "heating"),
    degrees=(0, 1),
    columns=(
        numbers("E", "GPa", 200),
        numbers("alpha", "1/°C", 12e-6, symbol="α"),
        *(numbers(f"F{i}", "kN", 30, 40, 50, 60, 70, 80, 90, 100, 120, 140, 150) for i in range(1, 5)),
        numbers("q", "kN/m", 30, 40, 50, 60, 80, 100),
        *(numbers(length, "m", 0.5, 0.6, 0.8, 1, 1.2, 1.4, 1.5) for length in "abce"),
        numbers("A", "cm²", 4, 5, 6, 8, 10, 12),
        numbers("Δ", "mm", 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.2, 1.5),
        numbers("Δt", "°C", 20, 25, 30, 40, 50, 60, symbol="Δt"),
        numbers("sigma", "MPa", 120, 140, 150, 160, symbol="[σ]"),
    ),
    ranges={"normal-stress": (60e6, 200e6)},
    draw=draw,
)
