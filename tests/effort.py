"""How many cases a test over a sample takes. THOROUGH=1, which CI sets, takes the larger number of each."""

import os

THOROUGH = bool(os.environ.get("THOROUGH"))


def as_many(quick, thorough):
    return thorough if THOROUGH else quick


def a_third_or_all(cases):
    return cases[:: as_many(3, 1)]
