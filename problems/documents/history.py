"""The values of a recorded change, in words."""

from collections.abc import Mapping, Sequence
from datetime import datetime, tzinfo
from typing import Any

from django.utils.translation import gettext as _

from problems.documents.papers import written_time
from problems.models import Assignment
from problems.notation import text
from problems.wording.topics import TITLES

_SHARES = ("score", "tolerance", "follow_through_credit")
_TIMES = ("opens_at", "due_at", "late_until", "extended_to")


def described(values: Mapping[str, Sequence[Any]], zone: tzinfo) -> list[str]:
    lines = []
    for key, pair in values.items():
        task, _colon, name = key.rpartition(":")
        before, after = (_value(name, value, zone) for value in pair)
        lines.append(f"{_('Task')} {task}. " * bool(task) + f"{_label(name)}: {before} → {after}")
    return lines


def _label(name: str) -> str:
    own = {
        "score": _("Score (%)"),
        "variant": _("Variant"),
        "weight": _("Weight"),
        "tolerance": _("Tolerance (%)"),
        "follow_through_credit": _("Follow-through earns (%)"),
        "topics": _("Steps to ask"),
        "extended_to": _("Due for this student"),
        "extra_attempts": _("Extra attempts"),
        "extra_minutes": _("Extra minutes"),
    }
    return own.get(name) or str(getattr(Assignment, name).field.verbose_name)


def _value(name: str, value: Any, zone: tzinfo) -> str:
    if name == "topics":
        return ", ".join(str(TITLES[topic]) for topic in value) or _("as usual")
    if value is None or value == "":
        return "—"
    if name in _TIMES:
        return written_time(datetime.fromisoformat(value), zone)
    if isinstance(value, int | float):
        return text.plain(text.number(value * (100 if name in _SHARES else 1), 5))
    choices = getattr(Assignment, name).field.choices if hasattr(Assignment, name) else None
    return str(dict(choices or ()).get(value, value))
