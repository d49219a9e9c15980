"""A SQLite database that is damaged: noticing it, saying how to recover, and setting it aside for a restore."""

import shutil
import sqlite3
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.conf import settings
from django.db import DatabaseError, connection
from django.utils import timezone
from django.utils.translation import gettext as _
from filelock import FileLock, Timeout

from problems.exchange.backups import files
from problems.exchange.backups.saving import backup_folder, safety_path
from problems.teaching.refusal import RefusedError

_CORRUPT = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)


class DamagedError(RefusedError):
    def __init__(self, cause: object) -> None:
        found = _("The database is damaged (%(error)s).") % {"error": cause}
        super().__init__(f"{found} {how_to_recover()}")


def is_corruption(error: BaseException) -> bool:
    return _code_of(error) in _CORRUPT


@contextmanager
def naming_damage() -> Iterator[None]:
    """Raises DamagedError if the file is corrupt, or its tables are not those that its migrations promise."""
    try:
        yield
    except DatabaseError as error:
        if _code_of(error) in (*_CORRUPT, sqlite3.SQLITE_ERROR):
            raise DamagedError(error) from None
        raise


def read_through() -> None:
    """Raises DamagedError if any part of the database is damaged. It reads the whole file."""
    if connection.vendor == "sqlite":
        with naming_damage(), connection.cursor() as cursor:
            (verdict,) = cursor.execute("PRAGMA integrity_check(1)").fetchone()
        if verdict != "ok":
            raise DamagedError(verdict.splitlines()[-1])


def newest_backup() -> Path | None:
    """Returns the last one that the site made by itself and that can be read, whichever installation made it."""
    made = [*backup_folder().glob("daily-*.zip"), *backup_folder().glob("before-migration-*.zip")]
    return next(filter(files.is_whole, sorted(made, key=lambda path: path.stat().st_mtime, reverse=True)), None)


def how_to_recover() -> str:
    program = "torsion"
    if (settings.PACKAGE.parent / "run.py").exists():
        program = "py run.py" if sys.platform == "win32" else "python3 run.py"
    if newest := newest_backup():
        advice = _("To bring back the latest backup, stop Torsion and run:")
    else:
        advice = _("There is no backup in %(folder)s. If you have one elsewhere, stop Torsion and run:")
        advice %= {"folder": backup_folder()}
    return f'{advice}\n    {program} restore "{newest or "BACKUP.zip"}" --replace'


@contextmanager
def set_aside() -> Iterator[Path]:
    """Moves the database into a folder of its own, which it yields. If the block fails, the database is put back."""
    with _site_stopped():
        connection.close()
        database = Path(connection.settings_dict["NAME"])
        parts = [database.with_name(database.name + ending) for ending in ("-wal", "-shm", "")]
        (folder := database.with_name(f"damaged-{timezone.now():%Y%m%d-%H%M%S-%f}")).mkdir()
        newest = newest_backup()
        for part in filter(Path.exists, parts):
            part.replace(folder / part.name)
        try:
            yield folder
        except BaseException:
            connection.close()
            for part in parts:
                part.unlink(missing_ok=True)
            for moved in list(folder.iterdir()):
                moved.replace(database.with_name(moved.name))
            folder.rmdir()
            raise
        if newest:  # an older one may have been restored, and today's next backup would replace this one
            shutil.copy(newest, safety_path("restore"))


@contextmanager
def _site_stopped() -> Iterator[None]:
    """A running site would go on storing answers in the file that is set aside. It holds the lock of its heartbeat."""
    try:
        held = FileLock(settings.DATA / "beat.lock").acquire(timeout=0)
    except Timeout:
        raise RefusedError(_("The database is damaged, and Torsion is still running on it. Stop it first.")) from None
    with held:
        yield


def _code_of(error: BaseException) -> int:
    """Returns SQLite's primary result code, or 0 for an error of any other kind."""
    return getattr(error.__cause__, "sqlite_errorcode", 0) & 0xFF
