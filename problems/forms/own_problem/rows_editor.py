"""Making a scheme from rows of choices, beside its drawing: a section's parts, or a space bar's segments."""

from collections.abc import Iterator, Mapping
from copy import deepcopy
from typing import Any

from django.utils.safestring import SafeString

from problems.drawing.svg import to_svg
from problems.forms.own_problem.editor import Editor
from problems.forms.own_problem.list_editor import ListEditor
from problems.forms.own_problem.slots import LinkChoices, SlotChoice
from problems.kinds import PRESENTATIONS
from problems.kinds.rows import RowsScheme
from problems.variants.definition import Definition
from solver.reading.schema import in_multiples, size_of


class RowsEditor(Editor):
    def __init__(self, declared: RowsScheme, definition: Definition, name: str) -> None:
        layout = deepcopy(definition.schemes[name])
        self.declared, self.own = declared, declared.read(layout)
        super().__init__(declared, definition, name, declared.rest_of(layout), self.own)
        self._lay_out()

    def take(self, data: Mapping[str, Any]) -> None:
        size = size_of(self.definition.kind.givens, self._rest)
        super().take(data)
        if size_of(self.definition.kind.givens, self._rest) != size:
            self._lay_out()

    @property
    def choices(self) -> Iterator[SlotChoice]:
        yield from self._singles.values()
        yield from self.rest

    @property
    def layout(self) -> dict[str, Any]:
        return self._rest | self.declared.write(self.own)

    @property
    def own_lists(self) -> list[ListEditor]:
        return [rows for rows in self.lists if rows.declared.name in self.declared.own]

    @property
    def singles(self) -> LinkChoices:
        return LinkChoices.of(0, [one for name, one in self._singles.items() if self.declared.applies(name, self.own)])

    @property
    def drawing(self) -> SafeString:
        if not self.in_general:
            return SafeString()
        drawing, (givens, labels) = PRESENTATIONS[self.definition.kind.name].drawing, self.in_general
        return to_svg(drawing.scheme(self.definition.kind.scheme(labels, givens)), str(drawing.title))

    def _lay_out(self) -> None:
        size, self._singles = size_of(self.definition.kind.givens, self._rest), dict[str, SlotChoice]()
        for name, slot in self.declared.slots.items():
            slot = slot._replace(members={member: in_multiples(leaf, size) for member, leaf in slot.members.items()})
            is_signed = name in self.declared.signed
            self._singles[name] = SlotChoice(f"own-{name}", str(slot.title), slot, self.own, self.definition, is_signed)
