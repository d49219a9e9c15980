"""Published examples of sections and of the stress at a point.

Each line names its book, and the public source that quotes it. Where that source has no figure, a model inferred the
geometry from its working. One misprinted answer is left out, and Antonov's answers are his quoter's own calculation.
"""

import json
from pathlib import Path

import pytest

from tests.validation.agreement import assert_agrees

LINES = Path(__file__).with_name("sections.jsonl").read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize("case", list(map(json.loads, LINES)), ids=lambda case: case["example"])
def test_a_published_example_gets_its_printed_answers(case):
    assert_agrees(case["kind"], case["given"], case["printed"], within=case["within"])
