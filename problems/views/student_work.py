"""A student's list of work, one assignment, and its sheet and key."""

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from problems.documents.papers import What
from problems.models import Student, Work
from problems.teaching import exams, practice
from problems.teaching.printing import papers_of
from problems.teaching.results import results
from problems.teaching.standing import standing
from problems.views.access import for_students
from problems.views.downloads import send_paper


def overview(request: HttpRequest, student: Student) -> HttpResponse:
    now = timezone.now()
    exams.collect_overdue(student.works.all(), now=now)
    newest_first = sorted(results(student.works.all()), key=lambda result: -result.work.pk)
    context = {
        "student": student,
        "rows": [(result, standing(result.work, now=now)) for result in newest_first],
        "may_practise": practice.may_practise(student, now=now),
        "may_calculate": practice.may_calculate(student, now=now),
    }
    return render(request, "student/overview.html", context)


@for_students
def work(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    now = timezone.now()
    works = student.works.filter(pk=get_object_or_404(student.works.all(), pk=pk).pk)
    exams.collect_overdue(works, now=now)
    (result,) = results(works)
    context = {"student": student, "result": result, "work": result.work, "standing": standing(result.work, now=now)}
    return render(request, "student/work.html", context)


@require_POST
@for_students
def start(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    found = get_object_or_404(student.works.all(), pk=pk)
    exams.start(found, now=timezone.now())
    return redirect("problem", found.problems.filter(replaced=False).earliest("task__number").pk)


@for_students
def paper(request: HttpRequest, student: Student, pk: int, what: What) -> HttpResponse:
    found = get_object_or_404(student.works.all(), pk=pk)
    allowed = standing(found, now=timezone.now())
    if not (allowed.sees_key if what == "key" else allowed.sees_problems):
        raise PermissionDenied(_("Your teacher has not released this yet."))
    if what == "key":
        note_key_seen(found)
    title = f"{_('Key') if what == 'key' else _('Sheet')}. {found.assignment.title}"
    return send_paper(request, papers_of(student.works.filter(pk=pk), what)[0], title)


def note_key_seen(seen: Work) -> None:
    """So that a teacher who reopens the work knows."""
    if not seen.key_seen:
        Work.objects.filter(pk=seen.pk).update(key_seen=True)
