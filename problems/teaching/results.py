"""From attempts and marks to the score that counts. Read afresh each time, so an extension also mends lateness."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from django.db.models import Prefetch, QuerySet

from problems.documents.fields import Field, fields_of
from problems.models import Assignment, Attempt, IssuedProblem, Mark, Work
from problems.teaching.standing import due
from problems.variants.frozen import thaw


@dataclass(frozen=True)
class Tried:
    attempt: Attempt
    mark: Mark
    late: bool
    score: float  # after any late credit

    def fields(self, *, verdicts: bool = True, slips: bool = True) -> list[Field]:
        problem, marks = self.attempt.problem, self.mark.marks.fields if verdicts else None
        answers, language = self.attempt.answers, self.attempt.language
        return fields_of(thaw(problem.frozen), problem.task.topics, answers, marks, slips=slips, language=language)


@dataclass(frozen=True)
class Outcome:
    """Of one problem."""

    problem: IssuedProblem

    @cached_property
    def tried(self) -> list[Tried]:
        work = self.problem.work
        deadline = due(work) if work.assignment.mode == Assignment.Mode.HOMEWORK else None
        latest = {mark.attempt_id: mark for mark in self.problem.marks.all()}
        tried = []
        for attempt in self.problem.attempts.all():
            late = bool(attempt.source == Attempt.Source.STUDENT and deadline and attempt.submitted_at > deadline)
            mark = latest[attempt.pk]
            tried.append(
                Tried(attempt, mark, late, (mark.score or 0) * (work.assignment.late_credit / 100 if late else 1))
            )
        return tried

    @cached_property
    def by_hand(self) -> Mark | None:
        given = [mark for mark in self.problem.marks.all() if mark.attempt_id is None]
        return given[-1] if given and given[-1].score is not None else None

    @property
    def counted(self) -> Tried | None:
        assignment, newest_first = self.problem.work.assignment, self.tried[::-1]
        if assignment.mode == Assignment.Mode.HOMEWORK and assignment.counted == Assignment.Counted.BEST:
            return max(newest_first, key=lambda tried: tried.score, default=None)
        return next(iter(newest_first), None)

    @property
    def score(self) -> float | None:
        return self.by_hand.score if self.by_hand else self.counted.score if self.counted else None

    @property
    def attempts_left(self) -> int:
        return attempts_left(self.problem.work, (tried.attempt for tried in self.tried))


def attempts_left(work: Work, made: Iterable[Attempt]) -> int:
    used = sum(attempt.source == Attempt.Source.STUDENT for attempt in made)
    return max(0, work.assignment.attempts + work.extra_attempts - used)


@dataclass(frozen=True)
class Result:
    """Of one student in one assignment."""

    work: Work

    @cached_property
    def outcomes(self) -> list[Outcome]:
        current = (problem for problem in self.work.problems.all() if not problem.replaced)
        return [Outcome(problem) for problem in sorted(current, key=lambda problem: problem.task.number)]

    @property
    def reissued(self) -> bool:
        """Whether attempts were made at a problem that has since been replaced."""
        return any(problem.replaced and problem.attempts.all() for problem in self.work.problems.all())

    @property
    def score(self) -> float | None:
        """The tasks by their weights; None until something is handed in."""
        if all(outcome.score is None for outcome in self.outcomes):
            return None
        earned = sum((outcome.score or 0) * outcome.problem.task.weight for outcome in self.outcomes)
        return earned / sum(outcome.problem.task.weight for outcome in self.outcomes)


def results(works: QuerySet[Work]) -> list[Result]:
    """By group, then by name. The number of queries does not grow with the number of students."""
    problems = IssuedProblem.objects.select_related("task", "draft").prefetch_related("attempts", "marks")
    loaded = works.select_related("assignment", "student__group").prefetch_related(Prefetch("problems", problems))
    return [
        Result(work) for work in sorted(loaded, key=lambda work: (work.student.group.name, work.student.alphabetical))
    ]
