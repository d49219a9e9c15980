"""The figures of a shaft in torsion."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from problems.drawing.figures import Drawing
from problems.kinds.torsion.cross_sections import draw_sections
from problems.kinds.torsion.drawing import draw_shaft, shaft_ruler
from problems.kinds.torsion.free_bodies import draw_cut_off, draw_free_body
from solver.kinds.torsion.scheme import ShaftScheme, ShaftSpan
from solver.worksheet.evaluation import Solution
from solver.worksheet.steps import Given

TITLE = _("The scheme of the shaft")
TITLE_WITH_DIAGRAMS = _("The scheme of the shaft, with its diagrams under it")
ORIENTATION = _(
    "The axis x points to the right. From the left, the segments are numbered 1, 2, 3, … "
    "and their ends lettered A, B, C, …"
)


def _with_sizes(scheme: ShaftScheme, solution: Solution) -> ShaftScheme:
    """Returns the scheme with each size that was sought as it was found."""
    named = solution.worksheet.quantities

    def sized(span: ShaftSpan, i: int) -> ShaftSpan:
        if not span.sought or span.outer:
            return span
        step = named.get(f"d{i}") or named["d"]
        return replace(span, outer=Given((), step.name, step.symbol, step.unit, solution[step.name]))

    return replace(scheme, spans=tuple(sized(span, i) for i, span in enumerate(scheme.spans, 1)))


DRAWING = Drawing(
    shaft_ruler,
    draw_shaft,
    TITLE,
    TITLE_WITH_DIAGRAMS,
    ORIENTATION,
    solved=_with_sizes,
    sketches={"body": draw_free_body, "cut": draw_cut_off, "sections": draw_sections},
)
