"""Putting a section's parts against each other at random."""

from collections.abc import Mapping, Sequence
from random import Random
from typing import Any, get_args

from solver.sections.parts import Across, Upward

Laid = dict[str, Any]  # a part, as a scheme's layout has it

ACROSS, UPWARD = get_args(Across), get_args(Upward)
# The flat sides of a shape as it stands, counted in quarter turns anticlockwise from the top. A plate lies flat.
FACES = {"rectangle": (0, 2), "i-beam": (0, 2), "channel": (0, 1, 2), "angle": (1, 2)}


def welded(random: Random, part: Mapping[str, Any], earlier: Sequence[Laid]) -> Laid:
    """Returns the part laid with one of its flat sides on a flat side of an earlier part."""
    hosts = [number for number, its in enumerate(earlier, 1) if its["shape"] in FACES and not its.get("hole")]
    host, is_mirrored = random.choice(hosts), part["shape"] == "angle" and random.random() < 0.5
    own = random.choice(_faces({"shape": part["shape"], "mirror": is_mirrored}))
    on_top = {**part, "turn": 90 * ((2 - own) % 4), "mirror": is_mirrored, "against": host, "x": 0, "y": 0}
    ways = ("left", "right") if part["shape"] == "angle" else ("left", "right", "left", "right", "centre")
    on_top |= {"across": random.choice(ways), "upward": "above"}
    return carried_round(on_top, random.choice(_faces(earlier[host - 1])))


def carried_round(part: Mapping[str, Any], quarters: int) -> Laid:
    """Turns a part anticlockwise about the one against which it stands."""
    across, upward = ACROSS.index(part.get("across") or "left"), UPWARD.index(part.get("upward") or "bottom")
    for _quarter in range(quarters):
        across, upward = len(ACROSS) - 1 - upward, across
    turn = (int(part.get("turn") or 0) + 90 * quarters) % 360
    return {**part, "turn": turn, "across": ACROSS[across], "upward": UPWARD[upward]}


def plainly(part: Mapping[str, Any]) -> Laid:
    """Returns the part without what says nothing. A rectangle is not turned, but has its sides exchanged."""
    laid, turn = dict(part), int(part.get("turn") or 0)
    if part["shape"] == "rectangle" and turn % 180:
        laid |= {"b": part["h"], "h": part["b"]}
    laid["turn"] = {"rectangle": 0, "circle": 0, "i-beam": turn % 180}.get(part["shape"], turn)
    return {name: value for name, value in laid.items() if value}


def _faces(part: Mapping[str, Any]) -> list[int]:
    sides = (-side if part.get("mirror") else side for side in FACES[part["shape"]])
    return [(side + int(part.get("turn") or 0) // 90) % 4 for side in sides]
