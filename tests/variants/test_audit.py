"""The audit of a table."""

from collections import Counter
from dataclasses import replace
from itertools import islice

import numpy as np
import pytest

from problems.variants import allotment
from problems.variants.audit import audit
from problems.variants.definition import Definition, built_in
from problems.variants.survey import survey
from solver import GivenError
from tests.validation.task14 import CODES, worked
from tests.variants.sample import ASSIGNABLE

pytestmark = pytest.mark.django_db


def with_last_bore(ratio: float) -> Definition:
    """Task 14, with another d3/d for the fourth digit 9."""
    definition = built_in("stepped-design")
    columns = [replace(c, values=[*c.values[:9], ratio]) if c.name == "d3" else c for c in definition.columns]
    return replace(definition, columns=columns)


def test_task_14_has_the_findings_of_the_plain_calculation():
    report, variants = audit(built_in("stepped-design")), [worked(code) for code in CODES]
    expected = {
        "no_torque": [i for i, v in enumerate(variants) if 0 in v.T],
        "near_tie": [i for i, v in enumerate(variants) if sorted(v.k)[1] >= 0.98 * max(v.k)],
        "size_depends_on_route": [i for i, v in enumerate(variants) if v.d != worked(CODES[i], polar=0.2).d],
        "unjoinable": [],
    }
    assert [len(indexes) for indexes in expected.values()] == [440, 282, 1043, 0]
    assert {name: report.findings[name].tolist() for name in expected} == expected
    assert {round(low * 1000): count for low, _, count in report.histogram()} == Counter(v.d for v in variants)


@pytest.mark.parametrize("kind", ASSIGNABLE)
def test_a_built_in_table_has_a_thousand_variants_all_solvable_and_joinable(kind):
    report = audit(built_in(kind))
    assert report.variants >= 1000
    assert (len(report.unsolvable), report.as_json()["findings"]["unjoinable"]) == (0, 0)
    assert sum(count for _, _, count in report.histogram()) == report.variants


def test_some_gearbox_shafts_fail_a_check_and_some_pass():
    report = audit(built_in("gearbox-shaft"))
    assert 0.05 < len(report.findings["fails_a_check"]) / report.variants < 0.95


def test_a_bore_wider_than_the_next_step_is_reported():
    found = audit(with_last_bore(0.91)).findings["unjoinable"]
    assert [CODES[index] for index in found] == [code for code in CODES if code[1] in "89" and code[3] == "9"]


def test_a_bore_wider_than_its_own_step_is_unsolvable_and_never_given_out():
    definition = with_last_bore(1.2)
    assert audit(definition).unsolvable.tolist() == list(range(9, 10_000, 10))
    with pytest.raises(GivenError, match=r"bore\[3\]"):
        definition.variant("0009")
    given_out = islice(allotment.distinct(survey(definition, np.random.default_rng(0)), []), 200)
    assert {index % 10 for index in given_out} == set(range(9))
