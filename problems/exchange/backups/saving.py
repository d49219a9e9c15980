"""The whole installation in one zip file, which either database can write and either can read.

It holds `manifest.json`, and for each table a file with a JSON list of values a line. The manifest names the
migration that the rows fit, so a later release restores them as they were and then migrates them. The pages of written
work are files of their own: see files.
"""

import json
import os
import sys
import zipfile
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from pathlib import Path
from typing import IO

from django.conf import settings
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model
from django.db.models.functions import Length
from django.utils import timezone

from problems.exchange.backups import disk, files
from problems.exchange.backups.changes import PASSING
from problems.models import Group, Teacher

FORMAT = 1
APP = "problems"
SCAN, CONTENT = "scan", "content"  # the table, and its column, whose values are kept as files
ROWS_BETWEEN_LOOKS = 2000  # at the disk's free room


def applied_migration() -> str:
    """Returns the name of the last migration, which is empty for a new database."""
    return max((name for app, name in MigrationLoader(connection).applied_migrations if app == APP), default="")


def models_after(migration: str, *, but: Collection[str] = PASSING) -> dict[str, type[Model]]:
    """Returns the models as they were after that migration."""
    apps = MigrationLoader(connection).project_state((APP, migration)).apps
    found = {str(m._meta.model_name): m for m in apps.get_app_config(APP).get_models(include_auto_created=True)}
    return {name: found[name] for name in sorted(found) if name not in but}


def write_backup(file: IO[bytes], *, with_pages: bool = True, on_disk_of: Path | None = None) -> None:
    """Without the pages of written work, the zip only lists them.

    Raises NoRoomError before it fills the data's own disk, if `on_disk_of` is a folder there.
    """
    migration, tables = applied_migration(), {}

    def spare_the_disk() -> None:
        if on_disk_of:
            disk.require_room(on_disk_of)

    with _snapshot(), zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, model in models_after(migration).items():
            columns, count = [f.attname for f in model._meta.concrete_fields if (name, f.name) != (SCAN, CONTENT)], 0
            with archive.open(f"{name}.jsonl", "w", force_zip64=True) as member:
                for row in model._base_manager.order_by("pk").values_list(*columns).iterator():
                    if count % ROWS_BETWEEN_LOOKS == 0:
                        spare_the_disk()
                    member.write(json.dumps(row, default=datetime.isoformat).encode() + b"\n")
                    count += 1
            tables[name] = {"columns": columns, "rows": count}
            if name == SCAN:
                holders = _holders(model)
                archive.writestr(files.LIST, json.dumps(list(holders)))
                for digest, pk in holders.items() if with_pages else ():
                    spare_the_disk()
                    archive.writestr(files.name_of(digest), _content(model, pk), zipfile.ZIP_STORED)
        archive.writestr("manifest.json", json.dumps({"format": FORMAT, "migration": migration, "tables": tables}))


def share_pages(folder: Path, *, checked_at: float = 0, leaving: int = disk.LEFT_BY_MARKS) -> None:
    """Puts each page into the folder's `files/`, unless it is there and whole. Raises NoRoomError past `leaving`."""
    if not (scans := models_after(applied_migration()).get(SCAN)):
        return
    for digest, pk in _holders(scans).items():
        if not files.is_shared(folder, digest, checked_at=checked_at):
            disk.require_room(folder, leaving)
            if content := _content(scans, pk):  # its student may have just removed it
                files.share(folder, digest, content)


def save_backup(path: Path, *, with_pages: bool = True, unless: Callable[[Path], bool] = lambda _new: False) -> bool:
    """The file appears whole or not at all, and only its owner can read it: it holds every access code."""
    part = path.with_name(f"{path.name}.part")
    try:
        part.touch(mode=0o600)
        with part.open("wb") as file:
            write_backup(file, with_pages=with_pages, on_disk_of=path.parent)
            file.flush()
            if unless(part):
                return False
            _sync(file.fileno())
        part.replace(path)
    finally:
        part.unlink(missing_ok=True)
    with suppress(OSError):  # Windows and some network disks cannot sync a folder
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            _sync(folder)
        finally:
            os.close(folder)
    return True


def backup_folder() -> Path:
    folder: Path = settings.DATA / "backups"
    folder.mkdir(exist_ok=True)
    return folder


def safety_copy(before: str) -> Path:
    """The zip comes first, so that no page is ever in the folder with nothing to list it."""
    path = safety_path(before)
    save_backup(path, with_pages=False)
    try:
        share_pages(path.parent)
    except BaseException:
        path.unlink()
        files.forget_unlisted(path.parent)
        raise
    return path


def safety_path(before: str) -> Path:
    return backup_folder() / f"before-{before}-{timezone.now():%Y%m%d-%H%M%S-%f}.zip"


def holds_data() -> bool:
    return Teacher.objects.filter(is_active=True).exists() or Group.objects.exists()


def _sync(descriptor: int) -> None:
    os.fsync(descriptor)
    if sys.platform == "darwin":  # whose fsync leaves the data in the drive's own cache
        import fcntl

        with suppress(OSError):
            fcntl.fcntl(descriptor, fcntl.F_FULLFSYNC)


@contextmanager
def _snapshot() -> Iterator[None]:
    """Holds one view of the data throughout, which holds up no writer."""
    if connection.in_atomic_block:
        yield
        return
    with connection.cursor() as cursor:
        cursor.execute("BEGIN" if connection.vendor == "sqlite" else "BEGIN ISOLATION LEVEL REPEATABLE READ")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _holders(scans: type[Model]) -> dict[str, int]:
    """Returns each page's digest, with the id of a row that holds its picture. A dropped page has none."""
    kept = scans._base_manager.alias(size=Length(CONTENT)).filter(size__gt=0)
    return dict(kept.order_by("pk").values_list("digest", "pk"))


def _content(scans: type[Model], pk: int) -> bytes:
    return bytes(scans._base_manager.filter(pk=pk).values_list(CONTENT, flat=True).first() or b"")
