"""The backup that the site makes by itself on each day that its data changes, and thinning out the old ones."""

import zipfile
from collections.abc import Collection
from contextlib import suppress
from datetime import date
from pathlib import Path

from problems.exchange.backup import backup_folder, holds_data, save_backup
from problems.exchange.backup_files import forget_unlisted

DAYS, WEEKS, MONTHS = 14, 8, 24  # of those that have a backup, how many keep their last one


def daily_backups() -> dict[date, Path]:
    found = {}
    for path in backup_folder().glob("daily-*.zip"):
        with suppress(ValueError):  # a file that someone else named so is left alone
            found[date.fromisoformat(path.stem.removeprefix("daily-"))] = path
    return found


def back_up_if_changed(*, today: date) -> bool:
    """A later change on the same day replaces that day's file. Returns whether today has one."""
    made, path = daily_backups(), backup_folder() / f"daily-{today}.zip"
    latest = _contents(made[max(made)]) if made else None
    if holds_data() and save_backup(path, sharing=True, unless=lambda new: _contents(new) == latest):
        made[today] = path
        for day in made.keys() - worth_keeping(made) - {today}:
            made[day].unlink()
        forget_unlisted(path.parent)
    return today in made


def worth_keeping(days: Collection[date]) -> set[date]:
    """Counted among the backups themselves, so that a long holiday, or a wrong clock, thins nothing out."""
    newest_last = sorted(days)
    by_week = {day.isocalendar()[:2]: day for day in newest_last}
    by_month = {(day.year, day.month): day for day in newest_last}
    return {*newest_last[-DAYS:], *list(by_week.values())[-WEEKS:], *list(by_month.values())[-MONTHS:]}


def _contents(path: Path) -> list[tuple[str, int, int]] | None:
    """None for a damaged file, so that a new one is made."""
    with suppress(zipfile.BadZipFile), zipfile.ZipFile(path) as archive:
        return [(member.filename, member.file_size, member.CRC) for member in archive.infolist()]
    return None
