"""Every time rule, on both sides of its edge."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problems.models import Assignment, Work
from problems.teaching.actions import assignment_settings, extensions
from problems.teaching.refusal import RefusedError
from problems.teaching.results import Outcome
from problems.teaching.standing import Phase, long_closed, phase, standing
from problems.teaching.work import exams
from problems.teaching.work.clock import settle
from problems.teaching.work.drafts import Writer, save_draft
from tests.cast import DAY, MINUTE, NOON, ONE_SLIP, RIGHT, SECOND, acting, agreeing, assign, fresh, hand_in, problem_of


def at(problem, moment):
    settle(Work.objects.all(), now=moment)
    return standing(fresh(problem.work), now=moment)


def extend(problem, **values):
    extensions.extend(problem.work, values, by=agreeing(problem.work.assignment.owner, reason="ill"))


def type_in(problem, answers, moment):
    save_draft(fresh(problem), answers, writer=Writer(99), language="ru", now=moment)


@pytest.fixture
def sitting(group):
    """An exam of sixty minutes, started at noon."""
    problem = problem_of(assign(group, mode="exam", minutes=60))
    exams.start(problem.work, now=NOON)
    return problem


def test_work_is_hidden_until_it_opens(group):
    problem = problem_of(assign(group, opens_at=NOON))
    assert not at(problem, NOON - SECOND).sees_problems
    with pytest.raises(RefusedError):
        hand_in(problem, at=NOON - SECOND)
    assert hand_in(problem, at=NOON).number == 1


def test_work_is_accepted_at_the_due_time_and_not_after(group):
    problem = problem_of(assign(group, due_at=NOON))
    hand_in(problem, ONE_SLIP, at=NOON)
    with pytest.raises(RefusedError):
        hand_in(problem, at=NOON + SECOND)
    assert problem.attempts.count() == 1


@pytest.mark.parametrize(("moment", "score"), [(NOON, 1), (NOON + SECOND, 0.4), (NOON + DAY, 0.4)])
def test_late_work_earns_the_late_credit(group, moment, score):
    problem = problem_of(assign(group, due_at=NOON, late_until=NOON + DAY, late_credit=40))
    hand_in(problem, at=moment)
    assert Outcome(fresh(problem)).score == pytest.approx(score)
    assert not at(problem, NOON + DAY + SECOND).may_submit


def test_an_extension_is_for_one_student_and_mends_lateness(group):
    assignment = assign(group, due_at=NOON, late_until=NOON + MINUTE)
    problem = problem_of(assignment)
    hand_in(problem, at=NOON + MINUTE)
    extend(problem, extended_to=NOON + DAY)
    assert Outcome(fresh(problem)).score == 1
    assert at(problem, NOON + DAY).may_submit
    assert not at(problem, NOON + DAY + SECOND).may_submit
    assert not at(problem_of(assignment, 1), NOON + DAY).may_submit


def test_keys_wait_for_late_work_and_for_the_last_extension(group):
    plain, extended = (assign(group, due_at=NOON, late_until=NOON + MINUTE, release="at-close") for _ in range(2))
    extend(problem_of(extended, 1), extended_to=NOON + DAY)
    for assignment, edge in ((plain, NOON + MINUTE), (extended, NOON + DAY)):
        assert [at(problem_of(assignment), edge + more).sees_key for more in (0 * SECOND, SECOND)] == [False, True]


def test_whoever_sees_the_key_cannot_submit(homework, teacher):
    extend(problem_of(homework, 1), extended_to=NOON + DAY)
    assignment_settings.release_keys(homework, by=acting(teacher))
    standings = [at(problem_of(homework, student), NOON) for student in (0, 1)]
    assert [(s.sees_key, s.may_submit) for s in standings] == [(True, False), (False, True)]


def test_an_exam_shows_nothing_before_start_and_starts_only_within_its_window(group):
    problem = problem_of(assign(group, mode="exam", opens_at=NOON, due_at=NOON + DAY))
    assert not at(problem, NOON).sees_problems
    for outside in (NOON - SECOND, NOON + DAY + SECOND):
        with pytest.raises(RefusedError):
            exams.start(problem.work, now=outside)
    exams.start(problem.work, now=NOON + DAY)
    assert at(problem, NOON + DAY).ends == NOON + DAY


def test_pressing_start_again_does_not_restart_the_clock(sitting):
    exams.start(sitting.work, now=NOON + 30 * MINUTE)
    assert at(sitting, NOON).ends == NOON + 60 * MINUTE


def test_an_exam_has_two_minutes_of_grace_and_no_verdicts(sitting):
    hand_in(sitting, ONE_SLIP, at=NOON + 62 * MINUTE)
    with pytest.raises(RefusedError):
        hand_in(sitting, at=NOON + 62 * MINUTE + SECOND)
    assert not at(sitting, NOON + DAY).sees_marks


def test_at_time_up_the_draft_is_submitted_once_and_its_readable_part_is_marked(sitting):
    type_in(sitting, RIGHT | {"d": "50+"}, NOON + 62 * MINUTE)
    settle(Work.objects.all(), now=NOON + 62 * MINUTE)
    assert not sitting.attempts.exists()
    for _twice in range(2):
        settle(Work.objects.all(), now=NOON + 62 * MINUTE + SECOND)
    assert [(t.attempt.source, t.score) for t in Outcome(fresh(sitting)).tried] == [("time-up", 0.9)]


def test_a_draft_that_came_in_time_but_was_stored_after_the_collection_still_counts(sitting):
    settle(Work.objects.all(), now=NOON + 62 * MINUTE + SECOND)
    type_in(sitting, RIGHT, NOON + 62 * MINUTE)
    settle(Work.objects.all(), now=NOON + 63 * MINUTE)
    assert Outcome(fresh(sitting)).score == 1


def test_a_draft_that_was_already_submitted_is_not_collected(sitting):
    hand_in(sitting, at=NOON)
    settle(Work.objects.all(), now=NOON + DAY)
    assert sitting.attempts.count() == 1


def test_more_time_after_time_up_counts_from_now_and_the_later_draft_counts(sitting, teacher):
    type_in(sitting, ONE_SLIP, NOON)
    settle(Work.objects.all(), now=NOON + 70 * MINUTE)
    extensions.give_time(sitting.work, minutes=10, by=acting(teacher, NOON + 70 * MINUTE))
    assert at(sitting, NOON).ends == NOON + 80 * MINUTE
    type_in(sitting, RIGHT, NOON + 79 * MINUTE)
    settle(Work.objects.all(), now=NOON + DAY)
    assert Outcome(fresh(sitting)).score == 1


def test_the_work_that_a_query_takes_for_long_closed_is_closed(problem):
    moments = st.none() | st.sampled_from([NOON - DAY, NOON - 3 * MINUTE, NOON - MINUTE, NOON, NOON + DAY])
    rules = dict.fromkeys(("opens_at", "due_at", "late_until", "released_at"), moments)
    own = dict.fromkeys(("started_at", "extended_to", "sitting_from"), moments)
    spared = []

    @settings(max_examples=400)
    @given(
        st.fixed_dictionaries(rules | {"mode": st.sampled_from(Assignment.Mode.values)}),
        st.fixed_dictionaries(own | {"extra_minutes": st.sampled_from([0, 0, 30])}),
    )
    def check(rules, own):
        Assignment.objects.update(**rules)
        Work.objects.update(**own)
        for work in Work.objects.filter(long_closed(now=NOON), pk=problem.work_id):
            assert phase(work, now=NOON) is Phase.CLOSED
            spared.append(work)

    check()
    assert spared
