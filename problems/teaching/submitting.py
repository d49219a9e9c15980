"""Turning a sheet of answers into an attempt with its mark."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from datetime import datetime

from django.db import transaction
from django.utils.translation import gettext as _

from problems.models import Attempt, Change, IssuedProblem, Mark, Teacher, Work
from problems.teaching import drafts
from problems.teaching.refusal import RefusedError
from problems.teaching.results import attempts_left
from problems.variants.frozen import thaw
from solver import Marks, Verdict
from solver.marking.marker import mark


def marks_for(problem: IssuedProblem, answers: Mapping[str, str], language: str) -> Marks:
    solved, rules = thaw(problem.frozen), problem.task.rules
    asked = {step.name: answers.get(step.name, "") for step in solved.fields(rules.topics)}
    return mark(solved, asked, rules, language)


def submit(problem: IssuedProblem, answers: Mapping[str, str], *, form: str, language: str, now: datetime) -> Attempt:
    """The same answers from the same `form`, sent twice, are one attempt."""
    token, marks = _token(form, answers), marks_for(problem, answers, language)
    with transaction.atomic():
        try:
            drafts.lock_open_problem(problem, now=now)
            earlier = list(Attempt.objects.filter(problem_id=problem.pk))
            _check_new_attempt(problem.work, earlier, answers, marks)
        except RefusedError:
            if repeated := problem.attempts.filter(token=token).first():
                return repeated
            raise
        if repeated := next((attempt for attempt in earlier if attempt.token == token), None):
            return repeated
        draft = drafts.draft_of(problem)
        drafts.write(draft, answers, writer=drafts.Writer(draft.revision), language=language, now=now)
        attempt = Attempt(token=token, answers=answers, language=language, source=Attempt.Source.STUDENT)
        return record(problem, attempt, marks, after=len(earlier), at=now)


@transaction.atomic
def record_paper(
    problem: IssuedProblem, answers: Mapping[str, str], *, form: str, language: str, by: Teacher, now: datetime
) -> Attempt:
    """A handwritten solution that the teacher typed in. It is never late, and uses none of the student's attempts."""
    work = Work.objects.select_for_update().get(pk=problem.work_id)
    token, marks = _token(form, answers), marks_for(problem, answers, language)
    if repeated := problem.attempts.filter(token=token).first():
        return repeated
    _check_readable(marks)
    values = {f"{problem.task.number}:score": [None, marks.score]}
    work.changes.create(assignment_id=work.assignment_id, what=Change.What.PAPER, values=values, by=by, at=now)
    attempt = Attempt(token=token, answers=answers, language=language, source=Attempt.Source.PAPER)
    return record(problem, attempt, marks, after=problem.attempts.count(), at=now)


def record(problem: IssuedProblem, attempt: Attempt, marks: Marks, *, after: int, at: datetime) -> Attempt:
    """`after` is the number of attempts before it."""
    attempt.problem, attempt.number, attempt.submitted_at = problem, after + 1, at
    attempt.save()
    Mark(problem=problem, attempt=attempt, at=at, **Mark.columns(marks)).save()
    return attempt


def _check_new_attempt(work: Work, earlier: Sequence[Attempt], answers: Mapping[str, str], marks: Marks) -> None:
    if not attempts_left(work, earlier):
        raise RefusedError(_("You have used all your attempts at this task."))
    _check_readable(marks)
    if earlier and earlier[-1].answers == answers:
        raise RefusedError(_("These are the same answers as in your last attempt, so no attempt was used."))


def _check_readable(marks: Marks) -> None:
    verdicts = {field.verdict for field in marks.fields.values()}
    if Verdict.UNREADABLE in verdicts:
        raise RefusedError(_("Some entries could not be read. Mend them and send again: no attempt was used."))
    if verdicts == {Verdict.BLANK}:
        raise RefusedError(_("Every field is empty, so no attempt was used."))


def _token(form: str, answers: Mapping[str, str]) -> str:
    """A page brought back with the browser's Back button and then edited is a new attempt, not a repeat."""
    return hashlib.sha256(json.dumps([form, answers], sort_keys=True).encode()).hexdigest()
