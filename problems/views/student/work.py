"""A student's list of work, one assignment, and its sheet and key."""

from datetime import datetime

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from problems.documents.papers import What
from problems.exchange.files.limits import MB, WRITTEN_WORK_BYTES
from problems.models import IssuedProblem, Student, Work
from problems.teaching.reports.own_work import OwnWork, own_marks, to_do
from problems.teaching.reports.papers import papers_of
from problems.teaching.reports.queue import Writing
from problems.teaching.results import Result, result_of, results
from problems.teaching.standing import minutes_if_started, phase
from problems.teaching.work import exams, late_answers, pages, practice, questions
from problems.teaching.work.clock import settle
from problems.teaching.work.collecting import to_submit
from problems.teaching.work.seen_keys import own_standing
from problems.views.access import for_students
from problems.views.downloads import send_paper


def overview(request: HttpRequest, student: Student) -> HttpResponse:
    now, works = timezone.now(), student.works.filter(taken_back="")
    settle(works, now=now)
    answered = set(questions.unread_answers(works).values_list("work", flat=True))
    own = [OwnWork(result, now, result.work.pk in answered) for result in results(works)]
    book, by_assignment = own_marks(student, own), {one.work.assignment: one for one in own}
    marks = zip(book.columns, book.rows[0].cells, strict=True)
    context = {
        "student": student,
        "to_do": to_do(own),
        "book": book,
        "marks": [(column, cell, column.assignment and by_assignment[column.assignment]) for column, cell in marks],
        "leftovers": [problem for one in own for problem in _shut(one.result, now)],
        "may_practise": practice.may_practise(student, now=now),
        "may_calculate": practice.may_calculate(student, now=now),
    }
    return render(request, "student/overview.html", context)


@for_students
def work(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    now = timezone.now()
    result = result_of(_settled(student, pk, now))
    asked = list(result.work.questions.select_related("task", "answered_by"))
    context = {
        "student": student,
        "result": result,
        "work": result.work,
        "standing": own_standing(result.work, now=now),
        "minutes": minutes_if_started(result.work, now=now),
        "to_submit": to_submit(result, now=now),
        "late": late_answers.waiting(student.works.filter(pk=pk)).exists(),
        "leftovers": _shut(result, now),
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
    found = get_object_or_404(student.works.all(), pk=pk)
    exams.start(found, now=timezone.now())
    return redirect("problem", found.problems.filter(replaced=False).earliest("task__number").pk)


@for_students
def paper(request: HttpRequest, student: Student, pk: int, what: What) -> HttpResponse:
    now = timezone.now()
    found = _settled(student, pk, now)
    allowed = own_standing(found, now=now)
    if not (allowed.sees_key if what == "key" else allowed.sees_problems):
        raise PermissionDenied(_("Your teacher has not released this yet."))
    if what == "key":
        note_key_seen(found)
    title = f"{_('Key') if what == 'key' else _('Sheet')}. {found.assignment.title}"
    return send_paper(request, papers_of(student.works.filter(pk=pk), what, for_teacher=False)[0], title)


def note_key_seen(seen: Work) -> None:
    """So that a teacher who reopens the work knows."""
    if not seen.key_seen:
        Work.objects.filter(pk=seen.pk).update(key_seen=True)


def _settled(student: Student, pk: int, now: datetime) -> Work:
    settle(student.works.filter(pk=pk), now=now)
    return get_object_or_404(student.works.select_related("assignment"), pk=pk)


def _shut(result: Result, now: datetime) -> list[IssuedProblem]:
    """The problems that take no more answers. The device may still hold some, which the page then sends."""
    is_open = phase(result.work, now=now).takes_answers
    return [p for p in result.work.problems.all() if p.has_opened(now) and (p.replaced or not is_open)]
