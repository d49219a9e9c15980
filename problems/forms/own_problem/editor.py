"""What the editors of schemes have alike: their lists of choices, and the givens of the whole."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from copy import deepcopy
from dataclasses import replace
from functools import cached_property
from typing import Any

from django.utils.safestring import SafeString

from problems.documents.booklet import Booklet
from problems.documents.shown_givens import General
from problems.drawing.svg import to_svg
from problems.forms.own_problem.list_editor import ListEditor
from problems.forms.own_problem.slots import SlotChoice, slots_of_the_rest
from problems.kinds.chain import Link, OfTheWhole
from problems.notation import text
from problems.variants.definition import Definition
from problems.variants.layout import is_sum, sum_at
from solver import GivenError
from solver.reading.schema import Number
from solver.worksheet.digits import EXACT
from solver.worksheet.steps import Given


class Editor(ABC):
    def __init__(
        self, whole: OfTheWhole, definition: Definition, name: str, rest: Link, own: Link | None = None
    ) -> None:
        """`own` holds those of its lists that are the scheme's own, and not of the whole."""
        self.whole, self.definition, self.name = whole, definition, name
        self._rest, self._rest_before = rest, deepcopy(rest)
        slots = slots_of_the_rest(whole, definition).items()
        self.rest = [SlotChoice(f"given-{given}", str(slot.title), slot, rest, definition) for given, slot in slots]
        self.lists = [
            ListEditor(one, own if own is not None and one.name in whole.own else rest, rest, definition)
            for one in whole.lists
        ]

    @property
    @abstractmethod
    def choices(self) -> Iterator[SlotChoice]: ...

    @property
    @abstractmethod
    def layout(self) -> dict[str, Any]: ...

    @property
    def in_sight(self) -> Sequence[str]:
        """Returns the givens of the whole that are shown even while they are empty."""
        return self.whole.usual

    def take(self, data: Mapping[str, Any]) -> None:
        """Takes what was chosen and typed, and a press on an arrow that reverses a load."""
        for choice in self._every_choice:
            if f"{choice.name}-typed" in data:
                choice.type_in(data[f"{choice.name}-typed"])
            elif choice.name in data:
                choice.choose(data[choice.name])
            if choice.signed and data.get("do") == f"reverse {choice.name}":
                choice.reverse()
        for rows in self.lists if data else ():
            rows.take(data.get("do", ""))

    def schemes(self, *, alone: bool) -> dict[str, Any]:
        """Returns all of the table's schemes.

        A given of the whole that was changed here changes in each scheme that had it alike.
        """
        before, after = self._rest_before, self._rest
        changed = [] if alone else [name for name in before | after if before.get(name) != after.get(name)]
        schemes = {}
        for name, layout in self.definition.schemes.items():
            rest = self.whole.rest_of(layout)
            shared = {given: after.get(given) for given in changed if (rest.get(given) or None) == before.get(given)}
            schemes[name] = self.whole.with_rest(layout, shared)
        return schemes | {self.name: self.layout}

    @property
    def has_typing_faults(self) -> bool:
        return any(choice.error for choice in self._every_choice)

    @property
    def has_new_parameters(self) -> bool:
        return self._rest.get("in_terms_of") != self._rest_before.get("in_terms_of")

    @cached_property
    def usual_rest(self) -> list[SlotChoice]:
        wanted = {*self.in_sight, *self._rest}
        return [choice for choice in self.rest if wanted & choice.slot.members.keys() or choice.typed is not None]

    @property
    def rare_rest(self) -> list[SlotChoice]:
        return [choice for choice in self.rest if choice.name not in {usual.name for usual in self.usual_rest}]

    @cached_property
    def in_general(self) -> General | None:
        """Returns the scheme as it now stands, with its columns for labels. It need not be sound to be drawn."""
        definition = self.definition
        alone = replace(
            definition, schemes={self.name: self.layout}, conventions=replace(definition.conventions, steps=())
        )
        with suppress(GivenError):
            return Booklet(alone).in_general(self.name)
        return None

    @property
    def drawn_lists(self) -> list[tuple[ListEditor, SafeString]]:
        """Returns the lists that are givens of the whole, each with its drawing if it has one."""

        def drawing(rows: ListEditor) -> SafeString:
            canvas = rows.declared.draw(*self.in_general) if rows.rows and self.in_general else None
            return to_svg(canvas, str(rows.title)) if canvas else SafeString()

        return [(rows, drawing(rows)) for rows in self.lists if rows.declared.name not in self.whole.own]

    @property
    def _every_choice(self) -> list[SlotChoice]:
        return [*self.choices, *(choice for rows in self.lists for choice in rows.choices)]

    def shown(self, leaf: Number, value: Any) -> Given:
        """Returns a value as the drawing labels it."""
        symbol, amount, sense = "?", 1.0, 1
        if isinstance(value, int | float):
            symbol = text.plain(text.amount(abs(value), leaf.unit, EXACT))
            amount, sense = abs(value), 1 if value > 0 else -1
        elif is_sum(value):
            with suppress(GivenError):  # its list says what is wrong
                put = sum_at("", leaf, value, self.definition.named)
                symbol, amount, sense = put.symbol, abs(put.value(self.definition.cells(0))) or 1.0, put.sense
        return text.Placeholder((), "", symbol, leaf.unit, amount, sense, text.symbol(symbol))
