"""Reading a sheet as a whole: the sign conventions, and the route, that explain it with the fewest errors."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from math import copysign

import numpy as np

from solver.marking.fitting import ROUTES, Own
from solver.marking.judging import Judging
from solver.marking.sources import forbidding
from solver.marking.trial import Sheet
from solver.reading.numbers import Written
from solver.worksheet.steps import Step

Convention = dict[Step, Written]  # a family's entries, turned into the key's convention; empty if they are in it
Reading = tuple[tuple[Convention, ...], Own]  # a convention for each family, and the sizes that were not written


def best_reading(sheet: Sheet) -> Judging:
    """A tie goes to the conventions that the sheet states, and then to the reading with more that is correct."""
    families, routes = list(_families(sheet)), _routes(sheet)
    likeliest = tuple(max(options, key=lambda one: _agreeing(sheet, members, one)) for members, options in families)
    best, best_turned = Judging(_read(sheet, (likeliest, routes[0]))), _turned(likeliest)
    if not best.errors:
        return best

    def rank(judging: Judging, turned: int) -> tuple[int, int, int]:
        return judging.errors, turned, -judging.correct_among(judging.marks)

    doubtful: list[list[Convention]] = [
        options if chosen or 2 * best.correct_among(members) <= len(members) else [{}]
        for (members, options), chosen in zip(families, likeliest, strict=True)
    ]
    for conventions in sorted(product(*doubtful), key=_turned):
        turned = _turned(conventions)
        for sizes in routes:
            # With no error at all, every sign agrees with the key's: that is the likeliest reading.
            is_likeliest, most = conventions == likeliest, best.errors - (turned > best_turned)
            if (is_likeliest and sizes is routes[0]) or most < (0 if is_likeliest else 1):
                continue
            other = Judging(_read(sheet, (conventions, sizes)), most_errors=most)
            if rank(other, turned) < rank(best, best_turned):
                best, best_turned = other, turned
    return best


def _families(sheet: Sheet) -> Iterator[tuple[list[Step], list[Convention]]]:
    """Yields each family whose signs are a matter of convention, with those in which it may be written."""
    entries = {step: entry for step, entry in sheet.entries.items() if entry.value}
    for family in dict.fromkeys(step.family for step in entries if step.family and step.family.is_reversible):
        its = {step: entry for step, entry in entries.items() if step.family == family}
        options = [{}, {step: entry.with_value(-entry.value) for step, entry in its.items()}]
        if family.or_magnitudes and all(entry.value > 0 for entry in its.values()):
            signed = {step: e.with_value(copysign(e.value, sheet.solution[step.name])) for step, e in its.items()}
            options += [] if signed in (its, options[1]) else [signed]
        yield list(its), options


def _agreeing(sheet: Sheet, members: list[Step], convention: Convention) -> int:
    return sum((convention or sheet.entries)[step].value * sheet.solution[step.name] > 0 for step in members)


def _turned(conventions: tuple[Convention, ...]) -> int:
    return sum(map(bool, conventions))


def _routes(sheet: Sheet) -> list[Own]:
    """The sizes of each route, where the sheet has neither them nor their required diameters. The key's come first."""
    fitting, solution = sheet.fitting, sheet.solution
    unwritten = [
        step
        for step in fitting.worksheet.steps
        if step.is_a_size and not sheet.entries.keys() & {step, *forbidding(step, fitting.asked)}
    ]
    on_routes = zip(*(np.broadcast_to(fitting.key(step), ROUTES).tolist() for step in unwritten), strict=True)
    found = dict.fromkeys([tuple(solution[step.name] for step in unwritten), *on_routes])
    return [tuple(zip(unwritten, sizes, strict=True)) for sizes in found]


def _read(sheet: Sheet, reading: Reading) -> Sheet:
    conventions, sizes = reading
    turned = {step: entry for convention in conventions for step, entry in convention.items()}
    return replace(sheet, entries={**sheet.entries, **turned}, unwritten_sizes=sizes)
