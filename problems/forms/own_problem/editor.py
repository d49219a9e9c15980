"""What the editors of schemes have alike: their lists of choices, and the givens of the whole."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any, NamedTuple

from problems.forms.own_problem.slots import SlotChoice, slots_of_the_rest
from problems.kinds.chain import Link, OfTheWhole
from problems.notation import text
from problems.variants.definition import Definition
from problems.variants.layout import is_sum, sum_at
from solver import GivenError
from solver.reading.schema import Number
from solver.worksheet.digits import EXACT
from solver.worksheet.steps import Given


class LinkChoices(NamedTuple):
    """It holds the choices of one node or one segment: those in sight, and those under “More”."""

    number: int
    usual: list[SlotChoice]
    rare: list[SlotChoice]

    @classmethod
    def of(cls, number: int, choices: Sequence[SlotChoice]) -> "LinkChoices":
        return cls(number, *([choice for choice in choices if choice.slot.rare == rare] for rare in (False, True)))

    @property
    def has_rare(self) -> bool:
        return any(choice.member or choice.typed is not None for choice in self.rare)


class Editor(ABC):
    def __init__(self, whole: OfTheWhole, definition: Definition, name: str, rest: Link) -> None:
        self.whole, self.definition, self.name = whole, definition, name
        self._rest, self._rest_before = rest, dict(rest)
        slots = slots_of_the_rest(whole, definition).items()
        self.rest = [SlotChoice(f"given-{given}", str(slot.title), slot, rest, definition) for given, slot in slots]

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
        for choice in self.choices:
            if f"{choice.name}-typed" in data:
                choice.type_in(data[f"{choice.name}-typed"])
            elif choice.name in data:
                choice.choose(data[choice.name])
            if choice.signed and data.get("do") == f"reverse {choice.name}":
                choice.reverse()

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
        return any(choice.error for choice in self.choices)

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
