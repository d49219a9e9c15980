"""Moving SQLite's log into its database while nobody writes.

SQLite from 3.7.0 to 3.51.2 can lose a commit if one connection restarts the log while another is making a checkpoint
(sqlite.org/wal.html, section 11). Python often comes with such a version. So the settings switch automatic checkpoints
off, and this one holds the write lock throughout. The only other is made by the last connection as it closes.
"""

from contextlib import closing

from django.db import DEFAULT_DB_ALIAS, connection, connections, transaction


def checkpoint() -> None:
    """A connection cannot make one inside its own transaction, so a second does it. It waits for no reader."""
    if connection.vendor != "sqlite":
        return
    other = connections.create_connection(DEFAULT_DB_ALIAS)
    with closing(other), other.cursor() as cursor, transaction.atomic():
        cursor.execute("PRAGMA wal_checkpoint(PASSIVE)")
