"""Knowing whether anything has changed since the last backup, without reading the data to find out.

A backup leaves a stamp in the data folder, and any commit to a table that backups hold deletes it. That needs no room
on the disk. The stamp holds only for its own day, so a change made by other means is backed up a day later.
"""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import Any

from django.conf import settings
from django.db.backends.base.base import BaseDatabaseWrapper

APART = ("printjob", "misses", "heartbeat")  # kept for a while, and tied to no other table: a restore leaves them
# These are in no backup. The last two are unused.
PASSING = (*APART, "launch", "keptdraft", "teacher_groups", "teacher_user_permissions")
_WRITE = re.compile(r'(?:INSERT (?:OR IGNORE )?INTO|UPDATE|DELETE FROM) "problems_(\w+)"')


def is_stamped(today: date) -> bool:
    with suppress(OSError):
        return _stamp().read_bytes() == today.isoformat().encode()
    return False


def stamp(today: date) -> None:
    """Call it before reading the data, so that a commit which the backup misses deletes it."""
    with suppress(OSError):
        _stamp().write_bytes(today.isoformat().encode())


def note_change() -> None:
    with suppress(OSError):
        _stamp().unlink()


def watch(connection: BaseDatabaseWrapper, **_signal: Any) -> None:
    """Receives each new connection to the database. Ours goes first, since Django takes a temporary one off the end."""
    if _noting_writes not in connection.execute_wrappers:
        connection.execute_wrappers.insert(0, _noting_writes)


def _noting_writes(execute: Callable[..., Any], sql: str, params: Any, many: bool, context: dict[str, Any]) -> Any:
    result = execute(sql, params, many, context)
    write = _WRITE.match(sql)
    # SQLite counts the rows of an insert only once they are fetched.
    if write and write[1] not in PASSING and (sql.startswith("INSERT") or context["cursor"].rowcount):
        context["connection"].on_commit(note_change)
    return result


def _stamp() -> Path:
    folder: Path = settings.DATA
    return folder / "backed-up"
