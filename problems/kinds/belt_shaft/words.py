"""The words for what a shaft with pulleys gives, asks and refuses."""

from django.utils.translation import gettext_lazy as _

from problems.kinds.combined import COMBINED
from problems.kinds.gearbox.words import WORDS as GEARBOX
from problems.kinds.presentation import Words

_FIELDSETS = (
    (
        _("Loads and reactions"),
        {
            "speed": _("Angular speed"),
            "wheel-moment": _("Moment on a wheel"),
            "slack-side": _("Tension of a belt's slack side"),
            "wheel-force": _("Force on the shaft"),
            "component": _("Component of that force"),
            "reaction": _("Reaction"),
            "total-reaction": _("Total reaction"),
        },
    ),
    (_("Torques"), {"torque": _("Torque")}),
    (
        _("Bending moments"),
        {
            "vertical-moment": _("Moment in the vertical plane"),
            "horizontal-moment": _("Moment in the horizontal plane"),
            "bending-moment": _("Total bending moment"),
            "place-equivalent": _("Equivalent moment"),
        },
    ),
)

WORDS = (
    Words(
        fieldsets=_FIELDSETS,
        to_find={
            "speed": _("The angular speed"),
            "wheel-moment": _("The moments on the wheels"),
            "slack-side": _("The tensions of the belts' slack sides"),
            "wheel-force": _("The forces on the shaft"),
            "component": _("Their components"),
            "reaction": _("The reactions"),
            "total-reaction": _("The total reactions"),
            "vertical-moment": _("The moments in the vertical plane"),
            "horizontal-moment": _("The moments in the horizontal plane"),
            "bending-moment": _("The total bending moments"),
            "place-equivalent": _("The equivalent moments"),
        },
        diagrams=GEARBOX.diagrams,
        slips={
            "rpm-as-omega": _("Turn the revolutions a minute into radians a second first."),
            "diameter-as-radius": _("A wheel's force acts at its radius, and not at its diameter."),
            "tensions-subtracted": _("The difference of a belt's tensions turns the shaft, but their sum bends it."),
            "pull-split": _("Check the projections: a sine and a cosine have changed places."),
            "largest-bending": _("The dangerous section need not have the largest bending moment. Try each one."),
        },
        meanings={
            "rpm": _("speed of rotation"),
            "omega": _("angular speed"),
            "diameter": _("diameter"),
            "power": _("power"),
            "m": _("moment"),
            "angle": _("direction of the force"),
            "weight": _("weight"),
        },
        subscripts={name: GEARBOX.subscripts[name] for name in ("vertical", "horizontal")},
        labels={
            "part": _("Part"),
            "length": _("Distance from the part before"),
            "power": _("Power; none on the driving wheel"),
            "moment": _("Moment; in place of a power"),
            "diameter": _("Diameter"),
            "angle": _("Angle of its force from the horizontal"),
            "weight": _("Weight"),
            "rpm": _("Speed of rotation"),
            "omega": _("Angular speed"),
            "tension_ratio": _("A belt's tight side over its slack one; 2 if empty"),
        },
        lists={"places": (_("Bearings and wheels, from the left"), _("Part"))},
        rare=("omega", "places.moment", "places.weight"),
        options={name: GEARBOX.options[name] for name in ("bearing", "pulley", "gear", "coupling")},
        reasons={
            "two-bearings": _("The shaft needs exactly two bearings."),
            "one-driver": _("Give a power or a moment to every wheel but one. That one drives the others."),
            "only-on-a-wheel": _("Only a pulley, a gear or a coupling can have this."),
            "first-has-no-length": _("Nothing stands before the first part, so leave this out."),
            "tight-side": _("A belt's tight side must pull more than its slack one, so this must be over 1."),
        },
    )
    | COMBINED
)
