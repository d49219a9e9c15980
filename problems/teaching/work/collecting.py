"""Submitting the drafts that students leave behind when their work closes."""

from datetime import datetime

from django.db import transaction
from django.db.models import Q, QuerySet

from problems.models import Assignment, Attempt, Draft, Mark, Work
from problems.teaching.locks import lock_works, take_global_lock
from problems.teaching.results import Outcome, Result, credited, is_late, results
from problems.teaching.standing import Phase, exam_ends, phase
from problems.teaching.work.drafts import filled
from problems.teaching.work.marking import Marker, record

Source = Attempt.Source
COLLECTED = (Source.TIME_UP, Source.CLOSE)


def unsubmitted(outcome: Outcome) -> Draft | None:
    """The draft, if it is newer than every attempt and differs from the last."""
    draft: Draft | None = getattr(outcome.problem, "draft", None)
    if draft is None or draft.saved_at is None or not filled(draft.answers):
        return None
    sitting = outcome.sitting
    if sitting.sitting_from and draft.saved_at < sitting.sitting_from and not sitting.started_at:
        return None  # it was brought from the sitting before, and the student has not come to this one
    attempts = [tried.attempt for tried in outcome.tried]
    if attempts and filled(attempts[-1].answers) == filled(draft.answers):
        return None
    made_by_someone = (attempt for attempt in attempts if attempt.source not in COLLECTED)
    return None if any(attempt.submitted_at > draft.saved_at for attempt in made_by_someone) else draft


def to_submit(result: Result, *, now: datetime) -> list[Outcome]:
    """The tasks of an open homework of which the student should be reminded. It does not depend on any score."""
    if result.work.assignment.mode != Assignment.Mode.HOMEWORK or not phase(result.work, now=now).takes_answers:
        return []
    return [outcome for outcome in result.outcomes if outcome.attempts_left and unsubmitted(outcome)]


def changed_since_submitted(result: Result, *, now: datetime) -> list[Outcome]:
    """Returns the tasks of a running exam whose drafts will replace a submitted sheet when the time is up."""
    if result.work.assignment.mode != Assignment.Mode.EXAM or not phase(result.work, now=now).takes_answers:
        return []
    return [outcome for outcome in result.outcomes if outcome.tried and outcome.attempts_left and unsubmitted(outcome)]


def collect_closed(works: QuerySet[Work], *, marker: Marker, now: datetime) -> list[Mark]:
    """Returns the marks that it has given."""
    marks: list[Mark] = []
    may_be_over = Q(started_at__isnull=False) | Q(assignment__due_at__lt=now) | Q(assignment__released_at__isnull=False)
    waiting = _with_drafts(works.filter(may_be_over)).select_related("assignment")
    if closed := [work.pk for work in waiting if phase(work, now=now) is Phase.CLOSED]:
        mark_drafts(Work.objects.filter(pk__in=closed), marker)
        with transaction.atomic():
            take_global_lock()
            lock_works(Q(pk__in=closed))
            still_waiting = results(_with_drafts(Work.objects.filter(pk__in=closed)))
            over = [result for result in still_waiting if phase(result.work, now=now) is Phase.CLOSED]
            for result in over:
                marks += collect(result, marker, now)
            Work.objects.filter(pk__in=[result.work.pk for result in over]).update(collected=True)
    return marks


def mark_drafts(works: QuerySet[Work], marker: Marker) -> Marker:
    """Ahead of the transaction that may collect them."""
    for outcome in (outcome for result in results(_with_drafts(works)) for outcome in result.outcomes):
        if draft := unsubmitted(outcome):
            marker.marks(outcome.problem, draft.answers, draft.language)
    return marker


def _with_drafts(works: QuerySet[Work]) -> QuerySet[Work]:
    return works.filter(collected=False, taken_back="", pk__in=Draft.objects.values("problem__work"))


def collect(result: Result, marker: Marker, now: datetime) -> list[Mark]:
    work, given = result.work, []
    is_exam = work.assignment.mode == Assignment.Mode.EXAM
    for outcome in result.outcomes:
        problem, draft = outcome.problem, unsubmitted(outcome)
        if not (draft and draft.saved_at and outcome.attempts_left):
            continue
        marks, earlier = marker.marks(problem, draft.answers, draft.language), len(problem.all_attempts)
        if not _would_harm(outcome, credited(work, marks.score, late=is_late(work, draft.saved_at))):
            source, at = (
                (Source.TIME_UP, min(exam_ends(work) or now, now)) if is_exam else (Source.CLOSE, draft.saved_at)
            )
            sheet = {"answers": draft.answers, "language": draft.language}
            attempt = Attempt(token=f"draft after {earlier}", source=source, submitted_at=at, **sheet)
            given.append(record(problem, attempt, marks, after=earlier, now=now))
    return given


def _would_harm(outcome: Outcome, score: float) -> bool:
    """An exam's last word counts even if it is worse, but not against a paper. A homework's must do no harm at all."""
    assignment = outcome.problem.work.assignment
    on_paper = any(tried.attempt.source == Source.PAPER for tried in outcome.tried)
    lowers = outcome.counted is not None and score < outcome.counted.score
    if assignment.mode == Assignment.Mode.EXAM:
        return on_paper and lowers
    return on_paper or outcome.by_hand is not None or (lowers and assignment.counted == Assignment.Counted.LAST)
