"""A teacher's groups and their students."""

import segno
from django.contrib import messages
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from problems.exchange.backups.daily import forget_dropped_pages
from problems.forms.people import GroupForm, StudentForm
from problems.models import Student, Teacher, Work
from problems.models.people import tell_apart
from problems.teaching import accounts
from problems.teaching.actions import deleting, dropping_pages, membership
from problems.teaching.actions.sample_term import load_sample
from problems.teaching.reports.cells import cell
from problems.teaching.reports.gradebook import gradebook
from problems.teaching.reports.statement import Statement
from problems.teaching.results import results
from problems.teaching.standing import is_over
from problems.teaching.work.clock import settle
from problems.views.access import for_teachers, own_changes, own_group, own_student
from problems.views.addresses import address_of, is_local
from problems.views.confirmation import actor, report
from problems.views.downloads import send_document
from problems.views.teacher.history import described_changes


@require_POST
@for_teachers
def sample(request: HttpRequest, teacher: Teacher) -> HttpResponse:
    load_sample(actor(request, teacher))
    messages.success(request, _("This group and its work are made up. When you have looked round, put it away."))
    return redirect("home")


@for_teachers
def group(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    found = own_group(teacher, pk)
    students = sorted(found.students.all(), key=lambda student: (student.archived, student.alphabetical))
    tell_apart(students)
    context = {
        "group": found,
        "students": students,
        "assignments": found.assignments.all().with_progress(teacher),
        "address": address_of(request, "/"),
        "is_local": is_local(address_of(request, "/")),
        "size_of_pages": found.put_away and dropping_pages.size_of_pages(Work.objects.filter(student__group=found)),
    }
    return render(request, "teacher/group.html", context)


@for_teachers
def group_settings(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    found = own_group(teacher, pk)
    form = GroupForm(request.POST or None, instance=own_group(teacher, pk), teacher=teacher)
    if form.is_valid():
        values = form.edits
        unshare = list(found.colleagues.exclude(pk__in=values.pop("colleagues"))) if "colleagues" in values else []
        report(request, membership.change_group(found, values, unshare=unshare, by=actor(request, teacher)))
        return redirect("group", pk)
    return render(request, "teacher/group_settings.html", {"form": form, "group": found})


@require_POST
@for_teachers
def put_away(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    found, away = own_group(teacher, pk), request.POST.get("do") != "bring-back"
    act = membership.put_away(found, away=away, by=actor(request, teacher))
    report(request, act, _("%(group)s is put away, with all its marks.") % {"group": found} if away else None)
    if away and (unmarked := Statement(gradebook(found, now=timezone.now())).unmarked):
        messages.warning(request, _("Students with no final mark: %(count)s.") % {"count": len(unmarked)})
    if away and (running := [one.title for one in found.assignments.all() if not is_over(one, now=timezone.now())]):
        said = _("Its students can still work on these assignments, which have not closed: %(titles)s.")
        messages.warning(request, said % {"titles": "; ".join(running)})
    return redirect("home") if away else redirect("group", pk)


@require_POST
@for_teachers
def drop_pages(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    count = dropping_pages.drop_pages(own_group(teacher, pk), by=actor(request, teacher))
    forget_dropped_pages()
    messages.success(request, _("Pages dropped: %(count)s. The marks and the comments are kept.") % {"count": count})
    return redirect("group", pk)


@require_POST
@for_teachers
def delete_group(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    report(request, deleting.delete_group(own_group(teacher, pk), by=actor(request, teacher)), _("Deleted."))
    return redirect("home")


@for_teachers
def group_cards(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    found = own_group(teacher, pk)
    return _cards(request, sorted(found.students.filter(archived=False), key=lambda s: s.alphabetical), found.name)


@for_teachers
def student(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    stored = own_student(teacher, pk)
    form = StudentForm(request.POST or None, instance=own_student(teacher, pk), teacher=teacher)
    if form.is_valid():
        report(request, membership.change_student(stored, form.edits, by=actor(request, teacher)))
        return redirect("group", form.instance.group_id)
    tell_apart([stored])
    settle(stored.works.all(), now=timezone.now())
    context = {
        "form": form,
        "pupil": stored,
        "cells": [cell(result, now=timezone.now()) for result in results(stored.works.all(), scores_only=True)],
        "history": described_changes(teacher, own_changes(teacher).filter(Q(student=stored) | Q(work__student=stored))),
    }
    return render(request, "teacher/student.html", context)


@require_POST
@for_teachers
def new_code(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    accounts.replace_code(own_student(teacher, pk))
    messages.success(request, _("The old code no longer works."))
    return redirect("student", pk)


@require_POST
@for_teachers
def delete_student(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    found = own_student(teacher, pk)
    report(request, deleting.delete_student(found, by=actor(request, teacher)), _("Deleted."))
    return redirect("group", found.group_id)


@for_teachers
def student_card(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    found = own_student(teacher, pk)
    return _cards(request, [found], found.name)


def _cards(request: HttpRequest, students: list[Student], name: str) -> HttpResponse:
    link = address_of(request, reverse("sign_in"))
    if "ask" in request.GET and is_local(link):
        return render(request, "teacher/local_cards.html", {"address": address_of(request, "/")})
    tell_apart(students)
    cards = [(student, _qr(f"{link}?code={student.access_code}")) for student in students]
    rows = [(*cards, None)[first : first + 2] for first in range(0, len(cards), 2)]
    context = {
        "pages": [rows[first : first + 5] for first in range(0, len(rows), 5)],
        "address": address_of(request, "/"),
    }
    return send_document(request, "documents/access_cards.html", context, f"{_('Access cards')}. {name}")


def _qr(link: str) -> SafeString:
    drawn = segno.make_qr(link).svg_inline(omitsize=True, border=2)
    return mark_safe(drawn.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"', 1))
