"""A page shows each figure twice: as it is on paper, and laid out for a phone."""

import pytest

from problems.documents.shown_variant import ShownVariant
from problems.drawing.svg import to_svg
from tests.variants.sample import DRAWN, sample


@pytest.mark.parametrize("kind", DRAWN)
def test_a_phone_gets_the_whole_scheme_and_not_the_editors_outline(db, kind):
    for _code, variant in sample(kind, 4):
        shown = ShownVariant(variant)
        compact = to_svg(shown.figures.drawing.scheme(variant.scheme, compact=True), str(shown.figures.drawing.title))
        assert f'<div class="on-phone">{compact}</div>' in shown.figures.scheme
