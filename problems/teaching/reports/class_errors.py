"""What the attempts of a class show: the steps failed, the slips made, and answers that belong to someone else."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from problems.documents.fields import Answer, fields_of
from problems.models import IssuedProblem
from problems.teaching.results import Outcome, Tried
from problems.variants.frozen import thaw
from problems.variants.survey import ALIKE
from solver import Verdict
from solver.marking.entries import read_entry
from solver.worksheet.steps import Step

FEWEST_MATCHES = 3  # fewer happen by chance in any large group


@dataclass(frozen=True)
class Errors:
    """Who made each, in any attempt. An error carried on from an earlier step is not counted again."""

    students: int  # who have an attempt
    steps: list[tuple[Step, list[IssuedProblem]]]
    slips: list[tuple[str, list[IssuedProblem]]]


def class_errors(outcomes: Sequence[Outcome]) -> Errors:
    """Of one task."""
    steps: dict[str, tuple[Step, list[IssuedProblem]]] = {}
    slips = defaultdict(list)
    attempted = [outcome for outcome in outcomes if outcome.tried]
    for outcome in attempted:
        problem = outcome.problem
        marks = [(name, field) for tried in outcome.tried for name, field in tried.mark.marks.fields.items()]
        failed = {name for name, field in marks if field.verdict is Verdict.WRONG}
        for step in thaw(problem.frozen).fields(problem.task.topics):
            steps.setdefault(step.name, (step, []))[1].extend([problem] if step.name in failed else [])
        for slip in {field.mistake for _, field in marks if field.mistake}:
            slips[slip].append(problem)
    return Errors(
        len(attempted), list(steps.values()), sorted(slips.items(), key=lambda pair: (-len(pair[1]), pair[0]))
    )


@dataclass(frozen=True)
class Likeness:
    """An attempt whose wrong numbers are the right ones of another student's problem."""

    problem: IssuedProblem
    tried: Tried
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


def likenesses(outcomes: Sequence[Outcome]) -> Iterator[Likeness]:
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
                    found.append(Likeness(outcome.problem, tried, other.problem, steps, len(wrong)))
        if found:
            yield max(found, key=lambda likeness: len(likeness.steps))


def _wrong_numbers(problem: IssuedProblem, tried: Tried) -> dict[Step, float]:
    """Choices and zeros prove nothing, and are left out."""
    solved, marks = thaw(problem.frozen), tried.mark.marks.fields
    steps = (s for s in solved.sheet.steps if s.name in marks and not s.options)
    wrong = (s for s in steps if marks[s.name].verdict in (Verdict.WRONG, Verdict.FOLLOW_THROUGH))
    entries = {s: read_entry(solved, s, tried.attempt.answers[s.name], tried.attempt.language) for s in wrong}
    return {step: abs(entry.value) for step, entry in entries.items() if entry and entry.value}
