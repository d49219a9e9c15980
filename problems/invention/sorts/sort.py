"""What a sort of problem tells the inventor: its levels, its round numbers, and how to draw a scheme at random."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from random import Random
from typing import Any

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from problems.variants.columns import Column
from problems.variants.recipe import Recipe

Drawn = dict[str, Any]  # a scheme's layout
Ranges = Mapping[str, tuple[float, float]]  # by topic, in SI: where the largest of its answers must lie

ALWAYS, NEVER = _("in every scheme"), _("in no scheme")
DEGREE = _("Degree of static indeterminacy")
FEATURES = {
    "overhang": _("An overhang"),
    "wall": _("A fixed end"),
    "hinge": _("A hinge inside the structure"),
    "distributed-load": _("A distributed load"),
    "triangular-load": _("A triangular load"),
    "tube": _("A hollow segment"),
    "gap": _("A gap"),
    "heating": _("A heated member"),
    "misfit": _("A rod of the wrong length"),
    "inclined-rod": _("An inclined rod"),
    "rolled-shape": _("Rolled shapes"),
    "hole": _("A hole or a cut-out"),
    "round-part": _("A part with a round edge"),
}


@dataclass(frozen=True)
class Wanted:
    """It says what one scheme is to have. It has no other feature."""

    level: int
    degree: int
    features: Collection[str]
    insisted_on: Collection[str]  # those of them that the teacher asked for

    def __contains__(self, feature: str) -> bool:
        return feature in self.features


@dataclass(frozen=True, kw_only=True)
class Level:
    title: StrOrPromise  # of the problem, so it holds whatever the wishes
    about: StrOrPromise
    asks: tuple[str, ...]
    degree: int = 0
    always: tuple[str, ...] = ()  # the features that its schemes have unless the teacher says otherwise
    sometimes: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class InventedSort:
    name: str
    kind: str
    title: StrOrPromise
    levels: tuple[Level, Level, Level]
    features: tuple[str, ...]  # about which a teacher may have wishes
    degrees: Sequence[int] = ()
    by_force_method: bool = False  # its indeterminate schemes are solved so, which their title says
    columns: Sequence[Column]  # each with the round numbers that it may hold
    ranges: Ranges
    draw: Callable[[Random, Wanted], Drawn | None]  # None where its choices have led to no scheme

    def suits(self, recipe: Recipe) -> bool:
        """Tells whether the recipe wishes only for what this sort offers, and for nothing both ways."""
        wishes = [*recipe.must, *recipe.must_not]
        is_offered = set(wishes) <= set(self.features) and recipe.degree in (None, *self.degrees)
        return is_offered and len(set(wishes)) == len(wishes)

    def degree(self, recipe: Recipe) -> int:
        return self.levels[recipe.level - 1].degree if recipe.degree is None else recipe.degree

    def title_for(self, recipe: Recipe) -> str:
        title = str(self.levels[recipe.level - 1].title)
        if self.by_force_method and self.degree(recipe):
            return str(_("%(title)s (force method)")) % {"title": title}
        return title

    def asks(self, recipe: Recipe) -> tuple[str, ...]:
        """The degree of indeterminacy is asked only where there is one."""
        topics = self.levels[recipe.level - 1].asks
        return tuple(topic for topic in topics if topic != "degree" or self.degree(recipe))

    def propose(self, random: Random, recipe: Recipe) -> Drawn | None:
        level = self.levels[recipe.level - 1]
        tossed = [feature for feature in level.sometimes if random.random() < 0.5]
        features = {*level.always, *tossed, *recipe.must} - set(recipe.must_not)
        return self.draw(random, Wanted(recipe.level, self.degree(recipe), features, recipe.must))


def numbers(name: str, unit: str, *values: float, symbol: str = "") -> Column:
    return Column(name, values, unit=unit, symbol=symbol)


def either_way(random: Random, column: str, *, reversed_share: float = 0.5) -> str:
    return f"=-{column}" if random.random() < reversed_share else f"={column}"


def at_nodes(count: int, placed: Mapping[int, str]) -> list[str | int]:
    return [placed.get(node, 0) for node in range(count)]


def steps_of(random: Random, sizes: Sequence[Any], count: int) -> list[Any]:
    """Returns a size for each segment, as a turner would make them: the first size occurs, and so does a step."""
    while True:
        chosen = random.choices(range(len(sizes)), k=count)
        changes = [after - before for before, after in pairwise(chosen) if after != before]
        turns = sum(one * other < 0 for one, other in pairwise(changes))
        if 0 in chosen and changes and turns < 2:
            return [sizes[place] for place in chosen]


def without_each_wish(recipe: Recipe) -> Iterator[tuple[str, Recipe]]:
    """Yields each of the teacher's wishes in words, and the recipe that is left without it."""
    for feature in recipe.must_not:
        others = tuple(other for other in recipe.must_not if other != feature)
        yield f"{FEATURES[feature]}: {NEVER}", replace(recipe, must_not=others)
    for feature in recipe.must:
        others = tuple(other for other in recipe.must if other != feature)
        yield f"{FEATURES[feature]}: {ALWAYS}", replace(recipe, must=others)
    if recipe.degree is not None:
        yield f"{DEGREE}: {recipe.degree}", replace(recipe, degree=None)
