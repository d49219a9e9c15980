"""The statement of marks for the dean's office: one mark for each student, and the totals."""

from collections import Counter
from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import gettext as _

from problems.models import Group, Student, Work
from problems.notation import grades
from problems.teaching.reports.cells import Cell
from problems.teaching.reports.final_marks import is_failed
from problems.teaching.reports.gradebook import Column, Gradebook

FIRST, RETAKES = "first", "retakes"


@dataclass(frozen=True)
class Statement:
    book: Gradebook
    column: Column | None = None  # None: the final marks
    sitting: str = ""  # FIRST or RETAKES; empty: the marks as they stand

    @property
    def cells(self) -> list[tuple[Student, Cell]]:
        if self.sitting == FIRST:
            return [(student, _alone(cell.sittings[0]) if cell.sittings else cell) for student, cell in self._standing]
        retaking = [(s, _latest(cell)) for s, cell in self._standing if cell.sittings or cell.awaits_retake]
        return retaking if self.sitting == RETAKES else self._standing

    @property
    def has_retakes(self) -> bool:
        return any(cell.sittings or cell.awaits_retake for _student, cell in self._standing)

    @property
    def doubts(self) -> list[tuple[Student, Column, Cell]]:
        """Cells that a dean would ask about: a failure beside a final pass, and an absence that withholds the mark."""
        group = self.book.group
        return [
            (row.student, column, cell)
            for row in self.book.rows
            if not (self.column or row.final.typed or row.final.in_progress or is_failed(row.final, group))
            for column, cell in zip(self.book.columns, row.cells, strict=True)
            if column.weight and (is_failed(cell, group) or cell.attendance == Work.Attendance.ABSENT)
        ]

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
            (_("Students in the group") if self.sitting != RETAKES else _("Students at the retake"), len(self.cells)),
            (_("Given a mark"), given.total()),
            *((name.capitalize(), given[grade]) for grade, name in _names(self.book.group).items()),
            (_("Absent"), missed[Work.Attendance.ABSENT]),
            (_("Not admitted"), missed[Work.Attendance.BARRED]),
            *(total for total in rare if total[1]),
        ]

    @property
    def _standing(self) -> list[tuple[Student, Cell]]:
        place = self.book.columns.index(self.column) if self.column else None
        return [(row.student, row.final if place is None else row.cells[place]) for row in self.book.rows]

    def _in_words(self, cell: Cell) -> str:
        if cell.in_progress or cell.grade is None:
            return ""
        name = _names(self.book.group).get(cell.grade)
        if name and isinstance(cell.grade, Decimal):
            return f"{cell.grade} ({name})"
        return name or grades.on_its_own(cell.grade, self.book.group)


def _latest(cell: Cell) -> Cell:
    return _alone(cell.sittings[-1] if cell.sittings else None)._replace(result=cell.result)


def _alone(grade: grades.Grade | None) -> Cell:
    return Cell(grade=grade, attendance=next((a for a in Work.Attendance.values if grades.word_for(a) == grade), ""))


def _names(group: Group) -> dict[grades.Grade, str]:
    if group.scale == Group.Scale.FIVE:
        words = _("excellent"), _("good"), _("satisfactory"), _("unsatisfactory")
        return dict(zip(map(Decimal, "5432"), words, strict=True))
    return {_("pass"): _("passed"), _("fail"): _("not passed")} if group.scale == Group.Scale.PASS else {}
