"""The words for what the problems of bending give, ask and refuse. No slip's message holds a number of the problem."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from problems.kinds.presentation import Words

_FIELDSETS = (
    (_("Reactions"), {"reaction": _("Reaction")}),
    (_("Shear forces"), {"shear-force": _("Shear force"), "largest-shear": _("Largest shear force")}),
    (
        _("Bending moments"),
        {
            "bending-moment": _("Bending moment"),
            "extreme-place": _("Position of the extreme"),
            "extreme-moment": _("Extreme moment"),
            "largest-moment": _("Largest bending moment"),
        },
    ),
    (
        _("Strength and sizes"),
        {
            "required-modulus": _("Required section modulus"),
            "profile": _("Number of the I-beam"),
            "required-width": _("Required width of the rectangle"),
            "width": _("Accepted width of the rectangle"),
            "required-diameter": _("Required diameter"),
            "diameter": _("Accepted diameter"),
            "section-area": _("Area of the section"),
            "area-ratio": _("Ratio of the areas"),
            "largest-normal-stress": _("Largest normal stress"),
            "strength-check": _("Check of strength"),
            "load-factor": _("Factor by which all the loads may grow"),
        },
    ),
    (_("Displacements"), {"deflection": _("Deflection"), "slope": _("Slope")}),
)

_SLIPS = {
    "length-left-out": _("A distributed load counts with the length over which it acts."),
    "wrong-arm": _("The resultant of a distributed load acts at the middle of its length. Look again at its arm."),
    "couple-left-out": _("A couple seems left out. It enters every sum of moments, wherever it stands."),
    "couple-with-arm": _("A couple seems multiplied by an arm. It is a moment already."),
    "couple-reversed": _("A couple seems taken with the wrong sign. Look at which way it turns."),
    "reactions-swapped": _("The reactions seem swapped. The moments about one support give the other's reaction."),
    "extreme-missed": _("Look inside the segments too: the moment has an extreme where the shear force is zero."),
    "extreme-from-right": _("This seems measured from the segment's right end. Measure it from the left."),
    "half-left-out": _("The distributed load's own moment seems left out, or the diagram of Q taken for a rectangle."),
    "polar-modulus": _("This seems to use a polar property of the section. Bending needs the axial one."),
    "rectangle-laid-flat": _("The sides seem swapped. In the section modulus it is the height that is squared."),
    "diameter-as-radius": _("A diameter seems to stand where a radius belongs."),
    "wrong-root": _("Look again at the degree of the root."),
    "initial-slope-left-out": _("The slope at the origin seems left out. Find it from the supports."),
    "load-not-cancelled": _("A distributed load seems to run on past its end. Add an opposite one from there."),
}

WORDS = Words(
    fieldsets=_FIELDSETS,
    titles={"M_wall": _("Moment of the wall")},
    choices={"strength-check": (_("yes"), _("no"))},
    diagrams={"Q": _("The diagram of shear forces"), "M": _("The diagram of bending moments")},
    slips=_SLIPS,
    meanings={
        "E": _("modulus of elasticity"),
        "sigma_allow": _("allowable stress"),
        "W": _("section modulus"),
        "I": _("moment of inertia"),
    },
    spare_letters={"b": "b_rectangle", "d": "d_round"},
    subscripts={
        "ibeam": pgettext_lazy("subscript: of an I-beam", "I"),
        "rectangle": pgettext_lazy("subscript: of a rectangle", "rect"),
        "round": pgettext_lazy("subscript: of a circle", "circ"),
    },
    labels={
        "length": _("Length"),
        "q": _("Distributed load; downward"),
        "supports": _("Support"),
        "forces": _("Force; downward"),
        "couples": _("Couple; clockwise"),
        "sigma_allow": _("Allowable stress"),
        "sections": _("Sections to choose"),
        "aspect": _("The rectangle's h over its b; 2 if empty"),
        "E": _("Modulus of elasticity E"),
        "W": _("Section modulus of a given section"),
        "I": _("Moment of inertia of a given section"),
        "moments_on": _("The diagram of M is drawn"),
    },
    lists={"segments": (_("Segments, from the left"), _("Segment")), "nodes": (_("Nodes, from the left"), _("Node"))},
    rare=("aspect", "W", "I"),
    options={
        "pin": _("pin"),
        "roller": _("roller"),
        "wall": pgettext_lazy("a beam's support", "wall"),
        "i-beam": _("I-beam"),
        "rectangle": _("rectangle"),
        "round": _("circle"),
        "compressed": _("on the compressed side"),
        "stretched": _("on the stretched side"),
    },
    reasons={
        "no-load": _("Nothing bends the beam. Give at least one load, away from the supports."),
        "one-a-node": _("Give one value for each node, both ends included: %(count)s in all."),
        "not-determinate": _("A beam stands either on one wall, or on one pin and one roller."),
        "wall-inside": _("A wall can stand only at an end of the beam."),
        "beyond-series": _("No standard size or I-beam is large enough. Check the givens and their units."),
    },
    findings={"no_reaction": _("A reaction is zero")},
)
