"""Telling whether two groups have been set the same work, so that a student who moves does not get it twice."""

from collections.abc import Collection
from contextlib import suppress
from datetime import timedelta
from functools import cache

from problems.models import Assignment, VariantTable, Work
from problems.teaching.standing import closes
from problems.variants.definition import Definition
from solver import GivenError
from solver.frozen import FrozenVariant

TERM = timedelta(days=120)


def pair_copies(begun: Collection[Work], current: Collection[Assignment]) -> dict[Assignment, Assignment]:
    """Returns, for each of `current` that has one, its copy among the works: of the same form and problems, in the same
    term.
    """

    @cache
    def content(assignment: Assignment) -> list[str]:
        return [assignment.mode, *sorted(_problem(task.table) for task in assignment.tasks.select_related("table"))]

    alike = [
        (new, work.assignment)
        for work in sorted(begun, key=lambda work: work.assignment_id)
        for new in current
        if _in_one_term(work, new) and content(new) == content(work.assignment)
    ]
    copies: dict[Assignment, Assignment] = {}
    for new, old in sorted(alike, key=lambda pair: pair[0].title != pair[1].title):
        if new not in copies and old not in copies.values():
            copies[new] = old
    return copies


def _in_one_term(work: Work, new: Assignment) -> bool:
    """A student who repeats the course has work that was over before the new one was set."""
    old = work.assignment
    ends = [moment for moment in (closes(work), old.released_at) if moment]
    is_past = old.groups.exists() and not old.groups.filter(put_away=False).exists()
    return not is_past and new.created_at <= min([*ends, old.created_at + TERM])


def _problem(row: VariantTable) -> str:
    """A teacher's copy of a problem has the same first variant."""
    with suppress(GivenError):
        definition = Definition.load(row)
        return FrozenVariant.of(definition.variant(definition.code(0))).digest
    return str(row.pk)
