"""The variant that a rule gives a student, with a record of how, which is kept to show them."""

from typing import Any

from problems.variants.definition import Definition
from problems.variants.row_rule import Person


def find_variant(definition: Definition, person: Person) -> tuple[str, dict[str, Any]]:
    """The code is empty if they lack what the rule goes by."""
    rule, code = definition.rule, definition.rule.code_of(person, definition.size)
    picks = [
        [
            place,
            sign,
            [c.symbol or (c.name if c.is_text else c.shown_symbol) for c in definition.columns if c.digit == digit],
        ]
        for digit, (place, sign) in enumerate(zip(rule.places, code, strict=False), 1)
    ]
    return code, {"by": rule.by, "source": rule.source(person), "code": code, "picks": [p for p in picks if p[2]]}
