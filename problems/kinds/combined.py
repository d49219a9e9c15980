"""The words of the kinds that size a round bar for bending with torsion."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from problems.kinds.presentation import PASSES_OR_FAILS, Words
from problems.kinds.stress.words import THEORIES

COMBINED = Words(
    fieldsets=(
        (
            _("Strength and sizes"),
            {
                "equivalent-moment": _("Equivalent moment in the dangerous section"),
                "required-diameter": _("Required diameter"),
                "diameter": _("Accepted diameter"),
                "equivalent-stress": _("Equivalent stress"),
                "strength-check": _("Check of strength"),
            },
        ),
    ),
    to_find={
        "equivalent-moment": _("The largest equivalent moment"),
        "strength-check": _("Whether it is strong enough"),
    },
    choices={"strength-check": PASSES_OR_FAILS},
    slips={
        "planes-added": _("The two planes are at right angles. Add their moments geometrically."),
        "other-theory": _("This follows another theory of strength. Use the one that is given."),
        "torque-left-out": _("The equivalent moment has the torque in it too."),
        "moments-added": _("A bending moment and a torque do not simply add. Use the theory of strength."),
        "polar-modulus": _("An equivalent moment goes with the axial section modulus, and not the polar one."),
        "wrong-root": _("Look again at the degree of the root."),
    },
    meanings={"sigma_allow": _("allowable stress"), "d": _("diameter")},
    subscripts={"equivalent": pgettext_lazy("subscript: equivalent", "eq")},
    labels={"sigma_allow": _("Allowable stress"), "theory": _("Theory of strength"), "d": _("A diameter to check")},
    rare=("d",),
    options={name: THEORIES[name] for name in ("theory.tresca", "theory.mises")},
    findings={"no_torque": _("A segment carries no torque")},
)
