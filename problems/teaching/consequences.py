"""What a change does to a student, in words: for a preview, for the history, and for a command's output."""

from decimal import Decimal

from django.utils.translation import gettext as _

from problems.models import Student
from problems.notation.grades import percent, written
from problems.notation.text import NBSP
from problems.teaching.actions.enrolment import Placement, RowDecision
from problems.teaching.gate.positions import Effect, Position, effects


def of_difference(before: Position, after: Position) -> list[str]:
    happened, lines = effects(before, after), []
    if after.archived and not before.archived:
        lines.append(_("is put in the archive"))
    if before.access != "none" and after.access == "none":
        lines.append(_("no longer has this assignment"))
    elif Effect.OPENS in happened:
        lines.append(_("can work on it once it opens") if after.access == "later" else _("can work on it"))
    elif Effect.CLOSES in happened:
        waits = {"later": _("must wait until it opens"), "open": _("their exam's clock is stopped, and starts anew")}
        lines.append(waits.get(after.access) or _("can no longer work on it"))
    scores = [_score(before.score), _score(after.score)]
    if happened & (Effect.RAISES | Effect.LOWERS):
        message = _("score %(before)s → %(after)s") if before.score is not None else _("gets a score of %(after)s")
        lines.append(message % {"before": scores[0], "after": scores[1]})
        if after.late and not before.late:
            lines.append(_("their answers count as late, and earn the share for late work"))
    grades = [_grade(before.grade), _grade(after.grade)]
    if Effect.ZEROES in happened:
        lines.append(_("gets a zero, with nothing handed in"))
    elif (before.counted, before.grade) != (after.counted, after.grade) and not all(map(_is_score, (before, after))):
        message = (
            _("mean grade %(before)s → %(after)s") if after.teachers else _("in the gradebook %(before)s → %(after)s")
        )
        if before.grade == after.grade:  # the grade stays, and only the score under it moves
            grades = [f"{grades[0]} ({_score(position.counted)})" for position in (before, after)]
        lines.append(message % {"before": grades[0], "after": grades[1]})
    finals = [_grade(position.final or position.grade) for position in (before, after)]
    if before.final != after.final and (finals[0] != finals[1] or not lines):
        lines.append(_("final mark %(before)s → %(after)s") % {"before": finals[0], "after": finals[1]})
    others = {
        Effect.SHOWS_KEY: _("can read the key"),
        Effect.HIDES_KEY: _("the key is hidden from them"),
        Effect.SHOWS_MARKS: _("sees their marks"),
        Effect.HIDES_MARKS: _("their marks are hidden from them"),
        Effect.INTERRUPTS: _("is sitting the exam now, and is stopped"),
        Effect.LEAVES_MARKS: _("these marks stay in the gradebook of %(group)s, and count no longer: %(marks)s")
        % {"group": before.group, "marks": ", ".join(_typed(*mark) for mark in before.left_behind(after))},
        Effect.ERASES: _("all that they typed is deleted for good"),
        Effect.HIDES_STUDENT: _("is no longer seen by %(names)s")
        % {"names": ", ".join(name for name in before.teachers if name not in after.teachers)},
    }
    return lines + [line for effect, line in others.items() if effect in happened]


def of_placement(placement: Placement) -> list[str]:
    """Returns what a row of a list does, which is nothing for a new student, or for one whom the row leaves as they
    are.
    """
    student, lines = placement.student, []
    if student is None:
        return []
    if placement.choice is RowDecision.ADD:
        return [
            _("added as a new student, though %(group)s has %(name)s")
            % {"group": student.group, "name": student.listed}
        ]
    if placement.moves:
        lines.append(
            _("moves from %(before)s to %(after)s") % {"before": student.group, "after": placement.entry.group}
        )
    labels = {field.name: field.verbose_name for field in Student._meta.fields}
    lines += [f"{labels[name]}: {before or '—'} → {after}" for name, (before, after) in placement.changes.items()]
    if student.archived:
        lines.append(_("is in the archive"))
    return lines


def _score(score: float | None) -> str:
    return _("no score") if score is None else f"{percent(score)}{NBSP}%"


def _grade(grade: str) -> str:
    if not grade:
        return _("no grade")
    return _(grade) if grade[0].isalpha() else written(Decimal(grade))


def _typed(title: str, grade: str) -> str:
    column = title or _("Final mark")
    return f"{column} ({_grade(grade)})"


def _is_score(position: Position) -> bool:
    """Whether the gradebook only repeats the score."""
    return position.grade == ("" if position.score is None else str(percent(position.score)))
