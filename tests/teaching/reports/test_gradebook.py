"""Typed marks, weights, retakes and the final mark. The expected means are worked out apart from the code."""

import pytest
from django import forms
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from problems.forms.marks import read_marks, retake_examples
from problems.models import Group
from problems.teaching.reports.cells import Cell, typed_cell
from problems.teaching.reports.final_marks import final

FIVE, PERCENT, PASS, POINTS = (Group(scale=scale) for scale in ("five", "percent", "pass", "points"))


@pytest.mark.parametrize(
    ("group", "typed", "stored"),
    [
        *[(FIVE, typed, "5") for typed in ("5", " 5 ", "5-", "5+", "5,0", "отл", "Отл.", "отлично", "5 (отлично)")],
        *[(FIVE, typed, "2") for typed in ("неуд", "не уд.", "неудовлетворительно")],
        *[(FIVE, typed, "2 4") for typed in ("2/4", "2 / 4", "2 → 4", "2->4", "2 4", "2, 4", "2;4", "неуд/хор")],
        *[
            (FIVE, typed, "absent")
            for typed in ("н", "Н", "н/я", "ня", "н.я.", "н/б", "неявка", "не явилась", "Absent")
        ],
        *[(FIVE, typed, "barred") for typed in ("н/д", "недопуск", "не допущен", "not admitted")],
        *[(FIVE, typed, "excused") for typed in ("осв", "освобождение", "ув", "болел")],
        *[(group, typed, "credit") for group in (FIVE, PERCENT) for typed in ("+", "зачт", "зачёт")],
        (FIVE, "незачёт/зачёт", "no-credit credit"),
        *[(FIVE, typed, "absent 3") for typed in ("н/3", "н/я 3", "н/я/3", "неявка → 3", "н 3")],
        (FIVE, "80 %", "80%"),
        (FIVE, "4/5", "4 5"),
        *[(PERCENT, typed, "5%") for typed in ("5%", "5 %")],
        *[(PERCENT, typed, stored) for typed, stored in (("87,5", "87.5%"), ("0", "0%"), ("30/70", "30% 70%"))],
        (PERCENT, "80/100", "80/100"),
        *[(POINTS, typed, "7.5/10") for typed in ("7,5", "7.5", "7,5/10", "7,5 из 10")],
        *[(POINTS, typed, stored) for typed, stored in (("5", "5/10"), ("3/7", "3/10 7/10"), ("3 → 10", "3/10 10/10"))],
        *[(PASS, typed, "pass") for typed in ("зачёт", "зачет", "зач", "Зачтено", "+", "сдал", "pass")],
        *[(PASS, typed, "fail") for typed in ("незачёт", "не зачтено", "н/з", "fail")],
        (PASS, "незачёт/зачёт", "fail pass"),
        (FIVE, "", ""),
    ],
)
def test_a_mark_is_read_on_the_groups_scale_or_as_a_registers_word(group, typed, stored):
    assert read_marks(typed, group) == stored


@pytest.mark.parametrize(
    ("group", "typed", "advice"),
    [
        *[(PERCENT, typed, "counted in per cent") for typed in ("5", "2", "4,5", "2/4")],
        *[(PERCENT, typed, "from 0 to 100") for typed in ("101", "-5", "отл", "1e2", "120%")],
        *[(FIVE, typed, "2, 3, 4 or 5") for typed in ("6", "1", "45", "4,5", "80", "наверное 4", "=5")],
        *[(FIVE, typed, "A dash can mean") for typed in ("-", "—", "--")],
        (POINTS, "11", "from 0 to 10"),
        (PASS, "5", "“pass” or “fail”"),
        (FIVE, "2 2 2 2 2 3", "at most 5"),
    ],
)
def test_what_is_not_on_the_scale_is_refused_with_what_to_type(english, group, typed, advice):
    with pytest.raises(forms.ValidationError, match=advice):
        read_marks(typed, group)


@pytest.mark.parametrize("language", ["ru", "en"])
@pytest.mark.parametrize("group", [FIVE, PERCENT, PASS, POINTS, *(Group(scale="points", points=n) for n in (1, 2, 5))])
def test_the_examples_under_the_gradebook_are_retakes_on_its_scale(group, language):
    with translation.override(language):
        assert [len(read_marks(example, group).split()) for example in retake_examples(group)] == [2, 2]


@given(st.sampled_from([FIVE, PERCENT, PASS, POINTS]), st.text("0123457 ,./%→-+нядзчо", max_size=7))
def test_what_a_cell_shows_reads_back_as_the_same_grades(group, typed):
    try:
        cell = typed_cell(read_marks(typed, group), group)
    except forms.ValidationError:
        return
    assert typed_cell(read_marks(cell.text, group), group).text == cell.text


def test_a_typed_grade_stays_itself_when_the_thresholds_move_and_keeps_its_sense_on_another_scale():
    assert typed_cell("4", Group(scale="five", good_from=90, excellent_from=90)).grade == 4
    assert [typed_cell("5", group).text for group in (PERCENT, PASS, POINTS)] == ["100", "зачёт", "10,0"]
    assert [typed_cell("7/10", group).text for group in (FIVE, Group(scale="points", points=20))] == ["4", "14,0"]


@pytest.mark.parametrize(
    ("rules", "marks", "expected"),
    [
        ({}, {"5": 1, "3": 1}, "4"),  # (100 + 60)/2 = 80
        ({}, {"5": 3, "3": 1}, "5"),  # 90
        ({}, {"4": 1, "3": 1}, "3"),  # 68.5
        ({"by_grades": True}, {"4": 1, "3": 1}, "4"),  # 3.5
        ({"by_grades": True}, {"4": 1, "3": 2}, "3"),
        ({}, {"5": 3, "2": 1}, "4"),  # 81.25
        ({"pass_all": True}, {"5": 3, "2": 1}, "2"),
        ({"pass_all": True}, {"5": 1, "2 4": 1}, "5"),  # 88.5
        ({}, {"5": 1, "excused": 9}, "5"),
        ({}, {"5": 9, "absent": 1}, "неявка"),
        ({}, {"5": 1, "absent": 0}, "5"),
        ({}, {"5": 1, "barred": 0, "absent": 1}, "недопуск"),
        ({}, {"absent 4": 1}, "4"),
    ],
)
def test_the_final_mark_follows_its_rule(rules, marks, expected):
    group = Group(scale="five", **rules)
    assert final([(typed_cell(mark, group), weight) for mark, weight in marks.items()], "", group).text == expected


def test_the_final_mark_waits_for_work_that_counts_and_gives_way_to_one_that_is_typed():
    five, waiting = (typed_cell("5", FIVE), 1), Cell(in_progress=True)
    assert [final([five, (waiting, weight)], "", FIVE).in_progress for weight in (1, 0)] == [True, False]
    typed = final([five, (waiting, 1)], "4", FIVE)
    assert (typed.grade, typed.in_progress) == (4, False)


def test_there_is_no_final_mark_while_a_retake_is_awaited():
    failed = typed_cell("2", FIVE)._replace(awaits_retake=True)

    assert final([(typed_cell("5", FIVE), 3), (failed, 1)], "", FIVE).in_progress
