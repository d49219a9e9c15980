"""A whole problem as plain data: what its file holds, and what is stored of it."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from django.db import transaction

from problems.models import VariantTable
from problems.variants import pictures
from problems.variants.columns import Column
from problems.variants.conventions import Conventions
from problems.variants.table import TEXTS, Table
from solver.kinds import KINDS
from solver.reading.catalogue import Catalogue


def describe(table: Table) -> dict[str, Any]:
    return {
        "kind": table.kind.name,
        **table.texts,
        "digits": table.digits,
        "columns": [asdict(column) for column in table.columns],
        "conventions": table.conventions.as_json(),
        "schemes": dict(table.schemes),
        "pictures": dict(table.pictures),
    }


def described(data: Mapping[str, Any], catalogue: Catalogue) -> Table:
    """The data is trusted. What a teacher brings is checked first, in problems.exchange.tables.problem_file."""
    return Table(
        KINDS[data["kind"]],
        data["digits"],
        [Column(**column) for column in data["columns"]],
        {name: {**data.get("every_scheme", {}), **layout} for name, layout in data["schemes"].items()},
        catalogue,
        conventions=Conventions.of(data.get("conventions", {})),
        pictures=data.get("pictures", {}),
        texts={name: data[name] for name in TEXTS if data.get(name)},
    )


@transaction.atomic
def store(table: Table, row: VariantTable) -> VariantTable:
    row.kind, row.digits, row.conventions = table.kind.name, table.digits, table.conventions.as_json()
    row.columns = [asdict(column) for column in table.columns]
    for name in TEXTS:
        setattr(row, name, table.texts.get(name, ""))
    row.save()
    row.schemes.exclude(name__in=table.schemes).delete()
    for name, layout in table.schemes.items():
        picture = pictures.store(table.pictures.get(name, ""))
        row.schemes.update_or_create(name=name, defaults={"layout": layout, "picture": picture})
    return row
