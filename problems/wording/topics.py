"""The names of the kinds, of what they ask, and of the stages under which a form groups it."""

from django.utils.translation import gettext_lazy as _

KINDS = {
    "stepped-design": _("Diameter of a stepped shaft"),
    "section-comparison": _("Solid shaft against a tube"),
    "allowable-load": _("Allowable load"),
    "power-shaft": _("Shaft with pulleys"),
    "twist-energy": _("Twist and energy"),
    "fixed-ends": _("Shaft fixed at both ends"),
    "gearbox-shaft": _("Gearbox shaft"),
    "shaft": _("Any shaft"),
}

_STAGES = (
    (
        _("Loads and reactions"),
        {
            "speed": _("Angular speed"),
            "pulley-moment": _("Moment on a pulley"),
            "driving-moment": _("Driving moment"),
            "bearing-offset": _("Offset of the reaction"),
            "reaction": _("Reaction"),
            "total-reaction": _("Total reaction"),
        },
    ),
    (_("Torques"), {"torque": _("Torque"), "largest-torque": _("Largest torque"), "span-torque": _("Torque")}),
    (
        _("Bending moments"),
        {
            "vertical-moment": _("Moment in the vertical plane"),
            "horizontal-moment": _("Moment in the horizontal plane"),
            "bending-moment": _("Total bending moment"),
        },
    ),
    (
        _("Stresses"),
        {
            "stress-factor": _("Largest shear stress"),
            "dangerous": _("Dangerous step"),
            "stress": _("Largest shear stress"),
            "bending-stress": _("Bending stress"),
            "shear-stress": _("Torsional stress"),
            "equivalent-stress": _("Equivalent stress at peak load"),
            "peak-check": _("Strength at peak load"),
        },
    ),
    (
        _("Strength and sizes"),
        {
            "allowable-stress": _("Allowable stress"),
            "allowable-load": _("Allowable load parameter"),
            "required-modulus": _("Required section modulus"),
            "required-diameter": _("Required diameter"),
            "diameter-by-strength": _("Diameter by strength"),
            "diameter-by-stiffness": _("Diameter by stiffness"),
            "diameter": _("Accepted diameter"),
        },
    ),
    (
        _("The tube"),
        {
            "required-tube": _("Required outer diameter"),
            "tube-by-strength": _("Outer diameter by strength"),
            "tube-by-stiffness": _("Outer diameter by stiffness"),
            "tube": _("Accepted outer diameter"),
            "bore": _("Bore"),
        },
    ),
    (
        _("Sections"),
        {
            "polar-modulus": _("Polar section modulus"),
            "polar-inertia": _("Polar moment of inertia"),
            "section-modulus": _("Section modulus"),
        },
    ),
    (
        _("Comparison"),
        {
            "solid-area": _("Area of the solid section"),
            "tube-area": _("Area of the tube"),
            "weight-ratio": _("Weight of the solid shaft over the tube's"),
            "best-place": _("Best place for the driving pulley, from the left"),
        },
    ),
    (
        _("Twist and energy"),
        {
            "twist-rate": _("Largest rate of twist"),
            "angle": _("Angle of rotation"),
            "energy": _("Strain energy"),
            "work": _("Work of the loads"),
        },
    ),
    (
        _("Fatigue"),
        {
            "fatigue-reduction": _("Reduction factor"),
            "partial-safety": _("Safety factor in bending or torsion"),
            "safety": _("Overall safety factor"),
            "fatigue-check": _("Fatigue resistance"),
        },
    ),
)
TITLES = {topic: title for _stage, topics in _STAGES for topic, title in topics.items()}
STAGES = {topic: stage for stage, topics in _STAGES for topic in topics}

OWN_TITLES = {  # of the steps within one topic
    "S_sigma": _("Safety factor in bending"),
    "S_tau": _("Safety factor in torsion"),
    "Wk": _("Section modulus in torsion"),
    **dict.fromkeys(("R_left", "R_right"), _("Moment of the wall")),
    **dict.fromkeys(("YA", "YB"), _("Reaction in the horizontal plane")),
    **dict.fromkeys(("ZA", "ZB"), _("Reaction in the vertical plane")),
}

CONCLUSIONS = dict.fromkeys(("peak-check", "fatigue-check"), (_("sufficient"), _("insufficient")))
OF_A_SECTION = {
    *("section-modulus", "bending-stress", "shear-stress", "equivalent-stress"),
    *("fatigue-reduction", "partial-safety", "safety"),
}

SERIES = {
    "ra40": _("GOST 6636-69, series Ra40"),
    "course": _("the course's Table 1"),
    "even-or-5": _("whole millimetres, even or ending in 5"),
    "whole-mm": _("whole millimetres"),
}
FORMULAS = {"exact": _("exact: πd³/16 and πd⁴/32"), "rounded": _("rounded: 0.2d³ and 0.1d⁴")}

FINDINGS = {
    "no_torque": _("A step carries no torque"),
    "near_tie": _("A near tie: two choices are within two per cent"),
    "size_depends_on_route": _("A size differs between the exact and the rounded formulas"),
    "unjoinable": _("A bore is wider than the step beside it"),
    "fails_a_check": _("A limit is exceeded or a check fails"),
    "drowned": _("Rounding can swamp a small answer, so it is dealt only when no other is left"),
    "shared_answers": _("Another variant has all the same answers"),
}
