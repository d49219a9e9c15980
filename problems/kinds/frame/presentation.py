"""The frame as it is shown, with its examples and the forms in which booklets set it."""

from typing import Any

from django.utils.translation import gettext_lazy as _

from problems.drawing.key_sketches import SKETCHES
from problems.drawing.ruler import ruler
from problems.kinds.beam.cross_sections import draw_sections
from problems.kinds.frame.drawing import FrameDrawing, diagram_on_the_frame
from problems.kinds.frame.grid import FrameGrid
from problems.kinds.frame.words import WORDS
from problems.kinds.presentation import Example, Presentation, Sort
from problems.kinds.section.figures import over_its_depth
from solver.kinds.frame.solution import KIND


def _on_a_grid(
    bays: list[float], storeys: list[float], nodes: str, members: str, sort: str, **own: Any
) -> dict[str, Any]:
    """Builds an example from nodes such as `A00`, in column 0 and row 0, and from members such as `AB`."""
    return {
        "bays": [{"length": length} for length in bays],
        "storeys": [{"length": length} for length in storeys],
        "nodes": [{"name": n[0], "column": int(n[1]), "row": int(n[2]), **own.get(n[0], {})} for n in nodes.split()],
        "members": [{"start": m[0], "end": m[1], "type": sort, **own.get(m, {})} for m in members.split()],
    }


_PIN, _ROLLER = {"support": "pin"}, {"support": "roller"}
_FRAME = _on_a_grid([4], [3], "A00 B01 C11", "AB BC", "beam", A=_PIN, B={"Fx": 10e3}, C=_ROLLER, BC={"qy": -12e3})
_TRUSS = _on_a_grid([2, 2], [1.5], "A00 B10 C20 D11", "AB BC AD BD DC", "rod", A=_PIN, B={"Fy": -30e3}, C=_ROLLER)
_BAR_ON_RODS = _on_a_grid(
    [1.5, 1.5, 1], [2], "A00 B10 C20 D30 H11 K21", "HB KC AB BC CD", "rigid",
    A=_PIN, D={"Fy": -60e3}, H=_PIN, K=_PIN, HB={"type": "rod"}, KC={"type": "rod"},
)  # fmt: skip
_PORTAL = {
    "nodes": [
        {"name": "A", "x": 0, "y": 0, "support": "wall"},
        {"name": "B", "x": 0, "y": 3, "Fx": 20e3, "find": ["u"]},
        {"name": "C", "x": 4, "y": 3},
        {"name": "D", "x": 4, "y": 1, "support": "pin"},
    ],
    "members": [
        {"start": "A", "end": "B"},
        {"start": "B", "end": "C", "qy": -10e3, "stiffness": 2},
        {"start": "C", "end": "D"},
    ],
    "E": 200e9,
    "I": 5e-5,
}
_DIAGRAMS = ("degree", "reaction", "normal-force", "shear-force", "bending-moment", "extreme-place", "extreme-moment")
_RODS = ("degree", "normal-force", "required-area", "normal-stress", "allowable-load", "limit-load", "displacement")

FRAME = Presentation(
    KIND,
    _("Frame, truss or system of rods"),
    WORDS,
    {"portal-frame": Example(_PORTAL)},
    template="kinds/frame/frame.html",
    drawing=FrameDrawing(
        lambda _scheme, _compact: ruler([1]),
        lambda _canvas, _scheme, _nodes: None,
        _("The scheme of the structure"),
        _("The scheme of the structure"),
        _("The nodes are lettered and the rods numbered as on Torsion's own scheme."),
        heads_the_key=True,
        sketches=SKETCHES | {"diagram": diagram_on_the_frame, "depth": over_its_depth, "sections": draw_sections},
    ),
    loads=("Fx", "Fy", "force", "couple", "qx", "qy", "qx_end", "qy_end"),
    likely={"E": (1e8, 5e11), "sigma_allow": (1e6, 2e9), "bay": (1e-2, 50), "storey": (1e-2, 50), "A": (1e-7, 2)},
    grid=FrameGrid(),
    sorts={
        "frame": Sort(
            _("Plane frame"),
            _("A frame, determinate or not"),
            _FRAME,
            (*_DIAGRAMS, "required-modulus", "profile", "displacement"),
        ),
        "truss": Sort(_("Plane truss"), _("A truss"), _TRUSS, ("reaction", *_RODS)),
        "rods": Sort(_("System of rods"), _("A rigid bar on rods, or rods at a joint"), _BAR_ON_RODS, _RODS),
    },
    subject=_("Frames, trusses and rods"),
    printed_sizes=(30, 500),
    prunes=True,
    has_one_lettering=False,
)
