"""Naming a given as a teacher's form names it."""

import re

from problems.wording.errors import reason_of, short_label
from problems.wording.words import OF_ANY_KIND
from solver import GivenError


def in_words(error: GivenError) -> str:
    """For a page: `segments[2].bore` becomes “Segment 2, Bore”."""
    places = []
    for name, number in re.findall(r"(\w+)(?:\[([0-9]+)\])?", error.field):
        row = OF_ANY_KIND.lists[name][1] if number and name in OF_ANY_KIND.lists else short_label(name)
        places.append(f"{row} {number}".strip())
    return f"{', '.join(places)}: {reason_of(error)}"
