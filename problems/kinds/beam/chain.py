"""A beam's scheme as a chain. Its supports are chosen at its nodes."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext_lazy as _

from problems.kinds.chain import (
    LENGTHS,
    SIGMA,
    TAU,
    Chain,
    Link,
    Links,
    Show,
    Slot,
    allowable,
    at_yield,
    is_negative,
    links_of,
    present,
)
from problems.kinds.section.rows import PartRows
from solver.kinds.beam.scheme import force_at, in_a_line, segment
from solver.mechanics.lettering import node_letter
from solver.reading.schema import FLAG, Number, Word
from solver.structure.scheme import PlaneScheme, SchemeMember, SchemeNode
from solver.worksheet.units import CM4, DEGREE, KN, KN_M, KN_PER_M, METRE

_OF_NODES = ("supports", "forces", "angles", "couples")


class BeamChain(Chain):
    walls = ("none",)
    own = ("segments", *_OF_NODES, "hinges")
    usual = ("sigma_allow", "sections", "E", "moments_on")
    kept = ("E", "in_terms_of", "parts", "sought", "sigma_allow", "sigma_allow_compression", "drop")
    if_in_the_example = ("drop", "sigma_allow_compression")
    lists = (PartRows(),)
    columns = {  # noqa: RUF012 - it is never changed
        "sigma_allow": allowable(SIGMA, "и|р|t") + f"|{SIGMA}",
        "sigma_allow_compression": allowable(SIGMA, "с|c|сж"),
        "drop": "[hH]",
        "sigma_y": at_yield(SIGMA),
        "n": "n[тT]?",
        "tau_allow": allowable(TAU),
        "E": "[EЕ]",
        "W": "W[xz]?",
        "I": "[IJ][xz]?",
        "aspect": "h[/:]b",
    }
    mirrored = ("couples", "angles")
    keeps_example = True
    load = Slot(_("Force"), {"forces": Number(KN)}, columns="[FP].*|[QG]")
    node_slots = {  # noqa: RUF012 - it is never changed
        "supports": Slot(_("Support"), {"supports": Word(("pin", "roller", "wall"))}),
        "couples": Slot(_("Couple"), {"couples": Number(KN_M)}, columns="[Mm].*"),
        "hinge": Slot(_("Hinge"), {"hinge": FLAG}, rare=True),
        "angles": Slot(_("Angle of the force"), {"angles": Number(DEGREE)}, rare=True),
    }
    slots = {  # noqa: RUF012
        "length": Slot(_("Length"), {"length": Number(METRE)}, columns=f"{LENGTHS}|d", from_example=("length",)),
        "q": Slot(_("Distributed load"), {"q": Number(KN_PER_M)}, columns="[qp].*"),
        "q_end": Slot(
            _("The load at its right end"),
            {"q_end": Number(KN_PER_M)},
            offers=[("q_end", 0, _("zero"))],
            empty=_("the same"),
            rare=True,
            keeps_zero=True,
        ),
        "stiffness": Slot(_("Stiffness, times EI"), {"stiffness": Number()}, rare=True),
        "I": Slot(_("Its own moment of inertia"), {"I": Number(CM4)}, rare=True),
    }

    def read(self, layout: Mapping[str, Any]) -> Links:
        nodes, segments = links_of(layout, _OF_NODES)
        for j, node in enumerate(nodes):
            node |= {"hinge": "yes"} if {j, str(j), node_letter(j)} & set(layout.get("hinges", ())) else {}
        for link, written in zip(segments, layout.get("segments", ()), strict=False):
            link |= {"q_end": 0} if written.get("q_end") == 0 else {}
        return Links("none", nodes, segments, self.rest_of(layout))

    def write(self, links: Links) -> dict[str, Any]:
        blanks = {"supports": None, "forces": 0, "couples": 0, "angles": None}
        lists = {name: [node.get(name, blank) for node in links.nodes] for name, blank in blanks.items()}
        lists["hinges"] = [j for j, node in enumerate(links.nodes) if "hinge" in node]
        unused = [name for name in ("angles", "hinges") if all(item is None for item in lists[name])]
        return {**links.rest, "segments": links.segments, **{name: lists[name] for name in lists if name not in unused}}

    def sketch(self, links: Links, show: Show) -> PlaneScheme:
        shown = self.labelling(show)

        def node(j: int, link: Link) -> SchemeNode:
            forces = force_at(shown(link, "forces"), shown(link, "angles"), pushes_left=is_negative(link.get("angles")))
            return SchemeNode(
                node_letter(j), j, 0, link.get("supports", ""), None, "hinge" in link, forces, shown(link, "couples")
            )

        def member(i: int, link: Link) -> SchemeMember:
            q = shown(link, "q")
            return segment(i, q, shown(link, "q_end") if "q_end" in link else q, shown(link, "stiffness", "I"))

        nodes = [node(j, link) for j, link in enumerate(links.nodes)]
        members = [member(i, link) for i, link in enumerate(links.segments, 1)]
        return in_a_line([shown(link, "length") for link in links.segments], nodes, members, stretched=False)

    def applies(self, slot: Slot, node: Link) -> bool:
        return "angles" not in slot.members or "forces" in node

    def turned(self, segment: Link) -> Link:
        if "q_end" not in segment:
            return segment
        return present(segment | {"q": segment["q_end"]}) | {"q_end": segment.get("q", 0)}

    def completed(self, rest: Link) -> Link:
        is_sized = "sigma_allow" in rest or "n" in rest
        return rest | ({"sections": ["i-beam"]} if is_sized and not rest.keys() & {"W", "parts", "drop"} else {})
