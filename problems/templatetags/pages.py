"""Filters for scores, times and the words behind codes."""

from datetime import datetime
from decimal import Decimal

from django import template

from problems.documents.papers import written_time
from problems.models import Assignment
from problems.notation import text
from problems.teaching import gradebook
from problems.wording.givens import OPTIONS
from problems.wording.marks import SLIPS

register = template.Library()


@register.filter
def percent(score: float | None) -> str:
    return f"{gradebook.percent(score)}{text.NBSP}%" if isinstance(score, int | float) else "—"


@register.filter
def figure(number: Decimal | float | str | None) -> str:
    if number is None or isinstance(number, str):
        return number or "—"
    return text.decimal(number) if isinstance(number, Decimal) else text.plain(text.number(number, text.EXACT))


@register.filter
def when(moment: datetime | None, assignment: Assignment) -> str:
    return written_time(moment, assignment.zone)


@register.filter
def option(word: str) -> str:
    return str(OPTIONS.get(word, word))


@register.filter
def slip(name: str) -> str:
    return str(SLIPS.get(name, name))
