"""What a student reads about each field. No message holds a number of the problem."""

from django.utils.translation import gettext_lazy as _

from problems.kinds.presentation import Words
from problems.wording.errors import REASONS
from solver import FieldMark, Verdict

VERDICTS = {
    Verdict.CORRECT: _("Correct"),
    Verdict.FOLLOW_THROUGH: _("Follows from an earlier error"),
    Verdict.WRONG: _("Wrong"),
    Verdict.UNREADABLE: _("Unreadable"),
    Verdict.BLANK: _("No answer"),
}
NOTES = {
    "two-digits": _("It is rounded to two digits. Next time give three."),
    "in-part": _("It earns a part of this step's credit."),
    "from-zero": _("It follows from a zero that should not be zero, and so earns nothing."),
    "from-absurd": _("It follows from a number that is over a thousand times off, and so earns nothing."),
}


def note(mark: FieldMark, words: Words, *, slips: bool = True) -> str:
    """What there is to say besides the verdict."""
    if mark.reason:
        return str(NOTES.get(mark.reason) or REASONS[mark.reason])
    if mark.verdict is Verdict.FOLLOW_THROUGH and 0 < mark.credit < 1:
        return str(NOTES["in-part"])
    return str(words.slips[mark.mistake]) if mark.mistake and slips else ""
