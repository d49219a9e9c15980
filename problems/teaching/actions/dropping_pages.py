"""Making room by deleting the pictures of a past term's written work. Its marks, states and comments all stay."""

from django.db import transaction
from django.db.models import Q, QuerySet, Sum
from django.db.models.functions import Length
from django.utils.translation import gettext as _

from problems.models import Change, Group, Page, Scan, Work
from problems.teaching.gate.action import Actor
from problems.teaching.locks import lock_works
from problems.teaching.refusal import RefusedError


def size_of_pages(works: QuerySet[Work]) -> int:
    """Returns the bytes that their pictures take."""
    return Scan.objects.filter(page__work__in=works).aggregate(size=Sum(Length("content")))["size"] or 0


def drop_pages(group: Group, *, by: Actor) -> int:
    """Returns how many were dropped. Each work has a transaction of its own, so that no student waits for them all."""
    if group.owner != by.teacher:
        raise RefusedError(_("Only the teacher who made a group can drop its pages."))
    if not group.put_away:
        raise RefusedError(_("Put the group away first."))
    pages, dropped = Page.objects.filter(work__student__group=group, dropped=False), 0
    for work in set(pages.values_list("work", flat=True)):
        with transaction.atomic():
            lock_works(Q(pk=work))
            Scan.objects.filter(page__in=pages.filter(work=work)).update(content=b"")
            dropped += pages.filter(work=work).update(dropped=True)
    if dropped:
        group.changes.create(what=Change.What.DELETION, values={"pages": [dropped, None]}, by=by.teacher, at=by.now)
    return dropped
