"""Online exams: starting the clock, and collecting the drafts when it stops."""

from datetime import datetime

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from problems.models import Attempt, Draft, Work
from problems.teaching.refusal import RefusedError
from problems.teaching.results import attempts_left
from problems.teaching.standing import GRACE, Phase, exam_ends, standing
from problems.teaching.submitting import marks_for, record


@transaction.atomic
def start(work: Work, *, now: datetime) -> None:
    """Pressing Start again changes nothing."""
    work = Work.objects.select_for_update().get(pk=work.pk)
    if work.started_at is None:
        if standing(work, now=now).phase is not Phase.TO_START:
            raise RefusedError(_("This exam cannot be started now."))
        work.started_at = now
        work.save(update_fields=["started_at"])


def collect_overdue(works: QuerySet[Work], *, now: datetime) -> None:
    """The server's clock calls this, and so does every page that shows results, so nothing waits on a worker."""
    for work in works.filter(started_at__isnull=False, collected=False).select_related("assignment"):
        if _overdue(work, now):
            _collect(work.pk, now)


def _overdue(work: Work, now: datetime) -> datetime | None:
    end = exam_ends(work)
    return end if end and now > end + GRACE and not work.collected else None


@transaction.atomic
def _collect(pk: int, now: datetime) -> None:
    work = Work.objects.select_for_update().get(pk=pk)
    if not (end := _overdue(work, now)):
        return
    for draft in Draft.objects.filter(problem__work=work, problem__replaced=False).select_related("problem"):
        problem, typed = draft.problem, _filled(draft.answers)
        earlier, token = list(problem.attempts.all()), f"time-up {draft.revision}"
        known = any(attempt.token == token for attempt in earlier) or (
            earlier and _filled(earlier[-1].answers) == typed
        )
        if typed and attempts_left(work, earlier) and not known:
            attempt = Attempt(
                token=token, answers=draft.answers, language=draft.language, source=Attempt.Source.TIME_UP
            )
            record(problem, attempt, marks_for(problem, draft.answers, draft.language), after=len(earlier), at=end)
    work.collected = True
    work.save(update_fields=["collected"])


def _filled(answers: dict[str, str]) -> dict[str, str]:
    return {name: text for name, text in answers.items() if text.strip()}
