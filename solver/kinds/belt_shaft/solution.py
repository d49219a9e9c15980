"""The solution of a shaft with pulleys or gears: its loads, its diagrams in two planes, and its diameter."""

from collections.abc import Sequence
from itertools import accumulate, count, pairwise

import numpy as np

from solver.kinds.belt_shaft.givens import WHEELS, BeltShaft, scheme
from solver.kinds.belt_shaft.wheels import load_wheels
from solver.kinds.gearbox.statics import PLANES, LoadedShaft, Place
from solver.kinds.kind import Kind
from solver.mechanics import bending
from solver.mechanics.along_axis import editor_limit
from solver.mechanics.combined import EQUIVALENT, Theory, equivalent_moment, round_section
from solver.mechanics.neighbours import join_ordinates
from solver.mechanics.torque import TORQUES, no_torque
from solver.worksheet.choices import either, larger, pick, slips, which_largest
from solver.worksheet.formula import ZERO, Formula, total
from solver.worksheet.steps import ALONG, Piece, Step, Worksheet, level
from solver.worksheet.units import KN, KN_M, METRE

_TOPICS = {"Mv": "vertical-moment", "Mh": "horizontal-moment", "M": "bending-moment"}


def solve(worksheet: Worksheet, given: BeltShaft) -> None:
    lengths = worksheet.givens("l", [place.length for place in given.places if place.length is not None], METRE)
    names = _names(given)
    xs = [
        ZERO if x is ZERO else worksheet.step(f"x_{name}", f"x_{name}", x, METRE, stage="coordinates", is_exact=True)
        for name, x in zip(names, accumulate(lengths, initial=ZERO), strict=True)
    ]
    at = dict(zip(names, xs, strict=True))
    parts = load_wheels(worksheet, given, [x for name, x in at.items() if name.isdigit()])
    shaft = LoadedShaft.between(worksheet, parts, at["A"], at["B"], (KN, KN_M))
    torques = _torques(worksheet, names, [part.torque for part in parts])

    moments: list[Sequence[Formula]] = [(ZERO, ZERO, ZERO)] * len(xs)
    pushed = [j for j, place in enumerate(given.places) if place.part != "coupling" or np.any(place.weight)]
    for j in range(pushed[0] + 1, pushed[-1]):
        moments[j] = shaft.bending_at(f"{{}}_{names[j]}", names[j], xs[j], "left", _TOPICS, Place("at-place", names[j]))
    _diagrams(worksheet, moments, torques)
    M = _equivalent(worksheet, names, [whole for _v, _h, whole in moments], torques, given.theory)
    round_section(worksheet, M, sigma_allow=given.sigma_allow, d=given.d, sizes=given.sizes)


def _names(given: BeltShaft) -> list[str]:
    """The bearings are A and B, and the wheels have numbers."""
    wheels, bearings = map(str, count(1)), iter("AB")
    return [next(wheels if place.part in WHEELS else bearings) for place in given.places]


def _torques(worksheet: Worksheet, names: Sequence[str], applied: Sequence[Formula]) -> list[Formula]:
    """Adds the torque between each wheel and the next, and returns that of every span."""
    between = [
        worksheet.step(
            f"T{i}", f"T_{i}{i + 1}", either(-total(applied[:i]), total(applied[i:])), KN_M, "torque", family=TORQUES
        )
        for i in range(1, len(applied))
    ]
    join_ordinates(worksheet, level(between), [-moment for moment in applied])
    passed = accumulate(int(name.isdigit()) for name in names[:-1])
    return [[ZERO, *between, ZERO][wheels] for wheels in passed]


def _diagrams(worksheet: Worksheet, moments: Sequence[Sequence[Formula]], torques: Sequence[Formula]) -> None:
    spans = list(pairwise(moments))
    for plane, (_letter, letters, name) in enumerate(PLANES):
        worksheet.diagram(
            letters, f"M_{name}", KN_M, [Piece(a[plane], b[plane]) for a, b in spans], shown_with=_TOPICS[letters]
        )
    curves = [bending.combined(*(a[k] + (b[k] - a[k]) * ALONG for k in (0, 1))) for a, b in spans]
    pieces = [Piece(a[2], b[2], curve) for (a, b), curve in zip(spans, curves, strict=True)]
    worksheet.diagram("M", "M", KN_M, pieces, shown_with="bending-moment")
    worksheet.diagram("T", "T", KN_M, level(torques), editor_limit(level(torques)), shown_with="torque")


def _equivalent(
    worksheet: Worksheet, names: Sequence[str], M: Sequence[Formula], torques: Sequence[Formula], theory: Theory
) -> Step:
    """Adds the equivalent moment at each place, on its side with the larger torque, and returns the largest."""
    found = []
    for name, moment, sides in zip(names[1:-1], M[1:-1], pairwise(torques), strict=True):
        twists = [abs(T) for T in dict.fromkeys(sides) if T is not ZERO]
        formula = equivalent_moment(moment, larger(*twists) if len(twists) == 2 else total(twists), theory)
        found.append(
            worksheet.step(
                f"M_equivalent_{name}",
                f"M_equivalent {name}",
                formula,
                KN_M,
                "place-equivalent",
                family=EQUIVALENT,
                member=name,
            )
        )
    formula = slips(pick(which_largest(found), found), {"largest-bending": pick(which_largest(M[1:-1]), found)})
    return worksheet.step("M_equivalent", "M_equivalent", formula, KN_M, "equivalent-moment", family=EQUIVALENT)


KIND = Kind(
    "belt-shaft",
    BeltShaft,
    solve,
    scheme,
    asks=(
        *("wheel-moment", "wheel-force", "reaction", "torque", "bending-moment", "equivalent-moment"),
        *("required-diameter", "diameter", "strength-check"),
    ),
    result="M_equivalent",
    findings={"no_torque": no_torque},
)
