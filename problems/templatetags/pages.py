"""Tags and filters for tabs, scores, times and the words behind codes."""

import re
import secrets
from datetime import datetime
from decimal import Decimal

from django import template
from django.urls import resolve, reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from problems.documents.pdf import engine
from problems.models import Assignment, Group
from problems.notation import grades, text
from problems.notation.times import shown_time, written_time
from problems.teaching.reports.class_results import state_of
from problems.teaching.reports.final_marks import is_failed
from problems.wording.row_rules import how_found
from problems.wording.words import OF_ANY_KIND
from solver.worksheet.digits import EXACT

register = template.Library()


@register.simple_tag(takes_context=True)
def section(context: template.RequestContext, route: str, label: str) -> SafeString:
    """Returns the link to a section of the site, in its top bar."""
    url, path = reverse(route), context.request.path
    here = path == url or (url != "/" and path.startswith(url))
    return format_html('<a href="{}" aria-current="{}">{}</a>', url, "true" if here else "false", label)


@register.simple_tag(takes_context=True)
def tab(context: template.RequestContext, route: str, pk: int, label: str, kind: str = "") -> SafeString:
    here = context.request.path == (url := reverse(route, args=[pk]))
    return format_html(
        '<a href="{}" class="{}" aria-current="{}">{}</a>', url, kind, "page" if here else "false", label
    )


@register.simple_tag(takes_context=True)
def sorting(context: template.RequestContext, order: str, label: str, kind: str = "") -> SafeString:
    """A column's heading, which sorts by it, and the other way when it is pressed again."""
    query = context.request.GET.copy()
    way = {order: "ascending", f"-{order}": "descending"}.get(query.get("sort", ""), "none")
    query["sort"] = f"-{order}" if way == "ascending" else order
    return format_html('<th class="{}" aria-sort="{}"><a href="?{}">{}</a></th>', kind, way, query.urlencode(), label)


@register.simple_tag
def makes_pdfs() -> bool:
    return engine.available()


register.filter("state", state_of)
register.filter("is_failed", is_failed)
register.filter("how_found", how_found)


@register.filter
def percent(score: float | None) -> str:
    return f"{grades.percent(score)}{text.NBSP}%" if isinstance(score, int | float) else "—"


@register.filter
def on_its_own(grade: grades.Grade | None, group: Group) -> str:
    return grades.on_its_own(grade, group) or "—"


@register.filter
def figure(number: Decimal | float | str | None) -> str:
    if number is None or isinstance(number, str):
        return number or "—"
    return text.decimal(number) if isinstance(number, Decimal) else text.plain(text.number(number, EXACT))


@register.filter
def when(moment: datetime | None, assignment: Assignment) -> str:
    return shown_time(moment, assignment.zone)


@register.filter
def when_in_print(moment: datetime | None, assignment: Assignment) -> str:
    return written_time(moment, assignment.zone)


@register.filter
def exactly_when(moment: datetime, assignment: Assignment) -> str:
    return shown_time(moment, assignment.zone, seconds=True)


@register.filter
def department(name: str) -> str:
    """Teachers type it with that word or without."""
    named = re.search("кафедр|каф\\.|department|dept|chair", name, re.IGNORECASE)
    return name if named else _("Department: %(name)s") % {"name": name}


@register.filter
def option(word: str) -> str:
    return str(OF_ANY_KIND.options.get(word, word))


@register.simple_tag(takes_context=True)
def draft_tab(context: template.RequestContext) -> SafeString:
    """Returns the fields by which a step of a draft tells which tab it is in, and whose change it showed."""
    request = context.request
    tab = request.POST.get("tab") or secrets.token_hex(6)
    seen = context["draft"].changed_in.get(resolve(request.path_info).view_name, "")
    return format_html(
        '<input type="hidden" name="tab" value="{}"><input type="hidden" name="seen" value="{}">', tab, seen
    )
