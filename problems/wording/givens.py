"""The names of the givens, for the forms in which a teacher types them."""

import re

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from problems.wording.errors import reason_of
from problems.wording.topics import FORMULAS, SERIES
from solver import GivenError

# By member name; `kind.name` or `parent.name` where a name means something else in one place.
LABELS = {
    "variant": _("Variant"),
    "formulas": _("Formulas in the key"),
    "sizes": _("Size series"),
    "M": _("Load parameter M"),
    "l": _("Length parameter l"),
    "n": _("Safety factor [n]"),
    "c": _("Bore ratio c"),
    "material": _("Steel"),
    "tau_y": _("Yield stress in shear, if not the steel's"),
    "wall": _("Wall"),
    "supports": _("Walls"),
    "moments": _("Moment, in M"),
    "nodes.moments": _("Moment"),
    "lengths": _("Length, in l"),
    "outer": _("Diameter, in d"),
    "steps.bore": _("Bore, in d"),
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
    "bearings": _("Position x of the reaction"),
    "type": _("Type"),
    "face": _("Position x of the outer face"),
    "width": _("Width"),
    "D": _("Outer diameter"),
    "e": _("Factor e"),
    "alpha": _("Contact angle"),
    "part": _("Part"),
    "x": _("Position x"),
    "force": _("Force along"),
    "at": _("Acting at"),
    "torque": _("Applied torque"),
    "pull": _("Pull of a belt or chain"),
    "angle": _("Its angle from y towards z"),
    "d_tip": _("Tip diameter"),
    "d_root": _("Root diameter"),
    "key": pgettext_lazy("in a keyway", "Key"),
    "K_sigma": "Kσ",
    "K_tau": "Kτ",
    "Kd_sigma": "Kdσ",
    "Kd_tau": "Kdτ",
    "KF_sigma": "KFσ",
    "KF_tau": "KFτ",
    "KV": "KV",
    "overload": _("Overload factor"),
    "sigma_y": _("Yield stress in tension"),
    "sigma_fatigue": _("Endurance limit in bending"),
    "tau_fatigue": _("Endurance limit in torsion"),
    "psi_tau": "ψτ",
    "S_allow": _("Required safety factor [S]"),
}
COMPONENTS = {"force": "xyz", "at": "yz", "key": "bh", "bearings": "AB", "seats": "AB"}

# A list's title, and what one of its rows is called.
LISTS = {
    "steps": (_("Steps, from the left"), _("Step")),
    "segments": (_("Segments, from the left"), _("Segment")),
    "nodes": (_("Moments at the nodes, positive along the axis"), _("Node")),
    "powers": (_("Pulleys, from the left"), _("Pulley")),
    "seats": (_("Real bearings, in place of the reactions' positions"), _("Bearing")),
    "loads": (_("Parts, from the left"), _("Part")),
    "sections": (_("Sections to check"), _("Section")),
    "steel": (_("The steel's properties, if not estimated from its grade"), ""),
}

OPTIONS = {
    **FORMULAS,
    **SERIES,
    "left": _("on the left"),
    "right": _("on the right"),
    "both": _("at both ends"),
    "none": pgettext_lazy("walls", "none"),
    "radial": _("radial"),
    "tapered": _("tapered roller"),
    "angular": _("angular ball"),
    "plain": pgettext_lazy("bearing", "plain"),
    "gear": _("gear"),
    "coupling": _("coupling"),
    "pulley": _("pulley"),
    "sprocket": _("sprocket"),
}

EXAMPLES = {
    "task-14": _("Task 14, variant 3407"),
    "task-1": _("Task 1: solid against a tube"),
    "task-2": _("Task 2: allowable load"),
    "power-shaft": _("Shaft with pulleys"),
    "twist-and-energy": _("Twist and energy"),
    "gearbox-shaft": _("Gearbox shaft"),
}


def short_label(name: str) -> str:
    """Without the advice that a form adds after a semicolon."""
    return str(LABELS.get(name) or LISTS.get(name, [name])[0]).partition(";")[0]


def in_words(error: GivenError) -> str:
    """For a page: `segments[2].bore` becomes “Segment 2, Bore”."""
    places = []
    for name, number in re.findall(r"(\w+)(?:\[([0-9]+)\])?", error.field):
        row = LISTS[name][1] if number and name in LISTS else short_label(name)
        places.append(f"{row} {number}".strip())
    return f"{', '.join(places)}: {reason_of(error)}"
