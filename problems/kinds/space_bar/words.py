"""The words for what a space bar gives, asks and refuses."""

from django.utils.translation import gettext_lazy as _

from problems.kinds.combined import COMBINED
from problems.kinds.parameters import PARAMETERS
from problems.kinds.presentation import Words

_EFFORTS = {
    "normal-force": _("Normal force"),
    "shear-force": _("Shear force"),
    "torque": _("Torque"),
    "plane-moment": _("Bending moment"),
    "bending-moment": _("Total bending moment"),
    "segment-equivalent": _("Largest equivalent moment on a segment"),
}

WORDS = (
    PARAMETERS
    | Words(
        fieldsets=((_("Internal forces"), _EFFORTS),),
        several={"normal-force": _("The normal forces")},
        to_find={
            "normal-force": _("The normal force"),
            "shear-force": _("The shear forces"),
            "plane-moment": _("The bending moments"),
            "bending-moment": _("The total bending moments"),
            "segment-equivalent": _("The largest equivalent moment on each segment"),
        },
        slips={
            "wrong-arm": _(
                "The resultant of a distributed load acts at the middle of its length. Look again at its arm."
            ),
            "length-left-out": _("A distributed load counts with the length over which it acts."),
            "couple-left-out": _("Add the couple: it acts in every section between itself and the wall."),
            "wall-assumed": _("The dangerous section need not be on the segment at the wall. Try each segment."),
        },
        labels={
            "along": _("It runs along"),
            "length": _("Length"),
            "force": _("Force at its end, along"),
            "couple": _("Couple at its end, about"),
            "segments.q": _("Distributed load along"),
        },
        lists={"segments": (_("Segments, from the wall"), _("Segment"))},
        components=dict.fromkeys(("force", "couple", "q"), "xyz"),
        options={
            "along.+x": _("x, to the right"),
            "along.-x": _("−x, to the left"),
            "along.+y": _("y, up"),
            "along.-y": _("−y, down"),
            "along.+z": _("z, towards you"),
            "along.-z": _("−z, away from you"),
        },
        reasons={
            "turns-back": _("This segment runs back along the one before it. Choose another direction."),
            "no-load": _("Nothing bends or twists the bar. Give a load that does."),
        },
    )
    | COMBINED
)
