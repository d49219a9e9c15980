"""Error pages, in the user's language and with a way on. None of them touches the database."""

from urllib.parse import urlsplit

from django.db import connection
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from problems.exchange.files import limits


def error_page(
    request: HttpRequest, status: int, title: str, reason: str, *, resend: bool = False, sign_in: str = ""
) -> HttpResponse:
    """With `resend`, what was typed into one of our own forms can be sent again with one press."""
    context: dict[str, object] = {"title": title, "reason": reason, "sign_in": sign_in}
    if resend and request.method == "POST" and _from_our_page(request) and "password" not in "".join(request.POST):
        typed = [(name, value) for name, values in request.POST.lists() for value in values if "csrf" not in name]
        context |= {"typed": typed, "csrf_token": get_token(request)}
    return HttpResponse(render_to_string("error.html", context), status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    reason = _("The request is too large, is damaged, or was sent to an address that this site does not answer to.")
    return error_page(request, 400, _("This cannot be done"), reason)


def request_too_large(request: HttpRequest) -> HttpResponse:
    reason = _("The file is larger than %(size)s MB.") % {"size": limits.UPLOAD_BYTES // limits.MB}
    if request.path.startswith("/my/"):
        reason = _("Together the files are larger than %(size)s MB. Go back, and send them one at a time.")
        reason %= {"size": limits.WRITTEN_WORK_BYTES // limits.MB}
    return error_page(request, 413, _("This cannot be done"), reason)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_page(request, 403, _("This is not open to you"), str(exception))


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_page(request, 404, _("There is no such page"), _("The address is wrong, or the page is not yours."))


def server_error(request: HttpRequest) -> HttpResponse:
    reason = _("Something went wrong in Torsion. What was saved before is whole. Tell whoever runs this site.")
    return error_page(request, 500, _("This was not saved"), reason)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    advice = _("The page was open for too long, or cookies are switched off. Nothing has been changed.")
    return error_page(request, 403, _("This was not saved"), advice, resend=True)


def signed_out(request: HttpRequest, page: str) -> HttpResponse | None:
    """Answers a form of ours that a browser sent after its sign-in had ended. A script's request gets no such page."""
    if request.method != "POST" or not _from_our_page(request) or "text/html" not in request.headers.get("Accept", ""):
        return None
    advice = _("You are no longer signed in. Sign in again in another tab, and then come back to this one.")
    return error_page(request, 403, _("This was not saved"), advice, resend=True, sign_in=page)


def health(request: HttpRequest) -> HttpResponse:
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1")
    return JsonResponse({"status": "ok"})


def _from_our_page(request: HttpRequest) -> bool:
    return urlsplit(request.headers.get("Origin", "")).netloc == request.get_host()
