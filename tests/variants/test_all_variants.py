"""Solving a table's variants together gives what solving them one by one does."""

import numpy as np
import pytest

from problems.variants import all_variants as solving
from problems.variants.built_in_data import built_in_files
from problems.variants.definition import Definition, built_in
from tests import cast
from tests.effort import as_many


@pytest.mark.parametrize("name", built_in_files())
def test_each_built_in_problem(db, name):
    definition, indexes = built_in(name), np.arange(3, 10_000, as_many(811, 271))
    together = {
        one.number: one for alike in solving._alike(definition, indexes) for one in solving._together(definition, alike)
    }
    assert sorted(together) == list(indexes)
    for alone in solving._apart(definition, indexes):
        assert together[alone.number].answers == {
            step: value and pytest.approx(value, rel=1e-12, abs=0) for step, value in alone.answers.items()
        }
        shown = [
            [(s.name, s.topic, s.unit) for s in one.like.worksheet.steps if s.topic]
            for one in (alone, together[alone.number])
        ]
        assert shown[0] == shown[1]


def test_variants_with_no_solution_are_left_out_and_the_rest_come_in_order(teacher):
    row = cast.listed_table(teacher, 12)
    next(column for column in row.columns if column["name"] == "M").update(
        digit=1, values=[1e12 if i == 4 else 500 for i in range(12)]
    )
    assert [one.number for one in solving.all_variants(Definition.load(row))] == [0, 1, 2, 3, *range(5, 12)]


def test_variants_that_do_not_come_out_alike_together_are_solved_apart(teacher, monkeypatch):
    definition = Definition.load(cast.listed_table(teacher, 5))
    monkeypatch.setattr(solving, "_agree", lambda *_both: False)
    assert [one.answers for one in solving.all_variants(definition)] == [
        definition.variant(str(n)).answers for n in range(1, 6)
    ]
