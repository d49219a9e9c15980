"""The accidents of a real term, each through the site's pages, in the order of the laws in docs/reliability.md."""

import pytest

from problems.models import Assignment, Change, Group, Steel, Student, Task
from problems.teaching import own_tables
from tests import cast
from tests.cast import DAY, MINUTE, NOON, ONE_SLIP, RIGHT, fresh
from tests.exchange.test_backup import everything
from tests.term.people import HOUR, Lecturer, Pupil, words
from tests.views.forms import asks, faults

# 1. No surprise


def test_one_task_of_three_is_no_grade_while_there_is_time(lecturer, anna, group, clock):
    lecturer.agree(lecturer.send(f"/groups/{group.pk}/settings/", {"scale": "five"}))
    homework = cast.assign(group, cast.TABLE_KINDS[:3], due_at=NOON + 5 * DAY)
    anna.solve(homework)
    assert lecturer.grades(anna.student) == ["", ""]
    assert "tasks: 1 of 3" in words(lecturer.open(f"/groups/{group.pk}/gradebook/"))
    clock.wait(6 * DAY)
    assert lecturer.grades(anna.student) == ["2", "2"]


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
    assert "Share it with them first" in words(page)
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


# 3. Only what was edited is saved


def test_settings_saved_unchanged_do_not_issue_closed_work_to_a_late_joiner(lecturer, group, clock):
    closed = lecturer.issue(group, due_at=NOON + HOUR)
    clock.wait(DAY)
    lecturer.import_list("Новиков Олег", "ТМ-21")
    oleg = Pupil(Student.objects.get(name="Новиков Олег"))
    oleg.solve(lecturer.issue(group, allotment="distinct"))
    before = everything()
    assert "Nothing has been changed." in words(lecturer.settings(closed))
    assert (everything(), lecturer.grades(oleg.student)) == (before, ["", "100", "100"])


def test_an_old_tab_does_not_take_back_ten_minutes(lecturer, anna, group):
    work = anna.work(lecturer.issue(group, mode="exam"))
    old_tab = lecturer.open(f"/review/{work.pk}/")
    lecturer.more_time(work)
    lecturer.extend(work, old_tab, extra_attempts=1)
    assert (fresh(work).extra_minutes, fresh(work).extra_attempts) == (10, 1)


def test_an_old_tab_of_settings_keeps_a_newer_due_time_and_is_told_if_it_edits_the_same(lecturer, group):
    homework = lecturer.issue(group, due_at=NOON + DAY)
    old_tab = lecturer.open(f"/assignments/{homework.pk}/settings/")
    lecturer.settings(homework, due_at=NOON + 3 * DAY)
    lecturer.settings(homework, old_tab, title="Renamed")
    assert (fresh(homework).title, fresh(homework).due_at) == ("Renamed", NOON + 3 * DAY)
    warned = lecturer.settings(homework, old_tab, due_at=NOON + 2 * DAY)
    assert ("Since you opened this page" in faults(warned)[0], fresh(homework).due_at) == (True, NOON + 3 * DAY)
    lecturer.settings(homework, warned)
    assert fresh(homework).due_at == NOON + 2 * DAY


def test_an_old_tab_does_not_move_a_student_back_or_take_a_mark_away(lecturer, anna, group, other_group):
    problem = anna.problem(lecturer.issue(group))
    details, review = (lecturer.open(url) for url in (f"/students/{anna.student.pk}/", f"/review/{problem.work_id}/"))
    lecturer.mark(problem, 95)
    lecturer.edit_student(anna.student, group=other_group.pk)
    lecturer.send(details, {"email": "anna@example.org"})
    lecturer.send(review, {f"mark{problem.pk}-comment": "Устно"})
    assert (fresh(anna.student).group, lecturer.grades(anna.student)) == (other_group, ["95", "95"])


def test_an_old_tab_of_a_table_or_a_scheme_is_warned_before_it_replaces_a_newer_one(lecturer, teacher):
    table = own_tables.copy_table(cast.table(), teacher=teacher)
    scheme = table.schemes.first()
    for url, change in (
        (f"/tables/{table.pk}/edit/", {"title": "New"}),
        (f"/schemes/{scheme.pk}/", {"moments[1]": "3"}),
    ):
        old_tab = lecturer.open(url)
        lecturer.send(url, change | {"do": "save"}, "edition")
        before, warned = everything(), lecturer.send(old_tab, {"do": "save"}, "edition")
        assert ("changed elsewhere" in faults(warned)[0], everything()) == (True, before)
        lecturer.send(warned, {"do": "save"}, "edition")
        assert everything() != before


def test_settings_can_be_saved_with_a_steel_deleted_and_a_late_joiner_waiting(lecturer, group, teacher, clock):
    own_tables.save_steel(steel := Steel(grade="Своя", tau_y=160), teacher=teacher)
    table = own_tables.copy_table(cast.table(), teacher=teacher)
    next(column for column in table.columns if column["name"] == "material")["values"] = ["Своя"] * 10
    table.save()
    homework = cast.assign(group, tasks=[Task(table=table)], due_at=NOON + HOUR, time_zone="UTC")
    clock.wait(DAY)
    lecturer.import_list("Новиков Олег", "ТМ-21")
    lecturer.press("/steels/", do=f"delete steel {steel.pk}")
    page = lecturer.settings(homework, due_at=NOON + 2 * DAY)
    assert "could not be issued to the new students" in words(page)
    assert "Not issued" in words(page)
    assert fresh(homework).due_at == NOON + 2 * DAY


# 4. Newer work wins


def test_a_paper_recorded_in_an_exam_outlasts_the_draft_at_time_up_and_next_day(lecturer, anna, group, clock):
    exam = lecturer.issue(group, mode="exam")
    anna.start(exam)
    anna.type(anna.problem(exam), {"T1": "2,4"})
    clock.wait(HOUR)
    lecturer.record_paper(anna.problem(exam), RIGHT)
    clock.wait(HOUR)
    assert lecturer.grades(anna.student) == ["100", "100"]
    clock.wait(DAY)
    assert not asks(lecturer.settings(exam, title="Renamed"))
    assert lecturer.grades(anna.student) == ["100", "100"]


# 5. Nothing typed is thrown away


def test_a_homework_that_was_never_submitted_is_pointed_out_and_then_submitted(lecturer, anna, group, clock):
    homework = lecturer.issue(group, due_at=NOON + DAY)
    clock.wait(HOUR)
    anna.type(problem := anna.problem(homework), ONE_SLIP)
    for page in ("/", f"/my/{problem.work_id}/", f"/problem/{problem.pk}/"):
        assert "You have typed answers that are not submitted." in words(anna.open(page))
        assert "80 %" not in words(anna.open(page))
    clock.wait(DAY)
    assert lecturer.grades(anna.student) == ["80", "80"]
    assert (problem.attempts.get().source, problem.attempts.get().submitted_at) == ("close", NOON + HOUR)


def test_after_a_sleep_across_an_exams_end_the_keys_wait_and_the_answers_can_be_accepted(lecturer, anna, group, clock):
    exam = lecturer.issue(group, mode="exam", due_at=NOON + HOUR, release="at-close")
    anna.start(exam)
    anna.type(problem := anna.problem(exam), {"T1": "2,4"})
    clock.wait(30 * MINUTE)
    clock.sleep(2 * HOUR)
    assert "your teacher can accept it" in anna.type(problem, RIGHT).json()["error"]
    assert not anna.reads_key(exam)
    assert "Torsion was not running" in words(lecturer.open("/"))
    page = lecturer.open(f"/assignments/{exam.pk}/late/")
    assert "not running from 2031-03-10 12:30 (UTC) to 2031-03-10 14:30 (UTC)" in words(page)
    assert "before the student could read any key 10 % 100 %" in words(page)
    page = lecturer.send(page, {"do": "accept"}, "late")
    assert (lecturer.grades(anna.student), anna.reads_key(exam)) == (["100", "100"], False)
    lecturer.send(page, {"outage": exam.outages.get().pk})
    assert anna.reads_key(exam)


def test_the_teacher_is_told_that_answers_came_after_the_key(lecturer, anna, group):
    lecturer.release(homework := lecturer.issue(group))
    anna.submit(anna.problem(homework), RIGHT)
    page = lecturer.open(f"/assignments/{homework.pk}/late/")
    assert "after the student could read the key" in words(page)
    lecturer.send(page, {"do": "accept"}, "late")  # such a sheet is not ticked beforehand
    assert lecturer.grades(anna.student) == ["0", "0"]


# 6. What is confirmed is true


def test_ten_minutes_for_one_who_has_not_started_by_the_due_time_let_them_in(lecturer, anna, group, clock):
    exam = lecturer.issue(group, mode="exam", due_at=NOON + HOUR)
    clock.wait(3 * HOUR)
    assert "has more time" in words(lecturer.more_time(anna.work(exam)))
    assert "You have 10 min" in words(anna.open(f"/my/{anna.work(exam).pk}/"))
    assert anna.can_work(exam)


def test_a_new_date_for_one_cut_off_yesterday_is_refused_in_favour_of_a_sitting(lecturer, anna, boris, group, clock):
    exam = lecturer.issue(group, mode="exam", due_at=NOON + HOUR, release="at-close")
    anna.start(exam)
    clock.wait(DAY)
    page = lecturer.extend(anna.work(exam), extended_to=NOON + 2 * DAY, extra_minutes=30)
    assert "Give another sitting" in faults(page)[0]
    assert not asks(lecturer.sitting(anna.work(exam), until=NOON + 2 * DAY))
    assert "You have 90 min" in words(anna.open(f"/my/{anna.work(exam).pk}/"))
    assert (anna.can_work(exam), anna.problem(exam).variant in cast.VARIANTS) == (True, False)
    assert (boris.reads_key(exam), boris.can_work(exam), boris.problem(exam).variant) == (True, False, "0912")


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
    assert "Score 95 % → —" in words(preview)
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
