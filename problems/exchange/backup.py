"""The whole installation in one zip file, which either database can write and either can read.

It holds `manifest.json`, and for each table a file with a JSON list of values a line. The manifest names the
migration that the rows fit, so a later release restores them as they were and then migrates them. The pages of written
work are files of their own: see backup_files.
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
from django.utils import timezone

from problems.exchange import backup_files
from problems.models import Group, Teacher

FORMAT = 1
APP = "problems"
SCAN, CONTENT = "scan", "content"  # the table, and its column, whose values are kept as files
APART = ("printjob", "misses", "heartbeat")  # kept for a while, and tied to no other table: a restore leaves them
_PASSING = (*APART, "launch", "teacher_groups", "teacher_user_permissions")  # in no backup; the last two are unused


def applied_migration() -> str:
    """Empty for a new database."""
    return max((name for app, name in MigrationLoader(connection).applied_migrations if app == APP), default="")


def models_after(migration: str, *, but: Collection[str] = _PASSING) -> dict[str, type[Model]]:
    """As they were after that migration."""
    apps = MigrationLoader(connection).project_state((APP, migration)).apps
    found = {str(m._meta.model_name): m for m in apps.get_app_config(APP).get_models(include_auto_created=True)}
    return {name: found[name] for name in sorted(found) if name not in but}


def write_backup(file: IO[bytes], *, shared: Path | None = None) -> None:
    """With `shared`, the pages of written work go into that folder's `files/`, and not into the zip."""
    migration, tables = applied_migration(), {}
    with _snapshot(), zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, model in models_after(migration).items():
            columns, count = [f.attname for f in model._meta.concrete_fields if (name, f.name) != (SCAN, CONTENT)], 0
            with archive.open(f"{name}.jsonl", "w", force_zip64=True) as member:
                for row in model._base_manager.order_by("pk").values_list(*columns).iterator():
                    member.write(json.dumps(row, default=datetime.isoformat).encode() + b"\n")
                    count += 1
            tables[name] = {"columns": columns, "rows": count}
            if name == SCAN:
                _write_files(model, archive, shared)
        archive.writestr("manifest.json", json.dumps({"format": FORMAT, "migration": migration, "tables": tables}))


def save_backup(path: Path, *, sharing: bool = False, unless: Callable[[Path], bool] = lambda _written: False) -> bool:
    """The file appears whole or not at all, and only its owner can read it: it holds every access code."""
    part = path.with_name(f"{path.name}.part")
    try:
        part.touch(mode=0o600)
        with part.open("wb") as file:
            write_backup(file, shared=path.parent if sharing else None)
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
    path = backup_folder() / f"before-{before}-{timezone.now():%Y%m%d-%H%M%S-%f}.zip"
    save_backup(path, sharing=True)
    return path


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
    """One view of the data throughout, which holds up no writer."""
    if connection.in_atomic_block:
        yield
        return
    with connection.cursor() as cursor:
        cursor.execute("BEGIN" if connection.vendor == "sqlite" else "BEGIN ISOLATION LEVEL REPEATABLE READ")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _write_files(scans: type[Model], archive: zipfile.ZipFile, shared: Path | None) -> None:
    holders = dict(scans._base_manager.order_by("pk").values_list("digest", "pk"))
    archive.writestr(backup_files.LIST, json.dumps(list(holders)))
    for digest, pk in holders.items():
        if not (shared and (shared / backup_files.name_of(digest)).exists()):
            content = bytes(scans._base_manager.values_list(CONTENT, flat=True).get(pk=pk))
            if shared:
                backup_files.share(shared, digest, content)
            else:
                archive.writestr(backup_files.name_of(digest), content, zipfile.ZIP_STORED)
