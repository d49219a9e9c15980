"""The schemes of torsion as chains: any shaft, the course's cantilevers, and its shaft with pulleys."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext_lazy as _

from problems.kinds.chain import (
    LENGTHS,
    SIGMA,
    TAU,
    UNKNOWN,
    Chain,
    Link,
    Links,
    Show,
    Slot,
    Walls,
    allowable,
    at_yield,
    is_negative,
    present,
)
from solver.kinds.torsion.any_shaft.givens import LOADS
from solver.kinds.torsion.scheme import ShaftScheme, ShaftSpan, Twist
from solver.reading.schema import Number, Word
from solver.worksheet.units import GPA, IN_D, IN_L, IN_M, KW, METRE, MM, N_M, N_M_PER_M

_SIZES = "[dD][0-9]*"
_UNKNOWN = (UNKNOWN, True, _("X, unknown"))
_OF_THE_WHOLE = {
    "tau_allow": allowable(TAU, "[кk]|кр") + f"|{TAU}",
    "theta_allow": allowable("([θΘ]|theta|[φϕ]0)") + "|[θΘ]|theta",
    "phi_allow": allowable("([φϕ]|phi)"),
    "tau_y": at_yield(TAU),
    "sigma_y": at_yield(SIGMA),
    "design_resistance": "R",
    "n": r"\[?n[тТTy]?\]?[тТ]?",
    "rpm": "n|rpm",
    "omega": "ω|omega",
    "G": "G",
    "density": "ρ|rho",
    "material": "material",
}


class _Torsion(Chain):
    def sketch(self, links: Links, show: Show) -> ShaftScheme:
        shown = self.labelling(show)
        spans = (
            ShaftSpan(
                shown(link, "length", "lengths"),
                shown(link, "d", "ratio", "h", "outer", "diameters"),
                shown(link, "bore", "bore_ratio", "bores"),
                shown(link, "b"),
                shown(link, "m"),
                link.get("sought", ""),
                shown(link, "c"),
            )
            for link in links.segments
        )
        pulleys = any("powers" in link for link in links.nodes)
        loads = ((node, "X" if UNKNOWN in link else shown(link, *LOADS)) for node, link in enumerate(links.nodes))
        twists = (
            Twist(node, getattr(load, "arrow", self.unknown_sense), load, pulleys) for node, load in loads if load
        )
        return ShaftScheme(tuple(spans), tuple(twists), links.walls, lettered=True)

    def in_sight(self, links: Links) -> Sequence[str]:
        has_powers = any("powers" in node for node in links.nodes)
        return (*self.usual, "omega", "rpm") if has_powers else self.usual

    def adds_reversed_loads(self, links: Links) -> bool:
        """A pulley that joins the driven ones is driven too."""
        loaded = [node for node in links.nodes if node.keys() & LOADS]
        return self.reversible and bool(loaded) and all(is_negative(node.get("powers")) for node in loaded)

    @property
    def unknown_sense(self) -> int:
        return 1 if self.reversible else -1


@dataclass
class ShaftChain(_Torsion):
    walls: Sequence[Walls] = ("left", "right", "both", "none")

    own = ("supports", "segments", *LOADS)
    usual = ("tau_allow", "theta_allow", "G", "sizes")
    kept = ("G",)
    columns = _OF_THE_WHOLE
    load = Slot(
        _("Load"),
        {"moments": Number(N_M), "powers": Number(KW), "multiples": Number(IN_M)},
        [_UNKNOWN],
        columns="[MTPNm].*",
        from_example=("multiples",),  # those of a sought load have no unit, and so no column
    )
    slots = {  # noqa: RUF012 - it is never changed
        "length": Slot(_("Length"), {"length": Number(METRE)}, columns=LENGTHS),
        "size": Slot(
            _("Diameter"),
            {"d": Number(MM), "ratio": Number(IN_D), "h": Number(MM), "sought": Word()},
            [
                ("ratio", 1, "d"),
                ("ratio", 2, "2d"),
                ("sought", "d1", _("d₁, sought")),
                ("sought", "d2", _("d₂, sought")),
            ],
            _("its own, sought"),
            columns=_SIZES,
            from_example=("ratio",),
            beside_a_ratio={"ratio": 1},
        ),
        "m": Slot(_("Distributed torque"), {"m": Number(N_M_PER_M)}, rare=True, columns="m"),
        "bore": Slot(_("Bore"), {"bore": Number(MM), "bore_ratio": Number(IN_D)}, rare=True),
        "c": Slot(_("Bore ratio c"), {"c": Number()}, rare=True),
        "b": Slot(_("Width, if it is a rectangle"), {"b": Number(MM)}, rare=True),
        "G": Slot(_("Its own G"), {"G": Number(GPA)}, rare=True),
    }

    def read(self, layout: Mapping[str, Any]) -> Links:
        segments = [present(segment) for segment in layout.get("segments", ())] or [{}]
        nodes: list[Link] = [{} for _node in range(len(segments) + 1)]
        for name in LOADS:
            for node, load in zip(nodes, layout.get(name, ()), strict=False):
                node |= {UNKNOWN: True} if load in (None, "") else present({name: load})
        return Links(layout.get("supports") or self.walls[0], nodes, segments, self.rest_of(layout))

    def write(self, links: Links) -> dict[str, Any]:
        """Loads of several sorts make several lists, which the kind then refuses in its own words."""
        names = [name for name in LOADS if any(name in node for node in links.nodes)] or ["moments"]
        loads = {name: [None if UNKNOWN in node else node.get(name, 0) for node in links.nodes] for name in names}
        segments = [self._with_height(segment) for segment in links.segments]
        return {**links.rest, "supports": links.walls, "segments": segments, **loads}

    def _with_height(self, segment: Link) -> Link:
        """The size of a segment that has a width is its height."""
        return {("h" if "b" in segment else "d") if name in ("d", "h") else name: segment[name] for name in segment}


@dataclass
class CantileverChain(_Torsion):
    """Each given of a segment is a list of its own, and each moment acts at its segment's end farther from the wall."""

    sizes: Mapping[str, Slot] = field(default_factory=dict)

    walls = ("left", "right")
    usual = ("M", "l", "n", "material", "c")
    load = Slot(_("Load"), {"moments": Number(IN_M)}, columns="[MT].+")

    def __post_init__(self) -> None:
        self.slots = {"lengths": Slot(_("Length"), {"lengths": Number(IN_L)}, columns=LENGTHS), **self.sizes}
        self.own = ("wall", "moments", *self.slots)

    def read(self, layout: Mapping[str, Any]) -> Links:
        loads = [present({"moments": moment}) for moment in layout.get("moments") or [0]]
        segments: list[Link] = [{} for _load in loads]
        for name in self.slots:
            for segment, value in zip(segments, layout.get(name, ()), strict=False):
                segment |= present({name: value})
        wall: Walls = "right" if layout.get("wall") == "right" else "left"
        return Links(wall, [*loads, {}] if wall == "right" else [{}, *loads], segments, self.rest_of(layout))

    def write(self, links: Links) -> dict[str, Any]:
        free = links.nodes[:-1] if links.walls == "right" else links.nodes[1:]
        lists = {
            name: [segment.get(name, 0 if re.fullmatch("bores?", name) else None) for segment in links.segments]
            for name, slot in self.slots.items()
            if not slot.rare or any(name in segment for segment in links.segments)
        }
        return {**links.rest, "wall": links.walls, "moments": [node.get("moments", 0) for node in free], **lists}


class PulleyChain(_Torsion):
    walls = ("none",)
    own = ("powers",)
    usual = ("rpm", "omega", "tau_allow", "theta_allow", "G", "c")
    load = Slot(_("Power"), {"powers": Number(KW)}, [(UNKNOWN, True, _("the driving pulley"))], columns="[PN].*")
    slots: Mapping[str, Slot] = {}
    reversible = False

    def read(self, layout: Mapping[str, Any]) -> Links:
        powers = [*layout.get("powers", ()), 0, 0][: max(2, len(layout.get("powers", ())))]
        nodes = [{UNKNOWN: True} if power in (None, "") else present({"powers": power}) for power in powers]
        return Links("none", nodes, [{} for _node in nodes[1:]], self.rest_of(layout))

    def write(self, links: Links) -> dict[str, Any]:
        return {**links.rest, "powers": [None if UNKNOWN in node else node.get("powers", 0) for node in links.nodes]}


STEPPED = CantileverChain(
    {
        "outer": Slot(_("Diameter"), {"outer": Number(IN_D)}, [("outer", 1, "d")], columns=_SIZES),
        "bore": Slot(_("Bore"), {"bore": Number(IN_D)}, rare=True),
        "outer_names": Slot(_("Name of the diameter"), {"outer_names": Word()}, rare=True),
        "bore_names": Slot(_("Name of the bore"), {"bore_names": Word()}, rare=True),
    }
)
OF_GIVEN_SIZES = CantileverChain(
    {
        "diameters": Slot(_("Diameter"), {"diameters": Number(MM)}, columns=_SIZES),
        "bores": Slot(_("Bore"), {"bores": Number(MM)}, rare=True),
    }
)
