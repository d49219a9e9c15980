"""Writing a teacher's lines on a worksheet, after whatever its kind has written there."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from solver.blackboard import angles
from solver.blackboard.building import Builder, BuiltTerm
from solver.blackboard.dimensions import REVOLUTIONS, dimension_of, unit_written
from solver.blackboard.names import RESERVED, built_in_keys, is_name, key, symbol_of
from solver.blackboard.parsing import FormulaError, SyntaxNode, parse
from solver.blackboard.script import Line, Script
from solver.errors import GivenError, UnreadableError
from solver.worksheet.choices import Size, slips
from solver.worksheet.formula import PI, Formula, Function
from solver.worksheet.series import Series
from solver.worksheet.steps import REPORTED, Given, Quantity, Step, Worksheet, walk
from solver.worksheet.units import DEGREE, NUMBER, RAD_PER_S, RPM, Unit
from solver.worksheet.written import Check

LARGEST = 1e100  # of a result, in SI


class Blackboard:
    """The details of a GivenError about a line say which `line` it is, in which `part`, and where in that."""

    def __init__(self, worksheet: Worksheet, script: Script, sizes: Series) -> None:
        self.worksheet, self.script = worksheet, script
        self.built_in = _by_symbol(worksheet) | {key(name): its for name, its in worksheet.quantities.items()}
        self.own: dict[str, Quantity] = {}
        self.tables = {key(name): rows for name, rows in script.tables.items()}
        self.build = Builder(self._named, lambda name: self._find(name) is not None, self.tables, sizes)

    def write(self) -> None:
        used, taken = {name for line in self.script.lines for name in line.uses}, set[str]()
        for part, names in (("tables", self.script.tables), ("values", self.script.values)):
            for name in names:
                if fault := _fault_of(name, key(name) in taken):
                    raise GivenError(f"{part}.{name[:50]}", fault)
                taken.add(key(name))
        for name, (amount, unit) in self.script.values.items():
            self.own[key(name)] = Given((), f"value {name}", symbol_of(name), unit, amount)
            if key(name) in used:
                self.worksheet.add_own(self.own[key(name)])
        for number, line in enumerate(self.script.lines):
            self._write(number, line)
        for number, line in enumerate(self.script.lines):
            self._add_other_ways(number, line)

    def _write(self, number: int, line: Line) -> None:
        place = _place(number, line)
        is_taken = key(line.name) in (*self.own, *self.tables) or line.name in self.worksheet.quantities
        if fault := _fault_of(line.name, is_taken):
            raise GivenError(f"{place}.name", fault, line=number, part="name")
        with _blamed(place, number, "formula", line.formula):
            tree = parse(line.formula)
            formula, dimension = self.build.check(tree) if tree.kind == "relation" else self.build(tree)
        if isinstance(formula, Check):
            self._keep(number, line, self._step(line.name, "", formula, NUMBER, _topic(line)))
            return
        try:
            unit = unit_written(line.unit) if line.unit.strip() or not dimension else dimension.unit
        except UnreadableError as error:
            raise GivenError(f"{place}.unit", error.reason, line=number, part="unit") from None
        unit = REVOLUTIONS if unit is RPM else unit
        if dimension and dimension != dimension_of(unit):
            raise GivenError(
                f"{place}.unit", "unit-misfit", line=number, part="unit", found=dimension.unit, wanted=unit
            )
        with _blamed(place, number, "formula", line.formula):
            if angles.in_degrees(unit) and angles.converts(formula):
                raise tree.error("converts-angle")
            if unit is DEGREE:
                self.build.need_an_angle(formula, tree)
        wrong = {}
        for k, (code, slip) in enumerate(line.coded_slips.items(), 1):
            with _blamed(place, number, f"slips[{k}]", slip.formula):
                wrong[code] = replace(self.build, strict=False)(parse(slip.formula)).formula

        symbol = symbol_of(line.name)
        if isinstance(formula, Size) and not isinstance(formula.parts[0], Quantity):  # the key shows what is rounded
            beside = f"{symbol}{' ' if '_' in symbol else '_'}required"
            formula = replace(formula, parts=(self._step(f"{line.name} unrounded", beside, formula.parts[0], unit),))
        formula = slips(formula, wrong) if wrong else formula
        self._keep(number, line, self._step(line.name, symbol, formula, unit, _topic(line)))

    def _add_other_ways(self, number: int, line: Line) -> None:
        step = self.own[key(line.name)]
        assert isinstance(step, Step)
        for k, other in enumerate(line.also, 1):
            with _blamed(_place(number, line), number, f"also[{k}]", other):
                self.worksheet.way({step: replace(self.build, strict=False)(parse(other)).formula})

    def _keep(self, number: int, line: Line, step: Step) -> None:
        is_finite = Function((step,), "", lambda value: np.asarray(np.abs(value) < LARGEST, dtype=float))
        reason = "off-the-series" if isinstance(step.core, Size) else "not-finite"
        self.worksheet.require(is_finite, f"{_place(number, line)}.formula", reason, line=number, part="formula")
        self.own[key(line.name)] = step

    def _step(self, name: str, symbol: str, formula: Formula, unit: Unit, topic: str | None = None) -> Step:
        earlier = set(walk(formula))
        after = tuple(step for step in self.worksheet.own.values() if step in earlier and isinstance(step, Step))
        self.worksheet.add_own(step := Step((), name, symbol, unit, formula, topic, None, None, after=after))
        return step

    def _find(self, name: str) -> Quantity | None:
        if key(name) in self.own:
            return self.own[key(name)]
        return next((self.built_in[its] for its in (*built_in_keys(name), key(name)) if its in self.built_in), None)

    def _named(self, node: SyntaxNode) -> BuiltTerm:
        if (quantity := self._find(node.text)) is None:
            is_later = any(key(line.name) == key(node.text) for line in self.script.lines)
            raise node.error("later-name" if is_later else "unknown-name")
        if isinstance(quantity, Step) and isinstance(quantity.core, Check):
            raise node.error("check-as-number")
        if quantity.unit is RPM:
            name = f"{quantity.name} in radians"
            quantity = self.worksheet.own.get(name) or self._step(name, quantity.symbol, PI * quantity / 30, RAD_PER_S)
        is_bare_zero = isinstance(quantity, Given) and quantity.unit is NUMBER and not np.any(quantity.amount)
        return BuiltTerm(quantity, None if is_bare_zero else dimension_of(quantity.unit))


def _by_symbol(worksheet: Worksheet) -> dict[str, Quantity]:
    """A line may also call a kind's quantity as the key prints it, if no other is printed so."""
    keys = {its: key(its.symbol.replace(" ", "")) for its in worksheet.quantities.values()}
    counts = Counter(keys.values())
    return {name: its for its, name in keys.items() if counts[name] == 1}


def _place(number: int, line: Line) -> str:
    return f"steps[{line.name[:50] or number + 1}]"


def _topic(line: Line) -> str:
    return line.topic if line.asked else REPORTED


def _fault_of(name: str, is_taken: bool) -> str:
    if not is_name(name):
        return "not-a-name"
    return "reserved-name" if name in RESERVED else "name-taken" if is_taken else ""


@contextmanager
def _blamed(place: str, number: int, part: str, formula: str) -> Iterator[None]:
    try:
        yield
    except FormulaError as error:
        where = {"start": error.start, "end": error.end, "piece": formula[error.start : error.end][:60]}
        raise GivenError(f"{place}.{part}", error.reason, line=number, part=part, **where, **error.details) from None
