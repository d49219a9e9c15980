"""Editing one list of a scheme, such as a section's parts: a row of choices and buttons for each item."""

import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from django_stubs_ext import StrOrPromise

from problems.forms.own_problem.slots import LinkChoices, SlotChoice, fitting
from problems.kinds.chain import Link, RowList, Slot, is_negative
from problems.variants.definition import Definition
from problems.variants.layout import is_sum, negated
from problems.wording.words import words_of
from solver.reading.profiles import shape_named
from solver.reading.schema import DESIGNATION, in_multiples, size_of, terms_of


class ShownRow(NamedTuple):
    choices: LinkChoices
    actions: Mapping[str, StrOrPromise]


class ListEditor:
    """It changes its `holder` in place. The `rest` of the scheme says what its numbers count in."""

    def __init__(self, declared: RowList, holder: Link, rest: Link, definition: Definition) -> None:
        self.declared, self._holder, self._rest, self.definition = declared, holder, rest, definition
        self.rows = [declared.read(row) for row in holder.get(declared.name, ())]
        self.title, self.row_title = words_of(definition.kind.name).lists[declared.name]
        self.was_used = False
        self._lay_out()

    @property
    def choices(self) -> Iterator[SlotChoice]:
        return (choice for row in self._choices for choice in row.values())

    @property
    def shown(self) -> list[ShownRow]:
        declared, found = self.declared, []
        for number, (row, choices) in enumerate(zip(self.rows, self._choices, strict=True), 1):
            applying = [choice for name, choice in choices.items() if declared.applies(name, row, number)]
            found.append(ShownRow(LinkChoices.of(number, applying), declared.actions(row, has_room=self.has_room)))
        return found

    @property
    def has_room(self) -> bool:
        return len(self.rows) < self.declared.most

    @property
    def can_shrink(self) -> bool:
        return len(self.rows) > self.declared.least

    def take(self, pressed: str) -> None:
        """Does what a button asks for, once the choices have been taken."""
        declared, counted_in = self.declared, self._counted_in
        numbers = {str(number): number for number in range(1, len(self.rows) + 1)}
        match pressed.split():
            case ["row", declared.name, "add"] if self.has_room:
                self.rows.append(declared.added(self.rows))
                self.was_used = True
            case ["row", declared.name, action, number] if number in numbers:
                allowed = [*self.shown[numbers[number] - 1].actions, *(["remove"] if self.can_shrink else [])]
                if action in allowed:
                    declared.act(self.rows, numbers[number], action)
                    self.was_used = True
        if bool(counted_in[1]) != bool(self._laid_out_in[1]):
            self._recount(to_multiples=bool(counted_in[1]))
        for row in self.rows:
            declared.settle(row, self._spare, in_multiples=bool(counted_in[1]))
        self.store()
        if self.was_used or counted_in != self._laid_out_in:
            self._lay_out()

    def take_columns(self) -> None:
        """Each number of an example gives way to a column, where one fits."""
        for row in self.rows:
            for name in (name for name in row if name in self.declared.slots):
                if put := self._spare(self.declared.slots[name], row):
                    row[name] = negated(put) if is_negative(row[name]) else put
        self.store()

    def store(self) -> None:
        self._holder[self.declared.name] = [self.declared.write(row) for row in self.rows]
        if not self.rows:
            del self._holder[self.declared.name]

    @property
    def _counted_in(self) -> tuple[Any, Any]:
        return terms_of(self._rest), size_of(self.definition.kind.givens, self._rest)

    def _recount(self, *, to_multiples: bool) -> None:
        """A size of 6 cm becomes the multiple 6, and the other way round. A column that no longer fits is dropped."""
        slots = self.declared.slots
        for row in self.rows:
            for name in [
                name for name in row if name in slots and getattr(slots[name].members[name], "of_a_section", False)
            ]:
                if not is_sum(row[name]):
                    row[name] = round(row[name] * 100 if to_multiples else row[name] / 100, 9)
                elif not fitting(self._counted(slots[name]), row[name], self.definition):
                    del row[name]

    def _counted(self, slot: Slot) -> Slot:
        terms, size = self._counted_in
        members = slot.in_terms(terms).members
        return slot._replace(members={name: in_multiples(leaf, size) for name, leaf in members.items()})

    def _spare(self, slot: Slot, row: Link) -> str | None:
        """Returns a column whose name suits the slot, and that the list has not used if there is one."""
        columns = self.definition.columns
        if DESIGNATION in slot.members.values():
            named = [c for c in columns if row.get("shape") in map(shape_named, (c.symbol, c.name, str(c.values[0])))]
        else:
            named = [c for c in columns if c.unit and slot.columns and re.fullmatch(slot.columns, c.name)]
        puts = [f"={c.name}" for c in named if fitting(self._counted(slot), f"={c.name}", self.definition)]
        used = re.findall(r"\w+", " ".join(str(value) for row in self.rows for value in row.values()))
        return min(puts, key=lambda put: used.count(put[1:]), default=None)

    def _lay_out(self) -> None:
        declared, self._laid_out_in = self.declared, self._counted_in
        self._choices = [
            {
                name: SlotChoice(
                    f"{declared.name}{number}-{name}",
                    str(slot.title),
                    self._counted(declared.slot_in(name, number)),
                    row,
                    self.definition,
                    name in declared.signed,
                )
                for name, slot in declared.slots.items()
            }
            for number, row in enumerate(self.rows, 1)
        ]
