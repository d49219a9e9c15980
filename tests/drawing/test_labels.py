"""No label touches a line or another label."""

import pytest
from django.utils import translation
from hypothesis import Phase, given, settings

from problems.documents.shown_variant import ShownVariant
from problems.drawing.canvas import Canvas, Label
from problems.notation import text
from problems.variants.definition import built_in
from solver.kinds import KINDS
from solver.reading.catalogue import Catalogue
from solver.variant import Variant
from tests.effort import as_many
from tests.solver_tests.kinds.shafts import bars, beams, shafts
from tests.solver_tests.kinds.structures import any_beams, frames
from tests.variants.sample import DRAWN, EXAMPLES, example, sample


def crowded(variant: Variant, language: str) -> list[str]:
    """Looks at every figure of the sheet and of the key, as a page has them: for a phone too."""
    figures = []
    with translation.override(language):
        for worked in (False, True):
            assert ShownVariant(variant, worked, draw=lambda canvas, _title: figures.append(canvas) or "").html
    assert len(figures) >= 4
    assert all(figure.labels for figure in figures)
    return [text.plain(label.text) for figure in figures for label in figure.labels if not figure.is_clear(label)]


@pytest.mark.parametrize(("x", "y", "clear"), [(50, 0, False), (100, 40, False), (2, 80, False), (100, 80, True)])
def test_a_label_is_not_clear_on_a_line_on_a_label_or_over_the_edge(x, y, clear):
    canvas = Canvas(200)
    canvas.line("thin", (0, -20), (100, 20))
    canvas.write(text.words("48"), 104, 44)
    assert canvas.is_clear(Label(text.words("125"), x, y)) is clear


def test_a_label_takes_the_first_spot_that_is_clear_or_else_the_first():
    canvas, spots = Canvas(200), [(50, y, 0.5) for y in (0, 2, 20, 40)]
    canvas.line("thin", (0, 3), (100, 3))
    for _label in range(3):
        canvas.place(text.words("125"), spots)
    assert [label.y for label in canvas.labels] == [20, 40, 0]


@pytest.mark.parametrize("language", ["ru", "en"])
@pytest.mark.parametrize("kind", DRAWN)
def test_the_labels_of_a_variant_are_clear(db, kind, language):
    problems = sample(kind, as_many(2, 10), seed=language == "en")
    assert [(code, label) for code, variant in problems for label in crowded(variant, language)] == []


def test_two_long_values_on_a_short_sloping_segment_are_clear(db):
    assert crowded(built_in("fixed-ends").variant("1754"), "ru") == []


def test_a_length_that_nearly_fills_its_segment_is_clear_of_the_arrowheads():
    segments = [{"length": length, "d": 0.02} for length in (0.1, 0.1, 0.2, 0.3)]
    shaft = {"supports": "left", "G": 80e9, "segments": segments, "moments": [0, 50, 0, 0, 0]}
    assert crowded(Variant(KINDS["shaft"], shaft, Catalogue()), "ru") == []


@pytest.mark.parametrize("name", [name for name, shown in EXAMPLES.items() if not shown.is_written])
def test_the_labels_of_a_course_example_are_clear(db, name):
    assert crowded(example(name), "ru") == []


@settings(max_examples=20, phases=[Phase.generate])  # shrinking a drawing takes minutes
@given(shafts())
def test_the_labels_of_any_shaft_are_clear(shaft):
    assert crowded(Variant(KINDS["shaft"], shaft, Catalogue()), "ru") == []


@settings(max_examples=30, phases=[Phase.generate])
@given(bars().map(lambda bar: ("bar", bar)) | beams().map(lambda beam: ("beam", beam)))
def test_the_labels_of_any_bar_or_beam_are_clear(problem):
    assert crowded(Variant(KINDS[problem[0]], problem[1], Catalogue()), "ru") == []


@pytest.mark.parametrize(("kind", "make"), [("beam", any_beams), ("frame", frames)])
def test_the_labels_of_any_structure_are_clear(kind, make):
    found = ((given, crowded(Variant(KINDS[kind], given, Catalogue()), "ru")) for given, _answers in make(25, seed=4))
    assert [(given, labels) for given, labels in found if labels] == []
