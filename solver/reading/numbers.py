"""Reading one typed number, with or without a unit. Nothing typed is ever evaluated."""

import re
import unicodedata
from collections.abc import Mapping

from solver.errors import UnreadableError
from solver.worksheet.units import UNITS, Unit

LONGEST = 100
FARTHEST = 1e280  # from 1, in SI: such a number can still be shown in any unit

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-")
_SIGNS = str.maketrans(
    dict.fromkeys("×·⋅∙•∗✕✖⨯⨉⋆・", "*") | dict.fromkeys("−˗➖⁃", "-") | dict.fromkeys("º˚", "°") | {"‚": ",", "∕": "/"}
)
_BLANKS = "\u034f\u115f\u1160\u2800\u3164\uffa0"  # invisible, though Unicode files them as letters and marks
_LOOK_ALIKES = str.maketrans("abcehkmoptxy", "авсенкмортху")

_DIAMETER = re.compile(r"^[⌀øØ∅ФфΦφ] ?")
_NUMBER = re.compile(
    r"""(?P<sign>[-+]?)\ ?
    (?: 10\ ?(?:\^|\*\*)\ ?[({]?(?P<power>[-+]?[0-9]+)[)}]?
      | (?P<digits>[.,]?[0-9](?:[0-9.,]|\ (?=[0-9]{3}))*)
        (?: \ ?[eEеЕ]\ ?(?P<e>[-+]?[0-9]+)
          | \ ?[*xXхХ]\ ?10\ ?(?:\^|\*\*)\ ?[({]?(?P<times>[-+]?\ ?[0-9]+)[)}]? )?
    )?(?P<rest>.*)""",
    re.VERBOSE,
)
_PLAIN = re.compile(r"([0-9]*|[1-9][0-9]{0,2}( [0-9]{3})+)([.,]([0-9]*|([0-9]{3} )+[0-9]{3}))?")
_COMMA_GROUPS = re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3})+(?P<point>\.[0-9]*)?")
_ARITHMETIC = re.compile(r" ?[-+*/:^xXхХ÷] ?[-+(0-9.,]")


def look_alike(text: str) -> str:
    """One spelling for what looks the same in Latin and Cyrillic letters, in any case: 40H and 40н."""
    return text.casefold().translate(_LOOK_ALIKES)


def tidy(text: str) -> str:
    """Typed text with one kind of dash, space and times sign, and nothing invisible."""
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+", lambda raised: "^" + raised[0].translate(_SUPERSCRIPTS), text)
    return " ".join("".join(map(_plain_character, text)).translate(_SIGNS).split())


def read_number(text: str, unit: Unit, *, language: str = "ru", worth: Mapping[str, float] | None = None) -> float:
    """The SI value of text typed into a field that counts in `unit`.

    For a field that counts in a parameter, `worth` says what one of it is in other dimensions: {"moment": 500}.
    """
    if len(text) > LONGEST:
        raise UnreadableError("too-long")
    text = tidy(text).lstrip("=≈ ")
    if unit.dimension == "length":
        text = _DIAMETER.sub("", text)
    found = _NUMBER.match(text)
    assert found  # every part of the pattern is optional
    rest = found["rest"].strip()
    if found["digits"]:
        digits = _digits(found["digits"], language)
    elif found["power"] or (unit.parameter and _spelling(rest) == _spelling(unit.en)):  # −M is −1·M
        digits = "1"
    else:
        raise UnreadableError("not-a-number")
    exponent = (found["power"] or found["e"] or found["times"] or "0").replace(" ", "")
    value = float(f"{found['sign']}{digits}e{exponent}") * _scale(rest, unit, worth or {})
    if float(digits) != 0 and not 1 / FARTHEST <= abs(value) <= FARTHEST:
        raise UnreadableError("out-of-range")
    return float(f"{value:.15g}") + 0.0  # 30 cm is 0.3 m, without the noise of the product


def find_unit(text: str, dimension: str) -> Unit | None:
    return _SPELLINGS.get(_spelling(text), {}).get(dimension)


def _plain_character(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Cf" or character in _BLANKS or "\ufe00" <= character <= "\ufe0f":
        return ""
    if category == "Pd":
        return "-"
    return unicodedata.normalize("NFKC", character) if "\uff01" <= character <= "\uff5e" else character


def _digits(written: str, language: str) -> str:
    if grouped := _COMMA_GROUPS.fullmatch(written):
        if grouped["point"] or (language == "en" and written.count(",") > 1):
            return written.replace(",", "")
        if language == "en":
            raise UnreadableError("ambiguous-comma")
    if not _PLAIN.fullmatch(written):
        raise UnreadableError("separators")
    return written.replace(" ", "").replace(",", ".")


def _scale(written: str, unit: Unit, worth: Mapping[str, float]) -> float:
    if not written:
        return unit.scale
    meanings = _SPELLINGS.get(_spelling(written), {})
    if _ARITHMETIC.match(written) and not meanings:
        raise UnreadableError("arithmetic")
    for dimension, one in {unit.dimension: 1.0, **worth}.items():
        if dimension in meanings:
            return meanings[dimension].scale / one
    if meanings:
        raise UnreadableError("wrong-unit")
    raise UnreadableError("separators" if written[0] in "0123456789.," else "unknown-unit")


def _spelling(written: str) -> str:
    """A unit's name without what people write differently: case, alphabet, and the signs between its parts."""
    return re.sub(r"[ *.^_()х]|(?<=[^\W\d])-(?=[^\W\d])", "", look_alike(tidy(written)))


def _spellings() -> dict[str, dict[str, Unit]]:
    """Spelling, then dimension: `м` is a metre in one field and the parameter M in another."""
    spellings: dict[str, dict[str, Unit]] = {}
    for unit in UNITS:
        for written in filter(None, (unit.en, unit.ru, *unit.spellings)):
            spellings.setdefault(_spelling(written), {})[unit.dimension] = unit
    return spellings


_SPELLINGS = _spellings()
