"""Attempts whose wrong numbers are the right answers of another student."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from problems.documents.fields import fields_of
from problems.documents.right_answers import RightAnswer
from problems.models import IssuedProblem
from problems.teaching.results import MarkedAttempt, Outcome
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
    def evidence(self) -> list[tuple[RightAnswer, RightAnswer]]:
        """Returns each matching entry with its own right value, and the other student's."""
        other = {field.name: field for field in fields_of(self.source.solved)}
        names = {step.name for step in self.steps}
        own, rules = [field for field in self.tried.fields() if field.name in names], self.problem.task.rules
        return [
            (RightAnswer(field, rules), RightAnswer(other[field.name], rules)) for field in own if field.name in other
        ]


def suspected_copies(outcomes: Sequence[Outcome]) -> Iterator[SuspectedCopy]:
    """Yields the suspected copies in one task.

    At least three, and at least half, of an attempt's wrong numbers must match one other problem.

    One of them must have no other explanation: a slip and all that follows from it can be a classmate's by chance.
    """
    names = {name for outcome in outcomes for name in outcome.problem.signature}
    right = {name: np.array([outcome.problem.signature.get(name, 0) for outcome in outcomes]) for name in names}
    variants, nobody = np.array([outcome.problem.variant for outcome in outcomes]), np.zeros(len(outcomes))
    for outcome in outcomes:
        found = []
        for tried in outcome.tried:
            wrong = _wrong_numbers(outcome.problem, tried)
            alike = {s: abs(value - right[s.name]) <= ALIKE * value for s, value in wrong.items() if s.name in right}
            telling = sum((alike[step] for step in alike if _is_unexplained(step, tried)), nobody) > 0
            matches = sum(alike.values(), nobody) * telling * (variants != outcome.problem.variant)
            if matches[best := int(np.argmax(matches))] >= max(FEWEST_MATCHES, len(wrong) / 2):
                steps = [step for step, with_each in alike.items() if with_each[best]]
                found.append(SuspectedCopy(outcome.problem, tried, outcomes[best].problem, steps, len(wrong)))
        if found:
            yield max(found, key=lambda suspected: len(suspected.steps))


def _wrong_numbers(problem: IssuedProblem, tried: MarkedAttempt) -> dict[Step, float]:
    """Choices and zeros prove nothing, and are left out."""
    marks = tried.mark.marks.fields
    names = {name for name, mark in marks.items() if mark.verdict in (Verdict.WRONG, Verdict.FOLLOW_THROUGH)}
    if len(names) < FEWEST_MATCHES:
        return {}
    solved = problem.solved
    wrong = (step for step in solved.worksheet.steps if step.name in names and not step.options)
    entries = {s: read_entry(solved, s, tried.attempt.answers[s.name], tried.attempt.language) for s in wrong}
    return {step: abs(entry.value) for step, entry in entries.items() if entry and entry.value}


def _is_unexplained(step: Step, tried: MarkedAttempt) -> bool:
    mark = tried.mark.marks.fields[step.name]
    return mark.verdict is Verdict.WRONG and not mark.mistake
