"""Comparing the solver's answers with printed ones."""

import pytest

from solver import Steel, solve

STEEL_20 = Steel("20", tau_y=160e6, sigma_y=220e6)


def assert_agrees(kind: str, given: dict, printed: dict[str, float], *, within: float) -> None:
    answers = solve(kind, given, steels=[STEEL_20])
    assert {name: answers[name] for name in printed} == pytest.approx(printed, rel=within, abs=1e-12)
