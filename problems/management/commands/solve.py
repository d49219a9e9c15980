from argparse import ArgumentParser
from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any

from tqdm import tqdm

from problems.documents.fields import Field
from problems.documents.right_answers import RightAnswer
from problems.management.base import TorsionCommand
from problems.management.inputs import Chosen, add_problems
from problems.notation import text
from problems.variants.all_variants import Answers, all_variants
from problems.variants.definition import Definition
from problems.wording.words import KIND_TITLES, words_for
from solver.variant import Variant
from solver.worksheet.steps import Step


class Command(TorsionCommand):
    help = "Solve variants of a table, or problems from a file of givens."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_problems(parser, everything=True)
        parser.add_argument("--json", action="store_true", help="one JSON line a problem, in SI")

    def handle(self, *args: Any, **options: Any) -> None:
        chosen, lines_of = Chosen(options["kind"]), lru_cache(maxsize=1000)(_lines)

        def write(code: str | None, like: Variant, answers: Answers, given: Callable[[], object]) -> None:
            if options["json"]:
                self.write_json({"variant": code, "given": given(), "answers": answers})
            else:
                shown = (line(value) for name, line in lines_of(like) if (value := answers[name]) is not None)
                self.stdout.write("\n".join([f"{KIND_TITLES[like.kind.name]} {code or ''}".strip(), *shown]))

        if not options["all"]:
            for code, variant in chosen.problems(options):
                write(code, variant, variant.answers, variant.stated.as_json)
            return
        definition = chosen.definition
        for one in tqdm(
            all_variants(definition), total=definition.size, disable=self.stdout.isatty() or None, leave=False
        ):
            write(definition.code(one.number), one.like, one.answers, partial(_given, definition, one.number))


def _given(definition: Definition, index: int) -> object:
    return definition.kind.read(definition.given(index), definition.known).as_json()


def _lines(variant: Variant) -> list[tuple[str, Callable[[float], str]]]:
    """Returns, for each answer, what writes its line. Among many variants most values come again and again."""

    def line(name: str, step: Step) -> Callable[[float], str]:
        field, unit = Field(variant, step), text.plain(text.unit_name(step.unit))
        answer, title = RightAnswer(field), field.title
        return lru_cache(maxsize=4096)(lambda value: f"  {name:<16}{f'{answer.written(value)} {unit}':<18}{title}")

    topics = words_for(variant).topics
    named = ((variant.names_in_json(step.name)[0], step) for step in variant.worksheet.steps if step.topic in topics)
    return [(name, line(name, step)) for name, step in named]
