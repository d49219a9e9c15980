from argparse import ArgumentParser
from html import unescape
from typing import Any

from django.core.management import CommandError
from django.utils.html import strip_tags
from django.utils.translation import gettext as _

from problems.exchange.tables.gathering import Gathered, gather
from problems.exchange.tables.headings import heading
from problems.exchange.tables.reading import Reading
from problems.exchange.tables.typed_table import TypedTable
from problems.management.base import TorsionCommand
from problems.management.inputs import blamed_on, read_file
from problems.notation import text
from problems.teaching.refusal import RefusedError
from problems.variants.catalogue import catalogue_of
from problems.variants.definition import Definition
from problems.variants.finding import find_variant
from problems.variants.row_rule import Person
from problems.wording.row_rules import RULES, how_found, place_in_words
from solver.kinds import KINDS

NEEDS = {"digits": "--number", "number": "--number", "name": "--name", "place": "--place"}


class Command(TorsionCommand):
    help = "Show how a table of variants is read, and one student's row in it. Nothing is stored."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="a spreadsheet, a Word file or text; - reads the input")
        parser.add_argument("--number", default="", help="the student's record-book number")
        parser.add_argument("--name", default="", help="the student's full name")
        parser.add_argument("--place", type=int, default=0, help="the student's place in the class list")
        parser.add_argument("--star", choices=("reverse", "nothing"), help="what a star beside a value means")
        parser.add_argument("--table", type=int, nargs="+", metavar="N", help="which of the file's tables to read")
        parser.add_argument("--json", action="store_true", help="the student's row as one JSON line, in SI")

    def handle(self, *args: Any, **options: Any) -> None:
        person, catalogue = Person(options["number"], options["name"], max(0, options["place"])), catalogue_of(None)
        with blamed_on(options["file"]):
            gathered = gather(read_file(options["file"]))
            chosen = _chosen(gathered, options["table"])
            typed = gathered.joined(chosen)
            typed.star = options["star"] or ""
            definition = Reading(typed, Definition(next(iter(KINDS.values())), 0, [], {}, catalogue)).definition()
        code, found_by = find_variant(definition, person)
        if not code and (options["json"] or any(person)):
            message = _("The rows of this table are found %(how)s. Give it with %(option)s.")
            raise CommandError(message % {"how": RULES[definition.rule.by], "option": NEEDS[definition.rule.by]})
        cells = definition.cells(definition.index(code)) if code else {}
        remarks = _remarks(gathered, chosen, typed)
        if options["json"]:
            for remark in remarks:
                self.note(remark)
            self.write_json({"scheme": cells.pop("scheme", None), "values": cells})
            return
        self.stdout.write(
            _("Rows: %(count)s, found %(how)s.") % {"count": len(typed.labels), "how": RULES[definition.rule.by]}
        )
        for remark in remarks:
            self.stdout.write(remark)
        for column in definition.columns:
            picked = _("in every variant") if column.digit is None else ""
            if column.digit and definition.digits:
                picked = place_in_words(definition.rule.by, definition.rule.places[column.digit - 1])
            value = cells.get(column.name, "")
            shown = value if isinstance(value, str) else text.typed(value / column.measure.scale)
            self.stdout.write(f"  {heading(column):<20}{shown:<12}{picked}".rstrip())
        if code:
            self.stdout.write(unescape(strip_tags(how_found(found_by))))


def _chosen(gathered: Gathered, asked: list[int] | None) -> list[int]:
    chosen = asked or gathered.chosen
    if chosen and all(0 < number <= len(gathered.tables) for number in chosen):
        return chosen
    listed = (f"{number}. {table.description}" for number, table in enumerate(gathered.tables, 1))
    raise RefusedError("\n".join([_("Say with --table which of the file's tables to read:"), *listed]))


def _remarks(gathered: Gathered, chosen: list[int], typed: TypedTable) -> list[str]:
    tables = enumerate(gathered.tables, 1)
    left_out = [f"--table {number}. {table.description}" for number, table in tables if number not in chosen]
    not_read = [_("Not read: %(line)s") % {"line": line} for line in (*left_out, *typed.passed_over)]
    return [*typed.hidden, *not_read, *typed.spread_down]
