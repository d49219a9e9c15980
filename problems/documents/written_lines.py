"""A teacher's own lines as a key works them, and what a sheet must say for them to be solved."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from problems.documents.own_statement import prose
from problems.notation import lines, text
from problems.notation.formulas import settle
from problems.notation.substitution import Digits
from problems.wording.lines import CONCLUSIONS
from solver.blackboard.names import key, symbol_of
from solver.blackboard.script import Measured
from solver.variant import Variant
from solver.worksheet.choices import Size
from solver.worksheet.digits import EXACT
from solver.worksheet.formula import Formula, Value
from solver.worksheet.series import COUNTS
from solver.worksheet.steps import Given, Quantity, Step, walk
from solver.worksheet.units import Unit
from solver.worksheet.written import Check, LookUp

HAIR = 1e-9  # of the way between two rows of a table


class LookUpTable(NamedTuple):
    argument: SafeString
    name: SafeString
    pairs: list[tuple[SafeString, SafeString]]


class Worked(NamedTuple):
    title: SafeString
    note: SafeString
    conditions: list[SafeString]
    interpolations: list[SafeString]
    steps: SafeString  # with those that only lead up to it, such as a size before it is rounded


@dataclass(frozen=True)
class WrittenLines:
    variant: Variant
    kept: Digits = field(default_factory=dict)
    only: Collection[Step] | None = None  # None: all of them
    on_a_sheet: bool = False

    @property
    def worked(self) -> Iterator[Worked]:
        written, waiting = {line.name: line for line in self.variant.givens.script.lines}, []
        above = ""
        for step in self._steps:
            waiting.append(step)
            if line := written.get(step.name):
                yield Worked(
                    prose(title if (title := text.in_language(line.title, line.title_en)) != above else ""),
                    prose(text.in_language(line.note, line.note_en)),
                    [condition for one in waiting for condition in lines.conditions(self.variant, one)],
                    [line for one in waiting for line in self._interpolations(one)],
                    format_html_join("", "{}", ([self._set_out(one)] for one in waiting)),
                )
                waiting, above = [], title

    @property
    def outcomes(self) -> list[tuple[SafeString, SafeString]]:
        """Returns what the lines come to, each after its title: their checks, or with none, the last of them."""
        written = {line.name: line for line in self.variant.givens.script.lines}
        steps = [step for step in self._steps if step.name in written]
        last = [step for step in steps if written[step.name].asked][-1:]
        return [
            (prose(text.in_language(written[step.name].title, written[step.name].title_en)), self._outcome(step))
            for step in [step for step in steps if isinstance(step.core, Check)] or last or steps[-1:]
        ]

    @property
    def tables(self) -> list[LookUpTable]:
        """Returns the tables that the lines look up."""
        used = {key(node.name) for node in self._nodes if isinstance(node, LookUp)}
        if self.on_a_sheet:
            used -= {key(symbol_of(name)) for name in self.variant.posing.hidden}
        return [self._table(name) for name in self._rows if name in used]

    @property
    def rounds_sizes(self) -> bool:
        return any(isinstance(node, Size) and node.series is not COUNTS for node in self._nodes)

    @property
    def glimpse(self) -> SafeString:
        """The first of them in symbols, to stand for a problem that has no picture."""
        laws = ([lines.law(self.variant, step)] for step in self._steps[:3])
        return format_html('<span class="problem glimpse">{}</span>', format_html_join("", "<span>{}</span>", laws))

    def _table(self, name: str) -> LookUpTable:
        calls = [node for node in self._nodes if isinstance(node, LookUp) and key(node.name) == name]
        arguments = {node.parts[0].symbol if isinstance(node.parts[0], Quantity) else "" for node in calls}
        argument = (arguments.pop() if len(arguments) == 1 else "") or "x"
        pairs = [(_amount(*x), _amount(*y)) for x, y in self._rows[name]]
        return LookUpTable(text.html(text.symbol(argument)), text.html(text.symbol(calls[0].name)), pairs)

    def _interpolations(self, step: Step) -> Iterator[SafeString]:
        """Works each value that the step looks up between two rows of a table."""
        at = self.variant.solution.at
        for call in walk(settle(step.formula, at), stop_at=frozenset(self.variant.worksheet.steps)):
            if not isinstance(call, LookUp):
                continue
            argument = call.parts[0]
            rows = ([Given((), "", "", unit, amount) for amount, unit in row] for row in self._rows[key(call.name)])
            for (x0, y0), (x1, y1) in pairwise(rows):
                if HAIR < at(share := (argument - x0) / (x1 - x0)) < 1 - HAIR:
                    between = Step((), "", call.name, y1.unit, y0 + (y1 - y0) * share, None, None, None)
                    yield lines.line(self.variant, between, self.kept, numbers_only=True)

    def _outcome(self, step: Step) -> SafeString:
        value = self.variant.solution[step.name]
        if not isinstance(step.core, Check):
            return format_html('<span class="math">{}</span>', text.html(text.equation(step, value)))
        compared = format_html_join("; ", "{}", zip(lines.comparisons(self.variant, step.core.condition)))
        return format_html("{}: {}", compared, CONCLUSIONS[int(value) - 1])

    def _set_out(self, step: Step) -> SafeString:
        if isinstance(step.core, Check):
            return format_html('<p class="step">{}.</p>', self._outcome(step))
        before = _("We take") + " " if isinstance(step.core, Size) else ""
        line = lines.line(self.variant, step, self.kept)
        return format_html('<p class="step" data-step="{}">{}{}</p>', step.name, before, line)

    @property
    def _rows(self) -> dict[str, Sequence[tuple[Measured, Measured]]]:
        return {key(symbol_of(name)): rows for name, rows in self.variant.givens.script.tables.items()}

    @property
    def _steps(self) -> list[Step]:
        steps = (step for step in self.variant.worksheet.own.values() if isinstance(step, Step))
        return [step for step in steps if self.only is None or step in self.only]

    @property
    def _nodes(self) -> Iterator[Formula]:
        every = frozenset(self.variant.worksheet.steps)
        return (node for step in self._steps for node in walk(step.formula, stop_at=every))


def _amount(value: Value, unit: Unit) -> SafeString:
    return text.html(text.amount(float(value), unit, EXACT))
