"""The bar as it is shown, with its examples and the forms in which booklets set it."""

from typing import Any

from django.utils.translation import gettext_lazy as _

from problems.kinds.bar.chain import BarChain
from problems.kinds.bar.drawing import bar_ruler, draw_bar
from problems.kinds.bar.free_body import draw_free_body
from problems.kinds.bar.upright import BarDrawing
from problems.kinds.bar.words import WORDS
from problems.kinds.parameters import PARAMETERS
from problems.kinds.presentation import Example, Presentation, Sort
from solver.kinds.bar.solution import KIND
from solver.mechanics.lettering import bar_letter


def _bar(supports: str, sizes: list[dict[str, Any]], forces: list[float], **givens: Any) -> dict[str, Any]:
    segments = [{"length": 1, **size} for size in sizes]
    return {"supports": supports, "E": 200e9, "segments": segments, "forces": forces, **givens}


_NAME = _("Tension and compression of a bar")
_AREAS = [{"A": 8e-4}, {"A": 4e-4}, {"A": 4e-4}]
_SORTS = {
    "given-areas": Sort(
        _NAME,
        _("One wall and given areas: the stresses and the displacements"),
        _bar("left", _AREAS, [0, 60e3, -50e3, 20e3]),
        ("normal-force", "normal-stress", "displacement"),
    ),
    "one-area": Sort(
        _NAME,
        _("One wall, and one area to find"),
        _bar("left", [{"ratio": 2}, {"ratio": 1}, {"ratio": 1}], [0, 60e3, -50e3, 20e3], sigma_allow=160e6),
        ("normal-force", "required-area", "normal-stress", "displacement"),
    ),
    "two-walls": Sort(
        _NAME,
        _("Two walls, perhaps with a gap or heating"),
        _bar("both", _AREAS, [0, 60e3, -20e3, 0], alpha=12e-6),
        ("reaction", "normal-force", "normal-stress", "displacement"),
    ),
    "in-parameters": Sort(
        _NAME,
        _("A bar in parameters, such as F/A and Fl/EA"),
        _bar("left", [{"ratio": 2}, {"ratio": 1}, {"ratio": 1}], [0, 3, -2, 1], E=None, in_terms_of="Fl"),
        ("normal-force", "normal-stress", "displacement"),
    ),
}
_STEPPED = [{"length": 0.8, "A": 8e-4}, {"length": 1.2, "A": 5e-4, "q": 20e3}, {"length": 0.6, "A": 3e-4}]

BAR = Presentation(
    KIND,
    _("Bar in tension and compression"),
    PARAMETERS | WORDS,
    {"stepped-bar": Example(_bar("left", _STEPPED, [0, 70e3, -90e3, 30e3], sigma_allow=160e6))},
    template="kinds/bar/bar.html",
    drawing=BarDrawing(
        bar_ruler,
        draw_bar,
        _("The scheme of the bar"),
        _("The scheme of the bar, with its diagrams"),
        _(
            "The axis x points to the right, or downward if the bar stands upright. Along it, the segments are "
            "numbered 1, 2, 3, … and their ends lettered O, B, C, …"
        ),
        sketches={"body": draw_free_body},
        heads_the_key=True,
    ),
    loads=("forces", "q"),
    likely={"E": (1e8, 5e11), "sigma_allow": (1e6, 2e9), "l": (1e-3, 200), "A": (1e-7, 2), "alpha": (1e-7, 3e-4)},
    chain=BarChain(),
    sorts=_SORTS,
    subject=_("Tension and compression"),
    prunes=True,
    lettering=bar_letter,
)
