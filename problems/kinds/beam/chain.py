"""A beam's scheme as a chain. Its supports are chosen at its nodes."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext_lazy as _

from problems.kinds.chain import LENGTHS, SIGMA, Chain, Link, Links, Show, Slot, allowable, links_of
from solver.kinds.beam.solution import BeamNode, BeamScheme, BeamSpan
from solver.reading.schema import Number, Word
from solver.worksheet.units import KN, KN_M, KN_PER_M, METRE

_OF_NODES = ("supports", "forces", "couples")


class BeamChain(Chain):
    walls = ("none",)
    own = ("segments", *_OF_NODES)
    usual = ("sigma_allow", "sections", "E", "moments_on")
    kept = ("E",)
    columns = {  # noqa: RUF012 - it is never changed
        "sigma_allow": allowable(SIGMA, "и") + f"|{SIGMA}",
        "E": "[EЕ]",
        "W": "W[xz]?",
        "I": "[IJ][xz]?",
        "aspect": "h[/:]b",
    }
    mirrored = ("couples",)
    keeps_example = True
    load = Slot(_("Force"), {"forces": Number(KN)}, columns="[FP].*")
    node_slots = {  # noqa: RUF012 - it is never changed
        "supports": Slot(_("Support"), {"supports": Word(("pin", "roller", "wall"))}),
        "couples": Slot(_("Couple"), {"couples": Number(KN_M)}, columns="[Mm].*"),
    }
    slots = {  # noqa: RUF012
        "length": Slot(_("Length"), {"length": Number(METRE)}, columns=f"{LENGTHS}|d", from_example=("length",)),
        "q": Slot(_("Distributed load"), {"q": Number(KN_PER_M)}, columns="[qp].*"),
    }

    def read(self, layout: Mapping[str, Any]) -> Links:
        return Links("none", *links_of(layout, _OF_NODES), self.rest_of(layout))

    def write(self, links: Links) -> dict[str, Any]:
        lists = {
            name: [node.get(name, None if name == "supports" else 0) for node in links.nodes] for name in _OF_NODES
        }
        return {**links.rest, "segments": links.segments, **lists}

    def sketch(self, links: Links, show: Show) -> BeamScheme:
        shown = self.labelling(show)
        nodes = (
            BeamNode(link.get("supports", ""), shown(link, "forces"), shown(link, "couples")) for link in links.nodes
        )
        return BeamScheme(
            tuple(nodes), tuple(BeamSpan(shown(link, "length"), shown(link, "q")) for link in links.segments)
        )

    def completed(self, rest: Link) -> Link:
        return rest | ({"sections": ["i-beam"]} if "sigma_allow" in rest and "W" not in rest else {})
