"""Putting a backup of this release, or of any earlier one, in place of all that an installation holds."""

import json
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import IO, Any

from django.contrib.sessions.models import Session
from django.core.exceptions import FieldDoesNotExist, ValidationError
from django.core.management.color import no_style
from django.db import DataError, IntegrityError, connection
from django.db.migrations.loader import MigrationLoader
from django.db.models import Field, Model
from django.utils.translation import gettext as _

from problems.exchange.backups import files, upgrading
from problems.exchange.backups.changes import APART
from problems.exchange.backups.saving import (
    APP,
    FORMAT,
    SCAN,
    applied_migration,
    backup_folder,
    holds_data,
    models_after,
    safety_copy,
)
from problems.models import Page
from problems.teaching.locks import take_global_lock
from problems.teaching.refusal import RefusedError

LONGEST_LINE = 2**24
_DAMAGE = (*files.DAMAGE, FieldDoesNotExist, ValidationError, IntegrityError, DataError)


def restore(file: IO[bytes], *, replace: bool, beside: Path | None = None, without_pages: bool = False) -> Path | None:
    """Restores all of a backup or nothing. Returns where the data that it replaced was saved.

    Pages that the zip only lists are looked for `beside` it, and among this installation's own backups.
    """
    with _refusing_damage(), zipfile.ZipFile(file) as archive:
        with archive.open("manifest.json") as member:
            manifest = json.loads(member.read(LONGEST_LINE))
        migration, latest = manifest["migration"], applied_migration()
        if manifest["format"] != FORMAT or (APP, migration) not in MigrationLoader(connection).graph.nodes:
            raise RefusedError(_("This backup was made by a later release of Torsion. Update Torsion first."))
        with upgrading.one_transaction():
            _stop_writers(latest)  # first, so that whatever has been acknowledged is in the safety copy
            if (in_use := holds_data()) and not replace:
                raise RefusedError(_("This installation already holds data. To replace it all, add --replace."))
            copy = safety_copy("restore") if in_use else None
            _empty(latest)
            _migrate(migration)
            _empty(migration)
            for name, model in models_after(migration).items():
                with archive.open(f"{name}.jsonl") as member:
                    if name == SCAN:
                        find = _finder(archive, [beside or backup_folder(), backup_folder()])
                        _load_scans(model, member, find, manifest["tables"][name]["rows"], without_pages)
                    else:
                        _load(model, member, **manifest["tables"][name])
            connection.check_constraints()
            _migrate(latest)
            Page.objects.filter(scan__content=b"").update(dropped=True)
    return copy


def _stop_writers(migration: str) -> None:
    """On SQLite the transaction has done so. Students' requests lock their work first, so its table comes first."""
    if connection.vendor == "postgresql":
        take_global_lock()
        tables = sorted(
            (m._meta.db_table for m in models_after(migration).values()), key=lambda name: name != f"{APP}_work"
        )
        with connection.cursor() as cursor:
            cursor.execute(f"LOCK TABLE {', '.join(map(connection.ops.quote_name, tables))} IN EXCLUSIVE MODE")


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


def _migrate(migration: str) -> None:
    if migration != applied_migration():
        upgrading.migrate([(APP, migration)])


def _empty(migration: str) -> None:
    with connection.cursor() as cursor:
        models: list[type[Model]] = [*models_after(migration, but=APART).values(), Session]
        for model in models:
            cursor.execute(f"DELETE FROM {connection.ops.quote_name(model._meta.db_table)}")
    connection.check_constraints()  # PostgreSQL alters no table that has checks pending


def _load(model: type[Model], member: IO[bytes], columns: list[str], rows: int) -> None:
    """Loads the rows by SQL, since saving a model would stamp it with today's date."""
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


def _finder(archive: zipfile.ZipFile, folders: list[Path]) -> Callable[[str], bytes | None]:
    """A page that the backup does not list had been dropped when the backup was made."""
    if files.LIST not in archive.namelist():
        raise ValueError("the list of pages is missing")
    listed = files.listed_in(archive)
    return lambda digest: files.find(archive, folders, digest) if digest in listed else b""


def _load_scans(
    scans: type[Model], member: IO[bytes], find: Callable[[str], bytes | None], rows: int, may_lack: bool
) -> None:
    missing = 0
    for page, digest in map(json.loads, iter(lambda: member.readline(LONGEST_LINE), b"")):
        if (content := find(digest)) is None:
            missing += 1
        else:
            scans._base_manager.create(page_id=page, digest=digest, content=content)
    if scans._base_manager.count() + missing != rows:
        raise ValueError("rows are missing")
    if missing and not may_lack:
        message = _(
            "Pages of written work that are missing or damaged: %(count)s. Put the folder “files” of the daily "
            "backups beside this file, or add --without-pages to restore the rest. Nothing has been changed."
        )
        raise RefusedError(message % {"count": missing})
