"""Attempts and drafts."""

import pytest

from problems.models import Task
from problems.teaching.actions.hand_marking import record_paper
from problems.teaching.refusal import RefusedError
from problems.teaching.results import Outcome, results
from problems.teaching.work.drafts import Writer, save_draft
from problems.teaching.work.submitting import submit
from tests.cast import NOON, ONE_SLIP, RIGHT, acting, assign, fresh, hand_in, problem_of, race, table


def save(problem, changes, *writer):
    draft, stale = save_draft(problem, changes, writer=Writer(*writer), language="ru", now=NOON)
    return draft.answers, stale


def test_an_attempt_keeps_the_text_as_typed(problem):
    attempt = hand_in(problem, RIGHT | {"d": " ⌀5,0 см"})
    assert fresh(attempt).answers["d"] == " ⌀5,0 см"
    assert Outcome(fresh(problem)).score == 1


@pytest.mark.parametrize(("counted", "score"), [("best", 1), ("last", 0.8)])
def test_the_best_or_the_last_attempt_counts(group, counted, score):
    problem = problem_of(assign(group, counted=counted))
    hand_in(problem, RIGHT)
    hand_in(problem, ONE_SLIP)
    assert Outcome(fresh(problem)).score == pytest.approx(score)


def test_tasks_count_by_their_weights(group):
    assignment = assign(group, tasks=[Task(table=table(), weight=3), Task(table=table("power-shaft"))])
    hand_in(problem_of(assignment))
    assert [result.score for result in results(assignment.works.all())] == [0.75, None, None]


def test_there_are_three_attempts(problem):
    for size in ("40", "42", "45"):
        hand_in(problem, RIGHT | {"d": size})
    with pytest.raises(RefusedError, match="попытки"):
        hand_in(problem)


@pytest.mark.parametrize("answers", [RIGHT | {"d": "25*2"}, dict.fromkeys(RIGHT, " ")])
def test_an_unreadable_or_empty_sheet_uses_no_attempt(problem, answers):
    with pytest.raises(RefusedError):
        hand_in(problem, answers)
    assert Outcome(fresh(problem)).attempts_left == 3


def test_two_submissions_racing_for_the_last_attempt_give_one(transactional_db, group):
    assignment = assign(group, attempts=1)
    for student in range(3):
        problem = problem_of(assignment, student)
        made = race(lambda p=problem: hand_in(p, RIGHT), lambda p=problem: hand_in(p, ONE_SLIP))
        assert sum(map(bool, made)) == problem.attempts.count() == problem.marks.count() == 1


def test_a_form_sent_four_times_at_once_is_one_attempt(transactional_db, problem):
    made = race(*[lambda: submit(fresh(problem), RIGHT, form="one", language="ru", now=NOON)] * 4)
    assert {attempt.pk for attempt in made} == {problem.attempts.get().pk}


def test_a_recorded_paper_counts_and_uses_no_attempt(problem, teacher):
    record_paper(problem, ONE_SLIP, form="a", language="ru", by=acting(teacher))
    outcome = Outcome(fresh(problem))
    assert (outcome.score, outcome.attempts_left) == (pytest.approx(0.8), 3)


def test_two_tabs_keep_each_others_fields(problem):
    save(problem, {"T1": "1"}, 0, "a", 1)
    assert save(problem, {"T2": "2"}, 0, "b", 1) == ({"T1": "1", "T2": "2"}, [])


def test_a_tab_that_has_not_seen_a_newer_entry_does_not_replace_it(problem):
    save(problem, {"T1": "new"}, 0, "a", 1)
    assert save(problem, {"T1": "old"}, 0, "b", 1) == ({"T1": "new"}, ["T1"])
    assert save(problem, {"T1": "newer"}, 1, "b", 2) == ({"T1": "newer"}, [])


def test_a_save_that_arrives_out_of_order_is_dropped(problem):
    save(problem, {"T1": "12"}, 0, "a", 2)
    assert save(problem, {"T1": "1"}, 0, "a", 1)[0] == {"T1": "12"}


def test_a_late_draft_does_not_replace_a_submission(problem):
    save(problem, {"d": "4"}, 0, "a", 1)
    hand_in(problem)
    assert save(problem, {"d": "45"}, 1, "a", 2)[0] == RIGHT
