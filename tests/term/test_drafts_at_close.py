"""When a homework's draft is submitted for its student, and when it is left alone."""

import pytest

from tests.cast import DAY, MINUTE, NOON, ONE_SLIP, RIGHT
from tests.term.people import HOUR, words

WEAK = dict.fromkeys(RIGHT, "") | {"T1": "2,4"}
REMINDER = "You have typed answers that are not submitted."


@pytest.mark.parametrize(
    ("rules", "submitted", "draft", "grade"),
    [
        ({}, WEAK, RIGHT, "100"),
        ({}, RIGHT, WEAK, "100"),
        ({"counted": "last"}, WEAK, RIGHT, "100"),
        ({"counted": "last"}, RIGHT, WEAK, "100"),
        ({"attempts": 1}, WEAK, RIGHT, "10"),
        ({}, WEAK, RIGHT | {"d": "50+"}, "90"),
    ],
    ids=["better", "worse", "better and last", "worse and last", "no attempt left", "partly unreadable"],
)
def test_a_draft_after_an_attempt_can_only_raise_the_score(
    lecturer, anna, group, clock, rules, submitted, draft, grade
):
    problem = anna.problem(lecturer.issue(group, due_at=NOON + HOUR, **rules))
    anna.submit(problem, submitted)
    assert REMINDER not in words(anna.open("/"))
    clock.wait(MINUTE)
    anna.type(problem, draft)
    assert (REMINDER in words(anna.open("/"))) == (rules != {"attempts": 1})  # whatever the draft is worth
    clock.wait(DAY)
    assert lecturer.grades(anna.student)[0] == grade


@pytest.mark.parametrize(("saved", "grade"), [(0 * HOUR, "100"), (2 * HOUR, "50")])
def test_a_draft_is_late_only_if_it_was_saved_late(lecturer, anna, group, clock, saved, grade):
    problem = anna.problem(lecturer.issue(group, due_at=NOON + HOUR, late_until=NOON + DAY))
    clock.wait(saved)
    anna.type(problem, RIGHT)
    clock.wait(2 * DAY)
    assert lecturer.grades(anna.student)[0] == grade


@pytest.mark.parametrize("teacher_first", [True, False])
@pytest.mark.parametrize("how", ["paper", "by hand"])
def test_a_draft_never_replaces_a_paper_or_a_mark_by_hand(lecturer, anna, group, clock, how, teacher_first):
    problem = anna.problem(lecturer.issue(group, due_at=NOON + HOUR))

    def mark():
        lecturer.agree(lecturer.record_paper(problem, ONE_SLIP) if how == "paper" else lecturer.mark(problem, 80))

    if teacher_first:
        mark()
    clock.wait(MINUTE)
    anna.type(problem, RIGHT)
    clock.wait(DAY)
    if not teacher_first:
        mark()
    assert lecturer.grades(anna.student)[0] == "80"


def test_its_attempt_comes_back_if_the_work_reopens(lecturer, anna, group, clock):
    homework = lecturer.issue(group, due_at=NOON + HOUR, attempts=1)
    anna.type(anna.problem(homework), ONE_SLIP)
    clock.wait(DAY)
    lecturer.extend(anna.work(homework), extended_to=NOON + 2 * DAY)
    assert "Attempts left: 1" in words(anna.open(f"/my/{anna.work(homework).pk}/"))
    anna.solve(homework)
    assert lecturer.grades(anna.student)[0] == "100"


def test_releasing_the_keys_submits_the_drafts_and_says_so_first(lecturer, anna, group):
    homework = lecturer.issue(group)
    anna.type(anna.problem(homework), ONE_SLIP)
    assert "gets a score of 80 %" in words(lecturer.open(f"/assignments/{homework.pk}/release/"))
    lecturer.release(homework)
    assert lecturer.grades(anna.student)[0] == "80"
