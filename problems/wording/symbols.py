"""What each symbol of a statement stands for, by its given's name without the number."""

import re

from django.utils.translation import gettext_lazy as _

_OF_A_BEARING = {
    "width": _("width"),
    "d": _("bore"),
    "D": _("outer diameter"),
    "e": _("load factor"),
    "alpha": _("contact angle"),
}
MEANINGS = {
    **{name + bearing: meaning for name, meaning in _OF_A_BEARING.items() for bearing in "AB"},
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
    "pitch": _("pitch diameter"),
    "Ft": _("tangential force"),
    "Fr": _("radial force"),
    "Fa": _("axial force"),
    **dict.fromkeys(("Fx", "Fy", "Fz"), _("force")),
    **dict.fromkeys("yz", _("its distance off the axis")),
    "pull": _("pull on the shaft"),
    "torque": _("moment about the axis"),
    "d": _("diameter"),
    "d_tip": _("tip diameter of the teeth"),
    "d_root": _("root diameter"),
    "key_b": _("a key of width"),
    "key_h": _("its height"),
    "sigma_fatigue": _("endurance limit in bending"),
    "tau_fatigue": _("endurance limit in torsion"),
    "psi_tau": _("sensitivity to mean stress"),
    "overload": _("overload factor"),
    "S_allow": _("required safety factor in fatigue"),
}


def meaning_of(name: str) -> str:
    return str(MEANINGS[re.sub("[0-9]+$", "", name)])
