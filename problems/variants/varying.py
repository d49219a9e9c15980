"""A student's problem with one given changed, for its defence."""

import copy
import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from problems.variants.layout import leaves
from problems.variants.survey import ALIKE
from solver import GivenError
from solver.blackboard.names import key
from solver.blackboard.script import Measured, measured
from solver.frozen import FrozenVariant
from solver.reading.profiles import STANDARDS
from solver.reading.schema import Number, record_of
from solver.variant import Variant
from solver.worksheet.steps import Given
from solver.worksheet.units import PROFILE

MOST = 12
FACTORS = (1.5, 2, 0.5, 1.2, 0.8)  # the first that gives a sound problem is taken; each leaves a short number short
_OF_THE_STATEMENT = ("statement", "statement_en", "cells", "stated", "withheld")


@dataclass(frozen=True)
class Variation:
    frozen: FrozenVariant
    before: Given
    after: Given
    moved: frozenset[str]  # the names of the answers that it changes


def variations(frozen: FrozenVariant, topics: Collection[str]) -> list[Variation]:
    """Returns a variation for each given that matters, and the one that changes the most answers first."""
    # A teacher's own statement quotes the old values, so ours stands in for it.
    posing = {name: part for name, part in frozen.posing.items() if name not in _OF_THE_STATEMENT}
    plain = replace(frozen, posing=posing)
    changes = [(partial(_with_places, plain, paths), len(paths)) for paths in _places(frozen)]
    changes += [(partial(_with_the_next_profile, plain, parts), len(parts)) for parts in _alike_parts(frozen)]
    changes = changes or [(partial(_with_value, frozen, name), 1) for name in frozen.given.get("values", ())]
    found = (next(_varied(plain, change, most, topics), None) for change, most in changes)
    plain_to_see = [variation for variation in found if variation and _has_one_value(variation)]
    return sorted(plain_to_see, key=lambda variation: -len(variation.moved))[:MOST]


def _places(frozen: FrozenVariant) -> list[list[str]]:
    """Returns each given's paths.

    One that a booklet calls `a` is changed in `a` and `2a` alike, and never within a sum or a formula.
    """
    labels, places, summed = frozen.posing.get("labels", {}), defaultdict(list), set()
    summed |= {symbol for symbol, _unit, _value in frozen.posing.get("stated", {}).values()}
    summed |= {source.lstrip("−") for source in frozen.posing.get("withheld", {}).values() if source}
    for path, leaf, value in leaves(record_of(frozen.thaw().kind.givens), frozen.given):
        if isinstance(leaf, Number) and value:
            terms = [term.lstrip("0123456789.") for term in re.split("\u2009[+−]\u2009", labels.get(path, [""])[0])]
            summed |= set(terms) if len(terms) > 1 else set()
            places[terms[0] or path].append(path)
    return [paths for symbol, paths in places.items() if symbol not in summed]


def _varied(
    frozen: FrozenVariant, change: Callable[[float], FrozenVariant], most: int, topics: Collection[str]
) -> Iterator[Variation]:
    old = frozen.thaw()
    for factor in FACTORS:
        changed = change(factor)
        with suppress(GivenError):
            new = changed.thaw()
            if [step.name for step in new.fields(topics)] != [step.name for step in old.fields(topics)]:
                continue
            moved = frozenset(step.name for step in old.fields(topics) if _differs(old, new, step.name))
            if moved and (pairs := _changed_givens(old, new)) and len(pairs) <= most:
                yield Variation(changed, *min(pairs, key=lambda pair: len(pair[0].symbol)), moved)


def _has_one_value(variation: Variation) -> bool:
    """A symbol may stand for a given at each of several sections, and then it would not say which was changed."""
    givens = (one for one in variation.frozen.thaw().worksheet.quantities.values() if isinstance(one, Given))
    named = (one for one in givens if one.symbol == variation.after.symbol and one.unit is not PROFILE)
    return all(one.amount == variation.after.amount for one in named)


def _with_value(frozen: FrozenVariant, name: str, factor: float) -> FrozenVariant:
    """Changes one value of a problem that is written as formulas.

    It has no statement but its teacher's, so that quotes the new value.
    """
    changed, (amount, unit) = copy.deepcopy(frozen), measured(frozen.given["values"][name], name)
    changed.given["values"][name] = Measured(amount * factor, unit).as_json
    for cell in (*changed.posing.get("cells", {}).values(), *changed.posing.get("stated", {}).values()):
        if key(cell[0]) == key(name):
            cell[2] = float(f"{cell[2] * factor:.15g}")
    return changed


def _with_places(frozen: FrozenVariant, paths: Collection[str], factor: float) -> FrozenVariant:
    scaled = copy.deepcopy(frozen.given)
    for path in paths:
        *within, last = [int(part) - 1 if part.isdecimal() else part for part in re.findall(r"\w+", path)]
        holder: Any = scaled
        for part in within:
            holder = holder[part]
        holder[last] = float(f"{holder[last] * factor:.12g}")
    return replace(frozen, given=scaled)


def _changed_givens(old: Variant, new: Variant) -> list[tuple[Given, Given]]:
    pairs = ((given, new.worksheet.quantities.get(name)) for name, given in old.worksheet.quantities.items())
    return [(a, b) for a, b in pairs if isinstance(a, Given) and isinstance(b, Given) and a.amount != b.amount]


def _differs(old: Variant, new: Variant, name: str) -> bool:
    return abs(old.solution[name] - new.solution[name]) > ALIKE * abs(old.solution[name])


def _alike_parts(frozen: FrozenVariant) -> list[list[int]]:
    """Returns the places of the rolled parts, with those of one profile together."""
    places = defaultdict(list)
    for i, part in enumerate(frozen.given.get("parts", ())):
        places[part["shape"], part.get("profile")].append(i)
    return [alike for (_shape, profile), alike in places.items() if profile]


def _with_the_next_profile(frozen: FrozenVariant, places: Collection[int], factor: float) -> FrozenVariant:
    """It is the next heavier one for a `factor` over 1, and else the next lighter one."""
    changed = copy.deepcopy(frozen.given)
    for part in (changed["parts"][i] for i in places):
        names = list(next(one for one in STANDARDS if one.shape == part["shape"] and part["profile"] in one.rows).rows)
        place = names.index(part["profile"]) + (1 if factor > 1 else -1)
        part["profile"] = names[min(max(place, 0), len(names) - 1)]
    return replace(frozen, given=changed)
