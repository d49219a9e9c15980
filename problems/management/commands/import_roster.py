from argparse import ArgumentParser
from dataclasses import asdict
from pathlib import Path
from typing import Any

from django.core.management import CommandError
from django.utils import timezone
from django.utils.translation import gettext as _

from problems.exchange.roster import read_roster, roster_grid
from problems.management.base import TorsionCommand
from problems.management.inputs import blamed_on, read_file
from problems.teaching.accounts import teacher_named
from problems.teaching.enrolment import enrol


class Command(TorsionCommand):
    help = "Import a class list from text, CSV, xlsx, xls or ods."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument("--group", default="", metavar="NAME", help="for the rows that name no group")
        parser.add_argument("--teacher", metavar="USERNAME", help="the installation's owner, if left out")
        parser.add_argument("--dry-run", action="store_true", help="show how the list is read, and store nothing")
        parser.add_argument("--json", action="store_true", help="one JSON line a student")

    def handle(self, *args: Any, **options: Any) -> None:
        with blamed_on(str(options["file"])):
            grid = roster_grid(read_file(options["file"]))
            roster = read_roster(grid, group=options["group"], need_group=not options["dry_run"])
        if roster.problems:
            raise CommandError(
                f"{options['file']}: " + " ".join(roster.problems[:10]) + " " + _("Nothing was imported.")
            )
        if not options["dry_run"]:
            for warning in enrol(roster.entries, teacher=teacher_named(options["teacher"]), now=timezone.now())[1]:
                self.note(warning)
        for row in roster.rows:
            if row.passed_over:
                self.note(
                    _("Row %(number)s is not a student, and is passed over: %(text)s")
                    % {"number": row.number, "text": row.text}
                )
        for entry in roster.entries:
            if options["json"]:
                self.write_json({name: value or None for name, value in asdict(entry).items()})
            else:
                self.stdout.write("  ".join(filter(None, asdict(entry).values())))
