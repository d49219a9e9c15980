"""A teacher's reading of written work: comments on its pages, and returning or accepting it."""

from datetime import datetime

from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from problems.models import Change, Comment, Work
from problems.teaching.actions.grading import type_mark
from problems.teaching.gate.action import Action, Actor
from problems.teaching.gate.gate import gate
from problems.teaching.gate.positions import Effect
from problems.teaching.locks import lock_works
from problems.teaching.refusal import RefusedError

Writing = Work.Writing
DECISIONS = (Writing.RETURNED, Writing.ACCEPTED, Writing.DEFENDED)


def stamp(work: Work) -> str:
    """Names the pages that a teacher has before them."""
    return work.written_at.isoformat() if work.written_at else ""


def decide(work: Work, state: str, *, seen: str | None = None, marks: str | None = None, by: Actor) -> Action:
    """It needs no pages, since a solution may be brought on paper. The student now sees the comments.

    `seen` is the stamp of the pages that were read, and `marks` a mark to type into the gradebook as well.
    """
    promising = Effect.NOTHING if state == Writing.RETURNED else Effect.GRADES
    with gate(by, work=work, promising=promising if marks is None else Effect.MARKS) as action:
        work = Work.objects.get(pk=work.pk)
        if seen is not None and seen != stamp(work):
            raise RefusedError(_("The student has changed the pages since you opened them. Look at them again."))
        if changed := action.update(work, {"writing": state}):
            action.record(Change.What.WRITING, changed, work=work)
        if marks is not None:
            type_mark(action, work, marks)
        work.pages.exclude(handed_in_at=None).update(read=True)
        work.comments.update(sent=True)
    return action


@transaction.atomic
def add_comment(comment: Comment, *, turns: int | None = None, now: datetime) -> None:
    """Until the work is next returned or accepted, only teachers see it. The same one, sent twice, is added once.

    Its pin was placed on the page as it stood at so many `turns`, and the student may have turned it since.
    """
    lock_works(Q(pk=comment.work_id))
    work = Work.objects.get(pk=comment.work_id)
    comment.page = page = work.pages.filter(pk=comment.page_id or 0).first()  # the student may just have removed it
    for _turn in range((page.turns - turns) % 4 if page and turns is not None else 0):
        comment.turn()
    if not work.comments.filter(page=page, x=comment.x, y=comment.y, text=comment.text).exists():
        comment.at = now
        comment.save()
