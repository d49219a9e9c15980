"""What marking is told, and what it answers."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum


class Verdict(StrEnum):
    CORRECT = "correct"
    FOLLOW_THROUGH = "follow-through"
    WRONG = "wrong"
    UNREADABLE = "unreadable"
    BLANK = "blank"


@dataclass(frozen=True)
class Rules:
    tolerance: float = 0.01
    follow_through_credit: float = 0.5
    topics: tuple[str, ...] = ()  # none: those that the kind usually asks
    digits: int = 2  # a right value that is rounded to so few is still correct: 2 or 3


@dataclass(frozen=True)
class FailedCheck:
    """A law that the student's own numbers break, with the names of the steps and the loads that are in it."""

    law: str
    steps: tuple[str, ...]
    loads: tuple[str, ...] = ()


@dataclass(frozen=True)
class FieldMark:
    verdict: Verdict
    credit: float = 0.0
    mistake: str | None = None  # the slip that explains a wrong number
    reason: str | None = None  # why it is unreadable or earns nothing, or that it is correct only as a rounding
    origin: str | None = None  # of one that follows through: the wrong step from which it does
    check: FailedCheck | None = None


@dataclass(frozen=True)
class Marks:
    fields: Mapping[str, FieldMark]

    @property
    def score(self) -> float:
        return sum(mark.credit for mark in self.fields.values()) / max(len(self.fields), 1)
