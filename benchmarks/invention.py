"""What inventing schemes costs, and how they are marked: `python3 run.py benchmark invention [--marking N]`."""

import argparse
import sys
from random import Random

from benchmarks import stage
from benchmarks.marking import Tally, correct_work, single_slip
from benchmarks.one_error import MISJUDGED, errors
from benchmarks.stage import ratio
from benchmarks.structures import cpu
from problems.documents.papers import Paper, PaperPart
from problems.documents.pdf.cache import printed
from problems.invention.problem import invent, usual_hardness
from problems.invention.sorts import SORTS
from problems.variants.recipe import Recipe
from solver.frozen import FrozenVariant
from torsion_site.server import collect_garbage_rarely

RECIPES = [Recipe(sort, level, seed=2029) for sort in SORTS for level in (1, 2, 3)]


def inventing(recipe, count):
    """Each run finds the usual hardness anew, as the first in a process must."""
    usual_hardness.cache_clear()
    made = []
    spent = cpu(lambda: made.append(invent(recipe, count)))
    assert made[0].size == count, (recipe, made[0].size)
    return made[0], spent


def costs(recipe):
    (problem, few), (_problem, many) = inventing(recipe, 30), inventing(recipe, 300)
    parts = [PaperPart(FrozenVariant.of(problem.variant(code)), code) for code in problem.row_labels]
    keys = sum(cpu(printed, Paper("key", "ru", [part])) for part in parts)
    to_keys, to_few = ratio("", few, keys, most=1), ratio("", many, few, most=12)
    return f"`{recipe.sort}` {recipe.level}", to_keys[2], to_few[2], to_keys[3] and to_few[3]


def marking(recipe, count):
    problem, random = invent(recipe, count), Random(recipe.seed)
    correct, one_error, slipped = Tally(), Tally(), Tally()
    for code in problem.row_labels:
        variant = problem.variant(code)
        misjudged = (miss.details if miss and miss.kind == MISJUDGED else None for miss in errors(variant, random))
        tried = (
            (correct, correct_work(variant, random)),
            (one_error, misjudged),
            (slipped, single_slip(variant, random)),
        )
        for tally, misses in tried:
            for miss in misses:
                tally.count(miss and f"{recipe.sort} {recipe.level}, variant {code}: {miss}")
    sys.stderr.writelines(f"{miss}\n" for tally in (correct, one_error, slipped) for miss in tally.misses)
    cells = [f"{len(tally.misses)} of {tally.trials}" for tally in (correct, one_error, slipped)]
    return f"`{recipe.sort}` {recipe.level}", *cells, not (correct.misses or one_error.misses)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--marking", type=int, metavar="N", help="set the simulated students to N schemes of each")
    parser.add_argument("--sort", action="append", choices=SORTS)
    options = parser.parse_args()
    collect_garbage_rarely()
    recipes = [recipe for recipe in RECIPES if recipe.sort in (options.sort or SORTS)]
    if options.marking:
        headings = "sort and level", "correct sheets that lost a mark", "one error misjudged", "slips misnamed"
        sys.exit(stage.report(headings, [marking(recipe, options.marking) for recipe in recipes]))
    invent(recipes[0], 1)
    headings = "sort and level", "30 schemes, to their keys (≤ 1)", "300 schemes, to 30 (≤ 12)"
    sys.exit(stage.report(headings, [costs(recipe) for recipe in recipes]))
