import os

import numpy as np
import pytest
from django.utils import timezone
from hypothesis import Phase, seed
from hypothesis import settings as hypothesis_settings
from hypothesis.stateful import run_state_machine_as_test

from problems.documents.pdf import engine
from tests import cast
from tests.effort import as_many
from tests.term.machine import Term
from tests.term.people import Clock, Lecturer, Pupil

TERMS = int(os.environ.get("TERMS", as_many(1, 4)))
SEEDS = {"keys": 4}  # with which these few terms meet the faults of test_laws_can_fail.py


@pytest.fixture
def clock(db, monkeypatch, settings, english):
    """The site's own. Documents come as pages, whose text can be searched."""
    clock = Clock()
    monkeypatch.setattr(timezone, "now", lambda: clock.now)
    monkeypatch.setattr(engine, "available", lambda: False)
    settings.SESSION_COOKIE_AGE = 10**9
    return clock


@pytest.fixture
def lecturer(clock, teacher):
    return Lecturer(teacher)


@pytest.fixture
def pupils(clock, group):
    return [Pupil(student) for student in group.students.order_by("pk")]


@pytest.fixture
def anna(pupils):
    """She has variant 3407."""
    return pupils[0]


@pytest.fixture
def boris(pupils):
    return pupils[1]


@pytest.fixture
def fives(lecturer, group):
    lecturer.send(f"/groups/{group.pk}/settings/", {"scale": "five", "by_grades": "", "pass_all": ""})
    return cast.fresh(group)


@pytest.fixture
def other_group(teacher):
    return cast.group(teacher, "ТМ-22", size=0)


@pytest.fixture
def play(clock, teacher, monkeypatch):
    """Plays terms about one subject, and stops at the first broken law. Shrinking it would take many minutes."""
    table, unseeded = cast.listed_table(teacher, 10), np.random.default_rng
    monkeypatch.setattr(np.random, "default_rng", lambda *_seed: unseeded(14))

    def play(about, terms=TERMS):
        term = seed(int(os.environ.get("SEED", SEEDS.get(about, 1))))(lambda: Term(clock, table, about))
        limits = {"max_examples": terms, "stateful_step_count": 25, "report_multiple_bugs": False}
        run_state_machine_as_test(term, settings=hypothesis_settings(phases=[Phase.generate], **limits))

    return play
