"""Every built-in scheme and some invented ones, solved by a language model from pictures of the printed sheets."""

import json
from pathlib import Path

import pytest

from problems.variants.definition import built_in
from solver import Rules
from solver.frozen import FrozenVariant
from solver.marking.marker import mark
from tests.variants.sample import ASSIGNABLE

SHEETS = list(map(json.loads, Path(__file__).with_name("from_sheets.jsonl").read_text(encoding="utf-8").splitlines()))


@pytest.mark.parametrize("kind", ASSIGNABLE)
def test_each_scheme_was_solved_for_full_marks(db, kind):
    definition, sheets = built_in(kind), [sheet for sheet in SHEETS if sheet["kind"] == kind]
    assert {definition.scheme_of(definition.index(sheet["variant"])) for sheet in sheets} == set(
        definition.schemes_in_use
    )
    for sheet in sheets:
        assert mark(definition.variant(sheet["variant"]), sheet["answers"], Rules(), sheet["language"]).score == 1


def test_invented_schemes_of_every_sort_and_level_were_solved_for_full_marks():
    lines = Path(__file__).with_name("invented_sheets.jsonl").read_text(encoding="utf-8").splitlines()
    marks = [mark(FrozenVariant(**s["problem"]).thaw(), s["answers"], Rules(), "ru") for s in map(json.loads, lines)]
    assert [found.score for found in marks] == [1] * 22
