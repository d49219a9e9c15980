"""The values of a recorded change, in words."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime, tzinfo
from typing import Any

from django.db.models import Field
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from problems.models import Assignment, Change, Group, Student, Work
from problems.notation import grades, text
from problems.notation.times import shown_time
from problems.wording.words import OF_ANY_KIND

_SHARES = ("score", "sheet", "tolerance", "follow_through_credit")
_NAMED = ("kept", "change", "student", "sheet", "column", "pages")  # each names one thing, with no before and after
_TIMES = ("opens_at", "due_at", "late_until", "extended_to", "sitting_from")


def described(values: Mapping[str, Sequence[Any]], zone: tzinfo) -> list[str]:
    lines = []
    for key, pair in values.items():
        task, _colon, name = key.rpartition(":")
        before, after = (_value(name, value, zone) for value in pair)
        change = (before if pair[1] is None else after) if name in _NAMED else f"{before} → {after}"
        line = f"{_label(name)}: {change}"
        lines.append(f"{_('Task')} {task}. {line}" if task else line)
    return lines


def _label(name: str) -> str:
    own = {
        "score": _("Score (%)"),
        "variant": _("Variant"),
        "kept": _("Variant kept, though its key is known"),
        "weight": _("Weight"),
        "tolerance": _("Tolerance (%)"),
        "follow_through_credit": _("Follow-through earns (%)"),
        "digits": _("Significant digits needed"),
        "topics": _("Steps to ask"),
        "sitting_from": _("Opens"),
        "extended_to": _("Due for this student"),
        "extra_attempts": _("Extra attempts"),
        "extra_minutes": _("Extra minutes"),
        "attendance": _("In the gradebook"),
        "change": _("Change undone"),
        "colleagues": _("Shared with"),
        "student": _("Student"),
        "name": pgettext("of a student or a group", "Name"),
        "sheet": _("Score of these answers (%)"),
        "archived": _("In the archive"),
        "column": _("Column"),
        "removed": _("Removed"),
        "typed_mark": _("Typed mark"),
        "final": _("Final mark"),
        "writing": _("The written solution"),
        "pages": _("Pages of written work"),
        "drawn": _("Ticket"),
        "tickets": _("Tickets"),
        "questions": _("Theory questions"),
    }
    return own.get(name) or str(next(_fields(name)).verbose_name)


def _value(name: str, value: Any, zone: tzinfo) -> str:
    if name == "topics":
        return ", ".join(str(OF_ANY_KIND.topics.get(topic) or topic.rpartition(" ")[2]) for topic in value) or _(
            "as usual"
        )
    if value is None or value == "":
        return "—"
    if name in ("typed_mark", "final"):
        return " / ".join(map(_typed_mark, value.split()))
    if name in _TIMES:
        return shown_time(datetime.fromisoformat(value), zone)
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if isinstance(value, int | float):
        return text.plain(text.number(value * (100 if name in _SHARES else 1), 5))
    choices = Change.What.choices if name == "change" else [c for field in _fields(name) for c in field.choices or ()]
    return str(dict(choices).get(value, value))


def _typed_mark(mark: str) -> str:
    points, is_share, full = grades.word_for(mark).partition("/")
    if is_share and full.isdigit():
        return _("%(points)s of %(full)s") % {"points": points, "full": full}
    return grades.word_for(mark)


def _fields(name: str) -> Iterator[Field[Any, Any]]:
    return (field for model in (Assignment, Group, Student, Work) for field in model._meta.fields if field.name == name)
