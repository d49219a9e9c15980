"""The figures of a statement or a key, as HTML."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

from django.utils.html import format_html
from django.utils.safestring import SafeString

from problems.drawing.canvas import Canvas
from problems.drawing.figures import Drawing
from problems.kinds import PRESENTATIONS
from problems.variants.pictures import address_of
from solver.variant import Variant

Draw = Callable[[Canvas, str], SafeString]  # from a drawing and its description


@dataclass(frozen=True)
class ShownFigures:
    variant: Variant
    layout: Any  # the kind's scheme, with no value that the sheet keeps back
    draw: Draw
    on_paper: bool

    @property
    def drawing(self) -> Drawing[Any]:
        return PRESENTATIONS[self.variant.kind.name].drawing

    @cached_property
    def picture(self) -> SafeString:
        """Returns the teacher's own picture, if the scheme has one."""
        if not (own := self.variant.posing.picture):
            return SafeString()
        return format_html('<img class="picture" src="{}" alt="{}"/>', address_of(own), self.drawing.title)

    @cached_property
    def scheme(self) -> SafeString:
        figure, title = partial(self.drawing.scheme, self.layout), str(self.drawing.title)
        return self._in_both_widths(figure, title, is_outline=self.drawing.is_only_its_outline(self.layout))

    @cached_property
    def outline(self) -> SafeString:
        """Returns the body alone, compact, for the student to draw a diagram under."""
        if self.drawing.is_blank:
            return self.picture
        return self.draw(self.drawing.outline(self.layout, compact=True), str(self.drawing.title))

    def with_diagrams(self, without: Collection[str]) -> SafeString:
        figure = partial(self.drawing.with_diagrams, self.variant.scheme, self.variant.solution, without=without)
        return self._in_both_widths(figure, str(self.drawing.title_with_diagrams))

    def sketch(self, name: str, title: str, *parts: object) -> SafeString:
        return self.draw(self.drawing.sketches[name](self.layout, self.variant.solution, *parts), title)

    @property
    def to_scale(self) -> bool:
        return self.drawing.is_to_scale(self.variant.scheme)

    @property
    def to_scale_on_a_phone(self) -> bool:
        return self.on_paper or self.drawing.is_to_scale(self.variant.scheme, compact=True)

    def _in_both_widths(
        self, figure: Callable[..., Canvas], description: str, *, is_outline: bool = False
    ) -> SafeString:
        if self.drawing.is_blank:
            return self.picture
        usual = self.draw(figure(), description)
        if self.on_paper:
            return usual
        compact = self.outline if is_outline else self.draw(figure(compact=True), description)
        return format_html('<div class="off-phone">{}</div><div class="on-phone">{}</div>', usual, compact)
