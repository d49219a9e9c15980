"""What needs a teacher today."""

from collections import Counter
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import QuerySet

from problems.models import Assignment, Outage, Question, Work
from problems.teaching.reports import queue
from problems.teaching.standing import is_over
from problems.teaching.work import questions
from problems.teaching.work.late_answers import waiting

SOON = timedelta(days=3)
LATELY = timedelta(days=14)  # a closed homework's keys are a teacher's own business after that

Counted = list[tuple[Assignment, int]]


@dataclass(frozen=True)
class Today:
    after_outage: list[Assignment]
    with_late_answers: list[Assignment]
    questions: list[Question]
    to_read: Counted
    to_defend: Counted
    to_release: list[Assignment]
    due_soon: list[Assignment]

    def __bool__(self) -> bool:
        return any(vars(self).values())


def today(assignments: list[Assignment], works: QuerySet[Work], *, now: datetime) -> Today:
    def counted(which: QuerySet[Work]) -> Counted:
        counts = Counter(which.values_list("assignment", flat=True))
        return [(assignment, counts[assignment.pk]) for assignment in assignments if assignment.pk in counts]

    outages = set(Outage.objects.filter(works__in=works, dealt_with=False).values_list("assignment", flat=True))
    late = set(waiting(works).values_list("problem__work__assignment", flat=True)) - outages
    accepted = works.filter(writing=Work.Writing.ACCEPTED, assignment__written=Assignment.Written.DEFENDED)
    timed = sorted(((a.due_at, a) for a in assignments if a.due_at and not a.released_at), key=lambda pair: pair[0])
    return Today(
        after_outage=[assignment for assignment in assignments if assignment.pk in outages],
        with_late_answers=[assignment for assignment in assignments if assignment.pk in late],
        questions=list(questions.unanswered(works).select_related("work__student", "work__assignment")),
        to_read=counted(queue.waiting(works)),
        to_defend=counted(accepted),
        to_release=[a for due, a in timed if is_over(a, now=now) and _awaits_release(a, now - due)],
        due_soon=[assignment for due, assignment in timed if now <= due <= now + SOON],
    )


def _awaits_release(assignment: Assignment, since: timedelta) -> bool:
    """An exam's marks stay hidden until its keys are released."""
    by_hand = assignment.release == Assignment.Release.BY_HAND
    return by_hand and (assignment.mode != Assignment.Mode.HOMEWORK or since <= LATELY)
