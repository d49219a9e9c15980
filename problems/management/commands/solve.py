from argparse import ArgumentParser
from typing import Any

from problems.documents.fields import Answer, Field
from problems.management.base import TorsionCommand
from problems.management.inputs import Chosen, add_problems
from problems.notation import text
from problems.wording.words import KIND_TITLES, words_for


class Command(TorsionCommand):
    help = "Solve variants of a table, or problems from a file of givens."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_problems(parser, everything=True)
        parser.add_argument("--json", action="store_true", help="one JSON line a problem, in SI")

    def handle(self, *args: Any, **options: Any) -> None:
        for code, problem in Chosen(options["kind"]).problems(options):
            if options["json"]:
                self.write_json({"variant": code, "given": problem.given, "answers": problem.answers})
                continue
            self.stdout.write(f"{KIND_TITLES[problem.kind.name]} {code or ''}".strip())
            for step in problem.fields(words_for(problem).topics):
                field = Field(problem, step)
                value = f"{Answer(field).right} {text.plain(text.unit_name(step.unit))}"
                self.stdout.write(f"  {step.name:<16}{value:<18}{field.title}")
