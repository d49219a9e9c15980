from argparse import ArgumentParser
from dataclasses import asdict
from pathlib import Path
from typing import Any

from django.core.management import CommandError
from django.utils import timezone
from django.utils.translation import gettext as _

from problems.exchange.rosters.layout import find_blocks
from problems.exchange.rosters.reading import RosterRow, read_roster
from problems.management.base import TorsionCommand
from problems.management.inputs import blamed_on, read_file
from problems.models import Teacher
from problems.teaching import consequences
from problems.teaching.accounts import teacher_named
from problems.teaching.actions import enrolment
from problems.teaching.actions.matching import RosterEntry
from problems.teaching.gate.action import Actor, Consent


class Command(TorsionCommand):
    help = "Import a class list from text, CSV, xlsx, xls, ods or docx."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument("--group", default="", metavar="NAME", help="for the rows that name no group")
        parser.add_argument("--teacher", metavar="USERNAME", help="the installation's owner, if left out")
        parser.add_argument("--dry-run", action="store_true", help="show how the list is read, and store nothing")
        parser.add_argument("--json", action="store_true", help="one JSON line a student")

    def handle(self, *args: Any, **options: Any) -> None:
        with blamed_on(str(options["file"])):
            blocks = find_blocks(read_file(options["file"]))
            roster = read_roster(blocks, group=options["group"], need_group=not options["dry_run"])
        if roster.problems:
            raise CommandError(
                f"{options['file']}: " + " ".join(roster.problems[:10]) + " " + _("Nothing was imported.")
            )
        if not options["dry_run"]:
            self._enrol(roster.entries, teacher_named(options["teacher"]))
        for note in filter(None, [*roster.not_read, *map(_note_on, roster.rows)]):
            self.note(note)
        for entry in roster.entries:
            if options["json"]:
                self.write_json({name: value or None for name, value in asdict(entry).items()})
            else:
                self.stdout.write("  ".join(filter(None, asdict(entry).values())))

    def _enrol(self, entries: list[RosterEntry], teacher: Teacher) -> None:
        """Nobody is here to ask, so a student in doubt is left alone, and all that happens to anyone is printed."""
        plan = enrolment.plan(entries, teacher=teacher)
        _groups, act = enrolment.enrol(plan, by=Actor(teacher, timezone.now(), consent=Consent(to_anything=True)))
        for placement in plan.placements:
            if notes := consequences.of_placement(placement):
                undecided = (
                    [_("left unchanged: import the list in the site to decide")] if placement.choice is None else []
                )
                self.note(f"{placement.entry.name}: {'; '.join([*notes, *undecided])}.")
        for difference in act.differences:
            if difference.before.access != "none":
                what = "; ".join(consequences.of_difference(difference.before, difference.after))
                self.note(f"{difference.student}, {difference.assignment}: {what}.")
        for warning in act.warnings:
            self.note(warning)


def _note_on(row: RosterRow) -> str:
    about = {"number": row.place, "first": row.repeats, "text": row.remark or row.text, "group": row.title}
    if row.repeats:
        return _("Row %(number)s repeats row %(first)s.") % about
    if row.title:
        return _("Row %(number)s names the group %(group)s.") % about
    if row.passed_over:
        return _("Row %(number)s is not a student, and is passed over: %(text)s") % about
    return _("Row %(number)s is taken, though the list says “%(text)s”.") % about if row.remark else ""
