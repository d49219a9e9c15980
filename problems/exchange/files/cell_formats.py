"""A spreadsheet's value as its format shows it: 123 formatted 00000 is 00123, and 0.05 formatted 0% is 5 %."""

import re
from collections.abc import Iterable
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache
from itertools import takewhile

_LITERAL = r'"[^"]*"|\[[^]]*\]|[\\_*].'  # a format's quoted words, colours, single characters and padding
_PIECES = re.compile(f"{_LITERAL}|(?i:general)|.")


def shown_value(value: object, pattern: str | None) -> str:
    if isinstance(value, date):
        return f"{value:%Y-%m-%d}"
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    before, digits, after = _parts(pattern or "")
    return before + _number(value, digits) + after


@lru_cache(maxsize=256)
def _parts(pattern: str) -> tuple[str, str, str]:
    """Returns the words that a format puts before a number, the pattern of its digits, and the words after it."""
    pieces = list(takewhile(lambda piece: piece != ";", _PIECES.findall(pattern)))
    places = [i for i, piece in enumerate(pieces) if piece.lower() in ("0", "#", "?", "general")] or [0]
    digits = "".join(piece for piece in pieces if not re.fullmatch(_LITERAL, piece))
    return _words(pieces[: places[0]]), digits.strip(" -"), _words(pieces[places[-1] + 1 :])


def _words(pieces: Iterable[str]) -> str:
    return "".join(piece.strip('"\\') for piece in pieces if piece[0] in '"\\-')


def _number(value: float, pattern: str) -> str:
    number = value * 100 if "%" in pattern else value
    if (fixed := re.fullmatch(r"[#0, ]*0(?:\.([0#?]*))? ?%?", pattern)) and abs(number) < 1e15:
        last_digit = Decimal(10) ** -min(len(fixed[1] or ""), 12)
        number = float(Decimal(f"{number:.15g}").quantize(last_digit, ROUND_HALF_UP))
    written = f"{number + 0.0:.15g}"
    if "%" in pattern:
        return f"{written} %"
    return written.zfill(len(pattern)) if re.fullmatch("0+", pattern) and written.isdigit() else written
