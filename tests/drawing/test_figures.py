"""A page shows each figure twice: as it is on paper, and laid out for a phone."""

import pytest

from problems.documents.shown_problem import ShownProblem
from problems.drawing.svg import to_svg
from tests.variants.sample import DRAWN, sample


@pytest.mark.parametrize("kind", DRAWN)
def test_a_phone_gets_the_whole_scheme_and_not_the_editors_outline(db, kind):
    for _code, problem in sample(kind, 4):
        shown = ShownProblem(problem)
        compact = to_svg(shown.drawing.scheme(problem.scheme, compact=True), str(shown.drawing.titles.scheme))
        assert f'<div class="on-phone">{compact}</div>' in shown.scheme
