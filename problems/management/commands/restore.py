from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from problems.exchange.backups import recovery
from problems.exchange.backups.restoring import restore
from problems.management.base import TorsionCommand
from problems.management.inputs import blamed_on
from problems.variants.built_in_data import seed


class Command(TorsionCommand):
    help = "Bring back an installation from its backup."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument("--replace", action="store_true", help="replace the data that is here now")
        parser.add_argument("--without-pages", action="store_true", help="go on if pages of written work are missing")

    def prepare(self) -> None:
        """The database may be damaged, so `handle` prepares it, knowing whether it may be replaced."""

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            recovery.read_through()
            super().prepare()
        except recovery.DamagedError:
            if not options["replace"]:
                raise
            with recovery.set_aside() as folder:
                super().prepare()
                self._restore(options)
            self.note(_("The damaged database is kept in %(folder)s") % {"folder": folder})
        else:
            self._restore(options)
        self.note(_("Restored."))

    def _restore(self, options: dict[str, Any]) -> None:
        path, wishes = options["file"], {name: options[name] for name in ("replace", "without_pages")}
        with blamed_on(str(path)), path.open("rb") as file:
            copy = restore(file, beside=path.parent, **wishes)
        seed()
        if copy:
            self.note(_("The data as it was is saved in %(file)s") % {"file": copy})
