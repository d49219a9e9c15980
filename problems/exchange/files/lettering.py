"""What a format does to a text: 10⁴ is not 104, the Symbol font's s is σ, and what is struck out is gone."""

import re
from collections.abc import Iterable

from problems.exchange.files.symbol_font import TYPED_IN_IT

STROKE = "\u0336"  # follows each character that is struck out, as it does in plain text
_RAISED = str.maketrans("0123456789-−–", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁻")
_STRUCK = re.compile(f"(?:[^{STROKE}]?{STROKE})+")


def as_seen(text: str, *, font: str | None = None, is_raised: bool = False, is_struck: bool = False) -> str:
    text = text.translate(TYPED_IN_IT) if font == "Symbol" else text
    text = text.translate(_RAISED) if is_raised else text
    return "".join(character + STROKE for character in text) if is_struck else text


def struck_out_in(cells: Iterable[str]) -> str:
    pieces = (piece for cell in cells for piece in _STRUCK.findall(cell))
    return " ".join(pieces).replace(STROKE, "").strip()


def without_the_struck_out(text: str) -> str:
    return _STRUCK.sub("", text)
