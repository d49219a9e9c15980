"""The tags with which a kind's template quotes its givens and its results.

In a quantity's name, `#` stands for the template's variable `i`, which is the number of a member.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import product
from typing import TypeVar

from django import template
from django.template import Context
from django.utils.html import conditional_escape, format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe
from django.utils.text import capfirst

from problems.documents.fields import Field
from problems.documents.right_answers import RightAnswer
from problems.documents.shown_variant import ShownVariant
from problems.documents.sought import uncapitalised
from problems.notation import lines, text
from problems.wording.marks import OUTCOMES, SIDES
from problems.wording.words import words_of
from solver.mechanics.lettering import roman
from solver.worksheet.digits import SHOWN
from solver.worksheet.steps import Given, Quantity, Step

register = template.Library()
register.filter("roman", roman)

T = TypeVar("T")


@register.simple_tag(takes_context=True)
def say(context: Context, sentence: str, **words: object) -> SafeString:
    """Prints prose in which `$W_p$` is mathematics, `{d}` a value, `{=d}` an equation, and `{word}` an argument."""

    def filled(piece: str) -> str:
        if piece.startswith("$"):
            notation = context["shown"].variant.worksheet.notation
            return math(" ".join(map(notation.symbol, piece[1:-1].split())))
        if not piece.startswith("{"):
            return conditional_escape(piece.replace(" —", f"{text.NBSP}—"))  # no line starts with a dash
        name = piece[1:-1]
        if name in words or name == "i":
            return format_html("{}", words.get(name, context.get("i")))
        if (quantity := next(_named(context, name.removeprefix("=")), None)) is None:
            raise LookupError(f"The variant has no quantity for {piece} in the sentence: {sentence}")
        return quoted(context, quantity, with_symbol=name.startswith("="))

    return mark_safe("".join(map(filled, re.split(r"(\$[^$]+\$|\{[^{}]+\})", str(sentence)))))


@register.simple_tag(takes_context=True)
def p(context: Context, sentence: str, **words: object) -> SafeString:
    """Prints a paragraph, as `say` does."""
    return format_html("<p>{}</p>", say(context, sentence, **words))


@register.filter
@register.simple_tag
def math(written: str) -> SafeString:
    """Spaces part the symbols, and `~` is a space inside one."""
    symbols = (text.html(text.symbol(token.replace("~", " "))) for token in written.split())
    return format_html('<span class="math">{}</span>', mark_safe(" ".join(symbols)))


@register.filter
def symbol_of(shown: ShownVariant, name: str) -> SafeString:
    return math(shown.quantities[name].symbol.replace(" ", "~"))


@register.filter
def numbered(items: Iterable[T]) -> list[tuple[int, T]]:
    """Pairs each item with its number, counted from 1 as members are."""
    return list(enumerate(items, 1))


@register.simple_tag(takes_context=True)
def equations(context: Context, names: str = "", each: str = "", zeros: bool = True) -> SafeString:
    """Prints `M₁ = −2.4M; M₂ = M`, for the named quantities, or for `each` member's given of that name."""
    shown = context["shown"]
    found = [*_named(context, names), *shown.givens.of_each_member(each)]
    return _listed(context, (quantity for quantity in found if zeros or shown.value(quantity)))


@register.simple_tag(takes_context=True)
def givens(context: Context, names: str = "", each: str = "", first: bool = False, zeros: bool = False) -> SafeString:
    """Prints givens as `equations` does, each after what it means. The `first` in a sentence has a capital."""
    shown = context["shown"]
    found = [*_named(context, names, only_givens=True), *shown.givens.of_each_member(each)]
    meanings = words_of(shown.variant.kind.name).meanings
    described = (
        (meanings[given.name.rstrip("0123456789")], quoted(context, given, with_symbol=True))
        for given in found
        if zeros or shown.value(given)
    )
    listed = format_html_join("; ", "{} {}", described)
    return mark_safe(capfirst(listed)) if first else listed


@register.simple_tag(takes_context=True)
def values(context: Context, stages: str) -> SafeString:
    """Prints every step of these stages as an equation."""
    return _listed(context, context["shown"].steps_of(stages, context.get("i")))


@register.simple_tag(takes_context=True)
def answers(context: Context, section: int = 0) -> SafeString:
    """Prints the answers to what is asked, except those of a teacher's own lines and of other numbered sections."""
    shown: ShownVariant = context["shown"]

    def answer(step: Step) -> SafeString:
        if step.symbol or step.options:
            return quoted(context, step, with_symbol=True)
        title = uncapitalised(Field(shown.variant, step).title)  # of a rolled shape
        return format_html("{}: {}", title, quoted(context, step, with_symbol=False))

    asked = (step for step in shown.asked_steps if Field(shown.variant, step).section == roman(section))
    return format_html_join("; ", "{}", zip(dict.fromkeys(map(answer, asked))))


@register.simple_tag(takes_context=True)
def check(context: Context, name: str, limit: str, at_least: bool = False) -> SafeString:
    """Prints `τ = 88.2 MPa ≤ [τ] = 100 MPa`, if the variant has both."""
    pairs = product(_named(context, name), _named(context, limit))
    return mark_safe("".join(lines.check(context["shown"].variant, *pair, at_least=at_least) for pair in pairs))


@register.simple_tag(takes_context=True)
def both_checks(context: Context, most: str, least: str) -> SafeString:
    """Prints the checks of a greatest stress in tension and a least one in compression, or only those that fail."""
    shown: ShownVariant = context["shown"]
    in_compression = "sigma_allow_compression" if "sigma_allow_compression" in shown.quantities else "sigma_allow"
    shares = {
        (name, limit): sign * shown.value(stress) / shown.value(shown.quantities[limit])
        for name, limit, sign in ((most, "sigma_allow", 1), (least, in_compression, -1))
        if (stress := shown.quantity(name))
    }
    pairs = [pair for pair in shares if shares[pair] > 1] or [pair for pair in shares if shares[pair] > 0]
    return format_html_join("; ", "{}", ((check(context, *pair),) for pair in pairs))


@register.simple_tag(takes_context=True)
def largest_of(context: Context, stage: str) -> dict[str, object]:
    """Returns the equation of the stage's step that has the largest magnitude, and the member that it belongs to."""
    shown: ShownVariant = context["shown"]
    step = max(shown.steps_of(stage), key=lambda step: abs(shown.value(step)))
    return {"member": step.member, "equation": quoted(context, step, with_symbol=True)}


@register.inclusion_tag("kinds/also_accepted.html", takes_context=True)
def also_accepted(context: Context) -> dict[str, object]:
    shown: ShownVariant = context["shown"]
    chosen = [field for field in shown.fields if field.step.is_discrete and shown.for_teacher]
    return {"answers": [answer for field in chosen if (answer := RightAnswer(field, shown.rules)).others]}


def _named(context: Context, names: str, *, only_givens: bool = False) -> Iterator[Quantity]:
    """Yields those of the named quantities that the variant has, apart from a teacher's own."""
    shown: ShownVariant = context["shown"]
    for name in names.split():
        name = name.replace("#", str(context["i"])) if "#" in name else name
        is_wanted = not only_givens or isinstance(shown.quantities.get(name), Given)
        if is_wanted and name not in shown.variant.worksheet.own and (quantity := shown.quantity(name)):
            yield quantity


def _listed(context: Context, quantities: Iterable[Quantity]) -> SafeString:
    written = dict.fromkeys(quoted(context, quantity, with_symbol=True) for quantity in quantities)
    return format_html_join("; ", "{}", ((one,) for one in written))


def quoted(context: Context, quantity: Quantity, *, with_symbol: bool) -> SafeString:
    """Returns a value, or its equation, to stand in a sentence. It has its lines' digits, except in the answer."""
    shown: ShownVariant = context["shown"]
    value, digits = shown.value(quantity), SHOWN if context.get("ending") else shown.kept_digits.get(quantity, SHOWN)
    if not isinstance(quantity, Step):
        written = text.html((text.equation if with_symbol else text.value_of)(quantity, value))
        return format_html('<span class="math">{}</span>', written)
    if with_symbol and quantity.options:  # a choice has a title, and no symbol
        return format_html('<span data-quoted="{}">{}</span>', quantity.name, _chosen(Field(shown.variant, quantity)))
    if with_symbol and quantity.sides and value:
        size = text.html(text.equation(quantity, abs(value), digits))
        written = format_html("{} ({})", size, SIDES[quantity.sides[value < 0]])
    else:
        written = text.html((text.equation if with_symbol else text.value_of)(quantity, value, digits))
    return format_html('<span class="math" data-quoted="{}">{}</span>', quantity.name, written)


def _chosen(field: Field) -> str:
    """Says how a check comes out, or else which of several is chosen."""
    if outcomes := OUTCOMES.get(field.step.topic or ""):
        return str(outcomes[int(field.variant.solution[field.name]) - 1])
    return f"{uncapitalised(field.title)}: {RightAnswer(field).right}"
