"""The page on which a student answers a problem, and the drafts that it sends."""

import secrets
import sys
from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime

from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.db.models import F
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from problems.documents.diagram_editor import diagram_editors
from problems.documents.fields import fields_of, first_wrong
from problems.documents.shown_variant import key_of, statement_of
from problems.models import Assignment, IssuedProblem, VariantTable, Work
from problems.notation.text import language
from problems.teaching.loading import the_row
from problems.teaching.refusal import RefusedError
from problems.teaching.results import Outcome
from problems.teaching.standing import exam_ends, phase
from problems.teaching.work import practice
from problems.teaching.work.clock import settle
from problems.teaching.work.collecting import unsubmitted
from problems.teaching.work.drafts import ClosedError, Writer, draft_of, save_draft
from problems.teaching.work.late_answers import keep_late, waiting
from problems.teaching.work.seen_keys import own_standing
from problems.teaching.work.submitting import RepeatError, submit
from problems.views.access import CODE, student_of
from problems.views.answer_form import answer_form, typed_in
from problems.views.student.work import note_key_seen

UNSENT = "unsent"  # in the session: a sheet that arrived after its sign-in had expired


def problem(request: HttpRequest, pk: int) -> HttpResponse:
    issued, now = _own(request, pk), timezone.now()
    if issued is None:
        if request.method == "POST":
            sheet = {name[:40]: text[:200] for name, text in list(request.POST.dict().items())[:300]}
            request.session[UNSENT] = [pk, sheet]
            messages.warning(request, _("Your sign-in has expired. Sign in again: what you typed is kept."))
        return redirect_to_login(request.path, "sign_in")
    if request.method == "POST":
        return _sent(request, issued, now)
    unsent_to, unsent = request.session.get(UNSENT, [None, {}])
    if unsent_to == pk:
        del request.session[UNSENT]
        if phase(issued.work, now=now).takes_answers and not issued.replaced:
            return _page(request, issued, now, unsent, _("These answers have not been submitted yet. Send them again."))
        asked = {step.name for step in issued.solved.fields(issued.task.topics)}
        typed = {name: text.replace("\0", "\ufffd") for name, text in unsent.items() if name in asked}
        refusal = _("This work is closed, and no more answers are accepted.")
        return _page(request, issued, now, typed, _too_late(issued, typed, Writer(sys.maxsize), refusal, now))
    return _page(request, issued, now)


@require_POST
def draft(request: HttpRequest, pk: int) -> HttpResponse:
    issued, now = _own(request, pk), timezone.now()
    if issued is None:
        return JsonResponse({"error": "signed-out"}, status=401)
    store = _store(issued)
    if request.headers.get("X-Store", store) != store:
        raise Http404
    solved, topics = issued.solved, issued.task.topics
    typed, writer = typed_in(request, solved, topics), _writer(request)
    try:
        kept, stale = save_draft(issued, typed, writer=writer, language=language(), now=now)
    except ClosedError as refusal:
        return JsonResponse({"error": _too_late(issued, typed, writer, str(refusal), now)}, status=409)
    except RefusedError as refusal:
        return JsonResponse({"error": str(refusal)}, status=409)
    fields = {
        field.name: {
            "text": field.typed,
            "reading": field.reading,
            "unreadable": field.unreadable,
            "value": field.number,
        }
        for field in fields_of(solved, topics, kept.answers)
    }
    return JsonResponse(
        {"revision": kept.revision, "fields": fields, "stale": stale, "seconds": _seconds(issued.work, now)}
    )


def _own(request: HttpRequest, pk: int) -> IssuedProblem | None:
    """Returns the student's own problem, or None if no student is signed in.

    One query does both, since every keystroke in a hall comes this way.
    """
    code = request.session.get(CODE, "")
    theirs = IssuedProblem.objects.filter(pk=pk, work__student__access_code=code, work__student__archived=False)
    along = {"assigned_at": F("work__assignment__created_at")}
    own = the_row(theirs.select_related("task").annotate(**along))
    if own is None and student_of(request):
        raise Http404
    return own


def _sent(request: HttpRequest, issued: IssuedProblem, now: datetime) -> HttpResponse:
    typed, refusal = typed_in(request, issued.solved, issued.task.topics), ""
    wish, is_repeat = request.POST.get("do"), False
    asks_first = wish == "submit" and "ask" in request.POST and _is_mostly_empty(issued, typed)
    if wish == "take-back":
        typed = _last_sheet(issued)
    elif wish != "save" and not asks_first:
        try:
            submit(issued, typed, form=request.POST.get("form", ""), language=language(), now=now)
        except RefusedError as error:
            refusal, is_repeat = str(error), isinstance(error, RepeatError)
        else:
            return HttpResponseRedirect(f"{request.path}#result")
    try:
        _kept, stale = save_draft(issued, typed, writer=_writer(request), language=language(), now=now)
    except ClosedError as error:
        # The student pressed the button with all of this before them, so none of it is an old tab's leftover.
        return _page(request, issued, now, typed, _too_late(issued, typed, Writer(sys.maxsize), str(error), now))
    if stale and not refusal:
        refusal = _(
            "Newer answers were saved from another tab. To replace them with the answers on this page, save again."
        )
    not_taken = None if is_repeat and not stale else typed  # a repeat is shown as the attempt that it repeats
    outdated = _writer(request) if stale else None
    return _page(request, issued, now, not_taken, refusal, asks_first=asks_first and not refusal, outdated=outdated)


def _is_mostly_empty(issued: IssuedProblem, typed: Mapping[str, str]) -> bool:
    """Tells whether to warn of a mostly empty sheet; one that is wholly empty, or has an unreadable entry, is refused
    and spends no attempt in any case.
    """
    fields = fields_of(issued.solved, issued.task.topics, typed)
    filled = sum(field.written is not None for field in fields)
    return 0 < 2 * filled < len(fields) and not any(field.unreadable for field in fields)


def _too_late(issued: IssuedProblem, typed: Mapping[str, str], writer: Writer, refusal: str, now: datetime) -> str:
    kept = keep_late(issued, typed, writer=writer, language=language(), now=now)
    return f"{refusal} {_('Your late answers are saved, and your teacher can accept them.')}" if kept else refusal


def _page(
    request: HttpRequest,
    issued: IssuedProblem,
    now: datetime,
    sent: Mapping[str, str] | None = None,
    refusal: str = "",
    *,
    asks_first: bool = False,
    outdated: Writer | None = None,
) -> HttpResponse:
    """A sheet that was `sent` and not taken is shown as it came, with no verdict.

    If it came from an `outdated` page, the script must not save it over the newer draft by itself.
    """
    works = Work.objects.filter(pk=issued.work_id)
    if not phase(work := _work_of(issued), now=now).takes_answers:
        settle(works, now=now)
        work = _work_of(issued)
    issued.work = work
    solved, topics = issued.solved, issued.task.topics
    allowed, feedback = own_standing(work, now=now), work.assignment.feedback
    if not allowed.sees_problems or (issued.replaced and not (sent and issued.has_opened(now))):
        if refusal:
            messages.warning(request, refusal)
        return redirect("work", work.pk)
    if issued.replaced:  # the key that is out is that of the problem that replaced it
        allowed = replace(allowed, sees_key=False)
    if allowed.sees_key:
        note_key_seen(work)
    outcome, kept = Outcome(issued), draft_of(issued)
    verdicts = allowed.sees_marks and (allowed.sees_key or feedback != Assignment.Feedback.SCORE)
    slips = allowed.sees_key or feedback == Assignment.Feedback.SLIPS
    attempts = [(tried, tried.fields(verdicts=verdicts, slips=slips)) for tried in reversed(outcome.tried)]

    typed = kept.answers if sent is None else sent
    last = attempts[0][1] if attempts and sent is None else []
    marks = {field.name: field.mark for field in last if field.mark and field.typed == typed.get(field.name, "")}
    rules, name = issued.task.rules, str(VariantTable.objects.only("title", "title_en").get(pk=issued.task.table_id))
    shown = (key_of if allowed.sees_key else statement_of)(solved, language(), rules, name)
    is_open = allowed.may_submit and not issued.replaced and outcome.attempts_left > 0
    siblings = work.problems.filter(replaced=False).order_by("task__number").values_list("pk", "task__number")
    fields = fields_of(solved, topics, typed, marks, slips=slips)
    submitted = _last_sheet(issued) if is_open and work.assignment.mode == Assignment.Mode.EXAM else {}
    context = {
        **answer_form(shown, fields),
        "student": work.student,
        "problem": issued,
        "work": work,
        "standing": allowed,
        "outcome": outcome,
        "attempts": attempts,
        "siblings": list(siblings),
        "open": is_open,
        "drawn": [] if is_open else diagram_editors(shown, last),
        "sent": sent is not None,
        "outdated": outdated,
        "refusal": refusal,
        "unreadable": [field for field in fields if field.unreadable] if refusal else [],
        "asks_first": asks_first and is_open,
        "draft": kept,
        "unsubmitted": unsubmitted(outcome),
        "first_wrong": (wrong := first_wrong(last)),
        "may_practise": wrong and not is_open and practice.is_offered(issued.task.table_id, work.student, now=now),
        "late": not allowed.may_submit and waiting(works).filter(problem=issued).exists(),
        "store": _store(issued),
        "submitted": submitted,
        "changed": sum(typed.get(name, "").strip() != text.strip() for name, text in submitted.items()),
        "form_token": secrets.token_urlsafe(9),
        "seconds": _seconds(work, now),
    }
    return render(request, "student/problem.html", context)


def _last_sheet(issued: IssuedProblem) -> dict[str, str]:
    """Returns every asked field as it was last submitted, or nothing if there has been no attempt."""
    if not (attempts := issued.all_attempts):
        return {}
    asked = issued.solved.fields(issued.task.topics)
    return {step.name: attempts[-1].answers.get(step.name, "") for step in asked}


def _store(issued: IssuedProblem) -> str:
    """Names the problem on a device. Its id alone could be another problem's, after a restore or on a new database."""
    return f"{int(issued.assigned_at.timestamp())}-{issued.pk}"


def _work_of(issued: IssuedProblem) -> Work:
    return Work.objects.select_related("assignment", "student__group").get(pk=issued.work_id)


def _writer(request: HttpRequest) -> Writer:
    seen, sequence = (request.POST.get(name, "")[:9] for name in ("seen", "sequence"))
    tab = "".join(filter(str.isalnum, request.POST.get("tab", "")[:32]))
    return Writer(int(seen) if seen.isdecimal() else 0, tab, int(sequence) if sequence.isdecimal() else 0)


def _seconds(work: Work, now: datetime) -> int | None:
    """Returns the seconds left in an exam, by the server's clock."""
    end = exam_ends(work)
    return max(0, int((end - now).total_seconds())) if end else None
