"""Reading a mark as a teacher types it: on the group's scale, or as a word from a paper register."""

import re

from django import forms
from django.utils.translation import gettext as _

from problems.models import Group, Work
from problems.notation import grades
from problems.notation.grades import CREDIT, FAIL, FIVES, NO_CREDIT, PASS

MOST_RESULTS = 5  # in one cell: the first, and its retakes
_SPELLINGS = {  # a longer word stands before any that it begins with
    Work.Attendance.BARRED.value: r"не ?допу[а-я]*|недоп|н[/.]? ?д|not admitted|barred",
    FAIL: r"не ?зач[а-я]*|не ?сдал?[а-я]*|н[/.]? ?з|fail(ed)?",
    "2": r"не ?уд[а-я]*|unsatisfactory",
    Work.Attendance.ABSENT.value: r"не ?яв[а-я]*|н[/.]? ?[яб]|отсут[а-я]*|н|abs(ent)?",
    Work.Attendance.EXCUSED.value: r"осв[а-я]*|ув(аж[а-я]*)?|бол[а-я]*|б|exc(used)?",
    PASS: r"зач[а-я]*|сда[лн][а-я]*|pass(ed)?|\+",
    "5": r"отл[а-я]*|excellent",
    "4": r"хор[а-я]*|good",
    "3": r"уд[а-я]*|satisfactory",
}
_WORDS = {mark: re.compile(rf"({spellings})(?!\w)\.?") for mark, spellings in _SPELLINGS.items()}
_NUMBER = re.compile(r"([0-9]{1,5}(?:[.,][0-9]{1,3})?)(?: ?(%)| ?(/|из|of) ?([0-9]{1,5})(?![0-9.,%]))?")
_BETWEEN = re.compile(r" ?(->|[/;>→]|, )? ?")


def read_marks(typed: str, group: Group) -> str:
    """Returns a typed mark as it is stored.

    `2/4` and `2 → 4` are a result and its retake. Raises ValidationError, saying what to type.
    """
    bare = re.sub(r"(?<=[0-9]) ?\([^\W\d]+\.?\)", "", typed[:100])  # as a statement has it: 5 (excellent)
    rest, marks = " ".join(bare.casefold().replace("ё", "е").split()), list[str]()
    if rest and not rest.strip("-–—−"):
        raise forms.ValidationError(_("A dash can mean several things. Type “excused” or “absent”, or leave it empty."))
    while rest:
        mark, rest = _number(rest, group) or _word(rest, group)
        marks.append(mark)
        between = _BETWEEN.match(rest)
        if rest and not (between and between[0]):
            raise forms.ValidationError(how_to_type(group))
        rest = rest.removeprefix(between[0] if between else "")
    if len(marks) > MOST_RESULTS:
        raise forms.ValidationError(_("A cell holds at most %(count)s results.") % {"count": MOST_RESULTS})
    return " ".join(marks)


def how_to_type(group: Group) -> str:
    return {
        Group.Scale.PERCENT.value: _("Type a number from 0 to 100."),
        Group.Scale.FIVE.value: _("Type 2, 3, 4 or 5."),
        Group.Scale.PASS.value: _("Type “pass” or “fail”."),
        Group.Scale.POINTS.value: _("Type the points, from 0 to %(full)s.") % {"full": group.points},
    }[group.scale]


def retake_examples(group: Group) -> list[str]:
    """Returns how to type a retake after a failure, and after an absence."""
    first, retake = {
        Group.Scale.PERCENT.value: ("40", "85"),
        Group.Scale.FIVE.value: ("2", "4"),
        Group.Scale.PASS.value: (grades.word_for(FAIL), grades.word_for(PASS)),
        Group.Scale.POINTS.value: (str(group.points // 4), str(group.points * 4 // 5)),
    }[group.scale]
    return [f"{first}/{retake}", f"{grades.word_for(Work.Attendance.ABSENT)}/{retake}"]


def not_a_grade(number: str) -> forms.ValidationError:
    message = _(
        "This is counted in per cent. Type “%(number)s %%” if you mean that. "
        "For grades from 2 to 5, choose that scale in the group's settings."
    )
    return forms.ValidationError(message % {"number": number})


def _number(text: str, group: Group) -> tuple[str, str] | None:
    if not (found := _NUMBER.match(text)):
        return None
    number, out_of = float(found[1].replace(",", ".")), int(found[4] or 0)
    full = {Group.Scale.PERCENT.value: 100, Group.Scale.POINTS.value: group.points}.get(group.scale)
    if found[2] and number <= 100:
        return f"{number:g}%", text[found.end() :]
    if out_of and number <= out_of and (found[3] != "/" or out_of == full):
        return f"{number:g}/{out_of}", text[found.end() :]
    if found[3] == "/" and full and _may_be_a_share(number, out_of, full, group):
        message = _(
            "This can be read in two ways. Type “%(first)s of %(second)s” for a share of full marks, "
            "or “%(first)s > %(second)s” for a result and its retake."
        )
        raise forms.ValidationError(message % {"first": found[1], "second": found[4]})
    if found[3] == "/" and not full and max(number, 6) <= out_of:
        message = _("For a share of full marks, type “%(first)s of %(second)s”.")
        raise forms.ValidationError(f"{how_to_type(group)} {message % {'first': found[1], 'second': found[4]}}")
    rest = text[found.end(1) :]
    if group.scale == Group.Scale.FIVE and f"{number:g}" in FIVES:
        return f"{number:g}", re.sub("^(\\+|[-−](?!>))", "", rest)  # a 4+ is a 4
    if group.scale == Group.Scale.PERCENT and 2 <= number <= 5:
        raise not_a_grade(found[1])
    if full is None or number > full:
        raise forms.ValidationError(how_to_type(group))
    return f"{number:g}" + ("%" if group.scale == Group.Scale.PERCENT else f"/{full}"), rest


def _may_be_a_share(first: float, second: int, full: int, group: Group) -> bool:
    """It is plainly a retake if a failure is followed by a mark too high for a test's total, as 20, 50 or 60 may be."""
    has_failed = first < full / 2 or not grades.passes(first / full, group)
    return max(first, 6) <= second < full and not (has_failed and second > 0.6 * full)


def _word(text: str, group: Group) -> tuple[str, str]:
    fives = FIVES if group.scale == Group.Scale.FIVE else ()
    stored = {mark: mark for mark in (*Work.Attendance.values, *fives, PASS, FAIL)}
    if group.scale != Group.Scale.PASS:
        stored |= {PASS: CREDIT, FAIL: NO_CREDIT}
    for mark in sorted(set(stored) - set(FIVES)):  # as the page itself writes them
        if text.startswith(shown := grades.word_for(mark).casefold().replace("ё", "е")) and not _goes_on(text, shown):
            return stored[mark], text.removeprefix(shown)
    for mark, spelling in _WORDS.items():
        if (found := spelling.match(text)) and mark in stored:
            return stored[mark], text[found.end() :]
    raise forms.ValidationError(how_to_type(group))


def _goes_on(text: str, word: str) -> bool:
    return text.removeprefix(word)[:1].isalpha()
