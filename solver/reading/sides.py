"""The side of a member that a bending moment stretches, as a student writes it beside the moment's size."""

import re

from solver.errors import UnreadableError
from solver.reading.numbers import Written
from solver.worksheet.steps import Sides

_WORDS = {
    "left": r"слева|влево|лев[а-я]*|left|←",
    "right": r"справа|вправо|прав[а-я]*|right|→",
    "above": r"сверху|вверху?|верх[а-я]*|above|top|upper|up|↑",
    "below": r"снизу|внизу?|ни[зж][а-я]*|below|bottom|down|lower|↓",
}
_ANY = "|".join(f"(?P<{side}>{words})" for side, words in _WORDS.items())
_SIDE = re.compile(rf"[,(]? ?(?<![^\W\d])(?:{_ANY})(?![^\W\d])[):,]?", re.IGNORECASE)


def without_side(text: str) -> tuple[str, str]:
    """Returns the side that an entry names, if any, and the entry without it."""
    found = _SIDE.search(text)
    return (found.lastgroup or "", f"{text[: found.start()]} {text[found.end() :]}".strip()) if found else ("", text)


def signed(size: Written, side: str, sides: Sides) -> Written:
    """Returns the moment in the key's sign rule. Raises UnreadableError unless it has one size and one of its sides."""
    if size.value < 0 or (size.value and not side):
        raise UnreadableError("no-side")
    if size.value and side not in sides:
        raise UnreadableError("other-side")
    return size if side == sides[0] else size.with_value(-size.value)
