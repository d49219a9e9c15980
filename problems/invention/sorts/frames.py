"""Plane frames of posts and girders, drawn after the outlines that booklets use."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from random import Random
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from problems.invention.sorts.sort import Drawn, InventedSort, Level, Wanted, either_way, numbers

# Each outline is one or two strokes from a common start, with a letter for a member: up, right, down or left.
OF_THREE = ("URD", "URR", "UUR", "UR UL", "RUR", "URU", "RUL", "UU UR", "RRU", "RR RU", "RUU")
OF_FOUR = (
    *("URRD", "UURD", "URD URR", "UURR", "URRR", "URR UL", "UUR UUL", "URDR", "RURR", "RRUR", "RUUR", "URD UU"),
    *("URRU", "UURU", "UUR UR", "UU URR", "UUL UR", "URU URD", "RURD", "RUR RUL", "RUUL"),
)
COMMON = 4  # so many outlines at the head of each list are drawn three times as often as the others
MOVES = {"U": (0, 1), "R": (1, 0), "D": (0, -1), "L": (-1, 0)}
LETTERS = "ABCDK"
TIES = {"wall": 3, "pin": 2, "roller": 1}
UPWARD = 0.15  # the share of vertical forces that act upward
_DIAGRAMS = ("degree", "reaction", "normal-force", "shear-force", "bending-moment", "extreme-place", "extreme-moment")


class Joint(NamedTuple):
    column: int
    row: int


class Skeleton:
    """An outline as its joints and its members."""

    def __init__(self, outline: str, *, is_mirrored: bool) -> None:
        strokes = [_joints_of(stroke, -1 if is_mirrored else 1) for stroke in outline.split()]
        left, bottom = (min(joint[axis] for stroke in strokes for joint in stroke) for axis in (0, 1))
        strokes = [[Joint(column - left, row - bottom) for column, row in stroke] for stroke in strokes]
        self.joints = list(dict.fromkeys(joint for stroke in strokes for joint in stroke))
        self.members = list(dict.fromkeys((min(pair), max(pair)) for stroke in strokes for pair in pairwise(stroke)))

    def ways_from(self, joint: Joint) -> str:
        """Returns the letters of the directions in which its members leave a joint."""
        others = {other for member in self.members if joint in member for other in member}
        return "".join(way for way, (dx, dy) in MOVES.items() if (joint.column + dx, joint.row + dy) in others)


def draw(random: Random, wanted: Wanted) -> Drawn | None:
    outlines = OF_THREE if wanted.level == 1 else OF_FOUR
    skeleton = Skeleton(random.choice(outlines + 2 * outlines[:COMMON]), is_mirrored=random.random() < 0.5)
    supports = _supports(random, wanted, skeleton)
    if supports is None:
        return None
    nodes: dict[Joint, Drawn] = {
        joint: {"name": letter, **joint._asdict(), **supports.get(joint, {})}
        for joint, letter in zip(skeleton.joints, LETTERS, strict=False)
    }
    free = [joint for joint in skeleton.joints if joint not in supports]
    if "hinge" in wanted:
        if not (inner := [joint for joint in free if len(skeleton.ways_from(joint)) == 2]):
            return None
        nodes[random.choice(inner)]["hinge"] = True
    if not free:
        return None
    pushed = random.choice(free)
    nodes[pushed] |= _force(random, skeleton.ways_from(pushed))
    turned = random.choice([j for j, node in nodes.items() if node.get("support") != "wall" and "hinge" not in node])
    nodes[turned]["couple"] = either_way(random, "M")

    members: list[Drawn] = [{"start": nodes[a]["name"], "end": nodes[b]["name"]} for a, b in skeleton.members]
    loaded = random.randrange(len(members))
    members[loaded] |= _spread_load(random, wanted, *skeleton.members[loaded])
    is_along = set(skeleton.ways_from(pushed)) & set("RL" if "Fx" in nodes[pushed] else "UD")
    is_parallel = any(name[:2] == ("qx" if "Fx" in nodes[pushed] else "qy") for name in members[loaded])
    if len(is_along) > 1 or (is_along and is_parallel and pushed in skeleton.members[loaded]):
        return None  # the force's arrow would have no room
    around = len(skeleton.ways_from(turned)) + (turned in supports) + (turned == pushed)
    if around + (turned in skeleton.members[loaded]) > 3 or len(skeleton.ways_from(turned)) > 2:
        return None  # nor would the couple's
    if wanted.level == 2:
        moving = random.choice(free)
        nodes[moving]["find"] = ["v" if skeleton.ways_from(moving) in ("R", "L", "RL") else "u"]
    return {
        "bays": _bays(skeleton, supports),
        "storeys": [{"length": f"=h{row}"} for row in range(1, 1 + max(joint.row for joint in skeleton.joints))],
        "nodes": list(nodes.values()),
        "members": members,
        **({"sigma_allow": "=sigma", "sections": ["i-beam"]} if wanted.level > 1 else {}),
        **({"E": "=E"} if wanted.level == 2 else {}),
    }


def _joints_of(stroke: str, sense: int) -> list[Joint]:
    joints = [Joint(0, 0)]
    for dx, dy in (MOVES[letter] for letter in stroke):
        joints.append(Joint(joints[-1].column + sense * dx, joints[-1].row + dy))
    return joints


def _supports(random: Random, wanted: Wanted, skeleton: Skeleton) -> dict[Joint, Drawn] | None:
    """Each end may be held in any way, and a girder may also rest on a support. The frame stands on the ground."""
    places = {joint: ways for joint in skeleton.joints if len(ways := skeleton.ways_from(joint)) == 1 or ways == "RL"}
    supports: dict[Joint, Drawn] = {}
    for joint, ways in places.items():
        if held := random.choice(("", "", "roller") if ways == "RL" else ("", "roller", "pin", "wall")):
            is_sideways = held == "roller" and (ways == "D" or (ways == "U" and random.random() < 0.2))
            supports[joint] = {"support": held, **({"support_angle": 0} if is_sideways else {})}
    kinds = [its["support"] for its in supports.values()]
    has = {"wall": "wall" in kinds, "overhang": any(len(ways) == 1 and j not in supports for j, ways in places.items())}
    if any(is_there != (feature in wanted) for feature, is_there in has.items()):
        return None
    if sum(TIES[kind] for kind in kinds) != 3 + wanted.degree + ("hinge" in wanted) or set(kinds) == {"roller"}:
        return None
    return supports if any(joint.row == 0 for joint in supports) else None


def _force(random: Random, ways: str) -> Drawn:
    """It acts across a straight member, and either way at a corner."""
    is_on_a_girder, is_on_a_post = set(ways) <= set("RL"), set(ways) <= set("UD")
    if is_on_a_girder or (not is_on_a_post and random.random() < 0.25):
        return {"Fy": either_way(random, "F", reversed_share=1 - UPWARD)}
    return {"Fx": either_way(random, "F")}


def _spread_load(random: Random, wanted: Wanted, start: Joint, end: Joint) -> Drawn:
    name, load = ("qy", "=-q") if start.row == end.row else ("qx", either_way(random, "q"))
    if "triangular-load" not in wanted:
        return {name: load}
    is_heaviest_first = name == "qx" or random.random() < 0.5  # on a post it grows downward, as the push of water does
    return {name: load, f"{name}_end": 0} if is_heaviest_first else {f"{name}_end": load}


def _bays(skeleton: Skeleton, supports: Mapping[Joint, Drawn]) -> Sequence[Drawn]:
    """A bay that only an overhang crosses is short, and a frame of one bay is wide."""
    count, lengths = max(joint.column for joint in skeleton.joints), []
    for bay in range(count):
        girders = [(a, b) for a, b in skeleton.members if (a.column, b.column) == (bay, bay + 1)]
        if all(any(len(skeleton.ways_from(j)) == 1 and j not in supports for j in girder) for girder in girders):
            lengths.append("=c")
        else:
            lengths.append("=l" if count == 1 else "=b" if "=a" in lengths else "=a")
    return [{"length": length} for length in lengths]


SORT = InventedSort(
    name="frame",
    kind="frame",
    title=_("Frames"),
    levels=(
        Level(
            title=_("Frame: its reactions and its diagrams"),
            about=_("Three members. The reactions and the diagrams of N, Q and M."),
            asks=_DIAGRAMS,
            sometimes=("overhang", "wall"),
        ),
        Level(
            title=_("Frame: its diagrams, an I-beam and a displacement"),
            about=_("Four members. An I-beam too, and a displacement by Mohr's method."),
            asks=(*_DIAGRAMS, "required-modulus", "profile", "displacement"),
            sometimes=("overhang", "wall"),
        ),
        Level(
            title=_("Frame: its diagrams and an I-beam"),
            about=_("Four members, once indeterminate. The force method, the diagrams and an I-beam."),
            asks=(*_DIAGRAMS, "required-modulus", "profile"),
            degree=1,
            sometimes=("overhang", "wall"),
        ),
    ),
    features=("overhang", "wall", "hinge", "triangular-load"),
    by_force_method=True,
    degrees=(0, 1, 2, 3),
    columns=(
        numbers("E", "GPa", 200),
        numbers("F", "kN", 8, 10, 12, 15, 16, 18, 20, 24, 25, 30),
        numbers("M", "kN·m", 10, 12, 15, 16, 18, 20, 24, 25, 30, 40, symbol="M_0"),
        numbers("q", "kN/m", 5, 6, 8, 10, 12, 14, 15, 16, 18, 20),
        numbers("l", "m", 3, 3.5, 4, 4.5, 5),
        *(numbers(length, "m", 2, 2.4, 2.5, 3, 3.5) for length in "ab"),
        numbers("c", "m", 1.2, 1.5, 1.6, 1.8, 2),
        numbers("h1", "m", 2, 2.4, 2.5, 3, 3.5, 4),
        numbers("h2", "m", 1.5, 1.8, 2, 2.4, 2.5),
        numbers("sigma", "MPa", 140, 150, 160, 170, 180, symbol="[σ]"),
    ),
    ranges={"largest-moment": (12e3, 130e3), "reaction": (8e3, 150e3), "displacement": (0.002, 0.03)},
    draw=draw,
)
