"""What in a teacher's Moodle courses needs them."""

from collections import Counter
from typing import NamedTuple

from django.db.models import Q

from problems.exchange.lti import grades, members
from problems.models import Course, Group, Teacher


class Errands(NamedTuple):
    course: Course
    undelivered: int
    waiting: int


def errands(teacher: Teacher) -> list[Errands]:
    """Returns what awaits the teacher in each course but those whose students are all put away."""
    if not (courses := Course.objects.filter(teachers=teacher)):
        return []
    theirs = Q(members__student__group__in=Group.objects.of(teacher))
    current = Q(members__student__group__in=Group.objects.current(teacher))
    past = set(courses.filter(theirs).distinct()) - set(courses.filter(current).distinct())
    failed = Counter(grades.undelivered(teacher).values_list("activity__course", flat=True))
    return [Errands(one, failed[one.pk], members.waiting(one).count()) for one in courses if one not in past]
