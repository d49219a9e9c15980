"""The words for what the stress at a point gives, asks and refuses."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from problems.kinds.presentation import Words
from problems.kinds.section.words import OF_TWO_STRENGTHS
from problems.kinds.section.words import WORDS as SECTION

THEORIES = {
    "theory.first": _("the first, of the largest normal stress"),
    "theory.second": _("the second, of the largest strain"),
    "theory.tresca": _("the third, of the largest shear stress"),
    "theory.mises": _("the fourth, of the energy of distortion"),
    "theory.mohr": _("Mohr's"),
}
_FIELDSETS = (
    (
        _("The inclined face"),
        {"face-normal": _("Inclined face: normal stress"), "face-shear": _("Inclined face: shear stress")},
    ),
    (
        _("Principal stresses"),
        {
            "plane-principal": _("Principal stress in the plane"),
            "principal-angle": _("Principal angle"),
            "plane-shear": _("Largest shear stress in the plane"),
            "principal": _("Principal stress"),
            "largest-shear": _("Largest shear stress"),
        },
    ),
    (
        _("Strains"),
        {
            "strain": _("Linear strain"),
            "principal-strain": _("Principal strain"),
            "volume-strain": _("Relative change of volume"),
            "shear-strain": _("Shear strain"),
        },
    ),
    (
        _("Theories of strength"),
        {
            "first": _("Equivalent stress by the first theory"),
            "second": _("Equivalent stress by the second theory"),
            "tresca": _("Equivalent stress by the third theory (Tresca)"),
            "mises": _("Equivalent stress by the fourth theory (von Mises)"),
            "mohr": _("Equivalent stress by Mohr's theory"),
            "strength-check": _("Check of strength"),
        },
    ),
)

WORDS = OF_TWO_STRENGTHS | Words(
    fieldsets=_FIELDSETS,
    to_find={
        "face-normal": _("The normal stress {symbols} on the inclined face"),
        "face-shear": _("The shear stress {symbols} on the inclined face"),
        "principal-angle": _("The angle {symbols} of a principal axis"),
        "tresca": _("The equivalent stress {symbols} by Tresca's theory"),
        "mises": _("The equivalent stress {symbols} by von Mises's theory"),
        "plane-principal": _("The principal stresses in the plane"),
        "principal": _("The principal stresses in their order"),
        "strain": _("The linear strains"),
        "principal-strain": _("The principal strains"),
    },
    slips={
        **{slip: SECTION.slips[slip] for slip in ("half-lost", "sum-under-root", "angle-doubled")},
        "difference-for-sum": _("Before the root stands half the sum of the normal stresses."),
        "to-the-smaller": _("This is the direction of the smaller principal stress. Turn it by a right angle."),
        "difference-not-halved": _("The largest shear stress is half the difference of the principal ones."),
        "not-in-order": _(
            "Put all three principal stresses in order, with their signs, and with the one across the plane."
        ),
        "angle-not-doubled": _("These formulas take twice the angle."),
        "other-way-round": _("Check the sign of the angle, and that of the shear stress."),
        "poisson-left-out": _("The stresses across an axis strain it too. Use the generalised Hooke's law."),
        "poisson-added": _("Tension across an axis shortens it. Check the sign before Poisson's ratio."),
        "second-for-third": _("The third theory takes the greatest principal stress and the least."),
        "half-left-out": _("Under the root stands half the sum of the squared differences."),
    },
    meanings={"E": _("modulus of elasticity"), "nu": _("Poisson's ratio")},
    subscripts={
        "equivalent": pgettext_lazy("subscript: equivalent", "eq"),
        "mohr": pgettext_lazy("subscript: by Mohr's theory", "M"),
    },
    labels={
        "sigma_x": _("Normal stress along x"),
        "sigma_y": _("Normal stress along y"),
        "tau_xy": _("Shear stress; upward on the right face"),
        "sigma_z": _("Normal stress across the plane"),
        "angle": _("Angle of an inclined face's normal"),
        "E": _("Modulus of elasticity E"),
        "nu": _("Poisson's ratio ν"),
        "theory": _("Theory of strength"),
    },
    rare=("sigma_allow_compression", "theory"),
    options=THEORIES,
    reasons={
        "no-load": _("Every stress is zero. Give at least one."),
        "poisson": _("Poisson's ratio is at most 0.5."),
    },
)
