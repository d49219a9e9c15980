"""Moments as they are written. A page names the zone only if it is not its reader's; a document always does."""

from contextvars import ContextVar
from datetime import date, datetime, tzinfo
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from django.utils import translation

READERS_ZONE: ContextVar[tzinfo | None] = ContextVar("zone", default=None)  # None: it is not known


def zone_named(name: str) -> ZoneInfo | None:
    return ZoneInfo(name) if name in zone_names() else None


zone_names = cache(available_timezones)


def written_date(day: date) -> str:
    return day.strftime("%Y-%m-%d" if translation.get_language() == "en" else "%d.%m.%Y")


def written_time(moment: datetime | None, zone: tzinfo) -> str:
    """Writes a time for PDFs and exports: 21.12.2026 18:00 (UTC+3)."""
    return f"{_on_the_clock(moment, zone)} ({written_zone(moment, zone)})" if moment else ""


def shown_time(moment: datetime | None, zone: tzinfo, *, seconds: bool = False) -> str:
    if moment is None:
        return ""
    named = "" if is_readers(moment, zone) else f" ({written_zone(moment, zone)})"
    return _on_the_clock(moment, zone) + (f":{moment:%S}" if seconds else "") + named


def is_readers(moment: datetime, zone: tzinfo) -> bool:
    own = READERS_ZONE.get()
    return own is not None and moment.astimezone(own).utcoffset() == moment.astimezone(zone).utcoffset()


def written_zone(moment: datetime, zone: tzinfo) -> str:
    offset = moment.astimezone(zone).strftime("%z")
    hours = f"{offset[0].replace('-', '−')}{int(offset[1:3])}{'' if offset[3:5] == '00' else ':' + offset[3:5]}"
    return "UTC" if hours == "+0" else f"UTC{hours}"


def _on_the_clock(moment: datetime, zone: tzinfo) -> str:
    return f"{written_date(local := moment.astimezone(zone))} {local:%H:%M}"
