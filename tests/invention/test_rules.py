"""The rules of invented schemes, checked on each variant alone, and by the simulated students' own arithmetic."""

from dataclasses import replace
from itertools import combinations
from math import isclose
from random import Random

import pytest

from benchmarks.sheets import student_at
from problems.invention.problem import invent
from problems.variants.audit import audit
from problems.variants.recipe import Recipe
from solver.marking.slips import slips_in
from tests.effort import as_many
from tests.invention.levels import LEVELS
from tests.invention.plain_shapes import images

EACH = as_many(30, 112)  # of 18 sorts and levels: a group, or over two thousand in all
REAL = {  # in SI: wider than the inventor's own ranges, and no wider than steel allows
    "stress": 100e6,
    "normal-stress": 210e6,
    "largest-normal-stress": 210e6,
    "one-diameter": 0.15,
    "largest-twist-rate": 0.05,
    "largest-deflection": 0.03,
    "displacement": 0.03,
    "profile": 60,
}
EFFORTS = ("torque", "normal-force", "shear-force", "bending-moment", "extreme-moment", "displacement")
BOTH_WAYS = {("shaft", 2), ("bar", 2), ("bar", 3), ("beam", 2), ("rods", 3)}


@pytest.mark.parametrize(("sort", "level"), LEVELS)
def test_invented_schemes_keep_every_rule(sort, level):
    problem, random = invent(Recipe(sort, level, seed=29), EACH), Random(level)
    variants = [problem.variant(code) for code in problem.row_labels]
    assert len(variants) == EACH
    for column in (column for column in problem.columns if not column.is_text):
        assert all(float(f"{value:.2g}") == value for value in column.values), column.name

    for index, variant in enumerate(variants):
        careful = student_at(variant)
        for step in variant.fields():
            assert abs(careful.sheet[step.name]) == pytest.approx(abs(variant.solution[step.name]), rel=1e-6), index
        for topic, most in REAL.items():
            assert all(abs(variant.solution[step.name]) <= most for step in variant.fields([topic])), (index, topic)
        assert idle_members(variant) == [], index
        assert twin_slips(variant, careful) == [], index
        assert sort == "section" or a_load_matters(problem, index, variant, random), index

    seen = set()
    for variant in variants:
        assert not seen & images(variant)
        seen |= images(variant)
    assert_equally_hard(variants)
    findings = {name: len(found) for name, found in audit(with_rows(problem, range(30))).findings.items()}
    assert (findings["drowned"], findings["shared_answers"]) == (0, 0)
    if (sort, level) in BOTH_WAYS:
        assert 10 <= findings["fails_a_check"] + findings.get("gap_stays_open", 0) <= 20


def with_rows(problem, rows):
    columns = [replace(c, values=[c.values[row] for row in rows]) if c.digit else c for c in problem.columns]
    return replace(problem, columns=columns)


def assert_equally_hard(variants):
    """Each is within a tenth of the usual, so no two are further apart than twice that."""
    fields = [len(variant.fields()) for variant in variants]
    steps = [sum(bool(step.stage) for step in variant.solution.leading_to(variant.fields())) for variant in variants]
    assert max(fields) - min(fields) <= 2 * max(1, max(fields) // 10)
    assert max(steps) - min(steps) <= 2 * max(3, max(steps) // 10)


def idle_members(variant):
    diagrams = [diagram for name, diagram in variant.worksheet.diagrams.items() if name in "TNQM"]
    members = zip(*(diagram.pieces for diagram in diagrams), strict=True)
    is_rigid = [member.get("type") == "rigid" for member in variant.given.get("members", ())]
    return [
        number
        for number, pieces in enumerate(members)
        if not any(variant.solution.at(end) for piece in pieces for end in (piece.start, piece.end))
        if not any(is_rigid[number : number + 1])
    ]


def a_load_matters(problem, index, variant, random):
    """Doubles one of them, and looks for an effort that moves by more than any tolerance."""
    used = {column.name for put in problem.sums(problem.scheme_of(index)) for column in put.columns}
    load = random.choice(sorted(name for name in used if name[0] in "FPMqm" or name == "Δt"))
    alone = with_rows(problem, [index])
    columns = [replace(c, values=[2 * c.values[0]]) if c.name == load else c for c in alone.columns]
    doubled = replace(alone, columns=columns).variant("1").answers
    efforts = {step.name: variant.solution[step.name] for step in variant.fields(EFFORTS)}
    return any(not isclose(doubled.get(name) or 0, value, rel_tol=0.05) for name, value in efforts.items())


def twin_slips(variant, careful):
    """Returns the pairs of slips that the marker would have to tell apart on one and the same sheet."""
    named = {form for step in variant.fields() for form in slips_in(step)} & careful.pitfalls

    def are_alike(one, other):
        return all(isclose(abs(one.get(s.name, 0)), abs(other.get(s.name, 0)), rel_tol=0.01) for s in variant.fields())

    sheets = {form: student_at(variant, slip=form).sheet for form in sorted(named)}
    showing = [form for form, sheet in sheets.items() if not are_alike(sheet, careful.sheet)]
    pairs = (pair for pair in combinations(showing, 2) if len({form.partition("/")[0] for form in pair}) == 2)
    return [(one, other) for one, other in pairs if are_alike(sheets[one], sheets[other])]
