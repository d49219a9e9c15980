"""The backups that the site makes by itself."""

import errno
import os
import shutil
import zipfile
from datetime import date

import pytest
from django.conf import settings
from django.core.management import call_command

from problems.exchange.backups import changes, daily, disk
from problems.exchange.backups.daily import back_up_if_changed, daily_backups, worth_keeping
from problems.exchange.backups.restoring import restore
from problems.exchange.backups.saving import save_backup
from problems.models import Attempt, Group, Page, Work
from problems.teaching.work import pages
from problems.teaching.work.clock import settle
from problems.teaching.work.outages import beat
from tests import cast
from tests.cast import DAY
from tests.exchange.test_backup import everything, marks_of
from tests.running import Site, command, wait_until
from tests.term.people import Lecturer, words

MONDAY = date(2031, 3, 10)


@pytest.fixture(autouse=True)
def _no_backups_yet():
    shutil.rmtree(settings.DATA / "backups", ignore_errors=True)
    changes.note_change()
    yield
    (settings.DATA / "backup-failed").unlink(missing_ok=True)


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
    (folder := settings.DATA / "backups").mkdir()
    own = [folder / f"daily-2031-01-{day:02}.zip" for day in range(2, 32)]
    save_backup(mine := folder / "mine.zip")
    for path in [*own, folder / "daily-old.zip", folder / "before-restore-1.zip"]:
        shutil.copy(mine, path)
    (folder / "daily-2031-01-01.zip").write_bytes(b"damaged")
    others = set(folder.iterdir()) - set(own)
    cast.group(teacher)
    back_up_if_changed(today=MONDAY)
    assert (all(path.exists() for path in others), own[0].exists(), own[-1].exists()) == (True, False, True)


def test_nothing_is_read_or_written_while_nothing_changes(transactional_db, problem, monkeypatch):
    back_up_if_changed(today=MONDAY)
    back_up_if_changed(today=MONDAY + DAY)
    monkeypatch.setattr(daily, "save_backup", lambda *_path, **_how: written.append(1))
    written = []
    beat(now=cast.NOON)
    settle(Work.objects.all(), now=cast.NOON)
    cast.client_of(problem.work.student).get("/")
    back_up_if_changed(today=MONDAY + DAY)
    assert written == []
    cast.hand_in(problem)
    back_up_if_changed(today=MONDAY + DAY)
    assert written == [1]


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


def test_a_new_database_neither_replaces_nor_thins_the_backups_of_the_lost_one(written):
    back_up_if_changed(today=MONDAY)
    before, good = everything(), daily_backups()[MONDAY]
    call_command("flush", interactive=False)
    owner = cast.teacher("lecturer")
    for day in range(3 * daily.DAYS):
        cast.group(owner, f"Group {day}", size=0)
        back_up_if_changed(today=MONDAY + day * DAY)
    with good.open("rb") as file:
        restore(file, replace=True)
    assert everything() == before


def test_a_damaged_page_in_the_backups_is_written_again(written):
    back_up_if_changed(today=MONDAY)
    whole = [path.read_bytes() for path in shared_files()]
    shared_files()[0].write_bytes(bytes(len(whole[0])))
    back_up_if_changed(today=MONDAY + DAY)
    assert [path.read_bytes() for path in shared_files()] == whole


@pytest.mark.parametrize(
    ("free", "kept", "told"),
    [(10, [], "The daily backup was not made"), (200, [".zip"], "no room for the latest pages")],
)
def test_on_a_nearly_full_disk_it_leaves_room_and_tells_the_teacher(written, as_teacher, monkeypatch, free, kept, told):
    with monkeypatch.context() as nearly_full:
        nearly_full.setattr(disk, "free", lambda: free * disk.MB)
        with pytest.raises(disk.NoRoomError):
            back_up_if_changed(today=MONDAY)
        assert [path.suffix for path in (settings.DATA / "backups").rglob("*.*")] == kept
        assert all(text in words(as_teacher.get("/")) for text in (told, f"{free} MB is free"))
    back_up_if_changed(today=MONDAY)
    assert (len(shared_files()), "daily backup" in words(as_teacher.get("/"))) == (2, False)


def test_a_write_that_fails_leaves_nothing_behind(written, monkeypatch):
    def full(_file):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match="No space"):
        back_up_if_changed(today=MONDAY)
    assert list((settings.DATA / "backups").iterdir()) == []


def test_the_pages_of_a_past_term_can_be_dropped_and_its_marks_and_old_backups_stay(written, teacher, group):
    lecturer, drop = Lecturer(teacher), f"/groups/{group.pk}/drop-pages/"
    cast.hand_in(written.problems.get())
    lecturer.send(f"/review/{written.pk}/written/", {"text": "No diagram"})
    cast.hand_in_pages(cast.problem_of(cast.assign(cast.group(teacher, "ТМ-22"), written="read")).work, ["red"])
    back_up_if_changed(today=MONDAY)
    marks = marks_of(group)
    assert "Put the group away first" in words(lecturer.press(drop))
    assert "Drop the pages" not in words(lecturer.open(f"/groups/{group.pk}/"))
    Group.objects.filter(pk=group.pk).update(put_away=True)
    assert "Drop the pages" in words(lecturer.open(f"/groups/{group.pk}/"))
    assert "Pages dropped: 2." in words(lecturer.press(drop))

    desk = words(lecturer.open(f"/review/{written.pk}/written/"))
    assert (marks_of(group), "No diagram" in desk, "deleted after the term" in desk) == (marks, True, True)
    assert "Pages of written work: 2" in words(lecturer.open(f"/groups/{group.pk}/history/"))
    assert [path.read_bytes() for path in shared_files() if path.stat().st_size] == [cast.photograph("red")]
    with daily_backups()[MONDAY].open("rb") as file:
        restore(file, replace=True)
    assert (marks_of(group), Page.objects.filter(dropped=True).count()) == (marks, 1)
