"""Which of a problem's variants have been issued, and inventing more where it has invented schemes."""

from collections.abc import Collection
from dataclasses import replace

from django.db import transaction

from problems.invention.problem import with_more
from problems.models import IssuedProblem, TicketProblem, VariantTable
from problems.teaching.locks import take_global_lock
from problems.variants.definition import Definition
from problems.variants.problem_file import store


def issued_codes(table: VariantTable) -> set[str]:
    """Returns the codes that any student or ticket has had, in any assignment."""
    dealt = IssuedProblem.objects.filter(task__table=table), TicketProblem.objects.filter(task__table=table)
    return {code for rows in dealt for code in rows.values_list("variant", flat=True).distinct()}


def stock_up(table: VariantTable, needed: int) -> None:
    """Sees that so many invented schemes are unissued. It is done before an action, which would keep others waiting."""
    definition = Definition.load(table)
    if definition.recipe:
        unissued = set(definition.row_labels) - issued_codes(table)
        add_schemes(table, needed - len(unissued))


def add_schemes(table: VariantTable, count: int, *, unlike: Collection[int] | None = None) -> int:
    """Returns how many were added, which is fewer than `count` if there are no more. For `unlike`, see with_more."""
    while count > 0:
        before = _as_stored(table)
        if not before.recipe or (after := with_more(before, count, unlike=unlike)).size == before.size:
            break
        with transaction.atomic():
            take_global_lock()
            if _is_unchanged(table, before):  # or else they are invented again
                store(after, table)
                return after.size - before.size
    return 0


def _as_stored(table: VariantTable) -> Definition:
    table.refresh_from_db()
    return Definition.load(table)


def _is_unchanged(table: VariantTable, before: Definition) -> bool:
    """The catalogue is left out: it is no part of the problem, and two readings of a teacher's own are never equal."""
    return replace(_as_stored(table), catalogue=before.catalogue) == before
