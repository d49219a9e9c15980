"""The backups that the site makes by itself."""

import os
import shutil
import zipfile
from datetime import date

import pytest
from django.conf import settings

from problems.exchange.backup import save_backup
from problems.exchange.daily_backups import back_up_if_changed, daily_backups, worth_keeping
from problems.exchange.restoring import restore
from problems.models import Attempt
from problems.teaching.work import pages
from problems.teaching.work.outages import beat
from tests import cast
from tests.cast import DAY
from tests.exchange.test_backup import everything
from tests.running import Site, command, wait_until

MONDAY = date(2031, 3, 10)


@pytest.fixture(autouse=True)
def _no_backups_yet():
    shutil.rmtree(settings.DATA / "backups", ignore_errors=True)


def test_one_is_made_on_each_day_that_the_data_changes_and_it_restores(transactional_db, problem):
    assert back_up_if_changed(today=MONDAY)
    beat(now=cast.NOON)
    assert not back_up_if_changed(today=MONDAY + DAY)
    for answers in (cast.ONE_SLIP, cast.RIGHT):
        cast.hand_in(problem, answers)
        assert back_up_if_changed(today=MONDAY + 2 * DAY)
    assert sorted(daily_backups()) == [MONDAY, MONDAY + 2 * DAY]
    for day, attempts in ((MONDAY, 0), (MONDAY + 2 * DAY, 2)):
        with daily_backups()[day].open("rb") as file:
            restore(file, replace=True)
        assert Attempt.objects.count() == attempts


def test_three_years_of_them_thin_out_to_days_weeks_and_months():
    kept = set()
    for day in (MONDAY - (1095 - i) * DAY for i in range(1096)):
        kept = worth_keeping(kept | {day})
    ages = sorted((MONDAY - day).days for day in kept)
    assert ages[:19] == [*range(14), 15, 22, 29, 36, 38]  # five Sundays and the last of January
    assert (len(ages), min(kept)) == (41, date(2029, 4, 30))


def test_thinning_leaves_alone_the_files_that_it_did_not_make(teacher):
    folder = settings.DATA / "backups"
    folder.mkdir()
    names = [
        "mine.zip",
        "daily-old.zip",
        "before-restore-1.zip",
        *(f"daily-2031-01-{day:02}.zip" for day in range(1, 32)),
    ]
    for name in names:
        (folder / name).write_bytes(b"damaged")
    back_up_if_changed(today=MONDAY)
    assert [(folder / name).exists() for name in names[:4]] == [True, True, True, False]


def test_a_backup_is_on_the_disk_before_it_takes_its_name(teacher, tmp_path, monkeypatch):
    named_when_synced = []
    monkeypatch.setattr(os, "fsync", lambda _file: named_when_synced.append((tmp_path / "b.zip").exists()))
    save_backup(tmp_path / "b.zip")
    assert named_when_synced == [False, True]  # the file, and then its folder


def test_the_running_site_makes_one(tmp_path):
    (listed := tmp_path / "list.txt").write_text("Ким Ли", encoding="utf-8")
    assert command(tmp_path, "import_roster", listed, "--group", "А").returncode == 0
    with Site(tmp_path):
        (made,) = wait_until(lambda: list(tmp_path.glob("backups/daily-*.zip")))
    assert command(tmp_path / "elsewhere", "restore", made).returncode == 0


@pytest.fixture
def written(transactional_db, group):
    work = cast.problem_of(cast.assign(group, written="read")).work
    cast.hand_in_pages(work, ["red", "blue"])
    return work


def shared_files():
    return sorted((settings.DATA / "backups" / "files").iterdir())


def test_the_daily_ones_keep_each_page_once_and_bring_it_back(written):
    back_up_if_changed(today=MONDAY)
    before, stamps = everything(), [path.stat().st_ino for path in shared_files()]
    pages.remove_page(written.pages.first(), now=cast.NOON)
    back_up_if_changed(today=MONDAY + DAY)
    assert ([path.stat().st_ino for path in shared_files()], len(stamps)) == (stamps, 2)
    assert not [n for path in daily_backups().values() for n in zipfile.ZipFile(path).namelist() if n.endswith(".jpg")]
    with daily_backups()[MONDAY].open("rb") as file:
        restore(file, replace=True)
    assert everything() == before


def test_a_page_is_forgotten_with_the_last_backup_that_lists_it(written):
    back_up_if_changed(today=MONDAY)
    pages.remove_page(written.pages.first(), now=cast.NOON)
    back_up_if_changed(today=MONDAY)
    assert [path.read_bytes() for path in shared_files()] == [cast.photograph("blue")]


def test_a_daily_one_that_was_copied_without_its_pages_says_so_and_can_still_give_back_the_marks(written, tmp_path):
    back_up_if_changed(today=MONDAY)
    alone = shutil.copy(daily_backups()[MONDAY], tmp_path)
    assert "missing or damaged: 2" in command(tmp_path / "a", "restore", alone, "--lang", "en").stderr
    assert command(tmp_path / "a", "restore", alone, "--without-pages").returncode == 0
    shutil.copytree(settings.DATA / "backups" / "files", tmp_path / "files")
    assert command(tmp_path / "b", "restore", alone).returncode == 0
    assert command(tmp_path / "b", "backup", tmp_path / "whole.zip").returncode == 0
    whole = zipfile.ZipFile(tmp_path / "whole.zip")
    kept = {whole.read(name) for name in whole.namelist() if name.endswith(".jpg")}
    assert kept == {cast.photograph("red"), cast.photograph("blue")}
