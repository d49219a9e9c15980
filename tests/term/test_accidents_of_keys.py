"""A term's accidents through the site's pages: surprises, and keys that were seen (laws 1 and 2)."""

import lxml.html
import pytest

from problems.models import Assignment, Group, IssuedProblem
from problems.teaching.actions import own_tables
from tests import cast
from tests.cast import DAY, MINUTE, NOON, ONE_SLIP, RIGHT, fresh
from tests.exchange.test_backup import everything
from tests.term.people import HOUR, Lecturer, words
from tests.variants.sample import ASSIGNABLE
from tests.views.forms import asks, faults

# 1. No surprise


def test_one_task_of_three_is_no_grade_while_there_is_time(lecturer, anna, group, clock):
    lecturer.agree(lecturer.send(f"/groups/{group.pk}/settings/", {"scale": "five"}))
    homework = cast.assign(group, ASSIGNABLE[:3], due_at=NOON + 5 * DAY)
    anna.solve(homework)
    assert lecturer.grades(anna.student) == ["", ""]
    assert "tasks: 1 of 3" in words(lecturer.open(f"/groups/{group.pk}/gradebook/"))
    clock.wait(6 * DAY)
    assert lecturer.grades(anna.student) == ["2", "2,00"]  # a mean of grades has decimals


def test_known_students_pasted_into_a_new_group_are_said_to_move(lecturer, anna):
    preview = lecturer.preview_list("ФИО;Зачётка\nСтудент 000;00123", "ТМ-31")
    assert "moves from ТМ-21 to ТМ-31" in words(preview)
    lecturer.send(preview, {"do": "import"})
    assert fresh(anna.student).group.name == "ТМ-31"
    assert "Student moved" in words(lecturer.open(f"/students/{anna.student.pk}/"))


def test_a_colleagues_list_does_not_take_students_from_their_owner(lecturer, anna, group):
    group.colleagues.add(colleague := cast.teacher("colleague"))
    Lecturer(colleague).import_list("ФИО;Зачётка\nСтудент 000;00123", "Мои")
    assert fresh(anna.student).group == group
    page = Lecturer(colleague).edit_student(anna.student, group=Group.objects.get(name="Мои").pk)
    assert "Give that teacher access first" in words(page)
    assert lecturer.open(f"/students/{anna.student.pk}/").status_code == 200


def test_an_earlier_due_time_names_whom_it_shuts_out_and_leaves_a_row_of_history(lecturer, anna, boris, group, clock):
    homework = lecturer.issue(group, due_at=NOON + DAY)
    anna.solve(homework)
    clock.wait(2 * HOUR)
    before, preview = everything(), lecturer.settings(homework, due_at=NOON + HOUR)
    assert "gets a zero, with nothing handed in Студент 001 (00124); Студент 002 (00125)" in words(preview)
    assert everything() == before
    lecturer.agree(preview)
    assert "gets a zero" in words(lecturer.open(f"/assignments/{homework.pk}/history/"))
    assert (lecturer.grades(boris.student), boris.can_work(homework)) == (["0", "0"], False)


def test_consent_holds_only_for_what_was_shown(lecturer, anna, group, clock):
    homework = lecturer.issue(group, due_at=NOON + DAY)
    clock.wait(2 * HOUR)
    preview = lecturer.settings(homework, due_at=NOON + HOUR)
    anna.solve(homework)
    again = lecturer.agree(preview)
    assert "Something changed after the preview" in words(again)
    assert fresh(homework).due_at == NOON + DAY
    lecturer.agree(again)
    assert fresh(homework).due_at == NOON + HOUR


def test_harmless_actions_take_one_press(lecturer, anna, boris, group, other_group):
    homework, exam = (
        lecturer.issue(group, mode=m, allotment="distinct", due_at=NOON + DAY) for m in ("homework", "exam")
    )
    anna.solve(homework)
    anna.start(exam)
    pages = [
        lecturer.settings(homework, title="Renamed", due_at=NOON + 2 * DAY, attempts=5, groups=[other_group.pk]),
        lecturer.extend(anna.work(homework), extended_to=NOON + 3 * DAY),
        lecturer.more_time(anna.work(exam)),
        lecturer.mark(anna.problem(homework), 90),
        lecturer.record_paper(boris.problem(homework), cast.key_answers(boris.problem(homework))),
        lecturer.reissue(boris.problem(exam)),
        lecturer.attendance(boris.work(exam), "excused"),
        lecturer.edit_student(boris.student, name="Борис"),
        lecturer.import_list("Новиков Олег", "ТМ-21"),
    ]
    assert [(asks(page), faults(page)) for page in pages] == [(False, [])] * len(pages)


# 2. A seen key is spent


@pytest.mark.parametrize(
    ("mode", "reopen"),
    [
        ("homework", lambda lecturer, work: lecturer.settings(work.assignment, due_at=NOON + 2 * DAY)),
        ("homework", lambda lecturer, work: lecturer.settings(work.assignment, late_until=NOON + 2 * DAY)),
        ("homework", lambda lecturer, work: lecturer.extend(work, extended_to=NOON + 2 * DAY)),
        ("homework", lambda lecturer, work: lecturer.sitting(work, until=NOON + 2 * DAY)),
        ("exam", lambda lecturer, work: lecturer.settings(work.assignment, due_at=NOON + 2 * DAY, minutes=600)),
        ("exam", lambda lecturer, work: lecturer.more_time(work)),
    ],
    ids=["due time", "late work", "extension", "sitting", "exam's limit", "ten minutes"],
)
def test_a_student_who_has_read_the_key_gets_back_in_only_with_a_fresh_variant(
    lecturer, anna, group, clock, mode, reopen
):
    assignment = lecturer.issue(group, mode=mode, due_at=NOON + HOUR, release="at-close")
    anna.start(assignment)
    anna.submit(old := anna.problem(assignment), ONE_SLIP)
    clock.wait(2 * HOUR)
    assert anna.reads_key(assignment)
    lecturer.agree(reopen(lecturer, anna.work(assignment)))
    assert anna.problem(assignment).variant not in cast.VARIANTS
    assert (anna.can_work(assignment), anna.reads_key(assignment)) == (True, False)
    anna.submit(old, RIGHT)
    clock.wait(3 * DAY)
    assert lecturer.grades(anna.student) == ["80", "80"]


def test_the_teacher_can_let_a_student_keep_a_known_variant_by_name(lecturer, anna, boris, group):
    lecturer.release(homework := lecturer.issue(group))
    assert anna.reads_key(homework)
    preview = lecturer.open(f"/assignments/{homework.pk}/release/")
    assert "Студент 000 (00123) has opened the key Студент 001 (00124) could read the key" in words(preview)
    lecturer.agree(preview, keep=[anna.student])
    assert (anna.problem(homework).variant, anna.can_work(homework)) == ("3407", True)
    assert boris.problem(homework).variant not in cast.VARIANTS


def test_when_no_fresh_variant_is_left_the_page_says_so(lecturer, anna, group, teacher, clock):
    table = cast.listed_table(teacher, 3)
    homework = lecturer.issue(group, allotment="distinct", **{"task1-table": table.pk})
    lecturer.release(homework)
    preview = lecturer.extend(anna.work(homework), extended_to=NOON + DAY)
    assert "no fresh variant is left" in words(preview)
    assert asks(lecturer.agree(preview))
    assert not anna.can_work(homework)
    lecturer.agree(preview, keep=[anna.student])
    assert anna.can_work(homework)


@pytest.mark.parametrize("key_is_out", [False, True])
def test_a_homeworks_key_is_not_the_key_to_an_exam_on_the_same_table(lecturer, anna, group, key_is_out):
    homework = lecturer.issue(group, allotment="record-book")
    if key_is_out:
        lecturer.release(homework)
    preview = lecturer.try_to_issue(group, mode="exam", allotment="record-book")
    assert "These students could copy from a key" in words(preview)
    lecturer.agree(preview)
    assert anna.problem(homework).variant == "0123" != anna.problem(Assignment.objects.get(mode="exam")).variant


@pytest.mark.parametrize("keeps", [False, True])
def test_consent_holds_for_a_student_whom_the_same_action_adds(lecturer, group, keeps):
    """PostgreSQL gives them another id each time that the action is tried."""
    for mode in ("homework", "exam"):
        cast.assign(group, mode=mode)
    preview = lecturer.import_list("ФИО;Вариант\nЖуков Глеб;1111", group.name)
    assert "Жуков Глеб has the same variant in another assignment" in words(preview)
    offered = lxml.html.fromstring(preview.text).xpath("//input[@name='keep']/@value")
    assert not asks(lecturer.send(preview, {"keep": offered * keeps}, "confirmed"))
    variants = IssuedProblem.objects.filter(work__student__name="Жуков Глеб", replaced=False).values("variant")
    assert variants.distinct().order_by().count() == (1 if keeps else 2)


def test_a_reissue_on_closed_work_does_not_show_the_new_key(lecturer, anna, group, clock):
    lecturer.release(homework := lecturer.issue(group))
    lecturer.agree(lecturer.reissue(anna.problem(homework), "1111"))
    assert not anna.reads_key(homework)
    assert not asks(lecturer.extend(anna.work(homework), extended_to=NOON + DAY))
    assert (anna.problem(homework).variant, anna.can_work(homework)) == ("1111", True)


def test_practice_does_not_offer_the_table_of_an_exam_that_is_a_week_away(lecturer, anna, group, teacher, clock):
    lecturer.send(f"/groups/{group.pk}/settings/", {"practice": "on"})
    table = own_tables.copy_table(cast.table(), teacher=teacher)
    exam = lecturer.issue(group, mode="exam", opens_at=NOON + 7 * DAY, **{"task1-table": table.pk})
    assert (table.title in anna.open("/practice/").text, anna.open(f"/practice/{table.pk}/").status_code) == (
        False,
        404,
    )
    clock.wait(8 * DAY)
    lecturer.release(exam)
    assert anna.open(f"/practice/{table.pk}/").status_code == 200


def test_the_calculator_stays_shut_while_a_classmate_is_sitting(lecturer, pupils, group, clock):
    lecturer.send(f"/groups/{group.pk}/settings/", {"calculator": "on"})
    exam = lecturer.issue(group, mode="exam", minutes=30, due_at=NOON + 2 * HOUR)
    for pupil in pupils:
        pupil.start(exam)
        clock.wait(20 * MINUTE)
    assert (pupils[0].can_work(exam), pupils[0].open("/calculator/").status_code) == (False, 403)
    clock.wait(HOUR)
    assert pupils[0].open("/calculator/").status_code == 200


def test_a_due_time_that_makes_work_late_says_why_the_score_falls(lecturer, anna, group, clock):
    homework = lecturer.issue(group, due_at=NOON + DAY)
    clock.wait(2 * HOUR)
    anna.solve(homework)
    assert "100 % → 50 %; their answers count as late" in words(lecturer.settings(homework, due_at=NOON + HOUR))


@pytest.mark.parametrize(("release", "says_so"), [("at-close", True), ("by-hand", False)])
def test_an_extension_that_puts_off_everyones_keys_says_so(lecturer, anna, boris, group, clock, release, says_so):
    homework, warning = lecturer.issue(group, due_at=NOON + DAY, release=release), "keys will now come out for everyone"
    assert (warning in words(lecturer.extend(anna.work(homework), extended_to=NOON + 3 * DAY))) is says_so
    assert warning not in words(lecturer.extend(boris.work(homework), extended_to=NOON + 2 * DAY))
    clock.wait(2 * DAY + HOUR)
    assert not boris.reads_key(homework)
    clock.wait(DAY)
    assert boris.reads_key(homework) is says_so
    assert warning not in words(lecturer.agree(lecturer.extend(boris.work(homework), extended_to=NOON + 5 * DAY)))
