"""What a student writes around a number on paper, taken away so that the number and its unit are left."""

import re
import unicodedata
from decimal import Decimal

from solver.reading.characters import look_alike, tidy
from solver.reading.profiles import designation_in, designation_of, number_of
from solver.worksheet.units import NUMBER, PROFILE, Unit

_BARE = re.compile("-?[0-9]+([.,][0-9]+)?")
_RELATION = "[=≈≅≃~≥≤⩾⩽≧≦<>]"
_NAMED = re.compile(rf"(?P<symbol>[\[|]?(?:[^\W\d]|[⌀∅])[][\w|/.,()' ]{{0,24}}?)? ?{_RELATION}=? ?(?P<rest>.*)")
_BRACKETED = re.compile(r"[(\[](?P<inside>[^][()]*(?:\([^()]*\))?)[)\]] ?(?P<unit>\*? ?[^-+*/0-9].*)?")
_FULL_STOP = re.compile(r"(?P<entry>.*(?:[^\W\d_][-^0-9]*|[])°%'])) ?[.,;]|(?P<number>[^.,]*[.,][0-9]+) ?\.")
_RATIO = re.compile(r"(?i)(?:в )?(?P<number>.*?) ?(?:(?::|к|to) ?1(?:[.,]0+)?|раза?|times|[*xх])")
_PRIMES = str.maketrans(dict.fromkeys("′’‘`´ʹʼ", "'") | dict.fromkeys("″”“ʺ", '"'))
_FIGURE = r"[0-9]{1,3}(?:[.,][0-9]+)?"
_SEXAGESIMAL = re.compile(
    rf"""(?i)(?P<sign>[-+]?)\ ?
    (?: (?P<degrees>[0-9]{{1,3}})\ ?(?:°|град\w*\.?|deg\w*)\ ? )?
    (?P<minutes>{_FIGURE})\ ?(?:'|мин\w*|min\w*)\.?\ ?
    (?: (?P<seconds>{_FIGURE})\ ?(?:"|''|сек\w*|sec\w*) )?
    (?P<per>\ ?/.*)?""",
    re.VERBOSE,
)


def bare(text: str, unit: Unit) -> tuple[str, str]:
    """The symbol that the entry names, if any, and the entry without it."""
    text, symbol = tidy(text).translate(_PRIMES), ""
    if _BARE.fullmatch(text):  # as most are
        return symbol, text
    text = _without_brackets(_without_full_stop(text))
    if named := _NAMED.fullmatch(text):
        symbol, text = named["symbol"] or "", _without_brackets(named["rest"])
    if unit is NUMBER and (ratio := _RATIO.fullmatch(text)):
        text = ratio["number"]
    if unit is PROFILE and (designation := designation_in(text)):
        text = f"{number_of(designation):.10g}" if designation.isdecimal() or _is_listed(designation) else text
    if unit.dimension in ("angle", "twist") and (angle := _SEXAGESIMAL.fullmatch(text)):
        text = _in_minutes(angle) or text
    return symbol, text


def letters(symbol: str) -> str:
    """Returns one spelling for `T_1`, `T1` and `т₁`."""
    return "".join(filter(str.isalnum, look_alike(unicodedata.normalize("NFKC", symbol))))


def _is_listed(designation: str) -> bool:
    return designation_of(number_of(designation)) == designation


def _without_full_stop(text: str) -> str:
    found = _FULL_STOP.fullmatch(text)
    return found["entry"] or found["number"] if found else text


def _without_brackets(text: str) -> str:
    found = _BRACKETED.fullmatch(text)
    return f"{found['inside'].strip()} {found['unit'] or ''}".strip() if found else text


def _in_minutes(angle: re.Match[str]) -> str | None:
    """Reads an angle in degrees and minutes, and returns None for what is no angle, such as 2° 75′."""
    degrees, minutes, seconds = (
        Decimal((angle[part] or "0").replace(",", ".")) for part in ("degrees", "minutes", "seconds")
    )
    if seconds >= 60 or (degrees and minutes >= 60):
        return None
    total = 60 * degrees + minutes + (round(seconds / 60, 6) if seconds else 0)
    return f"{angle['sign']}{total:f}'{angle['per'] or ''}"
