"""Turning a student's sheet of answers into an attempt with its mark."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from datetime import datetime

from django.db import transaction
from django.utils.translation import gettext as _

from problems.models import Attempt, IssuedProblem, Work
from problems.teaching.refusal import RefusedError
from problems.teaching.results import attempts_left
from problems.teaching.work import drafts
from problems.teaching.work.marking import marks_for, record
from solver import Marks, Verdict


class RepeatError(RefusedError):
    """The sheet is that of the last attempt."""


def submit(problem: IssuedProblem, answers: Mapping[str, str], *, form: str, language: str, now: datetime) -> Attempt:
    """The same answers from the same `form`, sent twice, are one attempt."""
    token, rules, marks = form_token(form, answers), problem.task.rules, marks_for(problem, answers, language)
    with transaction.atomic():
        try:
            drafts.lock_open_problem(problem, now=now)
            if problem.task.rules != rules:  # a regrade came between
                marks = marks_for(problem, answers, language)
            earlier = list(Attempt.objects.filter(problem=problem.pk))
            _check_new_attempt(problem.work, earlier, answers, marks, token)
        except RefusedError:
            if repeated := problem.attempts.filter(token=token).first():
                return repeated
            raise
        draft = drafts.draft_of(problem)
        drafts.write(draft, answers, writer=drafts.Writer(draft.revision), language=language, now=now)
        attempt = Attempt(
            token=token, answers=answers, language=language, source=Attempt.Source.STUDENT, submitted_at=now
        )
        record(problem, attempt, marks, after=len(earlier), now=now)
        return attempt


def check_readable(marks: Marks) -> None:
    verdicts = {field.verdict for field in marks.fields.values()}
    if Verdict.UNREADABLE in verdicts:
        raise RefusedError(_("Some entries could not be read. Mend them and send again: no attempt was used."))
    if verdicts == {Verdict.BLANK}:
        raise RefusedError(_("Every field is empty, so no attempt was used."))


def form_token(form: str, answers: Mapping[str, str]) -> str:
    """A page brought back with the browser's Back button and then edited is a new attempt, not a repeat."""
    return hashlib.sha256(json.dumps([form, answers], sort_keys=True).encode()).hexdigest()


def _check_new_attempt(
    work: Work, earlier: Sequence[Attempt], answers: Mapping[str, str], marks: Marks, token: str
) -> None:
    if not attempts_left(work, earlier):
        raise RefusedError(_("You have used all your attempts at this task."))
    check_readable(marks)
    same_as_last = earlier and earlier[-1].answers == answers and earlier[-1].source == Attempt.Source.STUDENT
    if same_as_last or any(attempt.token == token for attempt in earlier):
        raise RepeatError(_("These are the same answers as in your last attempt, so no attempt was used."))
