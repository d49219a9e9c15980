"""Sheets of Task 14, written as one line of ten answers."""

from problems.variants.definition import built_in
from solver import Marks, Rules
from solver.marking.marker import mark
from solver.variant import Variant

FIELDS = ("T1", "T2", "T3", "k1", "k2", "k3", "dangerous", "tau_allow", "d_required", "d")
KEYS = {
    "3407": "2,4 1,4 -1,8  17,9 7,13 15,5  1  80 48,2 50",
    "0010": "0 1,5 2,5  0 5,02 14,9  3  95 42,8 45",
    "5027": "1,5 0 3,5  13,9 0 30,2  3  110 51,6 53",
    "7000": "-4,5 -3 -4  48,3 10 23,9  1  80 67,1 71",
    "8250": "-8,2 -6,2 -4,2  99 23,7 25,1  1  220 60,8 63",
    "6193": "1,8 4,8 8,6  17,9 17,4 57,6  3  95 67,2 71",
}


def marked(code: str, line: str = "", *, language: str = "ru", rules: Rules | None = None, **changes: str) -> Marks:
    """With no line, it is the key's."""
    typed = dict(zip(FIELDS, (line or KEYS[code]).split(), strict=True)) | changes
    return mark(built_in("stepped-design").variant(code), typed, rules or Rules(), language)


def faults(marks: Marks) -> dict[str, str]:
    """For each field that is not correct, its slip if one is named, or else its verdict."""
    return {name: found.mistake or found.verdict for name, found in marks.fields.items() if found.verdict != "correct"}


def marked_as(variant: Variant, rules: Rules | None = None, **typed: str) -> dict[str, str]:
    """For each typed field of any problem, its slip or else its verdict."""
    marks = mark(variant, typed, rules or Rules()).fields
    return {name: marks[name].mistake or marks[name].verdict for name in typed}
