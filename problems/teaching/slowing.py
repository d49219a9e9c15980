"""Slowing those who guess at codes or passwords. An address never waits, since a whole class may share one."""

import hashlib
import math
from datetime import datetime, timedelta

from django.db.models import F

from problems.models import Misses

FREE = 5  # misses before the first wait
FROM_ONE_ADDRESS = 50  # misses after which a browser at that address has no free ones
FIRST_WAIT, LONGEST_WAIT = 5, 300  # seconds; it doubles with each miss
MEMORY = timedelta(minutes=15)


def wait(who: str, *, now: datetime) -> int:
    """The seconds before `who` may try again."""
    misses = Misses.objects.filter(pk=_key(who), count__gte=FREE).first()
    if misses is None:
        return 0
    seconds = min(LONGEST_WAIT, FIRST_WAIT * 2 ** min(misses.count - FREE, 10))
    return max(0, math.ceil(seconds - (now - misses.last_at).total_seconds()))


def miss(who: str, *, address: str, now: datetime) -> None:
    Misses.objects.filter(last_at__lt=now - MEMORY).delete()
    Misses.objects.bulk_create([Misses(_key(key), last_at=now) for key in (who, address)], ignore_conflicts=True)
    Misses.objects.filter(pk__in=map(_key, (who, address))).update(count=F("count") + 1, last_at=now)
    if Misses.objects.filter(pk=_key(address), count__gt=FROM_ONE_ADDRESS).exists():
        Misses.objects.filter(pk=_key(who), count__lt=FREE).update(count=FREE)


def _key(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()
