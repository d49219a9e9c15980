from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from problems.exchange.backups.saving import save_backup
from problems.management.base import TorsionCommand


class Command(TorsionCommand):
    help = "Save the whole installation in one file. The site may go on running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("output", type=Path, metavar="OUT")

    def handle(self, *args: Any, **options: Any) -> None:
        save_backup(options["output"])
        self.note(str(options["output"]))
