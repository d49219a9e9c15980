"""Every variant of Task 14 against a second calculation, and against its own printed answers."""

from dataclasses import replace
from math import isclose

import pytest
from django.utils import translation

from problems.variants.definition import built_in
from solver import Rules
from solver.marking.marker import mark
from tests.effort import as_many
from tests.notation.printed import printed_answers
from tests.validation.task14 import CODES, worked


def test_the_plain_calculation_has_the_known_figures_of_the_table():
    variants = [worked(code) for code in CODES]
    required = [variant.d_required for variant in variants]
    assert (round(min(required), 1), round(max(required), 1)) == (29.9, 92.9)
    assert sum(abs(v.T[v.dangerous - 1]) < max(map(abs, v.T)) for v in variants) == 1986
    assert sum(variant.d == 53 for variant in variants) == 1063
    assert len({variant.d for variant in variants}) == 21


def test_the_variants_agree_with_the_plain_calculation_and_their_printed_answers_get_full_marks(db):
    """One pass for both, since solving the 10,000 is most of the time."""
    definition, disagree, marked_down = built_in("stepped-design"), [], []
    assert definition.size == len(CODES)
    with translation.override("ru"):
        for code in CODES[:: as_many(7, 1)]:
            variant, expected = definition.variant(code), worked(code).answers
            answers = variant.answers
            if answers.keys() != expected.keys() or not all(isclose(answers[n], expected[n]) for n in expected):
                disagree.append(code)
            if mark(variant, printed_answers(variant), Rules()).score != 1:
                marked_down.append(code)
    assert disagree == []
    assert marked_down == []


def test_the_rounded_formulas_agree_with_the_plain_calculation(db):
    definition = replace(built_in("stepped-design"), settings={"formulas": "rounded"})
    for code in CODES[::97]:
        assert definition.variant(code).answers == pytest.approx(worked(code, polar=0.2).answers, rel=1e-9), code
