"""Slowing those who guess at codes or passwords. An address never waits, since a whole class may share one."""

import hashlib
import math
from datetime import datetime, timedelta

from django.db.models import F, Value
from django.db.models.functions import Greatest

from problems.models import Misses

FREE = 5  # misses before the first wait
FROM_ONE_ADDRESS = 50  # misses after which a browser at that address has no free ones
FIRST_WAIT, LONGEST_WAIT = 5, 300  # seconds; it doubles with each miss
MEMORY = timedelta(minutes=15)
BURST = 5  # misses at one account before its pace applies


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


def account_wait(username: str, *, address: str, now: datetime) -> int:
    """The seconds before a browser that this teacher has never used may try their password."""
    waits = [0.0]
    for key, pace in _paces(username, address).items():
        if owed := Misses.objects.filter(pk=key).first():
            waits.append((owed.last_at - (BURST - 1) * pace - now).total_seconds())
    return math.ceil(max(waits))


def account_miss(username: str, *, address: str, now: datetime) -> None:
    """Each miss is forgiven after its pace, so an occasional one never keeps the teacher waiting."""
    for key, pace in _paces(username, address).items():
        Misses.objects.bulk_create([Misses(key, last_at=now)], ignore_conflicts=True)
        Misses.objects.filter(pk=key).update(last_at=Greatest("last_at", Value(now)) + pace)


def _paces(username: str, address: str) -> dict[str, timedelta]:
    """One address guesses too slowly ever to reach the pace of the whole account."""
    return {
        _key(f"account {username} {address}"): timedelta(minutes=1),
        _key(f"account {username}"): timedelta(seconds=6),
    }


def _key(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()
