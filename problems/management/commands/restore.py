from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from problems.exchange.restoring import restore
from problems.management.base import TorsionCommand
from problems.management.inputs import blamed_on
from problems.variants.built_in_data import seed


class Command(TorsionCommand):
    help = "Bring back an installation from its backup."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument("--replace", action="store_true", help="replace the data that is here now")
        parser.add_argument("--without-pages", action="store_true", help="go on if pages of written work are missing")

    def handle(self, *args: Any, **options: Any) -> None:
        with blamed_on(str(options["file"])), options["file"].open("rb") as file:
            copy = restore(
                file, replace=options["replace"], beside=options["file"].parent, without_pages=options["without_pages"]
            )
        seed()
        if copy:
            self.note(_("The data as it was is saved in %(file)s") % {"file": copy})
        self.note(_("Restored."))
