"""The rule for finding a row, from what a table says of it. Where that is not plain, the teacher is asked."""

import re

from django.utils.translation import gettext as _

from problems.exchange.tables.row_keys import places_of, read_key, row_letters, row_number
from problems.exchange.tables.typed_table import CONSTANT, DASH, TypedTable

_OTHER_DIGIT = re.compile(r"предпоследн|(перв|втор|трет|четв[её]рт)\w+ (и \w+ )?цифр|(first|second|third|other) digit")


def with_rule(typed: TypedTable) -> TypedTable:
    """Each strip comes with its key as written, and leaves with its place."""
    for strip in typed.strips:
        if DASH.fullmatch(strip.place):
            strip.place = CONSTANT
        elif len(strip.cells) > 1 and strip.cells[0] and not any(strip.cells[1:]):
            strip.place, strip.is_inferred = CONSTANT, True
    varying = [strip for strip in typed.strips if not strip.is_constant]
    keys, said = [read_key(strip.place) for strip in varying], " ".join([typed.title, *typed.passed_over]).casefold()
    if 2 * sum(map(bool, map(row_letters, typed.labels))) > len(typed.labels):
        typed.by = "name"
        if not any(keys) and re.fullmatch("(?i)буква фамилии|initial", typed.title):
            keys = [read_key("1")] * len(varying)
    elif any(keys):
        typed.by = "digits"
    else:
        typed.by = _of_numbered_rows(typed, said)
        if typed.by == "digits" and re.search(r"\bпоследн\w+ цифр|last digit", said) and not _OTHER_DIGIT.search(said):
            keys = [read_key("last")] * len(varying)

    places = places_of([key for key in keys if key], in_a_name=typed.by == "name")
    if places is None:
        typed.doubt = _("The table's rule for picking a row can be read in two ways.")
    found = iter(places or ())
    for strip, key in zip(varying, keys, strict=True):
        strip.place = str(next(found, "")) if key else ""
    return typed


def _of_numbered_rows(typed: TypedTable, said: str) -> str:
    """Returns the rule of a numbered list; one that names no rule goes by the place in the class list."""
    numbers, names_code = list(map(row_number, typed.labels)), re.search("шифр|цифр|зач[её]тн|digit|record.book", said)
    if names_code and re.search(r"сумм|разност|произвед|остат|\bsum\b", said):
        return ""
    if names_code and re.search(r"\b(две|двум|двух|two)\b", said):
        return "number"
    if len(numbers) == 10 and (names_code or (0 in numbers and typed.labels[0] != "00")):
        return "digits"
    return "place" if not names_code else "number" if 0 in numbers and len(numbers) == 100 else ""
