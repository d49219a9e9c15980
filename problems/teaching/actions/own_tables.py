"""A teacher's own tables, steels and series. No change here reaches another teacher's, or a problem already issued."""

from dataclasses import replace

from django.utils.translation import gettext as _

from problems.models import SizeSeries, Steel, Teacher, VariantTable
from problems.teaching.refusal import RefusedError
from problems.variants.description import store
from problems.variants.table import Table
from solver.reading.catalogue import grade_key


def copy_table(source: VariantTable, *, teacher: Teacher) -> VariantTable:
    table = Table.load(source)
    texts = {"title": _("%(title)s (copy)") % {"title": table.title[:180]}, "note": table.note}
    return store(replace(table, texts=texts), VariantTable(owner=teacher))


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
