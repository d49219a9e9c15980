"""What a statement or a key says under “Given”, besides its kind's own sentences."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from string import digits
from typing import Any, NamedTuple

from django.utils.safestring import SafeString

from problems.documents import own_statement
from problems.notation import text
from solver.variant import Variant
from solver.worksheet.steps import Given, Quantity


class General(NamedTuple):
    """A scheme with every column positive, and each given showing the columns that it comes from."""

    givens: Any
    placeholders: Mapping[str, Given]


@dataclass(frozen=True)
class ShownGivens:
    variant: Variant
    on_a_sheet: bool
    general: General | None

    @cached_property
    def named(self) -> Mapping[str, Given]:
        """On a sheet, a given that is withheld shows the columns that it comes from, or else its symbol."""
        if self.general:
            return self.general.placeholders
        givens = {name: one for name, one in self.variant.worksheet.quantities.items() if isinstance(one, Given)}
        return givens | (self._withheld if self.on_a_sheet else {})

    @cached_property
    def scheme(self) -> Any:
        if not (self.general or self.variant.posing.withheld):
            return self.variant.scheme
        return self.variant.kind.scheme(self.named, self.general.givens if self.general else self.variant.givens)

    def of_each_member(self, letters: str) -> list[Given]:
        """For the letters `F q`, returns the givens F0, F1, … and then q1, q2, …"""
        numbered = [given for given in self._of_the_kind if given.name[-1:].isdigit()]
        return [given for letter in letters.split() for given in numbered if given.name.rstrip(digits) == letter]

    @property
    def equations(self) -> list[SafeString]:
        return own_statement.equations(self._of_the_kind)

    @property
    def own_values(self) -> list[SafeString]:
        """Returns the teacher's choices and values that our statement does not give."""
        if not (self._own or self._stated):
            return []
        every, ours = dict.fromkeys([*self._stated, *own_statement.equations(self.named.values())]), self.equations
        return [one for one in every if one not in ours]

    @cached_property
    def own_statement(self) -> list[SafeString]:
        return own_statement.paragraphs(self.variant.posing, in_general=bool(self.general), on_a_sheet=self.on_a_sheet)

    @cached_property
    def unmarked(self) -> list[SafeString]:
        """Returns the givens that the teacher's own statement leaves out."""
        present = (given for given in self.named.values() if given.amount or given.sense or given.name in self._own)
        return list(dict.fromkeys([*self._stated, *own_statement.unmarked(self.variant.posing, present)]))

    @property
    def kept_off(self) -> list[SafeString]:
        return own_statement.kept_off(self.variant.posing) if self.on_a_sheet else []

    @property
    def have_fixed_arrows(self) -> bool:
        return any(given.sense for given in self.named.values())

    @property
    def have_reversed_loads(self) -> bool:
        return bool(self.general) or any(given.sense and given.amount < 0 for given in self.named.values())

    @property
    def _own(self) -> Mapping[str, Quantity]:
        return self.variant.worksheet.own

    @property
    def _of_the_kind(self) -> list[Given]:
        return [given for given in self.named.values() if given.name not in self._own]

    @cached_property
    def _withheld(self) -> dict[str, Given]:
        return {
            name: _without_its_value(given, source)
            for name, source in self.variant.posing.withheld.items()
            if isinstance(given := self.variant.worksheet.quantities.get(name), Given)
        }

    @cached_property
    def _stated(self) -> list[SafeString]:
        """A key also says what each withheld given comes from, since it shows the value in place of that."""
        if self.general:
            return []
        stated = own_statement.stated(self.variant.posing, on_a_sheet=self.on_a_sheet)
        return stated + own_statement.equations(() if self.on_a_sheet else self._withheld.values())


def _without_its_value(given: Given, source: str) -> Given:
    """A load with a fixed arrow is stated in the sense of that arrow, so its source loses its sign."""
    shown = given.symbol if given.sense or not source else source
    minus = text.words("−" if shown.startswith("−") else "")
    return text.Placeholder(**vars(given), source=minus + text.symbol(shown.removeprefix("−") or "?"))
