"""The front door: students' codes, teachers' passwords, and one-time links. A browser is one person at a time."""

import re
from collections.abc import Callable
from functools import partial

from django.conf import settings
from django.contrib import auth
from django.contrib.auth.forms import AuthenticationForm, SetPasswordForm
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from problems.forms.people import NewTeacherForm
from problems.models import Link, Teacher
from problems.teaching import accounts, throttling
from problems.views.access import CODE, let_student_in, next_page, student_of, teacher_of
from problems.views.errors import error_page
from problems.views.student import work
from problems.views.teacher import today

KNOWN_BROWSER = "known"  # a signed cookie: guesses at a teacher's password from elsewhere do not slow this browser
SCANNED = "scanned"  # a cookie
REMEMBERED = 30 * 24 * 3600  # seconds
SIGN_IN = "accounts/sign_in.html"


def home(request: HttpRequest) -> HttpResponse:
    if teacher := teacher_of(request):
        return today.overview(request, teacher)
    if student := student_of(request):
        return work.overview(request, student)
    return render(request, SIGN_IN, {"no_teacher": not Teacher.objects.filter(is_active=True).exists()})


def sign_in(request: HttpRequest) -> HttpResponse:
    scanned = request.COOKIES.get(SCANNED, "")
    if request.method != "POST":
        return _scanned(request) if "code" in request.GET else render(request, SIGN_IN, {"scanned": scanned})
    code, who, now = request.POST.get("code", request.GET.get("code", ""))[:100], _browser(request), timezone.now()
    wait, miss = (
        partial(throttling.wait, who, now=now),
        partial(throttling.miss, who, address=_address(request), now=now),
    )
    student = None if wait() else accounts.student_with(code or scanned)
    if student is None:
        error = _("No student has this code. Check it against your access card, or ask your teacher.")
        response = _refused(request, wait, miss, SIGN_IN, {"code": code, "error": error})
    else:
        let_student_in(request, student)
        response = _onward(request)
    response.delete_cookie(SCANNED)
    return response


def _scanned(request: HttpRequest) -> HttpResponse:
    """A QR link's code waits in a cookie, so that neither the address nor the page keeps it for the Back button."""
    rest = request.GET.copy()
    code = re.sub("[^0-9A-Za-z]", "", rest.pop("code")[-1][:100])
    response = HttpResponseRedirect(f"{request.path}?{rest.urlencode()}".rstrip("?"))
    response.set_cookie(SCANNED, code, 300, httponly=True, secure=settings.SESSION_COOKIE_SECURE, samesite="Lax")
    return response


def login(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return render(request, "accounts/login.html")
    username, now = accounts.stored_username(request.POST.get("username", "")), timezone.now()
    form = AuthenticationForm(request, {"username": username, "password": request.POST.get("password")})
    who, address = _browser(request), _address(request)
    if request.get_signed_cookie(KNOWN_BROWSER, None, salt=username):
        wait, miss = partial(throttling.wait, who, now=now), partial(throttling.miss, who, address=address, now=now)
    else:
        wait = partial(throttling.account_wait, username, address=address, now=now)
        miss = partial(throttling.account_miss, username, address=address, now=now)
    if wait() or not form.is_valid():
        error = _("The name or the password is wrong.")
        return _refused(request, wait, miss, "accounts/login.html", {"username": username, "error": error})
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


def _refused(
    request: HttpRequest, wait: Callable[[], int], miss: Callable[[], None], template: str, context: dict[str, str]
) -> HttpResponse:
    if wait():
        del context["error"]  # what was typed has not been looked at
    else:
        miss()
    seconds = wait()
    response = render(request, template, {**context, "wait": seconds}, status=429 if seconds else 200)
    if seconds:
        response.headers["Retry-After"] = seconds
    return response


def _browser(request: HttpRequest) -> str:
    return f"browser {request.COOKIES.get(settings.CSRF_COOKIE_NAME, _address(request))}"


def _address(request: HttpRequest) -> str:
    forwarded = request.headers.get("X-Forwarded-For", "") if settings.BEHIND_PROXY else ""
    return forwarded.rpartition(",")[2].strip() or str(request.META.get("REMOTE_ADDR"))


def _onward(request: HttpRequest) -> HttpResponse:
    """Sends someone on after they have signed in.

    The next person may sit at the same computer, so it ends with the browser unless asked.
    """
    request.session.set_expiry(REMEMBERED if "remember" in request.POST else 0)
    return redirect(next_page(request) or "home")
