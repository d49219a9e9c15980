"""A student's list of work, one assignment, and its sheet and key."""

from datetime import datetime

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from problems.documents.papers import What
from problems.exchange.files.limits import MB, WRITTEN_WORK_BYTES
from problems.models import Student, Work
from problems.teaching.reports.own_work import OwnWork, own_marks, to_do
from problems.teaching.reports.papers import papers_of
from problems.teaching.reports.queue import Writing
from problems.teaching.results import Result
from problems.teaching.standing import minutes_if_started
from problems.teaching.work import exams, late_answers, pages, practice, questions
from problems.teaching.work.clock import settled_results
from problems.teaching.work.collecting import changed_since_submitted, to_submit
from problems.teaching.work.seen_keys import own_standing
from problems.views.access import for_students
from problems.views.downloads import send_paper


def overview(request: HttpRequest, student: Student) -> HttpResponse:
    now = timezone.now()
    answered = set(questions.unread_answers(student.works.all()).values_list("work", flat=True))
    own = [
        OwnWork(result, now, result.work.pk in answered) for result in settled_results(student, now=now, taken_back="")
    ]
    book, by_assignment = own_marks(student, own), {one.work.assignment: one for one in own}
    marks = zip(book.columns, book.rows[0].cells, strict=True)
    context = {
        "student": student,
        "to_do": to_do(own),
        "book": book,
        "marks": [(column, cell, column.assignment and by_assignment[column.assignment]) for column, cell in marks],
        "may_practise": practice.may_practise(student, now=now),
        "may_calculate": practice.may_calculate(student, now=now),
    }
    return render(request, "student/overview.html", context)


@for_students
def work(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    now = timezone.now()
    result = _settled(student, pk, now)
    asked = list(result.work.questions.all())
    is_late = any(problem.all_late_answers for problem in result.work.all_problems)
    context = {
        "student": student,
        "result": result,
        "work": result.work,
        "standing": own_standing(result.work, now=now),
        "minutes": minutes_if_started(result.work, now=now),
        "to_submit": to_submit(result, now=now),
        "late": is_late and late_answers.waiting(student.works.filter(pk=pk)).exists(),
        "changed": changed_since_submitted(result, now=now),
        "own": OwnWork(result, now),
        "writing": Writing(result.work, for_teacher=False) if pages.is_asked(result.work, now=now) else None,
        "may_change_pages": pages.may_change(result.work, now=now),
        "limits": {"bytes": WRITTEN_WORK_BYTES, "megabytes": WRITTEN_WORK_BYTES // MB, "pages": pages.MOST_PAGES},
        "questions": asked,
    }
    if any(question.answer and not question.answer_seen for question in asked):
        questions.unread_answers(student.works.filter(pk=pk)).update(answer_seen=True)
    return render(request, "student/work.html", context)


@require_POST
@for_students
def start(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    own = get_object_or_404(student.works.all(), pk=pk)
    exams.start(own, now=timezone.now())
    return redirect("problem", own.problems.filter(replaced=False).earliest("task__number").pk)


@for_students
def paper(request: HttpRequest, student: Student, pk: int, what: What) -> HttpResponse:
    now = timezone.now()
    found = _settled(student, pk, now).work
    allowed = own_standing(found, now=now)
    if not (allowed.sees_key if what == "key" else allowed.sees_problems):
        raise PermissionDenied(_("Your teacher has not released this yet."))
    if what == "key":
        note_key_seen(found)
    title = f"{_('Key') if what == 'key' else _('Sheet')}. {found.assignment.title}"
    return send_paper(request, papers_of(student.works.filter(pk=pk), what, for_teacher=False)[0], title)


def note_key_seen(seen: Work) -> None:
    """Notes that the key was opened, so that a teacher who reopens the work knows."""
    if not seen.key_seen:
        Work.objects.filter(pk=seen.pk).update(key_seen=True)


def _settled(student: Student, pk: int, now: datetime) -> Result:
    if not (found := settled_results(student, now=now, pk=pk)):
        raise Http404
    return found[0]
