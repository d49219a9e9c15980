"""A student's question about a mark, and the teacher's answer. Neither touches a grade."""

from datetime import datetime

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from problems.models import Question, Task, Teacher, Work
from problems.teaching.locks import lock_works
from problems.teaching.refusal import RefusedError
from problems.teaching.standing import standing

MOST_UNANSWERED = 3  # about one work


def may_ask(work: Work, *, now: datetime) -> bool:
    return standing(work, now=now).sees_marks


@transaction.atomic
def ask(work: Work, text: str, *, task: Task | None, now: datetime) -> None:
    """The same words, sent twice, are one question."""
    lock_works(Q(pk=work.pk))
    if not may_ask(work, now=now):
        raise RefusedError(_("You can ask about a mark once you can see it."))
    waiting = [question.text for question in work.questions.filter(answer="")]
    if text not in waiting:
        if len(waiting) >= MOST_UNANSWERED:
            raise RefusedError(_("Your teacher has yet to answer your earlier questions about this work."))
        work.questions.create(task=task, text=text, asked_at=now)


def answer(question: Question, text: str, *, by: Teacher, now: datetime) -> None:
    """Answering again corrects the answer."""
    changed = Question.objects.filter(pk=question.pk).exclude(answer=text)
    changed.update(answer=text, answered_by=by, answered_at=now, answer_seen=False)


def unanswered(works: QuerySet[Work]) -> QuerySet[Question]:
    return Question.objects.filter(work__in=works, answer="")


def unread_answers(works: QuerySet[Work]) -> QuerySet[Question]:
    return Question.objects.filter(work__in=works, answer_seen=False).exclude(answer="")
