"""Every kind's examples, and seeded samples of the built-in tables. A new kind is found by itself."""

from random import Random

from problems.kinds import PRESENTATIONS
from problems.variants.built_in_data import built_in_files
from problems.variants.catalogue import catalogue_of
from problems.variants.definition import built_in
from solver.kinds import KINDS
from solver.variant import Variant
from tests.effort import as_many

KIND_OF = {name: data["kind"] for name, data in built_in_files().items()}
ASSIGNABLE = list(KIND_OF)  # the names of the built-in problems
ONE_OF_EACH_SOLVER = list({KINDS[kind].main_name: name for name, kind in KIND_OF.items()}.values())
THROUGH_THE_SITE = as_many(ONE_OF_EACH_SOLVER, ASSIGNABLE)  # for tests of pages and papers, which are slow
DRAWN = [name for name, kind in KIND_OF.items() if not PRESENTATIONS[kind].is_written]  # the others have pictures
CALCULATED = [kind for kind, shown in PRESENTATIONS.items() if not shown.is_written]
EXAMPLES = {name: shown for shown in PRESENTATIONS.values() for name in shown.examples}


def example(name: str, **changes) -> Variant:
    return Variant(EXAMPLES[name].kind, EXAMPLES[name].examples[name].given | changes, catalogue_of(None))


def sample(kind: str, count: int, seed: int = 0) -> list[tuple[str, Variant]]:
    """Codes and their problems. The last digit, which picks the scheme, takes each value in turn."""
    definition, random = built_in(kind), Random(f"{kind} {seed}")
    codes = [
        definition.code(10 * tens + i % 10) for i, tens in enumerate(random.sample(range(definition.size // 10), count))
    ]
    return [(code, definition.variant(code)) for code in codes]
