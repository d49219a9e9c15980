"""The backup that the site makes by itself on each day that its data changes, and thinning out the old ones.

The folder may hold the backups of another installation, as after the database was deleted. Those are left as they are.
"""

import json
import re
import zipfile
from collections.abc import Collection
from contextlib import suppress
from datetime import date, datetime
from itertools import count
from pathlib import Path

from django.conf import settings

from problems.exchange.backups import changes, disk, files
from problems.exchange.backups.saving import backup_folder, holds_data, save_backup, share_pages
from problems.models import Scan, Teacher

DAYS, WEEKS, MONTHS = 14, 8, 24  # of those that have a backup, how many keep their last one


def daily_backups() -> dict[date, Path]:
    """Returns this installation's own, by their days. A file that is damaged, or named by hand, is left out."""
    found = {}
    for path in sorted(_own_backups()):
        if named := re.fullmatch(r"daily-(\d{4}-\d\d-\d\d)(-\d+)?\.zip", path.name):
            with suppress(ValueError):
                found[date.fromisoformat(named[1])] = path
    return found


def back_up_if_changed(*, today: date) -> bool:
    """A later change on the same day replaces that day's file. Returns whether today has one.

    A failure is noted for the teachers' first page, and raised.
    """
    if not changes.is_stamped(today) and holds_data():
        changes.stamp(today)
        try:
            _back_up(today)
        except BaseException:
            changes.note_change()
            with suppress(OSError):
                _sign_of_failure().touch()
            raise
        _sign_of_failure().unlink(missing_ok=True)
    return any(_is_own(path) for path in backup_folder().glob(f"daily-{today}*.zip"))


def has_failed() -> bool:
    """Returns whether the last daily backup was not made, or lacks some pages."""
    return _sign_of_failure().exists()


def worth_keeping(days: Collection[date]) -> set[date]:
    """Counted among the backups themselves, so that a long holiday, or a wrong clock, thins nothing out."""
    newest_last = sorted(days)
    by_week = {day.isocalendar()[:2]: day for day in newest_last}
    by_month = {(day.year, day.month): day for day in newest_last}
    return {*newest_last[-DAYS:], *list(by_week.values())[-WEEKS:], *list(by_month.values())[-MONTHS:]}


def forget_dropped_pages() -> None:
    """Frees the backups' copies of the pages that teachers have dropped, unless another installation lists them."""
    if dropped := set(Scan.objects.filter(page__dropped=True).values_list("digest", flat=True)):
        kept = set(Scan.objects.filter(page__dropped=False).values_list("digest", flat=True))
        others = set(backup_folder().glob("*.zip")) - set(_own_backups())
        files.drop(backup_folder(), dropped - kept - files.listed_by(others))


def _back_up(today: date) -> None:
    """Whatever frees room comes first, then the marks, and last the pages, which may find none."""
    folder, made = backup_folder(), daily_backups()
    files.forget_unfinished(folder)
    forget_dropped_pages()
    # The pages are read through once a day. Later that day, only a file that has changed since is read again.
    checked_at = made[today].stat().st_mtime if today in made and not has_failed() else 0
    latest = _contents(made[max(made)]) if made and files.is_whole(made[max(made)]) else None
    path = made.get(today) or _free_name(today)
    if save_backup(path, with_pages=False, unless=lambda new: _contents(new) == latest):
        made[today] = path
        for day in made.keys() - worth_keeping(made) - {today}:
            made[day].unlink()
        files.forget_unlisted(folder)
    share_pages(folder, checked_at=checked_at, leaving=disk.LEFT_BY_PAGES)


def _free_name(day: date) -> Path:
    names = (f"daily-{day}.zip" if number == 1 else f"daily-{day}-{number}.zip" for number in count(1))
    return next(path for name in names if not (path := backup_folder() / name).exists())


def _own_backups() -> list[Path]:
    return [path for path in backup_folder().glob("*.zip") if _is_own(path)]


def _is_own(path: Path) -> bool:
    """An installation is known by the microsecond at which its first account was made. Every backup records that."""
    with suppress(*files.DAMAGE), zipfile.ZipFile(path) as archive, archive.open("teacher.jsonl") as teachers:
        columns = json.loads(archive.read("manifest.json"))["tables"]["teacher"]["columns"]
        joined = json.loads(teachers.readline())[columns.index("date_joined")]
        return datetime.fromisoformat(joined) == Teacher.objects.order_by("pk").values_list("date_joined")[0][0]
    return False


def _contents(path: Path) -> list[tuple[str, int, int]]:
    with zipfile.ZipFile(path) as archive:
        return [(member.filename, member.file_size, member.CRC) for member in archive.infolist()]


def _sign_of_failure() -> Path:
    """The file is empty, so a full disk has room for it."""
    folder: Path = settings.DATA
    return folder / "backup-failed"
