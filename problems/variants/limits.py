"""How large a problem may be, and the words in which its parts declare what they may hold."""

from typing import Any

from annotated_types import Predicate

from solver.reading.givens import LARGEST

MOST_COLUMNS, MOST_LISTED, MOST_SCHEMES = 60, 1000, 1000  # a plain list has up to MOST_LISTED variants
SAMPLED_SCHEMES = 50  # of more than so many, the first stand for all in what a problem can ask and in its units
LONGEST_CHOICE = 40  # characters
STORABLE = Predicate(lambda text: "\0" not in text)  # no database stores a NUL


def is_number(written: Any) -> bool:
    return type(written) in (int, float) and bool(abs(written) <= LARGEST)


def is_text(written: Any, longest: int) -> bool:
    return isinstance(written, str) and len(written) <= longest and "\0" not in written
