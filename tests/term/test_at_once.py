"""Teachers, students, the clock and a restore at the same moment. With `--postgres`, locks can cross."""

import io
import itertools
import threading
import zipfile

import pytest
from django.db import connection
from django.utils import timezone

from problems.exchange.backups import restoring, saving
from problems.models import Attempt, Student, Work
from problems.teaching.actions import assignment_settings, extensions, membership, regrading, reissuing
from problems.teaching.results import Outcome
from problems.teaching.work import marking
from problems.teaching.work.clock import settle
from problems.teaching.work.drafts import Writer, save_draft
from tests import cast
from tests.cast import DAY, NOON, ONE_SLIP, RIGHT, agreeing, assign, fresh, hand_in, problem_of, race
from tests.running import wait_until

pytestmark = pytest.mark.usefixtures("transactional_db")


def test_no_two_actions_deadlock_and_each_leaves_its_row_of_history(teacher, group):
    homework, other = assign(group, due_at=NOON + DAY, attempts=100), cast.group(teacher, "ТМ-22", size=0)
    problem, by, turns = problem_of(homework), agreeing(teacher), itertools.count(1)
    hand_in(problem, ONE_SLIP)
    mover = problem_of(homework, 1).work.student
    actions = {
        "settings": lambda n: assignment_settings.change_settings(homework, {"due_at": NOON + (1 + n) * DAY}, by=by),
        "regrade": lambda n: regrading.regrade(homework, {problem.task: {"follow_through_credit": n / 100}}, by=by),
        "extension": lambda n: extensions.extend(problem.work, {"extra_attempts": n}, by=by),
        "reissue": lambda n: reissuing.reissue([(problem_of(homework, 2), f"{n:04}")], by=by),
        "move": lambda n: membership.change_student(
            mover, {"group": other if fresh(mover).group == group else group}, by=by
        ),
        "submit": lambda n: hand_in(problem, RIGHT | {"d": str(n)}),
        "clock": lambda n: settle(Work.objects.all(), now=NOON),
    }
    for pair in itertools.combinations(actions, 2):
        race(*(lambda name=name, n=next(turns): actions[name](n) for name in pair))  # noqa: B008
    done = [homework.changes.filter(what=what).count() for what in ("settings", "regrade", "extension", "reissue")]
    assert [*done, mover.changes.count(), problem.attempts.count() - 1] == [len(actions) - 1] * 6
    for tried in Outcome(fresh(problem)).tried:  # an attempt that raced a regrade has the rules that came out of it
        assert tried.mark.marks == marking.marks_for(fresh(problem), tried.attempt.answers, "ru")


def test_ten_minutes_pressed_in_four_tabs_at_once_are_forty(teacher, group):
    work = problem_of(assign(group, mode="exam")).work
    race(*[lambda: extensions.give_time(work, minutes=10, by=cast.acting(teacher))] * 4)
    assert fresh(work).extra_minutes == 40


def test_a_sheet_that_races_the_keys_is_counted_or_refused_and_never_half(teacher, group):
    for _again in range(4):
        homework, now = assign(group, allotment="distinct"), timezone.now()
        problem = problem_of(homework)
        answers = cast.key_answers(problem)
        attempt, released = race(
            lambda: hand_in(problem, answers, at=now),  # noqa: B023
            lambda: assignment_settings.release_keys(homework, by=cast.acting(teacher, now)),  # noqa: B023
        )
        (seen,) = (d.after for d in released.differences if d.student == problem.work.student)
        assert seen.score == Outcome(fresh(problem)).score == (1 if attempt else None)


def test_four_clocks_submit_a_draft_once(group):
    problem = problem_of(assign(group, due_at=NOON))
    save_draft(problem, RIGHT, writer=Writer(0), language="ru", now=NOON)
    race(*[lambda: settle(Work.objects.all(), now=NOON + DAY)] * 4)
    assert problem.attempts.count() == 1


def test_a_regrade_marks_before_it_makes_anyone_wait(teacher, problem, homework, monkeypatch):
    hand_in(problem, ONE_SLIP)
    mark, locked = marking.mark, []
    monkeypatch.setattr(
        marking, "mark", lambda *sheet, **how: locked.append(connection.in_atomic_block) or mark(*sheet, **how)
    )
    cast.preview_of(regrading.regrade, homework, {problem.task: {"tolerance": 0.05}}, by=cast.acting(teacher))
    assert locked == [False]


def test_an_answer_sent_during_a_restore_is_not_acknowledged_and_then_lost(problem, monkeypatch):
    saving.write_backup(saved := io.BytesIO())
    copied, empty, outcome = threading.Event(), restoring._empty, []

    def submit_after_the_safety_copy():
        copied.wait()
        outcome.append(hand_in(problem))

    def give_it_a_chance_then_empty(migration):
        if not copied.is_set():
            copied.set()
            waited = itertools.count()
            wait_until(lambda: outcome or next(waited) > 20)
        empty(migration)

    monkeypatch.setattr(restoring, "_empty", give_it_a_chance_then_empty)
    copy, _ = race(lambda: restoring.restore(saved, replace=True), submit_after_the_safety_copy)
    assert zipfile.ZipFile(copy).read("attempt.jsonl") == b""
    assert list(Attempt.objects.all()) == outcome != []
    assert Student.objects.count() == 3
