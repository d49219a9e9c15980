"""The space bar as it is shown, with its example and the rows that make a scheme of it."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from problems.drawing.figures import FreeDrawing
from problems.kinds.chain import LENGTHS, SIGMA, Link, RowList, Slot, Spare, allowable, present
from problems.kinds.presentation import Example, Presentation, Sort
from problems.kinds.rows import RowsScheme
from problems.kinds.space_bar.drawing import draw_bar, draw_diagram
from problems.kinds.space_bar.words import WORDS
from solver.kinds.space_bar.givens import AXES, MOST_SEGMENTS
from solver.kinds.space_bar.solution import KIND
from solver.reading.schema import Number, Word
from solver.worksheet.units import KN, KN_M, KN_PER_M, METRE

_LOADS = {
    "force": ("force", KN, "[FP].*"),
    "q": ("segments.q", KN_PER_M, "[qp].*"),
    "couple": ("couple", KN_M, "[Mm].*"),
}
_BENT_TWICE = {
    "segments": [
        {"along": "+x", "length": 1.0},
        {"along": "+z", "length": 0.6, "q": [0, -2e3, 0]},
        {"along": "+y", "length": 0.5, "force": [1e3, 0, 0]},
    ],
    "sigma_allow": 160e6,
}


class SegmentRows(RowList):
    name, least, most = "segments", 1, MOST_SEGMENTS
    signed = tuple(load + axis for load in _LOADS for axis in AXES)
    slots = {  # noqa: RUF012 - it is never changed
        "along": Slot(WORDS.labels["along"], {"along": Word(tuple(sign + axis for axis in AXES for sign in "+-"))}),
        "length": Slot(_("Length"), {"length": Number(METRE)}, columns=LENGTHS),
        **{
            load + axis: Slot(
                format_lazy("{} {}", WORDS.labels[label], axis),
                {load + axis: Number(unit)},
                columns=names,
                rare=load == "couple",
            )
            for load, (label, unit, names) in _LOADS.items()
            for axis in AXES
        },
    }

    def read(self, row: Mapping[str, Any]) -> Link:
        apart = {load + axis: value for load in _LOADS for axis, value in zip(AXES, row.get(load, ()), strict=False)}
        return present({"along": row.get("along"), "length": row.get("length"), **apart})

    def write(self, row: Link) -> Link:
        loads = {load: [row.get(load + axis, 0) for axis in AXES] for load in _LOADS}
        return {name: row[name] for name in ("along", "length") if name in row} | {
            load: its for load, its in loads.items() if any(its)
        }

    def added(self, rows: Sequence[Link]) -> Link:
        last = rows[-1].get("along", "+y")[1] if rows else "y"
        return {"along": {"x": "+z", "z": "+y", "y": "+x"}[last]}

    def settle(self, row: Link, spare: Spare, *, in_multiples: bool) -> None:
        row.setdefault("along", "+x")
        if "length" not in row:
            row["length"] = spare(self.slots["length"], row) or 1.0


class SpaceRows(RowsScheme):
    own = ("segments",)
    usual = ("sigma_allow", "theory")
    columns = {"sigma_allow": allowable(SIGMA) + f"|{SIGMA}"}  # noqa: RUF012 - it is never changed
    lists = (SegmentRows(),)


SPACE_BAR = Presentation(
    KIND,
    _("Bar bent in space"),
    WORDS,
    {"bar-bent-twice": Example(_BENT_TWICE)},
    template="kinds/space_bar/space-bar.html",
    drawing=FreeDrawing(
        title=_("The bar in axonometry"),
        orientation=_("From the wall, the segments are numbered 1, 2, 3, … and their ends lettered A, B, C, …"),
        paint=draw_bar,
        chief=draw_diagram,
        sketches={"diagram": draw_diagram},
    ),
    loads=("force", "couple", "q"),
    likely={"sigma_allow": (1e6, 2e9), "l": (1e-2, 50)},
    rows=SpaceRows(),
    sorts={"bent": Sort(_("Bar bent in space"), _("A cantilever that is bent in space"), _BENT_TWICE, ())},
    subject=_("Bending with torsion"),
    printed_sizes=(20, 200),
    prunes=True,
    has_one_lettering=False,
)
