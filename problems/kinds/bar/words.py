"""The words for what the problems of tension give, ask and refuse. No slip's message holds a number of the problem."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from problems.kinds.presentation import PASSES_OR_FAILS, Words

_FIELDSETS = (
    (_("Reactions"), {"reaction": _("Reaction")}),
    (_("Normal forces"), {"normal-force": _("Normal force")}),
    (_("Sections"), {"area": _("Area of the section"), "required-area": _("Required area")}),
    (
        _("Stresses and strength"),
        {
            "normal-stress": _("Normal stress"),
            "largest-normal-stress": _("Largest normal stress"),
            "dangerous": _("Dangerous segment"),
            "strength-check": _("Check of strength"),
            "load-factor": _("Factor by which all the loads may grow"),
        },
    ),
    (_("Displacements"), {"lengthening": _("Lengthening of a segment"), "displacement": _("Displacement")}),
)

_SLIPS = {
    "sign": _(
        "Check the sign. Tension and lengthening are positive, and so are reactions and displacements along the x axis."
    ),
    "numbered-backwards": _("These seem to be in the reverse order. Look at the segments' numbers in the drawing."),
    "loads-not-summed": _(
        "This looks like an applied force. A normal force is the sum of all the forces on one side of the cut."
    ),
    "wrong-end": _("The forces seem summed from a wall without its reaction. Count it, or sum from a free end."),
    "distributed-ignored": _("The distributed load seems left out."),
    "length-left-out": _("A distributed load counts with the length over which it acts."),
    "diameter-as-radius": _("A diameter seems to stand where a radius belongs."),
    "largest-force": _("This seems to go by the largest force. The dangerous segment is found by its stress."),
    "ratio-ignored": _("The segments seem taken as all of area A. Allow for each one's own area."),
    "other-allowable": _("Tension and compression each have an allowable stress of their own. Look at the signs."),
    "end-force": _("This seems to use the force at one end. Under a distributed load it varies along the segment."),
    "lengthenings-not-summed": _(
        "This looks like one segment's lengthening. A displacement sums the lengthenings from the wall."
    ),
    "heating-forgotten": _("The change of temperature seems left out."),
    "gap-forgotten": _(
        "The gap seems left out. Only the lengthening that exceeds the gap causes a reaction at the wall."
    ),
    "wall-pulls": _("A wall beyond a gap cannot pull. First find whether the gap closes."),
    "stiffness-ignored": _("The load seems shared by the lengths alone. The segments differ in stiffness too."),
    "shared-equally": _("The walls do not share the load equally. Write the compatibility equation."),
}

WORDS = Words(
    fieldsets=_FIELDSETS,
    to_find={
        "reaction": _("The reaction"),
        "normal-force": _("The normal force"),
        "required-area": _("The required area"),
        "strength-check": _("Whether it is strong enough"),
    },
    several={
        "reaction": _("The reactions"),
        "normal-force": _("The normal forces"),
        "area": _("The areas of the sections"),
        "normal-stress": _("The normal stresses"),
        "lengthening": _("The lengthenings of the segments"),
        "displacement": _("The displacements"),
    },
    choices={"strength-check": PASSES_OR_FAILS},
    diagrams={"N": _("The diagram of normal forces")},
    slips=_SLIPS,
    meanings={
        "l": _("length"),
        "A": _("area"),
        "ratio": _("area"),
        "d": _("diameter"),
        "q": _("uniformly distributed load"),
        "E": _("modulus of elasticity"),
        "heating": _("change of temperature"),
        "alpha": _("coefficient of thermal expansion"),
        "sigma_allow": _("allowable stress"),
        "sigma_allow_compression": _("allowable stress in compression"),
    },
    subscripts={
        "tension": pgettext_lazy("subscript: in tension", "t"),
        "compression": pgettext_lazy("subscript: in compression", "c"),
    },
    labels={
        "supports": _("Walls"),
        "E": _("Modulus of elasticity E"),
        "segments.E": _("Its own E"),
        "length": _("Length"),
        "A": _("Area"),
        "d": _("Diameter; in place of the area"),
        "ratio": _("Area as a multiple of the sought A"),
        "q": _("Distributed load"),
        "heating": _("Heating"),
        "alpha": _("Coefficient of thermal expansion α"),
        "segments.alpha": _("Its own α"),
        "forces": _("Force"),
        "sigma_allow": _("Allowable stress"),
        "sigma_allow_compression": _("Allowable stress in compression"),
        "gap": _("Gap before the right wall"),
        "drawn": _("The bar is drawn"),
    },
    lists={
        "segments": (_("Segments, from the left"), _("Segment")),
        "nodes": (_("Forces at the nodes, positive along the axis"), _("Node")),
    },
    rare=("gap", "alpha", *(f"segments.{name}" for name in ("d", "ratio", "E", "heating", "alpha"))),
    options={
        "left": _("on the left"),
        "right": _("on the right"),
        "both": _("at both ends"),
        "level": pgettext_lazy("a bar is drawn", "level"),
        "upright": _("upright, with its left end at the top"),
    },
    reasons={
        "no-load": _("Nothing loads the bar. Give at least one force, away from the walls."),
        "one-a-node": _("Give one value for each node, both ends included: %(count)s in all."),
        "every-ratio-or-none": _("Either every segment is a multiple of the one sought area, or none is."),
        "no-section": _("Give this segment's area or its diameter."),
        "gap-needs-walls": _("A gap needs walls at both ends."),
        "ratio-with-gap": _("With a gap the forces depend on the areas, so give them and not their ratios."),
        "ratio-with-heating": _(
            "In a heated bar between walls the forces depend on the areas, so give them and not their ratios."
        ),
    },
    findings={"no_force": _("A segment carries no force"), "gap_stays_open": _("The gap does not close")},
)
