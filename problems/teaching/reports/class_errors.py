"""What the attempts of a class show: the steps failed, and the slips made."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from problems.kinds import PRESENTATIONS
from problems.models import IssuedProblem
from problems.teaching.results import Outcome
from problems.wording.words import words_for
from solver import Verdict
from solver.worksheet.steps import Step


@dataclass(frozen=True)
class Errors:
    """Who made each, in any attempt. An error carried on from an earlier step is not counted again."""

    students: int  # who have an attempt
    steps: list[tuple[Step, list[IssuedProblem]]]
    slips: list[tuple[str, list[IssuedProblem]]]  # by their messages


def class_errors(outcomes: Sequence[Outcome]) -> Errors:
    """Returns the class's errors in one task. In frames they are counted by topic, since the schemes' steps differ."""
    steps: dict[str, tuple[Step, list[IssuedProblem]]] = {}
    slips = defaultdict(list)
    attempted = [outcome for outcome in outcomes if outcome.tried]
    for outcome in attempted:
        problem = outcome.problem
        marks = [(name, field) for tried in outcome.tried for name, field in tried.mark.marks.fields.items()]
        failed = {name for name, field in marks if field.verdict is Verdict.WRONG}
        by_name = PRESENTATIONS[problem.solved.kind.name].has_one_lettering
        for step in problem.solved.fields(problem.task.topics):
            key, shown = (step.name, step) if by_name else (step.topic or "", replace(step, symbol=""))
            erring = steps.setdefault(key, (shown, []))[1]
            erring += [problem] if step.name in failed and problem not in erring[-1:] else []
        for slip in {field.mistake for _, field in marks if field.mistake}:
            slips[str(words_for(problem.solved).slips.get(slip, slip))].append(problem)
    return Errors(
        len(attempted), list(steps.values()), sorted(slips.items(), key=lambda pair: (-len(pair[1]), pair[0]))
    )
