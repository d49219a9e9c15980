"""What a student reads about each field. No message holds a number of the problem."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from solver import Verdict

VERDICTS = {
    Verdict.CORRECT: _("Correct"),
    Verdict.FOLLOW_THROUGH: _("Follows from an earlier error"),
    Verdict.WRONG: _("Wrong"),
    Verdict.UNREADABLE: _("Unreadable"),
    Verdict.BLANK: _("No answer"),
}
FOLLOWS_FROM = _("Follows from the error in %(steps)s")
MAY_HOLD_IT = _("One of %(steps)s is wrong, and the other follows from it")
IN_PART = _("Such a step earns %(share)s %% of its credit.")
NOTES = {
    "two-digits": _("It is rounded to two digits. Next time give three."),
    "from-zero": _("It follows from a zero that should not be zero, and so earns nothing."),
    "from-absurd": _("It follows from a number that is over a thousand times off, and so earns nothing."),
}
CHECKS = {  # by the law that the student's own numbers break
    "reactions": _("Your %(steps)s and the loads do not balance. Check the equation of equilibrium."),
    "wall-moment": _("Your %(steps)s and the moments of the loads about the wall do not balance."),
    "either-reaction": _("Your %(steps)s balance the loads, so the error is in whichever of them you found first."),
    "either-redundant": _("Your %(steps)s balance the loads, so look for the error in the redundant forces."),
    "either": _("Your %(steps)s agree with each other, so the error is in whichever of them you found first."),
    "jump": _("Between %(steps)s the diagram must jump by %(loads)s. Check the size and the sign of your jump."),
    "jump-at-end": _("The diagram does not close: at this end, %(steps)s must balance %(loads)s."),
    "no-jump": _("No load acts between %(steps)s, so the diagram must not jump there."),
    "no-jump-at-end": _("The diagram does not close: no load acts at this end, so %(steps)s has nothing to balance."),
    "spread": _("Between %(steps)s the diagram must change by the resultant of the distributed load."),
    "area": _("Between %(steps)s the moment must change by the area of your own diagram of the shear force."),
    "area-at-end": _(
        "The diagram does not close: %(steps)s must differ from the moment at the end of the beam by the area of your "
        "own diagram of the shear force."
    ),
    "joint": _("Your %(steps)s do not hold their joint in equilibrium. Cut it out, and check it."),
    "invariant": _("The sum of your %(steps)s must be the same as in the axes x and y. Check it."),
    "energy": _("Your %(steps)s must be equal: the work of the loads is all stored in the shaft."),
    "own-numbers": _("This does not follow from your own %(steps)s. Work this step again."),
    "givens": _("This step rests on the givens alone. Check the formula, and the numbers that you put into it."),
}
SIDES = {  # of a member, on which a moment stretches its fibres
    "left": pgettext_lazy("the stretched side", "left"),
    "right": pgettext_lazy("the stretched side", "right"),
    "above": pgettext_lazy("the stretched side", "above"),
    "below": pgettext_lazy("the stretched side", "below"),
}
FIBRES = {
    "left": _("the left fibres"),
    "right": _("the right fibres"),
    "above": _("the upper fibres"),
    "below": _("the lower fibres"),
}

_STRENGTH = (_("the condition of strength holds"), _("the condition of strength fails"))
OUTCOMES = {  # of each check, as a key's answer has them
    "strength-check": _STRENGTH,
    "peak-check": _STRENGTH,
    "shear-check": (_("the shear stress is within its limit"), _("the shear stress exceeds its limit")),
    "stiffness-check": (_("the condition of stiffness holds"), _("the condition of stiffness fails")),
    "stability-check": (_("the condition of stability holds"), _("the condition of stability fails")),
    "fatigue-check": (_("the shaft resists fatigue"), _("the shaft does not resist fatigue")),
}
