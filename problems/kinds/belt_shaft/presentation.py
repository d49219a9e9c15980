"""The shaft with pulleys as it is shown, with its example."""

from math import radians

from django.utils.translation import gettext_lazy as _

from problems.kinds.belt_shaft.chain import BeltChain
from problems.kinds.belt_shaft.drawing import BeltDrawing
from problems.kinds.belt_shaft.words import WORDS
from problems.kinds.gearbox.presentation import DRAWING
from problems.kinds.presentation import Example, Presentation, Sort
from solver.kinds.belt_shaft.solution import KIND

_THREE_PULLEYS = {
    "places": [
        {"part": "bearing"},
        {"part": "pulley", "length": 0.4, "power": 10e3, "diameter": 0.5, "angle": radians(30)},
        {"part": "pulley", "length": 0.6, "power": 8e3, "diameter": 0.4, "angle": radians(150)},
        {"part": "bearing", "length": 0.5},
        {"part": "pulley", "length": 0.3, "diameter": 0.8, "angle": radians(240)},
    ],
    "rpm": 400,
    "sigma_allow": 70e6,
}

BELT_SHAFT = Presentation(
    KIND,
    _("Shaft with pulleys, in bending with torsion"),
    WORDS,
    {"three-pulleys": Example(_THREE_PULLEYS)},
    template="kinds/belt_shaft/belt-shaft.html",
    drawing=BeltDrawing(
        DRAWING.ruler,
        DRAWING.body,
        DRAWING.title,
        DRAWING.title_with_diagrams,
        _("From the left, the wheels are numbered 1, 2, 3, … and the bearings are A and B."),
        DRAWING.views,
        heads_the_key=True,
    ),
    likely={"sigma_allow": (1e6, 2e9), "l": (1e-2, 20), "diameter": (1e-2, 5)},
    chain=BeltChain(),
    sorts={
        "pulleys": Sort(
            _("Shaft with pulleys, in bending with torsion"),
            _("A shaft with pulleys or gears to size"),
            _THREE_PULLEYS,
            (),
        )
    },
    subject=_("Bending with torsion"),
    printed_sizes=(20, 200),
    prunes=True,
    takes_notation=False,
    has_one_lettering=False,
)
