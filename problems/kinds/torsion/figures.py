"""The figures of a shaft in torsion."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from problems.drawing.figures import Drawing, Titles
from problems.kinds.torsion.cross_sections import draw_sections
from problems.kinds.torsion.drawing import draw_shaft, shaft_ruler
from solver.kinds.torsion.scheme import ShaftScheme
from solver.worksheet.evaluation import Solution
from solver.worksheet.steps import Given

TITLES = Titles(_("The scheme of the shaft"), _("The scheme of the shaft, with its diagrams under it"))


def _with_sizes(scheme: ShaftScheme, solution: Solution) -> ShaftScheme:
    """With each size that was sought as it was found."""
    found = (step for step in solution.worksheet.steps if step.is_discrete)
    sizes = {step.symbol: Given((), step.name, step.symbol, step.unit, solution[step.name]) for step in found}
    spans = (
        replace(span, outer=sizes[span.sought]) if span.sought and not span.outer else span for span in scheme.spans
    )
    return replace(scheme, spans=tuple(spans))


DRAWING = Drawing(
    shaft_ruler,
    draw_shaft,
    TITLES,
    solved=_with_sizes,
    others={"sections": (draw_sections, _("The solid section and the tube, to one scale"))},
)
