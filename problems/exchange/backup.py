"""The whole installation in one zip file, which either database can write and either can read.

It holds `manifest.json`, and for each table a file with a JSON list of values a line. The manifest names the
migration that the rows fit, so a later release restores them as they were and then migrates them. The pages of written
work are files of their own: see backup_files.
"""

import json
import os
import sys
import zipfile
import zlib
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from functools import partial
from itertools import islice
from pathlib import Path
from typing import IO, Any

from django.conf import settings
from django.contrib.sessions.models import Session
from django.core.exceptions import FieldDoesNotExist, ValidationError
from django.core.management.color import no_style
from django.db import DataError, IntegrityError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.models import Field, Model
from django.utils import timezone
from django.utils.translation import gettext as _

from problems.exchange import backup_files
from problems.models import Group, Teacher
from problems.teaching.locks import take_turn
from problems.teaching.refusal import RefusedError

FORMAT = 1
APP = "problems"
SCAN, CONTENT = "scan", "content"  # the table, and its column, whose values are kept as files
LONGEST_LINE = 2**24
_APART = ("printjob", "misses", "heartbeat")  # kept for a while, and tied to no other table: a restore leaves them
_PASSING = (*_APART, "launch", "teacher_groups", "teacher_user_permissions")  # in no backup; the last two are unused
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, LookupError, TypeError, OverflowError),
    *(FieldDoesNotExist, ValidationError, IntegrityError, DataError),
)


def applied_migration() -> str:
    """Empty for a new database."""
    return max((name for app, name in MigrationLoader(connection).applied_migrations if app == APP), default="")


def write_backup(file: IO[bytes], *, shared: Path | None = None) -> None:
    """With `shared`, the pages of written work go into that folder's `files/`, and not into the zip."""
    migration, tables = applied_migration(), {}
    with _snapshot(), zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, model in _models(migration).items():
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


def restore(file: IO[bytes], *, replace: bool, beside: Path | None = None, without_pages: bool = False) -> Path | None:
    """All of it or nothing. Returns where the data that it replaced was saved.

    Pages that the zip only lists are looked for `beside` it, and among this installation's own backups.
    """
    with _refusing_damage(), zipfile.ZipFile(file) as archive:
        with archive.open("manifest.json") as member:
            manifest = json.loads(member.read(LONGEST_LINE))
        migration, latest = manifest["migration"], applied_migration()
        if manifest["format"] != FORMAT or (APP, migration) not in MigrationLoader(connection).graph.nodes:
            raise RefusedError(_("This backup was made by a later release of Torsion. Update Torsion first."))
        with connection.constraint_checks_disabled(), transaction.atomic():  # SQLite alters tables only so
            _stop_writers(latest)  # first, so that whatever has been acknowledged is in the safety copy
            if (in_use := holds_data()) and not replace:
                raise RefusedError(_("This installation already holds data. To replace it all, add --replace."))
            copy = safety_copy("restore") if in_use else None
            _empty(latest)
            _migrate(migration)
            _empty(migration)
            for name, model in _models(migration).items():
                with archive.open(f"{name}.jsonl") as member:
                    if name == SCAN:
                        find = partial(backup_files.find, archive, [beside or backup_folder(), backup_folder()])
                        _load_scans(model, member, find, manifest["tables"][name]["rows"], without_pages)
                    else:
                        _load(model, member, **manifest["tables"][name])
            connection.check_constraints()
            _migrate(latest)
    return copy


def _stop_writers(migration: str) -> None:
    """On SQLite the transaction has done so. Students' requests lock their work first, so its table comes first."""
    if connection.vendor == "postgresql":
        take_turn()
        tables = sorted((m._meta.db_table for m in _models(migration).values()), key=lambda name: name != f"{APP}_work")
        with connection.cursor() as cursor:
            cursor.execute(f"LOCK TABLE {', '.join(map(connection.ops.quote_name, tables))} IN EXCLUSIVE MODE")


def _sync(descriptor: int) -> None:
    os.fsync(descriptor)
    if sys.platform == "darwin":  # whose fsync leaves the data in the drive's own cache
        import fcntl

        with suppress(OSError):
            fcntl.fcntl(descriptor, fcntl.F_FULLFSYNC)


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except (*_DAMAGE, OSError) as error:
        if isinstance(error, OSError) and error.errno not in (None, 22):  # 22: a seek to a damaged offset
            raise
        raise RefusedError(
            _("This file is damaged, or is not a backup of Torsion. Nothing has been changed.")
        ) from None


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


def _models(migration: str, *, but: Collection[str] = _PASSING) -> dict[str, type[Model]]:
    """As they were after that migration."""
    apps = MigrationLoader(connection).project_state((APP, migration)).apps
    found = {str(m._meta.model_name): m for m in apps.get_app_config(APP).get_models(include_auto_created=True)}
    return {name: found[name] for name in sorted(found) if name not in but}


def _migrate(migration: str) -> None:
    """All in one transaction, where PostgreSQL alters no table until the rows changed in it have been checked."""

    def after_each(event: str, *_details: object) -> None:
        if event == "apply_success" and connection.vendor == "postgresql":
            connection.check_constraints()

    if migration != applied_migration():
        MigrationExecutor(connection, after_each).migrate([(APP, migration)])


def _empty(migration: str) -> None:
    with connection.cursor() as cursor:
        models: list[type[Model]] = [*_models(migration, but=_APART).values(), Session]
        for model in models:
            cursor.execute(f"DELETE FROM {connection.ops.quote_name(model._meta.db_table)}")
    connection.check_constraints()  # PostgreSQL alters no table that has checks pending


def _load(model: type[Model], member: IO[bytes], columns: list[str], rows: int) -> None:
    """By SQL, since saving a model would stamp it with today's date."""
    by_name: dict[str, Field[Any, Any]] = {field.attname: field for field in model._meta.concrete_fields}
    fields, quote = [by_name[column] for column in columns], connection.ops.quote_name
    names, places = ", ".join(quote(str(field.column)) for field in fields), ", ".join(["%s"] * len(fields))
    lines = iter(lambda: member.readline(LONGEST_LINE), b"")
    with connection.cursor() as cursor:
        while batch := [
            [
                f.get_db_prep_save(f.to_python(value), connection)
                for f, value in zip(fields, json.loads(line), strict=True)
            ]
            for line in islice(lines, 500)
        ]:
            cursor.executemany(f"INSERT INTO {quote(model._meta.db_table)} ({names}) VALUES ({places})", batch)
        for statement in connection.ops.sequence_reset_sql(no_style(), [model]):
            cursor.execute(statement)
    if model._base_manager.count() != rows:
        raise ValueError("rows are missing")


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


def _load_scans(
    scans: type[Model], member: IO[bytes], find: Callable[[str], bytes | None], rows: int, may_lack: bool
) -> None:
    missing = 0
    for page, digest in map(json.loads, iter(lambda: member.readline(LONGEST_LINE), b"")):
        if content := find(digest):
            scans._base_manager.create(page_id=page, digest=digest, content=content)
        missing += not content
    if scans._base_manager.count() + missing != rows:
        raise ValueError("rows are missing")
    if missing and not may_lack:
        message = _(
            "Pages of written work that are missing or damaged: %(count)s. Put the folder “files” of the daily "
            "backups beside this file, or add --without-pages to restore the rest. Nothing has been changed."
        )
        raise RefusedError(message % {"count": missing})
