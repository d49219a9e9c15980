"""A problem's answer fields as they are shown: on a form, on a sheet, beside their marks and in a key."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from html import unescape

from django.utils.html import escape, format_html, strip_tags
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from problems.kinds.presentation import Words
from problems.notation import text
from problems.wording import marks as wording
from problems.wording.errors import REASONS
from problems.wording.words import words_for
from solver import FieldMark, Verdict
from solver.errors import UnreadableError
from solver.marking.entries import read_entry
from solver.mechanics.lettering import roman
from solver.reading.characters import tidy
from solver.reading.numbers import Written
from solver.reading.sides import without_side
from solver.variant import Variant
from solver.worksheet.steps import Step

READ_BACK = 6  # digits with which an entry is shown as read
# A number with nothing to work out, and no separator that might have been meant for thousands.
_PLAIN = re.compile(r"[-+]?(?![1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9]))[0-9]+([.,][0-9]+)? ?(?P<unit>[^0-9].*|)")


def section_of(step: Step, words: Words) -> str:
    """The numeral of the section that it belongs to, if it does."""
    return roman(int("".join(filter(str.isdigit, step.name)))) if step.topic in words.of_a_section else ""


def quantity_of(step: Step, words: Words) -> str:
    """Returns the title of the step itself, or of those that differ only in a number or a node, or of its topic."""
    if step.name in words.titles:
        return str(words.titles[step.name])
    letter, underscore, _node = step.name.partition("_")
    of_the_like = words.titles.get(step.name.rstrip("0123456789")) or words.titles.get(letter + underscore)
    return str(of_the_like or words.topics[step.topic or ""])


def title_of(step: Step, words: Words) -> str:
    title = quantity_of(step, words)
    if section := section_of(step, words):
        return _("%(quantity)s, section %(section)s") % {"quantity": title, "section": section}
    return title


@dataclass(frozen=True)
class Field:
    variant: Variant
    step: Step
    typed: str = ""
    mark: FieldMark | None = None
    slips: bool = True
    language: str | None = None  # in which it was typed, if not the page's
    first_to_follow: bool = False  # of those that follow through: it alone says what that earns
    suspects: Sequence[str] = ()  # the steps, any of which may hold the error that it has or follows from

    @property
    def name(self) -> str:
        return self.step.name

    @property
    def words(self) -> Words:
        return words_for(self.variant)

    @property
    def fieldset(self) -> str:
        return str(self.words.fieldset_of[self.step.topic or ""])

    @property
    def title(self) -> str:
        return title_of(self.step, self.words)

    @property
    def section(self) -> str:
        return section_of(self.step, self.words)

    @property
    def symbol(self) -> SafeString:
        return text.html(text.symbol(self.step.symbol))

    @property
    def caption(self) -> SafeString:
        """Returns its title and its symbol, for a list."""
        return format_html('{} <span class="math">{}</span>' if self.symbol else "{}", self.title, self.symbol)

    @property
    def caption_of_error(self) -> SafeString:
        """Returns its caption, with the other steps that may as well hold its error."""
        if not self.suspects:
            return self.caption
        return mark_safe(self._listed(self.suspects, either=True))

    @property
    def unit(self) -> SafeString:
        return text.html(text.unit_name(self.step.unit))

    @property
    def options(self) -> list[tuple[str, str]]:
        numbers = [str(number) for number in range(1, self.step.options + 1)]
        return list(zip(numbers, map(str, self.words.choices.get(self.step.topic or "", numbers)), strict=True))

    @property
    def sides(self) -> list[tuple[str, str]]:
        """Returns the two sides of a moment that is entered with one, each with its word. The positive one is first."""
        return [(side, str(wording.SIDES[side])) for side in self.step.sides or ()]

    @property
    def fibres(self) -> list[str]:
        return [str(wording.FIBRES[side]) for side in self.step.sides or ()]

    @property
    def entry(self) -> str:
        return dict(self.options).get(self.typed, self.typed)

    @cached_property
    def written(self) -> Written | UnreadableError | None:
        try:
            return read_entry(self.variant, self.step, self.typed, self.language or text.language())
        except UnreadableError as error:
            return error

    @property
    def number(self) -> float | None:
        """Returns the number that was typed, in the field's own unit."""
        return self.written.value / self.step.unit.scale if isinstance(self.written, Written) else None

    @property
    def unreadable(self) -> bool:
        return isinstance(self.written, UnreadableError)

    @property
    def reading(self) -> str:
        """Why the entry could not be read, or how it was read where that is not plain to see."""
        if isinstance(self.written, UnreadableError):
            return str(REASONS[self.written.reason])
        if self.written is None or self.options:
            return ""
        plain = _PLAIN.fullmatch(without_side(tidy(self.typed))[1] if self.sides else tidy(self.typed))
        if plain and plain["unit"] in ("", tidy(text.plain(text.unit_name(self.step.unit)))):
            return ""
        value = self.written.value
        if self.sides and value:
            return f"= {text.plain(text.amount(abs(value), self.step.unit, READ_BACK))}, {self.sides[value < 0][1]}"
        return "= " + text.plain(text.amount(value, self.step.unit, READ_BACK))

    @property
    def verdict(self) -> str:
        if self.mark and self.mark.origin and self.name in self.suspects and len(self.suspects) == 2:
            return self._naming(wording.MAY_HOLD_IT, self.suspects)
        if self.mark and self.mark.origin:
            origin = self._listed(self.suspects or [self.mark.origin], either=True)
            return mark_safe(escape(str(wording.FOLLOWS_FROM)) % {"steps": origin})
        return escape(str(wording.VERDICTS[self.mark.verdict])) if self.mark else ""

    @property
    def note(self) -> str:
        """What there is to say besides the verdict."""
        if (mark := self.mark) is None:
            return ""
        said = [wording.NOTES.get(mark.reason) or REASONS[mark.reason]] if mark.reason else []
        if self.first_to_follow:
            said.append(wording.IN_PART % {"share": round(100 * mark.credit)})
        if mark.mistake and self.slips:
            said.append(self.words.slips[mark.mistake])
        sentences = [escape(str(sentence)) for sentence in said]
        if mark.check and self.slips:
            sentences.append(self._naming(wording.CHECKS[mark.check.law], mark.check.steps, mark.check.loads))
        return mark_safe(" ".join(sentences))

    @property
    def message(self) -> str:
        """The verdict and the note, as plain text."""
        return unescape(strip_tags(f"{self.verdict}. {self.note}")).strip()

    def _naming(self, message: object, steps: Sequence[str], loads: Sequence[str] = ()) -> SafeString:
        return mark_safe(escape(str(message)) % {"steps": self._listed(steps), "loads": self._listed(loads)})

    def _listed(self, names: Sequence[str], *, either: bool = False) -> str:
        """By their symbols, or by its title where a step has none."""
        shown = [
            format_html("“{}”" if text.language() == "en" else "«{}»", title_of(one, self.words) or one.name)
            if isinstance(one, Step) and not one.symbol
            else format_html('<span class="math">{}</span>', text.html(text.symbol(one.symbol)))
            for one in (self.variant.worksheet.quantities[name] for name in names)
        ]
        if len(shown) < 2:
            return "".join(shown)
        joined = _("%(others)s or %(last)s") if either else _("%(others)s and %(last)s")
        return joined % {"others": ", ".join(shown[:-1]), "last": shown[-1]}


def fields_of(
    variant: Variant,
    asked: Collection[str] = (),
    typed: Mapping[str, str] | None = None,
    marks: Mapping[str, FieldMark] | None = None,
    *,
    slips: bool = True,
    language: str | None = None,
) -> list[Field]:
    steps, typed, marks = variant.fields(asked), typed or {}, marks or {}
    first = next((step for step in steps if step.name in marks and 0 < marks[step.name].credit < 1), None)

    def field(step: Step) -> Field:
        mark = marks.get(step.name)
        erred = marks.get(mark.origin) if mark and mark.origin else mark
        suspects = erred.check.steps if erred and erred.check and erred.check.law.startswith("either") else ()
        return Field(variant, step, typed.get(step.name, ""), mark, slips, language, step is first, suspects)

    return [field(step) for step in steps]


def first_wrong(fields: Collection[Field]) -> Field | None:
    return next((field for field in fields if field.mark and field.mark.verdict is Verdict.WRONG), None)


def by_fieldset(fields: Collection[Field]) -> list[tuple[str, list[Field]]]:
    fieldsets: dict[str, list[Field]] = {}
    for field in fields:
        fieldsets.setdefault(field.fieldset, []).append(field)
    return list(fieldsets.items())
