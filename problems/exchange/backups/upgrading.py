"""Bringing the database up to this release, whole or not at all."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor

Targets = Sequence[tuple[str, str]]  # each is an application, and the migration to leave it at


@contextmanager
def one_transaction() -> Iterator[None]:
    """SQLite alters tables inside a transaction only if its checks of foreign keys were switched off before it."""
    with connection.constraint_checks_disabled(), transaction.atomic():
        yield


def migrate(targets: Targets) -> None:
    """Call it inside `one_transaction`. By itself, Django commits some migrations apart from their records."""

    def after_each(event: str, *_details: object) -> None:
        # PostgreSQL alters no table until the rows that were changed in it have been checked.
        if event == "apply_success" and connection.vendor == "postgresql":
            connection.check_constraints()

    MigrationExecutor(connection, after_each).migrate(list(targets))
