"""The words for what a section of parts gives, asks and refuses. No slip's message holds a number of the problem."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from problems.kinds.presentation import PASSES_OR_FAILS, Words

_PROPERTIES = {
    "parts-area": _("Area of the section"),
    "centroid": _("Coordinate of the centroid"),
    "central-inertia": _("Central moment of inertia"),
    "product": _("Product of inertia"),
    "parts-modulus": _("Section modulus"),
}
SIZE_TOPICS = {"required-size": _("Required size"), "size": _("Accepted size")}

OF_TWO_STRENGTHS = Words(
    meanings={
        "sigma_allow": _("allowable stress"),
        "sigma_allow_compression": _("allowable stress in compression"),
    },
    subscripts={
        "tension": pgettext_lazy("subscript: in tension", "t"),
        "compression": pgettext_lazy("subscript: in compression", "c"),
    },
    labels={"sigma_allow": _("Allowable stress"), "sigma_allow_compression": _("Allowable stress in compression")},
    to_find={"strength-check": _("Whether it is strong enough")},
    choices={"strength-check": PASSES_OR_FAILS},
)

OF_PARTS = Words(  # what a section, a column and a beam have alike
    fieldsets=((_("Properties of the section"), _PROPERTIES),),
    several={"centroid": _("The coordinates {symbols} of the centroid")},
    to_find={
        "centroid": _("The coordinate {symbols} of the centroid"),
        "central-inertia": _("The central moments of inertia"),
        "parts-modulus": _("The section moduli"),
    },
    slips={
        "hole-added": _("A hole's area and moments of inertia are subtracted. Check their signs."),
        "centroid-from-other-side": _("Check from which edge of a part its centroid is measured."),
        "centroid-in-the-middle": _("The centroid of an unsymmetric part is not in its middle. Check where it lies."),
        "transfer-left-out": _(
            "Add each part's area times the square of its distance from the axis, "
            "or for a product of inertia, times both its coordinates."
        ),
        "own-inertia-left-out": _("Add each part's moment of inertia about its own axes."),
        "sides-swapped": _("In a moment of inertia, cube the size that is at right angles to the axis."),
        "turn-ignored": _("A rolled shape lies on its side here. Its two tabled moments of inertia change places."),
        "about-the-edge": _("Take a part's moment of inertia about its own central axis, and not about its edge."),
        "polar-inertia": _("A circle's polar moment of inertia stands where the axial one belongs."),
        "own-product-reversed": _(
            "Check the sign of a part's own product of inertia. It depends on how the part stands."
        ),
        "own-product-left-out": _(
            "A part with no axis of symmetry along x or y has its own product of inertia. Add it."
        ),
        "half-lost": _("Check the root: the difference under it is halved before it is squared."),
        "sum-under-root": _("Under the root stands half the difference, and not half the sum."),
        "root-left-out": _("A radius of gyration is the square root of I/A. Take the root."),
        "nearer-fibre": _("A section modulus goes with the farthest fibre."),
        "whole-depth": _("Divide by the distance from the centroid to the edge, and not by the whole depth."),
        "limits-swapped": _("The allowable stresses in tension and in compression have changed places."),
        "milder-condition": _("Both conditions of strength must hold, so take the stricter one."),
    },
    meanings={"a": _("size")},
    subscripts={
        "top": pgettext_lazy("subscript: of the top fibre", "top"),
        "bottom": pgettext_lazy("subscript: of the bottom fibre", "bot"),
        "cut": pgettext_lazy("subscript: of what is cut off", "cut"),
    },
    labels={
        "shape": _("Shape"),
        "b": _("Width b"),
        "h": _("Height h"),
        "d": _("Diameter"),
        "r": _("Radius"),
        "profile": _("Profile"),
        "mirror": _("Mirrored"),
        "turn": _("Turned anticlockwise, degrees"),
        "hole": _("It is a hole"),
        "against": _("Placed by the part"),
        "across": _("Horizontally"),
        "upward": _("Vertically"),
        **dict.fromkeys(("x", "parts.x"), _("Moved to the right by")),
        **dict.fromkeys(("y", "parts.y"), _("Moved up by")),
        "sought": _("The section's sizes are multiples of one that is sought"),
        "a": _("The section's sizes are multiples of"),
    },
    lists={"parts": (_("A section made of parts"), pgettext_lazy("of a section", "Part"))},
    rare=("sought", "a", "parts.mirror", "parts.hole", "parts.against", "parts.across", "parts.upward"),
    options={
        "rectangle": _("rectangle"),
        "triangle": _("right triangle"),
        "circle": _("circle"),
        "semicircle": _("semicircle"),
        "quarter-circle": _("quarter of a circle"),
        "i-beam": _("I-beam"),
        "channel": _("channel"),
        "angle": pgettext_lazy("a rolled shape", "angle"),
        "across.left-of": _("against its left side"),
        "across.left-of-wall": _("against its web or leg, on the left"),
        "across.left": _("left edges in line"),
        "across.centre": _("middles in line"),
        "across.right": _("right edges in line"),
        "across.right-of-wall": _("against its web or leg, on the right"),
        "across.right-of": _("against its right side"),
        "upward.below": _("against its bottom"),
        "upward.below-wall": _("under its flange or web"),
        "upward.bottom": _("bottom edges in line"),
        "upward.middle": _("middles in line"),
        "upward.top": _("top edges in line"),
        "upward.above-wall": _("on its flange or web"),
        "upward.above": _("against its top"),
        "yes": _("yes"),
    },
    reasons={
        "parts-overlap": _("It overlaps part %(name)s. Move it, change its size, or make it a hole."),
        "hole-outside": _("This hole does not lie wholly within the section. Move it, or make it smaller."),
        "nothing-left": _("The holes leave nothing of the section."),
        "not-its-size": _("This shape has no such size. It takes: %(options)s."),
        "rolled-hole": _("A rolled shape cannot be a hole."),
        "not-an-earlier-part": _("A part can be placed only by one that comes before it."),
        "rolled-in-multiples": _("A rolled shape has its own sizes, so they cannot be multiples of another."),
    },
)

WORDS = (
    OF_PARTS
    | OF_TWO_STRENGTHS
    | Words(
        fieldsets=(
            (
                _("Principal axes"),
                {
                    "principal-angle": _("Angle of a principal axis"),
                    "principal-inertia": _("Principal moment of inertia"),
                    "radius": _("Radius of gyration"),
                },
            ),
            (
                _("Stresses"),
                {
                    "whole-moment": _("Largest bending moment"),
                    "plane-moment": _("Moment about an axis"),
                    "eccentricity": _("Coordinate of the force"),
                    "neutral-line": _("Position of the neutral line"),
                    "extreme-stress": _("Stress at a dangerous point"),
                    "kern": _("Point of the kern"),
                },
            ),
            (
                _("Strength and sizes"),
                {
                    **SIZE_TOPICS,
                    "load-factor": _("Factor by which all the loads may grow"),
                    "strength-check": _("Check of strength"),
                    "allowable-load": _("Allowable force"),
                },
            ),
        ),
        to_find={
            "principal-inertia": _("The principal moments of inertia"),
            "principal-angle": _("The angle {symbols} of a principal axis"),
            "beta": _("The angle {symbols} of the neutral line"),
            "radius": _("The principal radii of gyration"),
            "plane-moment": _("The moments about the axes"),
            "eccentricity": _("The coordinates of the force"),
            "extreme-stress": _("The stresses at the dangerous points"),
            "kern": _("The coordinates {symbols} of the kern's points on the axes"),
            "allowable-load": _("The allowable force"),
        },
        slips={
            "angle-doubled": _("The tangent gives twice the angle. Halve it."),
            "from-the-origin": _("Measure the force's coordinates from the centroid."),
            "inertias-swapped": _(
                "Each coordinate goes with the moment or the radius of inertia about the other axis."
            ),
            "axial-left-out": _("Add the stress of the axial force to those of bending."),
            "one-plane": _("The section bends in both planes. Add the stress of the second moment."),
            "other-supports": _("Check the largest bending moment against the way in which the beam is supported."),
            "sin-cos-swapped": _("Check the projections: a sine and a cosine have changed places."),
            "square-to-the-force": _("In oblique bending the neutral line is not at right angles to the force."),
        },
        spare_letters={"a": "t"},
        subscripts={
            "neutral": pgettext_lazy("subscript: of the neutral line", "n"),
            "kern": pgettext_lazy("subscript: of the kern", "k"),
        },
        labels={
            "force": _("Force along the bar; tension is positive"),
            "at_part": _("It acts on the part"),
            "at_spot": _("At its"),
            "at": _("It acts at"),
            "at_x": _("Its point is moved to the right by"),
            "at_y": _("Its point is moved up by"),
            "M_x": _("Moment that stretches the top"),
            "M_y": _("Moment that stretches the right side"),
            "transverse": _("Force across a beam"),
            "lean": _("Its angle from the vertical; it pushes to the right"),
            "span": _("Length of the beam"),
            "held": _("The beam is"),
        },
        rare=("at_part", "at_spot", "transverse", "lean", "span", "held", "sigma_allow_compression"),
        components={"at": "xy"},
        options={
            "held.cantilever": _("a cantilever, loaded at its end"),
            "held.simple": _("on two supports, loaded in its middle"),
            "at_spot.bottom-left": _("lower left corner"),
            "at_spot.bottom": _("middle of the bottom"),
            "at_spot.bottom-right": _("lower right corner"),
            "at_spot.left": _("middle of the left side"),
            "at_spot.centre": pgettext_lazy("of a part", "middle"),
            "at_spot.right": _("middle of the right side"),
            "at_spot.top-left": _("upper left corner"),
            "at_spot.top": _("middle of the top"),
            "at_spot.top-right": _("upper right corner"),
        },
        reasons={
            "no-load": _("Every load is zero. Give one, or leave them all out."),
            "no-such-part": _("There is no part %(name)s."),
            "one-load-to-size": _(
                "A size is found either for a force along the bar or for bending. Give one of the two."
            ),
        },
        findings={"inside_the_kern": _("The stresses have one sign: the force is inside the kern")},
    )
)
