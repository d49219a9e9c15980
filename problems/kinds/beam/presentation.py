"""The beam as it is shown, with its examples and the forms in which booklets set it."""

from django.utils.translation import gettext_lazy as _

from problems.drawing.figures import Drawing
from problems.drawing.key_sketches import SKETCHES
from problems.kinds.beam.chain import BeamChain
from problems.kinds.beam.cross_sections import draw_sections
from problems.kinds.beam.drawing import beam_ruler, draw_beam, with_reactions
from problems.kinds.beam.words import WORDS
from problems.kinds.presentation import Example, Presentation, Sort
from problems.kinds.section.figures import over_its_depth
from solver.kinds.beam.solution import KIND

_NAME = _("Bending of a beam")
_DIAGRAMS = ("reaction", "shear-force", "bending-moment", "extreme-place", "extreme-moment", "largest-moment")
_CANTILEVER = {
    "segments": [{"length": 2, "q": 10e3}, {"length": 1}, {"length": 1}], "supports": ["wall", None, None, None],
    "forces": [0, 0, 0, 15e3], "couples": [0, 0, 20e3, 0],
}  # fmt: skip
_TWO_SUPPORTS = {
    "segments": [{"length": 4, "q": 12e3}, {"length": 2}, {"length": 1.5}], "supports": ["pin", None, "roller", None],
    "forces": [0, 0, 0, 16e3], "couples": [0, 18e3, 0, 0],
}  # fmt: skip
_CONTINUOUS = {
    "segments": [{"length": 4, "q": 12e3}, {"length": 2}, {"length": 2}], "supports": ["pin", "roller", None, "roller"],
    "forces": [0, 0, 20e3, 0], "couples": [0, 0, 0, 0],
}  # fmt: skip
_IN_PARAMETERS = {
    "in_terms_of": "ql", "segments": [{"length": 2, "q": 1}, {"length": 1}, {"length": 1}],
    "supports": ["pin", None, "roller", None], "forces": [0, 0, 0, 1], "couples": [0, 1, 0, 0],
}  # fmt: skip
_CAST = {
    "parts": [
        {"shape": "rectangle", "b": 6, "h": 1},
        {"shape": "rectangle", "b": 1, "h": 5, "against": 1, "across": "centre", "upward": "above"},
    ],
    "sought": True, "sigma_allow": 40e6, "sigma_allow_compression": 120e6,
}  # fmt: skip
_STRUCK = {
    "segments": [{"length": 1.2}, {"length": 1.8}], "supports": ["pin", None, "roller"], "forces": [0, 1e3, 0],
    "parts": [{"shape": "i-beam", "profile": "20"}], "drop": 0.05, "E": 200e9,
}  # fmt: skip
_SIZED = {"sigma_allow": 160e6, "sections": ["i-beam", "rectangle", "round"], "E": 200e9}

BEAM = Presentation(
    KIND,
    _("Beam in bending"),
    WORDS,
    {"overhanging-beam": Example(_TWO_SUPPORTS | _SIZED)},
    template="kinds/beam/beam.html",
    drawing=Drawing(
        beam_ruler,
        draw_beam,
        _("The scheme of the beam"),
        _("The scheme of the beam, with its diagrams under it"),
        _("From the left, the segments are numbered 1, 2, 3, … and their ends lettered A, B, C, …"),
        heads_the_key=True,
        solved=with_reactions,
        sketches=SKETCHES | {"depth": over_its_depth, "sections": draw_sections},
    ),
    loads=("forces", "angles", "couples", "q", "q_end"),
    likely={"E": (1e8, 5e11), "sigma_allow": (1e6, 2e9), "l": (1e-2, 50)},
    chain=BeamChain(),
    sorts={
        "cantilever": Sort(_NAME, _("A cantilever"), _CANTILEVER, (*_DIAGRAMS, "required-modulus", "profile")),
        "two-supports": Sort(
            _NAME, _("A beam on two supports"), _TWO_SUPPORTS, (*_DIAGRAMS, "required-modulus", "profile")
        ),
        "continuous": Sort(
            _NAME,
            _("A continuous beam, or one with hinges"),
            _CONTINUOUS,
            ("degree", *_DIAGRAMS, "required-modulus", "profile"),
        ),
        "in-parameters": Sort(_NAME, _("A beam in parameters, such as ql²"), _IN_PARAMETERS, _DIAGRAMS),
        "built-up": Sort(
            _NAME,
            _("A beam whose section is made of parts"),
            _TWO_SUPPORTS | _CAST,
            (
                *_DIAGRAMS,
                "centroid",
                "central-inertia",
                "required-size",
                "size",
                "edge-stress",
                "largest-normal-stress",
                "strength-check",
            ),
        ),
        "impact": Sort(
            _("Impact on a beam"),
            _("A weight that falls on a beam"),
            _STRUCK,
            (
                "reaction",
                "largest-moment",
                "largest-normal-stress",
                "static-displacement",
                "dynamic-factor",
                "dynamic-stress",
            ),
        ),
    },
    subject=_("Bending"),
    printed_sizes=(30, 500),
    prunes=True,
)
