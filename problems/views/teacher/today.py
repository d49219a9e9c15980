"""A teacher's first page: what needs them today, and their groups."""

from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from problems.documents.pdf import engine
from problems.exchange.backups.warnings import warnings
from problems.exchange.lti.errands import errands
from problems.models import Assignment, Group, Teacher, Work
from problems.teaching.reports.today import today
from problems.teaching.work.clock import settle


def overview(request: HttpRequest, teacher: Teacher) -> HttpResponse:
    now, works = timezone.now(), Work.objects.of(teacher).in_force().filter(student__group__put_away=False)
    settle(works, now=now)
    groups = Group.objects.of(teacher).annotate(size=Count("students", Q(students__archived=False))).order_by("name")
    current = Assignment.objects.of(teacher).filter(
        Q(groups=None) | Q(groups__in=Group.objects.current(teacher)) | Q(pk__in=works.values("assignment"))
    )
    assignments = list(Assignment.objects.filter(pk__in=current).with_progress(teacher))
    courses = errands(teacher)
    context = {
        "courses": courses,
        "in_moodle": [one for one in courses if one.undelivered or one.waiting],
        "today": today(assignments, works, now=now),
        "groups": [group for group in groups if not group.put_away],
        "put_away": [group for group in groups if group.put_away],
        "assignments": assignments,
        "no_pdfs": "" if engine.available() else engine.how_to_install(),
        "about_the_data": warnings(),
    }
    return render(request, "teacher/overview.html", context)
