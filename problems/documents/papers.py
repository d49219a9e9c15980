"""A student's sheet or key, or a question for Moodle, described by everything that it shows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from django.template.loader import render_to_string
from django.utils import translation
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from problems.documents.moodle.question import question
from problems.documents.shown_variant import ShownVariant
from solver import Rules
from solver.frozen import FrozenVariant

What = Literal["sheet", "key", "question"]  # the last is for Moodle, and has one part


@dataclass(frozen=True)
class PaperPart:
    frozen: FrozenVariant
    variant: str = ""
    topics: Sequence[str] = ()
    tolerance: float = Rules.tolerance
    digits: int = Rules.digits
    name: str = ""  # of its table
    found_by: Mapping[str, Any] = field(default_factory=dict)

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "PaperPart":
        return cls(**{**stored, "frozen": FrozenVariant(**stored["frozen"])})

    @property
    def rules(self) -> Rules:
        return Rules(self.tolerance, topics=tuple(self.topics), digits=self.digits)


@dataclass(frozen=True)
class Paper:
    what: What
    language: str
    parts: Sequence[PaperPart]
    heading: str = ""
    title: str = ""
    student: str = ""
    group: str = ""
    ticket: int | None = None
    due: str = ""
    for_teacher: bool = True  # a student's own key has no notes on marking
    instructions: str = ""
    department: str = ""
    discipline: str = ""
    approver: str = ""
    questions: Sequence[str] = ()  # on theory

    @property
    def is_official(self) -> bool:
        """A ticket with a department's heading. One from a pile always has it."""
        return bool(self.ticket and (self.department or self.discipline or self.approver or not self.student))

    @property
    def label(self) -> str:
        """Returns its bookmark in a merged file, and its name in a message."""
        if self.ticket and not self.student:
            with translation.override(self.language):
                return _("Ticket %(number)s") % {"number": self.ticket}
        return self.student or ", ".join(part.variant or ShownVariant(part.frozen.thaw()).title for part in self.parts)

    def xml(self) -> bytes:
        (part,) = self.parts
        with translation.override(self.language):
            return question(part.frozen.thaw(), part.variant, part.rules, part.name)

    def html(self) -> SafeString:
        with translation.override(self.language):
            parts = [
                (
                    part,
                    ShownVariant(
                        part.frozen.thaw(), self.what == "key", part.rules, self.for_teacher, part.name, on_paper=True
                    ),
                )
                for part in self.parts
            ]
            return render_to_string("documents/paper.html", {"paper": self, "parts": parts})
