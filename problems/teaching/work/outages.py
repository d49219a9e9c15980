"""Noticing that the site was not running, and whose time that crossed."""

from collections import defaultdict
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import Q

from problems.models import Assignment, Heartbeat, Outage, Work
from problems.teaching.locks import take_global_lock
from problems.teaching.standing import Phase, next_opening, phase

SILENCE = timedelta(seconds=40)  # between two heartbeats, which come every ten seconds, makes an outage


def beat(*, now: datetime) -> None:
    """The running site calls this. Without a first beat, no silence is an outage."""
    notice_outage(now=now)
    if not Heartbeat.objects.update(at=now):
        Heartbeat.objects.bulk_create([Heartbeat(pk=1, at=now)], ignore_conflicts=True)


def notice_outage(*, now: datetime) -> None:
    """Anything that might release keys calls this first: after a sleep, a request can come before the next beat."""
    overdue = Heartbeat.objects.filter(at__lt=now - SILENCE)
    if not overdue.exists():
        return
    with transaction.atomic():
        take_global_lock()
        if last := overdue.first():
            for assignment, works in _crossed(last.at, now).items():
                Outage.objects.create(assignment=assignment, began=last.at, ended=now).works.set(works)
            overdue.update(at=now)


def _crossed(began: datetime, ended: datetime) -> dict[Assignment, list[Work]]:
    """The works that fell due or closed meanwhile, and the exams whose clock was running."""
    timed = Q(assignment__due_at__lte=ended) | Q(extended_to__lte=ended) | Q(started_at__isnull=False)
    crossed = defaultdict(list)
    for work in Work.objects.in_force().filter(timed, key_shown=False).select_related("assignment", "student"):
        if opening := next_opening(work, now=began):
            first, last = phase(work, now=opening), phase(work, now=ended)
            if work.started_at or (last in (Phase.LATE, Phase.CLOSED) and last is not first):
                crossed[work.assignment].append(work)
    return crossed
