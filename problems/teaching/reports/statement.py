"""The statement of marks for the dean's office: one mark for each student, and the totals."""

from collections import Counter
from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import gettext as _

from problems.models import Group, Student, Work
from problems.notation import grades
from problems.teaching.reports.cells import Cell
from problems.teaching.reports.gradebook import Column, Gradebook


@dataclass(frozen=True)
class Statement:
    book: Gradebook
    column: Column | None = None  # None: the final marks

    @property
    def cells(self) -> list[tuple[Student, Cell]]:
        place = self.book.columns.index(self.column) if self.column else None
        return [(row.student, row.final if place is None else row.cells[place]) for row in self.book.rows]

    @property
    def lines(self) -> list[tuple[Student, Cell, str]]:
        return [(student, cell, self._in_words(cell)) for student, cell in self.cells]

    @property
    def unmarked(self) -> list[Student]:
        """Their lines are left empty."""
        return [student for student, _cell, mark in self.lines if not mark]

    @property
    def has_tickets(self) -> bool:
        return bool(self.column and self.column.assignment and self.column.assignment.from_pile)

    @property
    def totals(self) -> list[tuple[str, int]]:
        given = Counter(cell.grade for _student, cell, mark in self.lines if mark and not cell.attendance)
        missed = Counter(cell.attendance for _student, cell in self.cells)
        rare = [(_("Excused"), missed[Work.Attendance.EXCUSED]), (_("With no mark yet"), len(self.unmarked))]
        return [
            (_("Students in the group"), len(self.book.rows)),
            (_("Given a mark"), given.total()),
            *((name.capitalize(), given[grade]) for grade, name in _names(self.book.group).items()),
            (_("Absent"), missed[Work.Attendance.ABSENT]),
            (_("Not admitted"), missed[Work.Attendance.BARRED]),
            *(total for total in rare if total[1]),
        ]

    def _in_words(self, cell: Cell) -> str:
        if cell.in_progress or cell.grade is None:
            return ""
        name = _names(self.book.group).get(cell.grade)
        if name and isinstance(cell.grade, Decimal):
            return f"{cell.grade} ({name})"
        return name or grades.on_its_own(cell.grade, self.book.group)


def _names(group: Group) -> dict[grades.Grade, str]:
    if group.scale == Group.Scale.FIVE:
        words = _("excellent"), _("good"), _("satisfactory"), _("unsatisfactory")
        return dict(zip(map(Decimal, "5432"), words, strict=True))
    return {_("pass"): _("passed"), _("fail"): _("not passed")} if group.scale == Group.Scale.PASS else {}
