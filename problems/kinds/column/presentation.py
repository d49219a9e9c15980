"""The column as it is shown, with its examples and the choices that make a scheme of it."""

from collections.abc import Mapping, Sequence
from typing import Any, get_args

from django.utils.translation import gettext_lazy as _

from problems.drawing.figures import FreeDrawing
from problems.kinds.chain import SIGMA, Link, RowList, Slot, allowable
from problems.kinds.column.drawing import draw_column
from problems.kinds.column.words import WORDS
from problems.kinds.presentation import Example, Presentation, Sort
from problems.kinds.rows import RowsScheme
from problems.kinds.section.figures import with_its_axes
from problems.kinds.section.rows import PartRows
from solver.kinds.column.givens import Ends
from solver.kinds.column.solution import KIND
from solver.reading.schema import FLAG, MOST_ITEMS, Number, Word

_STEEL = {"E": 200e9, "sigma_allow": 160e6}
_GIVEN = {"parts": [{"shape": "i-beam", "profile": "24"}], "length": 3, "ends": "pinned"}
_SIZED = {"parts": [{"shape": "rectangle", "b": 1, "h": 2}], "sought": True, "force": 300e3, "length": 2.5}
_CHANNELS = {
    "parts": [{"shape": "channel", "mirror": True}, {"shape": "channel", "against": 1, "across": "right-of"}],
    "spaced": True, "force": 600e3, "length": 6, "ends": "pinned",
}  # fmt: skip
_LOADS = ("slenderness", "phi", "allowable-load", "critical-force", "safety")


class PhiRows(RowList):
    name, most = "phi_rows", MOST_ITEMS
    slots = {  # noqa: RUF012 - it is never changed
        name: Slot(WORDS.labels[name], {name: Number()}, keeps_zero=True) for name in ("slenderness", "phi")
    }

    def read(self, row: Mapping[str, Any]) -> Link:
        return dict(row)

    def added(self, rows: Sequence[Link]) -> Link:
        last = rows[-1] if rows and isinstance(rows[-1].get("slenderness"), int | float) else {"slenderness": 0}
        return {"slenderness": last["slenderness"] + 10, "phi": last.get("phi", 1)}


class StrutRows(RowsScheme):
    own = ("parts", "ends", "mu", "mu_x", "mu_y", "spaced")
    usual = ("length", "force", "sigma_allow", "E", "phi_of")
    columns = {  # noqa: RUF012 - it is never changed
        "length": "[lLH]",
        "force": "[FPNР]",
        "sigma_allow": allowable(SIGMA, "с|c|сж") + f"|{SIGMA}",
        "E": "[EЕ]",
    }
    lists = (PartRows(least=1, may_seek=True), PhiRows())
    slots = {  # noqa: RUF012
        "ends": Slot(WORDS.labels["ends"], {"ends": Word(get_args(Ends))}, empty=_("by μ")),
        "mu": Slot(WORDS.labels["mu"], {"mu": Number()}),
        **{name: Slot(WORDS.labels[name], {name: Number()}, rare=True) for name in ("mu_x", "mu_y")},
        "spaced": Slot(WORDS.labels["spaced"], {"spaced": FLAG}, rare=True),
    }

    def applies(self, name: str, own: Link) -> bool:
        return not (name.startswith("mu") and "ends" in own)


COLUMN = Presentation(
    KIND,
    _("Stability of a column"),
    WORDS,
    {"sized-column": Example(_SIZED | _STEEL | {"mu": 0.7}), "two-channels": Example(_CHANNELS | _STEEL)},
    template="kinds/column/column.html",
    drawing=FreeDrawing(
        title=_("The column and its section"), paint=draw_column, chief=with_its_axes, sketches={"axes": with_its_axes}
    ),
    likely={"E": (1e8, 5e11), "sigma_allow": (1e6, 2e9), "length": (0.05, 50)},
    rows=StrutRows(),
    sorts={
        "given": Sort(
            _("Stability of a column"),
            _("The critical and the allowable force of a given column"),
            _GIVEN | _STEEL,
            ("length-factor", "radius", "stability-check", *_LOADS),
        ),
        "size": Sort(
            _("Stability of a column"),
            _("A size, by successive approximations"),
            _SIZED | _STEEL | {"ends": "wall-and-pin"},
            ("length-factor", "parts-area", "radius", "size", "slenderness", "phi", "critical-force", "safety"),
        ),
        "profile": Sort(
            _("Stability of a column"),
            _("A rolled profile to choose"),
            _CHANNELS | _STEEL,
            ("length-factor", "profile", "gap", *_LOADS),
        ),
    },
    subject=_("Stability"),
    prunes=True,
    has_one_lettering=False,
)
