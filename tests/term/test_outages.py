"""What the site tells a teacher after it was not running."""

from problems.models import Outage
from tests.cast import DAY, NOON, RIGHT, SECOND
from tests.term.people import HOUR, words


def test_a_night_with_the_laptop_shut_is_no_news_if_nothing_fell_due(lecturer, anna, group, clock):
    lecturer.issue(group, due_at=NOON + 2 * DAY)
    clock.sleep(DAY)
    assert "was not running" not in words(lecturer.open("/"))
    assert not Outage.objects.exists()


def test_a_short_pause_is_no_outage(lecturer, anna, group, clock):
    anna.start(lecturer.issue(group, mode="exam"))
    clock.sleep(40 * SECOND)
    assert "was not running" not in words(lecturer.open("/"))
    clock.sleep(41 * SECOND)
    assert "was not running" in words(lecturer.open("/"))


def test_an_outage_names_only_those_whose_time_it_crossed(lecturer, anna, boris, group, clock):
    exam = lecturer.issue(group, mode="exam", due_at=NOON + DAY)
    anna.start(exam)
    clock.sleep(HOUR)
    page = words(lecturer.open(f"/assignments/{exam.pk}/late/"))
    assert (anna.student.name in page, boris.student.name in page) == (True, False)


def test_while_the_keys_wait_the_work_reopens_with_the_same_variants(lecturer, anna, group, clock):
    homework = lecturer.issue(group, due_at=NOON + HOUR, release="at-close")
    clock.sleep(DAY)
    assert "The keys will not be released until" in words(lecturer.open(f"/assignments/{homework.pk}/"))
    lecturer.settings(homework, due_at=NOON + 2 * DAY)
    anna.submit(anna.problem(homework), RIGHT)
    assert lecturer.grades(anna.student)[0] == "100"


def test_a_late_sheet_that_is_set_aside_can_still_be_accepted(lecturer, anna, group, clock):
    problem = anna.problem(homework := lecturer.issue(group, due_at=NOON + HOUR))
    clock.wait(HOUR + SECOND)
    assert "your teacher can accept them" in words(anna.submit(problem, RIGHT))
    assert "Some answers came in late" in words(lecturer.open("/"))
    lecturer.send(f"/assignments/{homework.pk}/late/", {"do": "set-aside"}, "late")
    assert ("came in late" in words(lecturer.open("/")), lecturer.grades(anna.student)[0]) == (False, "0")
    lecturer.send(f"/review/{problem.work_id}/", {"late": problem.late_answers.get().pk})
    assert lecturer.grades(anna.student)[0] == "100"
