"""Invented problems are marked as fairly as the built-in ones."""

from random import Random

import pytest

import solver
from benchmarks.marking import correct_work
from benchmarks.one_error import MISJUDGED, errors
from problems.invention.problem import invent
from problems.variants.recipe import Recipe
from solver import Verdict
from tests.invention.levels import LEVELS


@pytest.mark.parametrize(("sort", "level"), LEVELS)
def test_correct_work_loses_nothing_and_one_error_costs_one_step(sort, level):
    problem, random = invent(Recipe(sort, level, seed=29), 3), Random(29)
    for variant in map(problem.variant, problem.row_labels):
        assert list(filter(None, correct_work(variant, random))) == []
        assert [miss for miss in errors(variant, random) if miss and miss.kind == MISJUDGED] == []


def test_a_displacement_follows_through_from_one_that_hides_a_wrong_stress_within_the_tolerance():
    """σ₃ should be −33.3 MPa. That moves u₃ by 1 %, and the small u₄ by 3.5 %."""
    sizes = zip((1.5, 1.5, 0.5, 1.2), (6e-4, 9e-4, 9e-4, 9e-4), (0, -50e3, 0, 0), strict=True)
    segments = [{"length": length, "A": A, "q": q} for length, A, q in sizes]
    bar = {"supports": "left", "E": 200e9, "segments": segments, "forces": [0, -70e3, 80e3, -150e3, 120e3]}
    answers = {
        f"N{name}": N for name, N in (("1_start", "-95"), ("2_start", "-25"), ("2_end", "50"), ("3_start", "-30"))
    }
    answers |= {"sigma3_start": "-28.1", "u1": "-1.19", "u2": "-1.08", "u3": "-1.15", "u4": "-0.354"}
    fields = solver.grade("bar", bar, answers).fields
    assert [name for name in answers if fields[name].verdict is Verdict.WRONG] == ["sigma3_start"]
    assert fields["u4"].origin == "sigma3_start"
