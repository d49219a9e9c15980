"""Task 14, written as a teacher would write it, against the built-in kind on every variant."""

from dataclasses import replace

import numpy as np

from problems.variants.columns import Column
from problems.variants.conventions import Conventions
from problems.variants.definition import built_in
from problems.variants.survey import solve_together
from solver.kinds import KINDS

LINES = [
    *[(line, "14.1") for line in ("T1 = (M1 + M2 + M3)/M", "T2 = (M2 + M3)/M", "T3 = M3/M")],
    *[(line, "14.2") for line in ("T1 = −M1/M", "T2 = −(M1 + M2)/M", "T3 = −(M1 + M2 + M3)/M")],
    ("k1 = 16·abs(T1)/πd2³", ""),
    ("k2 = 16·abs(T2)/πd1³", ""),
    ("k3 = 16·abs(T3)/π(1 − d3⁴)", ""),
    ("dangerous = if(k1 ≥ max(k2; k3); 1; if(k2 ≥ k3; 2; 3))", ""),
    ("tau_allow = τ_т/[n_yield]", ""),
    ("d_required = cbrt(max(k1; k2; k3)·M/tau_allow)", ""),
    ("d = round_up(d_required)", ""),
]


def answers_of(table):
    found = {}
    for batch in solve_together(table, np.arange(table.size)):
        assert batch.solvable.all()
        for step in (step for step in batch.worksheet.steps if step.topic in table.asks):
            found.setdefault(step.name, np.full(table.size, np.nan))[batch.positions] = batch[step]
    return found


def test_it_gives_the_built_in_answers_on_all_ten_thousand_variants(db):
    ours = built_in("stepped-design")
    steel = ours.named["material"]
    yields = Column("tauy", [ours.known.steel(grade).tau_y / 1e6 for grade in steel.values], steel.digit, "MPa", "τ_т")
    steps = [dict(zip(("name", "formula"), line.split(" = "), strict=True), schemes=[s] * bool(s)) for line, s in LINES]
    schemes, columns = {name: {} for name in ours.schemes}, [*ours.columns, yields]
    theirs = replace(
        ours, kind=KINDS["formulas"], columns=columns, schemes=schemes, conventions=Conventions(steps=steps)
    )

    expected, written = answers_of(ours), answers_of(theirs)

    assert (written.keys(), len(written["d"])) == (expected.keys(), 10_000)
    for name, values in expected.items():
        np.testing.assert_allclose(written[name], values, rtol=1e-12, atol=1e-12, equal_nan=False, err_msg=name)


def test_a_line_may_call_the_safety_factor_by_its_bare_letter(db):
    ours = built_in("stepped-design")
    lined = replace(ours, conventions=replace(ours.conventions, steps=[{"name": "twice", "formula": "2·[n]"}]))
    assert lined.variant("1234").solution["twice"] == 4
