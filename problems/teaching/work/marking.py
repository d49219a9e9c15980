"""Marking the answers to an issued problem, and storing them as an attempt."""

import json
from collections.abc import Mapping
from datetime import datetime

from problems.models import Attempt, IssuedProblem, Mark
from problems.variants.frozen import thaw
from solver import Marks, Rules
from solver.marking.marker import mark


def marks_for(
    problem: IssuedProblem,
    answers: Mapping[str, str],
    language: str,
    rules: Rules | None = None,
    *,
    naming: bool = True,
) -> Marks:
    solved, rules = thaw(problem.frozen), rules or problem.task.rules
    asked = {step.name: answers.get(step.name, "") for step in solved.fields(rules.topics)}
    return mark(solved, asked, rules, language, naming=naming)


class Marker:
    """Remembers its marks. Marking is slow, so it is done before a transaction and only looked up inside it."""

    def __init__(self, *, naming: bool = True) -> None:
        self.naming = naming  # of slips, which a preview does not show
        self._known: dict[tuple[int, Rules, str, str], Marks] = {}

    def marks(
        self, problem: IssuedProblem, answers: Mapping[str, str], language: str, rules: Rules | None = None
    ) -> Marks:
        key = (problem.pk, rules or problem.task.rules, json.dumps(answers, sort_keys=True), language)
        if key not in self._known:
            self._known[key] = marks_for(problem, answers, language, rules, naming=self.naming)
        return self._known[key]


def record(problem: IssuedProblem, attempt: Attempt, marks: Marks, *, after: int, now: datetime) -> Mark:
    """`after` is the number of attempts before it."""
    attempt.problem, attempt.number = problem, after + 1
    attempt.save()
    return Mark.objects.create(problem=problem, attempt=attempt, at=now, **Mark.columns(marks))
