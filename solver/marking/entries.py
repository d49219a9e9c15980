"""Reading what was typed into one field of a problem."""

from solver.errors import UnreadableError
from solver.kinds.kind import Problem
from solver.reading.numbers import LONGEST, read_number, tidy
from solver.worksheet.sheet import Step


def read_entry(problem: Problem, step: Step, text: str, language: str) -> float | None:
    """The SI value, or None for a blank. Raises UnreadableError."""
    if len(text) <= LONGEST and not tidy(text):
        return None
    value = read_number(text, step.unit, language=language, worth=problem.worth(step.unit))
    if step.options and value not in range(1, step.options + 1):
        raise UnreadableError("not-a-choice")
    return value
