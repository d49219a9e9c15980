from argparse import ArgumentParser
from typing import Any

from django.utils.translation import gettext as _

from problems.documents.fields import fields_of
from problems.management.base import TorsionCommand
from problems.management.inputs import Chosen, add_kind, blamed_on, records_in
from problems.notation.grades import percent
from solver import GivenError, Rules
from solver.marking.marker import mark
from solver.marking.programs import as_on_the_form
from solver.reading.givens import unknown_field
from solver.variant import Variant


class Command(TorsionCommand):
    help = "Mark sheets of answers, step by step."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_kind(parser)
        parser.add_argument(
            "--answers", required=True, metavar="FILE", help="sheets as JSON: one object, or one a line"
        )
        parser.add_argument("--json", action="store_true", help="one JSON line a sheet")

    def handle(self, *args: Any, **options: Any) -> None:
        chosen, marked = Chosen(options["kind"]), []
        for place, sheet in records_in(options["answers"]):
            with blamed_on(place):
                if sheet.get("given") is not None:
                    variant = chosen.with_givens(sheet["given"])
                elif sheet.get("variant") is not None:
                    variant = chosen.definition.variant(str(sheet["variant"]))
                else:
                    raise GivenError("variant", "missing")
                typed = as_on_the_form(variant, _typed(sheet.get("answers"), variant), options["lang"])
                marks = mark(variant, typed, Rules(), options["lang"])
                marked.append((place, marks, variant))

        for place, marks, variant in marked:
            topics = {step.topic or "" for step in variant.worksheet.steps if step.name in marks.fields}
            messages = {f.name: f.message for f in fields_of(variant, topics, marks=marks.fields) if f.mark}
            if options["json"]:
                fields = {
                    variant.names_in_json(name)[0]: {
                        "verdict": field.verdict,
                        "mistake": field.mistake,
                        "message": messages[name],
                    }
                    for name, field in marks.fields.items()
                }
                self.write_json({"score": marks.score, "fields": fields})
            else:
                self.stdout.write(f"{place}. {_('Score')}: {percent(marks.score)} %")
                self.stdout.write("\n".join(f"  {name:<16}{message}" for name, message in messages.items()))


def _typed(answers: object, variant: Variant) -> dict[str, str]:
    if not isinstance(answers, dict):
        raise GivenError("answers", "missing" if answers is None else "not-an-object")
    names = list(variant.answers)
    for name in answers:
        if name not in names:
            raise unknown_field("answers.", name, names)
    return {name: "" if typed is None else str(typed) for name, typed in answers.items()}
