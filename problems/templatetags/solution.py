"""The tags with which a kind's template quotes its worksheet.

In a name, `#` stands for the template's variable `i`, or where there is none, for every number. `#?` is any number,
or none.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import product

from django import template
from django.template import Context
from django.utils.html import conditional_escape, format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe
from django.utils.text import capfirst

from problems.documents.fields import Field, RightAnswer
from problems.documents.shown_variant import ShownVariant
from problems.notation import lines, text
from problems.wording.words import words_of
from solver.mechanics.lettering import roman
from solver.worksheet.steps import REPORTED, Given, Quantity, Step

register = template.Library()
register.filter("roman", roman)


@register.simple_tag(takes_context=True)
def say(context: Context, sentence: str, **words: object) -> SafeString:
    """Prose in which `$W_p$` is mathematics, `{d}` a value, `{=d}` its symbol with it, and `{word}` an argument."""

    def filled(piece: str) -> str:
        if piece.startswith("$"):
            notation = context["shown"].variant.worksheet.notation
            return math(" ".join(map(notation.symbol, piece[1:-1].split())))
        if not piece.startswith("{"):
            return conditional_escape(piece)
        name = piece[1:-1]
        if name in words or name == "i":
            return format_html("{}", words.get(name, context.get("i")))
        (quantity,) = _named(context, name.removeprefix("="))
        return _inline(context, quantity, with_symbol=name.startswith("="))

    return mark_safe("".join(map(filled, re.split(r"(\$[^$]+\$|\{[^{}]+\})", str(sentence)))))


@register.simple_tag(takes_context=True)
def p(context: Context, sentence: str, when: str = "", unless: str = "", **words: object) -> SafeString:
    """A paragraph of `say`, perhaps only when, or unless, the problem has some quantity."""
    if (when and not has(context, when)) or (unless and has(context, unless)):
        return SafeString()
    return format_html("<p>{}</p>", say(context, sentence, **words))


@register.simple_tag(takes_context=True)
def h(context: Context, title: str, when: str) -> SafeString:
    """The heading of a stage, if the key has any of these steps."""
    return format_html("<h4>{}</h4>", title) if has(context, when) else SafeString()


@register.simple_tag
def math(written: str) -> SafeString:
    """Spaces part the symbols, and `~` is a space inside one."""
    symbols = (text.html(text.symbol(token.replace("~", " "))) for token in written.split())
    return format_html('<span class="math">{}</span>', mark_safe(" ".join(symbols)))


@register.simple_tag(takes_context=True)
def has(context: Context, names: str, nonzero: bool = False) -> bool:
    return any(not nonzero or context["shown"].value(quantity) for quantity in _named(context, names))


@register.simple_tag(takes_context=True)
def asks(context: Context, topics: str) -> bool:
    return any(field.step.topic in topics.split() for field in context["shown"].fields)


@register.simple_tag(takes_context=True)
def needs(context: Context, names: str) -> bool:
    """Whether the way to what is asked goes through any of these steps. It tells no value, so a statement may ask."""
    wanted = re.compile("|".join(names.replace("#?", "[0-9]*").replace("#", "[0-9]+").split()))
    return any(wanted.fullmatch(step.name) for step in context["shown"].needed)


@register.filter
def symbol_of(shown: ShownVariant, name: str) -> SafeString:
    quantity = shown.quantity(name)
    return math(quantity.symbol.replace(" ", "~") if quantity else "")


@register.filter
def item(items: Sequence[object], number: int) -> object:
    """Counted from 1, as segments are."""
    return items[number - 1]


@register.simple_tag(takes_context=True)
def equations(context: Context, names: str, zeros: bool = True) -> SafeString:
    """`M₁ = −2.4M; M₂ = M`, for those of the quantities that the problem has."""
    shown = (quantity for quantity in _named(context, names) if zeros or context["shown"].value(quantity))
    written = dict.fromkeys(_inline(context, quantity, with_symbol=True) for quantity in shown)
    return format_html_join("; ", "{}", ((one,) for one in written))


@register.simple_tag(takes_context=True)
def givens(context: Context, names: str, first: bool = False, zeros: bool = False) -> SafeString:
    """As `equations`, each after what it means. The `first` in a sentence has a capital."""
    shown = (q for q in _named(context, names, only_givens=True) if context["shown"].value(q) or zeros)
    meanings = words_of(context["shown"].variant.kind.name).meanings
    listed = format_html_join(
        "; ", "{} {}", ((meanings[q.name.rstrip("0123456789")], _inline(context, q, with_symbol=True)) for q in shown)
    )
    return mark_safe(capfirst(listed)) if first else listed


@register.simple_tag(takes_context=True)
def check(context: Context, name: str, limit: str, at_least: bool = False) -> SafeString:
    """`τ = 88.2 MPa ≤ [τ] = 100 MPa`, if the problem has both."""
    pairs = product(_named(context, name), _named(context, limit))
    return mark_safe("".join(lines.check(context["shown"].variant, *pair, at_least=at_least) for pair in pairs))


@register.simple_tag(takes_context=True)
def work(context: Context, names: str, formula_only: bool = False, asked_only: bool = False) -> SafeString:
    """Worked lines, for those of the steps that the problem has."""
    problem = context["shown"].variant
    steps = (s for s in _named(context, names) if isinstance(s, Step) and not (asked_only and s.topic == REPORTED))
    worked = ((step.name, lines.line(problem, step, formula_only=formula_only)) for step in steps)
    return format_html_join("", '<p class="step" data-step="{}">{}</p>', worked)


@register.simple_tag(takes_context=True)
def law(context: Context, names: str) -> SafeString:
    """Steps in symbols alone, such as a moment in terms of a coordinate."""
    steps = (step for step in _named(context, names) if isinstance(step, Step))
    return format_html_join("", '<p class="step">{}</p>', ([lines.law(context["shown"].variant, s)] for s in steps))


@register.simple_tag(takes_context=True)
def other_figure(context: Context, name: str) -> SafeString:
    return format_html("<figure>{}</figure>", context["shown"].other_figure(name))


@register.inclusion_tag("kinds/also_accepted.html", takes_context=True)
def also_accepted(context: Context) -> dict[str, object]:
    shown: ShownVariant = context["shown"]
    chosen = [field for field in shown.fields if field.step.is_discrete and shown.for_teacher]
    answers = [answer for field in chosen if len((answer := RightAnswer(field, shown.rules)).accepted) > 1]
    return {"answers": answers, "sizes": any(not answer.field.options for answer in answers)}


def _named(context: Context, patterns: str, *, only_givens: bool = False) -> Iterator[Quantity]:
    """Pattern by pattern; within one, such as `T#_(start|end)`, in the worksheet's order."""
    shown: ShownVariant = context["shown"]
    for pattern in patterns.replace("#?", "[0-9]*").replace("#", str(context.get("i", "[0-9]+"))).split():
        matching = filter(re.compile(pattern).fullmatch, shown.quantities)
        names = (name for name in matching if name not in shown.variant.worksheet.own)
        kept = (name for name in names if not only_givens or isinstance(shown.quantities[name], Given))
        yield from filter(None, map(shown.quantity, kept))


def _inline(context: Context, quantity: Quantity, *, with_symbol: bool) -> SafeString:
    value = context["shown"].value(quantity)
    if with_symbol and isinstance(quantity, Step) and quantity.options:  # a choice has a title, and no symbol
        answer = RightAnswer(Field(context["shown"].variant, quantity))
        return format_html("{}: {}", answer.field.title.lower(), answer.right)
    written = text.equation(quantity, value) if with_symbol else text.value_of(quantity, value)
    return format_html('<span class="math">{}</span>', text.html(written))
