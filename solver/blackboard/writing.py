"""Writing a teacher's lines on a worksheet, after whatever its kind has written there."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from solver.blackboard import angles
from solver.blackboard.building import Builder, BuiltTerm
from solver.blackboard.conversions import refuse_own_conversions
from solver.blackboard.dimensions import PLAIN, REVOLUTIONS, dimension_of, unit_written
from solver.blackboard.names import RESERVED, UNBRACKETED, built_in_keys, is_name, key, symbol_of
from solver.blackboard.parsing import FormulaError, SyntaxNode, parse
from solver.blackboard.script import Line, Script
from solver.blackboard.speeds import IN_RADIANS
from solver.blackboard.two_readings import refuse_two_readings
from solver.errors import GivenError, UnreadableError
from solver.worksheet.choices import Size, slips
from solver.worksheet.formula import PI, Formula, Function
from solver.worksheet.series import COUNTS, Series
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
        self.build = Builder(self._named, self.find, self.tables, sizes, script.choices)

    def write(self) -> None:
        used, taken = {name for line in self.script.lines for name in line.uses}, set[str]()
        for part in ("tables", "values", "choices"):
            for name in getattr(self.script, part):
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
        is_taken = (
            key(line.name) in (*self.own, *map(key, self.script.choices)) or line.name in self.worksheet.quantities
        )
        if fault := _fault_of(line.name, is_taken):
            raise GivenError(f"{place}.name", fault, line=number, part="name")
        with _blamed(place, number, "formula", line.formula):
            tree = parse(line.formula)
            if not self.script.as_first_read:
                refuse_two_readings(tree, self.build.knows, self._is_a_plain_number)
            if tree.is_a_condition:
                self._write_check(number, line, tree)
                return
            formula, dimension = self.build(tree)
        try:
            written = line.unit.strip() or ("%" if re.search("100 ?%", line.formula) and dimension == PLAIN else "")
            unit = unit_written(written) if written or not dimension else dimension.unit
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
            self._refuse_own_conversions(formula, unit, tree)
            if unit is DEGREE:
                self.build.need_an_angle(formula, tree)
        wrong = {}
        for k, (code, slip) in enumerate(line.coded_slips.items(), 1):
            with _blamed(place, number, f"slips[{k}]", slip.formula):
                wrong[code] = replace(self.build, strict=False)(_after_its_name(parse(slip.formula))).formula

        symbol = symbol_of(line.name)
        if isinstance(formula, Size) and not isinstance(formula.parts[0], Quantity):  # the key shows what is rounded
            beside = f"{symbol}{' ' if '_' in symbol else '_'}required"
            formula = replace(formula, parts=(self._step(f"{line.name} unrounded", beside, formula.parts[0], unit),))
        formula = slips(formula, wrong) if wrong else formula
        self._keep(number, line, self._step(line.name, symbol, formula, unit, _topic(line)))

    def _write_check(self, number: int, line: Line, tree: SyntaxNode) -> None:
        check = self.build.conditions.check(tree, as_first_read=self.script.as_first_read)
        self._refuse_own_conversions(check.condition, NUMBER, tree)
        if not self.script.as_first_read:
            self._require_finite(number, line, check.condition, "not-finite")
        self._keep(number, line, self._step(line.name, "", check, NUMBER, _topic(line)))

    def _refuse_own_conversions(self, formula: Formula, unit: Unit, tree: SyntaxNode) -> None:
        if not self.script.as_first_read:
            refuse_own_conversions(formula, unit, tree)

    def _is_a_plain_number(self, name: str) -> bool:
        return (quantity := self.find(name)) is not None and quantity.unit is NUMBER

    def _add_other_ways(self, number: int, line: Line) -> None:
        step = self.own[key(line.name)]
        assert isinstance(step, Step)
        for k, other in enumerate(line.also, 1):
            with _blamed(_place(number, line), number, f"also[{k}]", other):
                self.worksheet.way({step: replace(self.build, strict=False)(_after_its_name(parse(other))).formula})

    def _keep(self, number: int, line: Line, step: Step) -> None:
        self._require_finite(number, line, step, "off-the-series" if _is_a_standard_size(step) else "not-finite")
        self.own[key(line.name)] = step

    def _require_finite(self, number: int, line: Line, formula: Formula, reason: str) -> None:
        is_finite = Function((formula,), "", lambda value: np.asarray(np.abs(value) < LARGEST, dtype=float))
        self.worksheet.require(is_finite, f"{_place(number, line)}.formula", reason, line=number, part="formula")

    def _step(self, name: str, symbol: str, formula: Formula, unit: Unit, topic: str | None = None) -> Step:
        earlier = set(walk(formula))
        after = tuple(step for step in self.worksheet.own.values() if step in earlier and isinstance(step, Step))
        self.worksheet.add_own(step := Step((), name, symbol, unit, formula, topic, None, None, after=after))
        return step

    def find(self, name: str) -> Quantity | None:
        if key(name) in self.own:
            return self.own[key(name)]
        return next((self.built_in[its] for its in (*built_in_keys(name), key(name)) if its in self.built_in), None)

    def _named(self, node: SyntaxNode) -> BuiltTerm:
        if (quantity := self.find(node.text)) is None:
            is_later = any(key(line.name) == key(node.text) for line in self.script.lines)
            unknown = "needs-brackets" if re.match(UNBRACKETED, node.text) else "unknown-name"
            raise node.error("later-name" if is_later else unknown)
        if isinstance(quantity, Step) and isinstance(quantity.core, Check):
            raise node.error("check-as-number")
        if quantity.unit is RPM:
            name = quantity.name + IN_RADIANS
            quantity = self.worksheet.own.get(name) or self._step(name, quantity.symbol, PI * quantity / 30, RAD_PER_S)
        is_bare_zero = isinstance(quantity, Given) and quantity.unit is NUMBER and not np.any(quantity.amount)
        return BuiltTerm(quantity, None if is_bare_zero else dimension_of(quantity.unit))


def _by_symbol(worksheet: Worksheet) -> dict[str, Quantity]:
    """A line may also call a kind's quantity as the key prints it, if no other is printed so, or no other answer."""
    alike: defaultdict[str, list[Quantity]] = defaultdict(list)
    for quantity in worksheet.quantities.values():
        alike[key(quantity.symbol.replace(" ", ""))].append(quantity)
    found = {key(symbol.replace(" ", "")): quantity for symbol, quantity in worksheet.former.items()}
    for symbol, quantities in alike.items():
        answers = [one for one in quantities if isinstance(one, Step) and one.topic not in (None, REPORTED)]
        if len(meant := answers or quantities) == 1:
            found[symbol] = meant[0]
    return found


def _after_its_name(tree: SyntaxNode) -> SyntaxNode:
    """A slip may be typed as a whole line, `λ=l/i`."""
    is_named = tree.kind == "relation" and len(tree.parts) == 3 and tree.parts[0].kind == "NAME"
    return tree.parts[2] if is_named and tree.parts[1].text == "=" else tree


def _is_a_standard_size(step: Step) -> bool:
    return isinstance(step.core, Size) and step.core.series is not COUNTS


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
