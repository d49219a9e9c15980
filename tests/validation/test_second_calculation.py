"""Every kind against the plain arithmetic of the simulated students."""

from dataclasses import replace

import pytest

from benchmarks.sheets import student_at
from problems.variants.definition import built_in
from tests.effort import as_many
from tests.variants.sample import ASSIGNABLE, sample


@pytest.mark.parametrize("formulas", ["exact", "rounded"])
@pytest.mark.parametrize("kind", ASSIGNABLE)
def test_the_asked_answers_agree_with_a_plain_calculation(db, kind, formulas):
    definition = replace(built_in(kind), settings={"formulas": formulas})
    for code, _ in sample(kind, as_many(10, 20)):
        variant = definition.variant(code)
        plain = student_at(variant, formulas=formulas).sheet
        answers = {step.name: variant.answers[step.name] for step in variant.fields()}
        assert answers == pytest.approx({name: plain[name] for name in answers}, rel=1e-8, abs=1e-13), code
