"""What a statement asks: its fields gathered by what they are, and the list under “Find”."""

from collections.abc import Iterable, Sequence

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from problems.documents.fields import Field, quantity_of


def by_title(fields: Iterable[Field]) -> list[tuple[str, list[Field]]]:
    found: dict[tuple[str, int], list[Field]] = {}
    for field in fields:
        title = quantity_of(field.step, field.words)
        titled_before = 0 if title else sum(bool(earlier) for earlier, _count in found)  # they keep their order
        found.setdefault((title, titled_before), []).append(field)
    return [(title, some) for (title, _count), some in found.items()]


def to_find(title: str, fields: Sequence[Field]) -> SafeString:
    """Returns one item of the list. We cannot decline a teacher's own title, so it follows its symbols."""
    first, words = fields[0], fields[0].words
    symbols = format_html_join(", ", "{}", ([_symbol(field)] for field in fields if field.symbol))
    if first.name not in first.variant.worksheet.own:
        phrases = {**words.to_find, **words.several} if len(fields) > 1 else words.to_find
        is_named = first.name in words.titles or first.name in phrases
        phrase = str(phrases.get(first.name if is_named else first.step.topic or "", title))
        before, _place, after = phrase.partition(" {symbols}")
        return format_html("{} {}{}", before, symbols, after) if symbols else format_html("{}{}", before, after)
    if not symbols:
        return format_html("{}", _("Whether the condition “%(title)s” holds") % {"title": title})
    return format_html("{} — {}", symbols, uncapitalised(title)) if title else symbols


def uncapitalised(title: str) -> str:
    """Returns a title fit for the middle of a sentence. An abbreviation or a lone letter keeps its capital."""
    return title[:1].lower() + title[1:] if title[1:2].islower() else title


def _symbol(field: Field) -> SafeString:
    section = f" ({field.section})" if field.section else ""
    return format_html('<span class="math">{}{}</span>', field.symbol, section)
