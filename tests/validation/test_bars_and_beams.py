"""Published examples of tension and of bending. Books print three digits and carry them on, hence each tolerance."""

import json
from pathlib import Path

import pytest

from tests.validation.agreement import assert_agrees

LINES = Path(__file__).with_name("bars_and_beams.jsonl").read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize("case", list(map(json.loads, LINES)), ids=lambda case: case["example"])
def test_a_published_example_gets_its_printed_answers(case):
    assert_agrees(case["kind"], case["given"], case["printed"], within=case["within"])
