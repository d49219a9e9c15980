"""Reading what was typed into one field of a problem."""

import re

from solver.errors import UnreadableError
from solver.reading.characters import tidy
from solver.reading.handwriting import bare, letters
from solver.reading.numbers import LONGEST, Written, read_written
from solver.reading.sides import signed, without_side
from solver.variant import Variant
from solver.worksheet.steps import Step
from solver.worksheet.units import PROFILE


def read_entry(variant: Variant, step: Step, text: str, language: str) -> Written | None:
    """Reads an entry, and returns None for a blank. Raises UnreadableError."""
    if len(text) > LONGEST:
        raise UnreadableError("too-long")
    side, text = without_side(tidy(text)) if step.sides else ("", text)
    if not tidy(text):
        return None
    symbol, number = bare(text, step.unit)
    if step.unit is PROFILE and not re.fullmatch("[0-9]+([.,][0-9]+)?", number):
        raise UnreadableError("not-a-profile")
    entry = read_written(number, step.unit, language=language, worth=variant.worth(step.unit))
    if symbol and _names_another(variant, step, letters(symbol)):
        raise UnreadableError("other-symbol")
    if step.options and entry.value not in range(1, step.options + 1):
        raise UnreadableError("not-a-choice")
    return signed(entry, side, step.sides) if step.sides else entry


def _names_another(variant: Variant, step: Step, written: str) -> bool:
    """Textbooks differ in their letters, so only the symbol of another field of the same form is held against it."""
    own = letters(step.symbol)
    if own.startswith(written) or (own and written.startswith(own)):
        return False
    return any(letters(other.symbol) == written for other in variant.fields())
