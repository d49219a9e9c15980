"""Typed text without the differences that nobody can see or means."""

import re
import unicodedata
from functools import lru_cache

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-")
_SIGNS = str.maketrans(
    dict.fromkeys("×·⋅∙•∗✕✖⨯⨉⋆・", "*") | dict.fromkeys("−˗➖⁃", "-") | dict.fromkeys("º˚", "°") | {"‚": ",", "∕": "/"}
)
_BLANKS = "\u034f\u115f\u1160\u2800\u3164\uffa0"  # invisible, though Unicode files them as letters and marks
_LOOK_ALIKES = str.maketrans("abcehkmoptxy", "авсенкмортху")


def look_alike(text: str) -> str:
    """Returns one spelling for what looks the same in Latin and Cyrillic letters, in any case: 40H and 40н."""
    return text.casefold().translate(_LOOK_ALIKES)


@lru_cache(maxsize=1024)
def tidy(text: str) -> str:
    """Typed text with one kind of dash, space and times sign, and nothing invisible."""
    if text.isascii():
        return " ".join(text.split())
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+", lambda raised: "^" + raised[0].translate(_SUPERSCRIPTS), text)
    return " ".join("".join(map(_plain_character, text)).translate(_SIGNS).split())


def _plain_character(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Cf" or character in _BLANKS or "\ufe00" <= character <= "\ufe0f":
        return ""
    if category == "Pd":
        return "-"
    return unicodedata.normalize("NFKC", character) if "\uff01" <= character <= "\uff5e" else character
