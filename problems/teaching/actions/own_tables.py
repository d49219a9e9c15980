"""A teacher's own tables, steels and series. No change here reaches another teacher's, or a problem already issued."""

from collections.abc import Mapping
from dataclasses import asdict, replace
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from problems.models import SizeSeries, Steel, Teacher, VariantTable
from problems.teaching.refusal import RefusedError
from problems.variants.table import Table
from solver.reading.catalogue import grade_key

MOST_SCHEMES = 50


@transaction.atomic
def copy_table(source: VariantTable, *, teacher: Teacher) -> VariantTable:
    title = _("%(title)s (copy)") % {"title": str(source)[:180]}
    copy = teacher.tables.create(kind=source.kind, title=title, note=source.shown_note, digits=0, columns=[])
    save_table(copy, Table.load(source))
    return copy


@transaction.atomic
def save_table(row: VariantTable, table: Table) -> list[str]:
    """A scheme that the table names and lacks starts as a copy of its first. Returns the names of those."""
    first = next(iter(table.schemes.values()))
    new = [name for name in table.schemes_in_use if name not in table.schemes]
    schemes = {**table.schemes, **dict.fromkeys(new, first)}
    if len(schemes) > MOST_SCHEMES:
        raise RefusedError(_("A table can have at most %(count)s schemes.") % {"count": MOST_SCHEMES})
    row.digits, row.columns = table.digits, [asdict(column) for column in table.columns]
    row.save()
    row.schemes.exclude(name__in=schemes).delete()
    for name, layout in schemes.items():
        row.schemes.update_or_create(name=name, defaults={"layout": layout})
    return new


def with_scheme(table: Table, name: str, layout: Mapping[str, Any]) -> Table:
    return replace(table, schemes={**table.schemes, name: layout})


def delete_scheme(row: VariantTable, name: str) -> None:
    if name in Table.load(row).schemes_in_use:
        raise RefusedError(_("The table's variants use this scheme, so it is kept."))
    row.schemes.filter(name=name).delete()


def delete_table(row: VariantTable) -> None:
    if row.tasks.exists():
        raise RefusedError(_("An assignment uses this table, so it is kept."))
    row.delete()


def save_steel(steel: Steel, *, teacher: Teacher) -> None:
    """It replaces the teacher's own steel of the same grade."""
    steel.owner = teacher
    steel.pk = next((own.pk for own in teacher.steels.all() if grade_key(own.grade) == grade_key(steel.grade)), None)
    steel.save()


def save_series(series: SizeSeries, *, teacher: Teacher) -> None:
    teacher.series.update_or_create(name=series.name, defaults={"millimetres": series.millimetres})
