"""The way in from a link in Moodle, which needs no third-party cookie.

sign-in   Moodle shows it, perhaps in a frame. It only leads to the next, in a window of its own.
open      marks the browser with a cookie, and sends it to Moodle for a token.
launch    checks the token. Moodle posts it from another site, so no cookie comes with it.
enter     has the cookies again, checks that this is the browser that began, and lets the person in.
"""

import re
import secrets
from collections.abc import Callable
from functools import wraps
from typing import Any
from urllib.parse import urlencode

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from problems.exchange.lti import activities, launches, members
from problems.models import Launch
from problems.teaching.refusal import RefusedError
from problems.views.access import CODE, let_student_in, student_of, teacher_of
from problems.views.addresses import address_of
from problems.views.lti.framing import framed

BROWSER = "launching"  # a cookie
_ASKED = ("iss", "client_id", "login_hint", "lti_message_hint")


def explained(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    @wraps(view)
    def explaining(request: HttpRequest, **kwargs: Any) -> HttpResponse:
        try:
            return view(request, **kwargs)
        except RefusedError as refusal:
            context = {"title": _("Torsion could not let you in"), "reason": refusal, "again": True}
            return framed(request, "lti/refused.html", context, None, 403)

    return explaining


@csrf_exempt
@explained
def sign_in(request: HttpRequest) -> HttpResponse:
    sent = request.POST or request.GET
    asked = {name: sent[name] for name in _ASKED if name in sent}
    context = {"onward": f"{reverse('lti_open')}?{urlencode(asked)}", "frame": secrets.token_hex(16)}
    return framed(request, "lti/frame.html", context, launches.platform_asking(asked))


@explained
def open_window(request: HttpRequest) -> HttpResponse:
    browser = request.COOKIES.get(BROWSER) or secrets.token_urlsafe()
    frame, back_to = (
        re.sub("[^0-9a-f]", "", request.GET.get("frame", ""))[:32],
        address_of(request, reverse("lti_launch")),
    )
    response = HttpResponseRedirect(launches.begin(request.GET, browser=browser, frame=frame, back_to=back_to))
    response.set_cookie(BROWSER, browser, httponly=True, secure=settings.SESSION_COOKIE_SECURE, samesite="Lax")
    return response


@csrf_exempt
@require_POST
@explained
def launch(request: HttpRequest) -> HttpResponse:
    if "error" in request.POST:
        raise RefusedError(_("Moodle did not confirm who you are."))
    accepted = launches.accept(request.POST.get("id_token", ""), request.POST.get("state", ""), now=timezone.now())
    return HttpResponseRedirect(reverse("lti_enter", args=[accepted.nonce]), status=303)


@explained
def enter(request: HttpRequest, nonce: str) -> HttpResponse:
    if not launches.enter(found := own_launch(request, nonce)):
        if student_of(request) or teacher_of(request):
            return redirect("home")
        raise RefusedError(_("This sign-in has already been used."))
    message = launches.message_of(found)
    takes_language = settings.LANGUAGE_COOKIE_NAME not in request.COOKIES and message.language == "en"
    if takes_language:
        translation.activate("en")
    request.session.pop(CODE, None)  # whoever sat here before
    if message.teaches:
        members.note_teaching(found.course, message.person["account"])
        response: HttpResponse = redirect("lti_pick", nonce)
    elif message.learns and not message.return_url:
        response = _as_student(request, found)
    else:
        raise RefusedError(_("In this course you are neither a student nor a teacher."))
    if takes_language:
        response.set_cookie(settings.LANGUAGE_COOKIE_NAME, "en")
    return response


def picked(request: HttpRequest, frame: str) -> HttpResponse:
    """Only the frame can hand a teacher's choice to Moodle, so it asks here until there is one."""
    found = Launch.objects.filter(frame=frame, entered=True, at__gte=timezone.now() - launches.LIFE).first()
    if found and found.picked and launches.message_of(found).return_url:
        return JsonResponse({"wait": False, **activities.answer_to(found)})
    return JsonResponse({"wait": not found or bool(launches.message_of(found).return_url), "begun": bool(found)})


def own_launch(request: HttpRequest, nonce: str) -> Launch:
    return launches.of_browser(nonce, request.COOKIES.get(BROWSER, ""), now=timezone.now())


def _as_student(request: HttpRequest, found: Launch) -> HttpResponse:
    person, activity = launches.message_of(found).person, activities.opened_by(found)
    student = members.student_for(found.course, person["account"], activity)
    if student is None and (teacher := teacher_of(request)) and found.course.teachers.contains(teacher):
        messages.info(request, _("You came in a student's role. To see what a student sees, sign in with their code."))
        return redirect("home")
    if student is None:
        members.note_waiting(found.course, person)
        return render(request, "lti/waiting.html", {"course": found.course, "person": person})
    if student.archived:
        raise RefusedError(_("Your teacher has put you in the archive. Ask them if this is a mistake."))
    let_student_in(request, student)
    request.session.set_expiry(0)
    if activity and (work := student.works.filter(assignment=activity.assignment_id, taken_back="").first()):
        return redirect("work", work.pk)
    unset = _("Your teacher has not chosen an assignment for this link yet. Here is all that is set for you.")
    other = _("The assignment of this link is not set for you. Here is all that is.")
    messages.warning(request, other if activity else unset)
    return redirect("home")
