"""The commands and their JSON, which scripts rely on."""

import io
import json

import pytest
from django.core.management import CommandError, call_command

from problems.documents.pdf import cache
from problems.models import Student
from tests.cast import ONE_SLIP, pdf_pages
from tests.exchange.files.saving import WAYS
from tests.running import command


@pytest.fixture
def run(db):
    def run(*arguments):
        call_command(*map(str, arguments), stdout=(output := io.StringIO()), stderr=io.StringIO())
        return (
            [json.loads(line) for line in output.getvalue().splitlines()]
            if "--json" in arguments
            else output.getvalue()
        )

    return run


def test_what_solve_prints_can_be_fed_back(run, tmp_path):
    (solved,) = run("solve", "stepped-design", "--variant", "3407", "--json")
    (file := tmp_path / "given.json").write_bytes(
        json.dumps(solved["given"], indent=1, ensure_ascii=False).encode("utf-16")
    )
    assert (solved["variant"], solved["answers"]["d"], solved["answers"]["tau_allow"]) == ("3407", 0.05, 80e6)
    assert run("solve", "stepped-design", "--given", file, "--json") == [solved | {"variant": None}]


def test_a_grade_of_one_cyrillic_letter_is_read_from_a_windows_file(run, tmp_path):
    (solved,) = run("solve", "stepped-design", "--variant", "0050", "--json")
    (file := tmp_path / "given.json").write_bytes(json.dumps(solved["given"], ensure_ascii=False).encode("cp1251"))
    assert run("solve", "stepped-design", "--given", file, "--json")[0]["given"]["material"] == "40Х"


def test_grade_prints_a_line_for_each_field(db, tmp_path):
    (file := tmp_path / "sheets.json").write_text(json.dumps({"variant": "3407", "answers": ONE_SLIP}))
    call_command("grade", "stepped-design", "--answers", file, stdout=(out := io.StringIO()))
    assert [line.split()[0] for line in out.getvalue().splitlines()[1:]] == list(ONE_SLIP)


def test_grade_names_the_slip_and_marks_the_rest_of_an_unreadable_sheet(run, tmp_path):
    (file := tmp_path / "sheets.json").write_text(
        json.dumps({"variant": "3407", "answers": ONE_SLIP | {"T1": "2+0,4"}})
    )
    (marked,) = run("grade", "stepped-design", "--answers", file, "--json")
    assert marked["score"] == pytest.approx(0.7)
    assert (marked["fields"]["T1"]["verdict"], marked["fields"]["tau_allow"]["mistake"]) == (
        "unreadable",
        "normal-yield",
    )


def test_keys_hold_the_answers_and_sheets_do_not(run, tmp_path):
    for name in ("keys", "sheets"):
        run(name, "stepped-design", "--variant", "3407", "-o", tmp_path / name)
    assert ["48,2" in " ".join(pdf_pages((tmp_path / name).read_bytes())) for name in ("keys", "sheets")] == [
        True,
        False,
    ]


def test_a_key_that_fails_is_named_and_the_rest_are_printed(run, tmp_path, monkeypatch):
    real = cache.to_pdf
    monkeypatch.setattr(cache, "to_pdf", lambda body, **named: real(body, **named) if "3407" in body else 1 / 0)
    with pytest.raises(CommandError, match="0912"):
        run("keys", "stepped-design", "--variant", "0912", "3407", "-o", tmp_path / "keys.pdf")
    assert "3407" in pdf_pages((tmp_path / "keys.pdf").read_bytes())[0]


def test_audit_and_export_moodle_answer_as_documented(run, tmp_path):
    (audit,) = run("audit", "stepped-design", "--json")
    assert (audit["variants"], audit["unsolvable"], audit["findings"]["no_torque"]) == (10_000, 0, 440)
    run("export_moodle", "power-shaft", "--variant", "0001", "0002", "-o", tmp_path / "bank.xml")
    assert (tmp_path / "bank.xml").read_bytes().count(b'type="cloze"') == 2


def test_import_roster_stores_nothing_on_a_dry_run_and_never_duplicates(run, tmp_path):
    (file := tmp_path / "list.csv").write_bytes(WAYS["Windows"]([["ФИО", "Зачётка"], ["Ким Ли", "007"]]))
    expected = [{"name": "Ким Ли", "group": "А", "student_id": "007", "email": None, "variant": None}]
    counts = []
    for flags in (["--dry-run"], [], []):
        assert run("import_roster", file, "--group", "А", "--json", *flags) == expected
        counts.append(Student.objects.count())
    assert counts == [0, 1, 1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"wal": "left"}', "line 1: wal: There is no such field. Did you mean: wall"),
        ("{", "not valid JSON"),
        ("", "empty"),
    ],
)
def test_bad_givens_are_named(run, tmp_path, text, message):
    (file := tmp_path / "given.json").write_text(text)
    with pytest.raises(CommandError, match=message):
        run("solve", "stepped-design", "--given", file, "--lang", "en")


def test_bad_input_gets_one_message_and_no_traceback(tmp_path):
    failed = command(tmp_path, "restore", tmp_path / "missing.zip")
    assert (failed.returncode, failed.stdout) == (1, "")
    assert "missing.zip" in failed.stderr.splitlines()[-1]
    assert "Traceback" not in failed.stderr
