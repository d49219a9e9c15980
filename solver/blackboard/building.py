"""From the tree of a formula to the worksheet's nodes, with every dimension checked on the way."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import reduce
from math import isclose, isfinite
from typing import NamedTuple

import numpy as np

from solver.blackboard import angles, rolled
from solver.blackboard.conditions import Conditions
from solver.blackboard.dimensions import LENGTH, PLAIN, REVOLUTIONS, Dimension, dimension_of
from solver.blackboard.names import FUNCTIONS, HYPERBOLIC, IF, key, symbol_of
from solver.blackboard.parsing import SyntaxNode
from solver.blackboard.script import ChosenOption, Measured, measured
from solver.errors import GivenError
from solver.reading.unit_names import meanings
from solver.worksheet import formula as f
from solver.worksheet.choices import Size
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.route import Route
from solver.worksheet.series import COUNTS, SAME_SIZE, Series
from solver.worksheet.steps import Given, Quantity, walk
from solver.worksheet.units import RPM
from solver.worksheet.written import Case, LookUp, OddRoot, Raised, StrictExtreme

_LEVEL = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_OF_AN_ANGLE: dict[str, Callable[[f.Formula], f.Formula]] = {
    "sin": f.sin,
    "cos": f.cos,
    **dict.fromkeys(("tg", "tan"), lambda x: f.Function((x,), "tan", _tangent)),
    **dict.fromkeys(("ctg", "cot"), lambda x: f.Function((x,), "cot", lambda angle: _tangent(np.pi / 2 - angle))),
}
_OF_A_NUMBER: dict[str, Callable[[f.Formula], f.Formula]] = {
    **_OF_AN_ANGLE,
    **dict.fromkeys(("arcsin", "asin"), lambda x: f.Function((x,), "arcsin", np.arcsin)),
    **dict.fromkeys(("arccos", "acos"), lambda x: f.Function((x,), "arccos", np.arccos)),
    "lg": lambda x: f.Function((x,), "lg", np.log10),
    **dict.fromkeys(("arctg", "atan"), lambda x: f.Function((x,), "arctan", np.arctan)),
    "ln": lambda x: f.Function((x,), "ln", np.log),
    "exp": lambda x: f.Function((x,), "exp", np.exp),
    **dict.fromkeys(("sh", "sinh"), lambda x: f.Function((x,), "sinh", np.sinh)),
    **dict.fromkeys(("ch", "cosh"), lambda x: f.Function((x,), "cosh", np.cosh)),
    **dict.fromkeys(("th", "tanh"), lambda x: f.Function((x,), "tanh", np.tanh)),
    **dict.fromkeys(("cth", "coth"), lambda x: f.Function((x,), "coth", lambda number: np.divide(1, np.tanh(number)))),
}
_ARGUMENTS = {"root": 2} | dict.fromkeys(IF, 3)  # min and max take two or more, and the others one


class BuiltTerm(NamedTuple):
    formula: f.Formula
    dimension: Dimension | None  # None fits any, as 0 does


@dataclass(frozen=True)
class Builder:
    """Its methods raise FormulaError."""

    named: Callable[[SyntaxNode], BuiltTerm]
    find: Callable[[str], Quantity | None]
    tables: Mapping[str, Sequence[tuple[Measured, Measured]]]  # by key
    sizes: Series
    choices: Mapping[str, ChosenOption] = field(default_factory=dict)  # by name
    strict: bool = True  # a slip's formula may be wrong in its dimensions too

    def __call__(self, node: SyntaxNode) -> BuiltTerm:
        parts = node.parts
        match node.kind:
            case "NUMBER" | "MEASURE":
                return self._number(node)
            case "PI" | "NAME" if node.text in ("π", "pi"):
                return BuiltTerm(f.PI, PLAIN)
            case "NAME" if self._is_only_a_function(node.text):
                raise node.error("needs-brackets")
            case "NAME" if key(node.text) in map(key, self.choices):
                raise node.error("choice-as-number")
            case "TEXT":
                raise node.error("stray-text")
            case "NAME":
                return self.named(node)
            case "bracket":
                return self(parts[1])
            case "bars":
                return self._function(node, "abs", parts[1:2])
            case "sign":
                term = self(parts[1])
                return BuiltTerm(-term.formula, term.dimension) if parts[0].text == "-" else term
            case "sum":
                terms, signs = list(map(self, parts[::2])), ["+", *(sign.text for sign in parts[1::2])]
                signed = (t.formula if sign == "+" else -t.formula for t, sign in zip(terms, signs, strict=True))
                if angles.has_an_angle(whole := f.total(signed)):
                    self.need_an_angle(whole, node)
                return BuiltTerm(whole, self._alike(parts[::2], terms))
            case "term":
                signed_factors = zip(parts[1::2], map(self, parts[2::2]), strict=True)
                return reduce(lambda left, right: _times(left, right[1], right[0].text), signed_factors, self(parts[0]))
            case "tight":
                return self._tight(parts)
            case "superscript":
                exponent = BuiltTerm(f.as_formula(float(parts[1].text.translate(_LEVEL))), PLAIN)
                return self._power(self(parts[0]), exponent, parts[1])
            case "power":
                return self._power(self(parts[0]), self(parts[2]), parts[2])
            case "radical":
                return _root(self(parts[1]), "√∛∜".index(parts[0].text) + 2)
            case "call":
                return self._call(node, parts[0], parts[2::2])
        raise node.error("stray-comparison")

    def knows(self, name: str) -> bool:
        return self.find(name) is not None

    @property
    def conditions(self) -> Conditions:
        return Conditions(self._sides, self.choices)

    def need_an_angle(self, angle: f.Formula, place: SyntaxNode) -> None:
        if self.strict and angles.lacks_degrees(angle):
            raise place.error("needs-degrees")
        if self.strict and angles.converts(angle) and angles.takes_degrees(angle):
            raise place.error("converts-angle")

    def _is_only_a_function(self, name: str) -> bool:
        """A line may have the name of the table that it looks up, as in φ = φ(λ)."""
        return name in FUNCTIONS or ((name in HYPERBOLIC or key(name) in self.tables) and not self.knows(name))

    def _number(self, node: SyntaxNode) -> BuiltTerm:
        if "E" in (figure := node.text.partition("{")[0].strip(" °%")) and self.knows(figure[figure.index("E") :]):
            raise node.error("number-or-name")
        try:
            amount, unit = measured(node.text.replace("{", " ").replace("}", ""), "")
        except GivenError as error:
            raise node.error(error.reason) from None
        if not unit.en:
            return BuiltTerm(f.as_formula(float(amount)), PLAIN if amount else None)
        amount, unit = (amount * REVOLUTIONS.scale, REVOLUTIONS) if unit is RPM else (amount, unit)
        return BuiltTerm(Given((), "", "", unit, amount), dimension_of(unit))

    def _tight(self, parts: Sequence[SyntaxNode]) -> BuiltTerm:
        """A number or π multiplies what is written against it; and sin²(x) is the square of sin(x)."""
        *before, last = parts
        if before[-1].kind == "bars" and self.knows(printed := f"|{before[-1].parts[1].text}|{last.text}"):  # |Q|max
            last = SyntaxNode("NAME", before.pop().start, last.end, printed)
            return self._tight([*before, last]) if before else self(last)
        raised = before[-1].parts if before[-1].kind in ("superscript", "power") else ()
        if (
            raised
            and raised[0].text in _OF_A_NUMBER
            and self._is_only_a_function(raised[0].text)
            and last.kind == "bracket"
        ):
            call = SyntaxNode("call", raised[0].start, last.end, parts=(raised[0], *last.parts))
            last = before.pop()._replace(parts=(call, *raised[1:]), end=last.end)
        for left, right in zip(before, [*before[1:], last], strict=False):
            if self._is_only_a_function(_base(left).text):
                raise _base(left).error("needs-brackets")
            is_coefficient = _base(left).kind in ("NUMBER", "MEASURE") or _base(left).text in ("π", "pi")
            if not is_coefficient or _base(right).kind in ("NUMBER", "MEASURE"):
                raise left._replace(end=right.end).error("needs-a-sign")
            if (name := _base(right).text) and left.end < right.start and not self.knows(name) and meanings(name):
                raise left._replace(end=right.end).error("needs-braces")
        return reduce(_times, map(self, (*before, last)))

    def _power(self, base: BuiltTerm, exponent: BuiltTerm, place: SyntaxNode) -> BuiltTerm:
        self._need(PLAIN, exponent, place, "needs-a-number")
        number, dimension = _constant(exponent.formula), base.dimension
        fraction = Fraction(number).limit_denominator(100) if number is not None and abs(number) <= 100 else None
        if fraction is not None and number is not None and isclose(fraction, number, rel_tol=1e-9):
            dimension = dimension and dimension**fraction
            if fraction.denominator == 1:
                return BuiltTerm(f.Power((base.formula,), int(fraction)), dimension)
        elif dimension not in (None, PLAIN) and self.strict:
            raise place.error("needs-a-fixed-power")
        return BuiltTerm(Raised((base.formula, exponent.formula)), dimension)

    def _call(self, node: SyntaxNode, name: SyntaxNode, arguments: Sequence[SyntaxNode]) -> BuiltTerm:
        if name.text == "pi" and len(arguments) == 1:
            return _times(self(name), self(arguments[0]))
        may_be_rolled = len(arguments) == 1 and key(name.text) not in self.tables
        if may_be_rolled and (listed := rolled.looked_up(name, arguments[0], self.choices, self.find)):
            return BuiltTerm(listed, dimension_of(listed.unit))
        if not (key(name.text) in self.tables or self._is_only_a_function(name.text)):
            raise name.error("needs-a-sign" if self.knows(name.text) else "unknown-function")
        count = max(2, len(arguments)) if name.text in ("min", "max") else _ARGUMENTS.get(name.text, 1)
        if len(arguments) != count:
            raise node.error("arguments", count=count)
        return self._case(*arguments) if name.text in IF else self._function(node, name.text, arguments)

    def _case(self, condition: SyntaxNode, *branches: SyntaxNode) -> BuiltTerm:
        holds, terms = self.conditions(condition), list(map(self, branches))
        return BuiltTerm(Case((holds, *(term.formula for term in terms))), self._alike(branches, terms))

    def _sides(self, nodes: Sequence[SyntaxNode]) -> list[f.Formula]:
        sides = list(map(self, nodes))
        self._alike(nodes, sides)
        return [side.formula for side in sides]

    def _function(self, node: SyntaxNode, name: str, arguments: Sequence[SyntaxNode]) -> BuiltTerm:
        first, *others = terms = list(map(self, arguments))
        match name:
            case "sqrt" | "cbrt":
                return _root(first, 2 if name == "sqrt" else 3)
            case "root" if (degree := _constant(others[0].formula)) in range(2, 100):
                return _root(first, int(degree or 0))
            case "root":
                return self._power(first, _times(BuiltTerm(f.as_formula(1), PLAIN), others[0], "/"), arguments[1])
            case "abs":
                return BuiltTerm(abs(first.formula), first.dimension)
            case "min" | "max":
                formulas = tuple(term.formula for term in terms)
                return BuiltTerm(StrictExtreme(formulas, largest=name == "max"), self._alike(arguments, terms))
            case "round_up" | "round_down" if first.dimension == PLAIN:
                return BuiltTerm(Size((first.formula,), COUNTS, upward=name == "round_up"), PLAIN)
            case "round_up" | "round_down":
                self._need(LENGTH, first, arguments[0], "needs-a-length")
                return BuiltTerm(Size((first.formula,), self.sizes, upward=name == "round_up"), LENGTH)
        if name in _OF_A_NUMBER and key(name) not in self.tables:
            self._need(PLAIN, first, arguments[0], "needs-a-number")
            if name in _OF_AN_ANGLE:
                self.need_an_angle(first.formula, arguments[0])
            return BuiltTerm(_OF_A_NUMBER[name](first.formula), PLAIN)
        return self._looked_up(name, first, node)

    def _looked_up(self, name: str, argument: BuiltTerm, place: SyntaxNode) -> BuiltTerm:
        columns = list(zip(*self.tables[key(name)], strict=True))
        xs, ys = ([float(cell.amount) for cell in column] for column in columns)
        takes, gives = (dimension_of(max(column, key=lambda cell: len(cell.unit.en)).unit) for column in columns)
        self._need(takes, argument, place, "table-takes")
        hair = SAME_SIZE * max(map(abs, xs))

        def interpolated(x: f.Value) -> f.Value:
            return np.where((xs[0] - hair <= x) & (x <= xs[-1] + hair), np.interp(x, xs, ys), np.nan)

        return BuiltTerm(LookUp((argument.formula,), symbol_of(name), interpolated), gives)

    def _alike(self, nodes: Sequence[SyntaxNode], terms: Sequence[BuiltTerm]) -> Dimension | None:
        first = next((term.dimension for term in terms if term.dimension), None)
        for node, term in zip(nodes, terms, strict=True):
            if first:
                self._need(first, term, node, "unlike")
        return first

    def _need(self, wanted: Dimension, term: BuiltTerm, place: SyntaxNode, reason: str) -> None:
        if self.strict and term.dimension and term.dimension != wanted:
            raise place.error(reason, wanted=wanted.unit, found=term.dimension.unit)


def _times(left: BuiltTerm, right: BuiltTerm, sign: str = "*") -> BuiltTerm:
    dimension = left.dimension and right.dimension and left.dimension * right.dimension ** (1 if sign == "*" else -1)
    return BuiltTerm(left.formula * right.formula if sign == "*" else left.formula / right.formula, dimension)


def _root(radicand: BuiltTerm, degree: int) -> BuiltTerm:
    formula = (OddRoot if degree % 2 else f.Root)((radicand.formula,), degree)
    return BuiltTerm(formula, radicand.dimension and radicand.dimension ** Fraction(1, degree))


def _base(node: SyntaxNode) -> SyntaxNode:
    return node.parts[0] if node.kind in ("superscript", "power") else node


def _constant(formula: f.Formula) -> float | None:
    if any(isinstance(node, Quantity) for node in walk(formula)):
        return None
    return number if isfinite(number := float(Evaluation(Route())(formula))) else None


def _tangent(radians: f.Value) -> f.Value:
    """Returns the tangent; that of 90° is undefined, and not merely huge."""
    tangent = np.tan(radians)
    return np.where(abs(tangent) < 1e14, np.round(tangent, 15), np.nan)
