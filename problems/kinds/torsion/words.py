"""The words for what the problems of torsion give, ask and refuse."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from problems.kinds.presentation import Words
from problems.kinds.torsion.slips import SLIPS

_STAGES = (
    (
        _("Loads and reactions"),
        {
            "speed": _("Angular speed"),
            "pulley-moment": _("Moment on a pulley"),
            "driving-moment": _("Driving moment"),
            "reaction": _("Reaction"),
        },
    ),
    (_("Torques"), {"torque": _("Torque"), "largest-torque": _("Largest torque")}),
    (
        _("Stresses"),
        {
            "stress-factor": _("Largest shear stress"),
            "dangerous": _("Dangerous segment"),
            "stress": _("Largest shear stress"),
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
)

WORDS = Words(
    stages=_STAGES,
    titles=dict.fromkeys(("R_left", "R_right"), _("Moment of the wall")),
    diagrams={"T": _("The torque diagram")},
    slips=SLIPS,
    meanings={
        "l": _("length"),
        "outer": _("diameter"),
        "bore": _("bore"),
        "m": _("uniformly distributed moment"),
        "G": _("shear modulus"),
        "tau_allow": _("allowable stress"),
        "theta_allow": _("allowable rate of twist"),
        "design_resistance": _("design resistance"),
        "omega": _("angular speed"),
        "rpm": _("speed of rotation"),
        "sigma_y": _("yield stress in tension"),
        "tau_y": _("yield stress in shear"),
    },
    subscripts={
        "torsion": pgettext_lazy("subscript: torsion", "t"),
        "solid": pgettext_lazy("subscript: solid", "solid"),
        "strength": pgettext_lazy("subscript: by strength", "str"),
        "stiffness": pgettext_lazy("subscript: by stiffness", "stiff"),
    },
    labels={
        "M": _("Load parameter M"),
        "l": _("Length parameter l"),
        "n": _("Safety factor [n]"),
        "c": _("Bore ratio c"),
        "tau_y": _("Yield stress in shear, if not the steel's"),
        "wall": _("Wall"),
        "supports": _("Walls"),
        "moments": _("Moment, in M"),
        "nodes.moments": _("Moment"),
        "lengths": _("Length, in l"),
        "outer": _("Diameter, in d"),
        "together.bore": _("Bore, in d"),
        "outer_names": _("Name of the diameter"),
        "bore_names": _("Name of the bore"),
        "diameters": _("Diameter"),
        "bores": _("Bore"),
        "bore": _("Bore"),
        "powers": _("Power; empty for the driving pulley"),
        "omega": _("Angular speed"),
        "rpm": _("Speed of rotation"),
        "tau_allow": _("Allowable stress"),
        "design_resistance": _("Design resistance R"),
        "theta_allow": _("Allowable rate of twist"),
        "G": _("Shear modulus G"),
        "segments.G": _("Its own G"),
        "length": _("Length"),
        "d": _("Diameter"),
        "segments.d": _("Diameter; empty to size it"),
        "h": _("Rectangle's height"),
        "b": _("Rectangle's width"),
        "m": _("Distributed torque"),
    },
    lists={
        "together": (_("Segments, from the left"), _("Segment")),
        "segments": (_("Segments, from the left"), _("Segment")),
        "nodes": (_("Moments at the nodes, positive along the axis"), _("Node")),
        "powers": (_("Pulleys, from the left"), _("Pulley")),
    },
    options={
        "left": _("on the left"),
        "right": _("on the right"),
        "both": _("at both ends"),
        "none": pgettext_lazy("walls", "none"),
    },
    reasons={
        "no-load": _("Nothing loads the shaft. Give at least one load, away from the walls."),
        "unbalanced": _("The torques about the axis do not balance: their sum must be zero."),
        "bore-too-wide": _("The bore must be narrower than the shaft."),
        "one-driver": _("Exactly one pulley must be the driving one, with no power given."),
        "one-speed": _("Give the speed once: as omega or as rpm."),
        "sized-between-walls": _("Between two walls, every segment needs its diameter."),
        "sized-without-limit": _("Give this diameter, or the allowable stress (tau_allow) by which to find it."),
        "sized-without-torque": _("This segment carries no torque, so strength cannot size it. Give its diameter."),
    },
    findings={
        "no_torque": _("A segment carries no torque"),
        "unjoinable": _("A bore is wider than the segment beside it"),
    },
)
