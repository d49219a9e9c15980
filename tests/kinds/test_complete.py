"""What every kind must bring. A new kind is held to these tests, and to the general ones, with no line added."""

import pytest

from benchmarks.students import KINDS as WORKED_BY_STUDENTS
from problems.kinds import PRESENTATIONS
from problems.wording.errors import REASONS
from problems.wording.words import OF_ANY_KIND, words_for, words_of
from solver import KIND_NAMES
from solver.marking.slips import slips_in
from solver.reading.schema import Maybe, Record, Several, record_of
from solver.worksheet.steps import REPORTED
from tests.variants.sample import ASSIGNABLE, KIND_OF, example, sample


def problems_of(kind):
    variants = [variant for name in ASSIGNABLE if KIND_OF[name] == kind for _code, variant in sample(name, 10)]
    return [*map(example, PRESENTATIONS[kind].examples), *variants]


def members(shape):
    while isinstance(shape, Maybe | Several):
        shape = shape.item
    for member in shape.members if isinstance(shape, Record) else ():
        yield member.name
        yield from members(member.shape)


@pytest.mark.parametrize("kind", KIND_NAMES)
def test_a_kind_has_words_for_all_that_it_answers_with(db, kind):
    words, problems = words_of(kind), problems_of(kind)
    diagrams = [diagram for problem in problems for diagram in problem.worksheet.diagrams.values()]
    for problem in problems:
        its, own = words_for(problem), problem.worksheet.steps
        assert {step.topic for step in own} - {None, REPORTED} <= its.topics.keys()
        assert {form.partition("/")[0] for step in own for form in slips_in(step)} <= its.slips.keys()
    assert set(problems[0].kind.asks) <= words.topics.keys()
    assert {diagram.name for diagram in diagrams if diagram.editor_limit} <= words.diagrams.keys()
    assert problems[0].kind.findings.keys() <= OF_ANY_KIND.findings.keys()
    assert set(members(record_of(problems[0].kind.givens))) <= {*words.labels, *words.lists}


@pytest.mark.parametrize("part", ["findings", "options", "subscripts"])
def test_no_two_kinds_give_one_code_different_words(part):
    """These are looked up without their kind. Slips and reasons are not."""
    everywhere = getattr(OF_ANY_KIND, part)
    own = [pair for shown in PRESENTATIONS.values() for pair in getattr(shown.words, part).items()]
    assert [code for code, words in own if str(words) != str(everywhere[code])] == []


def test_every_kind_with_a_table_has_a_simulated_student():
    assert set(KIND_OF.values()) <= WORKED_BY_STUDENTS.keys()


@pytest.mark.parametrize("kind", KIND_NAMES)
def test_a_kind_has_words_for_each_of_its_requirements(db, kind):
    reasons = {needed.reason for problem in problems_of(kind) for needed in problem.worksheet.requirements}
    assert reasons <= REASONS.keys()
