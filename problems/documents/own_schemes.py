"""A list in which each variant has a scheme of its own: as cards on a page, and as a booklet with its answers."""

import hashlib
import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from django.core.cache import cache
from django.utils.html import escape
from django.utils.safestring import SafeString

from problems.documents.right_answers import RightAnswer
from problems.documents.shown_variant import ShownVariant
from problems.notation.text import language
from problems.variants.definition import Definition
from problems.wording.givens import in_words
from solver import GivenError

NOTES = '<div class="fine asked">'  # with which they start, at the end of kinds/problem.html


@dataclass(frozen=True)
class SchemeCard:
    definition: Definition
    number: int  # its index in the list

    @property
    def code(self) -> str:
        return self.definition.code(self.number)

    @property
    def name(self) -> str:
        return self.definition.scheme_of(self.number)

    @cached_property
    def digest(self) -> str:
        return self.definition.digest_of(self.name)

    @cached_property
    def statement(self) -> ShownVariant:
        """Raises GivenError."""
        return ShownVariant(self.definition.variant(self.code), on_paper=True)

    @property
    def error(self) -> str:
        try:
            self.statement  # noqa: B018 - solving it is the check
        except GivenError as error:
            return in_words(error)
        return ""

    @cached_property
    def drawing(self) -> SafeString:
        """It is cached by all that it depends on, since a teacher comes back to the page after each change."""
        columns = [(column.name, column.symbol, column.unit) for column in self.definition.columns]
        made_of = language(), self.digest, columns, self.definition.conventions.as_json() | {"invented": None}
        key = f"card-{hashlib.sha256(json.dumps(made_of).encode()).hexdigest()}"
        if (drawing := cache.get(key)) is None:
            cache.set(key, drawing := "" if self.error else self.statement.figures.scheme, timeout=None)
        return SafeString(drawing)

    @property
    def answers(self) -> list[RightAnswer]:
        return [RightAnswer(field) for field in self.statement.fields]


def cards_of(definition: Definition) -> list[SchemeCard]:
    return [SchemeCard(definition, number) for number in range(definition.size)]


def with_notes_once(cards: Iterable[SchemeCard]) -> Iterator[tuple[SchemeCard, SafeString, str]]:
    """Yields each card with its statement. If an earlier card has the same notes, its code replaces them."""
    first_with: dict[str, str] = {}
    for card in cards:
        if card.error:
            yield card, escape(card.error), ""
            continue
        problem, _start, notes = card.statement.html.rpartition(NOTES)
        if (earlier := first_with.setdefault(" ".join(notes.split()), card.code)) == card.code:
            yield card, card.statement.html, ""
        else:
            yield card, SafeString(f"{problem}</div>"), earlier
