"""The words for what a column gives, asks and refuses."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from problems.kinds.presentation import PASSES_OR_FAILS, Words
from problems.kinds.section.words import OF_PARTS, SIZE_TOPICS

_FIELDSETS = (
    (
        _("Properties of the section"),
        {
            "least-inertia": _("Least moment of inertia"),
            "radius": _("Radius of gyration"),
            "centre-distance": _("Distance between the parts' centroids"),
            "gap": _("Gap between the parts"),
        },
    ),
    (
        _("Choice of the section"),
        {
            "length-factor": _("Effective length factor"),
            **SIZE_TOPICS,
            "profile": _("Profile"),
            "accepted-area": _("Area of the accepted section"),
        },
    ),
    (
        _("Stability"),
        {
            "plane-slenderness": _("Slenderness in one plane"),
            "slenderness": _("Slenderness"),
            "phi": _("Buckling factor"),
            "stress": _("Working stress"),
            "stable-stress": _("Allowable stress against buckling"),
            "stability-check": _("Check of stability"),
            "allowable-load": _("Allowable force"),
            "limit-slenderness": _("Limiting slenderness"),
            "critical-stress": _("Critical stress"),
            "critical-force": _("Critical force"),
            "safety": _("Factor of safety against buckling"),
        },
    ),
)

WORDS = OF_PARTS | Words(
    fieldsets=_FIELDSETS,
    to_find={
        "plane-slenderness": _("The slenderness in each plane"),
        "stability-check": _("Whether it is stable"),
        "allowable-load": _("The allowable force"),
        "limit-slenderness": _("The limiting slenderness"),
        "critical-force": _("The critical force"),
    },
    choices={"stability-check": PASSES_OR_FAILS},
    slips={
        "mu-left-out": _("The slenderness goes with the effective length. Multiply the length by μ."),
        "larger-inertia": _("A column buckles in the plane in which it is most slender. Check the axis."),
        "not-the-principal": _("The axes x and y are not principal here. Find the least principal moment of inertia."),
        "row-above": _("Interpolate between the two nearest rows of the table."),
        "interpolated-backwards": _("Check the interpolation: the factor falls as the slenderness grows."),
        "phi-left-out": _("Against buckling, the allowable stress is lowered. Multiply it by φ."),
        "euler-below-its-limit": _("Euler's formula does not hold below the limiting slenderness. Use Yasinsky's."),
        "yasinsky-above-its-limit": _("Check the range of slenderness in which Yasinsky's formula holds."),
        "safety-inverted": _("Divide the critical force by the working one."),
        "distance-for-gap": _("This is the distance between the centroids. Give the clear gap."),
        "rounded-down": _("This section is overstressed by more than five per cent. Take a larger one."),
        "oversized": _("This section is understressed by more than five per cent. Try a smaller one."),
        "not-in-series": _("The standard has no such profile, or it is too slender for the table of φ."),
    },
    meanings={
        "E": _("modulus of elasticity"),
        "sigma_allow": _("allowable stress in compression"),
        "sigma_proportional": _("limit of proportionality"),
    },
    spare_letters={"a": "t"},
    subscripts={
        "cr": pgettext_lazy("subscript: critical", "cr"),
        "st": pgettext_lazy("subscript: against buckling", "st"),
        "limit": pgettext_lazy("subscript: limit", "lim"),
        "proportional": pgettext_lazy("subscript: of proportionality", "pr"),
        "yasinsky": pgettext_lazy("subscript: of Yasinsky's formula", "Y"),
    },
    labels={
        "spaced": _("Find the gap at which two parts are equally stable"),
        "length": _("Length"),
        "ends": _("Its ends"),
        "mu": _("Effective length factor μ"),
        "mu_x": _("μ for buckling about x"),
        "mu_y": _("μ for buckling about y"),
        "force": _("Compressive force"),
        "E": _("Modulus of elasticity E"),
        "sigma_allow": _("Allowable stress"),
        "phi_of": _("Table of φ; for St3 if empty"),
        "slenderness": _("Slenderness"),
        "phi": "φ",
        "lambda_limit": _("Limiting slenderness"),
        "sigma_proportional": _("Limit of proportionality"),
        "yasinsky_a": _("Yasinsky's a"),
        "yasinsky_b": _("Yasinsky's b"),
        "sigma_y": _("Yield stress"),
    },
    lists={"phi_rows": (_("Your own table of φ"), pgettext_lazy("of a table", "Row"))},
    rare=("spaced", "mu_x", "mu_y", "lambda_limit", "sigma_proportional", "yasinsky_a", "yasinsky_b", "sigma_y"),
    options={
        "ends.cantilever": _("fixed and free"),
        "ends.pinned": _("both pinned"),
        "ends.wall-and-pin": _("fixed and pinned"),
        "ends.walls": _("both fixed"),
        "ends.braced": _("both pinned, with a support in the middle"),
        "phi_of.steel": _("steel St3"),
        "phi_of.cast-iron": _("cast iron"),
        "phi_of.timber": _("timber"),
    },
    reasons={
        "too-slender": _("The slenderness is beyond the table of φ, which ends at %(count)s. Shorten the column."),
        "too-slender-to-size": _(
            "So small a force needs a slenderness beyond the table of φ, which ends at %(count)s."
        ),
        "no-profile": _("No profile of GOST %(name)s can carry this force at this length."),
        "one-profile": _("The profiles that are to be chosen must all be of one shape."),
        "not-principal": _("The axes x and y are not principal in this section, so give one μ, and no gap to find."),
        "two-side-by-side": _("A gap is found for two parts on one level, of which the second stands on the right."),
        "stable-with-no-gap": _("Even with no gap, this section is more stable about y than about x."),
        "not-a-phi-table": _("Give each slenderness only once. The factor φ must fall as it grows, and be at most 1."),
    },
)
