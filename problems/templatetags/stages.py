"""The tags with which a key prints its steps, stage by stage.

Each step names its stage. A tag prints the steps of the stages that it names, and each step is printed once, by the
first tag that names it. Where the template has a variable `i`, only the steps of that member are meant.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial

from django import template
from django.template import Context, NodeList
from django.template.base import FilterExpression, Parser, Token, token_kwargs
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from problems.documents.shown_variant import ShownVariant
from problems.notation import lines, text
from solver.worksheet.steps import Member, Step

register = template.Library()


@dataclass(eq=False)
class StageNode(template.Node):
    names: FilterExpression
    options: Mapping[str, FilterExpression]
    prose: NodeList
    otherwise: NodeList

    child_nodelists = ("prose", "otherwise")

    def render(self, context: Context) -> SafeString:
        names = self.names.resolve(context)
        staged = context["shown"].steps_of(names, context.get("i"))
        if not staged or ("once" in self.options and context["printed"].issuperset(staged)):
            return self.otherwise.render(context)
        options = {name: value.resolve(context) for name, value in self.options.items() if name != "once"}
        return self.prose.render(context) + steps(context, names, **options)


@register.tag
def stage(parser: Parser, token: Token) -> StageNode:
    """`{% stage "names" %} prose {% else %} … {% endstage %}` prints the prose and then the steps, if there are any.

    With `once=True` it prints nothing if an earlier tag has printed them.
    """
    _tag, names, *options = token.split_contents()
    prose, otherwise = parser.parse(("else", "endstage")), NodeList()
    if parser.next_token().contents == "else":
        otherwise = parser.parse(("endstage",))
        parser.delete_first_token()
    return StageNode(parser.compile_filter(names), token_kwargs(options, parser), prose, otherwise)


@register.simple_tag(takes_context=True)
def steps(context: Context, names: str, layout: str = "lines") -> SafeString:
    """Prints steps that need no prose. With the layout `words` it prints none, since the prose has quoted them."""
    if layout == "words":
        return SafeString()
    return _worked(context, context["shown"].steps_of(names, context.get("i")), layout)


@register.simple_tag(takes_context=True)
def every_step(context: Context) -> SafeString:
    """Prints the whole solution in the worksheet's order, for a kind that has no prose."""
    return _worked(context, context["shown"].key_steps, "lines")


@dataclass(eq=False)
class WrapperNode(template.Node):
    """It prints nothing around stages that have printed nothing."""

    nodelist: NodeList
    heading: FilterExpression | None = None

    def render(self, context: Context) -> SafeString:
        if not (content := self.nodelist.render(context)).strip():
            return SafeString()
        if self.heading:
            return format_html("<h4>{}</h4>{}", self.heading.resolve(context), content)
        return format_html('<div class="keep">{}</div>', content)


@register.tag
def part(parser: Parser, token: Token) -> WrapperNode:
    """`{% part _("Heading") %} … {% endpart %}` puts a heading over some stages."""
    _tag, heading = token.split_contents()
    content = parser.parse(("endpart",))
    parser.delete_first_token()
    return WrapperNode(content, parser.compile_filter(heading))


@register.tag
def keep(parser: Parser, _token: Token) -> WrapperNode:
    """`{% keep %} … {% endkeep %}` keeps some stages on one page."""
    content = parser.parse(("endkeep",))
    parser.delete_first_token()
    return WrapperNode(content)


@register.filter
def works(shown: ShownVariant, names: str) -> bool:
    """Tells whether the key has a step of any of these stages."""
    return bool(shown.steps_of(names))


@register.filter
def negative(shown: ShownVariant, names: str) -> SafeString:
    """Lists the symbols of those steps of these stages that come out negative."""
    symbols = (text.html(text.symbol(step.symbol)) for step in shown.steps_of(names) if shown.value(step) < 0)
    return format_html_join(", ", '<span class="math">{}</span>', zip(symbols))


@register.filter
def members_of(shown: ShownVariant, names: str) -> list[Member]:
    """Returns the members that have a step of any of these stages in the key."""
    return list(dict.fromkeys(step.member for step in shown.steps_of(names)))


@register.filter
def needs(shown: ShownVariant, names: str) -> bool:
    """Tells whether the way to what is asked goes through any of these stages. It gives no value away."""
    return any(step.stage in names.split() for step in shown.needed)


@register.filter
def asks(shown: ShownVariant, topics: str) -> bool:
    return any(field.step.topic in topics.split() for field in shown.fields)


def _worked(context: Context, some: Iterable[Step], layout: str) -> SafeString:
    shown, printed = context["shown"], context["printed"]
    waiting = [step for step in some if step not in printed and _has_a_line(step, layout)]
    printed.update(waiting)
    attribute = "data-quoted" if layout in ("symbols", "equation") else "data-step"
    written = ((attribute, step.name, _written(shown, step, layout)) for step in waiting)
    worked = format_html_join("", '<p class="step" {}="{}">{}</p>', written)
    return format_html('<div class="row">{}</div>', worked) if worked and layout == "row" else worked


def _written(shown: ShownVariant, step: Step, layout: str) -> SafeString:
    line = partial(lines.line, shown.variant, step, shown.kept_digits)
    writers: dict[str, Callable[[], SafeString]] = {
        "lines": line,
        "row": line,  # side by side
        "formula": partial(line, formula_only=True),  # with no substitution
        "numbers": partial(line, numbers_only=True),  # with no formula, where its numbers are read off a figure
        "symbols": partial(lines.law, shown.variant, step),  # with no value, such as a moment in terms of a coordinate
        "equation": partial(lines.equation, shown.variant, step),  # a sum that is zero
    }
    return writers[layout]()


def _has_a_line(step: Step, layout: str) -> bool:
    """A choice or a standard size is told in words, and a step with no symbol only marks a branch."""
    return layout in ("formula", "equation") or (bool(step.symbol) and not step.is_discrete)
