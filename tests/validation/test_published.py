"""Solutions that people have published, typed as their authors printed them.

`published.jsonl` has each with its source. Which entries are `not_correct` is model-labelled, from docs/marking.md.
"""

import json
from pathlib import Path

import pytest

import solver

LINES = Path(__file__).with_name("published.jsonl").read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize("sheet", list(map(json.loads, LINES)), ids=lambda sheet: sheet["name"])
def test_every_entry_is_read_and_only_the_authors_errors_lose_marks(sheet):
    marks = solver.grade(sheet["kind"], sheet["given"], sheet["answers"], language=sheet["language"]).fields
    verdicts = {name: marks[name].verdict for name in sheet["answers"]}
    assert "unreadable" not in verdicts.values()
    assert sorted(name for name, verdict in verdicts.items() if verdict != "correct") == sheet.get("not_correct", [])
