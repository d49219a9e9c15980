"""A problem with invented schemes: making one, and adding, redrawing and throwing out its variants."""

import secrets
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, partial
from itertools import islice

from django.utils import translation
from django.utils.translation import gettext as _

from problems.invention.alike import brief_like, samples_of
from problems.invention.brief import Brief, Hardness
from problems.invention.inventor import Invention, Inventor
from problems.invention.shapes import SchemeShape
from problems.invention.sorts import SORTS
from problems.invention.sorts.sort import without_each_wish
from problems.variants.columns import Column
from problems.variants.conventions import Conventions
from problems.variants.definition import Definition
from problems.variants.limits import MOST_SCHEMES
from problems.variants.recipe import LIKE_ITS_OWN, MOST_THROWN_OUT, Recipe
from solver import GivenError
from solver.kinds import KINDS
from solver.reading.catalogue import Catalogue
from solver.variant import Variant

SAMPLE = 3  # schemes that a teacher sees before choosing
PILOT = 12  # schemes, which show how hard a usual one is


def new_seed() -> int:
    return secrets.randbelow(10**9)


def invent(recipe: Recipe, count: int) -> Definition:
    """Returns a list of variants with a scheme each. It is shorter than `count` if there are no more."""
    blank = blank_problem(recipe)
    usual = usual_hardness(recipe.wishes)
    recipe = replace(recipe, asks=blank.conventions.asks, fields=usual.fields, steps=usual.steps)
    blank = replace(blank, conventions=replace(blank.conventions, invented=recipe))
    return _filled(replace(blank, columns=[]), count if usual.fields else 0, _brief_of(blank))


@lru_cache(maxsize=256)
def sample_of(wishes: Recipe) -> Definition:
    return invent(wishes, SAMPLE)


def invent_like(source: Definition, count: int, seed: int) -> Definition:
    """The new problem has the source's statement, questions and numbers, and none of its schemes."""
    asks = tuple(source.conventions.asks or source.kind.asks)
    brief, usual = brief_like(source, asks), Hardness.usual(Hardness.of(one, asks) for _name, one in samples_of(source))
    theirs = [shape.whole for shape in _shapes(brief, source, source.schemes_in_use)]
    recipe = Recipe(LIKE_ITS_OWN, seed=seed, asks=asks, fields=usual.fields, steps=usual.steps, thrown_out=theirs)
    blank = replace(
        brief.problem,
        conventions=replace(brief.problem.conventions, invented=recipe),
        texts={"title": source.title},
    )
    return _filled(blank, count, brief)


def with_more(problem: Definition, count: int, *, unlike: Collection[int] | None = None) -> Definition:
    """Adds up to `count` variants, whose shapes are not those of the variants `unlike`, or else of any."""
    names = problem.schemes_in_use if unlike is None else map(problem.scheme_of, unlike)
    brief = _brief_of(problem)
    inventor = _inventor(problem, brief, unlike=list(_shapes(brief, problem, names)))
    return _with_rows(
        problem, brief, [*range(problem.size), *islice(inventor, min(count, MOST_SCHEMES - problem.size))]
    )


def thrown_out(problem: Definition, index: int, *, redrawn: bool = False) -> Definition | None:
    """The variant's shape never comes back. Returns None if it is to be `redrawn` and no other is left."""
    brief, recipe = _brief_of(problem), _recipe_of(problem)
    gone = [*recipe.thrown_out, *(shape.whole for shape in _shapes(brief, problem, [problem.scheme_of(index)]))]
    recipe = replace(recipe, thrown_out=gone[-MOST_THROWN_OUT:])
    problem, new = replace(problem, conventions=replace(problem.conventions, invented=recipe)), list[Invention]()
    if redrawn:
        new += islice(_inventor(problem, brief, unlike=list(_shapes(brief, problem, problem.schemes_in_use))), 1)
    rows = [*range(index), *new, *range(index + 1, problem.size)]
    return None if redrawn and not new else _with_rows(problem, brief, rows)


def for_practice(problem: Definition) -> Variant | None:
    """Returns a variant whose shape is never issued, in this problem or in any other."""
    brief, recipe = _brief_of(problem), _recipe_of(problem)
    usual = Hardness(recipe.fields, recipe.steps)
    found = next(iter(Inventor(brief, new_seed(), usual, never=recipe.thrown_out, for_practice=True)), None)
    return brief.variant(found.layout, found.cells) if found else None


def blank_problem(recipe: Recipe) -> Definition:
    """Returns the sort's problem with no schemes yet. Each of its columns has all the numbers that it may hold."""
    sort, texts = SORTS[recipe.sort], {}
    for language, ending in (("ru", ""), ("en", "_en")):
        with translation.override(language):
            texts[f"title{ending}"] = sort.title_for(recipe)
            level = _("Torsion invented these schemes, at level %(level)s of 3.") % {"level": recipe.level}
            texts[f"note{ending}"] = " ".join([level, *(f"{wish}." for wish, _rest in without_each_wish(recipe))])
    conventions = Conventions(asks=sort.asks(recipe), own_symbols=True, invented=recipe)
    return Definition(KINDS[sort.kind], 0, sort.columns, {}, Catalogue(), conventions=conventions, texts=texts)


def brief_for(recipe: Recipe) -> Brief:
    return _brief_of(blank_problem(recipe))


@lru_cache(maxsize=256)
def usual_hardness(recipe: Recipe) -> Hardness:
    """It follows from the sort, the level and the wishes alone, so that two groups get the same."""
    return Hardness.usual(invention.hardness for invention in islice(Inventor(brief_for(recipe), "pilot"), PILOT))


def _filled(blank: Definition, count: int, brief: Brief) -> Definition:
    empty = replace(blank, schemes={})
    return _with_rows(empty, brief, list(islice(_inventor(empty, brief), count)))


def _recipe_of(problem: Definition) -> Recipe:
    assert problem.conventions.invented
    return problem.conventions.invented


def _inventor(problem: Definition, brief: Brief, *, unlike: Collection[SchemeShape] = ()) -> Inventor:
    """Its seed follows from the problem as it stands, so a change that was previewed comes out as it was shown."""
    recipe = _recipe_of(problem)
    seed = recipe.seed, len(problem.schemes), len(recipe.thrown_out)
    return Inventor(brief, seed, Hardness(recipe.fields, recipe.steps), unlike=unlike, never=recipe.thrown_out)


def _brief_of(problem: Definition) -> Brief:
    """A column that the teacher has added, made constant or given another unit keeps to the teacher's numbers."""
    recipe = _recipe_of(problem)
    if recipe.sort == LIKE_ITS_OWN:
        return brief_like(problem, recipe.asks)
    sort = SORTS[recipe.sort]
    columns = {column.name: column for column in sort.columns}
    for own in (column for column in problem.columns if column.name != "scheme"):
        ours = columns.get(own.name)
        keeps_ours = ours and own.digit and own.unit == ours.unit and len(ours.values) > 1
        columns[own.name] = replace(own, values=ours.values, digit=None) if ours and keeps_ours else own
    bare = replace(problem, columns=list(columns.values()), conventions=replace(problem.conventions, rule=None))
    asks = recipe.asks or sort.asks(recipe)
    return Brief(replace(bare, pictures={}), partial(sort.propose, recipe=recipe), asks, sort.ranges)


def _shapes(brief: Brief, problem: Definition, names: Iterable[str]) -> Iterator[SchemeShape]:
    for name in names:
        with suppress(GivenError):  # the teacher has spoilt it
            yield brief.shape(problem.schemes[name])


def _with_rows(problem: Definition, brief: Brief, rows: Sequence[int | Invention]) -> Definition:
    """Returns the problem with these variants: its own by their indexes, and new ones. A scheme keeps its name."""
    kept = {problem.scheme_of(row) for row in rows if isinstance(row, int)}
    unused = (str(number) for number in range(1, len(rows) + 1) if str(number) not in kept)
    names = [problem.scheme_of(row) if isinstance(row, int) else next(unused) for row in rows]
    schemes = {
        n: problem.schemes[n] if isinstance(row, int) else row.layout for n, row in zip(names, rows, strict=True)
    }
    needed = set(problem.named).union(*(row.columns for row in rows if isinstance(row, Invention)))
    columns = [
        _column(pool, problem.named.get(pool.name), rows) for pool in brief.problem.columns if pool.name in needed
    ]
    pictures = {name: picture for name, picture in problem.pictures.items() if name in kept}
    return replace(problem, columns=[Column("scheme", names, digit=1), *columns], schemes=schemes, pictures=pictures)


def _column(pool: Column, own: Column | None, rows: Sequence[int | Invention]) -> Column:
    if len(pool.values) == 1 and not pool.digit:
        return pool
    before = own.values if own else [pool.values[0]] * MOST_SCHEMES
    return replace(
        pool, digit=1, values=[before[row] if isinstance(row, int) else row.cells[pool.name] for row in rows]
    )
