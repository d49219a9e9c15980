"""What every command shares: a ready database, a language, and one clear message for bad input."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser, call_command
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor
from django.utils import translation
from django.utils.translation import gettext as _
from filelock import FileLock

from problems.exchange.backups import recovery, upgrading
from problems.exchange.backups.saving import applied_migration, safety_copy
from problems.teaching.refusal import RefusedError
from problems.variants.built_in_data import seed
from problems.wording.errors import explain
from solver import GivenError


class TorsionCommand(BaseCommand):
    requires_system_checks = ()
    suppressed_base_arguments = {  # noqa: RUF012 - Django's own attribute
        *("--version", "--verbosity", "--settings", "--pythonpath", "--traceback", "--no-color", "--force-color")
    }

    def create_parser(self, prog_name: str, subcommand: str, **kwargs: Any) -> CommandParser:
        parser = super().create_parser(prog_name, subcommand, **kwargs)
        parser.add_argument("--lang", choices=("ru", "en"), default="ru", help="the language of the output")
        return parser

    def execute(self, *args: Any, **options: Any) -> None:
        with translation.override(options["lang"]):
            try:
                self.prepare()
                super().execute(*args, **options)
            except GivenError as error:
                raise CommandError(explain(error)) from None
            except RefusedError as error:
                raise CommandError(error) from None
            except BrokenPipeError:
                raise
            except OSError as error:
                raise CommandError(f"{error.filename or ''}: {error.strerror or error}".lstrip(": ")) from None
            except DatabaseError as error:
                if recovery.is_corruption(error):
                    raise CommandError(recovery.DamagedError(error)) from None
                raise CommandError(_("The database cannot be used: %(error)s") % {"error": error}) from None

    def prepare(self) -> None:
        with _alone(), recovery.naming_damage():
            executor = MigrationExecutor(connection)
            applied = applied_migration()
            if applied and ("problems", applied) not in executor.loader.graph.nodes:
                raise RefusedError(_("This data was written by a later release of Torsion. Update Torsion first."))
            if executor.migration_plan(executor.loader.graph.leaf_nodes()):
                self.note(_("Preparing the database …"))
                if applied:
                    self.note(_("The data as it was is saved in %(file)s") % {"file": safety_copy("migration")})
                with upgrading.one_transaction():
                    upgrading.migrate(executor.loader.graph.leaf_nodes())
            call_command("createcachetable", verbosity=0)
            seed()

    def note(self, message: str) -> None:
        """Prints a message for the person at the terminal, apart from the command's output."""
        self.stderr.write(message, style_func=str)

    def write_json(self, record: object) -> None:
        self.stdout.write(json.dumps(record, allow_nan=False))  # in ASCII, which PowerShell cannot garble


@contextmanager
def _alone() -> Iterator[None]:
    """Processes that start together, on one machine or on several, prepare the database in turn."""
    if connection.vendor != "postgresql":
        with FileLock(settings.DATA / "prepare.lock"):
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(14)")
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(14)")
