"""What a student may see and do at a given moment. Every time rule is here, and every edge is inclusive."""

import math
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum

from django.db.models import Q

from problems.models import Assignment, PastSitting, Work

GRACE = timedelta(minutes=2)  # after an exam's end, for what was already on its way


class Phase(StrEnum):
    NOT_OPEN = "not-open"
    TO_START = "to-start"
    OPEN = "open"
    LATE = "late"
    ON_PAPER = "on-paper"
    CLOSED = "closed"

    @property
    def is_current(self) -> bool:
        return self not in (Phase.NOT_OPEN, Phase.CLOSED)

    @property
    def takes_answers(self) -> bool:
        return self in (Phase.OPEN, Phase.LATE)


_BEFORE_DUE = {Assignment.Mode.EXAM.value: Phase.TO_START, Assignment.Mode.TICKETS.value: Phase.ON_PAPER}


@dataclass(frozen=True)
class Standing:
    phase: Phase
    sees_problems: bool
    sees_marks: bool
    sees_key: bool
    opens: datetime | None
    due: datetime | None
    ends: datetime | None  # of an exam that has been started

    @property
    def may_submit(self) -> bool:
        return self.phase.takes_answers


def standing(work: Work, *, now: datetime) -> Standing:
    """Keys that come out by the clock are seen only once `clock.settle` has released them."""
    now_in, times = phase(work, now=now), (opens(work), _open_until(work), exam_ends(work))
    if work.taken_back:
        return Standing(now_in, False, False, False, *times)
    over = work.assignment.released_at is not None and now_in is Phase.CLOSED
    # A problem dealt after the close is for a later sitting, so neither it nor its key is shown before that.
    dealt_in_time = now_in is not Phase.CLOSED or all(p.replaced or p.has_opened(now) for p in work.all_problems)
    dealt_in_time = dealt_in_time and not work.is_undrawn
    if work.assignment.mode == Assignment.Mode.HOMEWORK:
        begun = now_in is not Phase.NOT_OPEN
        return Standing(now_in, begun and dealt_in_time, begun, over and dealt_in_time, *times)
    return Standing(
        now_in, (over or work.started_at is not None) and dealt_in_time, over, over and dealt_in_time, *times
    )


def phase(work: Work, *, now: datetime) -> Phase:
    assignment, deadline = work.assignment, _open_until(work)
    if work.taken_back:
        return Phase.CLOSED
    if end := exam_ends(work):
        return Phase.OPEN if now <= end + GRACE else Phase.CLOSED
    if (opening := opens(work)) and now < opening:
        return Phase.NOT_OPEN
    if assignment.released_at and deadline is None:  # whoever may read the key cannot submit
        return Phase.CLOSED
    if deadline is None or now <= deadline:
        return _BEFORE_DUE.get(assignment.mode, Phase.OPEN)
    takes_late_work = assignment.mode == Assignment.Mode.HOMEWORK and not assignment.released_at
    return Phase.LATE if takes_late_work and assignment.late_until and now <= assignment.late_until else Phase.CLOSED


def long_closed(*, now: datetime) -> Q:
    """Returns a condition that spares a query the work of past terms. Whatever meets it is closed; the rest may be."""
    ago = now - GRACE
    times = ("sitting_from", "extended_to", "assignment__opens_at", "assignment__late_until")
    past_or_unset = [Q(**{f"{name}__lt": ago}) | Q(**{name: None}) for name in times]
    return Q(*past_or_unset, assignment__due_at__lt=ago, extra_minutes=0)


def next_opening(work: Work, *, now: datetime) -> datetime | None:
    """The first moment from now at which the student can work, as the rules stand. None if there is none."""
    moment = now if work.started_at else max(now, opens(work) or now)
    return moment if phase(work, now=moment).is_current and not work.student.archived else None


def is_over(assignment: Assignment, *, now: datetime) -> bool:
    """Tells whether the assignment is closed for a student with no time of their own."""
    return phase(Work(assignment=assignment), now=now) is Phase.CLOSED


def opens(work: Work) -> datetime | None:
    return work.sitting_from or work.assignment.opens_at


def due(sitting: Work | PastSitting) -> datetime | None:
    """An extension only lengthens, so work with no due time gets one from another sitting alone."""
    if common := sitting.assignment.due_at:
        return max(common, sitting.extended_to or common)
    return sitting.extended_to if sitting.sitting_from else None


def exam_ends(work: Work) -> datetime | None:
    return work.started_at and _ends_if_started(work, work.started_at)


def minutes_if_started(work: Work, *, now: datetime) -> int:
    """Fewer than the exam's limit if its due time is near."""
    return math.ceil((_ends_if_started(work, now) - now) / timedelta(minutes=1))


def closes(work: Work) -> datetime | None:
    """The last moment at which anything from this student can still be accepted."""
    assignment, deadline = work.assignment, due(work)
    if assignment.mode != Assignment.Mode.EXAM:
        return deadline and max(deadline, assignment.late_until or deadline)
    end = exam_ends(work) or (deadline and deadline + timedelta(minutes=work.extra_minutes))
    return end and end + GRACE


def keys_due(assignment: Assignment) -> datetime | None:
    """When the keys come out by themselves: once every student's time is over. They wait for no second sitting."""
    common = closes(Work(assignment=assignment))
    if assignment.release != Assignment.Release.AT_CLOSE or common is None:
        return None
    longer = Q(extended_to__isnull=False) | Q(extra_minutes__gt=0)
    extended = assignment.works.all().in_force().filter(longer, sitting_from=None)
    return max([common, *filter(None, map(closes, extended))])


def _ends_if_started(work: Work, moment: datetime) -> datetime:
    full = moment + timedelta(minutes=work.assignment.minutes)
    return min(full, due(work) or full) + timedelta(minutes=work.extra_minutes)


def _open_until(work: Work) -> datetime | None:
    """The last moment to submit on time, or to start an exam. Once the keys are out, only an extension gives one."""
    deadline = work.extended_to if work.assignment.released_at else due(work)
    return deadline and deadline + timedelta(
        minutes=(work.extra_minutes if work.assignment.mode == Assignment.Mode.EXAM else 0)
    )
