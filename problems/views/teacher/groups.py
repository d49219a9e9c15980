"""A teacher's groups and their students."""

import segno
from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from problems.documents.pdf import engine
from problems.forms.people import GroupForm, StudentForm
from problems.models import Assignment, Group, Outage, Student, Teacher, Work
from problems.teaching import accounts
from problems.teaching.actions import deleting, enrolment, late_answers, membership
from problems.teaching.results import results
from problems.teaching.work.clock import settle
from problems.views.access import for_teachers, own_changes, own_group, own_student
from problems.views.accounts.account import address_of
from problems.views.confirmation import actor, report
from problems.views.downloads import send_document
from problems.views.teacher.history import described_changes


def overview(request: HttpRequest, teacher: Teacher) -> HttpResponse:
    works = Work.objects.of(teacher).in_force()
    settle(works, now=timezone.now())
    outages = Outage.objects.filter(works__in=works, dealt_with=False)
    late = late_answers.waiting(works).values("problem__work__assignment")
    context = {
        "after_outage": Assignment.objects.filter(pk__in=outages.values("assignment")),
        "with_late_answers": Assignment.objects.filter(pk__in=late).exclude(pk__in=outages.values("assignment")),
        "groups": Group.objects.of(teacher)
        .annotate(size=Count("students", Q(students__archived=False)))
        .order_by("name"),
        "assignments": Assignment.objects.of(teacher).with_progress(teacher),
        "no_pango": "" if engine.available() else engine.how_to_install(),
    }
    return render(request, "teacher/overview.html", context)


@require_POST
@for_teachers
def sample(request: HttpRequest, teacher: Teacher) -> HttpResponse:
    return redirect("group", enrolment.sample_group(actor(request, teacher)).pk)


@for_teachers
def group(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    found = own_group(teacher, pk)
    context = {
        "group": found,
        "students": sorted(found.students.all(), key=lambda student: (student.archived, student.alphabetical)),
        "assignments": found.assignments.all().with_progress(teacher),
        "address": address_of(request, "/"),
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
    settle(stored.works.all(), now=timezone.now())
    context = {
        "form": form,
        "pupil": stored,
        "results": results(stored.works.all(), scores_only=True),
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
    codes = (_qr(f"{link}?code={student.access_code}") for student in students)
    context = {"cards": zip(students, codes, strict=True), "address": address_of(request, "/")}
    return send_document(request, "documents/access_cards.html", context, f"{_('Access cards')}. {name}")


def _qr(link: str) -> SafeString:
    drawn = segno.make_qr(link).svg_inline(omitsize=True, border=2)
    return mark_safe(drawn.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"', 1))
