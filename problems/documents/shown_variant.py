"""A variant made ready for its template, as a statement or as a worked solution."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from itertools import count
from string import digits
from typing import Any, NamedTuple

from django.template.loader import render_to_string
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from problems.documents import own_statement
from problems.documents.fields import Field, RightAnswer, fields_of, quantity_of
from problems.documents.rolled_tables import RolledTable, rolled_tables, standards_behind
from problems.documents.written_lines import WrittenLines
from problems.drawing.canvas import Canvas
from problems.drawing.figures import Drawing
from problems.drawing.svg import to_svg
from problems.kinds import PRESENTATIONS
from problems.notation import text
from problems.notation.substitution import Digits, kept_digits
from problems.variants.pictures import address_of
from problems.wording.words import KIND_TITLES, SERIES
from solver import Rules
from solver.reading.profiles import Standard
from solver.variant import Variant
from solver.worksheet.digits import EXACT
from solver.worksheet.steps import Given, Member, Quantity, Step
from solver.worksheet.units import MM


class General(NamedTuple):
    """A scheme with every column positive, and each given showing the columns that it comes from."""

    givens: Any
    placeholders: Mapping[str, Given]


@dataclass(frozen=True)
class ShownVariant:
    variant: Variant
    worked: bool = False
    rules: Rules = Rules()  # noqa: RUF009 - it is frozen
    for_teacher: bool = False  # a key then says what else is accepted
    name: str = ""  # that of its table, which is the one name that it has everywhere
    on_paper: bool = False  # and so with no second drawing for a phone
    draw: Callable[[Canvas, str], SafeString] = to_svg
    in_moodle: bool = False  # whose fields take nothing but numbers
    general: General | None = None  # for a booklet, whose statements hold for every variant

    @property
    def title(self) -> str:
        return self.name or str(KIND_TITLES[self.variant.kind.name])

    @property
    def drawing(self) -> Drawing[Any]:
        return PRESENTATIONS[self.variant.kind.name].drawing

    @cached_property
    def fields(self) -> list[Field]:
        return fields_of(self.variant, self.rules.topics)

    @cached_property
    def html(self) -> SafeString:
        context = {
            "shown": self,
            "given": self.general.givens if self.general else self.variant.givens,
            "segments": range(1, len(self.drawing.ruler(self.variant.scheme, False).nodes)),
            "working": self.variant.worksheet.working,
            "figures": count(1),
            "section": self.variant.worksheet.section,
        }
        if self.worked:
            context["value"] = {name: self.variant.solution[name] for name in self.variant.worksheet.quantities}
            context["printed"] = set[Step]()
        return render_to_string(PRESENTATIONS[self.variant.kind.name].template, context)

    def quantity(self, name: str) -> Quantity | None:
        """Returns the quantity, or None if this problem, or its key, has no such thing.

        A statement that asks for a step is a bug.
        """
        found = self.quantities.get(name)
        if not isinstance(found, Step):
            return found
        if not self.worked:
            raise LookupError(f"{name} is part of the solution")
        return found if self.variant.solution.has(name) and (found in self.needed or not self.is_pruned) else None

    def value(self, quantity: Quantity) -> float:
        return float(quantity.amount) if isinstance(quantity, Given) else self.variant.solution[quantity.name]

    @cached_property
    def quantities(self) -> Mapping[str, Quantity]:
        """On a sheet, a given that is withheld shows the columns that it comes from, or else its symbol."""
        if self.general:
            return self.general.placeholders
        return self.variant.worksheet.quantities | ({} if self.worked else self._withheld)

    @cached_property
    def _withheld(self) -> dict[str, Given]:
        return {
            name: _without_its_value(given, source)
            for name, source in self.variant.posing.withheld.items()
            if isinstance(given := self.variant.worksheet.quantities.get(name), Given)
        }

    @cached_property
    def needed(self) -> set[Step]:
        return self.variant.solution.leading_to(field.step for field in self.fields)

    @cached_property
    def standards(self) -> list[Standard]:
        """Returns the standards of rolled shapes in which a student must look something up."""
        return standards_behind(self.needed)

    @property
    def rolled_tables(self) -> list[RolledTable]:
        return rolled_tables(self.standards)

    @cached_property
    def is_pruned(self) -> bool:
        """Once a teacher has said what is asked, the key leaves out the rest."""
        return PRESENTATIONS[self.variant.kind.name].prunes and bool(self.rules.topics or self.variant.posing.asks)

    @cached_property
    def key_steps(self) -> list[Step]:
        """Returns the kind's own steps that this key has, in the worksheet's order."""
        worksheet = self.variant.worksheet
        return [step for step in worksheet.steps if step.name not in worksheet.own and self.quantity(step.name)]

    @cached_property
    def kept_digits(self) -> Digits:
        """Returns the values that this key writes with more than three digits."""
        if not self.worked:
            return {}
        own = [step for step in self.variant.worksheet.own.values() if isinstance(step, Step)]
        return kept_digits(self.variant, [*(step for step in self.key_steps if step.stage), *own])

    def steps_of(self, stages: str, member: Member = None) -> list[Step]:
        """Returns the key's steps of these stages, which spaces part: of one member, or of all."""
        staged = (step for stage in stages.split() for step in self._by_stage.get(stage, ()))
        return [step for step in staged if member is None or step.member == member]

    @cached_property
    def _by_stage(self) -> dict[str, list[Step]]:
        found: dict[str, list[Step]] = {}
        for step in self.key_steps:
            found.setdefault(step.stage, []).append(step)
        return found

    def of_each_member(self, letters: str) -> list[Given]:
        """For the letters `F q`, returns the givens F0, F1, … and then q1, q2, …"""
        own = self.variant.worksheet.own
        numbered = [given for given in self._givens if given.name[-1:].isdigit() and given.name not in own]
        return [given for letter in letters.split() for given in numbered if given.name.rstrip(digits) == letter]

    @property
    def asked_steps(self) -> list[Step]:
        """Returns those of the kind's own steps that are asked."""
        return [field.step for field in self.fields if field.name not in self.variant.worksheet.own]

    @property
    def all_givens(self) -> list[SafeString]:
        return own_statement.equations(given for given in self._givens if given.name not in self.variant.worksheet.own)

    @cached_property
    def lines(self) -> WrittenLines:
        return WrittenLines(
            self.variant, self.kept_digits, self.needed if self.is_pruned else None, on_a_sheet=not self.worked
        )

    @property
    def own_answers(self) -> list[SafeString]:
        return [
            format_html("{}: {}", field.title, RightAnswer(field).right)
            if field.options
            else text.html(text.equation(field.step, self.value(field.step)))
            for field in self.fields
            if field.name in self.variant.worksheet.own
        ]

    @property
    def own_values(self) -> list[SafeString]:
        """Returns the teacher's choices and values that our statement does not give."""
        own = self.variant.worksheet.own
        if not (own or self._stated):
            return []
        ours = own_statement.equations(given for given in self._givens if given.name not in own)
        every = dict.fromkeys([*self._stated, *own_statement.equations(self._givens)])
        return [one for one in every if one not in ours]

    @cached_property
    def own_statement(self) -> list[SafeString]:
        return own_statement.paragraphs(self.variant.posing, in_general=bool(self.general), on_a_sheet=not self.worked)

    @cached_property
    def other_givens(self) -> list[SafeString]:
        present = (
            given for given in self._givens if given.amount or given.sense or given.name in self.variant.worksheet.own
        )
        return list(dict.fromkeys([*self._stated, *own_statement.unmarked(self.variant.posing, present)]))

    @property
    def kept_off(self) -> list[SafeString]:
        return [] if self.worked else own_statement.kept_off(self.variant.posing)

    @cached_property
    def _stated(self) -> list[SafeString]:
        """A key also says what each withheld given comes from, since it shows the value in place of that."""
        if self.general:
            return []
        stated = own_statement.stated(self.variant.posing, on_a_sheet=not self.worked)
        return stated + own_statement.equations(self._withheld.values() if self.worked else ())

    @cached_property
    def picture(self) -> SafeString:
        if not (own := self.variant.posing.picture):
            return SafeString()
        return format_html('<img class="picture" src="{}" alt="{}"/>', address_of(own), self.drawing.title)

    @property
    def has_fixed_arrows(self) -> bool:
        return any(given.sense for given in self._givens)

    @property
    def has_reversed_loads(self) -> bool:
        return bool(self.general) or any(given.sense and given.amount < 0 for given in self._givens)

    @property
    def _givens(self) -> list[Given]:
        return [quantity for quantity in self.quantities.values() if isinstance(quantity, Given)]

    @property
    def sought(self) -> list[tuple[str, list[Field]]]:
        """Returns the fields that are asked, by what they are."""
        found: dict[tuple[str, int], list[Field]] = {}
        for field in self.fields:
            title = quantity_of(field.step, field.words)
            titled_before = 0 if title else sum(bool(earlier) for earlier, _count in found)  # they keep their order
            found.setdefault((title, titled_before), []).append(field)
        return [(title, fields) for (title, _count), fields in found.items()]

    @property
    def sought_symbols(self) -> list[tuple[str, list[SafeString]]]:
        def as_an_object(title: str, some: list[Field]) -> str:
            first, words = some[0], some[0].words
            phrases = {**words.to_find, **words.several} if len(some) > 1 else words.to_find
            return str(phrases.get(first.name if first.name in words.titles else first.step.topic or "", title))

        return [
            (as_an_object(title, some), [_sought(one) for one in some if one.symbol]) for title, some in self.sought
        ]

    @cached_property
    def layout(self) -> Any:
        if not (self.general or self.variant.posing.withheld):
            return self.variant.scheme
        givens = {name: given for name, given in self.quantities.items() if isinstance(given, Given)}
        return self.variant.kind.scheme(givens, self.general.givens if self.general else self.variant.givens)

    @cached_property
    def scheme(self) -> SafeString:
        figure, title = partial(self.drawing.scheme, self.layout), str(self.drawing.title)
        return self._figure(figure, title, is_outline=self.drawing.is_only_its_outline(self.layout))

    @cached_property
    def outline(self) -> SafeString:
        """The body alone, compact, for the student to draw a diagram under."""
        if self.drawing.is_blank:
            return self.picture or self.lines.glimpse
        return self.draw(self.drawing.outline(self.layout, compact=True), str(self.drawing.title))

    def diagrams(self) -> SafeString:
        figure = partial(self.drawing.with_diagrams, self.variant.scheme, self.variant.solution, without=self._undrawn)
        return self._figure(figure, str(self.drawing.title_with_diagrams))

    def _figure(self, figure: Callable[..., Canvas], description: str, *, is_outline: bool = False) -> SafeString:
        if self.drawing.is_blank:
            return self.picture
        usual = self.draw(figure(), description)
        if self.on_paper:
            return usual
        compact = self.outline if is_outline else self.draw(figure(compact=True), description)
        return format_html('<div class="off-phone">{}</div><div class="on-phone">{}</div>', usual, compact)

    def other_figure(self, name: str) -> SafeString:
        figure, title = self.drawing.others[name]
        return self.draw(figure(self.variant.solution), str(title))

    def sketch(self, name: str, title: str, *parts: object) -> SafeString:
        return self.draw(self.drawing.sketches[name](self.layout, self.variant.solution, *parts), title)

    @property
    def grade(self) -> str:
        """The steel's. In a booklet it is the table's, and so is not named."""
        return "" if self.general else str(self.variant.givens.material.grade)

    @property
    def needs_our_scheme(self) -> bool:
        """A short key shows it with its diagrams. A long one reaches those pages after the givens."""
        if self.picture or self.drawing.is_blank:
            return False
        is_long = self.drawing.heads_the_key or len(self.variant.worksheet.diagrams) - len(self._undrawn) > 2
        return not self.worked or is_long

    @cached_property
    def _undrawn(self) -> list[str]:
        if not self.is_pruned:
            return []
        worked = {"", *(step.topic for step in self.needed)}
        diagrams = self.variant.worksheet.diagrams.values()
        return [diagram.name for diagram in diagrams if diagram.shown_with not in worked]

    @property
    def to_scale(self) -> bool:
        return not self.general and self.drawing.is_to_scale(self.variant.scheme)

    @property
    def to_scale_on_a_phone(self) -> bool:
        return self.on_paper or self.drawing.is_to_scale(self.variant.scheme, compact=True)

    @property
    def series_name(self) -> str:
        name = self.variant.givens.sizes.name
        return str(SERIES.get(name, name)) or _("the given series")

    @property
    def series_sizes(self) -> str:
        """Returns the sizes as text, which is empty for a series that its name describes in full."""
        series = self.variant.givens.sizes
        if series.name in ("even-or-5", "whole-mm"):
            return ""
        standard = series.name in SERIES
        least, most = PRESENTATIONS[self.variant.kind.name].printed_sizes
        listed = _listed(tuple(s for s in series.millimetres if not standard or least <= s <= most), text.language())
        return f"{f'…{text.NBSP}{listed}{text.NBSP}…' if standard else listed}{text.NBSP}{MM.name(text.language())}"


def _without_its_value(given: Given, source: str) -> Given:
    """A load with a fixed arrow is stated in the sense of that arrow, so its source loses its sign."""
    shown = given.symbol if given.sense or not source else source
    minus = text.words("−" if shown.startswith("−") else "")
    return text.Placeholder(**vars(given), source=minus + text.symbol(shown.removeprefix("−") or "?"))


def _sought(field: Field) -> SafeString:
    section = f" ({field.section})" if field.section else ""
    return format_html('<span class="math">{}{}</span>', field.symbol, section)


@lru_cache(maxsize=32)
def _listed(sizes: tuple[float, ...], language: str) -> str:
    return "; ".join(text.plain(text.number(size, EXACT)) for size in sizes)


@lru_cache(maxsize=1024)
def statement_of(variant: Variant, language: str, rules: Rules, name: str) -> ShownVariant:
    """Kept with its HTML and its drawing, since a student comes back to one problem many times."""
    return ShownVariant(variant, rules=rules, name=name)


@lru_cache(maxsize=64)
def key_of(variant: Variant, language: str, rules: Rules, name: str = "", *, for_teacher: bool = False) -> ShownVariant:
    """Kept too, since a teacher comes back to a student's page after each thing that they do there."""
    return ShownVariant(variant, worked=True, rules=rules, for_teacher=for_teacher, name=name)
