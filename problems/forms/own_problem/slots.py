"""One choice in a scheme: what its list offers, and what a text typed in place of the list means."""

import json
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from problems.exchange.tables.flat_givens import as_text, listed_sizes, selections, several_in_words
from problems.kinds.chain import UNKNOWN, Link, OfTheWhole, Slot, is_negative
from problems.notation import text
from problems.variants.definition import Definition
from problems.variants.layout import Leaf, is_sum, negated, sum_at
from problems.variants.puts import could_be_a_formula
from problems.wording.errors import reason_of, short_label
from problems.wording.words import words_of
from solver import GivenError, Steel
from solver.errors import UnreadableError
from solver.reading.numbers import read_number
from solver.reading.schema import DESIGNATION, MOST_ITEMS, Maybe, Named, Number, Word, record_of

OTHER = "other"
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


@dataclass
class SlotChoice:
    """A slot of one link. It changes that link in place."""

    name: str
    title: str
    slot: Slot
    link: Link
    definition: Definition
    signed: bool = False  # its sign is an arrow on the drawing, and is no part of the choice
    starts_reversed: bool = False  # where it had no load
    typed: str | None = None  # while it is being typed in
    error: str = ""

    @property
    def member(self) -> str:
        return next((name for name in (*self.slot.members, UNKNOWN) if name in self.link), "")

    @property
    def is_reversed(self) -> bool:
        return self.signed and self.member in self.slot.members and is_negative(self.link[self.member])

    @property
    def sense(self) -> str:
        return str(self.slot.senses[self.is_reversed]) if self.slot.senses else ""

    @property
    def token(self) -> str:
        value, leaf = self.link.get(self.member), self.slot.members.get(self.member)
        if isinstance(leaf, Word) and leaf.options and isinstance(value, int):  # a file may have true, or a number
            value = as_text(leaf, value)
        return json.dumps([self.member, negated(value) if self.is_reversed else value]) if self.member else ""

    @cached_property
    def offered(self) -> dict[str, str]:
        return {json.dumps([member, value]): words for member, value, words in self._offers()}

    @property
    def options(self) -> list[tuple[str, str]]:
        """Returns what its list offers, which is empty while it is a box to type in."""
        if self.typed is not None or not self.offered:
            return []
        options = {"": str(self.slot.empty), **self.offered}
        options.setdefault(self.token, self.written)
        if default := next((token for token, words in self.offered.items() if words == options[""]), None):
            del options["" if default == self.token else default]
        is_open = any(not isinstance(leaf, Word) or not leaf.options for leaf in self.slot.members.values())
        if is_open:
            options[OTHER] = _("type it …")
        return list(options.items())

    @property
    def written(self) -> str:
        if self.member not in self.slot.members:
            return ""
        leaf, value = self.slot.members[self.member], json.loads(self.token)[1]
        if is_sum(value):
            return self._in_symbols(leaf, value)
        if isinstance(leaf, Number) and isinstance(value, int | float):
            return (
                f"{as_text(leaf, value)}{'' if leaf.unit.parameter else ' '}{leaf.unit.name(text.language())}".strip()
            )
        return as_text(leaf, value)

    @property
    def unit(self) -> str:
        """Returns the unit of a bare number typed here."""
        leaf = next(iter(self.slot.members.values()))
        return leaf.unit.name(text.language()) if isinstance(leaf, Number) else ""

    @property
    def fault(self) -> str:
        """Returns the fault of what was typed, or else of a column that the table no longer has."""
        try:
            if not self.error and is_sum(value := self.link.get(self.member, "")):
                sum_at(self.member, self.slot.members[self.member], value, self.definition.named)
        except GivenError as error:
            return reason_of(error)
        return self.error

    def choose(self, token: str) -> None:
        if token == OTHER:
            self.typed = ""
        elif token != self.token and (not token or token in self.offered):
            self._put(*json.loads(token) if token else ("", None))

    def type_in(self, written: str) -> None:
        if (written := written.strip()[:1000].replace("\0", "")) == self.written or (self.offered and not written):
            return
        try:
            member, value = self._read(written) if written else ("", None)
        except GivenError as error:
            self.typed, self.error = written, reason_of(error)
        else:
            self._put(member, value, keep_sense=not is_negative(value))

    def reverse(self) -> None:
        if self.member in self.slot.members:
            self.link[self.member] = negated(self.link[self.member])

    def _put(self, member: str, value: Any, *, keep_sense: bool = True) -> None:
        against = keep_sense and (self.is_reversed if self.member in self.slot.members else self.starts_reversed)
        for name in (*self.slot.members, UNKNOWN):
            self.link.pop(name, None)
        if member and (value or self.slot.keeps_zero):
            self.link[member] = negated(value) if against and member != UNKNOWN else value

    def _offers(self) -> Iterator[tuple[str, Any, str]]:
        for column in self.definition.columns:
            if member := fitting(self.slot, f"={column.name}", self.definition):
                yield member, f"={column.name}", self._in_symbols(self.slot.members[member], f"={column.name}")
        yield from ((member, value, str(words)) for member, value, words in self.slot.offers)
        known, words = self.definition.known, words_of(self.definition.kind.name).options
        for member, leaf in self.slot.members.items():
            if isinstance(leaf, Word) and leaf.several:
                yield from ((member, some, several_in_words(some, words)) for some in selections(leaf))
                continue
            names = list(leaf.options) if isinstance(leaf, Word) else []
            if isinstance(leaf, Named):
                names = [steel.grade for steel in known.steels] if leaf.thing is Steel else list(known.series)
            yield from ((member, name, str(words.get(f"{member}.{name}") or words.get(name, name))) for name in names)

    def _read(self, written: str) -> tuple[str, Any]:
        """Columns come first: where the table has a column m, `2m` is twice that, and not two metres."""
        as_sum = "=" + written.removeprefix("=")
        sizes = (
            leaf.unit.en
            for leaf in self.slot.members.values()
            if isinstance(leaf, Number) and leaf.of_a_section and leaf.is_a_multiple
        )
        for its_sum in (as_sum, *(re.sub(f" ?[·*]? ?{size}$", "", as_sum) for size in sizes)):  # αa is the multiple α
            if member := fitting(self.slot, its_sum, self.definition):
                return member, its_sum
        errors = []
        for member, leaf in sorted(
            self.slot.members.items(), key=lambda pair: not _ends_in_parameter(written, pair[1])
        ):
            if isinstance(leaf, Number):
                try:
                    return member, read_number(written, leaf.unit, language=text.language())
                except UnreadableError as error:
                    errors.append(GivenError(member, error.reason))
            elif leaf == DESIGNATION or (isinstance(leaf, Word) and leaf.sort == "whole"):
                return member, written[:40]
            elif isinstance(leaf, Word) and leaf.several:
                return member, re.findall(r"[^\s;,]+", written)[:MOST_ITEMS]
            elif isinstance(leaf, Word) and re.fullmatch("[A-Za-z][0-9]{0,2}", written):
                return member, written
            elif isinstance(leaf, Named) and (value := written[:40] if leaf.thing is Steel else listed_sizes(written)):
                return member, value
        if errors and could_be_a_formula(as_sum) and errors[0].reason != "wrong-unit":
            sum_at(errors[0].field, self.slot.members[errors[0].field], as_sum, self.definition.named)
        is_series = any(isinstance(leaf, Named) for leaf in self.slot.members.values())
        raise errors[0] if errors else GivenError(self.name, "not-sizes" if is_series else "not-a-size-name")

    def _in_symbols(self, leaf: Leaf, value: str) -> str:
        if value == "=material":
            return _("from the table")
        with suppress(GivenError):
            put = sum_at(self.member, leaf, value, self.definition.named)
            if put.columns[0].is_text:
                return put.columns[0].symbol
            runs = text.words("−" if put.sense < 0 else "") + text.symbol(put.symbol)
            return text.plain(
                tuple(replace(run, text=run.text.translate(_LOWERED)) if run.level == "sub" else run for run in runs)
            )
        return value[1:]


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


def fitting(slot: Slot, written: str, definition: Definition) -> str:
    """The first of the slot's members that this sum of columns can fill, if any can."""
    for member, leaf in slot.members.items():
        with suppress(GivenError):
            sum_at(member, leaf, written, definition.named)
            return member
    return ""


def slots_of_the_rest(whole: OfTheWhole, definition: Definition) -> dict[str, Slot]:
    members = record_of(definition.kind.givens).members
    shapes = {m.name: m.shape.item if isinstance(m.shape, Maybe) else m.shape for m in members}
    own = {name: shape for name, shape in shapes.items() if name not in whole.own} | dict(whole.nested)
    return {
        name: Slot(
            short_label(name, definition.kind.name),
            {name: leaf},
            empty=_("as usual") if name in ("formulas", "sizes") else "—",
        )
        for name, leaf in sorted(own.items(), key=lambda pair: pair[0] in ("formulas", "sizes"))
        if isinstance(leaf, Number | Word | Named)
    }


def _ends_in_parameter(written: str, leaf: Leaf) -> bool:
    return isinstance(leaf, Number) and leaf.unit.parameter and written.replace("М", "M").endswith(leaf.unit.en)
