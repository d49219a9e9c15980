"""A rule for finding a row, in words."""

from collections.abc import Mapping
from typing import Any

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from problems.notation import text
from problems.variants.row_rule import NAME_FIRST, PATRONYMIC_FIRST, SURNAME_LAST

RULES = {
    "digits": gettext_lazy("by digits of the record-book number"),
    "name": gettext_lazy("by letters of the name"),
    "place": gettext_lazy("by the place in the class list"),
    "number": gettext_lazy("by the last two digits of the record-book number"),
}


def place_in_words(by: str, place: int) -> str:
    if by == "name":
        of_words = {
            SURNAME_LAST: _("the last letter of the surname"),
            NAME_FIRST: _("the first letter of the given name"),
            PATRONYMIC_FIRST: _("the first letter of the patronymic"),
        }
        return of_words.get(place) or _("letter %(number)s") % {"number": place + 1}
    if place >= 0:
        return _("digit %(number)s from the start") % {"number": place + 1}
    return _("the last digit") if place == -1 else _("digit %(number)s from the end") % {"number": -place}


def column_in_words(symbol: str) -> SafeString:
    words = {"scheme": _("Scheme"), "material": _("Steel")}.get(symbol)
    return format_html("{}", words.lower()) if words else text.html(text.symbol(symbol))


def how_found(found: Mapping[str, Any]) -> SafeString:
    """Tells a student how their variant was found, from what problems.variants.finding recorded."""
    if not found:
        return SafeString()
    sentence = {
        "digits": _("The rows of the table follow from the record-book number, %(source)s:"),
        "name": _("The rows of the table follow from the letters of the name, %(source)s:"),
        "place": _("Place %(source)s in the class list gives variant %(code)s."),
        "number": _("The last two digits of the record-book number, %(source)s, give variant %(code)s."),
    }[found["by"]] % found
    picks = [
        (
            place_in_words(found["by"], place),
            sign,
            format_html_join(", ", "{}", ([column_in_words(c)] for c in columns)),
        )
        for place, sign, columns in found["picks"]
    ]
    listed = format_html_join("; ", '{} (<b>{}</b>) → <span class="symbols">{}</span>', picks)
    return format_html("{} {}.", sentence, listed) if picks else format_html("{}", sentence)
