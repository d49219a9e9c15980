"""The words for what the problems of bending give, ask and refuse. No slip's message holds a number of the problem."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from problems.kinds.parameters import PARAMETERS
from problems.kinds.presentation import PASSES_OR_FAILS, Words
from problems.kinds.section.words import OF_PARTS, OF_TWO_STRENGTHS, SIZE_TOPICS

_FIELDSETS = (
    (
        _("The force method"),
        {
            "degree": _("Degree of static indeterminacy"),
            "unit-displacement": _("Coefficient of the canonical equations"),
            "load-displacement": _("Free term of the canonical equations"),
            "redundant": _("Redundant"),
        },
    ),
    (_("Reactions"), {"reaction": _("Reaction")}),
    (_("Normal forces"), {"normal-force": _("Normal force")}),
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
            "allowable-stress": _("Allowable stress"),
            "required-modulus": _("Required section modulus"),
            "profile": _("Number of the I-beam"),
            "required-width": _("Required width of the rectangle"),
            "width": _("Accepted width of the rectangle"),
            "required-diameter": _("Required diameter"),
            "diameter": _("Accepted diameter"),
            **SIZE_TOPICS,
            "section-area": _("Area of the section"),
            "area-ratio": _("Ratio of the areas"),
            "largest-normal-stress": _("Largest normal stress"),
            "edge-stress": _("Largest stress in tension or compression"),
            "strength-check": _("Check of strength"),
            "load-factor": _("Factor by which all the loads may grow"),
            "shear-stress": _("Largest shear stress"),
            "shear-check": _("Check of shear"),
        },
    ),
)
_DISPLACEMENTS = {
    "deflection": _("Deflection"),
    "slope": _("Slope"),
    "largest-deflection": _("Largest deflection"),
    "stiffness-check": _("Check of stiffness"),
}
_SEVERAL = {
    "reaction": _("The reactions"),
    "normal-force": _("The normal forces"),
    "shear-force": _("The shear forces"),
    "bending-moment": _("The bending moments"),
}
_TO_FIND = {
    "unit-displacement": _("The coefficients of the canonical equations"),
    "load-displacement": _("Their free terms"),
    "redundant": _("The redundants"),
    "reaction": _("The reaction"),
    "normal-force": _("The normal force"),
    "shear-force": _("The shear force"),
    "largest-shear": _("The largest shear force"),
    "required-width": _("The required width of the rectangle"),
    "width": _("The width of the rectangle"),
    "section-area": _("The areas of the sections"),
    "strength-check": _("Whether it is strong enough"),
    "shear-check": _("Whether it is strong enough in shear"),
    "stiffness-check": _("Whether it is stiff enough"),
}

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
    "triangle-as-rectangle": _("The resultant of a triangular load is the area of the triangle. Check the half."),
    "triangle-arm": _(
        "The resultant of a triangular load acts a third of its length from the larger end. Check its arm."
    ),
    "extreme-as-straight": _(
        "Under a varying load the diagram of Q is a parabola. Check where it is zero, and its area."
    ),
    "sin-cos-swapped": _("Check the projections: a sine and a cosine have changed places."),
    "angle-ignored": _("A sloping force enters an equation by its projection. Check the sines and the cosines."),
    "stiffness-ignored": _("The members differ in stiffness. Divide each one's term by its own."),
    "sag-left-out": _(
        "Under a distributed load the diagram of M is curved. Add the area between the curve and its chord."
    ),
    "sag-reversed": _("Check the sign of the curved part of the diagram: it bulges the way that the load acts."),
    "side-terms-left-out": _("Each canonical equation has all the redundants. Check the terms that join them."),
    "no-safety-factor": _("Divide the yield stress by the factor of safety."),
    "safety-multiplied": _("The factor of safety lowers the allowable stress. Divide by it."),
    "mean-shear": _("This is the mean shear stress. At the neutral axis it is larger: use Zhuravsky's formula."),
    "whole-first-moment": _("Zhuravsky's formula takes the first moment of half the section. Do not double it."),
}

_IMPACT = Words(
    fieldsets=(
        (
            _("Impact"),
            {
                "static-displacement": _("Static displacement at the weight"),
                "dynamic-factor": _("Dynamic factor"),
                "dynamic-displacement": _("Dynamic displacement at the weight"),
                "dynamic-deflection": _("Largest dynamic deflection"),
                "dynamic-stress": _("Largest dynamic stress"),
            },
        ),
    ),
    slips={
        "two-left-out": _("Under the root stands twice the height of the fall."),
        "height-in-centimetres": _("Take the height and the displacement in the same unit."),
        "one-left-out": _("Add the 1 that stands before the square root."),
        "no-root": _("The dynamic factor has a square root. Take it."),
    },
    subscripts={
        "static": pgettext_lazy("subscript: static", "st"),
        "dynamic": pgettext_lazy("subscript: dynamic", "d"),
    },
    labels={"drop": _("Its one force is a weight that falls from a height")},
    rare=("drop",),
    reasons={
        "one-weight": _("For an impact, the only load must be one downward force, which is the weight."),
        "falls-on-a-support": _(
            "The weight falls on the node %(name)s, which cannot move. Put it away from the supports."
        ),
        "no-stiffness-to-strike": _("An impact needs the modulus of elasticity, and every member's section."),
    },
)
_BUILT_UP = Words(
    to_find={"edge-stress": _("The largest stresses in tension and in compression")},
    slips={"edges-swapped": _("Check which edge the moment stretches, and take the distance to that edge.")},
    rare=("sigma_allow_compression",),
    reasons={
        "bends-obliquely": _("This section has no upright or level axis of symmetry, so it would bend obliquely."),
        "parts-apart": _("At some level the parts do not touch, so they pass no shear on to each other."),
        "nothing-bends": _("A section of parts is for members that bend, and there are none."),
    },
)

_OF_ANY_SECTION = Words(
    fieldsets=_FIELDSETS,
    to_find=_TO_FIND,
    several=_SEVERAL,
    choices=dict.fromkeys(("strength-check", "shear-check", "stiffness-check"), PASSES_OR_FAILS),
    diagrams={
        "N": _("The diagram of normal forces"),
        "Q": _("The diagram of shear forces"),
        "M": _("The diagram of bending moments"),
    },
    slips=_SLIPS,
    meanings={
        "E": _("modulus of elasticity"),
        "sigma_allow": _("allowable stress"),
        "sigma_y": _("yield stress"),
        "n": _("factor of safety"),
        "tau_allow": _("allowable shear stress"),
        "W": _("section modulus"),
        "I": _("moment of inertia"),
        "S": _("first moment of half the section"),
        "web": _("width at the neutral axis"),
    },
    spare_letters={"b": "b_rectangle", "d": "d_round"},
    subscripts={
        "ibeam": pgettext_lazy("subscript: of an I-beam", "I"),
        "rectangle": pgettext_lazy("subscript: of a rectangle", "rect"),
        "round": pgettext_lazy("subscript: of a circle", "circ"),
        "indeterminacy": pgettext_lazy("subscript: of static indeterminacy", "s"),
    },
    labels={
        "length": _("Length"),
        "stiffness": _("Stiffness; times EI"),
        "sigma_allow": _("Allowable stress"),
        "sigma_y": _("Yield stress"),
        "n": _("Factor of safety"),
        "sections": _("Sections to choose"),
        "aspect": _("The rectangle's h over its b; 2 if empty"),
        "E": _("Modulus of elasticity E"),
        "W": _("Section modulus of a given section"),
        "I": _("Moment of inertia of a given section"),
        "tau_allow": _("Allowable shear stress"),
        "S": _("First moment of half of a given section"),
        "web": _("Width of a given section at its neutral axis"),
        "moments_on": _("The diagram of M is drawn"),
        "redundants": _("A prescribed primary system; the names of the released forces"),
    },
    rare=("aspect", "W", "I", "sigma_y", "n", "tau_allow", "S", "web", "redundants"),
    options={
        "pin": _("pin"),
        "roller": _("roller"),
        "wall": pgettext_lazy("a beam's support", "wall"),
        "i-beam": _("I-beam"),
        "rectangle": _("rectangle"),
        "round": _("circle"),
        "compressed": _("on the compressed side"),
        "stretched": _("on the stretched side"),
        "yes": _("yes"),
    },
    reasons={
        "mechanism": _(
            "This is a mechanism. These nodes can move: %(nodes)s. Add a support or a member, or take away a hinge."
        ),
        "couple-on-hinge": _("The node %(name)s is a hinge, and a hinge carries no couple. Move the couple off it."),
        "no-such-node": _("There is no node %(name)s."),
        "no-stiffness": _("The forces depend on the stiffness of this member, so this value is needed."),
        "not-a-primary-system": _(
            "Releasing these forces does not leave a stable, statically determinate structure. The number of forces "
            "to release is %(count)s."
        ),
        "no-web": _("The check of shear needs sections to choose, or the first moment and the width of a given one."),
        "beyond-series": _("No standard size or I-beam is large enough. Check the givens and their units."),
    },
    findings={"no_reaction": _("A reaction is zero")},
)
OF_BENDING = OF_PARTS | OF_TWO_STRENGTHS | _OF_ANY_SECTION | _BUILT_UP | _IMPACT  # what a beam and a frame have alike

WORDS = (
    PARAMETERS
    | OF_BENDING
    | Words(
        fieldsets=((_("Displacements"), _DISPLACEMENTS),),
        titles={
            "M_wall": _("Moment of the wall"),
            "M_left": _("Moment of the wall"),
            "M_right": _("Moment of the wall"),
        },
        several={"deflection": _("The deflections"), "slope": _("The slopes")},
        slips={
            "initial-slope-left-out": _("The slope at the origin seems left out. Find it from the supports."),
            "load-not-cancelled": _("A distributed load seems to run on past its end. Add an opposite one from there."),
        },
        meanings={"v_allow": _("allowable deflection")},
        labels={
            "segments.q": _("Distributed load; downward"),
            "q_end": _("The same at the right end; if it varies"),
            "segments.I": _("Its own moment of inertia"),
            "supports": _("Support"),
            "forces": _("Force; downward"),
            "angles": _("Its angle with the axis; with a minus it pushes to the left"),
            "couples": _("Couple; clockwise"),
            "hinges": _("Hinges; the letters of their nodes"),
            "v_allow": _("Allowable deflection"),
        },
        lists={
            "segments": (_("Segments, from the left"), _("Segment")),
            "nodes": (_("Nodes, from the left"), _("Node")),
        },
        rare=("segments.q_end", "segments.I", "segments.stiffness", "angles", "v_allow"),
        reasons={
            "no-load": _("Nothing bends the beam. Give at least one load, away from the supports."),
            "one-a-node": _("Give one value for each node, both ends included: %(count)s in all."),
            "wall-inside": _("A wall can stand only at an end of the beam."),
            "hinge-in-wall": _("A hinge in a wall makes it a pin. Choose that support instead."),
        },
    )
)
