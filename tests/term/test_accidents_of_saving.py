"""A term's accidents through the site's pages: old tabs, drafts and more time (laws 3 to 6)."""

from problems.models import Steel, Student, Task
from problems.teaching.actions import own_tables
from tests import cast
from tests.cast import DAY, MINUTE, NOON, ONE_SLIP, RIGHT, fresh
from tests.exchange.test_backup import everything
from tests.term.people import HOUR, Pupil, words
from tests.views.forms import asks, faults
from tests.views.tables.author import Author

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
    client = cast.client_of(teacher)
    old_tab = Author(client, f"/tables/{table.pk}/edit/").press("next").press("next")
    Author(client, f"/schemes/{table.schemes.first().pk}/").put("node1", "3").press("next").save()
    before = everything()
    assert ("changed elsewhere" in old_tab.press("save").faults[0], everything()) == (True, before)
    old_tab.save()
    assert everything() != before


def test_settings_can_be_saved_with_a_steel_deleted_and_a_late_joiner_waiting(lecturer, group, teacher, clock):
    own_tables.save_steel(steel := Steel(grade="Своя", tau_y=160), teacher=teacher)
    table = own_tables.copy_table(cast.table(), teacher=teacher)
    next(column for column in table.columns if column["name"] == "material")["values"] = ["Своя"] * 10
    table.save()
    homework = cast.assign(group, tasks=[Task(table=table)], due_at=NOON + HOUR)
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
    assert "your teacher can accept them" in anna.type(problem, RIGHT).json()["error"]
    assert not anna.reads_key(exam)
    assert "Torsion was not running" in words(lecturer.open("/"))
    page = lecturer.open(f"/assignments/{exam.pk}/late/")
    assert "not running from 2031-03-10 22:30 (UTC+10) to 2031-03-11 00:30 (UTC+10)" in words(page)
    assert "the student had no key by then 10 % 100 %" in words(page)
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
