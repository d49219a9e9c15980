"""Solving many variants at once, freezing one, and giving them out."""

import json
from dataclasses import replace
from itertools import combinations, islice

import numpy as np
import pytest

from problems.variants import allotment
from problems.variants.definition import built_in
from problems.variants.survey import Guarded, shared, signature, solve_together, survey
from solver import Rules, Steel
from solver.frozen import FrozenVariant
from solver.marking.marker import mark
from solver.reading.catalogue import Catalogue
from solver.worksheet.series import Series
from tests.effort import a_third_or_all
from tests.validation.task14 import worked
from tests.variants.sample import ASSIGNABLE, sample

pytestmark = pytest.mark.django_db


def alike(one: str, other: str) -> int:
    """How many of two variants' ten answers could pass for each other, signs aside."""
    pairs = zip(worked(one).answers.values(), worked(other).answers.values(), strict=True)
    return sum(abs(abs(a) - abs(b)) <= 0.01 * max(abs(a), abs(b)) for a, b in pairs)


def give_out(count: int, seed: int, taken=()) -> list[str]:
    definition = built_in("stepped-design")
    issued = [(int(code), signature(definition.variant(code))) for code in taken]
    return [
        definition.code(i)
        for i in islice(allotment.distinct(survey(definition, np.random.default_rng(seed)), issued), count)
    ]


@pytest.mark.parametrize("kind", a_third_or_all(ASSIGNABLE))
def test_variants_solved_together_have_the_answers_that_they_have_alone(kind):
    problems, compared = sample(kind, 30), 0
    for batch in solve_together(built_in(kind), np.array([int(code) for code, _ in problems])):
        assert batch.solvable.all()
        for row, position in enumerate(batch.positions):
            code, problem = problems[position]
            together = {name: batch[batch.worksheet.quantities[name]][row] for name in problem.answers}
            alone = {name: np.nan if value is None else value for name, value in problem.answers.items()}
            assert together == pytest.approx(alone, rel=1e-9, abs=1e-13, nan_ok=True), code
            compared += 1
    assert compared == len(problems)


@pytest.mark.parametrize("kind", a_third_or_all(ASSIGNABLE))
def test_a_frozen_problem_thaws_to_the_same_givens_and_answers(kind):
    for code, variant in sample(kind, 10):
        thawed = FrozenVariant(**json.loads(json.dumps(FrozenVariant.of(variant).as_json()))).thaw()
        assert (thawed.given, thawed.answers) == (variant.given, variant.answers), code


def test_a_frozen_problem_keeps_a_teachers_own_steel_and_series():
    own = Catalogue([Steel("20", tau_y=200e6, sigma_y=300e6)], {"stock": Series("stock", (40, 47, 55))})
    definition = replace(built_in("stepped-design"), catalogue=own, settings={"sizes": "stock"})
    thawed = FrozenVariant(**json.loads(json.dumps(FrozenVariant.of(definition.variant("3407")).as_json()))).thaw()
    assert (thawed.answers["tau_allow"], thawed.answers["d"]) == (100e6, 0.047)  # 44.8 mm is required
    assert mark(thawed, {"tau_allow": "150"}, Rules()).fields["tau_allow"].mistake == "normal-yield"


@pytest.mark.parametrize("seed", range(3))
def test_any_two_of_thirty_variants_differ_in_most_answers(seed):
    codes = give_out(30, seed)
    assert len(set(codes)) == 30
    assert max(alike(*pair) for pair in combinations(codes, 2)) < 5


def test_latecomers_differ_from_those_who_already_have_variants():
    first = give_out(25, seed=1)
    late = give_out(5, seed=1, taken=first)
    assert max(alike(one, other) for one in late for other in first) < 5


def test_a_practice_variant_shares_few_answers_with_any_issued_one():
    definition, issued = built_in("stepped-design"), give_out(30, seed=2)
    guarded = [signature(definition.variant(code)) for code in issued]
    practice = definition.code(allotment.unlike(survey(definition, np.random.default_rng(2)), guarded))
    assert max(alike(practice, code) for code in issued) < 5


def test_comparing_with_many_problems_at_once_agrees_with_comparing_with_each():
    variants = survey(built_in("stepped-design"), np.random.default_rng(3))
    others = [variants.signature(i) for i in range(40)] + [{"T1": variants.answers["T1"][50], "other": 1.0}, {}]
    some = {name: values[:200] for name, values in variants.answers.items()}
    one_by_one = np.max([np.broadcast_to(shared(some, other), 200) for other in others], axis=0)
    assert Guarded(others).most_shared(some).tolist() == one_by_one.tolist()
    assert len(set(one_by_one)) > 3
    assert Guarded([]).most_shared(variants.signature(0)) == 0
