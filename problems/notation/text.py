"""Symbols and amounts as runs of text, which a page, a drawing and a spreadsheet each set in their own way."""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from math import isclose
from typing import Literal

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language, pgettext_lazy
from django_stubs_ext import StrOrPromise

from solver.reading.profiles import designation_of
from solver.worksheet.digits import EXACT, SHOWN, significant
from solver.worksheet.formula import Listed
from solver.worksheet.notation import SUBSCRIPT
from solver.worksheet.steps import Given, Quantity, Step
from solver.worksheet.units import DEGREE, PROFILE, Unit

NBSP = "\u00a0"
_RAISED, _LEVEL = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789−"

SUBSCRIPTS: dict[str, StrOrPromise] = {  # each kind adds its own
    "yield": pgettext_lazy("subscript: yield", "y"),
    "required": pgettext_lazy("subscript: required", "req"),
    "middle": pgettext_lazy("subscript: middle", "mid"),
    "extreme": pgettext_lazy("subscript: extreme", "ext"),
    "left": pgettext_lazy("subscript: left", "L"),
    "right": pgettext_lazy("subscript: right", "R"),
    "external": pgettext_lazy("subscript: external", "ext"),
}


@dataclass(frozen=True)
class TextRun:
    text: str
    italic: bool = False
    level: Literal["", "sub", "sup"] = ""


Text = tuple[TextRun, ...]


@dataclass(frozen=True, eq=False)
class Placeholder(Given):
    """A given that shows the table's columns that it comes from in place of a value, as each does in a booklet."""

    source: Text = ()


def language() -> str:
    return "en" if (get_language() or "").startswith("en") else "ru"


def in_language(own: str, english: str) -> str:
    """Chooses between a teacher's text and its English version, which it may lack."""
    return english if english and language() == "en" else own


@lru_cache(maxsize=4096)
def words(text: str) -> Text:
    """Upright text. Its superscripts become runs, since the fonts lack some of those characters."""
    pieces = re.split(f"([{_RAISED}]+)", text)
    lowered = str.maketrans(_RAISED, _LEVEL)
    return tuple(TextRun(p.translate(lowered), level="sup") if i % 2 else TextRun(p) for i, p in enumerate(pieces) if p)


def symbol(written: str) -> Text:
    """`W_p1`, `[τ]`, `d_1 required`: Latin letters lean, and a word in a subscript is translated."""
    return _symbol(written, language())


@lru_cache(maxsize=4096)
def _symbol(written: str, in_language: str) -> Text:
    runs: list[TextRun] = []
    for i, piece in enumerate(re.split(f"({SUBSCRIPT})", written)):
        if i % 2:
            runs.append(
                TextRun("\u2009".join(str(SUBSCRIPTS.get(word, word)) for word in piece[1:].split()), level="sub")
            )
            continue
        piece = piece if in_language == "en" else re.sub(r"(?<=[0-9])\.(?=[0-9])", ",", piece)
        piece = piece if in_language == "en" else re.sub(r"\btan\b", "tg", piece)
        for part in filter(None, re.split("(max|min|sin|cos|[A-Za-z]+)", piece)):
            leans = part.isascii() and part.isalpha() and part not in ("max", "min", "sin", "cos", "tan", "tg")
            runs += [TextRun(part, italic=True)] if leans else words(part)
    return tuple(runs)


def decimal(number: Decimal) -> str:
    whole, _, fraction = f"{abs(number):f}".partition(".")
    if len(whole) > 4:
        whole = f"{int(whole):,}".replace(",", NBSP)
    return ("−" if number < 0 else "") + whole + (fraction and ("." if language() == "en" else ",") + fraction)


def typed(value: float) -> str:
    """Writes a number as it would be typed into a form."""
    return f"{Decimal(f'{value:.{EXACT}g}'):f}".replace(".", "." if language() == "en" else ",")


def number(value: float, digits: int = SHOWN, *, power: int = 0) -> Text:
    """Writes a number, with a power of ten if one is asked for, or if the number would be mostly zeros."""
    rounded = significant(value, digits)
    if not power and not -3 <= (order := rounded.adjusted()) <= 6:
        power = order if order < 0 else 3 * (order // 3)  # 6.88·10⁻⁴, but 80·10⁹
    if not power or not rounded:
        return (TextRun(decimal(rounded)),)
    return TextRun(decimal(rounded.scaleb(-power)) + "·10"), TextRun(str(power).replace("-", "−"), level="sup")


def unit_name(unit: Unit) -> Text:
    if not unit.parameter:
        return words(unit.name(language()))
    pieces = re.split(
        "((?<=[·/])[mм](?![a-z]))", unit.name(language()).replace("Wp", "W_p")
    )  # the metre of F·m is upright
    return tuple(run for i, piece in enumerate(pieces) for run in (words if i % 2 else symbol)(piece))


def amount(value: float, unit: Unit, digits: int = SHOWN, *, power: int = 0) -> Text:
    """An SI value in a unit: `80 MPa`, `2.4M`, `−M`."""
    if unit is PROFILE:
        return designation(value)
    figure, name = number(value / unit.scale, digits, power=power), unit_name(unit)
    if not name or (unit.parameter and not value):
        return figure
    if unit.parameter and plain(figure) in ("1", "−1"):
        return words(plain(figure)[:-1]) + name
    close = unit is DEGREE or (unit.parameter and "/" not in unit.en)
    return figure + (() if close else (TextRun(NBSP),)) + name


def designation(profile: float) -> Text:
    """Writes a rolled shape's designation, from its number."""
    written = designation_of(profile) or f"{profile:.{EXACT}g}"
    return words(written if language() == "en" else written.replace(".", ",").replace("a", "а"))


def digits_of(quantity: Quantity) -> int:
    """Givens and standard sizes are exact, except a given such as σт/n, whose digits never end."""
    if isinstance(quantity, Given):
        figure = float(quantity.amount) / quantity.unit.scale
        return EXACT if isclose(figure, float(f"{figure:.{EXACT}g}"), rel_tol=1e-13) else SHOWN + 2
    if not isinstance(quantity, Step):
        return SHOWN
    is_from_a_standard = isinstance(quantity.core, Listed)
    return EXACT if is_from_a_standard or quantity.is_discrete else SHOWN


def value_of(quantity: Quantity, value: float, digits: int = SHOWN) -> Text:
    if isinstance(quantity, Placeholder):
        return quantity.source
    return amount(value, quantity.unit, max(digits, digits_of(quantity)))


def equation(quantity: Quantity, value: float, digits: int = SHOWN) -> Text:
    name, worth = symbol(quantity.symbol), value_of(quantity, value, digits)
    if isinstance(quantity, Placeholder) and plain(name) in plain(worth).split():
        return worth  # the table has a column of that name, which means something else
    if quantity.unit is PROFILE:
        is_numbered = "×" not in plain(worth) and not isinstance(quantity, Placeholder)
        return words(f"{'No.' if language() == 'en' else '№'}{NBSP}" if is_numbered else "") + worth
    return name if name == worth else name + words(f"{NBSP}={NBSP}") + worth


def html(text: Text) -> SafeString:
    def tagged(run: TextRun) -> str:
        tag = run.level or ("i" if run.italic else "")
        return f"<{tag}>{escape(run.text)}</{tag}>" if tag else escape(run.text)

    return mark_safe(stacked("".join(map(tagged, text))))


def stacked(markup: str) -> str:
    """A power stands over an index, not after it."""
    return re.sub("(<sub>[^<]*</sub>)<sup>([^<]*</sup>)", r'<sup class="over">\2\1', markup)


def plain(text: Text) -> str:
    raised = str.maketrans(_LEVEL, _RAISED)
    return "".join(run.text.translate(raised) if run.level == "sup" else run.text for run in text)


def fit_for_xml(written: str) -> str:
    """Returns the text without the characters that XML cannot hold, even escaped."""
    return re.sub("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", "", written)
