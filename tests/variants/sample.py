"""Seeded samples of the built-in tables."""

from random import Random

from problems.variants.table import built_in
from solver import KIND_NAMES
from solver.kinds.kind import Problem

ASSIGNABLE = [kind for kind in KIND_NAMES if kind != "shaft"]


def sample(kind: str, count: int, seed: int = 0) -> list[tuple[str, Problem]]:
    """Codes and their problems. The last digit, which picks the scheme, takes each value in turn."""
    table, random = built_in(kind), Random(f"{kind} {seed}")
    codes = [table.code(10 * tens + i % 10) for i, tens in enumerate(random.sample(range(table.size // 10), count))]
    return [(code, table.problem(code)) for code in codes]
