from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from problems.exchange.moodle.question_bank import Category, question_bank
from problems.management.base import TorsionCommand
from problems.management.inputs import Chosen, add_problems
from problems.wording.words import KIND_TITLES


class Command(TorsionCommand):
    help = "Write variants as a Moodle question bank."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_problems(parser)
        parser.add_argument("-o", "--output", required=True, type=Path, metavar="OUT.xml")

    def handle(self, *args: Any, **options: Any) -> None:
        chosen = Chosen(options["kind"])
        problems = {code or str(i): problem for i, (code, problem) in enumerate(chosen.problems(options), 1)}
        title = str(KIND_TITLES.get(chosen.name) or chosen.table.title)
        options["output"].write_bytes(question_bank([Category((title,), problems, name=title)]))
        self.note(str(options["output"]))
