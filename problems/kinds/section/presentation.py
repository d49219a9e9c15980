"""The section as it is shown, with its examples and the forms in which booklets set it."""

from math import pi

from django.utils.translation import gettext_lazy as _

from problems.drawing.figures import FreeDrawing
from problems.drawing.parts import draw_section
from problems.kinds.presentation import Example, Presentation, Sort
from problems.kinds.section.figures import with_its_axes, with_its_kern, with_its_stresses
from problems.kinds.section.rows import SectionRows
from problems.kinds.section.words import WORDS
from solver.kinds.section.solution import KIND

_PROPERTIES = ("parts-area", "centroid", "central-inertia", "product", "principal-angle", "principal-inertia")
_ROLLED = [
    {"shape": "channel", "profile": "20", "mirror": True},
    {"shape": "angle", "profile": "100×63×8", "against": 1, "across": "right-of"},
]
_PLAIN = [
    {"shape": "rectangle", "b": 0.06, "h": 0.12},
    {"shape": "triangle", "b": 0.09, "h": 0.06, "against": 1, "across": "right-of"},
]
_TEE = [
    {"shape": "rectangle", "b": 0.12, "h": 0.04},
    {"shape": "rectangle", "b": 0.04, "h": 0.1, "against": 1, "across": "centre", "upward": "above"},
]
_PRESSED = {"parts": _TEE, "force": -100e3, "at_part": 1, "at_spot": "bottom-left"}
_BRITTLE = {"sigma_allow": 30e6, "sigma_allow_compression": 120e6}
_BENT = {"parts": [{"shape": "rectangle", "b": 0.1, "h": 0.2}], "transverse": 3e3, "lean": pi / 6, "span": 2}

SECTION = Presentation(
    KIND,
    _("Section made of parts"),
    WORDS,
    {"channel-and-angle": Example({"parts": _ROLLED}), "pressed-tee": Example(_PRESSED | _BRITTLE)},
    template="kinds/section/section.html",
    drawing=FreeDrawing(
        title=_("The cross-section"),
        paint=draw_section,
        chief=with_its_axes,
        sketches={"axes": with_its_axes, "stresses": with_its_stresses, "kern": with_its_kern},
    ),
    loads=("force",),
    likely={"sigma_allow": (1e6, 2e9), "part_b": (1e-3, 10), "part_h": (1e-3, 10), "part_d": (1e-3, 10)},
    rows=SectionRows(),
    sorts={
        "rolled": Sort(_("Section of rolled shapes"), _("Rolled shapes and plates"), {"parts": _ROLLED}, _PROPERTIES),
        "plain": Sort(
            _("Properties of a section"), _("Plain figures and holes"), {"parts": _PLAIN}, (*_PROPERTIES, "radius")
        ),
        "eccentric": Sort(
            _("Eccentric compression"),
            _("A force off the centroid"),
            _PRESSED | _BRITTLE,
            (*_PROPERTIES, "radius", "neutral-line", "extreme-stress", "size", "allowable-load"),
        ),
        "oblique": Sort(
            _("Oblique bending"),
            _("Oblique bending"),
            _BENT,
            ("central-inertia", "plane-moment", "neutral-line", "extreme-stress", "size", "strength-check"),
        ),
    },
    subject=_("Sections"),
    printed_sizes=(10, 250),
    prunes=True,
    has_one_lettering=False,
)
