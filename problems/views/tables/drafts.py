"""Keeping a teacher's drafts of problems, saving one, and throwing one away."""

import secrets
from collections.abc import Callable
from functools import wraps
from typing import NamedTuple

from django.contrib import messages
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import resolve, reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from problems.documents.audit_report import AuditReport
from problems.forms.editing import digest_of
from problems.forms.own_problem.draft import ProblemDraft, edition_of
from problems.models import KeptDraft, Teacher, VariantTable
from problems.variants.catalogue import catalogue_of
from problems.variants.definition import Definition
from problems.variants.problem_file import store
from problems.views.access import for_teachers

UNCHANGED_KEPT = 50  # drafts that were only opened. One with a change in it is kept until it is saved or thrown away


class Begun(NamedTuple):
    token: str
    title: str
    row: int | None


def begin(teacher: Teacher, draft: ProblemDraft) -> str:
    unchanged = _drafts_of(teacher).filter(is_unsaved=False).values_list("pk", flat=True)
    KeptDraft.objects.filter(pk__in=list(unchanged[UNCHANGED_KEPT:])).delete()
    _keep(teacher, token := secrets.token_hex(6), draft)
    return token


def begun(request: HttpRequest, teacher: Teacher) -> list[Begun]:
    """Returns the drafts that hold something unsaved, the latest first."""
    _take_from_the_session(request, teacher)
    unsaved = _drafts_of(teacher).filter(is_unsaved=True)
    return [Begun(kept.token, kept.content["table"].get("title", ""), kept.content["row"]) for kept in unsaved]


def with_draft(
    view: Callable[[HttpRequest, Teacher, str, ProblemDraft], HttpResponse],
) -> Callable[..., HttpResponseBase]:
    """Whatever the view does to the draft is kept.

    A page sends its whole step. If another tab has changed that step since the page was opened, the page would undo
    the change, so what was typed goes into a copy of the draft, and the button that was pressed does nothing more.
    """

    @for_teachers
    @wraps(view)
    def wrapped(request: HttpRequest, teacher: Teacher, token: str) -> HttpResponse:
        _take_from_the_session(request, teacher)
        if (kept := _drafts_of(teacher).filter(pk=token).first()) is None:
            return render(request, "tables/new/gone.html", status=404)
        draft = ProblemDraft.from_json(kept.content, catalogue_of(teacher))
        step, tab = resolve(request.path_info).view_name, request.POST.get("tab", "")[:20]
        before = digest_of(draft.as_json()) if request.method == "POST" else ""
        if is_overtaken := bool(tab) and draft.changed_in.get(step, "") not in (tab, request.POST.get("seen")):
            token = digest_of([token, tab])[:12]  # the same copy, however often the page sends
            request.POST = request.POST.copy()  # type: ignore[assignment]
            request.POST["do"] = "apply"  # type: ignore[misc]
        response = view(request, teacher, token, draft)
        if before and digest_of(draft.as_json()) != before:
            draft.changed_in = {**draft.changed_in, step: tab or secrets.token_hex(6)}
        _keep(teacher, token, draft)
        return redirect(reverse(step, args=[token], query={"copy": 1})) if is_overtaken else response

    return wrapped


def save(request: HttpRequest, teacher: Teacher, token: str, draft: ProblemDraft) -> VariantTable | None:
    """Stores the problem, but not the first time, if that has been changed elsewhere. One that is gone is stored anew.

    The draft goes on as one of the stored problem, so a second click stores the same again, and not a second problem.
    """
    with transaction.atomic():
        if kept := _drafts_of(teacher).select_for_update().filter(pk=token).first():
            draft.row, draft.edition = kept.content["row"], kept.content["edition"]
        row = teacher.tables.filter(pk=draft.row or 0).first() or VariantTable(owner=teacher)
        if row.pk and draft.edition != (now := edition_of(Definition.load(row))):
            draft.edition = now
            message = _(
                "This has been changed elsewhere since you opened the page, so nothing was saved. "
                "Open it afresh to see the change, or save again to replace it with what is here."
            )
            messages.error(request, message)
            return None
        is_issued = bool(row.pk) and row.tasks.exists()
        draft.definition, draft.sort = Definition.load(store(draft.to_store, row)), ""
        draft.row, draft.edition = row.pk, edition_of(draft.definition)
        _keep(teacher, token, draft)
    messages.success(request, _("Saved. Problems already issued stay as they were.") if is_issued else _("Saved."))
    return row


def save_from_a_step(request: HttpRequest, teacher: Teacher, token: str, draft: ProblemDraft) -> HttpResponse:
    """Saves a change to a stored problem with no visit to the last step, unless that has something to say."""
    is_sound = draft.is_read and not draft.undrawn and not AuditReport(draft.definition).faults
    if is_sound and (row := save(request, teacher, token, draft)):
        return redirect("table", row.pk)
    if not is_sound:
        messages.error(request, _("Nothing was saved yet. Mend what is marked below first."))
    return redirect("draft_finish", token)


@require_POST
@for_teachers
def discard(request: HttpRequest, teacher: Teacher, token: str) -> HttpResponse:
    get_object_or_404(_drafts_of(teacher), pk=token).delete()
    messages.success(request, _("The draft has been thrown away."))
    return redirect("tables")


def _drafts_of(teacher: Teacher) -> QuerySet[KeptDraft]:
    return KeptDraft.objects.filter(teacher=teacher).order_by("-touched_at")


def _keep(teacher: Teacher, token: str, draft: ProblemDraft) -> None:
    KeptDraft(token=token, teacher=teacher, content=draft.as_json(), is_unsaved=draft.is_unsaved).save()


def _take_from_the_session(request: HttpRequest, teacher: Teacher) -> None:
    """Format 2 kept drafts there."""
    for token, content in request.session.pop("drafts", {}).items():
        _keep(teacher, token, ProblemDraft.from_json(content, catalogue_of(teacher)))
