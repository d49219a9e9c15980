from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from problems.documents.papers import PaperPart
from problems.exchange.moodle.question_bank import Bank, Category
from problems.management.base import TorsionCommand
from problems.management.inputs import Chosen, add_problems
from problems.wording.words import KIND_TITLES
from solver.frozen import FrozenVariant


class Command(TorsionCommand):
    help = "Write variants as a Moodle question bank."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_problems(parser)
        parser.add_argument("-o", "--output", required=True, type=Path, metavar="OUT.xml")
        parser.add_argument("--parts", action="store_true", help="OUT-1.xml, OUT-2.xml …, each of at most 2 MB")

    def handle(self, *args: Any, **options: Any) -> None:
        chosen = Chosen(options["kind"])
        problems = {code or str(i): variant for i, (code, variant) in enumerate(chosen.problems(options), 1)}
        title = str(KIND_TITLES.get(chosen.name) or chosen.definition.title)
        bank = Bank(
            [
                Category(
                    (title,),
                    [PaperPart(FrozenVariant.of(variant), code, name=title) for code, variant in problems.items()],
                )
            ]
        )
        for number, content in enumerate(bank.files() if options["parts"] else [bank.whole()], 1):
            path = options["output"]
            path = path.with_stem(f"{path.stem}-{number}") if options["parts"] else path
            path.write_bytes(content)
            self.note(str(path))
