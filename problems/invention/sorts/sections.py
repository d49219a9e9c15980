"""Sections of plain figures with cut-outs, and of rolled shapes that are welded face to face."""

from math import radians
from random import Random

from django.utils.translation import gettext_lazy as _

from problems.invention.placing import carried_round, plainly, welded
from problems.invention.sorts.sort import Drawn, InventedSort, Level, Wanted, numbers
from problems.variants.columns import Column, name_of_words

ROUND = ("circle", "semicircle", "quarter-circle")
_CENTRAL = ("parts-area", "centroid", "central-inertia")
_PRINCIPAL = (*_CENTRAL, "product", "principal-angle", "principal-inertia")


def _profiles(heading: str, *designations: str) -> Column:
    return Column(name_of_words(heading), designations, symbol=heading)


I_BEAMS = Column("Nдв", (20, 16, 18, 22, 24, 27, 30), symbol="N_дв")
CHANNELS = _profiles("Швеллер", "18", "14", "16", "20", "22", "24", "27")
EQUAL = _profiles("Уголок равнополочный", "90×8", "80×6", "80×8", "90×6", "90×7", "100×8", "100×10", "125×10")
UNEQUAL = _profiles("Уголок неравнополочный", "110×70×8", "90×56×8", "100×63×8", "100×63×10", "125×80×8", "125×80×10")


def draw(random: Random, wanted: Wanted) -> Drawn | None:
    count = 4 if wanted.level == 3 else 3
    if "rolled-shape" in wanted and not ({"hole", "round-part"} & set(wanted.insisted_on)):
        return {"parts": [plainly(part) for part in _rolled(random, count)]}
    if "rolled-shape" in wanted.insisted_on:
        return None  # nobody drills a rolled section in such a problem
    parts = [plainly(part) for part in _plain(random, count, has_hole="hole" in wanted)]
    return {"parts": parts} if any(part["shape"] in ROUND for part in parts) == ("round-part" in wanted) else None


def _rolled(random: Random, count: int) -> list[Drawn]:
    stock: list[Drawn] = [
        {"shape": shape, "profile": f"={column.name}"}
        for shape, column in (("i-beam", I_BEAMS), ("channel", CHANNELS), ("angle", EQUAL), ("angle", UNEQUAL))
    ]
    plate = {"shape": "rectangle", "b": "=B", "h": "=t"}
    stock += stock[1:3]  # a section may have two channels or two equal angles
    chosen = [plate, *random.sample(stock, count - 1)] if count > 3 else random.sample([plate, *stock], count)
    first, *others = sorted(chosen, key=lambda part: (part["shape"] == "angle", part is not plate))
    parts = [first | {"turn": random.choice((0, 0, 90))}]
    for part in others:
        parts.append(welded(random, part, parts[:2]))  # a longer chain of parts would be no section
    return parts


def _plain(random: Random, count: int, *, has_hole: bool) -> list[Drawn]:
    parts: list[Drawn] = [{"shape": "rectangle", "b": "=b", "h": "=h"}]
    for side in random.sample(range(4), count - 1 - has_hole):
        parts.append(
            carried_round(
                {**_addition(random, whole="=h" if side % 2 else "=b"), "against": 1, "upward": "above"}, side
            )
        )
    if has_hole:
        parts.append(carried_round({**_cut_out(random), "hole": True, "against": 1}, random.randrange(4)))
    return parts


def _addition(random: Random, *, whole: str) -> Drawn:
    """Returns a part that stands on top of the rectangle, whose side there is `whole`."""
    end, anywhere = random.choice(("left", "right")), random.choice(("left", "centre", "right"))
    leaning = {"mirror": random.random() < 0.5, "across": end}
    additions: list[Drawn] = [
        {"shape": "rectangle", "b": "=a", "h": "=c", "across": anywhere},
        {"shape": "rectangle", "b": "=l", "h": "=c", "across": anywhere},
        {"shape": "triangle", "b": whole, "h": "=c", **leaning},
        {"shape": "triangle", "b": "=a", "h": "=c", **leaning},
        {"shape": "semicircle", "d": whole, "across": "centre"},
        {"shape": "semicircle", "d": "=a", "across": anywhere},
        {"shape": "quarter-circle", "r": "=c", **leaning},
    ]
    return random.choice(additions)


def _cut_out(random: Random) -> Drawn:
    """Returns a hole in the middle of the rectangle, or at its top side or top left corner."""
    corner, side = {"across": "left", "upward": "top"}, {"across": "centre", "upward": "top"}
    cut_outs: list[Drawn] = [
        {"shape": "circle", "d": "=d", "across": "centre", "upward": "middle"},
        {"shape": "rectangle", "b": "=d", "h": "=e", "across": "centre", "upward": "middle"},
        {"shape": "semicircle", "d": "=d", "turn": 180, **side},
        {"shape": "rectangle", "b": "=d", "h": "=e", **side},
        {"shape": "rectangle", "b": "=d", "h": "=e", **corner},
        {"shape": "triangle", "b": "=d", "h": "=e", "turn": 270, **corner},
        {"shape": "quarter-circle", "r": "=e", "turn": 270, **corner},
    ]
    return random.choice(cut_outs)


SORT = InventedSort(
    name="section",
    kind="section",
    title=_("Sections"),
    levels=(
        Level(
            title=_("Section: its centroid and its moments of inertia"),
            about=_("Three plain figures. The centroid and the central moments of inertia."),
            asks=_CENTRAL,
            sometimes=("hole", "round-part"),
        ),
        Level(
            title=_("Section: its principal axes"),
            about=_("Three rolled parts. The principal axes and the principal moments too."),
            asks=_PRINCIPAL,
            always=("rolled-shape",),
            sometimes=("hole", "round-part"),
        ),
        Level(
            title=_("Section: its principal axes and its radii of gyration"),
            about=_("Four rolled parts. The radii of gyration too."),
            asks=(*_PRINCIPAL, "radius"),
            always=("rolled-shape",),
            sometimes=("hole", "round-part"),
        ),
    ),
    features=("rolled-shape", "hole", "round-part"),
    columns=(
        numbers("b", "cm", 12, 14, 15, 16),
        numbers("h", "cm", 20, 18, 22, 24),
        numbers("l", "cm", 28, 26, 30, 32),
        numbers("a", "cm", 8, 7, 9, 10),
        numbers("c", "cm", 5, 6, 7, 8),
        numbers("d", "cm", 7, 6, 8, 9),
        numbers("e", "cm", 5, 6, 7),
        numbers("B", "mm", 250, 200, 220, 240, 260, 280, 300),
        numbers("t", "mm", 14, 10, 12, 16, 18, 20),
        *(I_BEAMS, CHANNELS, EQUAL, UNEQUAL),
    ),
    ranges={"principal-angle": (radians(6), radians(84))},
    draw=draw,
)
