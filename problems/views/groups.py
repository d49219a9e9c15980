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

from problems.documents import pdf
from problems.forms.people import GroupForm, StudentForm
from problems.models import Assignment, Group, Student, Teacher
from problems.teaching import accounts, enrolment
from problems.teaching.results import results
from problems.views.access import for_teachers, own_group, own_student
from problems.views.account import address_of
from problems.views.downloads import send_document


def overview(request: HttpRequest, teacher: Teacher) -> HttpResponse:
    context = {
        "groups": Group.objects.of(teacher)
        .annotate(size=Count("students", Q(students__archived=False)))
        .order_by("name"),
        "assignments": Assignment.objects.of(teacher).with_progress(teacher),
        "no_pango": "" if pdf.available() else pdf.how_to_install(),
    }
    return render(request, "teacher/overview.html", context)


@require_POST
@for_teachers
def sample(request: HttpRequest, teacher: Teacher) -> HttpResponse:
    return redirect("group", enrolment.sample_group(teacher, now=timezone.now()).pk)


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
    form = GroupForm(request.POST or None, instance=own_group(teacher, pk), teacher=teacher)
    if form.is_valid():
        form.save()
        messages.success(request, _("Saved."))
        return redirect("group", pk)
    return render(request, "teacher/group_settings.html", {"form": form, "group": own_group(teacher, pk)})


@require_POST
@for_teachers
def delete_group(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    enrolment.delete_group(own_group(teacher, pk), by=teacher)
    messages.success(request, _("Deleted."))
    return redirect("home")


@for_teachers
def group_slips(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    found = own_group(teacher, pk)
    return _slips(request, sorted(found.students.filter(archived=False), key=lambda s: s.alphabetical), found.name)


@for_teachers
def student(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    form = StudentForm(request.POST or None, instance=own_student(teacher, pk), teacher=teacher)
    if form.is_valid():
        for warning in enrolment.save_student(form.save(commit=False), now=timezone.now()):
            messages.warning(request, warning)
        messages.success(request, _("Saved."))
        return redirect("group", form.instance.group_id)
    stored = own_student(teacher, pk)
    return render(
        request, "teacher/student.html", {"form": form, "pupil": stored, "results": results(stored.works.all())}
    )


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
    enrolment.delete_student(found)
    messages.success(request, _("Deleted."))
    return redirect("group", found.group_id)


@for_teachers
def student_slip(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    found = own_student(teacher, pk)
    return _slips(request, [found], found.name)


def _slips(request: HttpRequest, students: list[Student], name: str) -> HttpResponse:
    link = address_of(request, reverse("sign_in"))
    codes = (_qr(f"{link}?code={student.access_code}") for student in students)
    context = {"slips": zip(students, codes, strict=True), "address": address_of(request, "/")}
    return send_document(request, "documents/slips.html", context, f"{_('Access slips')}. {name}")


def _qr(link: str) -> SafeString:
    drawn = segno.make_qr(link).svg_inline(omitsize=True, border=2)
    return mark_safe(drawn.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"', 1))
