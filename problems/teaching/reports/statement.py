"""The statement of marks for the dean's office: one mark for each student, and the totals."""

from collections import Counter
from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import gettext as _

from problems.models import Group, Student, Work
from problems.notation import grades
from problems.teaching.reports.cells import Cell, Sat
from problems.teaching.reports.final_marks import is_failed, must_pass_all
from problems.teaching.reports.gradebook import Gradebook, GradebookColumn

FIRST, RETAKES = "first", "retakes"


@dataclass(frozen=True)
class Statement:
    book: Gradebook
    column: GradebookColumn | None = None  # None: the final marks
    sitting: str = (
        ""  # FIRST, RETAKES for each student's last, or the number of a retake; empty: the marks as they stand
    )

    @property
    def cells(self) -> list[tuple[Student, Cell]]:
        if self.sitting == FIRST:
            return [(student, _alone(cell.record[0]) if cell.record[1:] else cell) for student, cell in self._standing]
        if not self.is_of_retakes:
            return self._standing
        number = 1 if self.sitting == RETAKES else int(self.sitting)
        place = -1 if self.sitting == RETAKES else number
        return [(student, _alone(cell.record[place])) for student, cell in self._standing if cell.record[number:]]

    @property
    def is_of_retakes(self) -> bool:
        return self.sitting not in ("", FIRST)

    @property
    def sittings(self) -> dict[str, str]:
        """Returns the sittings that a statement can be of. There are none until somebody has a retake."""
        retakes = max((len(cell.record) - 1 for _student, cell in self._standing), default=0)
        if retakes < 1:
            return {}
        found = {"": _("All marks as they stand"), FIRST: _("The first sitting")}
        if retakes == 1:
            return found | {RETAKES: _("Retakes only")}
        each = {str(number): _("Retake %(number)s") % {"number": number} for number in range(1, retakes + 1)}
        return found | each | {RETAKES: _("Each student's last retake")}

    @property
    def doubts(self) -> list[tuple[Student, GradebookColumn, Cell]]:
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
    def must_pass_all(self) -> bool:
        return must_pass_all(self.book.group)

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
            (_("Students at the retake") if self.is_of_retakes else _("Students in the group"), len(self.cells)),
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


def _alone(sat: Sat) -> Cell:
    attendance = next((word for word in Work.Attendance.values if grades.word_for(word) == sat.grade), "")
    return Cell(grade=sat.grade, attendance=attendance, record=(sat,))


def _names(group: Group) -> dict[grades.Grade, str]:
    if group.scale == Group.Scale.FIVE:
        words = _("excellent"), _("good"), _("satisfactory"), _("unsatisfactory")
        return dict(zip(map(Decimal, "5432"), words, strict=True))
    return {_("pass"): _("passed"), _("fail"): _("not passed")} if group.scale == Group.Scale.PASS else {}
