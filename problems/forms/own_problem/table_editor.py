"""The preview of a table: how each heading, unit and rule was read, with one student's row, all open to correction."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from problems.exchange.files.reading import clean
from problems.exchange.tables.reading import Reading
from problems.exchange.tables.row_keys import row_number
from problems.exchange.tables.splitting import as_a_decimal, split, values_in
from problems.exchange.tables.typed_table import CONSTANT, Strip, TypedTable
from problems.notation import text
from problems.variants.columns import Column
from problems.variants.definition import Definition
from problems.variants.finding import find_variant
from problems.variants.limits import MOST_COLUMNS, MOST_LISTED
from problems.variants.row_rule import Person, allowed_places
from problems.wording.row_rules import RULES, column_in_words, how_found, place_in_words
from solver import GivenError

LONGEST = 100


class TableBox(NamedTuple):
    name: str
    text: str
    is_faulty: bool
    is_picked: bool = False
    is_repeated: bool = False  # it repeats the value of an earlier row with the same choice


class Head(NamedTuple):
    number: int
    heading: TableBox
    place: TableBox
    read_as: SafeString
    is_a_choice: bool
    can_be_split: bool
    may_be_fractions: bool


def correct(typed: TypedTable, data: Mapping[str, Any]) -> None:
    """Corrects the table by what the page sent, and the change of shape that the pressed button asks for."""

    def sent(name: str, old: str) -> str:
        return clean(data[name][:LONGEST]) if name in data else old

    typed.labels = [sent(f"label-{r}", label) for r, label in enumerate(typed.labels)]
    for s, strip in enumerate(typed.strips):
        heading = sent(f"heading-{s}", strip.heading)
        for other in (other for other in typed.strips if other.follows and other.follows == strip.heading):
            other.follows = heading
        strip.symbol, strip.heading = (strip.symbol if heading == strip.heading else ""), heading
        strip.place = sent(f"place-{s}", strip.place)
        strip.cells = [sent(f"cell-{s}-{r}", _cell(strip, r)) for r in range(len(typed.labels))]
    if data.get("by") in RULES:
        typed.by, typed.followed = data["by"], "followed" in data
    typed.star = data["star"] if data.get("star") in ("reverse", "nothing") else typed.star
    _reshape(typed, data)
    for strip in typed.strips:
        if choice := _followed_by(strip, typed):
            firsts = _first_rows(choice)
            strip.cells, strip.place = [_cell(strip, first) for first in firsts], choice.place


def _followed_by(strip: Strip, typed: TypedTable) -> Strip | None:
    return next((other for other in typed.strips if strip.follows and other.heading == strip.follows), None)


def _first_rows(choice: Strip) -> list[int]:
    """Returns, for each row, the first row that has the same choice."""
    firsts: dict[str, int] = {}
    return [firsts.setdefault(cell, r) for r, cell in enumerate(choice.cells)]


def _reshape(typed: TypedTable, data: Mapping[str, Any]) -> None:
    place = typed.strips[-1].place.replace(CONSTANT, "") if typed.strips else ""
    numbers = {str(s): s for s in range(len(typed.strips))}
    match data.get("do", "").split():
        case ["add", "column" | "constant" as what]:
            typed.strips.append(Strip("", [], CONSTANT if what == "constant" else place))
        case ["add", "schemes"]:
            names = [str(row_number(label) or len(typed.labels)) for label in typed.labels]
            typed.strips.insert(0, Strip(_("Scheme"), names, "-1" if typed.by == "digits" else "0"))
        case ["add", "row"]:
            _grow(typed, len(typed.labels) + 1, 0)
        case ["remove", "row"] if len(typed.labels) > 1:
            del typed.labels[-1]
        case ["remove", number]:
            typed.strips = [strip for s, strip in enumerate(typed.strips) if str(s) != number]
        case ["split", number] if number in numbers:
            typed.strips[numbers[number] : numbers[number] + 1] = split(typed.strips[numbers[number]])
        case ["fractions", number] if number in numbers:
            strip = typed.strips[numbers[number]]
            strip.cells = [as_a_decimal(cell) or cell for cell in strip.cells]
        case ["property", number] if number in numbers:
            typed.strips.insert(numbers[number] + 1, Strip("", [], follows=typed.strips[numbers[number]].heading))
        case ["paste", s, r] if s.isdecimal() and r.isdecimal() and len(s + r) < 7:
            _paste(typed, int(s), int(r), data.get("block", ""))
    del typed.strips[MOST_COLUMNS:]


def _paste(typed: TypedTable, s: int, r: int, block: str) -> None:
    """The table grows to hold a block of cells."""
    rows = [line.split("\t") for line in block.strip("\r\n").splitlines()]
    _grow(typed, r + len(rows), s + max(map(len, rows), default=0))
    for row, cells in zip(range(r, len(typed.labels)), rows, strict=False):
        for strip, cell in zip(typed.strips[s:], cells, strict=False):
            strip.cells[row] = clean(cell[:LONGEST])


def _grow(typed: TypedTable, rows: int, strips: int) -> None:
    last = max((row_number(label) or 0 for label in typed.labels), default=0)
    typed.labels += [str(last + more) for more in range(1, min(rows, MOST_LISTED) - len(typed.labels) + 1)]
    typed.strips += [Strip("", []) for _strip in range(min(strips, MOST_COLUMNS) - len(typed.strips))]
    for strip in typed.strips:
        strip.cells = [_cell(strip, r) for r in range(len(typed.labels))]


class TableEditor:
    rules = RULES

    def __init__(self, typed: TypedTable, like: Definition, person: Person) -> None:
        self.typed, self.like, self.person = typed, like, person
        self.reading = Reading(typed, like)
        self._faulty = {(fault.strip, fault.row, fault.of) for fault in self.reading.faults}

    @cached_property
    def definition(self) -> Definition | None:
        return None if self.reading.faults else self.reading.definition()

    @property
    def has_stars(self) -> bool:
        return any(cell.endswith(("*", "∗", "*)")) for strip in self.typed.strips for cell in strip.cells)

    @property
    def has_schemes(self) -> bool:
        return any(column.name == "scheme" for column in self.reading.columns)

    @property
    def places(self) -> list[tuple[str, str]]:
        by, places = self.typed.by, allowed_places(self.typed.by)
        first = ("", _("the variant") if self.typed.is_list else "?")
        return [first, *((str(place), place_in_words(by, place)) for place in places), (CONSTANT, _("a constant"))]

    @property
    def heads(self) -> list[Head]:
        return [
            Head(
                s,
                TableBox(f"heading-{s}", strip.heading, (s, None, "text") in self._faulty),
                TableBox(f"place-{s}", strip.place, (s, None, "place") in self._faulty),
                format_html_join(" = ", "{}", ([_read_as(column)] for column in self.reading.read[s])),
                any(column.is_text and column.name != "scheme" for column in self.reading.read[s]),
                any(map(values_in, strip.cells)),
                any(map(as_a_decimal, strip.cells)),
            )
            for s, strip in enumerate(self.typed.strips)
        ]

    @property
    def rows(self) -> list[tuple[TableBox, list[TableBox]]]:
        strips = list(enumerate(self.typed.strips))
        firsts = {s: _first_rows(choice) for s, strip in strips if (choice := _followed_by(strip, self.typed))}

        def box(s: int, strip: Strip, r: int) -> TableBox:
            is_repeated = s in firsts and firsts[s][r : r + 1] != [r]
            is_faulty = (s, r, "text") in self._faulty and not is_repeated
            return TableBox(f"cell-{s}-{r}", _cell(strip, r), is_faulty, self._picked.get(s) == r, is_repeated)

        return [
            (TableBox(f"label-{r}", label, (None, r, "text") in self._faulty), [box(*strip, r) for strip in strips])
            for r, label in enumerate(self.typed.labels)
        ]

    @property
    def how_found(self) -> SafeString:
        if self.definition and not self._picked:
            return format_html("{}", _("The table has no row for this student, who would get a spare variant."))
        return how_found(find_variant(self.definition, self.person)[1]) if self.definition else SafeString()

    @cached_property
    def _picked(self) -> dict[int, int]:
        """The row that the student takes in each strip."""
        if not (definition := self.definition):
            return {}
        try:
            index = definition.index(find_variant(definition, self.person)[0])
        except GivenError:
            return {}
        digits = enumerate(columns[0].digit for columns in self.reading.read)
        return {s: self.reading.order[definition.rule.row(index, digit)] for s, digit in digits if digit}


def _cell(strip: Strip, row: int) -> str:
    return strip.cells[row] if row < len(strip.cells) else ""


def _read_as(column: Column) -> SafeString:
    if column.is_text:
        return (
            format_html("{}", _("a choice"))
            if column.symbol and column.name != "material"
            else column_in_words(column.symbol or column.name)
        )
    symbol, unit = text.html(text.symbol(column.shown_symbol)), text.html(text.unit_name(column.measure))
    if column.measure.parameter:
        return format_html("{}/{}", symbol, unit)
    return format_html("{}, {}", symbol, unit or _("no unit"))
