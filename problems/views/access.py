"""Who is asking, and what is theirs. Every view starts here, and what is not theirs does not exist."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import auth
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _

from problems.models import Assignment, Change, Group, IssuedProblem, Student, Teacher, VariantTable, Work
from problems.teaching.loading import the_row
from problems.teaching.work.clock import settle
from problems.views.errors import signed_out

View = Callable[..., HttpResponseBase]

CODE = "access-code"  # in the session, so that replacing a code signs its holder out


def teacher_of(request: HttpRequest) -> Teacher | None:
    return request.user if isinstance(request.user, Teacher) else None


def student_of(request: HttpRequest) -> Student | None:
    code = request.session.get(CODE)
    return the_row(Student.objects.select_related("group").filter(access_code=code, archived=False)) if code else None


def for_teachers(view: View) -> View:
    @wraps(view)
    def guarded(request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
        teacher = teacher_of(request)
        return view(request, teacher, **kwargs) if teacher else to_sign_in(request, "login")

    return guarded


def for_students(view: View) -> View:
    @wraps(view)
    def guarded(request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
        student = student_of(request)
        return view(request, student, **kwargs) if student else to_sign_in(request, "sign_in")

    return guarded


def to_sign_in(request: HttpRequest, page: str) -> HttpResponse:
    back = request.get_full_path() if request.method == "GET" else "/"
    return signed_out(request, page) or redirect_to_login(back, page)


def require_owner(teacher: Teacher) -> None:
    if not teacher.is_superuser:
        raise PermissionDenied(_("Only the owner of this installation can do this."))


def let_student_in(request: HttpRequest, student: Student) -> None:
    if teacher_of(request):
        auth.logout(request)
    if request.session.session_key:
        request.session.cycle_key()
    request.session[CODE] = student.access_code


def next_page(request: HttpRequest) -> str:
    """The page of this site that asked to be come back to, if any."""
    wanted = request.GET.get("next", "")
    return wanted if wanted.startswith("/") and url_has_allowed_host_and_scheme(wanted, None) else ""


def own_group(teacher: Teacher, pk: int) -> Group:
    return get_object_or_404(Group.objects.of(teacher), pk=pk)


def own_student(teacher: Teacher, pk: int) -> Student:
    return get_object_or_404(Student, pk=pk, group__in=Group.objects.of(teacher))


def own_assignment(teacher: Teacher, pk: int, *, to_change: bool = False) -> Assignment:
    assignment = get_object_or_404(Assignment.objects.of(teacher), pk=pk)
    if to_change and not may_change(teacher, assignment):
        raise PermissionDenied(_("This assignment is also set for a group that is not shared with you."))
    return assignment


def may_change(teacher: Teacher, assignment: Assignment) -> bool:
    return not assignment.groups.exclude(pk__in=Group.objects.of(teacher)).exists()


def own_works(teacher: Teacher, assignment: Assignment) -> QuerySet[Work]:
    """Returns the teacher's works in force, brought up to this moment."""
    works = Work.objects.of(teacher).in_force().filter(assignment=assignment)
    settle(works, now=timezone.now())
    return works


def own_work(teacher: Teacher, pk: int) -> Work:
    return get_object_or_404(Work.objects.of(teacher).select_related("assignment", "student__group"), pk=pk)


def own_problem(teacher: Teacher, pk: int) -> IssuedProblem:
    return get_object_or_404(IssuedProblem, pk=pk, work__in=Work.objects.of(teacher))


def own_changes(teacher: Teacher) -> QuerySet[Change]:
    groups = Group.objects.of(teacher)
    return Change.objects.filter(
        Q(work__student__group__in=groups)
        | Q(student__group__in=groups)
        | Q(work=None, assignment__in=Assignment.objects.of(teacher))
        | Q(student=None, group__in=groups)
    ).select_related("by", "assignment", "work__student", "student")


def chosen(request: HttpRequest, name: str) -> set[int]:
    """The ids that a form sent under this name, one to a field or parted by commas."""
    sent = (number for field in request.POST.getlist(name) for number in field.split(","))
    return {int(number) for number in sent if number.isdecimal() and len(number) < 18}


def own_table(teacher: Teacher, pk: int, *, to_change: bool = False) -> VariantTable:
    return get_object_or_404(teacher.tables.all() if to_change else VariantTable.objects.of(teacher), pk=pk)
