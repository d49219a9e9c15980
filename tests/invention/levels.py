"""The sorts and levels that a test of invented schemes goes through. A quick run has each sort at one level."""

from problems.invention.sorts import SORTS
from tests.effort import as_many

LEVELS = as_many(
    [(sort, number % 3 + 1) for number, sort in enumerate(SORTS)],
    [(sort, level) for sort in SORTS for level in (1, 2, 3)],
)
