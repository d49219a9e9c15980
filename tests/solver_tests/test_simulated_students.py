"""A small run of the marking benchmark, and sheets on which a full run has found fault."""

from random import Random

import pytest

from benchmarks.marking import correct_work
from tests.variants.sample import ASSIGNABLE, sample


@pytest.mark.parametrize("kind", ASSIGNABLE)
def test_correct_work_loses_no_mark_on_any_route(db, kind):
    random = Random(kind)
    assert [(code, lost) for code, problem in sample(kind, 10) for lost in correct_work(problem, random) if lost] == []
