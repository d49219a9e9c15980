"""The gearbox shaft as it is shown, with the course's example."""

from functools import partial

from django.utils.translation import gettext_lazy as _

from problems.drawing.figures import Drawing
from problems.kinds.gearbox.chain import GearboxChain
from problems.kinds.gearbox.planes import beam_ruler, draw_plane
from problems.kinds.gearbox.sketch import draw_sketch
from problems.kinds.gearbox.words import WORDS
from problems.kinds.presentation import Example, Presentation, Sort
from problems.kinds.torsion.figures import ORIENTATION, TITLE, TITLE_WITH_DIAGRAMS
from solver.kinds.gearbox import gearbox_shaft

DRAWING = Drawing(
    beam_ruler,
    draw_sketch,
    TITLE,
    TITLE_WITH_DIAGRAMS,
    ORIENTATION,
    views={"Mv": partial(draw_plane, axis="z"), "Mh": partial(draw_plane, axis="y")},
)
_EXAMPLE = {
    "bearings": [0, 0.136],
    "loads": [
        {"x": 0.054, "force": [1400, 5000, 1900], "at": [0, -0.025]},
        {"x": 0.096, "force": [-540, 2000, -750], "at": [0, 0.0625]},
    ],
}  # fmt: skip
_OUTPUT_SHAFT = {
    "bearings": [0, 0.14],
    "loads": [
        {"part": "gear", "x": 0.06, "force": [540, 2000, 750], "at": [0, -0.0625]},
        {"part": "coupling", "x": 0.22, "torque": -125},
    ],
}  # fmt: skip
GEARBOX = Presentation(
    gearbox_shaft.KIND,
    _("Gearbox shaft"),
    WORDS,
    {"gearbox-shaft": Example(_EXAMPLE, _("Gearbox shaft"))},
    template="kinds/gearbox/gearbox-shaft.html",
    drawing=DRAWING,
    chain=GearboxChain(),
    sorts={
        "two-gears": Sort(_("Gearbox shaft"), _("A shaft with two gears"), _EXAMPLE, ()),
        "gear-and-coupling": Sort(_("Gearbox shaft"), _("A shaft with a gear and a coupling"), _OUTPUT_SHAFT, ()),
    },
    subject=_("Bending with torsion"),
    own_steel=("steel",),
    takes_notation=False,
)
