"""The scheme of a shaft with pulleys as a chain. At each node stands a bearing or a wheel."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext_lazy as _

from problems.kinds.chain import LENGTHS, SIGMA, Chain, Link, Links, Show, Slot, allowable, present
from solver.kinds.belt_shaft.givens import WHEELS
from solver.kinds.gearbox.scheme import Bearing, DrawnLoad, GearboxScheme
from solver.reading.schema import Number, Word
from solver.worksheet.units import DEGREE, KN, KN_M, KW, METRE


class BeltChain(Chain):
    walls = ("none",)
    own = ("places",)
    usual = ("rpm", "sigma_allow", "theory")
    kept = ("rpm", "sigma_allow")
    columns = {"rpm": "n", "omega": "ω|omega", "sigma_allow": allowable(SIGMA) + f"|{SIGMA}"}  # noqa: RUF012 - it is never changed
    reversible, keeps_example = False, True
    load = Slot(_("Part"), {"part": Word(("bearing", *WHEELS))})
    slots = {"length": Slot(_("Length"), {"length": Number(METRE)}, columns=LENGTHS, from_example=("length",))}  # noqa: RUF012
    node_slots = {  # noqa: RUF012
        "power": Slot(
            _("Power"), {"power": Number(KW)}, empty=_("it drives"), columns="[NPР].*", from_example=("power",)
        ),
        "diameter": Slot(_("Diameter"), {"diameter": Number(METRE)}, columns="[Dd].*", from_example=("diameter",)),
        "angle": Slot(
            _("Angle of the force"), {"angle": Number(DEGREE)}, columns="(alpha|beta|gamma).*", from_example=("angle",)
        ),
        "moment": Slot(_("Moment"), {"moment": Number(KN_M)}, rare=True),
        "weight": Slot(_("Weight"), {"weight": Number(KN)}, rare=True),
    }

    def applies(self, slot: Slot, node: Link) -> bool:
        return all(_applies(member, node) for member in slot.members)

    def title_at(self, slot: Slot, node: int) -> str:
        return str(slot.title)

    def completed(self, rest: Link) -> Link:
        return {name: value for name, value in rest.items() if name != "rpm" or "omega" not in rest}

    def read(self, layout: Mapping[str, Any]) -> Links:
        nodes = [present(place) for place in layout.get("places", ())]
        nodes += [{} for _missing in range(2 - len(nodes))]
        segments = [present({"length": node.pop("length", None)}) for node in nodes]
        return Links("none", nodes, segments[1:], self.rest_of(layout))

    def write(self, links: Links) -> dict[str, Any]:
        places = [
            {name: value for name, value in node.items() if _applies(name, node)} | segment
            for node, segment in zip(links.nodes, [{}, *links.segments], strict=True)
        ]
        return {**links.rest, "places": places}

    def sketch(self, links: Links, show: Show) -> GearboxScheme:
        shown, parts = self.labelling(show), [(x, node.get("part")) for x, node in enumerate(links.nodes)]
        lengths = ((x, shown(link, "length")) for x, link in enumerate(links.segments))
        return GearboxScheme(
            tuple(Bearing(x) for x, part in parts if part == "bearing"),
            tuple(DrawnLoad(x, part, (0, 0, 0), (), (0, 1)) for x, part in parts if part in WHEELS),
            (),
            tuple((x, x + 1, length) for x, length in lengths if length),
            other_stations=tuple(range(len(parts))),
        )


def _applies(member: str, node: Link) -> bool:
    if member in ("diameter", "angle"):
        return node.get("part") in ("pulley", "gear")
    return member == "part" or node.get("part") in WHEELS
