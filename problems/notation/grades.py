"""Grades on a group's scale, and the marks that a teacher types.

A typed mark is stored as words parted by spaces, the first result first. Each is a grade (`4`, `pass`), a share of full
marks (`80%`, `7.5/10`) or an attendance (`absent`), so it keeps its meaning when the group's scale changes.
"""

from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache

from django.utils.translation import gettext as _

from problems.models import Group, Work
from problems.notation import text

Grade = Decimal | str

PASS, FAIL = "pass", "fail"
CREDIT, NO_CREDIT = "credit", "no-credit"  # a pass and a fail typed among grades or points; such a pass has no score
FIVES = ("2", "3", "4", "5")
THEN = " → "


def percent(score: float) -> Decimal:
    """Whole per cent, halves up. Thresholds are held against this, so a grade always agrees with the figure shown."""
    return rounded(100 * score, "1")


@lru_cache(maxsize=4096)
def rounded(number: float, step: str) -> Decimal:
    return Decimal(f"{number:.9f}").quantize(Decimal(step), ROUND_HALF_UP)


def passes(score: float, group: Group) -> bool:
    return percent(score) >= group.pass_from


def grade(score: float | None, group: Group) -> Grade | None:
    if score is None:
        return None
    match group.scale:
        case Group.Scale.FIVE:
            edges = group.pass_from, group.good_from, group.excellent_from
            return Decimal(2 + sum(percent(score) >= edge for edge in edges))
        case Group.Scale.PASS:
            return _("pass") if passes(score, group) else _("fail")
        case Group.Scale.POINTS:
            return rounded(score * group.points, "0.1")
    return percent(score)


def score_of(mark: str, group: Group) -> float | None:
    """A 5 is full marks, and a lower grade is the middle of its range. An absence is zero, and an excuse no score."""
    if mark.endswith("%"):
        return float(mark[:-1]) / 100
    if "/" in mark:
        points, full = map(float, mark.split("/"))
        return points / full
    if mark in FIVES[:-1]:
        edges = 0, group.pass_from, group.good_from, group.excellent_from
        return sum(edges[int(mark) - 2 : int(mark)]) // 2 / 100
    if mark == CREDIT:
        return 1.0 if group.scale == Group.Scale.PASS else None
    return {"5": 1.0, PASS: 1.0, FAIL: 0.0, NO_CREDIT: 0.0, Work.Attendance.ABSENT.value: 0.0}.get(mark)


def grade_of(mark: str, group: Group) -> Grade | None:
    """Returns a typed mark's grade; one that was typed on the present scale stays as it was typed, wherever the
    thresholds move.
    """
    if mark in (*Work.Attendance.values, CREDIT, NO_CREDIT):
        return word_for(mark)
    if mark in FIVES and group.scale == Group.Scale.FIVE:
        return Decimal(mark)
    if mark in (PASS, FAIL) and group.scale == Group.Scale.PASS:
        return word_for(mark)
    return grade(score_of(mark, group), group)


def word_for(mark: str) -> str:
    """Returns a mark as it was typed, on whichever scale.

    Old rows of history have the word `retake` among the marks.
    """
    words = {PASS: _("pass"), FAIL: _("fail"), "retake": _("retake"), **dict(Work.Attendance.choices)}
    words |= {CREDIT: words[PASS], NO_CREDIT: words[FAIL]}
    return str(words.get(mark) or mark.replace(".", text.decimal(Decimal("0.1"))[1]).replace("%", f"{text.NBSP}%"))


def written(grade: Grade | None) -> str:
    return text.decimal(grade) if isinstance(grade, Decimal) else grade or ""


def on_its_own(grade: Grade | None, group: Group) -> str:
    """Outside a table whose heading names the scale."""
    if isinstance(grade, Decimal) and group.scale == Group.Scale.PERCENT:
        return f"{grade}{text.NBSP}%"
    if isinstance(grade, Decimal) and group.scale == Group.Scale.POINTS:
        return _("%(points)s of %(full)s") % {"points": written(grade), "full": group.points}
    return written(grade)
