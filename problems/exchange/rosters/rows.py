"""Which rows of a class list are students, judged by how each resembles its neighbours."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from problems.exchange.rosters.names import EMAIL, NUMBERING, NameForm, form_of
from problems.teaching.actions.matching import RosterEntry

T = TypeVar("T", bound=Hashable)

TOO_UNLIKE = 2  # no one difference is enough: a real student may lack a number, or be typed in small letters
_OFFICE_WORD = re.compile(
    r"(?i)(список|списки|ведомость|итого|всего|декан|зам\.|староста|куратор|преподаватель|подпись|дата|факультет|кафедра"
    r"|группа|list|class list|total|dean|signature|date|group)(\W|$)|# |.*(учебный год|academic year|___)"
)


@dataclass(frozen=True)
class ListLine:
    cells: Sequence[str]
    entry: RosterEntry  # as it would be read, if it were a student

    @cached_property
    def form(self) -> NameForm:
        return form_of(self.entry.name[:100])

    @cached_property
    def shapes(self) -> list[str]:
        return [_shape(cell) for cell in self.cells]

    @property
    def is_cyrillic(self) -> bool:
        return bool(re.search("[А-яЁё]", self.entry.name))

    @cached_property
    def is_numbered(self) -> bool:
        first = next(filter(None, self.cells), "")
        return bool(NUMBERING.match(first) or re.fullmatch("[0-9]{1,4}[.)]?", first))

    @property
    def could_be_a_student(self) -> bool:
        """It has a name or something to know a student by, and is not the line that numbers the columns."""
        filled, entry = [cell for cell in self.cells if cell], self.entry
        numbers_the_columns = filled == [str(i) for i in range(1, len(filled) + 1)]
        return bool(entry.name.strip("`-=_*. ") or entry.student_id or entry.email) and not numbers_the_columns


class Usual:
    """What most students' rows have, taken from the rows that are most surely students."""

    def __init__(self, lines: Sequence[ListLine]) -> None:
        people = [line for line in lines if line.form.is_personal]
        known = [line for line in people or lines if line.is_numbered or line.entry.student_id or line.entry.email]
        sure = known if 2 * len(known) >= len(people) and known else people or lines
        self.form, self.is_cyrillic = _most(line.form for line in sure), _most(line.is_cyrillic for line in sure)
        self.is_numbered = _most(line.is_numbered for line in sure)
        self.shapes = [_most(column) for column in zip(*(line.shapes for line in sure), strict=True)]
        self.id_length = _most(len(line.entry.student_id) for line in sure)

    def gaps(self, line: ListLine) -> int:
        return sum(bool(usual) and not own for usual, own in zip(self.shapes, line.shapes, strict=True))

    def unlikeness(self, line: ListLine) -> float:
        pairs, entry = list(zip(self.shapes, line.shapes, strict=True)), line.entry
        has_id = len(entry.student_id) >= (min(3, self.id_length) or 3) and bool(re.search("[0-9]", entry.student_id))
        signs = (
            (1 if line.form.is_personal else 1.5, line.form is not self.form and bool(entry.name)),
            (0.5, line.is_cyrillic != self.is_cyrillic and bool(entry.name)),
            (1, self.gaps(line) > 0 or self.is_numbered > line.is_numbered),
            (1, any(usual and own and usual != own for usual, own in pairs)),
            (1, next((not usual and own == "words" for usual, own in pairs if usual or own), False)),  # a post, first
            (0.5, entry.name.endswith(":") or len(entry.name.split()) > 5),
            (2, bool(_OFFICE_WORD.match(" ".join(filter(None, line.cells))))),
            (-1, self.is_numbered and line.is_numbered),
            (-3, has_id or bool(EMAIL.fullmatch(entry.email))),
        )
        return sum(weight for weight, seen in signs if seen)


def students_among(lines: Sequence[ListLine]) -> set[int]:
    """Returns the indexes of the lines that are students.

    A row above or below the body of the list has less credit, and less again past an empty row.
    """
    candidates = {i: line for i, line in enumerate(lines) if line.could_be_a_student}
    if not candidates:
        return set()
    usual = Usual(list(candidates.values()))
    unlikeness = {i: usual.unlikeness(line) for i, line in candidates.items()}
    body = [i for i, unlike in unlikeness.items() if unlike < 1] or list(candidates)
    for i in (i for i in candidates if i < body[0]):  # a student whom someone added by hand is at the foot
        if usual.gaps(lines[i]) > 2:
            unlikeness[i] += 0.5
    gaps = [i for i, line in enumerate(lines) if not any(line.cells)]
    gap_above = max((i for i in gaps if i < body[0]), default=-1)
    gap_below = min((i for i in gaps if i > body[-1]), default=len(lines))
    return {
        i
        for i, unlike in unlikeness.items()
        if unlike + (0.5 if not body[0] <= i <= body[-1] else 0) + (not gap_above < i < gap_below) < TOO_UNLIKE
    }


def _most(values: Iterable[T]) -> T:
    return Counter(values).most_common(1)[0][0]


def _shape(cell: str) -> str:
    """Returns what a cell looks like, which is empty for an empty cell."""
    if not cell.strip("-–—"):
        return ""
    if EMAIL.fullmatch(cell):
        return "address"
    return "number" if re.search("[0-9]", NUMBERING.sub("", cell)) else "words"
