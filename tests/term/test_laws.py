"""The laws hold through terms that Hypothesis makes up. TERMS=100 makes up more of them, and SEED=2 others."""

import pytest

from tests.term.machine import STEPS


@pytest.mark.parametrize("about", STEPS)
def test_the_nine_laws_hold(play, about):
    play(about)
