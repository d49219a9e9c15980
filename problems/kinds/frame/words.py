"""The words for what frames, trusses and systems of rods give, ask and refuse."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from problems.kinds.beam.words import OF_BENDING
from problems.kinds.parameters import PARAMETERS
from problems.kinds.presentation import Phrases, Words

_FIELDSETS = (
    (
        _("Strength of the rods"),
        {
            "largest-force": _("Largest force in a rod"),
            "required-area": _("Required area"),
            "normal-stress": _("Normal stress"),
            "allowable-load": _("Allowable load"),
            "limit-factor": _("Factor by which all the loads grow to collapse"),
            "limit-load": _("Limit load"),
        },
    ),
    (_("Displacements"), {"lengthening": _("Lengthening"), "displacement": _("Displacement")}),
)

_SLIPS = {
    "tangent-for-sine": _("A sine is the opposite side over the hypotenuse. Check that it is not the tangent."),
    "rod-lengths-ignored": _("The rods differ in length. Hooke's law has each one's own."),
    "heating-forgotten": _("A heated rod lengthens even with no force in it. Add that to its lengthening."),
    "misfit-reversed": _("Check the sign of the misfit: a rod that is too long adds it to its lengthening."),
    "signs-lost": _("In Mohr's sum each product keeps its sign. Check the compressed rods."),
    "largest-force": _("The rod with the largest force need not have the largest stress. Check every rod."),
    "ratio-ignored": _("The rods' areas are different multiples of A. Divide each force by its own multiple."),
    "other-allowable": _("Tension and compression have different allowable stresses. Take each rod's own."),
    "first-yield": _("At this load only the first rod yields. The others can still take more."),
}

_LABELS: Phrases = {
    "name": _("Name"),
    "x": "x",
    "y": "y",
    "column": _("Column of the grid; from 0"),
    "row": _("Row of the grid; from 0"),
    "support": _("Support"),
    "support_angle": _("Angle of a roller's reaction; from the axis x"),
    "hinge": _("Hinge"),
    "Fx": _("Horizontal force; to the right"),
    "Fy": _("Vertical force; upward"),
    "force": _("Sloping force"),
    "force_angle": _("Its angle; anticlockwise from the axis x"),
    "couple": _("Couple; anticlockwise"),
    "find": _("Displacements to find"),
    "start": _("From the node"),
    "end": _("To the node"),
    "type": _("Sort of member"),
    "hinged": _("It alone is pinned"),
    "qx": _("Horizontal load; to the right"),
    "qy": _("Vertical load; upward"),
    "qx_end": _("Horizontal load at its end; if it varies"),
    "qy_end": _("Vertical load at its end; if it varies"),
    "members.I": _("Its own moment of inertia"),
    "A": _("Area of a rod"),
    "ratio": _("Area as a multiple of A"),
    "alpha": _("Coefficient of thermal expansion"),
    "heating": _("Heating"),
    "misfit": _("Made too long by"),
    "sigma_allow_compression": _("Allowable stress of a rod in compression"),
}
_RARE_AT_A_NODE = ("column", "row", "support_angle", "force", "force_angle")
_RARE_ON_A_MEMBER = ("hinged", "qx_end", "qy_end", "E", "I", "A", "ratio", "alpha", "heating", "misfit")

WORDS = (
    PARAMETERS
    | OF_BENDING
    | Words(
        fieldsets=_FIELDSETS,
        to_find={
            "required-area": _("The required area"),
            "normal-stress": _("The stresses"),
            "allowable-load": pgettext_lazy("to find", "The allowable load"),
            "limit-load": pgettext_lazy("to find", "The limit load"),
            "lengthening": _("The lengthenings of the rods"),
        },
        titles={"turn_": _("Angle of rotation")},
        several={"displacement": _("The displacements")},
        slips=_SLIPS,
        meanings={
            "A": _("area"),
            "alpha": _("coefficient of thermal expansion"),
            "sigma_allow_compression": _("allowable stress in compression"),
        },
        subscripts={"limit": pgettext_lazy("subscript: limit", "lim")},
        labels=_LABELS,
        lists={
            "nodes": (_("Nodes"), _("Node")),
            "members": (_("Members"), _("Member")),
            "bays": (_("Spacing of the grid's columns, if it has a grid"), _("Bay")),
            "storeys": (_("Spacing of the grid's rows, if it has a grid"), _("Storey")),
        },
        rare=(
            *("alpha", "sigma_allow_compression"),
            *(f"nodes.{name}" for name in _RARE_AT_A_NODE),
            *(f"members.{name}" for name in _RARE_ON_A_MEMBER),
        ),
        options={
            "beam": _("it bends"),
            "rod": _("a rod, pinned at both ends"),
            "rigid": _("it is rigid"),
            "start": _("at its start"),
            "end": _("at its end"),
            "u": _("horizontal"),
            "v": _("vertical"),
            "turn": _("the turn"),
        },
        reasons={
            "no-load": _("Nothing acts on the structure. Give at least one load."),
            "no-length": _("The member from %(start)s to %(end)s has no length."),
            "node-twice": _("Two nodes are named %(name)s."),
            "loose-node": _("No member ends at the node %(name)s."),
            "off-the-grid": _("The lines of the grid are numbered from 0 to %(count)s."),
            "only-a-roller": _("Only a roller has an angle."),
            "only-on-a-rod": _("Only a rod can have this. Other members are taken not to stretch."),
            "not-on-a-rod": _("A rod carries no distributed load. Make it a member that bends, pinned at both ends."),
            "too-many-redundants": _(
                "Its degree of static indeterminacy is %(degree)s, and at most %(count)s is taken."
            ),
            "rigid-redundant": _(
                "A rigid member has more ties than it needs, so their forces cannot be found. Take a tie away, or let "
                "the member bend."
            ),
            "turn-of-a-hinge": _("The node %(name)s is a hinge, so it has no one turn."),
            "no-stiffness-to-move": _("A displacement needs E, and each member's moment of inertia or area."),
            "two-stiffnesses": _("With both rods and members that bend, this needs numbers in place of parameters."),
            "too-many-mechanisms": _("The system has too many rods and redundants for its limit load to be found."),
        },
        findings={"idle_rod": _("A rod carries nothing")},
    )
)
