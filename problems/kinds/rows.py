"""A scheme as rows of choices beside its drawing, for a kind that is neither a chain nor a frame."""

from collections.abc import Mapping, Sequence
from typing import Any

from problems.kinds.chain import Link, OfTheWhole, Slot


class RowsScheme(OfTheWhole):
    slots: Mapping[str, Slot] = {}  # its single choices that differ from scheme to scheme
    signed: Sequence[str] = ()
    takes_any_column = False  # a first scheme fills a slot from the table even where its example leaves that empty

    def read(self, layout: Mapping[str, Any]) -> Link:
        """Returns its own givens, by the members of its slots."""
        return {name: layout[name] for name in self.own if layout.get(name) not in (None, "")}

    def write(self, own: Link) -> dict[str, Any]:
        return {name: value for name, value in own.items() if self.applies(name, own)}

    def applies(self, name: str, own: Link) -> bool:
        return True
