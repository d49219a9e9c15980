"""The gradebook's forms: the grid of marks, its columns and weights, and the heading of a statement."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from problems.forms.editing import EditingForm
from problems.forms.fields import NumberField
from problems.forms.grid import Box, Grid
from problems.forms.marks import read_marks
from problems.models import Assignment, GradeColumn, Group, Work
from problems.teaching.actions.grading import MarkEntry
from problems.teaching.reports.cells import Cell
from problems.teaching.reports.gradebook import Gradebook, GradebookColumn, GradebookRow
from problems.teaching.reports.statement import Statement


class MarksGrid(Grid):
    def __init__(self, data: QueryDict, book: Gradebook) -> None:
        keys = [(column, column.key, not column.assignment) for column in book.columns]
        # The final mark comes last, with no column. No mark can be typed for an assignment that the student lacks.
        self._rows = [
            (
                row,
                [
                    (column, cell, f"{row.student.pk}-{key}" if is_own or cell.result else "")
                    for (column, key, is_own), cell in zip(
                        [*keys, (None, "final", True)], [*row.cells, row.final], strict=True
                    )
                ],
            )
            for row in book.rows
        ]
        super().__init__(data, {name: _text(cell) for _row, cells in self._rows for _at, cell, name in cells if name})
        self.entries = [
            MarkEntry(row.student, column.source if column else None, marks)
            for row, cells in self._rows
            for column, cell, name in cells
            for marks in self.read(name, partial(read_cell, cell, book.group))
        ]

    @property
    def rows(self) -> Iterator[tuple[GradebookRow, list[tuple[GradebookColumn | None, Cell, Box | None]]]]:
        for row, cells in self._rows:
            yield row, [(column, cell, self.box(name) if name else None) for column, cell, name in cells]


def read_cell(cell: Cell, group: Group, typed: str) -> str:
    marks = read_marks(typed, group)
    if marks == Work.Attendance.ABSENT and cell.result and cell.result.present_score is not None:
        raise forms.ValidationError(_("This student has handed something in, so they were not absent."))
    return marks


def _text(cell: Cell) -> str:
    return "" if cell.in_progress else cell.text


def _weight(**options: Any) -> NumberField:
    return NumberField(label=_("Weight"), min_value=0, max_value=1000, **options)


class ColumnsForm(EditingForm, forms.Form):
    new_title = forms.CharField(label=_("A new column of your own"), max_length=200, required=False)
    new_weight = _weight(initial=1, required=False)

    def __init__(self, data: QueryDict | None, *, book: Gradebook) -> None:
        super().__init__(data, prefix="columns")
        self.columns = book.columns
        for column in book.columns:
            self.fields[f"{column.key}-weight"] = _weight(initial=column.weight)
            if not column.assignment:
                self.fields[f"{column.key}-title"] = forms.CharField(
                    label=_("Title"), max_length=200, initial=column.title
                )
                self.fields[f"{column.key}-removed"] = forms.BooleanField(label=_("Remove"), required=False)

    def full_clean(self) -> None:
        """A column that was added since the page was opened has no fields in it, and stays as it is."""
        if self.is_bound:
            for column in [c for c in self.columns if self.add_prefix(f"{c.key}-weight") not in self.data]:
                for name in self._names(column):
                    del self.fields[f"{column.key}-{name}"]
                self.columns = [other for other in self.columns if other != column]
        super().full_clean()

    @property
    def lines(self) -> list[tuple[GradebookColumn, dict[str, forms.BoundField]]]:
        return [(c, {name: self[f"{c.key}-{name}"] for name in self._names(c)}) for c in self.columns]

    @property
    def changes(self) -> dict[Assignment | GradeColumn, dict[str, Any]]:
        edited = {
            column.source: {name: self.edits[field.name] for name, field in fields.items() if field.name in self.edited}
            for column, fields in self.lines
        }
        return {source: values for source, values in edited.items() if values}

    @property
    def new_column(self) -> GradeColumn | None:
        title, weight = self.cleaned_data["new_title"], self.cleaned_data["new_weight"]
        return GradeColumn(title=title, weight=1 if weight is None else weight) if title else None

    @staticmethod
    def _names(column: GradebookColumn) -> tuple[str, ...]:
        return ("weight",) if column.assignment else ("title", "weight", "removed")


class StatementForm(forms.Form):
    REMEMBERED = ("institution", "discipline", "term", "examiner", "dean")

    of = forms.ChoiceField(label=_("Marks"), required=False)
    sitting = forms.ChoiceField(label=_("Sitting"), required=False)
    discipline = forms.CharField(label=_("Discipline"), max_length=200)
    date = forms.DateField(label=_("Date"), widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"))
    examiner = forms.CharField(label=_("Examiner"), max_length=200)
    institution = forms.CharField(
        label=_("University and faculty"), max_length=500, required=False, widget=forms.Textarea({"rows": 2})
    )
    number = forms.CharField(label=_("Number of the statement"), max_length=30, required=False)
    term = forms.CharField(label=_("Term and academic year"), max_length=100, required=False)
    dean = forms.CharField(label=_("Dean"), max_length=200, required=False)

    def __init__(self, data: QueryDict | None, *, statement: Statement, initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        book, sittings = statement.book, statement.sittings or {self["sitting"].value(): ""}  # it is then not shown
        self.fields["sitting"].choices = list(sittings.items())  # type: ignore[attr-defined]
        choices = [("", _("Final mark")), *((column.key, column.title) for column in book.columns)]
        self.fields["of"].choices = choices  # type: ignore[attr-defined]
