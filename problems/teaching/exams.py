"""Online exams: starting the clock, and collecting the drafts when it stops."""

from datetime import datetime

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from problems.models import Attempt, Draft, Work
from problems.teaching.refusal import RefusedError
from problems.teaching.results import Outcome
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
        last = problem.attempts.last()
        if typed and Outcome(problem).attempts_left and (last is None or _filled(last.answers) != typed):
            marks, token = marks_for(problem, draft.answers, draft.language), f"time-up {draft.revision}"
            if not problem.attempts.filter(token=token).exists():
                source = Attempt.Source.TIME_UP
                record(problem, draft.answers, marks, token=token, language=draft.language, source=source, at=end)
    work.collected = True
    work.save(update_fields=["collected"])


def _filled(answers: dict[str, str]) -> dict[str, str]:
    return {name: text for name, text in answers.items() if text.strip()}
