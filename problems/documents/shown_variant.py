"""A variant made ready for its template, as a statement or as a worked solution."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import count

from django.template.loader import render_to_string
from django.utils.html import format_html
from django.utils.safestring import SafeString

from problems.documents import sought
from problems.documents.fields import Field, fields_of
from problems.documents.right_answers import RightAnswer
from problems.documents.rolled_tables import RolledTable, rolled_tables, standards_behind
from problems.documents.shown_figures import Draw, ShownFigures
from problems.documents.shown_givens import General, ShownGivens
from problems.documents.written_lines import WrittenLines
from problems.drawing.svg import to_svg
from problems.kinds import PRESENTATIONS
from problems.notation import text
from problems.notation.substitution import Digits, kept_digits
from problems.wording.series import series_name, series_sizes
from problems.wording.words import KIND_TITLES, SERIES
from solver import Rules
from solver.reading.profiles import Standard
from solver.variant import Variant
from solver.worksheet.steps import Given, Member, Quantity, Step


@dataclass(frozen=True)
class ShownVariant:
    variant: Variant
    worked: bool = False
    rules: Rules = Rules()  # noqa: RUF009 - it is frozen
    for_teacher: bool = False  # a key then says what else is accepted
    name: str = ""  # that of its table, which is the one name that it has everywhere
    on_paper: bool = False  # and so with no second drawing for a phone
    draw: Draw = to_svg
    in_moodle: bool = False  # whose fields take nothing but numbers
    general: General | None = None  # for a booklet, whose statements hold for every variant

    @property
    def title(self) -> str:
        return self.name or str(KIND_TITLES[self.variant.kind.name])

    @cached_property
    def givens(self) -> ShownGivens:
        return ShownGivens(self.variant, on_a_sheet=not self.worked, general=self.general)

    @cached_property
    def figures(self) -> ShownFigures:
        return ShownFigures(self.variant, self.givens.scheme, self.draw, self.on_paper)

    @cached_property
    def fields(self) -> list[Field]:
        return fields_of(self.variant, self.rules.topics)

    @cached_property
    def html(self) -> SafeString:
        context = {
            "shown": self,
            "given": self.general.givens if self.general else self.variant.givens,
            "segments": range(1, len(self.figures.drawing.ruler(self.variant.scheme, False).nodes)),
            "working": self.variant.worksheet.working,
            "figure_numbers": count(1),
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
        return self.givens.named if self.general else {**self.variant.worksheet.quantities, **self.givens.named}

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
        return kept_digits(self.variant, [*self.key_steps, *own])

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

    @property
    def asked_steps(self) -> list[Step]:
        """Returns those of the kind's own steps that are asked."""
        return [field.step for field in self.fields if field.name not in self.variant.worksheet.own]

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
    def sought(self) -> list[tuple[str, list[Field]]]:
        return sought.by_title(self.fields)

    @property
    def to_find(self) -> list[SafeString]:
        return [sought.to_find(title, fields) for title, fields in self.sought]

    @property
    def outline(self) -> SafeString:
        """Returns what stands for the problem in a list: its body, its picture, or else its first lines."""
        return self.figures.outline or self.lines.glimpse

    def diagrams(self) -> SafeString:
        return self.figures.with_diagrams(without=self._undrawn)

    @property
    def grade(self) -> str:
        """The steel's. In a booklet it is the table's, and so is not named."""
        return "" if self.general else str(self.variant.givens.material.grade)

    @property
    def needs_our_scheme(self) -> bool:
        """A short key shows it with its diagrams. A long one reaches those pages after the givens."""
        if self.variant.posing.picture or self.figures.drawing.is_blank:
            return False
        is_long = self.figures.drawing.heads_the_key or len(self.variant.worksheet.diagrams) - len(self._undrawn) > 2
        return not self.worked or is_long

    @cached_property
    def _undrawn(self) -> list[str]:
        if not self.is_pruned:
            return []
        worked = {"", *(step.topic for step in self.needed)}
        diagrams = self.variant.worksheet.diagrams.values()
        return [diagram.name for diagram in diagrams if diagram.shown_with not in worked]

    @property
    def series_name(self) -> str:
        return series_name(self.variant.givens.sizes)

    @property
    def series_sizes(self) -> str:
        return series_sizes(self.variant.givens.sizes, PRESENTATIONS[self.variant.kind.name].printed_sizes)

    @property
    def rounds_to_its_own_series(self) -> bool:
        """Tells whether it takes a size from a series that a reader cannot look up by its name."""
        return self.variant.givens.sizes.name not in SERIES and any(step.is_a_size for step in self.needed)


@lru_cache(maxsize=1024)
def statement_of(variant: Variant, language: str, rules: Rules, name: str) -> ShownVariant:
    """Kept with its HTML and its drawing, since a student comes back to one problem many times."""
    return ShownVariant(variant, rules=rules, name=name)


@lru_cache(maxsize=64)
def key_of(variant: Variant, language: str, rules: Rules, name: str = "", *, for_teacher: bool = False) -> ShownVariant:
    """Kept too, since a teacher comes back to a student's page after each thing that they do there."""
    return ShownVariant(variant, worked=True, rules=rules, for_teacher=for_teacher, name=name)
