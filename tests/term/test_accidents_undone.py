"""A term's accidents through the site's pages: zeros, and taking things back (laws 7 and 8)."""

import pytest

from problems.models import Assignment, Change, Group
from tests import cast
from tests.cast import DAY, MINUTE, NOON, ONE_SLIP, fresh
from tests.term.people import HOUR, Pupil, words

# 7. A zero is earned


@pytest.mark.parametrize("and_back", [False, True])
def test_a_student_who_moves_is_not_given_a_second_copy(lecturer, anna, group, other_group, clock, and_back):
    anna.solve(lecturer.issue(group, due_at=NOON + DAY))
    lecturer.issue(other_group, due_at=NOON + DAY)
    for to in [other_group, group][: 1 + and_back]:
        lecturer.agree(lecturer.edit_student(anna.student, group=to.pk))
    clock.wait(2 * DAY)
    assert [grade for grade in lecturer.grades(anna.student) if grade] == ["100", "100"]


def test_a_student_who_is_ill_is_excused_and_one_who_stays_away_is_absent(lecturer, anna, boris, group, clock):
    exam, homework = (
        lecturer.issue(group, mode=m, allotment="distinct", due_at=NOON + HOUR) for m in ("exam", "homework")
    )
    for pupil, attendance in ((anna, "excused"), (boris, "absent")):
        pupil.solve(homework)
        lecturer.attendance(pupil.work(exam), attendance)
    clock.wait(DAY)
    assert lecturer.grades(anna.student) == ["excused", "100", "100"]
    assert lecturer.grades(boris.student) == ["absent", "100", "50"]


def test_work_that_never_opened_brings_no_zero(lecturer, anna, group, clock):
    homework = lecturer.issue(group, opens_at=NOON + DAY)
    lecturer.release(homework)
    clock.wait(2 * DAY)
    assert (lecturer.grades(anna.student), anna.reads_key(homework)) == (["", ""], False)


# 8. Every action can be taken back


@pytest.mark.parametrize("by_undo", [False, True])
def test_a_variants_code_changed_by_mistake_comes_back_with_its_mark_by_hand(lecturer, anna, group, clock, by_undo):
    homework = lecturer.issue(group, due_at=NOON + HOUR)
    lecturer.mark(anna.problem(homework), 95)
    clock.wait(DAY)
    url = f"/assignments/{homework.pk}/variants/"
    preview = lecturer.send(url, {f"code-{anna.problem(homework).pk}": "3408"})
    assert "Score 95 % → no score" in words(preview)
    lecturer.agree(preview)
    if by_undo:
        lecturer.agree(lecturer.undo(Change.objects.first()))
    else:
        lecturer.send(url, {f"code-{anna.problem(homework).pk}": "3407"})
    assert lecturer.grades(anna.student) == ["95", "95"]


def test_work_issued_to_a_second_group_by_mistake_is_taken_back_and_both_can_be_deleted(
    lecturer, group, teacher, clock
):
    second = cast.group(teacher, "ТМ-22")
    homework = lecturer.issue(group, second, allotment="distinct", due_at=NOON + HOUR)
    stranger = Pupil(second.students.first())
    stranger.type(stranger.problem(homework), {"T1": "1"})
    lecturer.press(f"/assignments/{homework.pk}/take-back/", group=second.pk)
    assert homework.title not in words(stranger.open("/"))
    clock.wait(DAY)
    assert lecturer.grades(stranger.student) == [""]
    preview = lecturer.press(f"/groups/{second.pk}/delete/")
    assert "All that they typed is deleted for good" in words(preview)
    lecturer.agree(preview)
    lecturer.agree(lecturer.press(f"/assignments/{homework.pk}/delete/"))
    assert (list(Group.objects.all()), Assignment.objects.count()) == ([group], 0)


def test_a_move_is_undone_with_the_work_that_it_took_and_gave(lecturer, anna, group, other_group):
    old, new = lecturer.issue(group), lecturer.issue(other_group, mode="exam", allotment="distinct")
    lecturer.agree(lecturer.edit_student(anna.student, group=other_group.pk))
    assert (anna.can_work(old), new.title in words(anna.open("/"))) == (False, True)
    lecturer.agree(lecturer.undo(Change.objects.get(student=anna.student)))
    assert (fresh(anna.student).group, anna.can_work(old), anna.can_work(new)) == (group, True, False)
    assert anna.problem(old).variant == "3407"


def test_a_paper_recorded_for_the_wrong_student_is_undone_and_their_own_draft_counts(lecturer, anna, group, clock):
    exam = lecturer.issue(group, mode="exam")
    anna.start(exam)
    anna.type(anna.problem(exam), ONE_SLIP)
    clock.wait(MINUTE)
    lecturer.record_paper(anna.problem(exam), {"T1": "2,4"})
    clock.wait(DAY)
    assert lecturer.grades(anna.student) == ["10", "10"]
    lecturer.agree(lecturer.undo(Change.objects.get(what="paper")))
    assert lecturer.grades(anna.student) == ["80", "80"]


def test_a_close_by_mistake_is_undone_with_the_drafts_that_it_submitted(lecturer, anna, group, clock):
    homework = lecturer.issue(group, due_at=NOON + DAY)
    anna.type(anna.problem(homework), ONE_SLIP)
    clock.wait(2 * HOUR)
    lecturer.agree(lecturer.settings(homework, due_at=NOON + HOUR))
    assert lecturer.grades(anna.student) == ["80", "80"]
    lecturer.agree(lecturer.undo(Change.objects.first()))
    assert (lecturer.grades(anna.student), anna.can_work(homework)) == (["", ""], True)
    clock.wait(DAY)
    assert lecturer.grades(anna.student) == ["80", "80"]


def test_reopening_by_mistake_is_undone_without_a_zero_for_one_who_never_had_it(lecturer, group, teacher, clock):
    homework = lecturer.issue(group, due_at=NOON + HOUR)
    clock.wait(DAY)
    late = cast.group(teacher, "ТМ-22")
    lecturer.settings(homework, groups=[late.pk])
    lecturer.settings(homework, due_at=NOON + 2 * DAY)
    lecturer.agree(lecturer.undo(Change.objects.first()))
    assert lecturer.grades(late.students.first()) == ["", ""]


def test_showing_keys_says_first_that_it_cannot_be_taken_back(lecturer, group):
    page = lecturer.open(f"/assignments/{lecturer.issue(group).pk}/release/")
    assert "Showing a key cannot be taken back" in words(page)


def test_a_sitting_that_let_the_keys_out_is_undone_with_the_time_that_they_waited_for(lecturer, anna, group, clock):
    homework = lecturer.issue(group, due_at=NOON + HOUR, late_until=NOON + 2 * HOUR, release="at-close")
    lecturer.extend(anna.work(homework), extended_to=NOON + DAY)
    clock.wait(3 * HOUR)
    lecturer.agree(lecturer.sitting(anna.work(homework), opens=NOON + 2 * DAY, until=NOON + 3 * DAY))
    assert fresh(homework).released_at
    preview = lecturer.undo(Change.objects.get(what=Change.What.SITTING, work=anna.work(homework)))
    assert "key is hidden" in words(preview)
    lecturer.agree(preview)
    assert (fresh(homework).released_at, anna.can_work(homework)) == (None, True)


def test_a_problem_that_was_replaced_before_it_opened_brings_no_zero_when_it_comes_back(lecturer, anna, group, clock):
    homework = lecturer.issue(group, opens_at=NOON + HOUR, due_at=NOON + DAY)
    lecturer.agree(lecturer.reissue(anna.problem(homework), "1111"))
    lecturer.agree(lecturer.release(homework))
    clock.wait(2 * HOUR)
    lecturer.agree(lecturer.reissue(anna.problem(homework), "3407"))
    assert lecturer.grades(anna.student) == ["", ""]
