"""A teacher's own tables, steels and series. No change here reaches another teacher's, or a problem already issued."""

from collections.abc import Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from problems.models import SizeSeries, Steel, Teacher, VariantTable
from problems.teaching.refusal import RefusedError
from problems.variants.definition import Definition
from problems.variants.problem_file import store
from solver.reading.catalogue import grade_key


def copy_table(source: VariantTable, *, teacher: Teacher) -> VariantTable:
    definition = Definition.load(source)
    texts = {"title": _("%(title)s (copy)") % {"title": definition.title[:180]}, "note": definition.note}
    return store(replace(definition, texts=texts), VariantTable(owner=teacher))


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


def delete_steel(steel: Steel, *, teacher: Teacher) -> None:
    users = [row for row in teacher.tables.all() if grade_key(steel.grade) in map(grade_key, _named(row, "material"))]
    _require_unused(steel.grade, users)
    steel.delete()


def delete_series(series: SizeSeries, *, teacher: Teacher) -> None:
    """An assignment that is set with it deals a variant to whoever joins later."""
    users = [row for row in teacher.tables.all() if series.name in _named(row, "sizes")]
    _require_unused(series.name, [*users, *teacher.assignments.filter(tasks__sizes=series.name).distinct()])
    series.delete()


def _named(row: VariantTable, given: str) -> list[str]:
    """Returns every name that a problem's schemes or its table can put in the place of this given."""
    definition = Definition.load(row)
    columns = {f"={column.name}": column.values for column in definition.columns}
    written = (layout.get(given) for layout in definition.schemes.values())
    return [str(name) for one in written if isinstance(one, str | int) for name in columns.get(str(one), [one])]


def _require_unused(name: str, users: Sequence[object]) -> None:
    if users:
        message = _("“%(name)s” is kept, since these use it: %(titles)s.")
        raise RefusedError(message % {"name": name, "titles": "; ".join(map(str, users))})
