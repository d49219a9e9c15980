"""Marking the answers to an issued problem, and storing them as an attempt."""

import json
from collections.abc import Mapping
from datetime import datetime

from problems.models import Attempt, IssuedProblem, Mark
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
    solved, rules = problem.solved, rules or problem.task.rules
    asked = {step.name: answers.get(step.name, "") for step in solved.fields(rules.topics)}
    return mark(solved, asked, rules, language, naming=naming)


class Marker:
    """Remembers its marks. Marking is slow, so it is done before a transaction and only looked up inside it."""

    def __init__(self, *, scores_only: bool = False) -> None:
        self.scores_only = scores_only  # for a preview, which shows no slips, and no attempt but the one that counts
        self._known: dict[tuple[int, Rules, str, str], Marks] = {}
        self._of_attempts: dict[tuple[int, Rules], Marks] = {}
        self._asks: dict[tuple[int, Rules], bool] = {}

    def marks(self, problem: IssuedProblem, answers: Mapping[str, str], language: str) -> Marks:
        """Marks a sheet with its slips even in a preview, since a draft that the clock has collected stays."""
        key = (problem.pk, problem.task.rules, json.dumps(answers, sort_keys=True), language)
        if key not in self._known:
            self._known[key] = marks_for(problem, answers, language)
        return self._known[key]

    def again(self, attempt: Attempt, rules: Rules) -> Marks:
        """An attempt never changes, so one that is known needs neither its answers nor its problem to be read."""
        if (key := (attempt.pk, rules)) not in self._of_attempts:
            sheet = attempt.problem, attempt.answers, attempt.language
            self._of_attempts[key] = marks_for(*sheet, rules, naming=not self.scores_only)
        return self._of_attempts[key]

    def asks_anything(self, problem: IssuedProblem, rules: Rules) -> bool:
        if (key := (problem.pk, rules)) not in self._asks:
            self._asks[key] = bool(problem.solved.fields(rules.topics))
        return self._asks[key]


def record(problem: IssuedProblem, attempt: Attempt, marks: Marks, *, after: int, now: datetime) -> Mark:
    """`after` is the number of attempts before it."""
    attempt.problem, attempt.number = problem, after + 1
    attempt.save()
    return Mark.objects.create(problem=problem, attempt=attempt, at=now, **Mark.columns(marks))
