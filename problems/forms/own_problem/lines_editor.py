"""Writing a solution line by line: each line is worked for one variant, or has its fault shown at its place."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from problems.documents.written_lines import Worked, WrittenLines
from problems.forms.own_problem import typed_lines
from problems.forms.own_problem.sheet_symbols import SheetSymbols, in_each_formula
from problems.forms.own_problem.typed_lines import Stored, text_of
from problems.notation import lines, text
from problems.variants.columns import Column
from problems.variants.definition import Definition
from problems.wording.errors import reason_of
from problems.wording.givens import in_words
from solver import GivenError, Rules
from solver.blackboard.names import RESERVED, is_name, key, symbol_of
from solver.blackboard.script import MOST_LINES, MOST_SLIPS, MOST_TABLES, measured, read_script
from solver.marking.fitting import Fitting
from solver.variant import Variant
from solver.worksheet.steps import REPORTED, Given, Step, Way, walk
from solver.worksheet.units import UNITS
from solver.worksheet.written import Case

GREEK = "σ τ ε γ λ μ ν φ ψ θ α β δ Δ ρ ω η π"
SIGNS = "· ² ³ √( [ ] ≤ ≥"


@dataclass
class LineRow:
    number: int
    line: Stored  # in the symbols of the sheet
    worked: Worked | None = None
    whole: SafeString | None = None  # with every branch, where it has several
    fault: str = ""
    faulty: str = ""  # the name of the control that has it
    remark: str = ""

    @property
    def equation(self) -> str:
        return typed_lines.equation_of(self.line)

    @property
    def texts(self) -> dict[str, str]:
        return {name: text_of(self.line, name) for name in ("title", "note")}

    @property
    def slips(self) -> list[tuple[str, str]]:
        """Returns the line's slips, with an empty one to fill."""
        return [*((s["formula"], text_of(s, "message")) for s in self.line.get("slips", ())), ("", "")][:MOST_SLIPS]

    @property
    def also(self) -> list[str]:
        """Returns the line's other right formulas, with an empty one to fill."""
        return [*self.line.get("also", ()), ""][:MOST_SLIPS]


class LinesEditor:
    def __init__(self, definition: Definition, data: Mapping[str, Any]) -> None:
        """Takes what the page sent, and the change that the pressed button asks for."""
        self.definition, self.code, self.left_over = definition, str(data.get("code", ""))[:20].strip(), ""
        self.symbols = SheetSymbols(definition)
        own = _own_names(definition.conventions.steps, definition.conventions.tables)
        shown = (in_each_formula(line, partial(self.symbols.shown, own=own)) for line in definition.conventions.steps)
        self.rows = [LineRow(i, line) for i, line in enumerate(shown)]
        self._as_stored = list(zip((row.line for row in self.rows), definition.conventions.steps, strict=True))
        self.focus = None if self.rows else 0
        if data:
            self._take(data)
        if data.get("do") != "preview":  # a page that is being typed into keeps its rows' numbers
            self.rows = [replace(row, number=i) for i, row in enumerate(self.rows)]
        self.fault = ""
        self.variant: Variant | None = None
        try:
            self.variant = self._work()
        except GivenError as error:
            self.fault = in_words(error)

    @property
    def shown_rows(self) -> list[LineRow]:
        """Returns the rows with an empty one at the end, and in the place of any that has just been emptied."""
        known = {row.number: row for row in self.rows}
        count = min(max(known, default=-1) + 2, MOST_LINES)
        return [known.get(i) or LineRow(i, {"name": "", "formula": ""}) for i in range(count)]

    @cached_property
    def tables(self) -> list[tuple[str, str, str]]:
        """Returns each table's name, rows and fault, with an empty one to fill."""
        known = self.definition.conventions.tables.items()
        return [*((name, typed_lines.rows_of(rows), _fault_of(name, rows)) for name, rows in known), ("", "", "")][
            :MOST_TABLES
        ]

    @property
    def is_sound(self) -> bool:
        return not any([*(row.fault for row in self.rows), *(fault for *_typed, fault in self.tables), self.left_over])

    @cached_property
    def index(self) -> int:
        with suppress(GivenError):
            return self.definition.index(self.code)
        return 0

    @property
    def names(self) -> Iterator[tuple[str, SafeString]]:
        """What a formula may use besides the lines above it: each as it is typed, and as it is set with its value."""
        for name, value in self.definition.values_of(self.definition.cells(self.index)).items():
            amount, unit = measured(value, name)
            yield name, text.html(text.equation(Given((), name, symbol_of(name), unit, amount), float(amount)))
        cells = self.definition.cells(self.index)
        for name, column in {column.name: (name, column) for name, column in self._choices}.values():
            yield f'{name} = "{cells[column.name]}"', format_html("{}: {}", name.replace("_", " "), cells[column.name])
        if self.variant and self.definition.kind.asks:
            worksheet, taken = self.variant.worksheet, set(map(key, self.definition.values))
            typed = self.symbols.offered(self.variant)
            for step in self.variant.fields({s.topic or "" for s in worksheet.steps} - {REPORTED}):
                if step.symbol and step.name in typed and key(typed[step.name]) not in taken:
                    yield typed[step.name], text.html(text.equation(step, self.variant.solution[step.name]))

    @property
    def _choices(self) -> list[tuple[str, Column]]:
        """Returns the choices under their names. Of a column's two names, the one in the page's language comes last."""
        return sorted(self.definition.choices.items(), key=lambda pair: pair[0].isascii() == (text.language() == "en"))

    def _stored(self, row: LineRow, own: set[str]) -> Stored:
        """A line that comes back as it was shown stays as it was stored."""
        same = (dict(stored) for shown, stored in self._as_stored if shown == row.line)
        return next(same, None) or in_each_formula(row.line, partial(self.symbols.stored, own=own))

    def _take(self, data: Mapping[str, Any]) -> None:
        sent = typed_lines.sent_lines(data, [row.line for row in self.rows], self.definition.schemes_in_use)
        rows, (wish, _space, target) = [LineRow(*its) for its in sent.items()], str(data.get("do", "")).partition(" ")
        place = next((at for at, row in enumerate(rows) if str(row.number) == target), None)
        if wish == "remove" and place is not None:
            del rows[place]
        elif wish == "up" and place:
            rows[place - 1 : place + 1] = rows[place], rows[place - 1]
        if wish != "preview":
            pasted, room = typed_lines.pasted_lines(data), MOST_LINES - len(rows)
            rows += [LineRow(0, line) for line in pasted[:room]]
            self.left_over = "\n".join(map(typed_lines.equation_of, pasted[room:]))
        self.rows, self.focus = rows, len(rows) if place is None else max(0, place - (wish == "up"))
        tables = typed_lines.sent_tables(data)
        own = _own_names([row.line for row in rows], tables)
        conventions = replace(
            self.definition.conventions, steps=[self._stored(row, own) for row in rows], tables=tables
        )
        self.definition = replace(self.definition, conventions=conventions)

    def _work(self) -> Variant | None:
        """A line with a fault is set aside, and the rest are tried again."""
        scheme, tables = self.definition.scheme_of(self.index), self.definition.conventions.tables
        sound = {name: rows for name, rows in tables.items() if not _fault_of(name, rows)}
        rows = [row for row in self.rows if scheme in row.line.get("schemes", [scheme])]
        for row in (row for row in self.rows if row not in rows):
            row.remark = _("This line is not in the scheme of this variant.")
        stored = {row.number: line for row, line in zip(self.rows, self.definition.conventions.steps, strict=True)}
        while rows or self.definition.kind.asks:
            conventions = replace(self.definition.conventions, steps=[stored[row.number] for row in rows], tables=sound)
            try:
                variant = replace(self.definition, conventions=conventions).variant(self.definition.code(self.index))
            except GivenError as error:
                if not isinstance(number := error.details.get("line"), int):
                    raise
                self._blame(row := rows.pop(number), stored[row.number], error)
            else:
                for row, worked in zip(rows, WrittenLines(variant).worked, strict=True):
                    _show(row, worked, variant)
                return variant
        return None

    def _blame(self, row: LineRow, stored: Mapping[str, Any], error: GivenError) -> None:
        piece, part = str(error.details.get("piece", "")), str(error.details["part"])
        if error.reason in ("unknown-name", "later-name") and any(
            (other.fault or other.remark) and key(other.line["name"]) == key(piece) and other.number < row.number
            for other in self.rows
        ):
            row.remark = _("First correct the line that finds %(name)s.") % {"name": piece}
            return
        row.faulty, _bracket, number = part.partition("[")
        row.faulty = row.faulty if row.faulty in ("unit", "slips", "also") else "line"
        row.fault = reason_of(error)
        if piece:
            others = {"slips": [slip["formula"] for slip in stored.get("slips", ())], "also": stored.get("also", ())}
            written = others[row.faulty][int(number[0]) - 1] if number else stored["formula"]
            start, end = (int(str(error.details[edge])) for edge in ("start", "end"))
            own = _own_names(self.definition.conventions.steps, self.definition.conventions.tables)
            pieces = (self.symbols.shown(piece, own) for piece in (written[:start], written[start:end], written[end:]))
            marked = *pieces, row.fault
            row.fault = format_html('<span class="at-fault">{}<mark>{}</mark>{}</span> {}', *marked)


def _show(row: LineRow, worked: Worked, variant: Variant) -> None:
    step = variant.worksheet.own[row.line["name"]]
    assert isinstance(step, Step)
    steps = frozenset(variant.worksheet.steps)
    row.worked, nodes = worked, list(walk(step.core, stop_at=steps))
    if any(isinstance(node, Case) for node in nodes):
        row.whole = lines.law(variant, step, every_branch=True)
    if (also := row.line.get("also")) and len(_right_ways(variant, step)) < len(also):
        row.remark = _("Another formula for this line gives another value here, so it would not be accepted.")
    elif not row.line.get("unit") and step.unit not in UNITS and step.unit.dimension[0] in "-0123456789":
        row.remark = _("This comes out in an unusual unit. Look at the brackets: a/b·c is (a/b)·c.")


def _own_names(steps: Iterable[Mapping[str, Any]], tables: Iterable[str]) -> set[str]:
    return {key(name) for name in (*(line["name"] for line in steps), *tables)}


def _right_ways(variant: Variant, step: Step) -> list[Way]:
    return Fitting(variant.worksheet, variant.worksheet.steps, Rules()).ways(step)[1:]


def _fault_of(name: str, rows: object) -> str:
    try:
        read_script({"tables": {name: rows}})
    except GivenError as error:
        row = re.search(r"\[([0-9]+)\]$", error.field.removeprefix(f"tables.{name}"))
        return f"{_('Row')} {row[1]}: {reason_of(error)}" if row else reason_of(error)
    return "" if is_name(name) and name not in RESERVED else _("Give the table a name, such as φ.")
