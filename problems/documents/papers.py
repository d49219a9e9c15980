"""A student's sheet or key, described by everything that it shows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, tzinfo
from typing import Any, Literal

from django.template.loader import render_to_string
from django.utils import translation
from django.utils.safestring import SafeString

from problems.documents.shown_problem import ShownProblem
from problems.variants.frozen import thaw
from solver import Rules

What = Literal["sheet", "key"]


@dataclass(frozen=True)
class Part:
    frozen: Mapping[str, Any]
    variant: str = ""
    topics: Sequence[str] = ()
    tolerance: float = Rules.tolerance
    digits: int = Rules.digits
    name: str = ""  # of its table
    found_by: Mapping[str, Any] = field(default_factory=dict)

    @property
    def rules(self) -> Rules:
        return Rules(self.tolerance, topics=tuple(self.topics), digits=self.digits)


@dataclass(frozen=True)
class Paper:
    what: What
    language: str
    parts: Sequence[Part]
    heading: str = ""
    title: str = ""
    student: str = ""
    group: str = ""
    ticket: int | None = None
    due: str = ""
    for_teacher: bool = True  # a student's own key has no notes on marking
    instructions: str = ""

    @property
    def label(self) -> str:
        """Its bookmark in a merged file, and its name in a message."""
        return self.student or ", ".join(part.variant or ShownProblem(thaw(part.frozen)).title for part in self.parts)

    def html(self) -> SafeString:
        with translation.override(self.language):
            parts = [
                (
                    part,
                    ShownProblem(
                        thaw(part.frozen), self.what == "key", part.rules, self.for_teacher, part.name, on_paper=True
                    ),
                )
                for part in self.parts
            ]
            return render_to_string("documents/paper.html", {"paper": self, "parts": parts})


def written_time(moment: datetime | None, zone: tzinfo, *, seconds: bool = False) -> str:
    """One form for pages, PDFs and exports: 21.12.2026 18:00 (UTC+3)."""
    if moment is None:
        return ""
    day = "%Y-%m-%d" if translation.get_language() == "en" else "%d.%m.%Y"
    return f"{moment.astimezone(zone).strftime(day + ' %H:%M' + ':%S' * seconds)} ({written_zone(moment, zone)})"


def written_zone(moment: datetime, zone: tzinfo) -> str:
    offset = moment.astimezone(zone).strftime("%z")
    hours = f"{offset[0].replace('-', '−')}{int(offset[1:3])}{'' if offset[3:5] == '00' else ':' + offset[3:5]}"
    return "UTC" if hours == "+0" else f"UTC{hours}"
