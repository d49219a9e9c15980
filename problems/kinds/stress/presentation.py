"""The stress at a point as it is shown, with its example and the choices that make a scheme of it."""

from django.utils.translation import gettext_lazy as _

from problems.drawing.figures import FreeDrawing
from problems.kinds.chain import Slot, allowable
from problems.kinds.presentation import Example, Presentation, Sort
from problems.kinds.rows import RowsScheme
from problems.kinds.stress.drawing import draw_element, draw_mohrs_circle, draw_principal_element
from problems.kinds.stress.words import WORDS
from solver.kinds.stress.solution import KIND
from solver.reading.schema import Number
from solver.worksheet.units import DEGREE, MPA

_COLUMNS = {"sigma_x": "sigma_?[xa1]", "sigma_y": "sigma_?[yb2]", "tau_xy": "tau.*", "sigma_z": "sigma_?[zc3]"}
_PLANE = {"sigma_x": 80e6, "sigma_y": -20e6, "tau_xy": 40e6, "E": 200e9, "nu": 0.3}


class ElementRows(RowsScheme):
    own = signed = (*_COLUMNS, "angle")
    takes_any_column = True
    usual = ("E", "nu", "sigma_allow")
    columns = {"E": "[EЕ]", "nu": "[νμ]|nu|mu", "sigma_allow": allowable("(σ|sigma)")}  # noqa: RUF012 - it is never changed
    slots = {  # noqa: RUF012
        **{name: Slot(WORDS.labels[name], {name: Number(MPA)}, columns=names) for name, names in _COLUMNS.items()},
        "angle": Slot(WORDS.labels["angle"], {"angle": Number(DEGREE)}, columns="alpha|beta|phi"),
    }


STRESS = Presentation(
    KIND,
    _("Stress at a point"),
    WORDS,
    {"plane-element": Example(_PLANE)},
    template="kinds/stress/stress.html",
    drawing=FreeDrawing(
        title=_("The element with its stresses"),
        paint=draw_element,
        chief=draw_mohrs_circle,
        sketches={"principal": draw_principal_element, "circle": draw_mohrs_circle},
    ),
    likely={"E": (1e8, 5e11), "sigma_allow": (1e6, 2e9)},
    rows=ElementRows(),
    sorts={"element": Sort(_("Stress at a point"), _("An element with its stresses"), _PLANE, ())},
    subject=_("Stress at a point"),
    prunes=True,
)
