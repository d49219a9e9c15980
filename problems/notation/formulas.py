"""A formula as HTML. Brackets come from precedence."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from enum import IntEnum
from math import isnan

from django.utils.html import escape
from django.utils.translation import gettext as _

from problems.notation import text
from solver.worksheet import formula as f
from solver.worksheet.choices import Extreme, Size
from solver.worksheet.digits import EXACT
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.steps import Quantity
from solver.worksheet.written import Case, IsChosen, Joined, LookUp, Raised, Relation

_IN_RUSSIAN = {"tan": "tg", "cot": "ctg", "arctan": "arctg", "sinh": "sh", "cosh": "ch", "tanh": "th", "coth": "cth"}


class Binding(IntEnum):
    SUM = 1
    PRODUCT = 2
    POWER = 3
    ATOM = 4


@dataclass(frozen=True)
class Typeset:
    """A formula set in HTML."""

    html: str
    binding: Binding = Binding.ATOM
    negative: bool = False  # it starts with a minus
    tall: bool = False

    def bracketed(self, left: str = "(", right: str = ")") -> "Typeset":
        if self.tall:
            left, right = (f'<span class="tall">{bracket}</span>' for bracket in (left, right))
        if self.tall and len(re.sub("<[^>]*>", "", self.html)) < 30:  # or a line could break just inside a tall bracket
            return Typeset(f'<span class="bracketed">{left}{self.html}{right}</span>', tall=True)
        return Typeset(f"{left}{self.html}{right}", tall=self.tall)

    def at_least(self, binding: Binding, *, leading: bool = False) -> "Typeset":
        return self.bracketed() if self.binding < binding or (self.negative and not leading) else self


def settle(formula: f.Formula, at: Evaluation) -> f.Formula:
    """The plain arithmetic that a formula comes to in one problem: each choice gives way to its winner."""
    formula = _taken(formula, at)
    if isinstance(formula, Extreme):
        return _ranked(formula, at)[0]
    if not formula.parts:
        return formula
    parts = [settle(part, at) for part in formula.parts]
    match formula, parts:
        case f.Sum(), _:
            return f.total(parts)
        case f.Negative(), [f.Sum(parts=terms)] if all(isinstance(term, f.Negative) for term in terms):
            return f.total(-term for term in terms)
        case f.Negative(), [part]:
            return -part
        case f.Product(), _:
            reversed_sign = sum(isinstance(part, f.Negative) for part in parts) % 2
            size = f.product(part.parts[0] if isinstance(part, f.Negative) else part for part in parts)
            return -size if reversed_sign else size
        case f.Quotient(), [f.Negative(parts=[above]), below]:
            return -(above / below)
        case f.Quotient(), [above, below]:
            return above / below
        case f.Magnitude(), [f.Magnitude() as part]:
            return part
    return replace(formula, parts=tuple(parts))


def contests(formula: f.Formula, at: Evaluation) -> Iterator[tuple[str, list[f.Formula]]]:
    """Yields each choice of the largest or the least that `settle` has made: its sign, and the winner with the rest."""
    formula = _taken(formula, at)
    if isinstance(formula, Extreme):
        yield "≥" if formula.largest else "≤", _ranked(formula, at)
    for part in formula.parts:
        yield from contests(part, at)


def _taken(formula: f.Formula, at: Evaluation) -> f.Formula:
    while (winner := at.branch_of(formula)) is not formula:
        formula = winner
    return formula


def _ranked(extreme: Extreme, at: Evaluation) -> list[f.Formula]:
    candidates = [part for part in extreme.parts if not isnan(at(part))] or list(extreme.parts)
    return [settle(part, at) for part in sorted(candidates, key=lambda part: float(at(part)), reverse=extreme.largest)]


def set_text(runs: text.Text) -> Typeset:
    """A number is an atom, unless it has a unit or a power of ten. One such as 2F/a is bracketed in a product."""
    negative = runs[0].text.startswith("−")
    if re.search("/[al]", text.plain(runs)):
        return Typeset(text.html(runs), Binding.SUM, negative)
    return Typeset(text.html(runs), Binding.ATOM if len(runs) == 1 else Binding.PRODUCT, negative)


def set_symbol(symbol: str) -> Typeset:
    """A teacher's own may be a product, such as 2a or q·a², or a sum, whose terms thin spaces part."""
    is_a_product = symbol[0].isdigit() or re.search("[·/²³⁴]", symbol)
    binding = Binding.SUM if "\u2009" in symbol else Binding.PRODUCT if is_a_product else Binding.ATOM
    return Typeset(text.html(text.symbol(symbol)), binding)


def set_formula(formula: f.Formula, quantity: Callable[[Quantity], Typeset]) -> Typeset:
    """`quantity` sets the leaves: as symbols, or as numbers."""
    if isinstance(formula, Quantity):
        return quantity(formula)
    if isinstance(formula, f.Constant):
        return Typeset(formula.letter) if formula.letter else set_text(text.number(formula.number, EXACT))
    if isinstance(formula, IsChosen):
        return Typeset(escape(f"{formula.name.replace('_', ' ')} {formula.sign} {formula.option}"), Binding.SUM)
    parts = [set_formula(part, quantity) for part in formula.parts]
    first, tall = parts[0], any(part.tall for part in parts)
    match formula:
        case f.Sum():
            terms = (_term(node, part) for node, part in zip(formula.parts[1:], parts[1:], strict=True))
            return Typeset(first.html + "".join(terms), Binding.SUM, first.negative, tall)
        case f.Negative():
            return Typeset("−" + first.at_least(Binding.PRODUCT).html, Binding.PRODUCT, True, tall)
        case f.Product():
            return _product(formula, parts)
        case f.Quotient():
            fraction = f'<span class="fraction"><span>{first.html}</span><span>{parts[1].html}</span></span>'
            return Typeset(fraction, Binding.POWER, tall=True)
        case f.Power(parts=[f.Function(name="sin" | "cos" | "tan" | "cot") as function]) if formula.exponent > 0:
            name = _name(function)
            return replace(first, html=f"{name}<sup>{formula.exponent}</sup>{first.html.removeprefix(name)}")
        case f.Power():
            return _raised(first, str(formula.exponent).replace("-", "−"))
        case Raised():
            return replace(_raised(first, parts[1].html), tall=tall)
        case Size():
            return first.bracketed(*("⌈⌉" if formula.upward else "⌊⌋"))
        case Relation():
            return Typeset(f"{first.html} {escape(formula.sign)}{text.NBSP}{parts[1].html}", Binding.SUM, tall=tall)
        case Joined():
            joined = (
                (part.bracketed() if isinstance(node, Joined) else part).html
                for node, part in zip(formula.parts, parts, strict=True)
            )
            word = _("or") if formula.is_either else _("and")
            return Typeset(f" {word} ".join(joined), Binding.SUM, tall=tall)
        case Case():
            return Typeset("if" + _arguments(parts), Binding.POWER, tall=tall)
        case LookUp():
            return Typeset(text.html(text.symbol(formula.name)) + _arguments(parts), Binding.POWER, tall=tall)
        case f.Root():
            root = f'<span class="root"><span>{first.html}</span></span>'
            of_degree = f'<span class="radical"><span class="degree">{formula.degree}</span>{root}</span>'
            return Typeset(of_degree if formula.degree > 2 else root, Binding.POWER, tall=tall)
        case f.Magnitude():
            return first.bracketed("|", "|")
        case Extreme():
            return Typeset(("max" if formula.largest else "min") + _arguments(parts), Binding.POWER, tall=tall)
        case f.Function():
            return Typeset(_name(formula) + first.bracketed().html, Binding.POWER, tall=tall)
    raise TypeError(f"{type(formula).__name__} has no written form")


def _raised(base: Typeset, exponent: str) -> Typeset:
    """The exponent of a tall bracket stands at its top."""
    opening = '<sup class="high">' if base.tall else "<sup>"
    html = text.stacked(f"{base.at_least(Binding.ATOM).html}{opening}{exponent}</sup>")
    return Typeset(html, Binding.POWER, tall=base.tall)


def _name(function: f.Function) -> str:
    return _IN_RUSSIAN.get(function.name, function.name) if text.language() == "ru" else function.name


def _arguments(parts: list[Typeset]) -> str:
    return Typeset("; ".join(part.html for part in parts), tall=any(part.tall for part in parts)).bracketed().html


def _term(node: f.Formula, term: Typeset) -> str:
    if isinstance(node, f.Negative):
        return f" −{text.NBSP}{term.html[1:]}"
    return f" +{text.NBSP}{term.at_least(Binding.SUM).html}"


def _product(formula: f.Product, parts: list[Typeset]) -> Typeset:
    first, *others = (part.at_least(Binding.PRODUCT, leading=i == 0) for i, part in enumerate(parts))
    html = first.html
    for before, factor in zip(formula.parts, others, strict=False):
        is_number = isinstance(before, f.Constant) or (
            isinstance(before, Quantity) and not (before.symbol or before.unit.en)
        )
        juxtaposed = is_number and factor.html.startswith("<i>")  # 0.2d³, πd³
        html += ("" if juxtaposed else "·") + factor.html
    return Typeset(html, Binding.PRODUCT, first.negative, any(part.tall for part in parts))
