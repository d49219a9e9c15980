"""Marking answers that a program sends, with the names and the signs that `solve` prints."""

from collections.abc import Mapping
from contextlib import suppress

from solver.errors import UnreadableError
from solver.reading.characters import tidy
from solver.reading.handwriting import bare
from solver.reading.numbers import LONGEST, read_written
from solver.reading.sides import without_side
from solver.variant import Variant
from solver.worksheet.steps import Step


def as_on_the_form(variant: Variant, answers: Mapping[str, str], language: str) -> dict[str, str]:
    """Returns them by the names of the form's fields, with a side in place of a frame's moment's sign."""
    steps = {name: step for step in variant.worksheet.steps for name in variant.names_in_json(step.name) if step.topic}
    return {
        steps[name].name: _with_its_side(variant, steps[name], text, language)
        for name, text in answers.items()
        if name in steps
    }


def _with_its_side(variant: Variant, step: Step, text: str, language: str) -> str:
    if step.sides and len(text) <= LONGEST and not without_side(tidy(text))[0]:
        with suppress(UnreadableError):
            number = bare(text, step.unit)[1]
            is_negative = read_written(number, step.unit, language=language, worth=variant.worth(step.unit)).value < 0
            return f"{step.sides[is_negative]} {number.replace('-', '', is_negative)}"
    return text
