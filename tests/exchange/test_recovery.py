"""A database that is damaged, lost, or killed while it is being upgraded, and a folder that is no place for one."""

import gzip
import os
import pty
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest
from django.db import connection, connections

from problems.exchange.backups import checkpoints, disk
from tests import cast
from tests.effort import a_third_or_all
from tests.exchange.test_backup import RELEASED
from tests.running import MANAGE, ROOT, Site, command, environment, free_port, wait_until
from tests.term.people import words

DATABASE = "torsion.sqlite3"


@pytest.fixture(scope="module")
def backed_up(tmp_path_factory):
    data = tmp_path_factory.mktemp("data")
    (listed := data / "list.txt").write_text("Ким Ли", encoding="utf-8")
    assert command(data, "import_roster", listed, "--group", "А").returncode == 0
    (data / "backups").mkdir(exist_ok=True)
    assert command(data, "backup", data / "backups" / "daily-2031-03-10.zip").returncode == 0
    return data


@pytest.fixture
def data(backed_up, tmp_path):
    return shutil.copytree(backed_up, tmp_path / "data")


def ask(data, query):
    with closing(sqlite3.connect(data / DATABASE)) as database:
        return database.execute(query).fetchall()


def with_a_table_overwritten(data):
    ((page,),) = ask(data, "SELECT rootpage FROM sqlite_master WHERE name = 'problems_student'")
    ((size,),) = ask(data, "PRAGMA page_size")
    whole = (data / DATABASE).read_bytes()
    return whole[: (page - 1) * size] + b"\xff" * size + whole[page * size :]


DAMAGE = {
    "not a database": lambda data: b"\0" * 100 + (data / DATABASE).read_bytes()[100:],
    "cut short": lambda data: (data / DATABASE).read_bytes()[:30_000],
    "a table overwritten": with_a_table_overwritten,
}


@pytest.mark.parametrize("how", a_third_or_all(list(DAMAGE)))
def test_a_damaged_database_is_set_aside_and_the_backup_is_restored(data, how):
    (data / DATABASE).write_bytes(damaged := DAMAGE[how](data))
    backup = data / "backups" / "daily-2031-03-10.zip"
    assert f'restore "{backup}" --replace' in command(data, "restore", backup, "--lang", "en").stderr
    restored = command(data, "restore", backup, "--replace")
    assert (restored.returncode, ask(data, "SELECT name FROM problems_student")) == (0, [("Ким Ли",)])
    assert [path.read_bytes() for path in data.glob(f"damaged-*/{DATABASE}")] == [damaged]


def test_a_restore_that_fails_puts_the_damaged_database_back(data):
    (data / DATABASE).write_bytes(damaged := DAMAGE["not a database"](data))
    assert "is not a backup" in command(data, "restore", data / "list.txt", "--replace", "--lang", "en").stderr
    assert ((data / DATABASE).read_bytes(), list(data.glob("damaged-*"))) == (damaged, [])


def test_a_site_that_cannot_open_its_database_says_how_to_recover_and_offers_to(data):
    (data / DATABASE).write_bytes(DAMAGE["not a database"](data))
    start = [*MANAGE, "serve", "--port", str(free_port()), "--workers", "0", "--lang", "en"]
    refused = subprocess.run(start, env=environment(data), stdin=subprocess.DEVNULL, capture_output=True, text=True)
    assert ('daily-2031-03-10.zip" --replace' in refused.stderr, "Traceback" in refused.stderr) == (True, False)

    keyboard, terminal = pty.openpty()
    os.write(keyboard, b"yes\n")
    with Site(data, stdin=terminal):
        assert ask(data, "SELECT name FROM problems_student") == [("Ким Ли",)]
    os.close(keyboard)
    os.close(terminal)


def test_a_site_whose_database_was_deleted_points_to_the_backups(data):
    (data / DATABASE).unlink()
    with Site(data) as site:
        assert wait_until(lambda: 'daily-2031-03-10.zip" --replace' in site.output)


KILLED_BEFORE_THE_RECORD = """
import os, runpy
from django.db.migrations.executor import MigrationExecutor as Executor
record = Executor.record_migration
Executor.record_migration = lambda self, one: os._exit(9) if one.name.startswith("{migration}") else record(self, one)
runpy.run_path("manage.py", run_name="__main__")
"""


@pytest.mark.parametrize("migration", ["0003", "0010"])
def test_an_upgrade_that_is_killed_has_not_begun(tmp_path, migration):
    with closing(sqlite3.connect(tmp_path / DATABASE)) as database:
        database.executescript(gzip.decompress((RELEASED / "0.1.sql.gz").read_bytes()).decode())
    tables = "SELECT sql FROM sqlite_master ORDER BY name"
    before, students = ask(tmp_path, tables), ask(tmp_path, "SELECT name FROM problems_student")
    killed = (sys.executable, "-c", KILLED_BEFORE_THE_RECORD.format(migration=migration))
    assert command(tmp_path, "backup", tmp_path / "b.zip", program=killed, cwd=ROOT).returncode == 9
    assert ask(tmp_path, tables) == before
    assert command(tmp_path, "backup", tmp_path / "b.zip").returncode == 0
    assert ask(tmp_path, "SELECT name FROM problems_student") == students


@pytest.mark.skipif(connection.vendor != "sqlite", reason="the log is SQLite's")
def test_the_log_is_moved_into_the_database_only_while_nobody_can_write(transactional_db, monkeypatch):
    def try_to_write(execute, sql, *rest):
        if "wal_checkpoint" in sql:
            writer = sqlite3.connect(connection.settings_dict["NAME"], timeout=0)
            with closing(writer), pytest.raises(sqlite3.OperationalError, match="locked"):
                writer.execute("BEGIN IMMEDIATE")
            moved.append(execute(sql, *rest).fetchone())
            return None
        return execute(sql, *rest)

    moved, other = [], connections.create_connection("default")
    other.execute_wrappers.append(try_to_write)
    monkeypatch.setattr(connections, "create_connection", lambda _alias: other)
    cast.teacher("somebody")
    checkpoints.checkpoint()
    ((is_busy, in_the_log, in_the_database),) = moved
    assert (is_busy, in_the_database) == (0, in_the_log)
    assert in_the_log > 0
    assert connection.cursor().execute("PRAGMA wal_autocheckpoint").fetchone() == (0,)


@pytest.mark.parametrize(
    ("folder", "warning"),
    [
        ("/home/olga/OneDrive - МГТУ/Torsion/data", "synced"),
        ("/home/olga/Яндекс.Диск/data", "synced"),
        ("/Users/olga/Library/Mobile Documents/com~apple~CloudDocs/data", "synced"),
        ("/mnt/faculty/data", "network"),
        ("/mnt/faculty/local/data", ""),
        ("/home/olga/Dropboxes/data", ""),
    ],
)
def test_a_folder_that_is_synced_or_on_a_network_is_warned_of(monkeypatch, english, folder, warning):
    disks = {"/": "ext4", "/mnt/faculty": "cifs", "/mnt/faculty/local": "ext4"}
    mounted = [SimpleNamespace(mountpoint=place, fstype=system) for place, system in disks.items()]
    monkeypatch.setattr(psutil, "disk_partitions", lambda **_which: mounted)
    said = disk.unsafe_place(Path(folder))
    assert (warning in said, bool(said)) == (True, bool(warning))


@pytest.mark.skipif(connection.vendor != "sqlite", reason="PostgreSQL keeps its data elsewhere")
def test_the_teachers_first_page_has_that_warning(as_teacher, settings, tmp_path):
    assert "synced" not in words(as_teacher.get("/"))
    (tmp_path / ".stfolder").mkdir()
    settings.DATA = tmp_path
    assert "is synced with a cloud" in words(as_teacher.get("/"))
