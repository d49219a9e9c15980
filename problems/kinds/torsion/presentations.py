"""The kinds of torsion as they are shown, each with an example."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from problems.kinds.presentation import Example, Presentation, Words
from problems.kinds.torsion import chains
from problems.kinds.torsion.figures import DRAWING
from problems.kinds.torsion.sorts import SORTS
from problems.kinds.torsion.words import WORDS
from solver.kinds.torsion import allowable_load, power_shaft, section_comparison, stepped_design
from solver.kinds.torsion.any_shaft import solution as shaft

_SUBJECT = pgettext_lazy("the subject", "Torsion")
_RARE = (
    *("phi_allow", "omega", "rpm", "M", "material", "tau_y", "sigma_y", "shear_share", "n", "size_by", "tube_c"),
    *("density", "powers", "multiples", "segments.ratio", "segments.c", "segments.bore_ratio", "segments.sought"),
)
_LIKELY = {"G": (1e8, 5e11), "tau_allow": (1e6, 2e9), "theta_allow": (1e-4, 0.3), "outer": (1e-3, 2), "l": (1e-3, 50)}
_LOADS = ("moments", "powers", "multiples", "m")

_TASK_14 = {
    "M": 500, "l": 0.3, "n": 2, "material": "20", "wall": "right", "moments": [-2.4, 1, 3.2],
    "lengths": [1.3, 2.5, 3.5], "outer": [0.88, 1, 1], "bore": [0, 0, 0.8], "outer_names": ["d2", "d1", "d"],
    "bore_names": [None, None, "d3"],
}  # fmt: skip
STEPPED_DESIGN = Presentation(
    stepped_design.KIND,
    _("Diameter of a stepped shaft"),
    WORDS,
    {"task-14": Example(_TASK_14, _("Task 14, variant 3407"))},
    template="kinds/torsion/stepped-design.html",
    subject=_SUBJECT,
    drawing=DRAWING,
    loads=_LOADS,
    likely=_LIKELY,
    own_steel=("tau_y",),
    chain=chains.STEPPED,
)

_TASK_1 = {
    "M": 400, "l": 0.2, "n": 1.4, "c": 0.85, "tau_y": 210e6, "wall": "left", "moments": [-3, 1, 1],
    "lengths": [1, 1.5, 1.5], "material": "30",
}  # fmt: skip
SECTION_COMPARISON = Presentation(
    section_comparison.KIND,
    _("Solid shaft against a tube"),
    WORDS,
    {"task-1": Example(_TASK_1, _("Task 1: solid against a tube"))},
    template="kinds/torsion/section-comparison.html",
    subject=_SUBJECT,
    drawing=DRAWING,
    loads=_LOADS,
    likely=_LIKELY,
    own_steel=("tau_y",),
    chain=chains.CantileverChain(),
)

_TASK_2 = {
    "l": 0.3, "n": 3, "tau_y": 470e6, "wall": "right", "moments": [1, -1.5, -1], "lengths": [1, 2, 1],
    "diameters": [0.024, 0.02, 0.032], "material": "35ХМ",
}  # fmt: skip
ALLOWABLE_LOAD = Presentation(
    allowable_load.KIND,
    _("Allowable load"),
    WORDS,
    {"task-2": Example(_TASK_2, _("Task 2: allowable load"))},
    template="kinds/torsion/allowable-load.html",
    subject=_SUBJECT,
    drawing=DRAWING,
    loads=_LOADS,
    likely=_LIKELY,
    own_steel=("tau_y",),
    chain=chains.OF_GIVEN_SIZES,
)

_POWER_SHAFT = {
    "powers": [5000, 2500, None, 7500], "omega": 25, "tau_allow": 30e6, "G": 80e9, "theta_allow": 0.02, "c": 0.9,
    "formulas": "rounded",
}  # fmt: skip
POWER_SHAFT = Presentation(
    power_shaft.KIND,
    _("Shaft with pulleys"),
    WORDS,
    {"power-shaft": Example(_POWER_SHAFT, _("Shaft with pulleys"))},
    template="kinds/torsion/power-shaft.html",
    subject=_SUBJECT,
    drawing=replace(DRAWING, heads_the_key=True),
    chain=chains.PulleyChain(),
)

_MIXED = {
    "supports": "left", "G": 80e9, "tau_allow": 80e6,
    "segments": [
        {"length": 0.5, "d": 0.06, "bore": 0.04},
        {"length": 0.8, "d": 0.05, "m": 1000},
        {"length": 0.5, "h": 0.06, "b": 0.04},
    ],
    "moments": [0, -2500, 0, 900],
}  # fmt: skip
SHAFT = Presentation(
    shaft.SHAFT,
    _("Any shaft"),
    WORDS | Words(rare=_RARE),
    {"mixed": Example(_MIXED)},
    template="kinds/torsion/shaft.html",
    drawing=replace(DRAWING, heads_the_key=True),
    loads=_LOADS,
    likely=_LIKELY,
    own_steel=("tau_y",),
    chain=chains.ShaftChain(),
    sorts=SORTS,
    subject=_SUBJECT,
    prunes=True,
    opens_calculator=True,
)

_TWIST_AND_ENERGY = {
    "supports": "right", "G": 78e9, "segments": [{"length": 1, "d": None}, {"length": 1, "d": 0.05, "m": 5000}],
    "moments": [15000, 0, 0], "theta_allow": 1.5, "design_resistance": 210e6,
}  # fmt: skip
TWIST_ENERGY = SHAFT.also_named(
    shaft.TWIST_ENERGY,
    _("Twist and energy"),
    {"twist-and-energy": Example(_TWIST_AND_ENERGY, _("Twist and energy"))},
    chains.ShaftChain(("left", "right")),
)

_TWO_WALLS = {
    "G": 80e9, "tau_allow": 60e6, "segments": [{"length": 0.6, "d": 0.06}, {"length": 0.8, "d": 0.05}],
    "moments": [0, 3000, 0],
}  # fmt: skip
FIXED_ENDS = SHAFT.also_named(
    shaft.FIXED_ENDS, _("Shaft fixed at both ends"), {"two-walls": Example(_TWO_WALLS)}, chains.ShaftChain(("both",))
)
