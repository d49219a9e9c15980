"""Problems to choose from, under the course's topics, each with the drawing of its first scheme."""

import hashlib
import json
from collections.abc import Collection, Iterable
from functools import lru_cache
from typing import NamedTuple

from django.core.cache import cache
from django.db.models import QuerySet
from django.utils.safestring import SafeString

from problems.documents.booklet import Booklet
from problems.documents.shown_variant import ShownVariant
from problems.kinds import PRESENTATIONS
from problems.models import VariantTable
from problems.notation.text import language
from problems.variants.catalogue import catalogue_of
from problems.variants.definition import Definition
from solver.variant import Variant


class Card(NamedTuple):
    table: VariantTable
    drawing: SafeString


def gallery(tables: QuerySet[VariantTable], chosen: Collection[int] = ()) -> dict[str, list[Card]]:
    """A problem that is only an example of formulas gets a card when it is among those already `chosen`."""
    rows = tables.select_related("owner").prefetch_related("schemes")
    shown = by_topic(row for row in rows if row.pk in chosen or not is_only_an_example(row))
    return {topic: [Card(row, _drawing(row)) for row in its_rows] for topic, its_rows in shown.items()}


def by_topic(rows: Iterable[VariantTable]) -> dict[str, list[VariantTable]]:
    """The topics are in the order of their kinds, so Task 14 is the first problem of the first."""
    topics: dict[str, list[VariantTable]] = {str(shown.subject): [] for shown in PRESENTATIONS.values()}
    for row in rows:
        topics[str(PRESENTATIONS[row.kind].subject)].append(row)
    return {topic: its_rows for topic, its_rows in topics.items() if its_rows}


def is_only_an_example(row: VariantTable) -> bool:
    return row.owner_id is None and row.name in PRESENTATIONS[row.kind].only_examples


@lru_cache(maxsize=256)
def drawing_of_sort(kind: str, sort: str, in_language: str) -> SafeString:
    """Returns the small drawing of a form of problem that a teacher may start from."""
    shown = PRESENTATIONS[kind]
    return ShownVariant(Variant(shown.kind, shown.sorts[sort].example, catalogue_of(None))).outline


def _drawing(row: VariantTable) -> SafeString:
    """Returns the problem's small drawing, which is empty for a problem that cannot be solved.

    It is cached by all that it depends on.
    """
    made_of = [
        language(),
        row.kind,
        row.columns,
        row.conventions,
        [(s.name, s.layout, s.picture) for s in row.schemes.all()],
    ]
    key = f"drawing-{hashlib.sha256(json.dumps(made_of).encode()).hexdigest()}"
    if (drawing := cache.get(key)) is None:
        definition = Definition.load(row)
        statement = Booklet(definition).scheme(definition.schemes_in_use[0]).statement
        cache.set(key, drawing := statement.outline if statement else "", timeout=None)
    return SafeString(drawing)
