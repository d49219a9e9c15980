"""Tags and filters for tabs, scores, times and the words behind codes."""

from datetime import datetime
from decimal import Decimal

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString

from problems.documents.papers import written_time
from problems.models import Assignment
from problems.notation import text
from problems.teaching.reports import gradebook
from problems.wording.row_rules import how_found
from problems.wording.words import OF_ANY_KIND
from solver.worksheet.digits import EXACT

register = template.Library()


@register.simple_tag(takes_context=True)
def tab(context: template.RequestContext, url: str, label: str) -> SafeString:
    return format_html(
        '<a href="{}" aria-current="{}">{}</a>', url, "page" if context.request.path == url else "false", label
    )


register.filter("how_found", how_found)


@register.filter
def percent(score: float | None) -> str:
    return f"{gradebook.percent(score)}{text.NBSP}%" if isinstance(score, int | float) else "—"


@register.filter
def figure(number: Decimal | float | str | None) -> str:
    if number is None or isinstance(number, str):
        return number or "—"
    return text.decimal(number) if isinstance(number, Decimal) else text.plain(text.number(number, EXACT))


@register.filter
def when(moment: datetime | None, assignment: Assignment) -> str:
    return written_time(moment, assignment.zone)


@register.filter
def exactly_when(moment: datetime, assignment: Assignment) -> str:
    return written_time(moment, assignment.zone, seconds=True)


@register.filter
def option(word: str) -> str:
    return str(OF_ANY_KIND.options.get(word, word))


@register.filter
def slip(name: str) -> str:
    return str(OF_ANY_KIND.slips.get(name, name))
