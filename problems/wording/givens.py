"""Naming a given as a teacher's form names it."""

import re

from problems.wording.errors import reason_of, short_label, spot_of
from problems.wording.words import words_of
from solver import GivenError


def in_words(error: GivenError) -> str:
    """Words an error for a page: `segments[2].bore` becomes “Segment 2, Bore”."""
    if own := re.fullmatch(r"steps\[(.*)\]\.(?:slips\[.\]|\w+)|(?:values|tables)\.(.*)", error.field, re.DOTALL):
        return f"{own[1] or own[2]}{spot_of(error)}: {reason_of(error)}"
    places, words = [], words_of(error.kind)
    for name, number in re.findall(r"(\w+)(?:\[([0-9]+)\])?", error.field):
        row = words.lists[name][1] if number and name in words.lists else short_label(name, error.kind)
        places.append(f"{row} {number}".strip())
    return f"{', '.join(places)}: {reason_of(error)}"
