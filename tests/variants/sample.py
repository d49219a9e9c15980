"""Every kind's examples, and seeded samples of the built-in tables. A new kind is found by itself."""

from random import Random

from problems.kinds import PRESENTATIONS
from problems.variants.built_in_data import table_file
from problems.variants.catalogue import catalogue_of
from problems.variants.table import built_in
from solver import KIND_NAMES
from solver.kinds.kind import Problem

ASSIGNABLE = [kind for kind in KIND_NAMES if table_file(kind)]
EXAMPLES = {name: shown for shown in PRESENTATIONS.values() for name in shown.examples}


def example(name: str, **changes) -> Problem:
    return Problem(EXAMPLES[name].kind, EXAMPLES[name].examples[name].given | changes, catalogue_of(None))


def sample(kind: str, count: int, seed: int = 0) -> list[tuple[str, Problem]]:
    """Codes and their problems. The last digit, which picks the scheme, takes each value in turn."""
    table, random = built_in(kind), Random(f"{kind} {seed}")
    codes = [table.code(10 * tens + i % 10) for i, tens in enumerate(random.sample(range(table.size // 10), count))]
    return [(code, table.problem(code)) for code in codes]
