"""Keeping a teacher's drafts of problems in their session, each under a token, so that two tabs do not mix."""

import secrets
from collections.abc import Callable
from functools import wraps

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render

from problems.forms.own_problem.draft import ProblemDraft
from problems.models import Teacher
from problems.variants.catalogue import catalogue_of
from problems.views.access import for_teachers

KEY, KEPT = "drafts", 5


def begin(request: HttpRequest, draft: ProblemDraft) -> str:
    token = secrets.token_hex(6)
    request.session[KEY] = dict([*request.session.get(KEY, {}).items(), (token, draft.as_json())][-KEPT:])
    return token


def begun(request: HttpRequest) -> list[tuple[str, str]]:
    """The token and title of each new problem that has got as far as its table, the latest first."""
    drafts = reversed(request.session.get(KEY, {}).items())
    return [(token, kept["table"].get("title", "")) for token, kept in drafts if kept["typed"] and not kept["row"]]


def end(request: HttpRequest, token: str) -> None:
    request.session[KEY] = {other: kept for other, kept in request.session[KEY].items() if other != token}


def with_draft(
    view: Callable[[HttpRequest, Teacher, str, ProblemDraft], HttpResponse],
) -> Callable[..., HttpResponseBase]:
    """Whatever the view does to the draft is kept."""

    @for_teachers
    @wraps(view)
    def wrapped(request: HttpRequest, teacher: Teacher, token: str) -> HttpResponse:
        if token not in request.session.get(KEY, {}):
            return render(request, "tables/new/gone.html", status=404)
        draft = ProblemDraft.from_json(request.session[KEY][token], catalogue_of(teacher))
        response = view(request, teacher, token, draft)
        if token in request.session[KEY]:
            end(request, token)  # it becomes the newest
            request.session[KEY][token] = draft.as_json()
        return response

    return wrapped
