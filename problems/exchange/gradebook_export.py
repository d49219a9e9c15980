"""A gradebook as rows: for a spreadsheet, and for Moodle's grade import."""

from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import gettext as _

from problems.exchange.files.writing_spreadsheets import Rows, Value
from problems.models import Group, Student
from problems.notation.grades import percent
from problems.notation.times import written_time
from problems.teaching.reports.cells import Cell
from problems.teaching.reports.gradebook import Gradebook, GradebookColumn


@dataclass(frozen=True)
class Finding:
    """The teacher maps one column to Moodle's users, so it is the one that more of the students have."""

    by_email: bool
    left_out: list[Student]  # one student whom Moodle cannot find would stop the whole import
    out_of: int  # on the group's own scale


def rows(book: Gradebook, *, final: bool = False) -> Rows:
    head = [_("Full name"), _("Record-book number"), _("E-mail"), *map(_heading, book.columns), _("Mean")]
    body: Rows = [
        [
            *(row.student.short_label, row.student.student_id, row.student.email),
            *(cell.grade for cell in (*row.cells, row.mean)),
            *([_("in progress") if row.final.in_progress else row.final.grade] if final else []),
        ]
        for row in book.rows
    ]
    return [head + ([_("Final mark")] if final else []), *body]


def details(book: Gradebook) -> dict[str, Rows]:
    """The further tabs of a workbook: the weights, and each result of those who have had a retake."""
    weights: Rows = [[_heading(column), Decimal(f"{column.weight:.12g}")] for column in book.columns]
    tabs: dict[str, Rows] = {_("Weights"): [[_("Column"), _("Weight")], *weights]}
    titles = [*map(_heading, book.columns), _("Final mark")]
    retaken: Rows = [
        [row.student.short_label, row.student.student_id, title, *(sat.grade for sat in cell.record)]
        for row in book.rows
        for title, cell in zip(titles, [*row.cells, row.final], strict=True)
        if cell.record[1:]
    ]
    if retaken:
        head: list[Value] = [_("Full name"), _("Record-book number"), _("Column"), _("The first sitting")]
        width = max(map(len, retaken))
        head += [_("Retake %(number)s") % {"number": number} for number in range(1, width - len(head) + 1)]
        tabs[_("Retakes")] = [head, *([*line, *[None] * (width - len(line))] for line in retaken)]
    return tabs


def finding(book: Gradebook) -> Finding:
    students = [row.student for row in book.rows]
    by_email = sum(bool(s.email) for s in students) >= sum(bool(s.student_id) for s in students)
    left_out = [student for student in students if not (student.email if by_email else student.student_id)]
    return Finding(by_email, left_out, out_of(book.group))


def for_moodle(book: Gradebook, *, in_percent: bool = False) -> Rows:
    """A grade item that the import makes is out of 100, so for those the marks go `in_percent`."""
    left_out = finding(book).left_out
    titles = [column.title for column in book.columns]
    headings = [title if titles.count(title) == 1 else f"{title} ({i})" for i, title in enumerate(titles, 1)]
    body: Rows = [
        [row.student.email, row.student.student_id, row.student.name, *(points(c, in_percent) for c in row.cells)]
        for row in book.rows
        if row.student not in left_out
    ]
    head: list[Value] = ["Email address", "ID number", "Full name", *headings]
    return [head, *body]


def out_of(group: Group) -> int:
    return {Group.Scale.FIVE.value: 5, Group.Scale.POINTS.value: group.points}.get(group.scale, 100)


def points(cell: Cell, in_percent: bool = False) -> Decimal | None:
    """Moodle takes no words, so a pass or a fail goes as its per cent, and an excuse as nothing."""
    if cell.score is None:
        return None
    return cell.grade if isinstance(cell.grade, Decimal) and not in_percent else percent(cell.score)


def _heading(column: GradebookColumn) -> str:
    due = written_time(column.assignment.due_at, column.assignment.zone) if column.assignment else ""
    return ", ".join(filter(None, [column.title, due]))
