"""Random frames and beams of every sort, as givens, and the same frames as Pynite solves them."""

from contextlib import suppress
from itertools import product
from math import cos, hypot, radians, sin
from random import Random

from Pynite import FEModel3D

from solver import GivenError, solve

E, I = 200e9, 5e-5
STIFF = 1e7  # Pynite's members all stretch and bend, so this much more stiffness stands for none of it


THREE_RODS = {  # they hang a joint 2 m below a ceiling, and the outer two have a slope of 4 in 3
    "nodes": [
        {"name": "A", "x": 0, "y": 0, "Fy": -1},
        *({"name": name, "x": x, "y": 2, "support": "pin"} for name, x in zip("BCD", (-1.5, 0, 1.5), strict=True)),
    ],
    "members": [{"start": "A", "end": name, "type": "rod"} for name in "BCD"],
}
BETWEEN_THREE_PINS = {
    "nodes": [
        {"name": name, "x": x, "y": 0} | ({"Fx": 9e3, "Fy": -8e3} if name == "B" else {"support": "pin"})
        for name, x in zip("ABCD", (0, 1, 3, 5), strict=True)
    ],
    "members": [{"start": start, "end": end} for start, end in ("AB", "BC", "CD")],
}


def _maybe(random, chance, **values):
    return values if random.random() < chance else {}


def _frame(random, types):
    xs, ys = (sorted(random.sample(range(15), count)) for count in (random.randint(2, 4), random.randint(1, 3)))
    points = random.sample(grid := list(product(xs, ys)), random.randint(2, min(6, len(grid))))
    nodes = [{"name": "ABCDEH"[j], "x": x / 2, "y": y / 2} for j, (x, y) in enumerate(points)]
    pairs = [(random.randrange(j), j) for j in range(1, len(nodes))]
    pairs += [tuple(random.sample(range(len(nodes)), 2)) for _ in range(random.choice([0, 0, 1, 2, 4]))]
    members = []
    for pair in {frozenset(pair): pair for pair in pairs}.values():
        start, end = (nodes[j]["name"] for j in random.sample(pair, 2))
        members.append({"start": start, "end": end, "type": (sort := random.choice(types))})
        if sort == "rod":
            members[-1] |= (
                {"A": random.choice([2e-4, 5e-4])} | _maybe(random, 0.2, heating=30) | _maybe(random, 0.2, misfit=-4e-4)
            )
            continue
        axis = random.choice(["qx", "qy"])
        members[-1] |= _maybe(random, 0.4, **{axis: random.choice([-12e3, 7e3])})
        members[-1] |= _maybe(random, 0.25, **{f"{axis}_end": random.choice([0, -5e3, 9e3])})
        members[-1] |= _maybe(random, 0.3, stiffness=2) | _maybe(random, 0.12, hinged=[random.choice(["start", "end"])])
    for node in nodes:
        node |= _maybe(random, 0.45, support=random.choice(["pin", "pin", "wall", "roller"])) | _maybe(
            random, 0.08, hinge=True
        )
        node |= _maybe(random, 0.4, Fx=11e3) | _maybe(random, 0.4, Fy=-23e3) | _maybe(random, 0.2, couple=17e3)
        node |= _maybe(random, 0.1, force=9e3, force_angle=radians(150))
        if node.get("support") == "roller":
            node |= _maybe(random, 0.5, support_angle=radians(random.choice([0, 60, 180])))
    return {"E": E, "I": I, "alpha": 12e-6, "nodes": nodes, "members": members}


def _beam(random):
    count = random.randint(1, 4)
    segments = [
        {"length": random.randint(2, 8) / 2, "q": random.choice([0, 0, 12e3, -7e3])}
        | _maybe(random, 0.25, q_end=random.choice([0, 9e3, -4e3]))
        | _maybe(random, 0.2, stiffness=2)
        for _ in range(count)
    ]
    ends = [None, "pin", "roller", "wall"]
    supports = [random.choice(ends if j in (0, count) else [None, *ends[:3]]) for j in range(count + 1)]
    beam = {"E": E, "I": I, "segments": segments, "supports": supports}
    beam |= {name: [random.choice([0, 0, 15e3, -8e3]) for _ in supports] for name in ("forces", "couples")}
    beam |= _maybe(random, 0.3, angles=[random.choice([None, radians(30), radians(-60)]) for _ in supports])
    return beam | _maybe(random, 0.4, hinges=[random.randint(1, count)])


def _sound(kind, make, count):
    found = []
    while len(found) < count:
        with suppress(GivenError):
            found.append((given := make(), solve(kind, given)))
    return found


def frames(count, seed=0, types=None):
    """Returns frames that stand, each with its answers. Some are trusses, and some have rigid members."""
    random = Random(seed)
    sorts = (
        [types]
        if types
        else [["beam"], ["beam"], ["beam", "beam", "rod"], ["rod"], ["rod", "rigid"], ["beam", "beam", "rigid"]]
    )
    return _sound("frame", lambda: _frame(random, random.choice(sorts)), count)


def any_beams(count, seed=0):
    random = Random(seed)
    return _sound("beam", lambda: _beam(random), count)


def shape_of(frame, member):
    """Returns a member's length, and the cosine and the sine of its direction."""
    at = {node["name"]: (node["x"], node["y"]) for node in frame["nodes"]}
    dx, dy = (far - near for near, far in zip(at[member["start"]], at[member["end"]], strict=True))
    return hypot(dx, dy), dx / hypot(dx, dy), dy / hypot(dx, dy)


def force_at(node):
    size, angle = node.get("force", 0), node.get("force_angle", 0)
    return node.get("Fx", 0) + size * cos(angle), node.get("Fy", 0) + size * sin(angle)


def pinned_ends(frame, member):
    hinges = {node["name"] for node in frame["nodes"] if node.get("hinge")}
    return [
        member.get("type") == "rod" or end in member.get("hinged", ()) or member[end] in hinges
        for end in ("start", "end")
    ]


def in_pynite(frame):
    """Returns the solved model. Heating and misfit are forces on a rod's ends, and a tilted roller is a link."""
    model = FEModel3D()
    model.add_material("steel", E, E / 2.6, 0.3, 0)
    turning = {
        m[end]
        for m in frame["members"]
        for end, pinned in zip(("start", "end"), pinned_ends(frame, m), strict=True)
        if not pinned
    }
    for node in frame["nodes"]:
        name, support = model.add_node(node["name"], node["x"], node["y"], 0), node.get("support")
        is_linked = "support_angle" in node
        holds = support in ("pin", "wall"), bool(support) and not is_linked, True, True, True
        model.def_support(name, *holds, support == "wall" or name not in turning)
        for direction, size in zip(("FX", "FY", "MZ"), (*force_at(node), node.get("couple", 0)), strict=True):
            model.add_node_load(name, direction, size)
        if is_linked:
            ground = model.add_node(
                f"{name} ground",
                node["x"] - 0.01 * cos(node["support_angle"]),
                node["y"] - 0.01 * sin(node["support_angle"]),
                0,
            )
            model.def_support(ground, *[True] * 6)
            model.add_spring(f"{name} link", ground, name, E * I * STIFF * 1e4)
    for i, member in enumerate(frame["members"], 1):
        _add_member(model, frame, str(i), member)
    model.analyze_linear(check_stability=False)
    return model


def _add_member(model, frame, name, member):
    sort, (length, c, s) = member.get("type", "beam"), shape_of(frame, member)
    inertia = I * (STIFF if sort == "rigid" else member.get("stiffness", 1))
    model.add_section(name, member.get("A", I * STIFF), inertia, inertia, inertia)
    model.add_member(name, member["start"], member["end"], "steel", name)
    start, end = pinned_ends(frame, member)
    model.def_releases(name, Rzi=start, Rzj=end)
    for axis in "xy":
        first = member.get(f"q{axis}", 0)
        if (last := member.get(f"q{axis}_end", first)) or first:
            model.add_member_dist_load(name, f"F{axis.upper()}", first, last)
    push = (
        E * member.get("A", 0) * (frame.get("alpha", 0) * member.get("heating", 0) + member.get("misfit", 0) / length)
    )
    for node, sense in ((member["start"], -1), (member["end"], 1)) if push else ():
        model.add_node_load(node, "FX", sense * push * c)
        model.add_node_load(node, "FY", sense * push * s)
