"""Writing a solution line by line: each line is worked for one variant, or has its fault shown at its place."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from problems.documents.written_lines import Worked, WrittenLines
from problems.forms.own_problem import typed_lines
from problems.forms.own_problem.typed_lines import Stored, text_of
from problems.notation import lines, text
from problems.variants.definition import Definition
from problems.wording.errors import reason_of
from problems.wording.givens import in_words
from solver import GivenError, Rules
from solver.blackboard.names import RESERVED, is_name, key, symbol_of
from solver.blackboard.script import MOST_LINES, MOST_SLIPS, MOST_TABLES, measured, read_script
from solver.marking.fitting import Fitting
from solver.variant import Variant
from solver.worksheet.steps import REPORTED, Given, Step, Way, walk
from solver.worksheet.units import RPM, UNITS
from solver.worksheet.written import Case

GREEK = "σ τ ε γ λ μ ν φ ψ θ α β δ Δ ρ ω η π"
SIGNS = "· ² ³ √( [ ] ≤ ≥"
_CONVERTS_SPEED = re.compile(r"(?<![\w.,])(30|60|95[45][09]|9[.,]55)(?![0-9.,]| *[{°])")


@dataclass
class LineRow:
    number: int
    line: Stored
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
        self.rows = [LineRow(i, dict(line)) for i, line in enumerate(definition.conventions.steps)]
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
        if self.variant:
            worksheet, taken = self.variant.worksheet, set(map(key, self.definition.values))
            for step in self.variant.fields({s.topic or "" for s in worksheet.steps} - {REPORTED}):
                if step.symbol and step.name not in worksheet.own and key(step.name) not in taken:
                    yield step.name, text.html(text.equation(step, self.variant.solution[step.name]))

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
        conventions = replace(
            self.definition.conventions, steps=[row.line for row in rows], tables=typed_lines.sent_tables(data)
        )
        self.definition = replace(self.definition, conventions=conventions)

    def _work(self) -> Variant | None:
        """A line with a fault is set aside, and the rest are tried again."""
        scheme, tables = self.definition.scheme_of(self.index), self.definition.conventions.tables
        sound = {name: rows for name, rows in tables.items() if not _fault_of(name, rows)}
        rows = [row for row in self.rows if scheme in row.line.get("schemes", [scheme])]
        for row in (row for row in self.rows if row not in rows):
            row.remark = _("This line is not in the scheme of this variant.")
        while rows or self.definition.kind.asks:
            conventions = replace(self.definition.conventions, steps=[row.line for row in rows], tables=sound)
            try:
                variant = replace(self.definition, conventions=conventions).variant(self.definition.code(self.index))
            except GivenError as error:
                if not isinstance(number := error.details.get("line"), int):
                    raise
                self._blame(rows.pop(number), error)
            else:
                for row, worked in zip(rows, WrittenLines(variant).worked, strict=True):
                    _show(row, worked, variant)
                return variant
        return None

    def _blame(self, row: LineRow, error: GivenError) -> None:
        piece, part = str(error.details.get("piece", "")), str(error.details["part"])
        if error.reason in ("unknown-name", "later-name") and any(
            (other.fault or other.remark) and key(other.line["name"]) == key(piece) and other.number < row.number
            for other in self.rows
        ):
            row.remark = _("This line waits for %(name)s.") % {"name": piece}
            return
        row.faulty, _bracket, number = part.partition("[")
        row.faulty = row.faulty if row.faulty in ("unit", "slips", "also") else "line"
        row.fault = reason_of(error)
        if piece:
            others = {"slips": [formula for formula, _message in row.slips], "also": row.also}
            written = others[row.faulty][int(number[0]) - 1] if number else row.line["formula"]
            start, end = (int(str(error.details[edge])) for edge in ("start", "end"))
            marked = written[:start], written[start:end], written[end:], row.fault
            row.fault = format_html('<span class="at-fault">{}<mark>{}</mark>{}</span> {}', *marked)


def _show(row: LineRow, worked: Worked, variant: Variant) -> None:
    step = variant.worksheet.own[row.line["name"]]
    assert isinstance(step, Step)
    steps = frozenset(variant.worksheet.steps)
    row.worked, nodes = worked, list(walk(step.core, stop_at=steps))
    if any(isinstance(node, Case) for node in nodes):
        row.whole = lines.law(variant, step, every_branch=True)
    sources = (part for node in nodes if isinstance(node, Step) for part in walk(node.formula, stop_at=steps))
    has_speed = any(isinstance(part, Given) and part.unit is RPM for part in sources)
    if has_speed and _CONVERTS_SPEED.search(row.line["formula"]):
        row.remark = _("A speed in rpm is put into rad/s for you. This formula seems to convert it a second time.")
    elif (also := row.line.get("also")) and len(_right_ways(variant, step)) < len(also):
        row.remark = _("Another formula for this line gives another value here, so it would not be accepted.")
    elif not row.line.get("unit") and step.unit not in UNITS and step.unit.dimension[0] in "-0123456789":
        row.remark = _("This comes out in an unusual unit. Look at the brackets: a/b·c is (a/b)·c.")


def _right_ways(variant: Variant, step: Step) -> list[Way]:
    return Fitting(variant.worksheet, variant.worksheet.steps, Rules()).ways(step)[1:]


def _fault_of(name: str, rows: object) -> str:
    try:
        read_script({"tables": {name: rows}})
    except GivenError as error:
        row = re.search(r"\[([0-9]+)\]$", error.field.removeprefix(f"tables.{name}"))
        return f"{_('Row')} {row[1]}: {reason_of(error)}" if row else reason_of(error)
    return "" if is_name(name) and name not in RESERVED else _("Give the table a name, such as φ.")
