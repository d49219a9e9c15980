"""The tags with which a template prints a section of parts, the rest of its kern, and tables to look values up in."""

from collections.abc import Sequence
from dataclasses import replace
from math import cos, sin
from typing import Any

from django import template
from django.template import Context
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from problems.documents.shown_variant import ShownVariant
from problems.documents.written_lines import LookUpTable
from problems.drawing.parts import COMPACT, stated
from problems.notation import text
from problems.templatetags.solution import equations, math
from problems.wording.words import OF_ANY_KIND
from solver.sections.kern import kern_of, slanted
from solver.sections.scheme import section_scheme
from solver.worksheet.digits import EXACT

register = template.Library()

STRIP = 11  # columns


@register.simple_tag(takes_context=True)
def cross_section(context: Context) -> SafeString:
    """Prints the section of a beam or a frame, with its dimensions."""
    shown: ShownVariant = context["shown"]
    scheme = replace(
        section_scheme(context["section"].parts, shown.quantities), has_axes=not context["section"].symmetric[1]
    )
    return shown.draw(stated(scheme, COMPACT).finished(), _("The cross-section"))


@register.simple_tag(takes_context=True)
def part_described(context: Context) -> SafeString:
    """Prints the shape of the template's `part`, with its sizes."""
    part, shape = context["part"], str(OF_ANY_KIND.options[context["part"].shape])
    shape = _("equal angle") if part.is_sought and part.shape == "angle" else shape
    sizes = equations(context, "part_b# part_h# part_d# part_r# part_profile#")
    sizes = format_html("{} {}", _("diameter"), sizes) if part.d is not None else sizes
    said = format_html("{} {}" if part.rolled else "{} ({})", shape, sizes) if sizes else escape(shape)
    if offsets := equations(context, "part_x# part_y#", zeros=False):
        said = format_html("{}, {} {}", said, _("offset as drawn by"), offsets)
    return format_html("{} {}", _("a cut-out:"), said) if part.hole else said


@register.inclusion_tag("kinds/section/kern_table.html", takes_context=True)
def kern_table(context: Context) -> dict[str, Any]:
    """Prints, for each slanting side, what it cuts off on the principal axes, and its corner of the kern."""
    loading, at = context["working"], context["shown"].variant.solution.at
    turn, unit = float(at(loading.axes.turn)) if loading.axes.turn else 0.0, loading.section.sizing.unit()
    unit, squares = loading.section.worksheet.notation.unit(unit), [float(at(i)) ** 2 for i in loading.axes.i]
    rows = []
    for x, y in (corner.at for corner in slanted(kern_of(loading.section, at), turn)):
        u, v = x * cos(turn) + y * sin(turn), y * cos(turn) - x * sin(turn)
        rows.append([text.html(text.number(value / unit.scale)) for value in (-squares[1] / u, -squares[0] / v, u, v)])
    symbols = [math(f"{letter}_{word}") for word in ("neutral", "kern") for letter in loading.axes.letters]
    return {"symbols": symbols, "unit": text.html(text.unit_name(unit)), "rows": list(enumerate(rows, 5))}


@register.filter
def of_phi(table: Any) -> LookUpTable:
    """Returns a column's table of φ as any other table to look up."""
    pairs = [(text.html(text.number(x, EXACT)), text.html(text.number(y, EXACT))) for x, y in table.pairs]
    return LookUpTable(math("λ"), math("φ"), pairs)


@register.filter
def in_strips(pairs: Sequence[Any]) -> list[Sequence[Any]]:
    """Cuts the pairs of a table to look up into strips that fit a page."""
    return [pairs[start : start + STRIP] for start in range(0, len(pairs), STRIP)]


@register.filter
def about_each_axis(shown: ShownVariant) -> list[str]:
    """Returns the names of a space bar's diagrams of shear and of bending that its key has, such as Qy and Mx."""
    return sorted(
        {step.name[:2] for step in shown.steps_of("shear-force plane-moment")}, key=lambda name: (name[0] == "M", name)
    )
