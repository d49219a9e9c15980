"""Attempts whose wrong numbers are the right answers of another student."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from problems.documents.fields import Answer, fields_of
from problems.models import IssuedProblem
from problems.teaching.results import MarkedAttempt, Outcome
from problems.variants.frozen import thaw
from problems.variants.survey import ALIKE
from solver import Verdict
from solver.marking.entries import read_entry
from solver.worksheet.steps import Step

FEWEST_MATCHES = 3  # fewer happen by chance in any large group


@dataclass(frozen=True)
class SuspectedCopy:
    """An attempt whose wrong numbers are the right ones of another student's problem."""

    problem: IssuedProblem
    tried: MarkedAttempt
    source: IssuedProblem
    steps: list[Step]
    wrong: int

    @property
    def evidence(self) -> list[tuple[Answer, Answer]]:
        """Each matching entry with its own right value, and the other student's."""
        other = {field.name: field for field in fields_of(thaw(self.source.frozen))}
        names = {step.name for step in self.steps}
        own, rules = [field for field in self.tried.fields() if field.name in names], self.problem.task.rules
        return [(Answer(field, rules), Answer(other[field.name], rules)) for field in own if field.name in other]


def suspected_copies(outcomes: Sequence[Outcome]) -> Iterator[SuspectedCopy]:
    """Of one task. At least three, and at least half, of an attempt's wrong numbers must match one other problem."""
    for outcome in outcomes:
        found = []
        for tried in outcome.tried:
            wrong = _wrong_numbers(outcome.problem, tried)
            for other in outcomes if len(wrong) >= FEWEST_MATCHES else ():
                right = other.problem.signature
                steps = [s for s, value in wrong.items() if abs(value - right.get(s.name, 0)) <= ALIKE * value]
                if other.problem.variant != outcome.problem.variant and len(steps) >= max(
                    FEWEST_MATCHES, len(wrong) / 2
                ):
                    found.append(SuspectedCopy(outcome.problem, tried, other.problem, steps, len(wrong)))
        if found:
            yield max(found, key=lambda suspected: len(suspected.steps))


def _wrong_numbers(problem: IssuedProblem, tried: MarkedAttempt) -> dict[Step, float]:
    """Choices and zeros prove nothing, and are left out."""
    solved, marks = thaw(problem.frozen), tried.mark.marks.fields
    steps = (s for s in solved.worksheet.steps if s.name in marks and not s.options)
    wrong = (s for s in steps if marks[s.name].verdict in (Verdict.WRONG, Verdict.FOLLOW_THROUGH))
    entries = {s: read_entry(solved, s, tried.attempt.answers[s.name], tried.attempt.language) for s in wrong}
    return {step: abs(entry.value) for step, entry in entries.items() if entry and entry.value}
