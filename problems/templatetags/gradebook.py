"""The rows of the gradebook's grid. A template would take seconds over its thousands of cells."""

from html import escape

from django import template
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from problems.forms.gradebook import MarksGrid
from problems.forms.grid import Box
from problems.forms.marks import retake_examples
from problems.models import Group
from problems.teaching.reports.cells import Cell
from problems.teaching.reports.final_marks import is_failed
from problems.teaching.reports.gradebook import Gradebook, GradebookRow
from problems.teaching.standing import opens
from problems.templatetags.pages import figure, percent

register = template.Library()
register.filter(retake_examples)


@register.simple_tag
def marks_grid(grid: MarksGrid, book: Gradebook) -> SafeString:
    writer, titles = _Writer(book.group), [*(escape(column.title) for column in book.columns), escape(_("Final mark"))]
    rows = []
    for row, cells in grid.rows:
        name = escape(row.student.label)
        *marks, final = (
            writer.cell(cell, box, f"{name}: {title}", is_final=column is None)
            for (column, cell, box), title in zip(cells, titles, strict=True)
        )
        link = f'<a href="{reverse("student", args=[row.student.pk])}" tabindex="-1">{name}</a>'
        number = "" if row.student.label != row.student.name else escape(row.student.student_id)
        heading = f'<th scope="row" class="name">{link}<small class="minor">{number}</small></th>'
        rows.append(f"<tr>{heading}{''.join(marks)}{writer.mean(row)}{final}</tr>")
    return mark_safe("\n".join(rows))


class _Writer:
    """What is the same in every cell is looked up once."""

    def __init__(self, group: Group) -> None:
        self.group, self.review = group, reverse("review", args=[0]).removesuffix("0/")
        self.open, self.typed, self.in_progress = map(escape, (_("Open this work"), _("typed"), _("in progress")))
        self.not_open, self.now = escape(_("not open yet")), timezone.now()

    def cell(self, cell: Cell, box: Box | None, label: str, *, is_final: bool) -> str:
        state = "missed" if cell.attendance else "failed" if is_failed(cell, self.group) else ""
        applies = {"work": box and cell.result, "final": is_final, "provisional": cell.provisional, state: state}
        looks = " ".join(name for name, does in applies.items() if does)
        opening = f'<td class="{looks}">' if looks else "<td>"
        if box is None:
            return f"{opening}</td>"
        invalid = f' aria-invalid="true" aria-describedby="e{box.name}"' if box.error else ""
        field = (
            f'<input name="{box.name}" value="{escape(box.text)}" aria-label="{label}" size="{box.size}" '
            f'placeholder=" "{invalid}>'
        )
        if cell.result:
            address = f"{self.review}{cell.result.work.id}/"
            field += f'<a class="open" href="{address}" tabindex="-1" aria-label="{self.open}">›</a>'
        if box.error:
            field += f'<small class="fault" id="e{box.name}">{escape(box.error)}</small>'
        elif note := self._note(cell, is_final):
            field += f"<small>{note}</small>"
        return f"{opening}{field}</td>"

    def mean(self, row: GradebookRow) -> str:
        group, score = self.group, row.mean.score
        with_score = score is not None and group.scale != Group.Scale.PERCENT and not group.by_grades
        beside = f"<small>{percent(score)}</small>" if with_score else ""
        return f'<td class="mean">{escape(figure(row.mean.grade))}{beside}</td>'

    def _note(self, cell: Cell, is_final: bool) -> str:
        if cell.in_progress and cell.result and cell.result.done:
            return render_to_string("parts/progress.html", {"cell": cell})
        if cell.in_progress and cell.result and (opens(cell.result.work) or self.now) > self.now:
            return self.not_open
        if cell.in_progress and (cell.result or is_final):
            return self.in_progress
        if cell.typed:
            return self.typed if is_final or cell.so_far is not None else ""
        return escape(cell.retakes)
