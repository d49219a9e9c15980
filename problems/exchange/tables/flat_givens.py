"""A kind's givens as one text for each path, such as `segments[2].bore`: for a form, or a sheet's column."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import Any

from django.utils.translation import gettext as _

from problems.notation import text
from problems.variants.layout import is_sum, leaves
from problems.variants.puts import could_be_a_formula
from solver import GivenError
from solver.errors import UnreadableError
from solver.kinds.kind import Kind
from solver.mechanics.lettering import node_letter
from solver.reading.numbers import read_number
from solver.reading.schema import FLAG, MOST_ITEMS, Maybe, Named, Number, Record, Several, Shape, Word, record_of
from solver.worksheet.series import Series
from solver.worksheet.units import MM

UNKNOWN = "?"
_ITEM = re.compile(r"(\w+)\[([0-9]{1,2})\](.*)")


@dataclass(frozen=True)
class FlatGivens:
    kind: Kind[Any]
    texts: Mapping[str, str]

    @classmethod
    def of(cls, kind: Kind[Any], given: Mapping[str, Any]) -> "FlatGivens":
        def is_unknown(path: str, leaf: Shape, value: Any) -> bool:
            return (
                value in (None, "")
                and isinstance(leaf, Number)
                and leaf.blank_is_zero
                and path.partition("[")[0] in kind.of_nodes
            )

        texts = {
            path: UNKNOWN if is_unknown(path, leaf, value) else as_text(leaf, value)
            for path, leaf, value in leaves(record_of(kind.givens, given), given)
        }
        return cls(kind, texts)

    @property
    def record(self) -> Record:
        return record_of(self.kind.givens, self.texts)

    @cached_property
    def lists(self) -> dict[str, Several]:
        """Returns the lists of any length."""
        shapes = ((member.name, member.shape) for member in self.record.members)
        return {name: shape for name, shape in shapes if isinstance(shape, Several) and shape.count is None}

    def count(self, name: str) -> int:
        if self._of_nodes(name):
            return self.count("segments") + 1
        together = [other for other in self._together(name) if not self._of_nodes(other)]
        return min(MOST_ITEMS, max(self._counts.get(other, 0) for other in together))

    def with_row(self, name: str) -> "FlatGivens":
        return FlatGivens(self.kind, {**self.texts, f"{name}[{self.count(name) + 1}]": ""})

    def without_row(self, name: str, number: int) -> "FlatGivens":
        texts = {}
        for path, value in self.texts.items():
            if (item := _ITEM.fullmatch(path)) and item[1] in self._together(name):
                i, gone = int(item[2]), number + self._of_nodes(item[1])
                if i == gone:
                    continue
                path = f"{item[1]}[{i - (i > gone)}]{item[3]}"
            texts[path] = value
        return FlatGivens(self.kind, texts)

    def given(self, *, sums: bool = False) -> dict[str, Any]:
        """Returns the givens in SI. With `sums` it is a scheme's layout, and may name columns. Raises GivenError."""
        return self._value(self.record, "", sums) or {}

    def _value(self, shape: Shape, path: str, sums: bool) -> Any:
        """Returns the value that was typed, or None for what is wholly blank."""
        match shape:
            case Maybe():
                return self._value(shape.item, path, sums)
            case Record():
                members = ((m.name, self._value(m.shape, f"{path}.{m.name}".lstrip("."), sums)) for m in shape.members)
                return {name: value for name, value in members if value is not None} or None
            case Several():
                numbers = range(1, (shape.count or self.count(path)) + 1)
                items = [self._value(shape.item, f"{path}[{i}]", sums) for i in numbers]
                if self._of_nodes(path) and isinstance(shape.item, Maybe) and isinstance(shape.item.item, Word):
                    return items
                if self._of_nodes(path) and isinstance(shape.item, Maybe) and not _blank_is_zero(shape.item.item):
                    return items if any(item is not None for item in items) else None
                if self._of_nodes(path):
                    return self._at_nodes(path, items)
                zero = isinstance(shape.item, Number) and shape.item.allowed in ("any", "not-negative")
                required = any(member.name == path and member.required for member in self.record.members)
                blank = all(item is None for item in items) and not required
                for_blank: Any = {} if isinstance(shape.item, Record) else 0 if zero else None
                return None if blank else [for_blank if item is None else item for item in items]
        written = self.texts.get(path, "").strip()
        if sums and path == "material" and is_sum(written):  # under whichever name: a table has one column of steels
            return "=material"
        if isinstance(shape, Named) and shape.thing is Series and (sizes := listed_sizes(written)):
            return sizes
        if shape is FLAG and written in FLAG.options:
            return True
        if isinstance(shape, Word) and shape.several:
            return re.findall(r"[^\s;,]+", written) or None
        if written in ("", UNKNOWN) or not isinstance(shape, Number):
            return None if written in ("", UNKNOWN) else written
        if sums and is_sum(written):
            if not could_be_a_formula(written):
                raise GivenError(path, "not-a-sum")
            return written
        try:
            return read_number(written, shape.unit, language=text.language())
        except UnreadableError as error:
            if sums and could_be_a_formula(written):
                return f"={written}"
            raise GivenError(path, error.reason) from None

    def _at_nodes(self, name: str, items: list[Any]) -> list[Any] | None:
        """A blank is no load, and a question mark is the unknown one."""
        texts = [self.texts.get(f"{name}[{i}]", "").strip() for i in range(1, len(items) + 1)]
        loads = [None if written == UNKNOWN else item or 0 for written, item in zip(texts, items, strict=True)]
        return loads if any(texts) else None

    @cached_property
    def _counts(self) -> dict[str, int]:
        items = filter(None, map(_ITEM.fullmatch, self.texts))
        return dict(sorted((item[1], int(item[2])) for item in items))

    def _together(self, name: str) -> list[str]:
        """Lists of plain values have an item for each segment, and so grow and shrink with the others.

        A section's parts have nothing to do with the segments.
        """
        lists = {other: shape for other, shape in self.lists.items() if other != "parts"}
        apart = name not in lists or all(isinstance(shape.item, Record) for shape in lists.values())
        return [name] if apart else list(lists)

    def _of_nodes(self, name: str) -> bool:
        return name in self.kind.of_nodes


def _blank_is_zero(leaf: Shape) -> bool:
    return isinstance(leaf, Number) and leaf.blank_is_zero


def listed_sizes(written: str) -> list[float] | None:
    """Returns the sizes in metres, from millimetres such as `30; 35; 40`. None if this is no such list."""
    sizes = re.split(r"[; ]+|, ", re.sub("(?i)мм|mm", "", written).strip(" ;,."))
    if len(sizes) == 1 and written.count(",") > 1:
        sizes = sizes[0].split(",")
    sizes = [size.rstrip(",").replace(",", ".") for size in sizes]
    if len(sizes) > 1 and all(re.fullmatch(r"[0-9]{1,5}(\.[0-9]{1,3})?", size) for size in sizes):
        return [float(f"{size}e-3") for size in sizes]
    return None


def selections(leaf: Word) -> list[list[str]]:
    """The usual values of a word of which several can be chosen."""
    return [list(some) for count in range(len(leaf.options)) for some in combinations(leaf.options, count + 1)]


def several_in_words(some: Sequence[str], words: Mapping[str, object]) -> str:
    return ", ".join(str(words.get(one, one)) for one in some)


def as_text(leaf: Shape, value: Any) -> str:
    if isinstance(leaf, Word) and isinstance(value, bool):
        return "yes" if value else ""
    if isinstance(leaf, Word) and isinstance(value, list):
        return "; ".join(node_letter(one) if isinstance(one, int) else one for one in value)
    if isinstance(leaf, Word) and isinstance(value, int | float):
        return f"{value:g}"
    if isinstance(value, list):
        return "; ".join(as_text(Number(MM), size) for size in value)
    if isinstance(leaf, Number) and isinstance(value, int | float):
        return text.typed(value / leaf.unit.scale)
    return f"={_('Steel')}" if value == "=material" else value or ""
