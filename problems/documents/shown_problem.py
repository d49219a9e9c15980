"""A problem made ready for its template, as a statement or as a worked solution."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial

from django.template.loader import render_to_string
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from problems.documents.fields import Field, fields_of, quantity_of
from problems.drawing.canvas import Canvas
from problems.drawing.figures import ruler_of, scheme_alone, scheme_with_diagrams
from problems.drawing.svg import to_svg
from problems.kinds.torsion.cross_sections import draw_sections
from problems.notation import text
from problems.wording.topics import KINDS, SERIES
from solver import Rules
from solver.kinds.kind import Problem
from solver.mechanics.scheme import Scheme
from solver.worksheet.digits import EXACT
from solver.worksheet.steps import Given, Quantity
from solver.worksheet.units import MM

_TEMPLATES = {"twist-energy": "shaft", "fixed-ends": "shaft"}
LISTED = (10, 130)  # mm: the part of a standard series that is printed. It is the same for every variant


@dataclass(frozen=True)
class Exhibit:
    problem: Problem
    worked: bool = False
    rules: Rules = Rules()  # noqa: RUF009 - it is frozen
    for_teacher: bool = False  # a key then says what else is accepted
    name: str = ""  # that of its table, which is the one name that it has everywhere
    on_paper: bool = False  # and so with no second drawing for a phone
    draw: Callable[[Canvas, str], SafeString] = to_svg
    placeholders: Mapping[str, Given] | None = None  # for a booklet, whose statements hold for every variant

    @property
    def title(self) -> str:
        return self.name or str(KINDS[self.problem.kind.name])

    @cached_property
    def fields(self) -> list[Field]:
        return fields_of(self.problem, self.rules.topics)

    @cached_property
    def html(self) -> SafeString:
        name = self.problem.kind.name
        context = {
            "exhibit": self,
            "given": self.problem.givens,
            "steps": range(1, len(self.problem.sheet.diagrams["T"].pieces) + 1),
        }
        if self.worked:
            context["values"] = {name: self.problem.solution[name] for name in self.problem.sheet.quantities}
        return render_to_string(
            [f"kinds/{s}/{_TEMPLATES.get(name, name)}.html" for s in ("torsion", "gearbox")], context
        )

    def quantity(self, name: str) -> Quantity | None:
        """None if this problem has no such thing. A statement that asks for a step is a bug, and fails loudly."""
        found = (self.placeholders or self.problem.sheet.quantities).get(name)
        if found is not None and not (self.worked or isinstance(found, Given)):
            raise LookupError(f"{name} is part of the solution")
        return found if self.problem.solution.has(name) else None

    @property
    def sought(self) -> list[tuple[str, list[Field]]]:
        """The fields that are asked, by what they are."""
        found: dict[str, list[Field]] = {}
        for field in self.fields:
            found.setdefault(quantity_of(field.step), []).append(field)
        return list(found.items())

    @cached_property
    def layout(self) -> Scheme:
        problem = self.problem
        return problem.kind.scheme(self.placeholders, problem.givens) if self.placeholders else problem.scheme

    @cached_property
    def scheme(self) -> SafeString:
        return self._figure(partial(scheme_alone, self.layout), _("The scheme of the shaft"))

    @cached_property
    def outline(self) -> SafeString:
        """The shaft without a beam's planes, compact, for the student to draw a diagram under."""
        return self.draw(scheme_alone(self.layout, planes=False, compact=True), _("The scheme of the shaft"))

    def diagrams(self) -> SafeString:
        description = _("The scheme of the shaft, with its diagrams under it")
        return self._figure(partial(scheme_with_diagrams, self.problem), description)

    def _figure(self, figure: Callable[..., Canvas], description: str) -> SafeString:
        usual = self.draw(figure(), description)
        if self.on_paper:
            return usual
        compact = self.draw(figure(compact=True), description)
        return format_html('<div class="off-phone">{}</div><div class="on-phone">{}</div>', usual, compact)

    def sections(self) -> SafeString:
        return self.draw(draw_sections(self.problem.solution), _("The solid section and the tube, to one scale"))

    @property
    def grade(self) -> str:
        """The steel's. In a booklet it is the table's, and so is not named."""
        return "" if self.placeholders else str(self.problem.givens.material.grade)

    @property
    def diagrams_come_late(self) -> bool:
        """A long solution reaches its diagrams pages after the givens, which then need a scheme of their own."""
        return len(self.problem.sheet.diagrams) > 2

    @property
    def to_scale(self) -> bool:
        return not self.placeholders and ruler_of(self.problem.scheme).to_scale

    @property
    def to_scale_on_a_phone(self) -> bool:
        return self.on_paper or ruler_of(self.problem.scheme, compact=True).to_scale

    @property
    def series_name(self) -> str:
        name = self.problem.givens.sizes.name
        return str(SERIES.get(name, name))

    @property
    def series_sizes(self) -> str:
        """Empty for a series that its name describes in full."""
        series = self.problem.givens.sizes
        if series.name in ("even-or-5", "whole-mm"):
            return ""
        standard = series.name in SERIES
        sizes = [size for size in series.millimetres if not standard or LISTED[0] <= size <= LISTED[1]]
        listed = "; ".join(text.plain(text.number(size, EXACT)) for size in sizes)
        return f"{f'…{text.NBSP}{listed}{text.NBSP}…' if standard else listed}{text.NBSP}{MM.name(text.language())}"


@lru_cache(maxsize=1024)
def statement_of(problem: Problem, language: str, rules: Rules, name: str) -> Exhibit:
    """Kept with its HTML and its drawing, since a student comes back to one problem many times."""
    return Exhibit(problem, rules=rules, name=name)
