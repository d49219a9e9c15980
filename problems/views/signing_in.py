"""The front door: students' codes, teachers' passwords, and one-time links. A browser is one person at a time."""

from django.conf import settings
from django.contrib import auth
from django.contrib.auth.forms import AuthenticationForm, SetPasswordForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from problems.forms.people import NewTeacherForm
from problems.models import Link, Teacher
from problems.teaching import accounts, slowing
from problems.views import groups, student_work
from problems.views.access import CODE, student_of, teacher_of
from problems.views.errors import error_page

KNOWN_BROWSER = "known"  # a signed cookie: guesses at a teacher's password from elsewhere do not slow this browser


def home(request: HttpRequest) -> HttpResponse:
    if teacher := teacher_of(request):
        return groups.overview(request, teacher)
    if student := student_of(request):
        return student_work.overview(request, student)
    return render(request, "accounts/sign_in.html", {"no_teacher": not Teacher.objects.filter(is_active=True).exists()})


def sign_in(request: HttpRequest) -> HttpResponse:
    code = request.POST.get("code", request.GET.get("code", ""))[:100]
    if request.method != "POST":
        return render(request, "accounts/sign_in.html", {"code": code})
    who = _browser(request)
    student = None if _wait(who) else accounts.student_with(code)
    if student is None:
        error = _("No student has this code. Check it against your slip, or ask your teacher.")
        return _refused(request, who, "accounts/sign_in.html", {"code": code, "error": error})
    if teacher_of(request):
        auth.logout(request)
    if request.session.session_key:
        request.session.cycle_key()
    request.session[CODE] = student.access_code
    return _onward(request)


def login(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return render(request, "accounts/login.html")
    username = accounts.stored_username(request.POST.get("username", ""))
    form = AuthenticationForm(request, {"username": username, "password": request.POST.get("password")})
    known = request.get_signed_cookie(KNOWN_BROWSER, None, salt=username)
    who = _browser(request) if known else f"account {username}"
    if _wait(who) or not form.is_valid():
        error = _("The name or the password is wrong.")
        return _refused(request, who, "accounts/login.html", {"username": username, "error": error})
    return _let_in(request, form.get_user())


@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    auth.logout(request)
    return redirect("home")


def link(request: HttpRequest, token: str) -> HttpResponse:
    found = accounts.find_link(token, now=timezone.now())
    if found is None:
        return error_page(request, 404, _("This link no longer works"), _("A link works once, and for a week."))
    data, signed_in = request.POST if request.method == "POST" else None, teacher_of(request)
    form: SetPasswordForm[Teacher] | NewTeacherForm | None = None
    if found.purpose == Link.Purpose.RESET:
        form = SetPasswordForm(found.teacher, data)
    elif found.purpose == Link.Purpose.FIRST:
        found.teacher.username = ""
        form = NewTeacherForm(data, instance=found.teacher)
    elif signed_in is None:
        form = NewTeacherForm(data)
    if data is not None and (teacher := (form.is_valid() and form.save(commit=False)) if form else signed_in):
        accounts.use_link(found, teacher)
        return _let_in(request, teacher)
    return render(request, "accounts/link.html", {"link": found, "form": form})


def _let_in(request: HttpRequest, teacher: Teacher) -> HttpResponse:
    request.session.pop(CODE, None)
    auth.login(request, teacher)
    response = _onward(request)
    year, secure = settings.LANGUAGE_COOKIE_AGE, settings.SESSION_COOKIE_SECURE
    response.set_signed_cookie(KNOWN_BROWSER, "1", salt=teacher.username, max_age=year, httponly=True, secure=secure)
    return response


def _refused(request: HttpRequest, who: str, template: str, context: dict[str, str]) -> HttpResponse:
    if _wait(who):
        del context["error"]  # what was typed has not been looked at
    else:
        slowing.miss(who, address=f"address {_address(request)}", now=timezone.now())
    wait = _wait(who)
    response = render(request, template, {**context, "wait": wait}, status=429 if wait else 200)
    if wait:
        response.headers["Retry-After"] = wait
    return response


def _wait(who: str) -> int:
    return slowing.wait(who, now=timezone.now())


def _browser(request: HttpRequest) -> str:
    return f"browser {request.COOKIES.get(settings.CSRF_COOKIE_NAME, _address(request))}"


def _address(request: HttpRequest) -> str:
    forwarded = request.headers.get("X-Forwarded-For", "") if settings.BEHIND_PROXY else ""
    return forwarded.rpartition(",")[2].strip() or str(request.META.get("REMOTE_ADDR"))


def _onward(request: HttpRequest) -> HttpResponse:
    wanted = request.GET.get("next", "")
    return redirect(wanted if wanted.startswith("/") and url_has_allowed_host_and_scheme(wanted, None) else "home")
