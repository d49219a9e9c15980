"""What a teacher chooses on a frame's grid, and the drawing of a scheme that may be unfinished."""

from itertools import pairwise
from math import degrees
from typing import Any

from django.utils.translation import gettext_lazy as _

from problems.drawing.canvas import Canvas
from problems.drawing.layout import Layout as Placing
from problems.drawing.marks import share_of
from problems.kinds.chain import LENGTHS, SIGMA, TAU, Link, Show, Slot, allowable, at_yield
from problems.kinds.frame.drawing import drawn
from problems.kinds.grid import Layout, SchemeGrid
from problems.kinds.section.rows import PartRows
from problems.notation import text
from solver.kinds.frame.scheme import AXES, NOTES
from solver.kinds.frame.solution import degree_of
from solver.reading.schema import FLAG, Number, Word, in_terms, terms_of
from solver.structure.scheme import PlaneScheme, SchemeForce, SchemeMember, SchemeNode, SchemeSpread
from solver.worksheet.steps import Given
from solver.worksheet.units import (
    CELSIUS,
    CM2,
    CM4,
    DEGREE,
    GPA,
    IN_A,
    KN,
    KN_M,
    KN_PER_M,
    METRE,
    MM,
    PER_DEGREE,
)

_FORCES, _SPREADS = "[FPQ].*", "[qp].*"
_NODE_SLOTS = {
    "support": Slot(_("Support"), {"support": Word(("pin", "roller", "wall"))}),
    "Fx": Slot(_("Horizontal force"), {"Fx": Number(KN)}, columns=_FORCES),
    "Fy": Slot(_("Vertical force"), {"Fy": Number(KN)}, columns=_FORCES),
    "couple": Slot(_("Couple"), {"couple": Number(KN_M)}, columns="[Mm].*"),
    "find": Slot(_("Displacements to find"), {"find": Word(("u", "v", "turn"), several=True)}),
    "hinge": Slot(_("Hinge"), {"hinge": FLAG}, rare=True),
    "force": Slot(_("Sloping force"), {"force": Number(KN)}, rare=True),
    "force_angle": Slot(_("Its angle from the axis x"), {"force_angle": Number(DEGREE)}, rare=True, keeps_zero=True),
    "support_angle": Slot(
        _("Angle of a roller's reaction"), {"support_angle": Number(DEGREE)}, rare=True, keeps_zero=True
    ),
}
_MEMBER_SLOTS = {
    "type": Slot(_("Sort of member"), {"type": Word(("rod", "rigid"))}, empty=_("it bends")),
    "qx": Slot(_("Horizontal load"), {"qx": Number(KN_PER_M)}, columns=_SPREADS),
    "qy": Slot(_("Vertical load"), {"qy": Number(KN_PER_M)}, columns=_SPREADS),
    "stiffness": Slot(_("Stiffness, times EI"), {"stiffness": Number()}),
    "area": Slot(_("Area"), {"A": Number(CM2), "ratio": Number(IN_A)}),
    "heating": Slot(_("Heating"), {"heating": Number(CELSIUS)}),
    "misfit": Slot(_("Made too long by"), {"misfit": Number(MM)}),
    **{
        name: Slot(title, {name: Number(KN_PER_M)}, [(name, 0, _("zero"))], _("the same"), rare=True, keeps_zero=True)
        for name, title in (("qx_end", _("Horizontal load at its end")), ("qy_end", _("Vertical load at its end")))
    },
    "hinged": Slot(_("It alone is pinned"), {"hinged": Word(("start", "end"), several=True)}, rare=True),
    "E": Slot(_("Modulus of elasticity E"), {"E": Number(GPA)}, rare=True),
    "I": Slot(_("Its own moment of inertia"), {"I": Number(CM4)}, rare=True),
    "alpha": Slot(_("Coefficient of thermal expansion"), {"alpha": Number(PER_DEGREE)}, rare=True),
}
_ONLY_FOR = {  # the sorts of member that can have each
    **dict.fromkeys(("qx", "qy", "qx_end", "qy_end", "hinged"), ("beam", "rigid")),
    **dict.fromkeys(("stiffness", "I"), ("beam",)),
    **dict.fromkeys(("A", "heating", "misfit", "alpha"), ("rod",)),
    "E": ("beam", "rod"),
    "support_angle": (),
}
_LEAVES = {
    name: leaf for slot in (*_NODE_SLOTS.values(), *_MEMBER_SLOTS.values()) for name, leaf in slot.members.items()
}


class FrameGrid(SchemeGrid):
    lists = (PartRows(),)
    spacings = {  # noqa: RUF012 - it is never changed
        "bays": Slot(_("Bay"), {"length": Number(METRE)}, columns=LENGTHS),
        "storeys": Slot(_("Storey"), {"length": Number(METRE)}, columns="[hH][0-9]*"),
    }
    node_slots = _NODE_SLOTS
    member_slots = _MEMBER_SLOTS
    usual = ("sigma_allow", "sections", "E", "I", "A")
    columns = {  # noqa: RUF012
        "sigma_allow": allowable(SIGMA, "и") + f"|{SIGMA}",
        "sigma_y": at_yield(SIGMA),
        "n": "n[тT]?",
        "tau_allow": allowable(TAU),
        "E": "[EЕ]",
        "I": "[IJ][xz]?",
        "A": "[AF]",
        "alpha": "α|alpha",
    }

    def draw(self, layout: Layout, show: Show, step: float) -> Canvas:
        """There is a margin of one cell all round, in which the spacings are named."""
        columns, rows = ([(line + 1.5) * step for line in range(len(layout[name]) + 1)] for name in self.spacings)
        sketch = drawn(Placing(_scheme(layout, show), columns, rows))
        canvas, length = sketch.canvas, in_terms(Number(METRE), terms_of(layout))
        canvas.width = columns[-1] + 1.5 * step
        canvas.reserve((0, 0), (0, rows[-1] + 1.5 * step))
        for name, lines in (("bays", columns), ("storeys", rows)):
            for spacing, (near, far) in zip(layout[name], pairwise(lines), strict=True):
                ends = (
                    ((near, 14), (far, 14)) if name == "bays" else ((canvas.width - 8, near), (canvas.width - 8, far))
                )
                canvas.dimension(*ends)
                label = [text.symbol(show(length, spacing.get("length")).symbol)]
                sketch.label(label, share_of(ends[0], ends[1], 0.5), 90 if name == "bays" else 180, turn=-2)
        sketch.labelled()
        for x in columns:
            canvas.line("guide", (x, 10), (x, rows[-1] + step / 2))
        for y in rows:
            canvas.line("guide", (step, y), (canvas.width - 4, y))
        return canvas

    def degree(self, givens: Any) -> int:
        return degree_of(givens)

    def applies(self, slot: Slot, link: Link) -> bool:
        name = next(iter(slot.members))
        if link.keys() & slot.members or name not in _ONLY_FOR:
            return True
        return (
            link.get("support") == "roller" if name == "support_angle" else link.get("type", "beam") in _ONLY_FOR[name]
        )

    def completed(self, rest: Link, layout: Layout) -> Link:
        bends = any(member.get("type", "beam") == "beam" for member in layout["members"])
        is_sized = bends and ("sigma_allow" in rest or "n" in rest)
        return {"E": 200e9} | rest | ({"sections": ["i-beam"]} if is_sized else {})


def _scheme(layout: Layout, show: Show) -> PlaneScheme:

    def shown(link: Link, name: str) -> Given | None:
        leaf = in_terms(_LEAVES[name], terms_of(layout))
        return show(leaf, link[name]) if link.get(name) and isinstance(leaf, Number) else None

    def angle(link: Link, name: str) -> Given | None:
        given = shown(link, name)
        return given and Given((), "", given.symbol, DEGREE, given.amount * given.sense)

    def node(link: Link) -> SchemeNode:
        forces = [SchemeForce(size, way) for axis, way in AXES.items() if (size := shown(link, f"F{axis}"))]
        slope, tilt = angle(link, "force_angle"), angle(link, "support_angle")
        forces += [SchemeForce(size, degrees(slope.amount) if slope else 0)] if (size := shown(link, "force")) else []
        tilt = tilt or (Given((), "", "", DEGREE, 0.0) if "support_angle" in link else None)
        place = link["name"], link["column"], link["row"]
        return SchemeNode(
            *place, link.get("support", ""), tilt, bool(link.get("hinge")), tuple(forces), shown(link, "couple")
        )

    def member(number: int, link: Link) -> SchemeMember:
        spreads = []
        for axis, way in AXES.items():
            start = shown(link, f"q{axis}")
            end = shown(link, f"q{axis}_end") if f"q{axis}_end" in link else start
            spreads += [SchemeSpread(way, start, end)] if start or end else []
        notes = tuple(filter(None, (shown(link, name) for name in NOTES)))
        sort, hinged = link.get("type", "beam"), tuple(link.get("hinged", ()))
        return SchemeMember(number, link["start"], link["end"], sort, hinged, tuple(spreads), notes)

    members = tuple(member(number, link) for number, link in enumerate(layout["members"], 1))
    return PlaneScheme((), (), tuple(map(node, layout["nodes"])), members)
