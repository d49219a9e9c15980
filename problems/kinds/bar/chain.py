"""A bar's scheme as a chain."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext_lazy as _

from problems.kinds.chain import LENGTHS, SIGMA, Chain, Links, Show, Slot, allowable, links_of
from solver.kinds.bar.solution import BarScheme, BarSpan
from solver.mechanics.lettering import bar_letter
from solver.reading.schema import Number
from solver.worksheet.units import CELSIUS, CM2, GPA, IN_A, KN, KN_PER_M, METRE, MM, PER_DEGREE


class BarChain(Chain):
    walls = ("left", "right", "both")
    own = ("supports", "segments", "forces")
    usual = ("E", "sigma_allow", "sigma_allow_compression", "drawn")
    kept = ("E", "alpha", "drawn", "in_terms_of")
    columns = {  # noqa: RUF012 - it is never changed
        "sigma_allow": allowable(SIGMA, r"[рpt+]|раст") + f"|{SIGMA}",
        "sigma_allow_compression": allowable(SIGMA, "[сc−-]|сж|compression"),
        "E": "[EЕ]",
        "alpha": "α|alpha",
        "gap": "[Δδ]|gap",
    }
    mirrored = ("forces", "q")
    load = Slot(_("Force"), {"forces": Number(KN)}, columns="[FPN].*")
    slots = {  # noqa: RUF012 - it is never changed
        "length": Slot(_("Length"), {"length": Number(METRE)}, columns=LENGTHS),
        "size": Slot(
            _("Section"),
            {"A": Number(CM2), "d": Number(MM), "ratio": Number(IN_A)},
            [("ratio", 1, _("A, sought")), ("ratio", 2, "2A"), ("ratio", 3, "3A")],
            columns="[AFSdD][0-9]*",
            from_example=("ratio",),
            beside_a_ratio={"ratio": 1},
        ),
        "q": Slot(_("Distributed load"), {"q": Number(KN_PER_M)}, rare=True, columns="q.*"),
        "heating": Slot(_("Heating"), {"heating": Number(CELSIUS)}, rare=True, columns=".*"),
        "E": Slot(_("Its own E"), {"E": Number(GPA)}, rare=True),
        "alpha": Slot(_("Its own α"), {"alpha": Number(PER_DEGREE)}, rare=True),
    }

    def read(self, layout: Mapping[str, Any]) -> Links:
        return Links(layout.get("supports") or "left", *links_of(layout, ["forces"]), self.rest_of(layout))

    def write(self, links: Links) -> dict[str, Any]:
        forces = [node.get("forces", 0) for node in links.nodes]
        return {**links.rest, "supports": links.walls, "segments": links.segments, "forces": forces}

    def sketch(self, links: Links, show: Show) -> BarScheme:
        shown = self.labelling(show)
        spans = (
            BarSpan(shown(link, "length"), shown(link, "A", "d", "ratio"), shown(link, "q"), shown(link, "heating"))
            for link in links.segments
        )
        gap = show(Number(MM), links.rest["gap"]) if links.rest.get("gap") and links.walls == "both" else None
        return BarScheme(tuple(spans), tuple(shown(link, "forces") for link in links.nodes), links.walls, gap)

    def title_at(self, slot: Slot, node: int) -> str:
        return f"{slot.title} {bar_letter(node)}"
