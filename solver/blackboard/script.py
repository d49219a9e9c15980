"""What a teacher has written: values, choices, lines and look-up tables, read from JSON and written back to it."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, field, fields
from itertools import pairwise
from typing import Any, NamedTuple

from solver.blackboard.dimensions import dimension_of, unit_written
from solver.blackboard.names import key, keys_in
from solver.blackboard.parsing import FormulaError, parse
from solver.errors import GivenError, UnreadableError
from solver.reading.givens import in_range, unknown_field
from solver.reading.numbers import number_and_unit
from solver.worksheet.formula import Value
from solver.worksheet.units import NUMBER, RPM, Unit

PARTS = ("values", "steps", "tables", "choices")  # the names under which any kind's givens may hold it
MOST_LINES, MOST_VALUES, MOST_SLIPS, MOST_TABLES, MOST_ROWS, LONGEST_TEXT = 80, 100, 6, 10, 100, 2000
MOST_OPTIONS = 1000


class Measured(NamedTuple):
    amount: Value  # in SI, but a speed of rotation in rpm
    unit: Unit

    @property
    def as_json(self) -> float | str:
        figure = f"{self.amount / self.unit.scale:.15g}"
        return f"{figure} {self.unit.en}" if self.unit.en else float(figure)


class ChosenOption(NamedTuple):
    """It is what a variant has of something that is no quantity, such as a material or a type of section."""

    option: Any  # a text, or an array of them for many variants
    options: tuple[str, ...] = ()  # all that there are, if that is known

    @property
    def as_json(self) -> object:
        return {"is": self.option, "of": list(self.options)} if self.options else self.option


@dataclass(frozen=True)
class OwnSlip:
    formula: str
    message: str = ""
    message_en: str = ""  # as every text here, it may have an English twin for English pages


@dataclass(frozen=True)
class Line:
    name: str
    formula: str
    unit: str = ""
    asked: bool = True
    title: str = ""
    note: str = ""
    title_en: str = ""
    note_en: str = ""
    slips: tuple[OwnSlip, ...] = ()
    also: tuple[str, ...] = ()  # other right formulas for it, which may use later lines

    @property
    def topic(self) -> str:
        return f"line {key(self.name)}"

    @property
    def is_a_check(self) -> bool:
        with suppress(FormulaError):
            return parse(self.formula).is_a_condition
        return False

    @property
    def uses(self) -> set[str]:
        """The keys of the names in all its formulas, right and wrong."""
        return keys_in(" ".join([self.formula, *self.also, *(slip.formula for slip in self.slips)]))

    @property
    def coded_slips(self) -> dict[str, OwnSlip]:
        return {f"own:{self.name}:{number}": slip for number, slip in enumerate(self.slips, 1)}

    @property
    def as_json(self) -> dict[str, Any]:
        slips = [
            {name: text for name, text in asdict(slip).items() if text or name == "formula"} for slip in self.slips
        ]
        parts = {**asdict(self), "slips": slips, "also": list(self.also), "asked": None}
        kept = {name: part for name, part in parts.items() if part or name in ("name", "formula")}
        return kept | ({} if self.asked else {"asked": False})


@dataclass(frozen=True)
class Script:
    values: Mapping[str, Measured] = field(default_factory=dict)
    lines: tuple[Line, ...] = ()
    tables: Mapping[str, tuple[tuple[Measured, Measured], ...]] = field(default_factory=dict)
    choices: Mapping[str, ChosenOption] = field(default_factory=dict)
    as_first_read: bool = False  # it was issued before formulas with two readings were refused, and keeps its reading

    @property
    def as_json(self) -> dict[str, Any]:
        values = {name: value.as_json for name, value in self.values.items()}
        tables = {name: [[cell.as_json for cell in row] for row in rows] for name, rows in self.tables.items()}
        choices = {name: chosen.as_json for name, chosen in self.choices.items()}
        parts = zip(PARTS, (values, [line.as_json for line in self.lines], tables, choices), strict=True)
        return {name: part for name, part in parts if part}


def read_script(given: Mapping[str, Any]) -> Script:
    """Reads a teacher's lines, and checks only their form.

    Its names and formulas are checked as they are written on a worksheet.
    """
    values = _named(given.get("values"), "values", MOST_VALUES)
    tables = _named(given.get("tables"), "tables", MOST_TABLES)
    choices = _named(given.get("choices"), "choices", MOST_VALUES)
    return Script(
        {name: measured(value, f"values.{name}") for name, value in values.items()},
        read_lines(given.get("steps")),
        {name: _table(rows, f"tables.{name}") for name, rows in tables.items()},
        {name: _chosen(chosen, f"choices.{name}") for name, chosen in choices.items()},
    )


def read_lines(written: object) -> tuple[Line, ...]:
    lines = []
    for i, line in enumerate(_listed(written, "steps", MOST_LINES), 1):
        parts = _record(Line, line, place := f"steps[{i}]")
        slips = enumerate(_listed(parts.get("slips"), f"{place}.slips", MOST_SLIPS), 1)
        parts["slips"] = tuple(OwnSlip(**_record(OwnSlip, slip, f"{place}.slips[{k}]")) for k, slip in slips)
        also = enumerate(_listed(parts.get("also"), f"{place}.also", MOST_SLIPS), 1)
        parts["also"] = tuple(_text(formula, f"{place}.also[{k}]") for k, formula in also)
        lines.append(Line(**parts))
    return tuple(lines)


def measured(written: object, place: str) -> Measured:
    """Reads a value with its unit; one that is `Measured` already holds many variants."""
    if isinstance(written, Measured):
        return written
    number, unit = written, NUMBER
    if isinstance(written, str):
        try:
            number, name = number_and_unit(written)
            unit = unit_written(name)
        except UnreadableError as error:
            raise GivenError(place, error.reason) from None
    if isinstance(number, bool) or not isinstance(number, int | float):
        raise GivenError(place, "not-a-number")
    if not in_range(number) or not in_range(number * unit.scale):
        raise GivenError(place, "out-of-range")
    return Measured(float(f"{number * unit.scale:.15g}") + 0.0, unit)


def _chosen(written: object, place: str) -> ChosenOption:
    if isinstance(written, ChosenOption):
        return written
    if not isinstance(written, Mapping):
        return ChosenOption(_text(written, place))
    for name in written.keys() - {"is", "of"}:
        raise unknown_field(f"{place}.", name, ["is", "of"])
    options = tuple(_text(option, f"{place}.of") for option in _listed(written.get("of"), f"{place}.of", MOST_OPTIONS))
    return ChosenOption(_text(written.get("is"), f"{place}.is"), options)


def _table(written: object, place: str) -> tuple[tuple[Measured, Measured], ...]:
    rows = _listed(written, place, MOST_ROWS)
    if len(rows) < 2 or not all(isinstance(row, list | tuple) and len(row) == 2 for row in rows):
        raise GivenError(place, "not-a-table")
    pairs = [(measured(x, f"{place}[{i}]"), measured(y, f"{place}[{i}]")) for i, (x, y) in enumerate(rows, 1)]
    for column in zip(*pairs, strict=True):
        units = {cell.unit for cell in column if cell.amount or cell.unit.en}
        if RPM in units or len(set(map(dimension_of, units))) > 1:
            raise GivenError(place, "table-of-unlike")
    pairs.sort(key=lambda pair: float(pair[0].amount))
    if any(one.amount == other.amount for (one, _y), (other, _next) in pairwise(pairs)):
        raise GivenError(place, "table-repeats")
    return tuple(pairs)


def _named(written: object, place: str, most: int) -> Mapping[str, object]:
    if written is None:
        return {}
    if not isinstance(written, Mapping) or not all(isinstance(name, str) for name in written):
        raise GivenError(place, "not-an-object")
    if len(written) > most:
        raise GivenError(place, "too-many", count=most)
    return written


def _listed(written: object, place: str, most: int) -> list[Any]:
    if written is not None and not isinstance(written, list | tuple):
        raise GivenError(place, "not-a-list")
    if len(written or ()) > most:
        raise GivenError(place, "too-many", count=most)
    return list(written or ())


def _record(build: type[Line | OwnSlip], written: object, place: str) -> dict[str, Any]:
    if not isinstance(written, Mapping):
        raise GivenError(place, "not-an-object")
    names, parts = [member.name for member in fields(build)], {k: v for k, v in written.items() if v is not None}
    for name, part in parts.items():
        if name not in names:
            raise unknown_field(f"{place}.", name, names)
        if name == "asked" and not isinstance(part, bool):
            raise GivenError(f"{place}.asked", "not-an-option", options=("true", "false"))
        if name not in ("asked", "slips", "also"):
            _text(part, f"{place}.{name}")
    for name in {"name", "formula"} & set(names) - parts.keys():
        raise GivenError(f"{place}.{name}", "missing")
    return parts


def _text(written: object, place: str) -> str:
    if not isinstance(written, str) or len(written) > LONGEST_TEXT or "\0" in written:
        raise GivenError(place, "not-a-text", count=LONGEST_TEXT)
    return written
