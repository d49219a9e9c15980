"""The form of any kind's givens, built from their shape. It serves the calculator, and schemes that are no chains."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _

from problems.exchange.tables.flat_givens import FlatGivens, as_text, selections, several_in_words
from problems.kinds import PRESENTATIONS
from problems.notation.text import language
from problems.wording.errors import reason_of
from problems.wording.givens import in_words
from problems.wording.words import words_of
from solver import GivenError, Steel
from solver.kinds.kind import Kind
from solver.reading.catalogue import Catalogue
from solver.reading.schema import MOST_ITEMS, Maybe, Named, Number, Record, RecordField, Several, Shape, Word

LONGEST = 200


@dataclass(frozen=True)
class Input:
    path: str
    label: str
    text: str
    unit: str = ""
    options: list[tuple[str, str]] = field(default_factory=list)
    suggests: str = ""  # the id of a list of suggestions
    is_rare: bool = False  # it is then out of sight until it is wanted


@dataclass(frozen=True)
class InputBlock:
    """Rows of inputs, each with its title. `grows` names the list to which a row can be added."""

    title: str
    rows: list[tuple[str, list[Input]]]
    grows: str = ""

    @property
    def has_rare(self) -> bool:
        return any(one.is_rare for _title, inputs in self.rows for one in inputs)

    @property
    def has_room(self) -> bool:
        return len(self.rows) < MOST_ITEMS


class GivensForm:
    def __init__(self, flat: FlatGivens, catalogue: Catalogue) -> None:
        self.flat, self.catalogue = flat, catalogue
        self.words = words_of(flat.kind.name)
        self.error: GivenError | None = None

    @classmethod
    def sent(cls, kind: Kind[Any], data: Mapping[str, Any], catalogue: Catalogue) -> "GivensForm":
        """Returns the form as it was sent, with the row that the pressed button adds or removes."""
        flat = FlatGivens(kind, {path: str(data[path])[:LONGEST].replace("\0", "") for path in data})
        match data.get("do", "").split():
            case ["add", name] if name in flat.lists:
                flat = flat.with_row(name)
            case ["remove", name, number] if name in flat.lists and number.isdecimal() and len(number) < 3:
                flat = flat.without_row(name, int(number))
        return cls(flat, catalogue)

    @cached_property
    def blocks(self) -> list[InputBlock]:
        single: list[Input] = []
        blocks, plain_lists = [], []
        for member in sorted(self.flat.record.members, key=lambda member: member.name in ("formulas", "sizes")):
            shape, name = _present(member.shape), member.name
            if isinstance(shape, Several) and isinstance(shape.item, Record):
                blocks.append(self._block(name, [member], shape.count))
            elif name in self.flat.lists:
                plain_lists.append(member)
            elif isinstance(shape, Record):
                blocks.append(InputBlock(str(self.words.lists[name][0]), [("", list(self._inputs(shape, name, name)))]))
            else:
                single += self._inputs(shape, name, name, required=member.required)
        if plain_lists:
            title = "nodes" if self.flat.kind.of_nodes else "together" if len(plain_lists) > 1 else plain_lists[0].name
            blocks.append(self._block(title, plain_lists))
        return [self._with_rare_ones(block) for block in (InputBlock("", [("", single)]), *blocks)]

    def _with_rare_ones(self, block: InputBlock) -> InputBlock:
        def marked(one: Input) -> Input:
            name = re.sub(r"\[[0-9]+\]", "", one.path)
            return replace(one, is_rare=name in self.words.rare and not one.text)

        return replace(block, rows=[(title, list(map(marked, inputs))) for title, inputs in block.rows])

    @property
    def error_path(self) -> str:
        return self.error.field if self.error else ""

    @property
    def error_reason(self) -> str:
        return reason_of(self.error) if self.error else ""

    @property
    def error_message(self) -> str:
        """Returns the error's message, with the field's name as the form has it."""
        rows = (row for block in self.blocks for row in block.rows)
        places = (f"{title}, {one.label}" for title, inputs in rows for one in inputs if one.path == self.error_path)
        if place := next(places, "").partition(";")[0].lstrip(", "):
            return f"{place}: {self.error_reason}"
        return in_words(self.error) if self.error else ""

    def _block(self, name: str, members: list[RecordField], fixed: int | None = None) -> InputBlock:
        title, row_title = self.words.lists[name]
        rows, lettering = [], PRESENTATIONS[self.flat.kind.name].lettering
        for i in range(1, (fixed or self.flat.count(members[0].name)) + 1):
            shapes = (
                (member.name, shape) for member in members if isinstance(shape := _present(member.shape), Several)
            )
            inputs = [one for key, shape in shapes for one in self._inputs(shape.item, f"{key}[{i}]", key, within=name)]
            rows.append((f"{row_title} {lettering(i - 1) if fixed or name == 'nodes' else i}", inputs))
        return InputBlock(str(title), rows, "" if fixed or name == "nodes" else members[0].name)

    def _inputs(
        self, shape: Shape, path: str, name: str, *, within: str = "", required: bool = False
    ) -> Iterator[Input]:
        shape, written = _present(shape), self.flat.texts.get(path, "")
        label = str(self.words.labels.get(f"{within}.{name}") or self.words.labels.get(name, name))
        match shape:
            case Record():
                for m in shape.members:
                    yield from self._inputs(m.shape, f"{path}.{m.name}", m.name, within=name)
            case Several():
                for i, letter in enumerate(self.words.components[name], 1):
                    (one,) = self._inputs(shape.item, f"{path}[{i}]", name)
                    yield Input(one.path, f"{label} {letter}", one.text, one.unit)
            case Number():
                yield Input(path, label, written, shape.unit.name(language()), suggests="columns")
            case Word(options=()):
                yield Input(path, label, written)
            case Word(several=True):
                offered = [
                    (as_text(shape, some), several_in_words(some, self.words.options)) for some in selections(shape)
                ]
                yield Input(path, label, written, options=[("", "—"), *offered])
            case Named() if shape.thing is Steel:
                yield Input(path, label, written, suggests="steels")
            case _:
                words = shape.options if isinstance(shape, Word) else self.catalogue.series
                blank = [] if required else [("", "—" if within else _("as usual"))]
                yield Input(
                    path,
                    label,
                    written,
                    options=blank + [(word, self._option(name, word)) for word in words],
                )

    def _option(self, name: str, word: str) -> str:
        return str(self.words.options.get(f"{name}.{word}") or self.words.options.get(word, word))


def _present(shape: Shape) -> Shape:
    return shape.item if isinstance(shape, Maybe) else shape
