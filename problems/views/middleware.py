"""What holds for every page: its language and zone, that no browser stores it, and how a refusal is shown."""

import errno
import logging
from collections.abc import Callable

from django.conf import settings
from django.db import OperationalError
from django.http import HttpRequest, HttpResponse
from django.utils import translation
from django.utils.translation import gettext as _

from problems.exchange.backups import recovery
from problems.notation.times import READERS_ZONE, zone_named
from problems.teaching.gate.preview import UnconfirmedError
from problems.teaching.refusal import RefusedError
from problems.views.access import teacher_of
from problems.views.confirmation import ask_to_confirm
from problems.views.errors import error_page, request_too_large
from problems.wording.givens import in_words
from solver import GivenError


class PageMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        # The browser's own language is not asked: many computers in Russian classrooms run in English.
        language = "en" if request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME) == "en" else "ru"
        translation.activate(language)
        length = request.META.get("CONTENT_LENGTH") or ""
        too_large = str(length).isdecimal() and float(length) > settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        response = request_too_large(request) if too_large else self.get_response(request)
        READERS_ZONE.set(None)
        response.headers["Content-Language"] = translation.get_language()
        response.headers["Cache-Control"] = "no-store"  # the next student may sit at the same computer
        return response

    def process_view(self, request: HttpRequest, *_view: object) -> None:
        """A teacher's zone is in their account. A student's browser tells its own in a cookie."""
        teacher = teacher_of(request)
        READERS_ZONE.set(zone_named(teacher.time_zone if teacher else request.COOKIES.get("zone", "")))

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if isinstance(exception, UnconfirmedError):
            return ask_to_confirm(request, exception.preview)
        if isinstance(exception, RefusedError | GivenError):
            reason = in_words(exception) if isinstance(exception, GivenError) else str(exception)
            return error_page(request, 400, _("This cannot be done"), reason)
        if recovery.is_corruption(exception):
            logging.getLogger(__name__).error("%s", recovery.DamagedError(exception))
            reason = _(
                "Torsion's database is damaged. Keep this page open, and tell whoever runs Torsion: "
                "its window, or its log, says how to bring back the latest backup."
            )
            return error_page(request, 503, _("This was not saved"), reason, resend=True)
        if isinstance(exception, OperationalError) or getattr(exception, "errno", None) == errno.ENOSPC:
            logging.getLogger(__name__).error("Could not store or read: %s", exception)
            reason = _(
                "The server's disk is full, or its database is out of reach. What was saved before is whole. "
                "Keep this page open, tell whoever runs Torsion, and then send it again."
            )
            return error_page(request, 503, _("This was not saved"), reason, resend=True)
        return None
