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
class FieldMark:
    verdict: Verdict
    credit: float = 0.0
    mistake: str | None = None  # the slip that explains a wrong number
    reason: str | None = None  # why it is unreadable or earns nothing, or that it is correct only as a rounding


@dataclass(frozen=True)
class Marks:
    fields: Mapping[str, FieldMark]

    @property
    def score(self) -> float:
        return sum(mark.credit for mark in self.fields.values()) / max(len(self.fields), 1)
