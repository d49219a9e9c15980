"""From a student's cells to their mean and their final mark, and that rule in words."""

from collections.abc import Sequence
from decimal import Decimal

from django.utils.translation import gettext as _

from problems.models import Group, Work
from problems.notation import grades
from problems.notation.text import NBSP
from problems.teaching.reports.cells import Cell, typed_cell

Weighted = Sequence[tuple[Cell, float]]


def mean(cells: Weighted, group: Group) -> Cell:
    """Returns the mean of what counts so far."""
    counted = [(cell, weight) for cell, weight in cells if cell.score is not None and weight]
    if not counted:
        return Cell()
    whole = sum(weight for _cell, weight in counted)
    score = sum((cell.score or 0) * weight for cell, weight in counted) / whole
    if not _by_grades(group):
        return Cell(score=score, grade=grades.grade(score, group))
    fives = sum((float(cell.grade) if isinstance(cell.grade, Decimal) else 2) * weight for cell, weight in counted)
    return Cell(score=score, grade=grades.rounded(fives / whole, "0.01"))


def final(cells: Weighted, typed: str, group: Group) -> Cell:
    """Returns the final mark as it stands. While it is `in_progress`, it is no mark for a statement."""
    if typed:
        return typed_cell(typed, group)
    weighed = [cell for cell, weight in cells if weight]
    if Work.Attendance.BARRED in [cell.attendance for cell, _weight in cells]:
        return _withheld(Work.Attendance.BARRED)
    if Work.Attendance.ABSENT in [cell.attendance for cell in weighed]:
        return _withheld(Work.Attendance.ABSENT)
    mark = mean(cells, group)
    if _by_grades(group) and isinstance(mark.grade, Decimal):
        mark = mark._replace(grade=grades.rounded(float(mark.grade), "1"))
    if must_pass_all(group) and (failed := [cell for cell in weighed if is_failed(cell, group)]):
        mark = Cell(score=failed[0].score, grade=grades.grade(0, group))
    in_progress = any(cell.in_progress or cell.awaits_retake for cell in weighed)
    return mark._replace(in_progress=in_progress, provisional=any(cell.provisional for cell in weighed))


def is_failed(cell: Cell, group: Group) -> bool:
    if cell.score is None or cell.attendance:
        return False
    if cell.score == 0 and isinstance(cell.grade, str):
        return True
    return cell.grade == grades.grade(0, group) if _has_failing_grade(group) else not grades.passes(cell.score, group)


def rule_in_words(group: Group) -> str:
    edges = {"pass": group.pass_from, "good": group.good_from, "excellent": group.excellent_from}
    worth = {f"grade{mark}": grades.percent(grades.score_of(mark, group) or 0) for mark in grades.FIVES}
    if _by_grades(group):
        rule = [_("The final mark is the weighted mean of the grades, with a half rounded up.")]
    else:
        rule = [_("The final mark is the weighted mean of the scores.")]
    if group.scale == Group.Scale.FIVE:
        rule.append(_("A score is a 3 from %(pass)s %%, a 4 from %(good)s %% and a 5 from %(excellent)s %%.") % edges)
        typed = _("A typed 2, 3, 4 or 5 counts as %(grade2)s, %(grade3)s, %(grade4)s or %(grade5)s %%.") % worth
        if not group.by_grades:
            rule.append(typed)
    elif group.scale == Group.Scale.PASS:
        rule.append(_("A pass is from %(pass)s %%. A typed pass counts as 100 %%, and a fail as 0.") % edges)
    elif group.scale == Group.Scale.POINTS:
        rule.append(_("Full marks are worth this many points: %(points)s.") % {"points": group.points})
    if must_pass_all(group):
        rule.append(_("A fail in any column makes the final mark a fail."))
    rule.append(
        _(
            "Excused work is left out. A student who was absent or is not admitted gets no final mark, "
            "and neither does one whose work is still in progress."
        )
    )
    return " ".join(rule).replace(" %", f"{NBSP}%")


def _withheld(attendance: str) -> Cell:
    return Cell(grade=grades.word_for(attendance), attendance=attendance)


def _by_grades(group: Group) -> bool:
    return group.by_grades and group.scale == Group.Scale.FIVE


def must_pass_all(group: Group) -> bool:
    return group.pass_all and _has_failing_grade(group)


def _has_failing_grade(group: Group) -> bool:
    return group.scale in (Group.Scale.FIVE, Group.Scale.PASS)
