"""Backups, and the promise that what was stored opens in every later release."""

import contextlib
import gzip
import io
import json
import sqlite3
import zipfile
from pathlib import Path

import psycopg
import pytest
from django.apps import apps
from django.conf import settings as site_settings
from django.core.management import call_command
from django.db import connection
from django.utils import timezone
from hypothesis import given, settings
from hypothesis import strategies as st

from problems.exchange.backups.restoring import restore
from problems.exchange.backups.saving import write_backup
from problems.models import Attempt, Group, Student, Task
from problems.teaching.actions import hand_marking, own_tables
from problems.teaching.gate.dealing import Dealer
from problems.teaching.refusal import RefusedError
from problems.teaching.reports.gradebook import gradebook
from problems.teaching.results import results
from problems.teaching.work.marking import marks_for
from problems.teaching.work.seen_keys import own_standing
from solver.frozen import FrozenVariant
from tests import cast
from tests.effort import a_third_or_all
from tests.running import command

RELEASED = Path(__file__).parent / "released"


def everything():
    models = apps.get_app_config("problems").get_models(include_auto_created=True)
    return {
        m.__name__: list(m.objects.order_by("pk").values())
        for m in models
        if m.__name__ not in ("PrintJob", "Misses", "Heartbeat", "KeptDraft")
    }


def marks_of(group):
    """The whole gradebook, at a moment when the released databases have nothing left to close."""
    rows = gradebook(group, now=cast.NOON + 2 * cast.DAY).rows
    return [[[cell.score, cell.attendance, len(cell.sittings)] for cell in (*row.cells, row.final)] for row in rows]


def backup():
    write_backup(file := io.BytesIO())
    return file.getvalue()


@pytest.fixture
def term(transactional_db, problem, teacher, group):
    cast.hand_in(problem, cast.ONE_SLIP)
    hand_marking.mark_by_hand(problem, score=0.9, by=cast.acting(teacher, reason="Устно 🙂"))
    group.colleagues.add(cast.teacher("colleague"))
    cast.hand_in_pages(cast.problem_of(cast.assign(group, written="read", allotment="distinct")).work, ["red", "blue"])
    own_tables.copy_table(cast.table(), teacher=teacher)


def test_a_restore_brings_back_everything_and_new_rows_can_follow(term, teacher):
    before, saved = everything(), backup()
    cast.assign(cast.group(teacher, "later"))
    Student.objects.update(name="spoilt")
    copy = restore(io.BytesIO(saved), replace=True)
    assert everything() == before
    assert b"later" in zipfile.ZipFile(copy).read("group.jsonl")
    assert cast.group(teacher, "next").pk > before["Group"][-1]["id"]


def test_restoring_over_data_needs_the_flag(term):
    with pytest.raises(RefusedError, match="--replace"):
        restore(io.BytesIO(backup()), replace=False)


def test_a_damaged_file_is_refused_or_is_whole(term):
    before, saved = everything(), backup()

    @settings(max_examples=25)
    @given(st.integers(0, len(saved) - 1), st.binary(max_size=3), st.booleans())
    def damage(at, junk, cut):
        with contextlib.suppress(RefusedError):
            restore(io.BytesIO(saved[:at] + junk + (b"" if cut else saved[at + len(junk) :])), replace=True)
        assert everything() == before

    damage()


@pytest.mark.parametrize(
    ("member", "change", "cause"),
    [
        ("attempt.jsonl", lambda text: b"", "damaged"),
        ("scan.jsonl", lambda text: text.splitlines(True)[0], "damaged"),
        ("student.jsonl", lambda text: text.replace(b"[", b"[9", 1), "damaged"),
        ("manifest.json", lambda text: text.replace(b'"migration": "0', b'"migration": "9'), "later release"),
    ],
)
def test_a_backup_with_rows_missing_or_from_a_later_release_changes_nothing(term, english, member, change, cause):
    before, file = everything(), io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(backup())) as source, zipfile.ZipFile(file, "w") as changed:
        for name in source.namelist():
            changed.writestr(name, change(source.read(name)) if name == member else source.read(name))
    with pytest.raises(RefusedError, match=cause):
        restore(file, replace=True)
    assert everything() == before


def test_the_database_is_copied_before_a_migration_and_the_copy_restores(transactional_db, tmp_path):
    old = command(tmp_path, "migrate", "problems", "0001")
    assert old.returncode == 0, old.stderr
    with contextlib.closing(sqlite3.connect(tmp_path / "torsion.sqlite3")) as database, database:
        database.execute("INSERT INTO problems_steel (grade, alloy, tau_y) VALUES ('old', 0, 1)")
    assert command(tmp_path, "solve", "stepped-design", "--variant", "3407").returncode == 0
    (copy,) = (tmp_path / "backups").iterdir()
    with copy.open("rb") as file:
        restore(file, replace=False)
    assert [steel["grade"] for steel in everything()["Steel"]] == ["old"]


@pytest.mark.parametrize(
    "dump", a_third_or_all(sorted(RELEASED.glob("*.sql.gz"), reverse=True)), ids=lambda path: path.name
)
def test_a_database_of_each_release_opens_whole(transactional_db, tmp_path, dump):
    with contextlib.closing(sqlite3.connect(tmp_path / "torsion.sqlite3")) as database:
        database.executescript(gzip.decompress(dump.read_bytes()).decode())
    opened = command(tmp_path, "backup", tmp_path / "now.zip")
    assert opened.returncode == 0, opened.stderr
    expected = json.loads(dump.with_name(dump.name.replace(".sql.gz", ".json")).read_text(encoding="utf-8"))
    for path in (tmp_path / "now.zip", dump.with_name(dump.name.replace(".sql.gz", ".zip"))):
        with path.open("rb") as file:
            restore(file, replace=True)
        rows = everything()
        assert all(len(rows[name]) >= count for name, count in expected["rows"].items())
        group = Group.objects.get()
        assert [[r.score for r in results(a.works.all())] for a in group.assignments.all()] == expected["scores"]
        if "gradebook" in expected:
            now = timezone.now()
            book = gradebook(group, now=now).rows
            assert [[cell.score for cell in (*row.cells, row.mean)] for row in book] == expected["gradebook"]
            seen = [[own_standing(cast.fresh(cell.result.work), now=now) for cell in row.cells] for row in book]
            assert [[[s.phase, s.sees_marks, s.sees_key] for s in row] for row in seen] == expected["standings"]
        if "marks" in expected:
            assert marks_of(group) == expected["marks"]
            served = [cast.client_of(group.owner).get(f"/pages/{page['id']}/") for page in rows["Page"]]
            assert [response["Content-Type"] for response in served] == ["image/jpeg"] * 4
        for attempt in Attempt.objects.filter(problem__replaced=False):
            assert marks_for(attempt.problem, attempt.answers, attempt.language).score == attempt.marks.last().score
        works = sorted({problem["work_id"] for problem in rows["IssuedProblem"]})  # an undrawn ticket has no givens
        pages = [f"/review/{work}/" for work in works[:: max(3, len(works) // 15)]]
        pages += [f"/tables/{rows['VariantTable'][-1]['id']}/"]
        assert all("Дано" in cast.client_of(group.owner, "ru").get(page).text for page in pages)
        assert_its_tables_issue_and_print_as_they_did(group)


def without_prose(frozen):
    """A built-in problem's sentences may be mended. Its numbers, symbols, formulas and questions may not."""
    if isinstance(frozen, dict):
        prose = ("statement", "title", "note", "message")
        return {name: without_prose(part) for name, part in frozen.items() if name.removesuffix("_en") not in prose}
    return [without_prose(part) for part in frozen] if isinstance(frozen, list | tuple) else frozen


def assert_its_tables_issue_and_print_as_they_did(group):
    """The problems that the release issued are the record of what each code gave."""
    for task in Task.objects.filter(assignment=group.assignments.first()):
        issued, dealer = task.problems.first(), Dealer(task, [])
        frozen = dealer.by_code(issued.work, issued.variant).frozen
        for line, as_issued in zip(
            frozen["given"].get("steps", ()), issued.frozen["given"].get("steps", ()), strict=True
        ):
            if "also" not in as_issued:  # a line may gain other formulas, which change no given and no answer
                line.pop("also", None)
        assert FrozenVariant(**without_prose(frozen)) == FrozenVariant(**without_prose(issued.frozen))
    own = cast.assign(group, tasks=[Task(table=table) for table in group.owner.tables.all() or [cast.table()]])
    keys = cast.client_of(group.owner, "ru").get(f"/review/{own.works.first().pk}/key/?page").text
    assert keys.count("<h3>Ответ</h3>") == own.tasks.count()


@pytest.mark.skipif(connection.vendor != "postgresql", reason="runs with --postgres")
def test_an_installation_moves_from_sqlite_to_postgresql(db, tmp_path):
    server = site_settings.DATABASES["default"]
    url = f"postgres://{server['USER']}@{server['HOST']}:{server['PORT']}/"
    with psycopg.connect(url + "postgres", autocommit=True) as admin:
        admin.execute("DROP DATABASE IF EXISTS moved")
        admin.execute("CREATE DATABASE moved")
    steps = [
        command(tmp_path, "restore", max(RELEASED.glob("*.zip"))),
        command(tmp_path, "backup", tmp_path / "sqlite.zip"),
        command(tmp_path, "restore", tmp_path / "sqlite.zip", DATABASE_URL=url + "moved"),
        command(tmp_path, "backup", tmp_path / "postgres.zip", DATABASE_URL=url + "moved"),
    ]
    assert [step.returncode for step in steps] == [0] * 4, [step.stderr for step in steps]
    before, after = (zipfile.ZipFile(tmp_path / name) for name in ("sqlite.zip", "postgres.zip"))
    for name in before.namelist():
        read = (lambda data: data) if name.endswith(".jpg") else lambda data: list(map(json.loads, data.splitlines()))
        assert read(after.read(name)) == read(before.read(name))


@pytest.mark.skipif(connection.vendor != "sqlite", reason="PostgreSQL has settings of its own")
def test_sqlite_is_told_to_sync_each_commit_to_the_disk_on_a_mac_too(db):
    with connection.cursor() as cursor:
        assert [cursor.execute(f"PRAGMA {name}").fetchone()[0] for name in ("synchronous", "fullfsync")] == [2, 1]


def test_the_migrations_match_the_models(db):
    call_command("makemigrations", check=True, dry_run=True, verbosity=0)
