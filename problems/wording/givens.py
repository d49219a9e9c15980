"""Naming a given as a teacher's form names it."""

import re

from problems.wording.errors import reason_of, short_label, spot_of
from problems.wording.words import words_of
from solver import GivenError

_OF_THE_WHOLE = ("unbalanced", "no-load", "mechanism", "too-many-redundants", "rigid-redundant")


def in_words(error: GivenError) -> str:
    """Words an error for a page: `segments[2].bore` becomes “Segment 2, Bore”."""
    if own := re.fullmatch(r"steps\[(.*)\]\.(?:slips\[.\]|\w+)|(?:values|tables)\.(.*)", error.field, re.DOTALL):
        return f"{own[1] or own[2]}{spot_of(error)}: {reason_of(error)}"
    places, words = [], words_of(error.kind)
    if error.field in words.counted and error.reason in ("missing", "wrong-count"):
        return str(words.counted[error.field])
    if "topic" in error.details or error.reason in _OF_THE_WHOLE:  # no one field is to blame
        title = words.topics.get(str(error.details.get("topic")))
        return f"{title}: {reason_of(error)}" if title else reason_of(error)
    for name, number in re.findall(r"(\w+)(?:\[([0-9]+)\])?", error.field):
        row = words.lists[name][1] if number and name in words.lists else short_label(name, error.kind)
        places.append(f"{row} {number}".strip())
    return f"{', '.join(places)}: {reason_of(error)}"
