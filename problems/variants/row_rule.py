"""A booklet's rule by which a student finds their rows, and so their code."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import cycle, islice
from typing import Annotated, Literal, NamedTuple

from annotated_types import Interval, MaxLen, Predicate

from solver import GivenError
from solver.reading.characters import tidy

By = Literal["digits", "name", "place", "number"]
Letters = Annotated[str, Predicate(lambda letters: bool(re.fullmatch("[а-яёa-z]{1,33}", letters)))]
MOST_PLACES = {"digits": 8, "name": 12}
# The places of a name that do not count from its start: a word of it, and a letter of that word.
OF_WORDS = {(SURNAME_LAST := -1): (0, -1), (NAME_FIRST := -2): (1, 0), (PATRONYMIC_FIRST := -3): (2, 0)}
_STANDS_IN = {"ё": "е", "й": "и"}  # for a table that has no row for the letter


class Person(NamedTuple):
    number: str = ""  # of the record book
    name: str = ""
    place: int = 0  # in the class list, from 1


@dataclass(frozen=True)
class RowRule:
    """By `digits` of the record-book number or by letters of the `name`, each picks a row in some of the columns.

    The other two pick one row of a plain list: by the `place` in the class list, or by the `number`'s last two digits.
    """

    by: By
    places: Sequence[int] = ()  # of the code's digits in the number, where 0 is first and −1 last; see also OF_WORDS
    letters: Annotated[Sequence[Letters], MaxLen(33)] = ()  # for a name: those of each row
    first: Annotated[int, Interval(ge=0, le=1)] = 1  # the number of a list's first variant
    followed: bool = False  # whether homework goes by it, unless the teacher says otherwise

    @classmethod
    def usual(cls, digits: int) -> "RowRule":
        """Returns the rule for a table that names none."""
        return cls("digits", tuple(range(-digits, 0))) if digits else cls("number")

    @property
    def rows(self) -> int:
        """Returns the number of rows among which each place of a code chooses."""
        return len(self.letters) or 10

    def suits(self, digits: int) -> bool:
        """Whether its parts agree with each other, and with a code of so many digits."""
        goes_by_places = self.by in MOST_PLACES
        if len(self.places) != digits or digits > MOST_PLACES.get(self.by, 0) or bool(digits) != goes_by_places:
            return False
        return set(self.places) <= set(allowed_places(self.by)) and bool(self.letters) == (self.by == "name")

    def source(self, person: Person) -> str:
        return {"name": person.name, "place": str(person.place or "")}.get(self.by, person.number)

    def code_of(self, person: Person, size: int) -> str:
        """Returns a person's code, which is empty if they lack what it goes by.

        A number beyond the list goes round it, and a short name is repeated.
        """
        if self.by == "name":
            letters = [_letter(person.name, place) for place in self.places]
            return "".join(letters).upper() if all(letters) else ""
        digits = re.sub("[^0-9]", "", self.source(person))
        if not digits or len(digits) <= max(self.places, default=0):
            return ""
        if self.by == "digits":
            return "".join((digits.zfill(-place) if place < 0 else digits)[place] for place in self.places)
        number, last = int(digits if self.by == "place" else digits[-2:]), size - 1 + self.first
        return self.code((number if self.first <= number <= last else (number - 1) % max(last, 1) + 1) - self.first)

    def code(self, index: int) -> str:
        if not self.places:
            return str(index + 1) if self.first else f"{index:02}"
        rows = (self.row(index, digit) for digit in range(1, len(self.places) + 1))
        return "".join(self.letters[row][0].upper() if self.letters else str(row) for row in rows)

    def index(self, code: str, size: int) -> int:
        """Raises GivenError."""
        written, count = tidy(code[:40]).replace(" ", ""), len(self.places)
        if not count:
            if re.fullmatch("[0-9]+", written) and 0 <= int(written) - self.first < size:
                return int(written) - self.first
            raise GivenError("variant", "not-in-list", code=code[:40], first=self.first, count=size - 1 + self.first)
        rows = [self._row_of(sign) for sign in written.lower()]
        if len(rows) != count or -1 in rows:
            raise GivenError("variant", "not-letters" if self.letters else "not-a-code", code=code[:40], count=count)
        return sum(row * self.weight(digit) for digit, row in enumerate(rows, 1))

    def weight(self, digit: int) -> int:
        """How far an index moves when this place of the code goes on one row."""
        return int(self.rows ** (len(self.places) - digit)) if self.places else 1

    def row(self, index: int, digit: int) -> int:
        return index // self.weight(digit) % self.rows if self.places else index

    def _row_of(self, sign: str) -> int:
        labels = self.letters or "0123456789"
        found = (
            row for wanted in (sign, _STANDS_IN.get(sign, sign)) for row, own in enumerate(labels) if wanted in own
        )
        return next(found, -1)


def allowed_places(by: str) -> list[int]:
    most = MOST_PLACES.get(by, 0)
    return [*range(most), *OF_WORDS] if by == "name" else [*range(-1, -most - 1, -1), *range(most)]


def _letter(name: str, place: int) -> str:
    if place >= 0:
        return "".join(islice(cycle(filter(str.isalpha, name)), place, place + 1))
    words, (word, letter) = re.findall(r"[^\W\d_]+(?:-[^\W\d_]+)*", name), OF_WORDS[place]
    return str(words[word][letter]) if word < len(words) else ""
