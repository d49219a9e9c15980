"""The tags with which the key of a beam or a frame prints its sketches, and tells which part it is working on."""

from dataclasses import dataclass
from math import isclose
from typing import Any

import numpy as np
from django import template
from django.template import Context, NodeList
from django.template.base import FilterExpression, Parser, Token
from django.utils.html import format_html, format_html_join, strip_tags
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from problems.documents.shown_variant import ShownVariant
from problems.notation import text
from problems.templatetags.solution import math, quoted, say
from problems.wording.marks import FIBRES
from solver.structure.bodies import Body
from solver.structure.equations import Block
from solver.structure.kinematics import Freedom
from solver.structure.model import Element, Force, Node
from solver.structure.working import State, Working
from solver.worksheet.formula import Formula, Negative
from solver.worksheet.steps import Step

register = template.Library()


@register.simple_tag(takes_context=True)
def caption(context: Context, sentence: str, **words: object) -> SafeString:
    """Prints the next figure's number, and a sentence as `say` does. A sheet's figures have no numbers."""
    if not context["shown"].worked:
        return say(context, sentence, **words)
    number = _("Figure %(number)d.") % {"number": next(context["figure_numbers"])}
    return format_html("{} {}", number, say(context, sentence, **words))


@register.simple_tag(takes_context=True)
def sketch(context: Context, name: str, part: object = None, title: str = "") -> SafeString:
    """Prints one of the kind's sketches, which may be of a `part`: a member, a node, a state or a diagram's letter."""
    shown: ShownVariant = context["shown"]
    described = strip_tags(title) or str(shown.figures.drawing.title)
    return shown.figures.sketch(name, described) if part is None else shown.figures.sketch(name, described, part)


@dataclass(eq=False)
class FigureNode(template.Node):
    nodelist: NodeList
    sentence: FilterExpression
    style: str

    def render(self, context: Context) -> SafeString:
        words = {"name": context.get("name", "")}
        with context.push(title=say(context, self.sentence.resolve(context), **words)):
            drawings = self.nodelist.render(context)
        said = caption(context, self.sentence.resolve(context), **words)
        below_the_last = SafeString('<div class="clear room"></div>' if "floated" in self.style else "")
        return below_the_last + format_html(
            '<figure class="{}">{}<figcaption>{}</figcaption></figure>', self.style, drawings, said
        )


@register.tag
def figure(parser: Parser, token: Token) -> FigureNode:
    """`{% figure _("Caption") floated %} … {% endfigure %}` numbers some sketches. The caption may quote `{name}`."""
    _tag, sentence, *style = token.split_contents()
    content = parser.parse(("endfigure",))
    parser.delete_first_token()
    return FigureNode(content, parser.compile_filter(sentence), " ".join(["sketches", *style]))


@register.filter
def part_in(block: Block, working: Working) -> dict[str, Any]:
    """Says which free body a block of equations is of: its sort, its nodes' letters, and its node if it is a joint."""
    bodies = list(dict.fromkeys(equation.body for equation in block.equations))
    last = max(block.equations, key=lambda equation: equation.body != working.bodies.whole)
    if last.is_of_a_joint and last.body != working.bodies.whole:
        sort = "joint"
    elif len(bodies) > 1:
        sort = "several"
    elif last.body == working.bodies.whole:
        sort = "whole"
    else:
        sort = "released" if last.cut else "part" if last.body in working.bodies.trees else "hinge"
    parts = [_letters(working, body) for body in bodies]
    return {
        "sort": sort,
        "letters": _letters(working, last.body),
        "parts": math(", ".join(parts)),
        "node": next((node for node in working.structure.nodes if node in last.body), None),
        "about": last.about,
    }


@register.filter
def joint_name(joint: Body) -> str:
    return next(node.name for node in joint if isinstance(node, Node))


@register.filter
def is_drawn(shown: ShownVariant, letter: str) -> bool:
    """Tells whether the key draws the diagram of N, Q or M: it does if it works one of its ordinates."""
    diagram = shown.variant.worksheet.diagrams.get(letter)
    return bool(diagram and any(step.topic == diagram.shown_with for step in shown.key_steps))


@register.filter
def asked_diagrams(shown: ShownVariant) -> SafeString:
    """Returns the symbols of the diagrams of which an ordinate is asked."""
    asked = {field.step.family.name for field in shown.fields if field.step.family}
    diagrams = [one for one in shown.variant.worksheet.diagrams.values() if one.hatched and one.name in asked]
    return math(", ".join(diagram.symbol.replace(" ", "~") for diagram in diagrams)) if diagrams else SafeString()


@register.filter
def positive_side(member: Element, working: Working) -> str:
    sides = working.naming.sides(member)
    return str(FIBRES[sides[0]]) if sides else ""


@register.filter
def summed_from(member: Element, working: Working) -> SafeString:
    return math(working.summed_from[member].node.name)


@register.filter
def origin_of(member: Element, working: Working) -> SafeString:
    return math(working.origin_of(member).node.name)


@register.filter
def dangerous_section(shown: ShownVariant) -> dict[str, SafeString]:
    """Returns the member in which the bending moment is largest, and every node that has it unless it is an extreme."""
    working, at = shown.variant.worksheet.working, shown.variant.solution.at
    found: list[tuple[float, Element, str]] = []
    for member in working.structure.members:
        piece = working.pieces["M", member]
        places = [(piece.start, member.start.name), (piece.end, member.end.name), *((M, "") for _z, M in piece.turns)]
        found += [(size, member, node) for M, node in places if (size := abs(float(at(M)))) > 0]
    most, member, node = max(found, key=lambda one: one[0], default=(0, working.structure.members[0], ""))
    nodes = dict.fromkeys(name for size, _member, name in found if name and isclose(size, most))
    return {"member": letters_of(member), "node": math(", ".join(nodes)) if node else SafeString()}


@register.filter
def rods_by_sign(shown: ShownVariant) -> dict[str, str]:
    """Lists the numbers of the rods that are stretched, compressed and idle, among those whose forces the key has."""
    working, at = shown.variant.worksheet.working, shown.variant.solution.at
    forces = {rod.number: working.ends_of("N", rod)[0] for rod in working.structure.rods}
    signs = {str(number): np.sign(at(N)) for number, N in forces.items() if N in shown.needed}
    sorts = {"stretched": 1, "compressed": -1, "idle": 0}
    return {sort: ", ".join(number for number in signs if signs[number] == sign) for sort, sign in sorts.items()}


@register.filter
def letters_of(member: Element) -> SafeString:
    return math(member.start.name + member.end.name)


@register.simple_tag(takes_context=True)
def span_of(context: Context, member: Element) -> SafeString:
    """Prints the range of z on a member."""
    length = text.amount(
        float(context["shown"].variant.solution.at(member.length)), context["working"].worksheet.measures.length
    )
    return format_html('<span class="math">0 ≤ <i>z</i> ≤ {}</span>', text.html(length))


@register.simple_tag(takes_context=True)
def redundants(context: Context) -> SafeString:
    """Prints what each redundant stands for."""
    working: Working = context["working"]

    def named(number: int, force: Force) -> SafeString:
        symbol = working.worksheet.notation.symbol(working.naming.symbol(force))
        return math(f"X_{number} = {symbol.replace(' ', '~')}")

    return format_html_join(", ", "{}", ((named(*pair),) for pair in enumerate(working.redundants, 1)))


@register.simple_tag(takes_context=True)
def state_forces(context: Context, state: State) -> SafeString:
    """Prints those unknowns of a state of the primary system that its diagram rests on, and that no table has."""
    shown, working = context["shown"], context["working"]
    is_in_a_table = state in working.states and not working.goes_by_its_plan
    stages = "state-reaction" if is_in_a_table or not working.has_diagrams else "state-reaction state-force"
    steps = (step for step in shown.steps_of(stages, state.label) if step in shown.needed)
    return format_html_join("; ", "{}", ((quoted(context, step, with_symbol=True),) for step in steps))


@register.inclusion_tag("kinds/structure/rod_table.html", takes_context=True)
def rod_table(context: Context, state: State | None = None) -> dict[str, Any]:
    """Prints each rod's length, and its force in one state, or else in each state of the force method."""
    shown, working = context["shown"], context["working"]
    states = [state] if state else working.states
    measures, at = working.worksheet.measures, shown.variant.solution.at

    def cell(value: Formula, scale: float) -> tuple[str, SafeString]:
        step = -value if isinstance(value, Negative) else value
        return step.name if isinstance(step, Step) else "", text.html(text.number(float(at(value)) / scale))

    columns = [("l", measures.length, {rod: rod.length for rod in working.structure.rods})]
    columns += [("N′" if state else f"N_{one.label}", working.unit_in(one, 0), one.N) for one in states]
    return {
        "headings": [(math(symbol), text.html(text.unit_name(unit))) for symbol, unit, _values in columns],
        "rows": [
            (rod.number, [cell(values[rod], unit.scale) for _symbol, unit, values in columns]) for rod in columns[0][2]
        ],
    }


@register.filter
def unit_force(state: State) -> SafeString:
    return math(f"X_{state.label} = 1")


@register.filter
def sought(working: Working) -> list[tuple[str, Freedom, State]]:
    return [(state.label, freedom, state) for freedom, state in working.sought.items()]


def _letters(working: Working, body: Body) -> str:
    members = (member for member in working.structure.members if member in body)
    nodes = {node for member in members for node in (member.start, member.end)}
    return "".join(node.name for node in working.structure.nodes if node in body or node in nodes)
