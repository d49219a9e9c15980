"""Reading one typed number, with or without a unit. Nothing typed is ever evaluated."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import floor, log10

from solver.errors import UnreadableError
from solver.reading.characters import tidy
from solver.reading.unit_names import meanings, spelling
from solver.worksheet.digits import EXACT
from solver.worksheet.units import NUMBER, Unit

LONGEST = 100
FARTHEST = 1e280  # from 1, in SI: such a number can still be shown in any unit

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
_FIGURE = "[0-9]{1,9}(?:[.,][0-9]{1,9})?"
_FRACTION = re.compile(
    rf"(?P<sign>[-+]?) *(?P<above>{_FIGURE})?(?(above)|(?=[^\W\d]))(?P<before>[ *]*[^\W\d][^/]*|) */ *"
    rf"(?P<below>{_FIGURE})(?P<after>[ *]*[^\W\d].*|)"
)
_ARITHMETIC = re.compile(r" ?[-+*/:^xXхХ÷] ?[-+(0-9.,]")


@dataclass(frozen=True)
class Written:
    """A number, with what its writing shows of how it was rounded."""

    value: float  # in SI
    scale: float  # of the unit that it was written in
    digits: int  # significant ones, without a whole number's trailing zeros
    zeros: int = 0  # those trailing zeros, which may be significant or not

    def with_value(self, value: float) -> "Written":
        """The same digits with another sign or power of ten."""
        return replace(self, value=value + 0.0)

    def rounded_from(self, digits: int) -> tuple[float, float] | None:
        """The range of values that come to this at so many digits. None if it has more, or is zero."""
        if not self.value or self.digits > digits:
            return None
        size = abs(self.value) / self.scale
        decade = 10.0 ** floor(log10(size) + 1e-9)
        half = decade * 10.0 ** (1 - digits) / 2
        below = half / 10 if size < decade * (1 + 1e-9) else half  # 9.96 comes to 10, and 9.6 does not
        low, high = (size - below) * self.scale * (1 - 1e-9), (size + half) * self.scale * (1 + 1e-9)
        return (low, high) if self.value > 0 else (-high, -low)


def read_number(text: str, unit: Unit, *, language: str = "ru", worth: Mapping[str, float] | None = None) -> float:
    """The SI value of text typed into a field that counts in `unit`."""
    return read_written(text, unit, language=language, worth=worth).value


def number_and_unit(text: str) -> tuple[float, str]:
    """Reads a number whose unit is not known beforehand, and returns it as it is written, with what follows it."""
    if len(text) > LONGEST:
        raise UnreadableError("too-long")
    found = _NUMBER.match(text := tidy(text))
    assert found
    return read_number(text[: found.start("rest")], NUMBER), found["rest"].strip()


def read_written(text: str, unit: Unit, *, language: str, worth: Mapping[str, float] | None = None) -> Written:
    """For a field that counts in a parameter, `worth` says what one of it is in other dimensions: {"moment": 500}."""
    if len(text) > LONGEST:
        raise UnreadableError("too-long")
    text = tidy(text).lstrip("=≈ ")
    if unit.parameter and (fraction := _fraction(text, unit, language)):
        return fraction
    if unit.dimension == "length":
        text = _DIAMETER.sub("", text)
    found = _NUMBER.match(text)
    assert found  # every part of the pattern is optional
    rest = found["rest"].strip()
    if found["digits"]:
        digits = _digits(found["digits"], language)
    elif found["power"] or (unit.parameter and _are_the_letters_of(unit, rest)):  # −M is −1·M
        digits = "1"
    else:
        raise UnreadableError("not-a-number")
    exponent, scale = (
        (found["power"] or found["e"] or found["times"] or "0").replace(" ", ""),
        _scale(rest, unit, worth),
    )
    value = float(f"{found['sign']}{digits}e{exponent}") * scale
    if float(digits) != 0 and not 1 / FARTHEST <= abs(value) <= FARTHEST:
        raise UnreadableError("out-of-range")
    figures = digits.replace(".", "").lstrip("0")
    significant = figures if digits.partition(".")[2] else figures.rstrip("0")
    value = float(f"{value:.15g}") + 0.0  # 30 cm is 0.3 m, without the noise of the product
    return Written(value, scale, len(significant), len(figures) - len(significant))


def _fraction(text: str, unit: Unit, language: str) -> Written | None:
    """Reads a multiple of parameters that is written as a fraction: `8/9`, `8ql²/9`, `(8/9)ql²` or `5ql⁴/(384EI)`."""
    found = _FRACTION.fullmatch(re.sub("[()]", " ", text).strip())
    if not found:
        return None
    letters = (found["before"] + joint + found["after"] for joint in ("", "/"))
    if not any(_are_the_letters_of(unit, written) for written in letters) and (found["before"] or found["after"]):
        return None
    above, below = (float(_digits(found[part] or "1", language)) for part in ("above", "below"))
    if not below:
        raise UnreadableError("out-of-range")
    return Written(float(f"{found['sign']}{above / below:.15g}") + 0.0, unit.scale, EXACT)


def _are_the_letters_of(unit: Unit, written: str) -> bool:
    """Russian books write EJ for EI."""
    return spelling(written).replace("j", "i") in (spelling(unit.en), spelling(unit.ru))


def _digits(written: str, language: str) -> str:
    if grouped := _COMMA_GROUPS.fullmatch(written):
        if grouped["point"] or (language == "en" and written.count(",") > 1):
            return written.replace(",", "")
        if language == "en":
            raise UnreadableError("ambiguous-comma")
    if not _PLAIN.fullmatch(written):
        raise UnreadableError("separators")
    return written.replace(" ", "").replace(",", ".")


def _scale(written: str, unit: Unit, worth: Mapping[str, float] | None) -> float:
    if not written or (unit.parameter and _are_the_letters_of(unit, written)):
        return unit.scale
    scales = meanings(written)
    if unit.dimension not in scales and unit.en and spelling(written) in map(spelling, (unit.en, unit.ru)):
        return unit.scale  # a teacher's own, which is in no list
    if _ARITHMETIC.match(written) and not scales:
        raise UnreadableError("arithmetic")
    for dimension, one in {unit.dimension: 1.0, **(worth or {})}.items():
        if dimension in scales:
            return scales[dimension] / one
    if scales:
        raise UnreadableError("wrong-unit")
    raise UnreadableError("separators" if written[0] in "0123456789.," else "unknown-unit")
