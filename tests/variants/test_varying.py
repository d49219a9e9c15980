"""A problem with one given changed, for its defence."""

from dataclasses import replace

import pytest

from problems.documents.shown_variant import ShownVariant
from problems.models import VariantTable
from problems.variants.definition import Definition, built_in
from problems.variants.varying import variations
from solver.frozen import FrozenVariant
from solver.worksheet.steps import Given
from tests.effort import a_third_or_all


def givens(problem):
    return {(q.symbol, float(q.amount)) for q in problem.worksheet.quantities.values() if isinstance(q, Given)}


def test_every_built_in_scheme_has_variations_that_change_one_symbol_and_some_answers(db):
    for definition in map(Definition.load, VariantTable.objects.all()):
        for scheme in a_third_or_all(definition.schemes_in_use):
            old = definition.sample(scheme)
            found = variations(FrozenVariant.of(old), ())
            assert len(found) >= 3, (definition.title, scheme)
            for variation in found:
                new = variation.frozen.thaw()
                assert len({symbol.lstrip("0123456789.") for symbol, _value in givens(old) ^ givens(new)}) == 1
                among = givens(new) if variation.after.symbol else givens(new) - givens(old)  # a profile has no symbol
                assert sum(symbol == variation.after.symbol for symbol, _value in among) == 1
                assert all(new.solution[name] != pytest.approx(old.solution[name]) for name in variation.moved)
            assert ShownVariant(found[0].frozen.thaw(), worked=True).html


def test_a_teachers_own_statement_does_not_quote_the_old_value(db):
    definition = built_in("one-diameter")
    definition = replace(definition, conventions=replace(definition.conventions, statement="Момент {=M1}."))
    old = definition.sample(definition.schemes_in_use[0])
    assert ShownVariant(FrozenVariant.of(old).thaw()).givens.own_statement
    assert not ShownVariant(variations(FrozenVariant.of(old), ())[0].frozen.thaw()).givens.own_statement
