"""What a student may see and do at a given moment. Every time rule is here, and every edge is inclusive."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum

from django.db.models import Q

from problems.models import Assignment, Work

GRACE = timedelta(minutes=2)  # after an exam's end, for what was already on its way


class Phase(StrEnum):
    NOT_OPEN = "not-open"
    TO_START = "to-start"
    OPEN = "open"
    LATE = "late"
    ON_PAPER = "on-paper"
    CLOSED = "closed"


@dataclass(frozen=True)
class Standing:
    phase: Phase
    sees_problems: bool
    sees_marks: bool
    sees_key: bool
    due: datetime | None
    ends: datetime | None  # of an exam that has been started

    @property
    def may_submit(self) -> bool:
        return self.phase in (Phase.OPEN, Phase.LATE)


def standing(work: Work, *, now: datetime, released: bool | None = None) -> Standing:
    """`released` saves a query where many works of one assignment are listed."""
    assignment = work.assignment
    released = keys_released(assignment, now=now) if released is None else released
    phase = _phase(work, now, released)
    sees_key = released and phase is Phase.CLOSED
    if assignment.mode == Assignment.Mode.HOMEWORK:
        return Standing(phase, phase is not Phase.NOT_OPEN, phase is not Phase.NOT_OPEN, sees_key, due(work), None)
    return Standing(phase, sees_key or work.started_at is not None, sees_key, sees_key, due(work), exam_ends(work))


def due(work: Work) -> datetime | None:
    common = work.assignment.due_at
    return max(common, work.extended_to) if common and work.extended_to else common


def exam_ends(work: Work) -> datetime | None:
    if work.started_at is None:
        return None
    full = work.started_at + timedelta(minutes=work.assignment.minutes)
    return min(full, due(work) or full) + timedelta(minutes=work.extra_minutes)


def closes(work: Work) -> datetime | None:
    """The last moment at which anything from this student can still be accepted."""
    assignment, deadline = work.assignment, due(work)
    if assignment.mode != Assignment.Mode.EXAM:
        return deadline and max(deadline, assignment.late_until or deadline)
    end = exam_ends(work) or (deadline and deadline + timedelta(minutes=work.extra_minutes))
    return end and end + GRACE


def keys_due(assignment: Assignment) -> datetime | None:
    """When the keys come out by themselves: once every student's time is over."""
    common = closes(Work(assignment=assignment))
    if assignment.release != Assignment.Release.AT_CLOSE or common is None:
        return None
    extended = assignment.works.filter(Q(extended_to__isnull=False) | Q(extra_minutes__gt=0), student__archived=False)
    return max([common, *filter(None, map(closes, extended))])


def keys_released(assignment: Assignment, *, now: datetime) -> bool:
    if assignment.released_at is not None:
        return True
    if assignment.due_at is None or now <= assignment.due_at:
        return False
    moment = keys_due(assignment)
    return moment is not None and now > moment


def _phase(work: Work, now: datetime, released: bool) -> Phase:
    assignment, deadline = work.assignment, due(work)
    if end := exam_ends(work):
        return Phase.OPEN if now <= end + GRACE else Phase.CLOSED
    if assignment.opens_at and now < assignment.opens_at:
        return Phase.NOT_OPEN
    if released and not (work.extended_to and now <= work.extended_to):  # whoever may read the key cannot submit
        return Phase.CLOSED
    if deadline is None or now <= deadline:
        modes = {Assignment.Mode.EXAM.value: Phase.TO_START, Assignment.Mode.TICKETS.value: Phase.ON_PAPER}
        return modes.get(assignment.mode, Phase.OPEN)
    late = assignment.mode == Assignment.Mode.HOMEWORK and assignment.late_until and now <= assignment.late_until
    return Phase.LATE if late else Phase.CLOSED
