"""A gearbox shaft's scheme as a chain. At each node stands a bearing or a part, and a section may be checked there."""

from collections.abc import Iterator, Mapping
from itertools import accumulate, pairwise
from typing import Any

from django.utils.translation import gettext_lazy as _

from problems.kinds.chain import SIGMA, TAU, Chain, Link, Links, Show, Slot, at_yield, is_negative, present
from problems.kinds.gearbox.positions import Terms, combined, scaled, terms_of, written
from problems.kinds.gearbox.words import WORDS
from solver.kinds.gearbox.scheme import Bearing, DrawnLoad, DrawnSection, GearboxScheme
from solver.reading.schema import Number, Word
from solver.worksheet.units import DEGREE, MM, MPA, N_M, NEWTON, NUMBER, Unit

_PARTS = ("gear", "coupling", "pulley", "sprocket")
_SEATS = ("radial", "tapered", "angular", "plain")
_BEARINGS = ("bearing", *_SEATS)  # the first is known only by the point at which it reacts
_MESHES = {"+y": (0, 1), "-y": (0, -1), "+z": (1, 1), "-z": (1, -1)}  # the axis and the side of a gear's mesh
_OF_A_SEAT = {"width": "width", "seat_d": "d", "seat_D": "D", "e": "e", "alpha": "alpha"}  # a layout's, by a node's
_FACTORS = ("K_sigma", "K_tau", "Kd_sigma", "Kd_tau", "KF_sigma", "KF_tau", "KV")
_OF_A_SECTION = ("d", "d_tip", "d_root", *_FACTORS)
_FORCES, _AT, _KEY = ("Fx", "Fy", "Fz"), ("at_y", "at_z"), ("key_b", "key_h")
_APPLIES = {  # a member that is not here applies to any node
    **dict.fromkeys((*_FORCES, *_AT, "torque"), _PARTS),
    **dict.fromkeys(("pitch", "mesh"), ("gear",)),
    **dict.fromkeys(("pull", "angle"), ("pulley", "sprocket")),
    **dict.fromkeys(("seat_d", "seat_D"), ("tapered", "angular")),
    "width": _SEATS,
    "e": ("tapered",),
    "alpha": ("angular",),
}


def _slot(name: str, unit: Unit, **options: Any) -> dict[str, Slot]:
    return {name: Slot(WORDS.labels[name], {name: Number(unit)}, **options)}


class GearboxChain(Chain):
    walls = ("none",)
    own = ("bearings", "seats", "loads", "sections", "steel")
    usual = ("material", "overload", "S_allow")
    nested = dict.fromkeys(("sigma_y", "sigma_fatigue", "tau_fatigue"), Number(MPA)) | {"psi_tau": Number(NUMBER)}
    columns = {  # noqa: RUF012 - it is never changed
        "material": "material|(?i:материал.*)",
        "overload": "K(п|пер|overload)",
        "S_allow": r"\[[Ssn]\]",
        "sigma_y": at_yield(SIGMA),
        "sigma_fatigue": f"{SIGMA}[-−]1",
        "tau_fatigue": f"{TAU}[-−]1",
    }
    reversible, keeps_example, mirrored = False, True, ("Fx",)
    load = Slot(_("Part"), {"part": Word((*_BEARINGS, *_PARTS))})
    slots = {  # noqa: RUF012 - it is never changed
        "length": Slot(_("Length"), {"length": Number(MM)}, columns="[lL][0-9]*|[abc]", from_example=("length",))
    }
    node_slots = (
        _slot("pitch", MM, columns="d[wW].*")
        | {"mesh": Slot(WORDS.labels["mesh"], {"mesh": Word(tuple(_MESHES))})}
        | _slot("Fx", NEWTON, columns="F[ax].*", keeps_its_sign=True)
        | _slot("Fy", NEWTON, columns="F[ty].*", keeps_its_sign=True)
        | _slot("Fz", NEWTON, columns="F[rz].*", keeps_its_sign=True)
        | _slot("pull", NEWTON)
        | _slot("angle", DEGREE)
        | _slot("torque", N_M, columns="T[0-9]*", keeps_its_sign=True)
        | _slot("width", MM)
        | _slot("seat_d", MM)
        | _slot("seat_D", MM)
        | _slot("e", NUMBER)
        | _slot("alpha", DEGREE)
        | {"d": Slot(_("Check a section of diameter"), {"d": Number(MM)})}
        | {name: _slot(name, MM, rare=True)[name] for name in ("d_tip", "d_root", *_KEY)}
        | {name: _slot(name, NUMBER, rare=True)[name] for name in _FACTORS}
        | {name: _slot(name, MM, rare=True)[name] for name in _AT}
    )

    def settled(self, links: Links) -> Links:
        read = self.read(self.write(links))
        is_alike = [node.get("part") for node in read.nodes] == [node.get("part") for node in links.nodes]
        return links if is_alike else read

    def applies(self, slot: Slot, node: Link) -> bool:
        return all(_applies(member, node) for member in slot.members)

    def title_at(self, slot: Slot, node: int) -> str:
        return str(slot.title)

    def rest_of(self, layout: Mapping[str, Any]) -> Link:
        steel = {name: value for name, value in (layout.get("steel") or {}).items() if value not in (None, "")}
        return super().rest_of(layout) | steel

    def with_rest(self, layout: Mapping[str, Any], changes: Link) -> dict[str, Any]:
        rest = super().with_rest(self.rest_of(layout), changes)
        steel = {name: rest.pop(name) for name in self.nested if name in rest}
        return present({name: layout.get(name) for name in self.own} | {"steel": steel}) | rest

    def read(self, layout: Mapping[str, Any]) -> Links:
        stations = list(_stations(layout))
        along = {term for x, _node in stations for term in x}
        for section in layout.get("sections") or ():
            x, members = terms_of(section.get("x")), _section_members(section)
            free = (node for place, node in stations if place == x and members and not _is_a_section(node))
            if (node := next(free, None)) is None:
                stations.append((x, node := {}))
            node |= members
        stations.sort(key=lambda station: _how_far(station[0], along))
        stations += [({}, {}) for _missing in range(2 - len(stations))]
        lengths = (written(combined([(1, end), (-1, start)])) for (start, _a), (end, _b) in pairwise(stations))
        rest = self.rest_of(layout) | present({"origin": written(stations[0][0])})
        return Links("none", [node for _x, node in stations], [present({"length": one}) for one in lengths], rest)

    def write(self, links: Links) -> dict[str, Any]:
        lengths = [links.rest.get("origin"), *(segment.get("length") for segment in links.segments)]
        places = accumulate(map(terms_of, lengths), lambda x, length: combined([(1, x), (1, length)]))
        stations = [
            (written(x), {name: value for name, value in node.items() if _applies(name, node)})
            for x, node in zip(places, links.nodes, strict=True)
        ]
        bearings = [(x, node) for x, node in stations if node.get("part") in _BEARINGS]
        are_seats = any(node["part"] in _SEATS for _x, node in bearings)
        layout = {
            "seats": [_seat(x, node) for x, node in bearings if are_seats],
            "bearings": [x for x, _node in bearings if not are_seats],
            "loads": [_load(x, node) for x, node in stations if node.get("part") in _PARTS],
            "sections": [_section(x, node) for x, node in stations if _is_a_section(node)],
        }
        return self.with_rest(layout, {name: value for name, value in links.rest.items() if name != "origin"})

    def sketch(self, links: Links, show: Show) -> GearboxScheme:
        shown, nodes = self.labelling(show), list(enumerate(links.nodes))
        parts = [(x, node.get("part")) for x, node in nodes]
        lengths = ((x, shown(link, "length")) for x, link in enumerate(links.segments))
        return GearboxScheme(
            tuple(Bearing(x, part if part in _SEATS else "", x, 1e-3) for x, part in parts if part in _BEARINGS),
            tuple(DrawnLoad(x, part, (0, 0, 0), (), (0, 1)) for x, part in parts if part in _PARTS),
            tuple(DrawnSection(x, "", x, None) for x, node in nodes if node.keys() & {"d", "d_tip", "d_root"}),
            tuple((x, x + 1, length) for x, length in lengths if length),
            other_stations=tuple(range(len(nodes))),
        )


def _applies(member: str, node: Link) -> bool:
    return member not in _APPLIES or node.get("part") in _APPLIES[member]


def _is_a_section(node: Link) -> bool:
    """A node with nothing at it is a section that has no diameter yet, so that it keeps its place in the layout."""
    return "part" not in node or bool(node.keys() & {*_OF_A_SECTION, *_KEY})


def _how_far(x: Terms, along: set[str]) -> tuple[float, ...]:
    """Orders the places, with no numbers at hand. A term that no part's place has is a small offset, as B in l1 + B."""
    whole = sum(factor for term, factor in x.items() if term and term in along)
    return whole, x.get("", 0), sum(factor for term, factor in x.items() if term not in along)


def _stations(layout: Mapping[str, Any]) -> Iterator[tuple[Terms, Link]]:
    for seat in layout.get("seats") or ():
        members = {ours: seat.get(theirs) for ours, theirs in _OF_A_SEAT.items()}
        yield terms_of(seat.get("face")), present({"part": seat.get("type") or "bearing", **members})
    for x in () if layout.get("seats") else layout.get("bearings") or ():
        yield terms_of(x), {"part": "bearing"}
    for load in layout.get("loads") or ():
        yield terms_of(load.get("x")), _load_members(load)


def _load_members(load: Mapping[str, Any]) -> Link:
    node = present(dict(zip(_FORCES, load.get("force") or (), strict=False)))
    node |= present({name: load.get(name) for name in ("torque", "pull", "angle")})
    at = present(dict(zip(_AT, load.get("at") or (), strict=False)))
    node["part"] = load.get("part") or ("gear" if at else "pulley" if node.keys() - {"torque"} else "coupling")
    if node["part"] != "gear" or len(at) != 1:
        return node | at
    ((member, radius),) = at.items()
    side = -1 if is_negative(radius) else 1
    return node | {"pitch": scaled(radius, 2 * side), "mesh": ("-" if side < 0 else "+") + member[-1]}


def _load(x: Any, node: Link) -> Link:
    at, force = [node.get(name, 0) for name in _AT], [node.get(name, 0) for name in _FORCES]
    if "pitch" in node:
        axis, side = _MESHES[node.get("mesh", "+z")]
        at[axis] = scaled(node["pitch"], side / 2)
    load = {"part": node["part"], "x": x} | present({"force": any(force) and force, "at": any(at) and at})
    load |= {name: node[name] for name in ("torque", "pull") if name in node}
    return load | ({"angle": node.get("angle", 0)} if "pull" in node else {})


def _seat(x: Any, node: Link) -> Link:
    members = {theirs: node[ours] for ours, theirs in _OF_A_SEAT.items() if ours in node}
    return {"face": x, **members} | ({"type": node["part"]} if node["part"] in _SEATS else {})


def _section_members(section: Mapping[str, Any]) -> Link:
    key = dict(zip(_KEY, section.get("key") or (), strict=False))
    return present({name: section.get(name) for name in _OF_A_SECTION} | key)


def _section(x: Any, node: Link) -> Link:
    key = {"key": [node.get(name, "") for name in _KEY]} if node.keys() & {*_KEY} else {}
    return {"x": x} | {name: node[name] for name in _OF_A_SECTION if name in node} | key
