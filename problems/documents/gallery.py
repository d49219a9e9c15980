"""Problems as cards to choose from, each with the drawing of its first scheme."""

import hashlib
import json

from django.core.cache import cache
from django.db.models import QuerySet
from django.utils.safestring import SafeString

from problems.documents.booklet import Booklet
from problems.models import VariantTable
from problems.notation.text import language
from problems.variants.definition import Definition


def gallery(tables: QuerySet[VariantTable]) -> list[tuple[VariantTable, SafeString]]:
    return [(row, _drawing(row)) for row in tables.select_related("owner").prefetch_related("schemes")]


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
