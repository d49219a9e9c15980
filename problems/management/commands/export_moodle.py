from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from problems.exchange.moodle.question_bank import Category, question_bank
from problems.management.base import TorsionCommand
from problems.management.inputs import add_problems, chosen_problems
from problems.wording.words import KIND_TITLES


class Command(TorsionCommand):
    help = "Write variants as a Moodle question bank."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_problems(parser)
        parser.add_argument("-o", "--output", required=True, type=Path, metavar="OUT.xml")

    def handle(self, *args: Any, **options: Any) -> None:
        problems = {code or str(i): problem for i, (code, problem) in enumerate(chosen_problems(options), 1)}
        options["output"].write_bytes(question_bank([Category((str(KIND_TITLES[options["kind"]]),), problems)]))
        self.note(str(options["output"]))
