"""A key with its small boxes taken out looks and reads as it does with them."""

import numpy as np
import pypdfium2
import pytest

from problems.documents.papers import Paper, PaperPart
from problems.documents.pdf import by_weasyprint, derived_font
from problems.variants.definition import built_in
from solver.frozen import FrozenVariant
from tests.cast import pdf_pages


def ink(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return np.array([page.render(2, grayscale=True).to_numpy().squeeze() for page in document], dtype=int)


def far_from(one, other):
    """The dark pixels of one that have no grey one in the other within a pixel."""
    near = [np.roll(other, (dx, dy), (1, 2)) for dx in (-1, 0, 1) for dy in (-1, 0, 1)]
    return int(((one < 64) & (np.min(near, axis=0) > 220)).sum())


@pytest.mark.parametrize(("name", "language"), [("stepped-design", "ru"), ("built-up-section", "en")])
def test_it_has_the_same_ink_and_the_same_letters(db, monkeypatch, name, language):
    page = Paper("key", language, [PaperPart(FrozenVariant.of(built_in(name).variant("3407")), "3407")]).html()
    flat = by_weasyprint.to_pdf(page, title="", language=language)
    monkeypatch.setattr(by_weasyprint, "flatten", lambda _tree: None)
    boxed = by_weasyprint.to_pdf(page, title="", language=language)
    assert sorted("".join("".join(pdf_pages(flat)).split())) == sorted("".join("".join(pdf_pages(boxed)).split()))
    ours, theirs = ink(flat), ink(boxed)
    assert far_from(ours, theirs) + far_from(theirs, ours) < (theirs < 64).sum() / 1000


def test_what_the_derived_font_lacks_keeps_its_box():
    tree = by_weasyprint._parsed(
        '<p><i>d</i><sub>ё</sub><span class="fraction"><span>漢</span><span>2</span></span></p>'
    )
    assert (tree.text, [one.tag for one in tree.iter()]) == (
        derived_font.of("d", derived_font.GlyphForm.ITALIC),
        ["p", "sub", *["span"] * 3],
    )
