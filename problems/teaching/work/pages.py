"""The pages of a student's written solution: adding and arranging them, and handing them in."""

import hashlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from typing import NamedTuple

from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.utils.translation import gettext as _

from problems.models import Page, Scan, Work
from problems.teaching.locks import lock_works
from problems.teaching.refusal import RefusedError
from problems.teaching.standing import standing
from problems.teaching.work.seen_keys import could_read_key

Writing = Work.Writing
MOST_PAGES = 40
MOST_KEPT = 120  # with those that were taken out after the teacher had read them


class Jpeg(NamedTuple):
    content: bytes
    width: int
    height: int
    looks_blank: bool = False


def is_asked(work: Work, *, now: datetime) -> bool:
    return bool(work.assignment.written) and standing(work, now=now).sees_problems


def may_change(work: Work, *, now: datetime) -> bool:
    """Tells whether the student may change their pages, which they may after the due time too, since returned work is
    redone then.

    The teacher is told what came late.
    """
    return is_asked(work, now=now) and work.writing not in (Writing.ACCEPTED, Writing.DEFENDED)


def require_open(work: Work, *, now: datetime) -> None:
    if not is_asked(work, now=now):
        raise RefusedError(_("This assignment takes no written solution now."))
    if not may_change(work, now=now):
        raise RefusedError(_("Your teacher has accepted this solution, so its pages cannot be changed."))


def current_pages(work: Work) -> QuerySet[Page]:
    return work.pages.filter(withdrawn=False)


def add_pages(work: Work, jpegs: Sequence[Jpeg], *, instead_of: int | None = None, now: datetime) -> int:
    """Adds all the pages of one file, or none of them.

    A page that is here already is passed over. Returns how many were new.

    `instead_of` is the id of a page whose place they take.
    """
    with _changing(work, now) as work:
        old = current_pages(work).filter(pk=instead_of).first() if instead_of else None
        here = set(current_pages(work).filter(dropped=False).values_list("scan__digest", flat=True))
        new = {digest: jpeg for jpeg in jpegs if (digest := hashlib.sha256(jpeg.content).hexdigest()) not in here}
        places = list(work.pages.values_list("place", flat=True))
        if len(here) + len(new) - bool(old) > MOST_PAGES or len(places) + len(new) > MOST_KEPT:
            raise RefusedError(_("A solution has at most %(count)s pages. Remove some first.") % {"count": MOST_PAGES})
        after_key = any(map(could_read_key, work.problems.filter(replaced=False)))
        last = old.place if old else max(places, default=0)
        work.pages.filter(place__gt=last).update(place=F("place") + len(new))
        for place, (digest, jpeg) in enumerate(new.items(), last + 1):
            page = work.pages.create(
                place=place,
                width=jpeg.width,
                height=jpeg.height,
                looks_blank=jpeg.looks_blank,
                added_at=now,
                after_key=after_key,
                handed_in_at=now if work.writing == Writing.HANDED_IN else None,
            )
            Scan.objects.create(page=page, digest=digest, content=jpeg.content)
        if new and old:
            remove_page(old, now=now)
        elif new:
            _note_change(work, now)
        return len(new)


def remove_page(page: Page, *, now: datetime) -> None:
    """Removes a page, but one that the teacher has read or commented on is kept for them. Any other is deleted."""
    with _changing(page.work, now) as work:
        if work.writing == Writing.HANDED_IN and not current_pages(work).exclude(pk=page.pk).exists():
            raise RefusedError(_("This is the only page that you have handed in. Add the right one first."))
        work.pages.filter(pk=page.pk, read=False, comments=None).delete()
        work.pages.filter(pk=page.pk).update(withdrawn=True)
        _note_change(work, now)


def move_page(page: Page, *, by: int, now: datetime) -> None:
    """`by` is −1 for one place earlier, and 1 for one later."""
    with _changing(page.work, now) as work:
        pages = list(current_pages(work))
        if page in pages and 0 <= (other := pages.index(page) + by) < len(pages):
            one, another = pages[other - by], pages[other]
            one.place, another.place = another.place, one.place
            Page.objects.bulk_update([one, another], ["place"])


@transaction.atomic
def turn_page(page: Page) -> None:
    """A quarter turn clockwise, with its pins. A phone held flat over a desk often guesses wrongly which way is up."""
    lock_works(Q(pk=page.work_id))
    for stored in Page.objects.filter(pk=page.pk):
        stored.turns, stored.width, stored.height = (stored.turns + 1) % 4, stored.height, stored.width
        stored.save()
        for comment in stored.comments.all():
            comment.turn()
            comment.save(update_fields=["x", "y"])


def hand_in(work: Work, *, now: datetime) -> None:
    """Pressing it again changes nothing."""
    with _changing(work, now) as work:
        if not current_pages(work).exists():
            raise RefusedError(_("Add the photographs of your solution first."))
        if work.writing != Writing.HANDED_IN:
            current_pages(work).filter(handed_in_at=None).update(handed_in_at=now)
            Work.objects.filter(pk=work.pk).update(writing=Writing.HANDED_IN, written_at=now)


@contextmanager
def _changing(work: Work, now: datetime) -> Iterator[Work]:
    with transaction.atomic():
        lock_works(Q(pk=work.pk))
        stored = Work.objects.select_related("assignment").get(pk=work.pk)
        require_open(stored, now=now)
        yield stored


def _note_change(work: Work, now: datetime) -> None:
    if work.writing == Writing.HANDED_IN:
        work.written_at = now
    elif work.writing in (Writing.NONE, Writing.BEGUN):
        work.writing = Writing.BEGUN if current_pages(work).exists() else Writing.NONE
    work.save(update_fields=["writing", "written_at"])
