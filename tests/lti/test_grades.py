"""What reaches the platform's gradebook, when, and in which order."""

import io
import re
import sys

import pytest

from problems.exchange.backups.restoring import restore
from problems.exchange.backups.saving import write_backup
from problems.exchange.lti import calls, grades, services
from problems.exchange.lti.grades import Courier
from problems.models import Course, Delivery, Student
from problems.teaching.actions.membership import change_group
from tests import cast
from tests.cast import DAY, MINUTE, NOON, ONE_SLIP, RIGHT, SECOND
from tests.lti.conftest import LECTURER, bring_list, launch, pick
from tests.lti.platform import Link, Person
from tests.term.people import HOUR, words


@pytest.fixture
def link(linked, homework):
    return linked(homework)


@pytest.fixture
def column(accounts, deliver, clock):
    """As it is a moment later, in the students' order."""

    def column(link):
        clock.wait(SECOND)
        deliver()
        return [link.grades.get(person.account) for person in accounts]

    return column


def course_page(lecturer):
    return f"/courses/{Course.objects.get().pk}/"


def test_a_grade_follows_attempts_and_marks_by_hand_and_is_sent_once(moodle, lecturer, link, problem, column):
    assert column(link) == [None, None, None]
    cast.hand_in(problem, ONE_SLIP)
    assert column(link) == [80, None, None]
    cast.hand_in(problem, RIGHT)
    assert column(link) == [100, None, None]
    lecturer.agree(lecturer.mark(problem, "65"))
    assert column(link) == column(link) == [65, None, None]
    Courier().go_round()
    assert len(moodle.scores) == 3


def test_a_regrade_follows(lecturer, link, homework, problem, column):
    cast.hand_in(problem, ONE_SLIP)
    assert column(link)[0] == 80
    page = lecturer.open(f"/assignments/{homework.pk}/regrade/")
    (name,) = set(re.findall(r'name="([\w-]*follow_through_credit)"', page.text))
    lecturer.agree(lecturer.send(page, {name: "100"}))
    assert column(link)[0] == 90


def test_an_exams_grade_goes_only_while_its_student_can_see_it(moodle, lecturer, linked, group, anna, column, clock):
    link = linked(exam := lecturer.issue(group, mode="exam", due_at=NOON + HOUR))
    anna.browser.post(f"/my/{anna.work(exam).pk}/start/")
    cast.hand_in(anna.problem(exam))
    clock.wait(DAY)
    assert (column(link), moodle.scores) == ([None, None, None], [])
    lecturer.release(exam)
    assert column(link) == [100, 0, 0]
    lecturer.release(exam)  # withdraws
    assert column(link) == [None, None, None]


def test_a_grade_that_was_hidden_again_while_it_waited_never_goes(moodle, lecturer, linked, group, anna, column, clock):
    link = linked(exam := lecturer.issue(group, mode="tickets", due_at=NOON + HOUR))
    lecturer.agree(lecturer.mark(anna.problem(exam), "70"))
    clock.wait(DAY)
    lecturer.release(exam)
    moodle.trouble = "hangs up"
    column(link)
    lecturer.release(exam)
    moodle.trouble = None
    clock.wait(HOUR)
    column(link)
    assert {grade for _account, grade in moodle.scores} == {None}


def test_the_close_brings_zeros_and_an_excuse_takes_one_out(lecturer, linked, group, boris, column, clock):
    link = linked(homework := lecturer.issue(group, due_at=NOON + MINUTE))
    assert column(link) == [None, None, None]
    clock.wait(MINUTE)
    assert column(link) == [0, 0, 0]
    lecturer.agree(lecturer.attendance(boris.work(homework), "excused"))
    assert column(link) == [0, None, 0]


@pytest.mark.parametrize(
    ("scale", "out_of", "grade"), [("five", 5, 4), ("points", 10, 8), ("pass", 100, 80), ("percent", 100, 80)]
)
def test_a_grade_goes_on_its_groups_scale(linked, group, homework, problem, column, scale, out_of, grade):
    change_group(group, {"scale": scale}, by=cast.agreeing(group.owner))
    link = linked(homework)
    cast.hand_in(problem, ONE_SLIP)
    assert (link.out_of, column(link)[0]) == (out_of, grade)


def test_a_two_is_not_forty_of_a_hundred(lecturer, moodle, link, group, homework, column):
    for student, score in enumerate(("0", "25", "75")):
        lecturer.agree(lecturer.mark(cast.problem_of(homework, student), score))
    change_group(group, {"scale": "five"}, by=cast.agreeing(group.owner))
    assert column(link) == [0, 25, 75]
    link.out_of = 5
    launch(lecturer.browser, moodle, LECTURER, link)
    assert column(link) == [2, 2, 4]


def test_an_activity_that_is_being_deleted_holds_up_no_other(
    moodle, lecturer, link, linked, group, problem, anna, column
):
    other, link.is_being_deleted = linked(second := cast.assign(group)), True
    cast.hand_in(problem)
    cast.hand_in(anna.problem(second))
    assert column(other)[0] == 100
    assert f"has been deleted. Студент 000: 100 of 100 Link {link.id}" in words(lecturer.open(course_page(lecturer)))


def test_a_link_that_nobody_opens_gets_its_grades(moodle, lecturer, link, group, anna, column, clock):
    unopened = pick(lecturer, moodle, second := cast.assign(group))
    del moodle.links[unopened.id]  # it is not saved yet
    cast.hand_in(anna.problem(second))
    assert column(unopened)[0] is None
    assert "has not seen it in Moodle yet" in words(lecturer.open(course_page(lecturer)))
    moodle.add(unopened)
    clock.wait(MINUTE)
    assert column(unopened)[0] == 100


def test_a_duplicated_link_has_a_column_of_its_own(moodle, link, accounts, problem, column):
    twin = moodle.add(Link("5", link.custom, link.resource))
    launch(cast.client_of(), moodle, accounts[0], twin)
    cast.hand_in(problem)
    assert column(link) == column(twin) == [100, None, None]


@pytest.mark.parametrize("opened", [False, True])
def test_a_link_that_is_given_another_assignment_loses_the_first_ones_grades(
    moodle, lecturer, link, group, problem, boris, column, opened
):
    cast.hand_in(problem)
    assert column(link) == [100, None, None]
    new = moodle.links.pop(pick(lecturer, moodle, second := cast.assign(group)).id)
    link.custom, link.resource = new.custom, new.resource
    if opened:
        launch(lecturer.browser, moodle, LECTURER, link)
    cast.hand_in(boris.problem(second), cast.key_answers(boris.problem(second)))
    assert column(link) == [None, 100, None]


@pytest.mark.parametrize(
    ("trouble", "said"),
    [
        ("hangs up", "does not answer"),
        ((503,), "does not answer"),
        ("slow", "took too long"),
        ("trickles", "took too long"),
        ((401,), "does not recognise Torsion"),
    ],
)
def test_grades_outlast_a_platform_in_trouble_and_keep_their_order(
    moodle, lecturer, link, homework, accounts, column, clock, monkeypatch, trouble, said
):
    moodle.trouble = trouble
    with monkeypatch.context() as patch:
        patch.setattr(calls, "TIMEOUT", 0.2 if "long" in said else calls.TIMEOUT)
        for student, score in ((2, "30"), (0, "40"), (1, "50"), (2, "60")):
            lecturer.agree(lecturer.mark(cast.problem_of(homework, student), score))
            assert column(link) == [None, None, None]
    assert "Grades that have not reached Moodle: 3" in words(lecturer.open("/"))
    assert "Grades that have not reached Moodle: 3" in words(lecturer.open(f"/assignments/{homework.pk}/"))
    page = words(lecturer.open(course_page(lecturer)))
    assert said in page
    assert "Студент 002: 60 of 100" in page
    moodle.trouble = None
    clock.wait(HOUR)
    Courier().go_round()  # after a restart
    assert moodle.scores == [(accounts[0].account, 40), (accounts[1].account, 50), (accounts[2].account, 60)]
    assert "not reached" not in words(lecturer.open("/"))


def test_a_platform_that_is_down_is_called_less_and_less_often(moodle, lecturer, link, homework, column, clock):
    for student in range(3):
        lecturer.agree(lecturer.mark(cast.problem_of(homework, student), "50"))
    Course.objects.update(line_items_url="")  # so that every call is for a grade
    moodle.trouble, moments = (503,), []
    for _tick in range(20):
        moodle.calls.clear()
        column(link)
        moments += [(clock.now - NOON).seconds] * len(moodle.calls)
        clock.wait(9 * SECOND)
    assert moments == [1, 21, 61, 141]
    assert grades._pause(10**6) == HOUR
    moodle.trouble = None
    lecturer.press(course_page(lecturer), do="retry")
    assert column(link) == [50, 50, 50]


def test_one_refused_grade_holds_up_no_other(moodle, lecturer, link, homework, accounts, anna, column):
    moodle.people["5"].remove(accounts[0])
    for student in range(3):
        lecturer.agree(lecturer.mark(cast.problem_of(homework, student), "50"))
    assert column(link) == [None, 50, 50]
    assert "lists among the students. Студент 000" in words(lecturer.open(course_page(lecturer)))
    lecturer.agree(lecturer.edit_student(anna.student, archived="on"))
    column(link)
    assert "not reached" not in words(lecturer.open("/"))


def test_a_deleted_activity_is_named_and_can_be_let_go(moodle, lecturer, link, homework, problem, column):
    del moodle.links[link.id]
    cast.hand_in(problem)
    column(link)
    assert "no longer has this course or this activity" in words(lecturer.open(course_page(lecturer)))
    assert "not reached" not in words(lecturer.press(course_page(lecturer), unlink=homework.activities.get().pk))


def test_a_lost_answer_and_a_revoked_token_do_no_harm(moodle, link, problem, column, clock):
    cast.hand_in(problem)
    moodle.trouble = "loses its answer"
    column(link)
    moodle.trouble = None
    moodle.tokens.clear()
    clock.wait(MINUTE)
    assert (column(link)[0], Delivery.objects.get().next_try) == (100, None)


def test_a_grade_that_changes_while_it_is_being_sent_is_not_overtaken(moodle, link, problem, deliver, monkeypatch):
    """Another machine sends the newer one first, within the same second."""
    send = services.send_grade

    def slowly(delivery):
        monkeypatch.setattr(services, "send_grade", send)
        cast.hand_in(problem, RIGHT)
        Courier().go_round()
        send(delivery)

    monkeypatch.setattr(services, "send_grade", slowly)
    cast.hand_in(problem, ONE_SLIP)
    deliver()
    assert [grade for _account, grade in moodle.scores] == [100]
    assert Delivery.objects.values_list("points", "next_try", "fault").get() == (100, None, "")


def test_a_grade_whose_sender_died_is_sent_again(link, problem, column, clock, monkeypatch):
    cast.hand_in(problem)
    with monkeypatch.context() as patch:
        patch.setattr(services, "send_grade", lambda _delivery: sys.exit())
        with pytest.raises(SystemExit):
            column(link)
    assert column(link)[0] is None
    clock.wait(grades.LEASE)
    assert column(link)[0] == 100


def test_a_wrong_tie_takes_its_grade_out_but_the_archive_does_not(lecturer, link, homework, boris, accounts, column):
    for student in range(2):
        lecturer.agree(lecturer.mark(cast.problem_of(homework, student), "50"))
    assert column(link) == [50, 50, None]
    lecturer.press(course_page(lecturer), untie=Course.objects.get().members.get(account=accounts[0].account).pk)
    lecturer.agree(lecturer.edit_student(boris.student, archived="on"))
    assert column(link) == [None, 50, None]


def test_a_backup_keeps_the_connection_and_the_queue(
    transactional_db, moodle, lecturer, link, problem, accounts, column, clock
):
    cast.hand_in(problem)
    moodle.trouble = "hangs up"
    column(link)
    write_backup(file := io.BytesIO())
    restore(file, replace=True)
    moodle.trouble = None
    clock.wait(HOUR)
    assert column(link)[0] == 100
    assert launch(cast.client_of(), moodle, accounts[0], link).request["PATH_INFO"] == f"/my/{problem.work_id}/"


def test_all_the_grades_can_be_sent_again(lecturer, link, problem, column):
    cast.hand_in(problem)
    column(link)
    link.grades.clear()
    lecturer.press(course_page(lecturer), do="resend")
    assert column(link)[0] == 100


def test_a_locked_grade_is_named_and_goes_once_it_is_unlocked(lecturer, link, problem, accounts, column, clock):
    link.locked.add(accounts[0].account)
    cast.hand_in(problem)
    assert column(link)[0] is None
    assert "if the grade is locked in its gradebook" in words(lecturer.open(course_page(lecturer)))
    link.locked.clear()
    clock.wait(MINUTE)
    assert column(link)[0] == 100


@pytest.fixture
def assistant(moodle, link):
    return moodle.enrol(Person("Ассистентов", "Пётр", role="Instructor", edits=False))[0]


@pytest.fixture
def imported_assistant(lecturer, assistant, homework):
    """The teacher overlooks him in the class list, and his missing work gets a zero."""
    bring_list(lecturer, Course.objects.get())
    student = Student.objects.get(name="Ассистентов Пётр")
    lecturer.agree(lecturer.mark(student.works.get().problems.get(), "0"))
    return student


def test_a_non_editing_teacher_who_has_opened_the_link_is_in_no_class_list(moodle, lecturer, link, assistant):
    preview = words(lecturer.open(f"{course_page(lecturer)}import/"))
    assert ("Ассистентов" in preview, "Moodle lists non-editing teachers" in preview) == (True, True)
    launch(cast.client_of(), moodle, assistant, link)
    assert "no students whom you do not have" in words(lecturer.open(f"{course_page(lecturer)}import/"))


def test_his_grade_leaves_the_queue_when_he_opens_the_link(moodle, link, assistant, imported_assistant, column, clock):
    column(link)
    assert Delivery.objects.get().fault == "refused"
    launch(cast.client_of(), moodle, assistant, link)
    clock.wait(MINUTE)
    column(link)
    column(link)
    assert not Delivery.objects.exists()


def test_the_teacher_can_say_that_he_is_no_student(lecturer, link, imported_assistant, column):
    column(link)
    page = lecturer.open(course_page(lecturer))
    assert "This is a teacher" in words(page)
    lecturer.agree(lecturer.send(page, {"teaches": imported_assistant.accounts.get().pk}))
    column(link)
    assert (cast.fresh(imported_assistant).archived, Delivery.objects.count()) == (True, 0)
    assert "no students whom you do not have" in words(lecturer.open(f"{course_page(lecturer)}import/"))
