"""The queue of grades for the platforms.

No action has to remember to add to it. What each student sees now is compared with what their cell was last given, and
the difference is queued. A newer grade takes the place of one that has not gone yet, so none can overtake another.
"""

import time
from collections.abc import Hashable
from contextlib import suppress
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import Count, F, Max, Q, QuerySet
from django.utils import timezone

from problems.exchange.gradebook_export import out_of, points
from problems.exchange.lti import activities, members, services
from problems.exchange.lti.calls import TIMEOUT, CallError, CallFault
from problems.models import Activity, Assignment, Change, Course, Delivery, Launch, Mark, Member, Teacher, Work
from problems.teaching.reports.own_work import OwnWork
from problems.teaching.results import results
from problems.teaching.standing import phase

FIRST_PAUSE, LONGEST_PAUSE = timedelta(seconds=20), timedelta(hours=1)  # between tries, doubling
LEASE = timedelta(seconds=10 * TIMEOUT)  # after which a grade whose sender has died is sent again
ROUND = 3  # seconds of sending, after which the grades are looked at again
SECOND = timedelta(seconds=1)  # the finest difference between two stamps that Moodle sees


class Courier:
    """What it remembers only saves work, so a new one, or one on each machine, does no harm."""

    def __init__(self) -> None:
        self._seen: dict[int, Hashable] = {}  # by activity
        self._readings: dict[int, tuple[Hashable, int, datetime]] = {}  # by course: its state, the tries, the next

    def go_round(self) -> bool:
        """Returns whether more is due at once."""
        self._read_columns()
        for activity in Activity.objects.exclude(line_item_url="").select_related("assignment", "course"):
            state = _state(activity, now := timezone.now())
            if self._seen.get(activity.pk) != state:
                enqueue(activity, now=now)
                self._seen[activity.pk] = state
        ends = time.monotonic() + ROUND
        while delivery := _due().select_related("member", "activity__course__platform").first():
            if time.monotonic() > ends:
                return True
            _deliver(delivery)
        return False

    def _read_columns(self) -> None:
        """Soon after a teacher has come from the course, since they may be changing it, and then ever more rarely."""
        current = Activity.objects.filter(assignment__groups__put_away=False).values("course")
        for course in Course.objects.filter(pk__in=current).exclude(line_items_url=""):
            visits = Launch.objects.filter(course=course, message__teaches=True).aggregate(Max("at"))
            news, now = (*visits.values(), *course.activities.values_list("pk", "line_item_url")), timezone.now()
            known, tries, due = self._readings.get(course.pk, (None, 0, now))
            if known != news or due <= now:
                tries = (tries if known == news else 0) + 1
                self._readings[course.pk] = news, tries, now + _pause(tries)
                with suppress(CallError):  # the course's page says which links have no column yet
                    activities.read_columns(course)


def enqueue(activity: Activity, *, now: datetime) -> None:
    """A grade goes as it is only into a column of its own scale: Moodle would make a 2 of 5 into 40 of 100.

    An archived student's cell is left as it is.
    """
    ties = {tie.student_id: tie for tie in members.tied(activity.course)}
    works = Work.objects.in_force().filter(assignment=activity.assignment, student__in=list(ties))
    wanted: dict[int, tuple[float | None, int]] = {}
    for result in results(works, scores_only=True):
        in_percent = out_of(result.work.student.group) != activity.out_of
        if (grade := points(OwnWork(result, now).cell, in_percent)) is not None:
            wanted[ties[result.work.student_id].pk] = float(grade), 100 if in_percent else int(activity.out_of)
    with transaction.atomic():
        if not Activity.objects.select_for_update(no_key=True).filter(pk=activity.pk).first():
            return
        left_alone = activity.deliveries.filter(member__student__archived=True)
        left_alone.exclude(next_try=None).delete()
        stored = {row.member_id: row for row in activity.deliveries.exclude(pk__in=left_alone)}
        for member in dict.fromkeys([*stored, *wanted]):
            row = stored.get(member)
            given, full = wanted.get(member) or (None, stored[member].out_of)
            if row is None or (row.points, row.out_of) != (given, full):
                new = {"points": given, "out_of": full, "queued_at": now, "next_try": now, "tries": 0}
                activity.deliveries.update_or_create(member_id=member, defaults=new)


def of(teacher: Teacher) -> QuerySet[Delivery]:
    """Returns the deliveries to a teacher's courses, for their own students and for accounts that they have untied."""
    theirs = Q(member__student__in=Work.objects.of(teacher).values("student")) | Q(member__student=None)
    return Delivery.objects.filter(
        theirs, activity__course__teachers=teacher, activity__assignment__in=Assignment.objects.of(teacher)
    )


def undelivered(teacher: Teacher) -> QuerySet[Delivery]:
    return of(teacher).exclude(next_try=None).exclude(fault="")


def send_again(deliveries: QuerySet[Delivery], *, now: datetime) -> None:
    deliveries.update(next_try=now, tries=0, fault="")


def _state(activity: Activity, now: datetime) -> Hashable:
    """It changes whenever a grade may have, and costs far less to read. The hour covers whatever it overlooks."""
    assignment = activity.assignment
    times = assignment.works.values("started_at", "extended_to", "extra_minutes", "sitting_from").distinct()
    return (
        activity.out_of,
        Mark.objects.filter(problem__task__assignment=assignment).count(),
        tuple(
            Change.objects.filter(Q(assignment=assignment) | Q(assignment=None))
            .aggregate(Count("pk"), Max("pk"))
            .values()
        ),
        hash(tuple(members.tied(activity.course).values_list("pk", "student"))),
        tuple(sorted(phase(Work(assignment=assignment, **its), now=now) for its in times)),
        int(now.timestamp() + 137 * activity.pk) // 3600,  # each has a moment of its own
    )


def _due() -> QuerySet[Delivery]:
    return Delivery.objects.filter(next_try__lte=timezone.now()).exclude(activity__line_item_url="")


def _deliver(delivery: Delivery) -> None:
    now = timezone.now()
    row = Delivery.objects.filter(pk=delivery.pk, queued_at=delivery.queued_at)
    earlier, delivery.stamp = delivery.stamp, max(now, (delivery.stamp or now - SECOND) + SECOND)
    if not row.filter(stamp=earlier, next_try=delivery.next_try).update(stamp=delivery.stamp, next_try=now + LEASE):
        return
    row = row.filter(stamp=delivery.stamp)
    try:
        services.send_grade(delivery)
    except CallError as error:
        if error.fault is CallFault.REFUSED and _is_no_student(delivery):
            members.untie(Member.objects.filter(pk=delivery.member_id, account__in=delivery.activity.course.staff))
            row.delete()
            return
        # Those behind it wait with it, and so keep their order.
        behind = _due().filter(activity__course__platform=delivery.activity.course.platform_id)
        held = row | behind if error.fault.is_general else row
        again = timezone.now() + _pause(delivery.tries + 1)
        held.update(fault=error.fault, tries=F("tries") + 1, next_try=again)
    else:
        row.update(fault="", next_try=None)


def _is_no_student(delivery: Delivery) -> bool:
    """The account has left the course, or teaches it. Moodle takes a grade for neither."""
    return delivery.member.student_id is None or delivery.member.account in delivery.activity.course.staff


def _pause(tries: int) -> timedelta:
    return min(FIRST_PAUSE * (1 << min(tries - 1, 20)), LONGEST_PAUSE)
