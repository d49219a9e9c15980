"""From attempts and marks to the score that counts. Read afresh each time, so an extension also mends lateness."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from operator import attrgetter, mul
from typing import NamedTuple

from django.db.models import QuerySet
from django.utils.functional import cached_property

from problems.documents.fields import Field, fields_of
from problems.models import Assignment, Attempt, IssuedProblem, Mark, PastSitting, Work
from problems.teaching.loading import with_marks
from problems.teaching.standing import due

Source = Attempt.Source
_NEWER_THAN_BEST, _NEWER_THAN_LAST = {Source.PAPER}, set(Source) - {Source.CLOSE}
_OWN, _UNSUBMITTED = (Source.STUDENT, Source.CLOSE), (Source.CLOSE, Source.ACCEPTED)


class MarkedAttempt(NamedTuple):
    attempt: Attempt
    mark: Mark
    late: bool
    score: float  # after any late credit

    def fields(self, *, verdicts: bool = True, slips: bool = True) -> list[Field]:
        problem, marks = self.attempt.problem, self.mark.marks.fields if verdicts else None
        answers, language = self.attempt.answers, self.attempt.language
        return fields_of(problem.solved, problem.task.topics, answers, marks, slips=slips, language=language)


@dataclass(frozen=True)
class Outcome:
    """It holds the attempts at one problem, and what they come to."""

    problem: IssuedProblem

    @property
    def sitting(self) -> Work | PastSitting:
        """The one at which it was set, by whose times it is judged."""
        work, past = self.problem.work, self.problem.sitting_id
        return next(sitting for sitting in work.all_sittings if sitting.pk == past) if past else work

    @cached_property
    def tried(self) -> list[MarkedAttempt]:
        work, latest, tried = self.problem.work, self._latest_marks, []
        for attempt in self.problem.all_attempts:
            if mark := latest.get(attempt.id):
                late = attempt.source in _OWN and is_late(self.sitting, attempt.submitted_at)
                tried.append(MarkedAttempt(attempt, mark, late, credited(work, mark.score or 0, late=late)))
        return tried

    @property
    def by_hand(self) -> Mark | None:
        given = self._latest_marks.get(None)
        return given if given and given.score is not None else None

    @cached_property
    def counted(self) -> MarkedAttempt | None:
        """The best attempt or the last one. A draft submitted at the close never lowers the score."""
        if len(self.tried) == 1:
            return self.tried[0]
        best, counted = _best_counts(self.problem.work.assignment), None
        newer_work = _NEWER_THAN_BEST if best else _NEWER_THAN_LAST
        for tried in self.tried:
            only_if_better = best or tried.attempt.source == Source.CLOSE
            worse = only_if_better and counted is not None and tried.score < counted.score
            if not (worse or self._gives_way(tried.attempt, newer_work)):
                counted = tried
        return counted

    def outranks_earlier(self, tried: MarkedAttempt, score: float) -> bool:
        """Whether, if it had this score, no attempt before it could count."""
        work = self.problem.work
        is_unbeaten = not _best_counts(work.assignment) or credited(work, score, late=tried.late) >= 1
        return is_unbeaten and tried.attempt.source not in _UNSUBMITTED

    @cached_property
    def earlier(self) -> "Outcome | None":
        """Returns the outcome of the problem whose mark stands behind this one: at the sitting before, or one whose key
        came out.
        """
        followed = self.problem.follows_id
        return next(Outcome(p) for p in self.problem.work.all_problems if p.pk == followed) if followed else None

    @cached_property
    def score(self) -> float | None:
        """The better of this problem and the one before, unless the teacher has set the mark."""
        if not self.earlier or self.by_hand:
            return self.own_score
        scores = (sitting.score for sitting in (self.counted, self.earlier) if sitting)
        return max((score for score in scores if score is not None), default=None)

    @property
    def own_score(self) -> float | None:
        """Returns the score of this problem alone."""
        given = self.by_hand or self.counted
        return given.score if given else None

    @property
    def with_earlier(self) -> Iterator["Outcome"]:
        yield self
        yield from self.earlier.with_earlier if self.earlier else ()

    def score_at(self, sitting: PastSitting | None) -> float | None:
        """What the task earned at a past sitting, or at the present one, whatever came before it and after."""
        scores = []
        for outcome in self.with_earlier:
            if outcome.problem.sitting_id == (sitting and sitting.pk):
                scores.append(outcome.own_score)
                if outcome.by_hand:
                    break
        return max((score for score in scores if score is not None), default=None)

    @property
    def attempts_left(self) -> int:
        return attempts_left(self.problem.work, (tried.attempt for tried in self.tried))

    @cached_property
    def _latest_marks(self) -> dict[int | None, Mark]:
        """Returns the latest marks by their attempts. A teacher's mark has none."""
        return {mark.attempt_id: mark for mark in self.problem.all_marks if not mark.undone}

    def _gives_way(self, attempt: Attempt, newer_work: Collection[str]) -> bool:
        """What the student never submitted in time does not outrank what came after it."""
        return attempt.source in _UNSUBMITTED and any(
            other.attempt.source in newer_work and other.attempt.submitted_at > attempt.submitted_at
            for other in self.tried
        )


def _best_counts(assignment: Assignment) -> bool:
    return assignment.mode == Assignment.Mode.HOMEWORK and assignment.counted == Assignment.Counted.BEST


def is_late(sitting: Work | PastSitting, moment: datetime) -> bool:
    deadline = due(sitting)
    return deadline is not None and moment > deadline and sitting.assignment.mode == Assignment.Mode.HOMEWORK


def credited(work: Work, score: float, *, late: bool) -> float:
    return score * (work.assignment.late_credit / 100 if late else 1)


def attempts_left(work: Work, made: Iterable[Attempt]) -> int:
    """Only the student's own press uses one, so a draft submitted for them costs nothing if the work reopens."""
    used = [attempt.source for attempt in made].count(Source.STUDENT)
    return max(0, work.assignment.attempts + work.extra_attempts - used)


@dataclass(frozen=True)
class Result:
    """It holds the outcomes of one student in one assignment."""

    work: Work

    @cached_property
    def outcomes(self) -> list[Outcome]:
        current = [Outcome(problem) for problem in self.work.all_problems if not problem.replaced]
        return sorted(current, key=attrgetter("problem.task.number")) if current[1:] else current

    @cached_property
    def past_sittings(self) -> list[PastSitting]:
        return [sitting for sitting in self.work.all_sittings if not sitting.undone]

    @property
    def standing_behind(self) -> list[Outcome]:
        """The replaced problems whose marks still stand."""
        return [one for outcome in self.outcomes for one in outcome.with_earlier if one is not outcome]

    @property
    def reissued(self) -> bool:
        """Whether attempts were made that no longer count."""
        counting = {outcome.problem for outcome in (*self.outcomes, *self.standing_behind)}
        return any(problem not in counting and problem.all_attempts for problem in self.work.all_problems)

    @property
    def done(self) -> int:
        """How many of the tasks have a score."""
        return len(self._scores) - self._scores.count(None)

    @property
    def is_complete(self) -> bool:
        return 0 < self.done == len(self.outcomes)

    @property
    def has_attempts_left(self) -> bool:
        """One who is yet to draw a ticket has them all."""
        return not self.outcomes or any(outcome.attempts_left for outcome in self.outcomes)

    @property
    def is_begun(self) -> bool:
        """Whether anything has been typed, photographed, drawn or marked."""
        work = self.work
        typed = any(p.all_marks or p.all_late_answers or hasattr(p, "draft") for p in work.all_problems)
        return typed or bool(work.writing) or any(one.typed_mark or one.drawn for one in (work, *self.past_sittings))

    @cached_property
    def score(self) -> float | None:
        """The tasks by their weights; None until something is handed in."""
        return self._weighed(self._scores)

    def score_at(self, sitting: PastSitting | None) -> float | None:
        """Returns the score at a past sitting, or at the present one. A task with nothing handed in there is a zero."""
        return self._weighed([outcome.score_at(sitting) for outcome in self.outcomes])

    @property
    def present_score(self) -> float | None:
        return self.score_at(None)

    @cached_property
    def _scores(self) -> list[float | None]:
        return [outcome.score for outcome in self.outcomes]

    def _weighed(self, scores: Sequence[float | None]) -> float | None:
        if scores.count(None) == len(scores):
            return None
        weights = [outcome.problem.task.weight for outcome in self.outcomes]
        return sum(map(mul, [score or 0 for score in scores], weights)) / sum(weights)


def results(works: QuerySet[Work], *, scores_only: bool = False) -> list[Result]:
    """Returns them by group, and then by name.

    With `scores_only` the problems, the answers and the verdicts are left unread, which is several times faster.
    """
    whole = not scores_only
    loaded = list(with_marks(works.order_by(), problems=whole, answers=whole, verdicts=whole))
    students = {work.student_id: work.student for work in loaded}
    order = {pk: (student.group.name, student.alphabetical) for pk, student in students.items()}
    return [Result(work) for work in sorted(loaded, key=lambda work: (order[work.student_id], work.pk))]


def result_of(work: Work) -> Result:
    """Reads the work afresh."""
    return results(Work.objects.filter(pk=work.pk))[0]
