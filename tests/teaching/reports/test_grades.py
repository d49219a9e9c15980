"""Regrading, marks by hand, the gradebook, and what a class's attempts show."""

from decimal import Decimal

import pytest

from problems.models import Group, Mark
from problems.notation.grades import grade
from problems.teaching.actions import hand_marking, regrading
from problems.teaching.reports import class_errors
from problems.teaching.reports.copying import suspected_copies
from problems.teaching.reports.gradebook import gradebook
from problems.teaching.results import Outcome
from problems.teaching.work import drafts, practice
from problems.variants.definition import built_in
from problems.wording.words import OF_ANY_KIND
from tests.cast import (
    DAY,
    NOON,
    ONE_SLIP,
    RIGHT,
    acting,
    agreeing,
    assign,
    fresh,
    hand_in,
    key_answers,
    preview_of,
    problem_of,
)

NEAR = RIGHT | {"tau_allow": "83"}  # right once the tolerance is 5 %


def outcomes(assignment):
    return [Outcome(problem_of(assignment, student)) for student in range(3)]


def test_a_regrade_is_previewed_then_applied_and_a_second_changes_nothing(problem, homework, teacher):
    hand_in(problem, ONE_SLIP)
    wanted = {problem.task: {"follow_through_credit": 1.0}}
    (move,) = preview_of(regrading.regrade, homework, wanted, by=acting(teacher)).differences
    assert (move.before.score, move.after.score, Outcome(fresh(problem)).score) == pytest.approx((0.8, 0.9, 0.8))
    assert regrading.regrade(homework, wanted, by=agreeing(teacher, reason="kinder")).differences == [move]
    assert regrading.regrade(homework, wanted, by=agreeing(teacher, reason="again")).differences == []
    assert list(Mark.objects.values_list("by", "reason")) == [(None, ""), (teacher.pk, "kinder")]
    assert homework.changes.get(what="regrade").values == {"1:follow_through_credit": [0.5, 1.0]}


@pytest.mark.parametrize("counted", ["best", "last"])
@pytest.mark.parametrize(
    ("source", "late"), [("student", False), ("student", True), ("close", False), ("accepted", False), ("paper", False)]
)
@pytest.mark.parametrize("sheets", [(NEAR, ONE_SLIP), (ONE_SLIP, NEAR), (NEAR, NEAR), (NEAR, ONE_SLIP, ONE_SLIP)])
def test_a_preview_that_skips_attempts_shows_what_the_regrade_does(group, counted, source, late, sheets):
    homework = assign(group, counted=counted, due_at=NOON, late_until=NOON + DAY, late_credit=50)
    problem, now = problem_of(homework), NOON + DAY / 2
    for number, sheet in enumerate(sheets, 1):
        at = now if late and number == len(sheets) else NOON - DAY / number
        hand_in(problem, sheet | {"T1": "2,4" + "0" * number}, at=at)
    problem.attempts.filter(number=len(sheets)).update(source=source)
    wanted = {problem.task: {"tolerance": 0.05, "follow_through_credit": 0.25}}
    previewed = preview_of(regrading.regrade, homework, wanted, by=acting(group.owner, now)).differences
    assert previewed
    assert regrading.regrade(homework, wanted, by=agreeing(group.owner, now)).differences == previewed
    assert problem.marks.exclude(by=None).count() == len(sheets)


def test_a_mark_by_hand_survives_a_regrade_until_it_is_taken_back(problem, homework, teacher):
    hand_in(problem, NEAR)
    hand_marking.mark_by_hand(problem, score=0.5, by=acting(teacher, reason="copied"))
    regrading.regrade(homework, {problem.task: {"tolerance": 0.05}}, by=agreeing(teacher))
    assert Outcome(fresh(problem)).score == 0.5
    hand_marking.mark_by_hand(fresh(problem), score=None, by=acting(teacher))
    assert Outcome(fresh(problem)).score == 1


@pytest.mark.parametrize(
    ("scale", "score", "expected"),
    [
        *[("five", score, mark) for score, mark in ((0.49, 2), (0.5, 3), (0.694, 3), (0.695, 4), (0.85, 5))],
        *[("pass", 0.49, "незачёт"), ("pass", 0.5, "зачёт"), ("points", 0.755, Decimal("7.6")), ("percent", 0.285, 29)],
    ],
)
def test_a_score_becomes_a_grade_on_the_groups_scale(scale, score, expected):
    assert grade(score, Group(scale=scale)) == expected


def test_nothing_handed_in_is_a_zero_only_once_the_work_has_closed(group):
    hand_in(problem_of(assign(group, due_at=NOON)), at=NOON)
    assert [row.mean.grade for row in gradebook(group, now=NOON).rows] == [100, None, None]
    assert [row.mean.grade for row in gradebook(group, now=NOON + DAY).rows] == [100, 0, 0]


def test_the_classs_errors_count_the_wrong_step_and_not_what_follows_from_it(problem, homework):
    hand_in(problem, ONE_SLIP)
    errors = class_errors.class_errors(outcomes(homework))
    assert [(step.name, who) for step, who in errors.steps if who] == [("tau_allow", [problem])]
    assert errors.slips == [(OF_ANY_KIND.slips["normal-yield"], [problem])]


def test_a_sheet_with_another_students_right_answers_is_pointed_out(problem, homework):
    hand_in(problem, ONE_SLIP)
    hand_in(problem_of(homework, 1), RIGHT)
    (found,) = suspected_copies(outcomes(homework))
    assert (found.problem.variant, found.source.variant) == ("0912", "3407")
    assert ("17,9", "17,9") in [(own.field.typed, other.right) for own, other in found.evidence]


def test_a_students_own_slip_that_leads_to_a_classmates_sizes_is_no_copy(group):
    group.students.filter(variant="0912").update(variant="3087")
    homework = assign(group, kinds=["section-comparison"])
    own, classmates = (key_answers(problem_of(homework, student)) for student in range(2))
    rounded_down = {"d": "56", "tube": "63", "area_solid": "2460", "area_tube": "1730", "weight_ratio": "1.42"}
    assert [classmates[name] for name in ("d", "tube")] == ["56", "63"]
    hand_in(problem_of(homework), own | rounded_down)
    assert list(suspected_copies(outcomes(homework))) == []
    hand_in(problem_of(homework), classmates)
    assert [found.tried.attempt.number for found in suspected_copies(outcomes(homework))] == [2]


def test_a_draft_that_is_collected_during_a_preview_has_its_slip_named(group):
    problem = problem_of(homework := assign(group, due_at=NOON))
    drafts.save_draft(problem, ONE_SLIP, writer=drafts.Writer(0), language="ru", now=NOON)
    preview_of(regrading.regrade, homework, {problem.task: {"tolerance": 0.05}}, by=acting(group.owner, NOON + DAY))
    assert Mark.objects.get().marks.fields["tau_allow"].mistake == "normal-yield"


def test_practice_avoids_open_work_and_its_near_twins_until_it_closes(group):
    assign(group, due_at=NOON)
    definition, student = built_in("stepped-design"), group.students.latest("pk")
    # 3405 differs from 3407 in the bore alone.
    assert [practice.is_spare(definition.variant(code), student, now=NOON) for code in ("3407", "3405", "9051")] == [
        False,
        False,
        True,
    ]
    assert practice.is_spare(definition.variant(practice.spare_code(definition, student, now=NOON)), student, now=NOON)
    assert practice.is_spare(definition.variant("3407"), student, now=NOON + DAY)


def test_the_calculator_needs_the_teachers_leave_and_no_open_work(group):
    assign(group, due_at=NOON)
    student = group.students.first()
    assert not practice.may_calculate(student, now=NOON + DAY)
    student.group.calculator = True
    assert [practice.may_calculate(student, now=moment) for moment in (NOON, NOON + DAY)] == [False, True]
